// SPDX-License-Identifier: GPL-2.0
/* The promises about what the driver sends to a display. */

#include <errno.h>
#include <string.h>

#include "verdict.h"

/* A repair takes a timeout, a ping, a read and a write. */
#define REPAIR_NS	SECONDS(5)

static bool is_in_flight(const struct call *call, const struct write *write)
{
	return concerns(call->display, write->display) &&
	       overlaps(call->at, later(call->until, IN_FLIGHT_NS), write->at, write->at);
}

/* An LG display has several codes for one source, and may refuse the first. */
static bool is_its_value(const struct call *call, const struct write *write)
{
	const struct key *key = write->key;
	const int sent = key_choice(key, write->value), wanted = key_choice(key, call->value);

	if (call->control->kind != CONTROL_SETTING || call->value == write->value)
		return true;
	/* The simulated NEC shows a value beyond its range as -1. Not every display tells its range. */
	if (record.scene->model == NEC_MULTISYNC && write->value < 0)
		return is_broadcast(call) || is_for(call, "source");
	/* Samsung's have a second code for a PC's signal, whose word is the same after "pc-". */
	if (record.scene->model == SAMSUNG_MDC && key_is(key, "scaling") && sent >= 0 && wanted >= 0)
		return !strcmp(key->choices[sent].word + strlen("pc-"), key->choices[wanted].word);

	return key_is(key, "source") && record.scene->facts->highest_id &&
	       (sent < 0 || wanted < 0 || !strcmp(key->choices[sent].word, key->choices[wanted].word));
}

/* LG's one command for a wall's size must carry the other number as the display holds it. */
static bool asks_for_size(const struct call *call, const struct write *write)
{
	const int shift = is_for(call, "wall_columns") ? 4 : 0, other = 4 - shift;

	if (!key_is(write->key, "wall_size") || !sets_wall_size(call) ||
	    (write->value >> shift & 0xf) != call->value)
		return false;

	return (write->value >> other & 0xf) == (write->before >> other & 0xf) ||
	       has_new_wall_size(write->display, call->at, write->at - 1) ||
	       count_troubles(BAD_REPLY, write->display, 0, write->at) > 1;
}

static bool asks_for(const struct call *call, const struct write *write)
{
	if ((call->op != OP_WRITE && call->op != OP_BROADCAST) || !is_in_flight(call, write))
		return false;
	if (!key_is(write->key, call->control->key) || !is_its_value(call, write))
		return asks_for_size(call, write);

	return !*call->control->source || cell_of(call->control, write->display) == write->cell;
}

/* Return: the call that has sent the latest request before this write, or NULL. */
static const struct call *sender_of(const struct write *write)
{
	const struct call *call = NULL;

	for_each(request, requests)
		if (request->at < write->at)
			call = request->call;

	return call;
}

static bool has_new_source(u64 from, u64 to)
{
	const struct cell *source = cell_of(control_named(record.scene->model, "source"), 0);

	for_each(change, changes)
		if (change->cell == source && change->at >= from && change->at <= to)
			return true;

	return false;
}

/*
 * Whether the write puts back what a damaged request has changed. The driver knows the old value
 * as well as a read does. So that may be misheard. It may be one poll interval old when the
 * damaging call begins, or older on a bad line, and so it may be that of another source.
 */
static bool puts_back(const struct write *write, const struct write *garbled)
{
	const struct call *sender = sender_of(garbled);
	const u64 from = earlier(sender ? sender->at : garbled->at,
				 MS(record.scene->poll_ms) + IN_FLIGHT_NS);

	if (write <= garbled || write->cell != garbled->cell)
		return false;
	if (count_troubles(BAD_REPLY, write->display, 0, garbled->at) ||
	    count_troubles(ANY_TROUBLE, write->display, from, garbled->at) > 1)
		return true;

	for_each(change, changes)
		if (change->at >= from && change->at <= garbled->at && change->cell == write->cell &&
		    change->before == write->value)
			return true;

	return has_new_source(from, write->at);
}

static bool is_repair(const struct write *write)
{
	for_each(garbled, writes)
		if (garbled->is_garbled && garbled->is_taken && puts_back(write, garbled))
			return true;

	return false;
}

