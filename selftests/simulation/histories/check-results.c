// SPDX-License-Identifier: GPL-2.0
/* The promises about what a call tells its user. */

#include <errno.h>
#include <fnmatch.h>
#include <string.h>

#include "verdict.h"

/* A reply that is later than this is beyond what a second try makes up for. */
#define BEARABLE_LATENESS_NS	MS(300)

/*
 * No reply has a checksum. So the manual lets a damaged reply pass if it is the first about its
 * control, if it repeats the value last seen, or if a second one agrees with it.
 */
static bool may_be_misheard(const struct call *call, int display)
{
	const unsigned int damaged = count_troubles(BAD_REPLY | BAD_REQUEST, display, 0, call->until);
	const struct call *previous = previous_use(call);

	if (believes_wrong_reply(display, call->at, call->until))
		return true;

	/* NEC's reply only repeats a level, and a read that overlaps the write gives that. */
	if (record.scene->model == NEC_MULTISYNC && call->op == OP_READ_LEVEL &&
	    count_troubles(REFUSAL, display, call->at, call->until))
		return true;

	/* The second copy of an earlier reply can pass for the answer. */
	if (has_style(STYLE_DOUBLED) &&
	    has_changed(display, call->track, BY_OTHER, earlier(call->at, IN_FLIGHT_NS), call->until))
		return true;

	/* "On" goes to a display that is offline without a resync, so a late reply can pass for its own. */
	if (is_switching(call) && is_offline(display, call->at) &&
	    count_troubles(LATE_REPLY, display, call->at, call->until))
		return true;

	/* One damaged reply that comes twice agrees with itself. */
	if (damaged != 1 || has_style(STYLE_DOUBLED))
		return damaged;

	/* After the buttons the driver forgets what depends on them, and the next reply is a first one. */
	if (!previous || has_changed(display, call->track, BY_OTHER, previous->at, call->until))
		return true;

	return previous->value == call->value ||
	       has_held(display, call->track, call->value, 0, call->until) ||
	       count_troubles(ANY_TROUBLE, display, previous->at, call->until) != 1 ||
	       count_troubles(BAD_REPLY, display, previous->until, call->until) != 1;
}

/* Return: whether the display has held a step that stands for the level. */
static bool has_held_level(int display, int level, u64 from, u64 to)
{
	for_each(top, holdings) {
		const int top_step = record.scene->backlight_max ?: top->value;

		if (top->display != display || top->track != TRACK_TOP_STEP || top->at > to)
			continue;
		for_each(step, holdings)
			if (step->display == display && step->track == TRACK_STEP &&
			    overlaps(step->at, step->until, from, to) &&
			    min(step->value, top_step) == step_of(level, top_step))
				return true;
	}

	return false;
}

static bool has_held_value(const struct call *call, int display, u64 from, u64 to)
{
	if (call->track == TRACK_STEP)
		return has_held_level(display, call->value, from, to);

	return has_held(display, call->track, call->value, from, to);
}

static bool has_run(const struct call *call, u64 by)
{
	for_each(write, writes)
		if (concerns(call->display, write->display) && key_is(write->key, call->control->key) &&
		    write->at >= call->at && write->at <= by)
			return true;

	return false;
}

/* With nothing to confirm it, a write is only as good as the line and the display. */
static bool is_unconfirmed(const struct call *call)
{
	return is_blind() || call->op == OP_BROADCAST || is_for(call, "key_menu") ||
	       (is_for(call, "scaling") && has_style(STYLE_SCALING_ECHO));
}

/*
 * A broadcast and a user's own bytes do not wait for a display that an earlier write has left busy.
 * Nor does a write that is not answered, if it is "on", or is under way when the other goes out.
 */
static bool meets_settling(const struct call *call)
{
	const bool never_waits = call->op == OP_BROADCAST || call->op == OP_RAW_QUERY ||
				 (is_blind() && is_light_write(call) && call->value);

	for_each(other, calls)
		if (other != call && is_switching(other) && (never_waits || is_blind()) &&
		    overlaps(other->at, later(other->until, never_waits * settling_ns()), call->at, call->until))
			return true;

	return never_waits && may_be_settling(call->at, call->at - 1);
}

/* Only a refusal by a display that is believed awake makes the driver try a source's other codes. */
static bool needs_other_code(const struct call *call)
{
	return (is_unconfirmed(call) || has_woken_unseen(call->display, call->at)) &&
	       is_for(call, "source") && has_style(STYLE_HDMI3_A6);
}

