// SPDX-License-Identifier: GPL-2.0
/* The promises about the files that show a display's state without asking it. */

#include <string.h>

#include "verdict.h"

/* The driver counts its 100 ms in ticks, which may be 10 ms long. */
#define UEVENT_GAP_NS		MS(90)
#define SWEEP_PER_DISPLAY_NS	SECONDS(10)

static bool is_any_write(const struct call *call)
{
	return !is_read(call);
}

static bool shows(const struct look *look, enum shown_file file, const char *text)
{
	return !strcmp(look->shown[file], text);
}

static bool is_unchanged(int display, u64 from, u64 to)
{
	for_each(holding, holdings)
		if (holding->display == display && holding->at >= from && holding->at <= to)
			return false;

	return true;
}

/* The switch and the dimming are polled only after several rounds of every display's level. */
static bool awaits_sweep(const struct look *look, enum track track)
{
	/* The pings of a display that is offline delay the other displays' polls. */
	const bool is_slow = has_style(STYLE_VALUE_ONLY) ||
			     (record.scene->displays > 1 &&
			      has_event(MACHINE_LOG, ALL_DISPLAYS, "offline", 0, look->at));
	const u64 usual_ns = record.scene->displays * SWEEP_PER_DISPLAY_NS;
	const u64 sweep_ns = is_slow ? max(2 * catch_up_ns(), usual_ns) : usual_ns;

	return has_changed(look->display, track, BY_OTHER, earlier(look->at, sweep_ns), look->at);
}

static void check_level_files(const struct look *look)
{
	const int top_step = top_step_at(look->display, look->at);
	const int step = min(held_at(look->display, TRACK_STEP, look->at), top_step);

	expect(!shows(look, SHOWN_LEVEL_STATUS, "pending") && !shows(look, SHOWN_LEVEL_STATUS, "unknown"),
	       look->at, "backlight_status of lcdboard%d stays %s", look->display,
	       look->shown[SHOWN_LEVEL_STATUS]);
	expect(shows(look, SHOWN_BRIGHTNESS, look->shown[SHOWN_ACTUAL]), look->at,
	       "lcdboard%d has brightness %s, but actual_brightness %s", look->display,
	       look->shown[SHOWN_BRIGHTNESS], look->shown[SHOWN_ACTUAL]);
	if (!is_range_guessed() && !awaits_sweep(look, TRACK_TOP_STEP))
		expect(step_of(atoi(look->shown[SHOWN_ACTUAL]), top_step) == step &&
		       atoi(look->shown[SHOWN_TOP_STEP]) == top_step, look->at,
		       "lcdboard%d has actual_brightness %s and top step %s, but the display is at step %d of %d",
		       look->display, look->shown[SHOWN_ACTUAL], look->shown[SHOWN_TOP_STEP], step, top_step);
}

/* What backlight_status says must agree with the class device and with the log. */
static void check_level_status(const struct look *look)
{
	const u64 from = earlier(look->at, catch_up_ns());

	if (has_call(is_any_write, look->display, earlier(look->began_at, MS(1)), look->at))
		return;

	/* systemd saves actual_brightness, so a display that is away must not lose its level. */
	if (shows(look, SHOWN_LEVEL_STATUS, "unknown"))
		expect(shows(look, SHOWN_ACTUAL, look->shown[SHOWN_BRIGHTNESS]), look->at,
		       "lcdboard%d has no level yet, but brightness %s and actual_brightness %s",
		       look->display, look->shown[SHOWN_BRIGHTNESS], look->shown[SHOWN_ACTUAL]);

	if (!from || is_blind() || has_call(is_any_write, look->display, from, look->at) ||
	    !is_awake(look->display, attachment_at(look->at)->at, look->at) || may_be_settling(from, look->at) ||
	    count_troubles(ANY_TROUBLE & ~REFUSAL, look->display, 0, look->at) || ignores_queries())
		return;

	/* A display that keeps refusing is not tried for ever. */
	expect(!shows(look, SHOWN_LEVEL_STATUS, "pending"), look->at, "the level of lcdboard%d stays pending",
	       look->display);
	for_each(call, calls)
		if (call->op == OP_LEVEL && call->display == look->display && call->at < from &&
		    !has_call(is_any_write, look->display, call->until + 1, look->at) &&
		    has_event(MACHINE_LOG, look->display, "ed level", call->until + IN_FLIGHT_NS, look->at))
			expect(!shows(look, SHOWN_LEVEL_STATUS, "done"), look->at,
			       "lcdboard%d has given its level up, and says that it is done", look->display);
}