/* A wish stays open until the driver has had its time to carry it out. */
static bool is_open(const struct call *wish, const struct write *write)
{
	const bool needs_awake = !key_is(write->key, "power");

	if (wish->at > write->at || !concerns(wish->display, write->display))
		return false;
	/* A write for which its user has stopped waiting is not kept. */
	if ((wish->op == OP_WRITE || wish->op == OP_LIGHT) && wish->result == -EINTR &&
	    !is_dimming_write(wish) && write->at > wish->until + IN_FLIGHT_NS)
		return false;
	if (needs_awake && !sees_waking() && !is_awake(write->display, wish->at, write->at))
		return true;

	/* A display that is silent in standby takes nothing, although nothing is wrong with the line. */
	if (has_style(STYLE_SILENT_STANDBY) &&
	    has_event(MACHINE_LOG, write->display, "online", max(wish->at, earlier(write->at, catch_up_ns())),
		      write->at))
		return true;

	return !has_caught_up(write->display, needs_awake, wish->until, write->at);
}

/* The driver may not yet know of the display's latest range. */
static bool is_step_of(int level, const struct write *write)
{
	if (record.scene->backlight_max)
		return write->value == step_of(level, record.scene->backlight_max);

	for_each(top, holdings)
		if (top->display == write->display && top->track == TRACK_TOP_STEP &&
		    top->at <= write->at && write->value == step_of(level, top->value))
			return true;

	return false;
}

/* Whether the step is that of a level that was asked for, or that the display has had. */
static bool is_earlier_level(const struct write *write)
{
	for_each(call, calls)
		if (is_level_write(call) && call->at <= write->at && is_step_of(call->value, write))
			return true;

	for_each(step, holdings) {
		if (step->display != write->display || step->track != TRACK_STEP || step->at > write->at)
			continue;
		for_each(top, holdings) {
			const int top_step = record.scene->backlight_max ?: top->value;

			if (top->display == write->display && top->track == TRACK_TOP_STEP &&
			    is_step_of(DIV_ROUND_CLOSEST(min(step->value, top_step) *
							 record.scene->max_brightness, top_step), write))
				return true;
		}
	}

	return false;
}

/*
 * Where the range is a guess, the manual has the driver try other steps. So it does when the
 * display fails to say its range, or is misheard: a level is then scaled by the last known one.
 */
static bool may_be_any_step(const struct write *write)
{
	const u64 from = earlier(write->at, catch_up_ns());

	return may_guess_range(write->display, write->at) ||
	       count_troubles(BAD_REPLY, write->display, 0, write->at) ||
	       (has_dimming(record.scene) &&
		(!is_awake(write->display, from, write->at) || may_be_settling(from, write->at) ||
		 count_troubles(ANY_TROUBLE, write->display, from, write->at)));
}

static bool is_asked_level(const struct write *write)
{
	bool is_sent_again = has_changed(write->display, TRACK_TOP_STEP, BY_OTHER, 0, write->at) ||
			     has_changed(write->display, TRACK_TOP_STEP, BY_DIMMING,
					 earlier(write->at, 2 * catch_up_ns()), write->at);

	for_each(call, calls) {
		if (is_level_write(call) && (is_open(call, write) || is_blind()) &&
		    call->at <= write->at && (may_be_any_step(write) || is_step_of(call->value, write)))
			return true;
		if ((is_real_sleep(call) || is_dimming_write(call)) && is_open(call, write))
			is_sent_again = true;

		/* A level that was scaled by a guess is sent again while the range is learnt anew. */
		if (is_level_write(call) && is_range_guessed() &&
		    has_call(is_quirks_write, write->display, call->at, write->at))
			return true;

		/* A guess of voltage dimming is tested once more, a while after it was made. */
		if (is_level_write(call) && call->at <= write->at && may_guess_range(write->display, write->at) &&
		    !has_caught_up(write->display, true, later(call->until, catch_up_ns()),
				   earlier(write->at, catch_up_ns())))
			return true;
	}

	return is_sent_again && (may_be_any_step(write) || is_earlier_level(write));
}

/* The light is sent whenever a reason for darkness comes or goes, and at a sleep or a removal. */
static bool sends_light(const struct call *call, const struct write *write)
{
	const bool is_off = pipeline_may_be_off(write->display, call->at);

	if (is_light_write(call))
		return true;
	if (is_real_sleep(call))
		return is_off || blanks_on_suspend(call, write->display);

	return is_removal(call) && is_off;
}

