// SPDX-License-Identifier: GPL-2.0
/*
 * The driver's known faults, each by the invariant that it breaks and by its cause. A history
 * that ends in one of these is an expected failure. Whoever mends a fault deletes its entry.
 * Each test is as narrow as its cause, so that no other fault can hide behind it.
 */

#include <errno.h>
#include <string.h>

#include "verdict.h"

/* A call that renews its limit does so only a few times. */
#define MAX_RENEWED_NS	SECONDS(45)
/* For this long after a step has timed out, the driver does not learn from silence. */
#define DISTRUST_NS	SECONDS(6)
/* The time that all the displays of a port share, less that of one exchange. */
#define PORT_LIMIT_NS	MS(1500)

#define ABOUT_THE_LEVEL	(BIT(ENDS_AT_LAST_LEVEL) | BIT(FULL_LEVEL_IS_TOP_STEP) | \
			 BIT(PENDING_IS_SENT_FIRST) | BIT(READ_VALUE_WAS_HELD) | \
			 BIT(DONE_WRITE_WAS_HELD) | BIT(FILES_FOLLOW_THE_DISPLAY))

static bool is_per_source(const struct call *call)
{
	return (call->control && *call->control->source) || strstr(call->file, "/source_") ||
	       strstr(call->file, "/limits/");
}

static bool has_learnt(const struct breach *breach, const char *quirk)
{
	return has_event(MACHINE_LOG, breach->display, quirk, 0, breach->at);
}

static bool has_struck(unsigned int kinds, const char *key, const struct breach *breach)
{
	for_each(trouble, troubles)
		if ((trouble->kind & kinds) && trouble->at <= breach->at && trouble->key &&
		    strstr(trouble->key->name, key))
			return true;

	return false;
}

static bool has_later_write(const struct write *first, u64 by)
{
	for_each(write, writes)
		if (write > first && write->cell == first->cell && write->at <= by)
			return true;

	return false;
}

static bool repairs_without_proof(const struct breach *breach)
{
	const struct write *write = breach->write;

	/* Two such calls can undo each other's writes until one gives up. */
	if (!write)
		return breach->call && is_per_source(breach->call) && breach->call->result == -EREMOTEIO;

	/* A repair that was due has put back an older value. */
	if (breach->call)
		return has_later_write(write, breach->call->until);

	return (write->key->flags & KEY_BY_SOURCE) &&
	       has_call(is_per_source, write->display, earlier(write->at, IN_FLIGHT_NS), write->at);
}

static bool is_sleep(const struct call *call)
{
	return call->op == OP_SLEEP;
}

static bool signal_cancels_repair(const struct breach *breach)
{
	const struct call *read = breach->call;

	return read->signalled_at != NEVER || read->is_restarted ||
	       has_call(is_sleep, ALL_DISPLAYS, read->at, read->until);
}

static bool believes_first_dimming_reply(const struct breach *breach)
{
	return (!breach->write || key_is(breach->write->key, "backlight")) &&
	       has_struck(BAD_REPLY, "dimming_", breach);
}

static bool takes_silence_for_absence(const struct breach *breach)
{
	const bool tells_dimming = !has_style(STYLE_SILENT_DIMMING | STYLE_VOLTAGE_DIMMING);
	const bool is_wrong = (tells_dimming && has_learnt(breach, "no-dimming-query")) ||
			      (tells_dimming && has_learnt(breach, "no-frequency-query")) ||
			      (can_ask(TRACK_POWER) && has_learnt(breach, "no-power-query")) ||
			      (has_switch(record.scene) && has_learnt(breach, "no-switch-query")) ||
			      (!has_style(STYLE_NO_PER_SOURCE) && has_learnt(breach, "no-per-source"));

	return is_wrong && count_troubles(ANY_TROUBLE, breach->display, 0, breach->at);
}

/* Until it is told a range, the driver assumes the widest or that of voltage dimming. */
static bool is_step_in_other_range(int level, const struct breach *breach)
{
	const int step = held_at(breach->display, TRACK_STEP, breach->at);

	if (step == level || step == step_of(level, analog_top_step()))
		return true;

	for_each(top, holdings)
		if (top->track == TRACK_TOP_STEP && top->at <= breach->at && step == step_of(level, top->value))
			return true;

	return false;
}

static bool keeps_step_of_missed_range(const struct breach *breach)
{
	const struct call *wish = last_level(breach->display, breach->at);

	return has_dimming(record.scene) && wish &&
	       (count_troubles(ANY_TROUBLE & ~REFUSAL, breach->display, 0, breach->at) ||
		!is_awake(breach->display, 0, breach->at)) &&
	       is_step_in_other_range(wish->value, breach);
}

static bool keeps_analog_guess(const struct breach *breach)
{
	return has_style(STYLE_SILENT_DIMMING) && has_learnt(breach, "backlight-max") &&
	       count_troubles(ANY_TROUBLE, breach->display, 0, breach->at);
}