/* A pipeline's darkness is not a user's, so bl_power need not show it. */
static void check_light_file(const struct look *look)
{
	const bool is_lit = held_at(look->display, light_track(), look->at);

	/* A probe that has failed leaves the driver with a switch that the firmware lacks. */
	if (record.scene->lacks_switch && count_troubles(ANY_TROUBLE, look->display, 0, look->at) > 1)
		return;

	if (can_ask(light_track()) && !awaits_sweep(look, light_track()) &&
	    !pipeline_may_be_off(look->display, look->at))
		expect(shows(look, SHOWN_BL_POWER, is_lit ? "0" : "4"), look->at,
		       "lcdboard%d has bl_power %s, but the display is %s", look->display,
		       look->shown[SHOWN_BL_POWER], is_lit ? "lit" : "dark");
}

/* A guess of voltage dimming is tested once more, and the level is pending for that moment. */
static bool is_testing_guess(const struct look *look)
{
	return is_range_guessed() && shows(look, SHOWN_LEVEL_STATUS, "pending") &&
	       has_step_above_top(look->display, earlier(look->at, 3 * IN_FLIGHT_NS), look->at + 3 * IN_FLIGHT_NS);
}

/* With polling on, the status and the backlight's files come to show what the display does. */
void files_follow_the_display(void)
{
	/* The failure of an older level does not show once a newer one is written. */
	for_each(call, calls)
		if (call->op == OP_LEVEL && !call->result && call->shown_failed_at)
			expect(has_event(MACHINE_LOG, call->display, "ed level", call->at,
					 call->shown_failed_at + MS(record.scene->machine.stall_ms)),
			       call->shown_failed_at, "backlight_status shows an older level's failure");

	for_each(look, looks) {
		const u64 from = earlier(look->at, catch_up_ns());

		check_level_status(look);
		if (!is_polled() || is_blind() || has_call(is_any_write, look->display, from, look->at) ||
		    !from || !attachment_at(from))
			continue;

		if (has_no_mains(look->display, from, look->at) &&
		    !count_troubles(BAD_REPLY, look->display, from, look->at))
			expect(shows(look, SHOWN_STATUS, "offline"), look->at,
			       "lcdboard%d is %s without mains", look->display, look->shown[SHOWN_STATUS]);

		if (!is_calm(look->display, true, from, look->at) || !is_unchanged(look->display, from, look->at))
			continue;
		expect(shows(look, SHOWN_STATUS, "online"), look->at, "lcdboard%d stays %s",
		       look->display, look->shown[SHOWN_STATUS]);

		/* Two damaged frames can agree that the firmware has no backlight, until the next level. */
		if (count_troubles(BAD_REPLY | BAD_REQUEST, look->display, 0, look->at) < 2 &&
		    !is_testing_guess(look))
			check_level_files(look);
		check_light_file(look);
	}
}

static bool is_class_write(const struct call *call)
{
	return call->op == OP_LEVEL || call->op == OP_BL_POWER || call->op == OP_PIPELINE ||
	       (call->op == OP_BROADCAST && is_level_write(call));
}

