// SPDX-License-Identifier: GPL-2.0
/*
 * Which level and which light the users have asked for last. Where two wishes overlap, or the
 * display has changed by itself since, the manual promises neither, and so there is no answer.
 */

#include <string.h>

#include "facts.h"

bool is_level_write(const struct call *call)
{
	return call->track == TRACK_STEP && !is_read(call);
}

bool reads_level(const struct call *call)
{
	const bool has_one_brightness = record.scene->model == G19AL_02 || record.scene->model == PO_SERIES;

	return is_read(call) && (call->track == TRACK_STEP || strstr(call->file, "backlight_") ||
				 (has_one_brightness && strstr(call->file, "/brightness")));
}

bool is_dimming(const struct call *call)
{
	return is_for(call, "dimming_mode") || is_for(call, "dimming_frequency");
}

bool is_dimming_write(const struct call *call)
{
	return !is_read(call) && is_dimming(call);
}

bool is_light_write(const struct call *call)
{
	return call->track == light_track() && !is_read(call);
}

bool is_range_guessed(void)
{
	const struct scene *scene = record.scene;

	if (scene->backlight_max)
		return false;

	return has_style(STYLE_SILENT_DIMMING | STYLE_VOLTAGE_DIMMING | STYLE_HIGH_BACKLIGHT |
			 STYLE_OLD_BACKLIGHT) || (scene->write_only && has_dimming(scene));
}

bool may_guess_range(int display, u64 time)
{
	for_each(trouble, troubles)
		if (has_dimming(record.scene) && concerns(trouble->display, display) &&
		    trouble->at <= time && (!trouble->key || strstr(trouble->key->name, "dimming_")))
			return true;

	return is_range_guessed();
}

int analog_top_step(void)
{
	return record.scene->model == SGX_1920 ? 0x1f : 0x16;
}

int step_of(int level, int top_step)
{
	return DIV_ROUND_CLOSEST(level * top_step, record.scene->max_brightness);
}

int top_step_at(int display, u64 time)
{
	return record.scene->backlight_max ?: held_at(display, TRACK_TOP_STEP, time);
}

bool has_step_above_top(int display, u64 from, u64 to)
{
	for_each(write, writes)
		if (concerns(write->display, display) && write->at >= from && write->at <= to &&
		    key_is(write->key, "backlight") && write->value > held_at(write->display, TRACK_TOP_STEP, write->at))
			return true;

	return false;
}

bool has_outdated_range(int display, u64 from, u64 to)
{
	return has_step_above_top(display, from, to) &&
	       (has_changed(display, TRACK_TOP_STEP, BY_OTHER, 0, to) ||
		count_troubles(ANY_TROUBLE, display, 0, to));
}

/* The manual lets the driver give up on a display that keeps failing, if the log says so. */
static bool was_given_up(const struct call *wish, int display, const char *logged, u64 time)
{
	const u64 from = earlier(wish->at, catch_up_ns());

	return has_event(MACHINE_LOG, display, logged, wish->at, time) &&
	       (count_troubles(ANY_TROUBLE, display, from, time) ||
		has_event(MACHINE_LOG, display, "no standby", wish->at, time) ||
		(!is_awake(display, from, time) &&
		 (!can_ask(TRACK_POWER) || has_style(STYLE_SILENT_STANDBY) ||
		  has_changed(display, TRACK_POWER, BY_OTHER, wish->at, time))));
}

/*
 * Nothing tells the driver that a write to a display that need not answer was lost. The one
 * exception is a display that is heard for the first time, which gets its values again.
 */