/* The PIP mix rule may refuse this write. */
static bool uses_pip(const struct call *call)
{
	if (is_read(call) || !(is_for(call, "source") || strstr(call->file, "pip/")))
		return false;

	for (unsigned int i = 0; i < record.scene->num_controls; i++)
		if (strstr(record.scene->controls[i]->file, "pip/"))
			return has_dimming(record.scene);

	return false;
}

/* Such a display has fewer inputs, and a narrower brightness. */
static bool is_beyond_old_nec(const struct call *call)
{
	return record.scene->model == NEC_MULTISYNC && has_style(STYLE_OLD_MODEL) && !is_read(call) &&
	       ((is_for(call, "source") && call->value >= 0x80) ||
		(is_for(call, "brightness") && call->value > 0x3f));
}

static void check_done_write(const struct call *call, int display)
{
	const u64 by = call->until + (is_unconfirmed(call) ? IN_FLIGHT_NS : 0);
	const u64 from = earlier(call->at, catch_up_ns());

	if (is_unconfirmed(call) &&
	    (count_troubles(ANY_TROUBLE, display, from, by) || !is_awake(display, from, by) ||
	     may_be_settling(attachment_at(call->at)->at, attachment_at(call->at)->at) ||
	     meets_settling(call) || is_beyond_old_nec(call) ||
	     needs_other_code(call) || (is_blind() && uses_pip(call)) ||
	     has_style(call->control ? call->control->absent_styles : 0)))
		return;
	if (may_be_misheard(call, display))
		return;

	/* NEC's reply only repeats the request. */
	if (record.scene->model == NEC_MULTISYNC && !is_for(call, "source") && !is_for(call, "scaling") &&
	    count_troubles(REFUSAL, display, call->at, by))
		return;

	if (call->track != NO_TRACK)
		expect(has_held_value(call, display, call->at, by), call->until,
		       "the write of %s to %s is done, but display %d has not held it", call->text,
		       call->file, display + 1);
	else if (call->control->kind == CONTROL_ACTION && call->op == OP_WRITE)
		expect(has_run(call, by), call->until, "%s is done, but has not run", call->file);
}

/* A write that is reported as done was held by the display. */
void done_write_was_held(void)
{
	for_each(call, calls) {
		if (call->result || !attachment_at(call->at) ||
		    (call->op != OP_WRITE && call->op != OP_LIGHT && call->op != OP_BROADCAST))
			continue;
		for (unsigned int display = 0; display < record.scene->displays; display++)
			if (concerns(call->display, display))
				check_done_write(call, display);
	}
}

static bool was_written(const struct call *read)
{
	for_each(call, calls)
		if (!is_read(call) && call->track == read->track && call->at <= read->until &&
		    concerns(call->display, read->display) && call->value == read->value)
			return true;

	return false;
}

/* Lost replies have made the driver believe, at some time, that a query is absent. */
static bool has_learnt_absence(const struct call *call)
{
	return count_troubles(ANY_TROUBLE, call->display, 0, call->until) > 1 &&
	       (has_event(MACHINE_LOG, call->display, "-query", 0, call->until) ||
		has_event(MACHINE_LOG, call->display, "no-per-source", 0, call->until));
}

static bool gives_last_written(const struct call *read)
{
	return !can_ask(read->track) || (read->control && read->control->has_no_query);
}

/* The start of the time in which the display must have held a value that is read. */
static u64 oldest_allowed(const struct call *read)
{
	const u64 age_ns = read->op == OP_READ_LEVEL ? 0 : MS(record.scene->poll_ms);
	u64 from = earlier(read->at, age_ns);

	/* No value from before a sleep or from before the display's absence is kept. */
	for_each(call, calls)
		if ((is_real_sleep(call) || call->op == OP_ATTACH) && call->until < read->at)
			from = max(from, call->op == OP_ATTACH ? call->at : call->until);
	for_each(event, events)
		if (event->display == read->display && event->at < read->at &&
		    !strcmp(event->text, "offline"))
			from = max(from, event->at);

	/* A value is as old as its request, and the reply may have taken its time. */
	for_each(call, calls)
		if (is_switching(call) && call->track == read->track && call->until >= from)
			from = min(from, call->at);
	for_each(trouble, troubles)
		if (overlaps(trouble->at, trouble->until, earlier(from, IN_FLIGHT_NS), from) &&
		    (trouble->kind & (LATE_REPLY | STALL)))
			from = min(from, trouble->at);

	return earlier(from, IN_FLIGHT_NS);
}

