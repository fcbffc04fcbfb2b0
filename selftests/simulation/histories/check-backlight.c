// SPDX-License-Identifier: GPL-2.0
/* The promises about the level and the light that a display is left with. */

#include <string.h>

#include "verdict.h"

static bool moves_backlight(const struct call *call)
{
	return is_level_write(call) || is_light_write(call) || is_dimming_write(call) ||
	       is_quirks_write(call);
}

/* Whether the driver has had its time just before a look, with nothing new to do. */
static bool is_settled(const struct look *look, bool awake)
{
	const u64 from = earlier(look->at, catch_up_ns());

	return from && is_calm(look->display, awake, from, look->at) &&
	       !has_call(moves_backlight, look->display, from, look->at);
}

/* Two damaged replies can agree, and the driver then believes in a value that never was. */
static bool may_be_misled(int display, u64 time)
{
	return count_troubles(BAD_REPLY, display, attachment_at(time)->at, time) > 1;
}

/* A range that is guessed lies between the model's narrowest and its widest. */
static bool fits_some_range(int level, int step)
{
	const struct scene *scene = record.scene;
	const int narrowest = has_dimming(scene) ? analog_top_step() : scene->max_brightness;
	const int widest = has_dimming(scene) ? scene->max_brightness : UINT8_MAX;

	/* Nothing tells the driver that a display which never answers has refused a step. */
	return scene->write_only || (step >= step_of(level, narrowest) && step <= step_of(level, widest));
}

/* Once faults end, a display ends at the last level that was asked for. */
void ends_at_last_level(void)
{
	for_each(look, looks) {
		const struct call *wish = last_level(look->display, look->at);
		const int step = held_at(look->display, TRACK_STEP, look->at);
		bool is_guessed;
		int wanted;

		if (!wish || !is_settled(look, true) || wish->value == record.scene->max_brightness ||
		    may_be_misled(look->display, look->at))
			continue;

		/* A range that lost replies have hidden is asked for again only while believed awake. */
		is_guessed = is_range_guessed() || (has_woken_unseen(look->display, look->at) &&
						    count_troubles(ANY_TROUBLE, look->display, 0, look->at) > 1);
		wanted = step_of(wish->value, top_step_at(look->display, look->at));
		expect((!is_range_guessed() && step == wanted) ||
		       (is_guessed && fits_some_range(wish->value, step)), look->at,
		       "display %d is at step %d, but level %d is step %d", look->display + 1, step,
		       wish->value, wanted);
	}
}

/* The manual names the firmware whose whole range the driver cannot know of. */
static bool hides_its_range(const struct look *look)
{
	const struct scene *scene = record.scene;
	const u64 attached_at = attachment_at(look->at)->at;
	const int assumed_top = has_dimming(scene) ? analog_top_step() : scene->max_brightness;

	if (!is_range_guessed())
		return false;
	if (scene->write_only)
		return true;
	if (top_step_at(look->display, look->at) == assumed_top)
		return false;
	if (!has_style(STYLE_HIGH_BACKLIGHT | STYLE_OLD_BACKLIGHT) && scene->model == SGX_1920)
		return false;

	/* Such a display shows its range only by being found above the one that is assumed. */
	return held_at(look->display, TRACK_STEP, attached_at) <= assumed_top ||
	       follows_removal(attachment_at(look->at)) ||
	       !is_calm(look->display, true, attached_at, attached_at + catch_up_ns()) ||
	       has_changed(look->display, TRACK_STEP, BY_OTHER, attached_at, attached_at + catch_up_ns()) ||
	       has_changed(look->display, TRACK_TOP_STEP, BY_OTHER, attached_at, look->at) ||
	       has_changed(look->display, TRACK_TOP_STEP, BY_DIMMING, attached_at, look->at) ||
	       has_call(is_quirks_write, look->display, attached_at, look->at);
}

/*
 * Return: the least that 100% must give. The driver does not search a range that it has to guess.
 * If its guess is too high, it falls back on a step that the display is known to take.
 */
static int least_full_step(const struct look *look, const struct call *wish)
{
	const int top_step = top_step_at(look->display, look->at);
	const u64 seen_at = earlier(wish->at, catch_up_ns());
	int least = has_dimming(record.scene) ? analog_top_step() : 1;

	if (!is_range_guessed() || !(has_step_above_top(look->display, wish->at, look->at) ||
				     count_troubles(ANY_TROUBLE, look->display, wish->at, look->at)))
		return top_step;

	if (is_polled() && attachment_at(seen_at) == attachment_at(look->at) &&
	    is_calm(look->display, true, seen_at, look->at) &&
	    has_held(look->display, TRACK_STEP, held_at(look->display, TRACK_STEP, seen_at), wish->at, wish->at) &&
	    !has_changed(look->display, TRACK_TOP_STEP, BY_OTHER, 0, look->at))
		least = max(least, held_at(look->display, TRACK_STEP, wish->at));

	return min(least, top_step);
}