static bool may_be_lost(const struct call *wish, int display, u64 time)
{
	const struct call *attach = attachment_at(time);
	const u64 from = earlier(wish->at, IN_FLIGHT_NS);

	/* NEC's reply only repeats a level or an "off", which the display need not have taken. */
	if (record.scene->model == NEC_MULTISYNC && count_troubles(REFUSAL, display, wish->at, time))
		return true;
	/* A damaged refusal can pass for consent. */
	if (count_troubles(BAD_REPLY, display, wish->at, time) && count_troubles(REFUSAL, display, wish->at, time))
		return true;
	/* A damaged reply that repeats the value last seen makes the write seem needless. */
	if (!is_blind())
		return count_troubles(BAD_REPLY, display, wish->at, later(wish->until, IN_FLIGHT_NS)) &&
		       (has_changed(display, wish->track, BY_OTHER, 0, wish->at) || has_style(STYLE_DOUBLED));
	/* Firmware that waits for a lost byte takes the next request for it, however much later. */
	if ((has_style(STYLE_COUNTS_DIGITS | STYLE_WAITS_FOR_LF) || record.scene->facts->highest_id) &&
	    count_troubles(BAD_REQUEST, display, 0, wish->at))
		return true;
	/* The answer to "on" can pass for a sign that the display has settled. */
	if (has_style(STYLE_ANSWERS_SETS) && may_be_settling(wish->at, wish->at))
		return true;
	if (wish->at < attach->at + settling_ns() && may_be_settling(attach->at, attach->at))
		return true;

	for_each(trouble, troubles)
		if (concerns(trouble->display, display) &&
		    overlaps(trouble->at, trouble->until, from, time) &&
		    (trouble->kind != NO_MAINS || trouble->at > attach->at || !is_polled() ||
		     has_style(STYLE_SILENT | STYLE_SILENT_STANDBY)))
			return true;

	return false;
}

/* A display that its buttons wake does not say so. Until it is asked, a value stays pending. */
static bool woke_unseen(const struct call *wish, int display, u64 time)
{
	return !sees_waking() && !is_awake(display, attachment_at(time)->at, time) &&
	       (!is_awake(display, wish->at, time) || is_blind()) &&
	       (has_changed(display, TRACK_POWER, BY_OTHER, wish->at, time) || is_blind());
}

static bool is_failed_dimming_write(const struct call *call)
{
	return is_dimming_write(call) && call->result;
}

/* A level that the buttons set while the machine sleeps does not count: resume sends ours. */
static bool has_own_level(int display, u64 from, u64 to)
{
	for_each(holding, holdings)
		if (holding->display == display && holding->track == TRACK_STEP &&
		    holding->cause == BY_OTHER && holding->at >= from && holding->at <= to &&
		    !has_call(is_real_sleep, display, holding->at, holding->at))
			return true;

	return false;
}

/* A level is scaled by the range that the driver has seen last, and is not sent again for another. */
static bool has_unseen_range(const struct call *wish, int display, u64 time)
{
	/* Replies without an echo make a sweep of the polled controls take up to twice as long. */
	const u64 slower_ns = has_style(STYLE_VALUE_ONLY) ? catch_up_ns() : 0;

	for_each(top, holdings)
		if (top->display == display && top->track == TRACK_TOP_STEP && top->cause == BY_OTHER &&
		    top->at >= attachment_at(time)->at && top->at <= time &&
		    !(is_polled() && has_caught_up(display, true, top->at + slower_ns, wish->at)))
			return true;

	return false;
}

const struct call *last_level(int display, u64 time)
{
	const struct call *attach = attachment_at(time), *last = NULL;
	u64 others_until = 0;

	for_each(call, calls) {
		if (!is_level_write(call) || !concerns(call->display, display) || call->at > time)
			continue;
		if (last)
			others_until = max(others_until, last->until);
		last = call;
	}

	if (!attach || !last || last->at < attach->until || last->at <= others_until ||
	    last->until > time || last->result || last->op == OP_BROADCAST)
		return NULL;

	if (has_own_level(display, last->at, time) || has_unseen_range(last, display, time) ||
	    has_call(is_failed_dimming_write, display, last->at, time))
		return NULL;

	if (was_given_up(last, display, "ed level", time) || may_be_lost(last, display, time) ||
	    woke_unseen(last, display, time))
		return NULL;

	/* A level that has failed is not tried again while the display is believed to be in standby. */
	if (!sees_waking() && may_seem_in_standby(attach->at, time) &&
	    has_changed(display, TRACK_POWER, BY_OTHER, attach->at, time) &&
	    count_troubles(ANY_TROUBLE, display, last->at, time))
		return NULL;

	/* With polling off, nothing finds a display again to tell its range. */
	if (!is_polled() && is_offline(display, time) && may_guess_range(display, time))
		return NULL;

	return last;
}