/* The files of the per-source forms begin with the same word, so the whole name must match. */
static bool has_source_event(u64 from, u64 to)
{
	for_each(event, events)
		if (event->kind == MACHINE_NOTIFY && overlaps(event->at, event->at, from, to) &&
		    !fnmatch("*lcdboard0/source", event->text, 0))
			return true;

	return false;
}

/* What the driver itself has overwritten is not recent, however long the interval is. */
static u64 latest_own_change(const struct call *read)
{
	u64 at = 0;

	for_each(call, calls) {
		const bool replaces = call->track == read->track || is_for(call, "factory_reset") ||
				      (is_for(call, "source") && is_for(read, "contrast"));

		if ((call->op != OP_WRITE && call->op != OP_BROADCAST) || !replaces || call->result ||
		    !concerns(call->display, read->display) || call->until >= read->at)
			continue;

		for_each(write, writes) {
			if (write->display == read->display && key_is(write->key, call->control->key) &&
			    write->at >= call->at && write->at <= call->until) {
				at = max(at, write->at + 1);
				break;
			}
		}
	}

	/* Once the driver has seen that the buttons chose a source, that source's contrast is due. */
	for_each(change, holdings)
		if (is_for(read, "contrast") && !*read->control->source && has_dimming(record.scene) &&
		    change->track >= TRACK_CONTROLS && change->cause == BY_OTHER && change->at &&
		    !strcmp(record.scene->controls[change->track - TRACK_CONTROLS]->key, "source") &&
		    is_calm(0, true, earlier(change->at, catch_up_ns()), read->until) &&
		    !count_troubles(ANY_TROUBLE, 0, 0, read->until) &&
		    !has_changed(0, change->track, BY_OTHER, earlier(change->at, catch_up_ns()), change->at - 1) &&
		    has_source_event(change->at + 1, read->at - 1))
			at = max(at, change->at + 1);

	return at;
}

/* backlight_power gives what the display shows, unless a user's wish is still under way. */
static void check_light_read(const struct call *read)
{
	const u64 from = earlier(read->at, catch_up_ns());

	if (is_polled() && can_ask(read->track) && is_calm(read->display, true, from, read->until) &&
	    attachment_at(from) && !has_call(is_light_write, read->display, from, read->until) &&
	    !pipeline_may_be_off(read->display, read->until) && !may_be_misheard(read, read->display))
		expect(has_held(read->display, read->track, read->value, from, read->until), read->until,
		       "%s gives %s, which display %d has not shown lately", read->file, read->text,
		       read->display + 1);
}

/* A value that is read was held by the display, at most one poll interval before. */
void read_value_was_held(void)
{
	for_each(call, calls) {
		if (call->op == OP_READ_LIGHT && !call->result)
			check_light_read(call);
		if ((call->op != OP_READ && call->op != OP_READ_LEVEL) || call->track == NO_TRACK ||
		    call->result || may_be_misheard(call, call->display) ||
		    (has_learnt_absence(call) && (call->track == TRACK_POWER || is_dimming(call))) ||
		    (call->track == TRACK_STEP && may_guess_range(call->display, call->until)))
			continue;

		expect(has_held_value(call, call->display,
				      max(oldest_allowed(call), latest_own_change(call)), call->until) ||
		       (gives_last_written(call) &&
			(was_written(call) || is_blind() || call->track == TRACK_POWER)),
		       call->until, "%s gives %s, which display %d has not held lately", call->file,
		       call->text, call->display + 1);
	}
}

static bool is_source_write(const struct call *call)
{
	return is_for(call, "source") && !is_read(call);
}

/* A damaged request may leave a value that is out of range, until it is repaired. */
static bool meets_garbled_value(const struct call *call)
{
	for_each(write, writes)
		if (write->is_garbled && write->is_taken && is_read(call) && is_for(call, write->key->name) &&
		    write->at <= call->until && !is_undone(write, call->at))
			return true;

	return false;
}

/* A query that was learnt to be absent stays so while someone else is trying it again. */
static bool still_seems_absent(const struct call *call)
{
	for_each(request, requests)
		if (request->call != call &&
		    overlaps(request->at, request->until, earlier(call->at, IN_FLIGHT_NS), call->until))
			return (is_dimming(call) || call->track == TRACK_POWER) && has_learnt_absence(call);

	return false;
}