/* Whether anything has given a reason for darkness since the attach. */
static bool may_be_wanted_dark(const struct write *write)
{
	const struct call *attach = attachment_at(earlier(write->at, IN_FLIGHT_NS)) ?:
				    attachment_at(write->at);

	for_each(call, calls)
		if (is_light_write(call) && !call->value && call->at <= write->at &&
		    concerns(call->display, write->display))
			return true;

	return has_held(write->display, light_track(), 0, attach ? attach->at : 0, write->at - 1) ||
	       count_troubles(BAD_REPLY, write->display, 0, write->at);
}

static bool is_suspend_at(const struct write *write)
{
	for_each(call, calls)
		if (call->op == OP_SLEEP && call->value == MACHINE_SUSPEND && is_in_flight(call, write) &&
		    blanks_on_suspend(call, write->display))
			return true;

	return false;
}

static bool is_asked_light(const struct write *write)
{
	const struct call *contrary = last_light(write->display, !write->value, write->at);
	bool is_off = pipeline_may_be_off(write->display, write->at);

	/* A pipeline may be on again by the time that its "off" arrives. */
	for_each(call, calls)
		is_off |= call->op == OP_PIPELINE && !call->value && is_open(call, write);

	if (!write->value && is_suspend_at(write))
		return true;
	if (!write->value && !may_be_wanted_dark(write))
		return false;
	if (contrary && !is_open(contrary, write) && !is_off &&
	    !count_troubles(BAD_REPLY, write->display, contrary->at, write->at))
		return false;

	for_each(call, calls)
		if (call->at <= write->at && concerns(call->display, write->display) &&
		    sends_light(call, write) && (is_open(call, write) || is_blind()))
			return true;

	return false;
}

static bool is_asked(const struct write *write)
{
	for_each(call, calls)
		if (asks_for(call, write))
			return true;

	if (key_is(write->key, "backlight"))
		return is_asked_level(write);
	if (key_is(write->key, light_track() == TRACK_POWER ? "power" : "backlight_on"))
		return is_asked_light(write);

	/* Two damaged replies can agree that the switch is missing, and soft power is then the light. */
	if (key_is(write->key, "power") && count_troubles(BAD_REPLY, write->display, 0, write->at) > 1)
		return has_event(MACHINE_LOG, write->display, "no-switch-query", 0, write->at);

	return is_repair(write);
}

/* Nothing is written that no user asked for. A damaged request can turn into anything. */
void only_asked_writes(void)
{
	for_each(write, writes)
		if (!write->is_garbled)
			expect(is_asked(write), write->at,
			       "display %d is sent %s %d, which nobody has asked for",
			       write->display + 1, write->key->name, write->value);

	if (!count_troubles(BAD_REQUEST | NO_MAINS, ALL_DISPLAYS, 0, NEVER))
		expect(!record.forbidden, machine_now_ns(),
		       "a display has got a command that can harm it");
}

/* The plain control is another one after a new source, and a user's write of it comes first. */
static bool upsets_repair(const struct call *call)
{
	return is_removal(call) ||
	       (!is_read(call) && (is_for(call, "source") || is_for(call, "brightness") ||
				   is_for(call, "contrast") || is_for(call, "factory_reset") ||
				   is_for(call, "pip_swap") || is_for(call, "key_menu") ||
				   is_quirks_write(call)));
}

/* These go ahead of a repair, and may keep the port for seconds. */
static bool delays_repair(const struct call *call)
{
	return is_switching(call) || (is_level_write(call) && is_range_guessed());
}

/* The value that the driver last read may be one that an earlier damaged request had left. */
static bool is_repeated_damage(const struct write *write)
{
	for_each(older, writes)
		if (older < write && older->is_garbled && older->cell == write->cell &&
		    !is_undone(older, older->at + REPAIR_NS))
			return true;

	return false;
}

static bool is_per_source(const struct call *call)
{
	return strstr(call->file, "/source_") || strstr(call->file, "/limits/");
}

/* The driver ends a query that has lost a byte, so that the next one does not complete it. */
static void check_lost_byte(const struct trouble *lost)
{
	const u64 by = lost->at + REPAIR_NS;

	if (!has_dimming(record.scene) || is_blind() || has_call(is_per_source, 0, lost->at, lost->at) ||
	    count_troubles(ANY_TROUBLE, 0, earlier(lost->at, REPAIR_NS), by) != 1 ||
	    has_call(is_removal, 0, lost->at, by))
		return;

	for_each(write, writes)
		if (write->at >= lost->at && write->at <= by)
			expect(!write->is_garbled || !write->is_taken, write->at,
			       "one lost byte has set %s to %d", write->key->name, write->value);
}