bool pipeline_may_be_off(int display, u64 time)
{
	const struct call *attach = attachment_at(time);
	u64 off_until = 0, on_at = 0;

	for_each(call, calls) {
		if (call->op != OP_PIPELINE || call->display != display || call->at > time ||
		    (attach && call->until < attach->at))
			continue;
		if (!call->value)
			off_until = max(off_until, call->until);
		else if (!call->result && call->until <= time)
			on_at = call->at;
	}

	return off_until > on_at;
}

bool blanks_on_suspend(const struct call *sleep, int display)
{
	const struct look *look = look_before(display, sleep->at);

	return look && !strcmp(look->shown[SHOWN_BLANK_ON_SUSPEND], "1");
}

/* The backlight class shows a panel's call only as a change of state, so calls must alternate. */
static bool follows_enable(const struct call *disable)
{
	bool is_enabled = false;

	for_each(call, calls)
		if (call->op == OP_ATTACH && call < disable)
			is_enabled = false;
		else if (call->op == OP_PIPELINE && call->display == disable->display && call < disable)
			is_enabled = call->value && !call->result && call->until < disable->at;

	return is_enabled;
}

/* The port has gone during a suspend, for which the driver had darkened the display. */
static bool was_left_dark(const struct call *attach, int display)
{
	for_each(sleep, calls)
		if (sleep + 2 == attach && is_real_sleep(sleep) && sleep[1].op == OP_UNPLUG &&
		    blanks_on_suspend(sleep, display) && last_light(display, true, sleep->at) &&
		    !pipeline_may_be_off(display, sleep->at) &&
		    has_changed(display, light_track(), BY_REQUEST, sleep->at, sleep->until))
			return true;

	return false;
}

static bool is_user_darkness(const struct call *call)
{
	return is_light_write(call) && !call->value && call->op != OP_PIPELINE;
}

/* The display was dark when the driver first heard it, and no user has wanted that since. */
static bool was_found_dark(int display, u64 time)
{
	const struct call *attach = attachment_at(time);

	return attach && !follows_removal(attach) && !held_at(display, light_track(), attach->at) &&
	       !has_held(display, light_track(), 1, attach->at, time) &&
	       !has_call(is_user_darkness, display, attach->at, time) &&
	       !count_troubles(ANY_TROUBLE, display, attach->at, time);
}

static bool decides_light(const struct call *call, int display, bool lit)
{
	if (call->op == OP_ATTACH && lit && !call->result && was_left_dark(call, display))
		return true;
	if (call->op == OP_ATTACH)
		return lit && !call->result && held_at(display, light_track(), call->at) &&
		       !(follows_removal(call) &&
			 has_held(display, light_track(), 0, call->at, call->at + IN_FLIGHT_NS));
	if (!is_light_write(call) || call->display != display || call->value != lit || call->result)
		return false;

	/* Until the driver finds that the switch is missing, soft power is not the light to it. */
	if (record.scene->lacks_switch && call->op == OP_WRITE &&
	    !has_event(MACHINE_LOG, display, "no-switch-query", attachment_at(call->at) ?
		       attachment_at(call->at)->at : 0, call->at))
		return false;

	if (call->op != OP_PIPELINE)
		return !call->is_dropped;

	return lit ? was_found_dark(display, call->at) : !record.scene->uses_panel || follows_enable(call);
}

/*
 * A bridge gives and takes its own reason for darkness, and leaves a user's as it is. A panel's
 * driver writes bl_power, as a user does.
 */