/* Readers of one file share a result, and one that began on an offline display gives up soon. */
static bool shares_offline_read(const struct call *call)
{
	for_each(other, calls)
		if (is_read(call) && is_read(other) && !strcmp(other->file, call->file) &&
		    overlaps(other->at, other->until, call->at, call->until) &&
		    is_offline(other->display, other->at))
			return true;

	return false;
}

/* The errors that the manual gives for this firmware, or for this kind of call. */
static bool is_documented(const struct call *call)
{
	const struct control *control = call->control;

	if (control && has_style(control->absent_styles))
		return true;
	if (is_read(call) && call->track == TRACK_POWER && !can_ask(TRACK_POWER))
		return true;
	if (call->op == OP_BROWSE && (record.scene->styles || record.scene->lacks_switch))
		return true;

	if (is_beyond_old_nec(call) || (call->track == TRACK_POWER && hides_missing_switch(call->display, call->at)))
		return true;

	switch (-call->result) {
	case EACCES:
		return is_read(call) && control && control->kind != CONTROL_SETTING;
	case ENODATA:
		return is_read(call) && (call->op == OP_BROWSE || gives_last_written(call) ||
					 still_seems_absent(call) ||
					 (control && control->kind != CONTROL_SETTING));
	case EINVAL:
		return uses_pip(call) ||
		       (call->op == OP_BROADCAST && (is_for(call, "pip_main") || strstr(control->file, "wall/")));
	case EREMOTEIO:
		/* A display may not tell its place in a wall that is off. */
		if (call->op == OP_BROWSE && strstr(call->file, "/wall/"))
			return true;

		return uses_pip(call) || has_rival(call) || needs_other_code(call) || meets_garbled_value(call) ||
		       has_event(MACHINE_LOG, call->display, "a damaged request may have changed", call->at,
				 later(call->until, catch_up_ns())) ||
		       (control && *control->source && has_call(is_removal, ALL_DISPLAYS, call->until,
							       later(call->until, IN_FLIGHT_NS)) &&
			count_troubles(BAD_REQUEST, call->display, call->at, call->until));
	case EOPNOTSUPP:
		return record.scene->write_only;
	case ENOLINK:
		return record.scene->own_port && !record.scene->port_stays_open;
	case ETIMEDOUT:
		/* The silence after a key passes for its reply only on a display known to be awake. */
		if (is_for(call, "key_menu") && has_style(STYLE_VALUE_ONLY | STYLE_NO_KEY_ECHO) &&
		    (has_woken_unseen(call->display, call->at) ||
		     has_call(is_quirks_write, call->display, call->at, call->until)))
			return true;

		if (shares_offline_read(call))
			return true;

		/* A probe that a settling display leaves unanswered counts as a "yes". */
		if (record.scene->lacks_switch && is_light_write(call) && may_be_settling(call->at, call->until))
			return true;

		/* To learn which queries the firmware ignores can take more than one call's time. */
		return (call->op == OP_RAW_QUERY && (is_blind() || call->display)) || uses_pip(call) ||
		       ((reads_level(call) || is_dimming(call) || (control && *control->source)) &&
			ignores_queries() &&
			(has_event(MACHINE_LOG, call->display, "online", earlier(call->at, catch_up_ns()),
				   call->until) || may_seem_in_standby(0, call->at) ||
			 has_call(is_quirks_write, call->display, earlier(call->at, catch_up_ns()), call->until)));
	default:
		return false;
	}
}

/*
 * A setting is tried again, so one reply that is lost, damaged or a little late does no harm.
 * "On" has only two tries, and a display that is on already may refuse one. A display that answers
 * only its power query in standby has no reply to spare. Nor has firmware that ignores one kind of
 * ping, or whose probe alone shows that it lacks the switch.
 */