static bool waits_for_search(const struct breach *breach)
{
	const u64 from = breach->call ? earlier(breach->call->at, DISTRUST_NS) :
					earlier(breach->at, catch_up_ns());

	return is_range_guessed() && has_step_above_top(breach->display, from, breach->at);
}

static bool has_used_port_limit(const struct call *call)
{
	const u64 asleep_ns = call->op == OP_SLEEP ? ASLEEP_NS : 0;

	return call->until - call->at - asleep_ns >= PORT_LIMIT_NS ||
	       has_event(MACHINE_TIMEOUT, ALL_DISPLAYS, "", call->at, call->until);
}

static bool chain_uses_up_limit(const struct breach *breach)
{
	return record.scene->displays > 1 && has_used_port_limit(breach->call);
}

static bool learning_uses_up_limit(const struct breach *breach)
{
	return ignores_queries() && has_used_port_limit(breach->call);
}

static bool ignores_signal_after_switching(const struct breach *breach)
{
	return may_be_settling(breach->call->at, breach->at);
}

static bool renews_limit(const struct breach *breach)
{
	const struct call *call = breach->call;

	return call->until - call->at < MAX_RENEWED_NS + 8 * MS(4 * record.scene->reply_ms) &&
	       (call->op == OP_BROADCAST || is_per_source(call) || ignores_queries());
}

static bool is_panel_call(const struct call *call)
{
	return call->op == OP_PIPELINE && record.scene->uses_panel;
}

static bool takes_panel_call_for_level(const struct breach *breach)
{
	return breach->write && key_is(breach->write->key, "backlight") &&
	       has_call(is_panel_call, breach->display, 0, breach->at);
}

static bool forgets_unheard_light(const struct breach *breach)
{
	const struct call *wish = last_light(breach->display, false, breach->at) ?:
				  last_light(breach->display, true, breach->at);

	if (has_style(STYLE_SLOW_SOURCE | STYLE_WARM_UP) && may_be_settling(wish->at, wish->until))
		return is_blind();

	return is_blind() && (wish->op == OP_LIGHT || wish->op == OP_WRITE) &&
	       count_troubles(NO_MAINS, breach->display, wish->at, wish->until);
}

static bool allows_no_time_after_silent_switch(const struct breach *breach)
{
	const struct call *call = breach->call;

	return call->result == -ETIMEDOUT && has_style(STYLE_SLOW_SOURCE | STYLE_WARM_UP) &&
	       may_be_settling(call->at, call->until) &&
	       (record.scene->displays > 1 || has_style(STYLE_SILENT_STANDBY));
}

const struct known_fault known_faults[] = {
	{ ONLY_ASKED_WRITES, "a per-source form undoes a change that it has not caused",
	  repairs_without_proof, BIT(NO_FAILURE_WITHOUT_CAUSE) | BIT(READ_CHANGES_NOTHING) },
	{ READ_CHANGES_NOTHING, "a signal cancels the repair of a damaged query",
	  signal_cancels_repair },
	{ ONLY_ASKED_WRITES, "one wrong reply about dimming rewrites the level",
	  believes_first_dimming_reply, ABOUT_THE_LEVEL },
	{ FULL_LEVEL_IS_TOP_STEP, "lost replies pass for a query that the firmware lacks",
	  takes_silence_for_absence,
	  ABOUT_THE_LEVEL | BIT(NO_FAILURE_WITHOUT_CAUSE) | BIT(CHANGE_WAKES_POLL) },
	{ FULL_LEVEL_IS_TOP_STEP, "a guess of voltage dimming is never tried again",
	  keeps_analog_guess },
	{ CALL_ENDS_IN_TIME, "the search for the top step holds up other calls",
	  waits_for_search,
	  BIT(PENDING_IS_SENT_FIRST) | BIT(FILES_FOLLOW_THE_DISPLAY) | BIT(NO_FAILURE_WITHOUT_CAUSE) },
	{ PENDING_IS_SENT_FIRST, "some displays of a chain use up the time of all",
	  chain_uses_up_limit },
	{ SIGNAL_ENDS_CALL, "a call that has sent \"on\" or a source ignores signals",
	  ignores_signal_after_switching },
	{ ENDS_AT_LAST_LEVEL, "a level that was scaled without the range is not sent again",
	  keeps_step_of_missed_range, BIT(FULL_LEVEL_IS_TOP_STEP), .is_rare = true },
	{ PENDING_IS_SENT_FIRST, "queries that the firmware ignores use up the time",
	  learning_uses_up_limit, .is_rare = true },
	{ CALL_ENDS_IN_TIME, "a call of several parts renews its time limit",
	  renews_limit },
	{ ONLY_ASKED_WRITES, "a panel's repeated call passes for a write of the level",
	  takes_panel_call_for_level, .is_rare = true },
	{ LIT_UNLESS_WANTED_DARK, "a light that an unheard board may have missed is not sent again",
	  forgets_unheard_light, .is_rare = true },
	{ NO_FAILURE_WITHOUT_CAUSE, "a switch that gets no reply gets no time to settle",
	  allows_no_time_after_silent_switch, .is_rare = true },
	{ }
};