static bool opposes(const struct call *call, const struct call *wish, bool lit)
{
	if (!is_light_write(call) || call->value == lit || call->until < wish->at)
		return false;

	if (call->op == OP_PIPELINE && !record.scene->uses_panel)
		return wish->op == OP_PIPELINE || call->at <= wish->until;

	return true;
}

/* A display that falls silent on standby is taken to have obeyed, and is not sent that again. */
static bool may_pass_for_obeyed(const struct call *wish, int display, u64 time)
{
	return !wish->value && wish->op != OP_ATTACH && !has_switch(record.scene) &&
	       count_troubles(ANY_TROUBLE, display, wish->at, time) &&
	       has_event(MACHINE_LOG, display, "offline", wish->at, time);
}

/* A display that is silent in standby is offline there, and such a one is sent "on" only three times. */
static bool may_miss_waking(const struct call *wish, int display, u64 time)
{
	return wish->value && !has_switch(record.scene) && has_style(STYLE_SILENT_STANDBY) &&
	       count_troubles(NO_MAINS | BAD_REQUEST | REFUSAL, display, wish->at, time) &&
	       has_event(MACHINE_LOG, display, "got no answer", wish->at, time);
}

const struct call *last_light(int display, bool lit, u64 time)
{
	const struct call *attach = attachment_at(time), *last = NULL;

	for_each(call, calls)
		if (attach && call >= attach && call->until <= time && decides_light(call, display, lit))
			last = call;
	if (!last)
		return NULL;

	for_each(call, calls)
		if (call->at <= time && concerns(call->display, display) && opposes(call, last, lit))
			return NULL;

	/* A reply without an echo hides a write to another control. Only a switch's "on" is read back. */
	for_each(write, writes)
		if (has_style(STYLE_VALUE_ONLY) && !(lit && has_switch(record.scene)) &&
		    write->is_garbled && write->value == lit &&
		    overlaps(last->at, later(last->until, IN_FLIGHT_NS), write->at, write->at))
			return NULL;

	if (has_changed(display, light_track(), BY_OTHER, last->at, time) ||
	    was_given_up(last, display, "cannot switch", time) || may_be_lost(last, display, time) ||
	    may_pass_for_obeyed(last, display, time) || may_miss_waking(last, display, time) ||
	    hides_missing_switch(display, last->at) || (has_switch(record.scene) && woke_unseen(last, display, time)))
		return NULL;

	return last;
}

/* A panel's driver switches the backlight as a user does, and a bridge does not. */
static bool may_light_for_user(const struct call *call)
{
	return (is_light_write(call) && (call->op != OP_PIPELINE || record.scene->uses_panel)) ||
	       is_real_sleep(call) || is_removal(call) || is_for(call, "factory_reset");
}

bool is_dark_by_buttons(int display, u64 time)
{
	const struct call *attach = attachment_at(time);

	/* Where polls are slow already, those that time out can delay the light's poll by minutes. */
	if (has_style(STYLE_VALUE_ONLY) && ignores_queries())
		return false;

	for_each(dark, holdings) {
		const u64 from = earlier(dark->at, catch_up_ns());

		if (dark->display == display && dark->track == light_track() && !dark->value &&
		    dark->cause == BY_OTHER && attach && from >= attach->at && is_polled() &&
		    can_ask(dark->track) && dark->until > dark->at + catch_up_ns() && dark->at < time &&
		    record.scene->displays == 1 &&
		    !has_held(display, dark->track, 0, from, dark->at - 1) &&
		    is_calm(display, has_switch(record.scene), from, time) &&
		    !has_changed(display, dark->track, BY_OTHER, dark->at + 1, time) &&
		    !has_call(is_light_write, display, from, dark->at + catch_up_ns()) &&
		    !pipeline_may_be_off(display, dark->at) &&
		    !has_call(may_light_for_user, display, from, time))
			return true;
	}

	return false;
}