/*
 * A per-source query that loses a byte sets the plain control. If that is all, it is undone.
 * The first promise of this file sees to it that a repair has the right value.
 */
void read_changes_nothing(void)
{
	for_each(trouble, troubles)
		if (trouble->is_one_lost_byte)
			check_lost_byte(trouble);

	for_each(write, writes) {
		const struct call *read = write->is_garbled && write->is_taken ? sender_of(write) : NULL;
		u64 from, by;

		if (!read || read->op != OP_READ || !*read->control->source ||
		    !key_is(write->key, read->control->key))
			continue;

		from = earlier(read->at, REPAIR_NS);
		by = awake_later(read->until, REPAIR_NS);
		if (is_awake(0, from, by) && count_troubles(ANY_TROUBLE, 0, from, by) == 1 &&
		    !is_repeated_damage(write) && !has_call(delays_repair, 0, read->at, by) &&
		    !has_new_source(read->at, by) &&
		    !has_call(upsets_repair, 0, read->at, awake_later(read->until, IN_FLIGHT_NS)))
			expect(is_undone(write, by), by,
			       "the read of %s has left %s at %d, and it was %d", read->file,
			       write->key->name, write->value, write->before);
	}
}

static bool is_unsent(const struct call *call)
{
	return call->result == -EINVAL || call->result == -EOPNOTSUPP ||
	       (call->result == -EINTR && !call->is_killed);
}

/* An action is never sent twice, and not at all if its call says that it was not. */
void action_runs_once(void)
{
	for_each(write, writes) {
		int runs_left = 0;

		if (!write->is_action || write->is_garbled)
			continue;

		for_each(call, calls)
			runs_left += (call->op == OP_WRITE || call->op == OP_BROADCAST) &&
				     call->at <= write->at && concerns(call->display, write->display) &&
				     key_is(write->key, call->control->key) && !is_unsent(call);
		for_each(run, writes)
			runs_left -= run <= write && run->cell == write->cell && !run->is_garbled;
		expect(runs_left >= 0, write->at, "display %d runs %s once too often",
		       write->display + 1, write->key->name);
	}
}

static bool has_needless_write(const struct call *call)
{
	if (has_call(is_broadcast, ALL_DISPLAYS, earlier(call->at, IN_FLIGHT_NS), call->until))
		return false;

	for_each(write, writes)
		if (write->at <= call->until && write->value == write->before && asks_for(call, write))
			return true;

	return false;
}

/* A display's memory wears, so a value that it is known to hold gets only a query. */
void held_value_is_not_sent(void)
{
	for_each(call, calls) {
		const struct call *proof;

		if (call->op != OP_WRITE || call->track < TRACK_CONTROLS || is_blind() ||
		    call->control->has_no_query || has_style(call->control->absent_styles))
			continue;

		proof = previous_use(call);
		if (!proof || proof->value != call->value || has_rival(call) ||
		    has_call(is_quirks_write, call->display, call->at, call->until) ||
		    !is_calm(call->display, true, earlier(proof->at, catch_up_ns()), call->until) ||
		    has_changed(call->display, call->track, BY_OTHER,
				earlier(proof->at, MS(record.scene->poll_ms)), call->until))
			continue;

		expect(!has_needless_write(call), call->until, "%s is sent %s, which it holds", call->file,
		       call->text);
	}
}

/* LG's port stays open in the standby modes from 3 up. */
static bool has_kept_port(const struct call *call, int display)
{
	for (unsigned int i = 0; i < record.scene->num_controls; i++)
		for (int mode = 3; !strcmp(record.scene->controls[i]->file, "standby_mode") && mode <= 5; mode++)
			if (has_held(display, TRACK_CONTROLS + i, mode, call->at, call->until))
				return true;

	return false;
}

/* Over a display's own network port, standby is sent only where that port stays open. */
void standby_keeps_the_port(void)
{
	if (!record.scene->own_port || record.scene->port_stays_open)
		return;

	for_each(call, calls) {
		if (call->track != TRACK_POWER || is_read(call) || call->value ||
		    count_troubles(BAD_REQUEST | BAD_REPLY, ALL_DISPLAYS, 0, call->until))
			continue;

		for (unsigned int display = 0; display < record.scene->displays; display++)
			expect(!has_changed(display, TRACK_POWER, BY_REQUEST, call->at, call->until) ||
			       is_awake(display, call->until, call->until) ||
			       !is_awake(display, call->at, call->at) || has_kept_port(call, display),
			       call->until, "display %u is sent standby", display + 1);
	}
}