/* A user's own write to the class device wakes nobody, and the last wake-up may be yet to come. */
static void check_look_for_wake_ups(const struct look *look)
{
	const struct look *before = look_before(look->display, look->at - 1);
	const u64 to = later(look->at, 2 * IN_FLIGHT_NS);

	if (!before || attachment_at(before->at) != attachment_at(to) ||
	    has_call(is_removal, ALL_DISPLAYS, look->at, to) ||
	    has_event(MACHINE_TIMEOUT, ALL_DISPLAYS, "", earlier(look->at, IN_FLIGHT_NS), to) ||
	    count_troubles(ANY_TROUBLE, ALL_DISPLAYS, earlier(look->at, IN_FLIGHT_NS), to) ||
	    has_call(is_real_sleep, look->display, earlier(look->at, IN_FLIGHT_NS), to))
		return;

	for (enum shown_file file = 0; file <= SHOWN_STATUS; file++) {
		/* Until the display has confirmed a level, actual_brightness follows the user's write. */
		const bool is_users = file != SHOWN_STATUS &&
				      (file != SHOWN_ACTUAL || !*before->shown[SHOWN_TOP_STEP] ||
				       shows(before, SHOWN_LEVEL_STATUS, "unknown"));

		if (shows(look, file, before->shown[file]) ||
		    (file == SHOWN_ACTUAL && !*look->shown[SHOWN_TOP_STEP]) ||
		    (is_users && has_call(is_class_write, look->display, before->began_at, to)))
			continue;
		expect(has_event(MACHINE_NOTIFY, look->display, shown_path(file, look->display), before->began_at, to),
		       look->at, "%s has changed, and poll() was not woken",
		       shown_path(file, look->display));
		expect(has_event(MACHINE_UEVENT, look->display,
				 file == SHOWN_STATUS ? "STATUS=" : "change SUBSYSTEM=backlight", before->began_at, to),
		       look->at, "%s has changed without a uevent", shown_path(file, look->display));
	}
}

static const struct call *read_before(const struct call *read)
{
	const struct call *found = NULL;

	for_each(call, calls)
		if (call->op == OP_READ && !call->result && call->until < read->at &&
		    !strcmp(call->file, read->file))
			found = call;

	return found && attachment_at(found->at) == attachment_at(read->until) ? found : NULL;
}

static void check_polled_control(const struct call *read)
{
	if (!is_polled() || !can_ask(read->track) || read->control->has_no_query)
		return;

	for_each(change, holdings) {
		const u64 by = change->at + 2 * catch_up_ns();

		if (change->display == read->display && change->track == read->track &&
		    change->at > read->until && change->until > by && change->cause == BY_OTHER &&
		    change->value != read->value && by < machine_now_ns() &&
		    attachment_at(by) == attachment_at(read->at) &&
		    is_calm(read->display, true, read->at, by))
			expect(has_event(MACHINE_NOTIFY, read->display, read->file, read->at, by),
			       by,
			       "%s has changed at the display, and poll() was not woken", read->file);
	}
}

static bool is_other_than_level(const struct call *call)
{
	return call->op != OP_LEVEL;
}

/* The backlight class sends one of its own for each write, from the user's task. */
static bool is_level_uevent(const struct event *event)
{
	return event->kind == MACHINE_UEVENT && event->is_by_backlight &&
	       strstr(event->text, "SUBSYSTEM=backlight SOURCE=sysfs");
}

/* However fast a slider is dragged, its levels send at most ten uevents in a second. */
static void check_uevent_rate(void)
{
	const struct event *latest[MAX_DISPLAYS] = { };

	for_each(event, events) {
		const struct event *before;

		if (!is_level_uevent(event))
			continue;

		before = latest[event->display];
		latest[event->display] = event;
		if (before && !has_call(is_other_than_level, event->display, before->at, event->at) &&
		    !count_troubles(STALL, ALL_DISPLAYS, earlier(before->at, IN_FLIGHT_NS), event->at))
			expect(event->at - before->at >= UEVENT_GAP_NS, event->at,
			       "a level's uevent follows the last after %llu ms", (event->at - before->at) / NS_PER_MS);
	}
}

/* poll() on a file wakes when its value changes, also at the display's buttons. */
void change_wakes_poll(void)
{
	check_uevent_rate();
	for_each(look, looks)
		check_look_for_wake_ups(look);

	for_each(read, calls) {
		const struct call *before;

		/* The manual leaves the per-source forms out of the polling. */
		if (read->op != OP_READ || read->result || read->track < TRACK_POWER || *read->control->source)
			continue;

		check_polled_control(read);
		before = read_before(read);
		if (before && before->value != read->value &&
		    !count_troubles(STALL, ALL_DISPLAYS, read->at, read->until + IN_FLIGHT_NS))
			expect(has_event(MACHINE_NOTIFY, read->display, read->file, before->at,
					 read->until + IN_FLIGHT_NS),
			       read->until, "%s has changed, and poll() was not woken", read->file);
	}
}