static bool is_line_good_enough(const struct call *call, u64 from)
{
	const bool is_retried = call->track != NO_TRACK && call->op != OP_BROADCAST && !is_blind() &&
				!ignores_queries() && !has_learnt_absence(call) && !has_style(STYLE_NO_C1) &&
				!(has_style(STYLE_SLOW_OFF) && call->track == TRACK_POWER) &&
				!(record.scene->lacks_switch && is_light_write(call)) &&
				!has_changed(call->display, TRACK_POWER, BY_OTHER, from, call->until) &&
				(!has_style(STYLE_STANDBY) || is_awake(call->display, call->at, call->until)) &&
				!(call->track == TRACK_POWER && is_switching(call) &&
				  is_awake(call->display, call->until, call->until));
	unsigned int spare = is_retried;

	/* On a bad line, the second copies of replies can pile up, and pass for later answers. */
	if (has_outdated_range(call->display, from, call->until) ||
	    (has_style(STYLE_DOUBLED) && count_troubles(ANY_TROUBLE, call->display, 0, call->until) > 1))
		return false;

	for_each(trouble, troubles) {
		if (!concerns(trouble->display, call->display) ||
		    !overlaps(trouble->at, trouble->until, from, call->until))
			continue;
		if (!spare-- || (trouble->kind & (REFUSAL | NO_MAINS)) ||
		    trouble->until - trouble->at > BEARABLE_LATENESS_NS)
			return false;
	}

	return true;
}

/*
 * A display in standby may take nothing but its power command, and may not answer that. One that
 * is offline gets little time, and so does one that an earlier attach has left settling.
 */
static bool is_listening(const struct call *call, const struct call *attach)
{
	const bool needs_awake = call->track != TRACK_POWER || !can_ask(TRACK_POWER) ||
				 has_style(STYLE_SILENT_STANDBY | STYLE_SLOW_SOURCE);

	if (meets_settling(call) ||
	    (call->at < attach->at + catch_up_ns() && may_be_settling(attach->at, attach->at)))
		return false;

	/* A request that is sent only once is lost if it comes before the gap is learnt. */
	if ((call->op == OP_RAW_QUERY || is_broadcast(call)) && may_come_too_soon(call->display, call->at))
		return false;
	if (has_queued_replies(call->until) || believes_wrong_reply(call->display, call->at, call->until))
		return false;

	/* The second copy of an earlier reply can pass for a refusal of "on", which starts no settling. */
	if (has_style(STYLE_DOUBLED) && has_style(STYLE_WARM_UP) && may_be_settling(call->at, call->until))
		return false;

	/* A display that is believed to be in standby gets no time to settle after a new source. */
	if (has_style(STYLE_SLOW_SOURCE) && may_seem_in_standby(attach->at, call->until) &&
	    has_call(is_source_write, ALL_DISPLAYS, earlier(call->at, settling_ns()), call->until))
		return false;

	for (unsigned int display = 0; display < record.scene->displays; display++)
		if (concerns(call->display, display) &&
		    (is_offline(display, call->at) ||
		     (needs_awake && !is_awake(display, earlier(call->at, IN_FLIGHT_NS), call->until))))
			return false;

	return true;
}

/* A plain display on a clean line is never offline, and has no quirk to be learnt. */
static void check_log_line(const struct event *line)
{
	if (record.scene->styles || record.scene->lacks_switch ||
	    count_troubles(ANY_TROUBLE, ALL_DISPLAYS, 0, line->at) ||
	    has_changed(ALL_DISPLAYS, TRACK_TOP_STEP, BY_OTHER, 0, line->at))
		return;

	expect(strcmp(line->text, "offline") && !strstr(line->text, "learnt the quirk"), line->at,
	       "the log says \"%s\" without a cause", line->text);
}

/* A call fails only for a reason that the manual gives, and bad input always does. */
void no_failure_without_cause(void)
{
	for_each(event, events)
		if (event->kind == MACHINE_LOG)
			check_log_line(event);

	for_each(call, calls) {
		const u64 from = awake_earlier(call->at, catch_up_ns());
		const struct call *attach = attachment_at(call->at);

		if (call->op == OP_ATTACH)
			expect(!call->result || call->result == -ENOMEM, call->until, "the attach fails");

		if (!is_user(call) || !attach || call->at < attach->until || call->signalled_at != NEVER ||
		    has_call(is_removal, ALL_DISPLAYS, call->at, call->until))
			continue;

		if (call->op == OP_BAD_VALUE)
			expect(call->result == -EINVAL, call->until, "%s takes a bad value", call->file);
		else if (is_line_good_enough(call, from) && is_listening(call, attach))
			expect(!call->result || is_documented(call), call->until,
			       "the %s of %s gives %s", is_read(call) ? "read" : "write", call->file,
			       strerrorname_np(-call->result) ?: "0");
	}
}