/* 100% is the display's top step. */
void full_level_is_top_step(void)
{
	for_each(look, looks) {
		const struct call *wish = last_level(look->display, look->at);
		const int step = held_at(look->display, TRACK_STEP, look->at);
		const int top_step = top_step_at(look->display, look->at);

		if (wish && wish->value == record.scene->max_brightness && is_settled(look, true) &&
		    !hides_its_range(look) && !may_be_misled(look->display, look->at))
			expect(step >= least_full_step(look, wish) && step <= top_step, look->at,
			       "100%% is step %d of %d on display %d", step, top_step, look->display + 1);
	}
}

/* Once faults end, a display is lit unless someone wants it dark, and dark if someone does. */
void lit_unless_wanted_dark(void)
{
	for_each(look, looks) {
		const bool is_lit = held_at(look->display, light_track(), look->at);

		if (!is_settled(look, has_switch(record.scene)))
			continue;
		if (last_light(look->display, true, look->at) &&
		    !pipeline_may_be_off(look->display, look->at))
			expect(is_lit, look->at, "display %d is dark, and nobody wants that",
			       look->display + 1);
		if (last_light(look->display, false, look->at) || is_dark_by_buttons(look->display, look->at))
			expect(!is_lit, look->at, "display %d is lit, but is wanted dark",
			       look->display + 1);
	}
}

static void check_leaving(const struct call *call, int display)
{
	const bool suspends = call->op == OP_SLEEP && call->value == MACHINE_SUSPEND;
	const u64 gone_at = call->until + IN_FLIGHT_NS - (call->op == OP_SLEEP ? ASLEEP_NS : 0);
	const u64 from = earlier(call->at, catch_up_ns());
	const struct call *level = last_level(display, call->at);

	/* Without polling, a display that has switched its replies off is first found offline now. */
	if (!is_polled() && has_event(MACHINE_LOG, display, "offline", call->at, gone_at) &&
	    count_troubles(NO_MAINS, display, 0, gone_at))
		level = NULL;

	if (count_troubles(ANY_TROUBLE, display, from, gone_at) ||
	    !is_awake(display, from, has_switch(record.scene) ? gone_at : call->at) ||
	    is_offline(display, call->at) || has_call(is_real_sleep, display, from, call->at - 1) ||
	    may_be_settling(call->at, call->at) || has_queued_replies(call->at) ||
	    (record.scene->displays > 1 && may_come_too_soon(display, call->at)) ||
	    has_call(moves_backlight, display, call->at, gone_at) || may_be_misled(display, call->at))
		return;

	/* Where the light is soft power, a display that is sent dark may take no level after that. */
	if (level && !may_guess_range(display, gone_at) &&
	    !has_changed(display, TRACK_TOP_STEP, BY_OTHER, from, gone_at) &&
	    (has_switch(record.scene) ||
	     (last_light(display, true, call->at) && !pipeline_may_be_off(display, call->at))))
		expect(has_held(display, TRACK_STEP, step_of(level->value, top_step_at(display, call->at)),
				call->at, gone_at), gone_at,
		       "the driver has left display %d without level %d", display + 1, level->value);

	/* Suspend leaves a display alone that was last seen dark or in standby, rightly or not. */
	if (suspends && !is_polled() && count_troubles(BAD_REPLY, display, 0, call->at))
		return;
	if (!last_light(display, true, call->at) ||
	    (suspends && !sees_waking() && may_seem_in_standby(attachment_at(call->at)->at, call->at)))
		return;

	/* Until the driver finds that the switch is missing, the file shows the default for a switch. */
	if (suspends && blanks_on_suspend(call, display) &&
	    (!record.scene->lacks_switch || record.scene->blank_on_suspend > 0))
		expect(has_held(display, light_track(), 0, call->at, gone_at), gone_at,
		       "display %d is lit while the machine sleeps", display + 1);
	else if (!suspends || !pipeline_may_be_off(display, call->at))
		expect(has_held(display, light_track(), 1, call->at, gone_at), gone_at,
		       "the driver has left display %d dark", display + 1);
}

/* The level of a display without mains cannot be sent, and the log says so. */
static void check_unsent_level(const struct call *call, int display)
{
	const struct look *look = look_before(display, call->at);

	if (look && !strcmp(look->shown[SHOWN_LEVEL_STATUS], "pending") && !is_blind() &&
	    look->at + IN_FLIGHT_NS > call->at &&
	    has_no_mains(display, earlier(look->at, MS(50) + MS(record.scene->machine.stall_ms)), call->until) &&
	    count_troubles(ANY_TROUBLE, display, earlier(look->at, catch_up_ns()), call->until) == 1 &&
	    !strstr(record.scene->tty, "pts") && !has_style(STYLE_VALUE_ONLY))
		expect(has_event(MACHINE_LOG, display, "level", look->began_at, call->until), call->until,
		       "the log does not say that display %d is left without its level", display + 1);
}

/* Before a sleep, a shutdown or a detach, each display that answers gets what is pending. */
void pending_is_sent_first(void)
{
	for_each(call, calls)
		if ((is_real_sleep(call) || call->op == OP_DETACH || call->op == OP_SHUT_DOWN) &&
		    attachment_at(call->at))
			for (unsigned int display = 0; display < record.scene->displays; display++) {
				check_leaving(call, display);
				check_unsent_level(call, display);
			}
}
