// SPDX-License-Identifier: GPL-2.0
/* What happened when. */

#include <string.h>

#include "facts.h"

#define SETTLING_NS		SECONDS(15)
#define SAMSUNG_SETTLING_NS	SECONDS(45)
#define NEC_SETTLING_NS		SECONDS(30)
#define LG_REPLY_MS		500
#define SAMSUNG_REPLY_MS	1000
#define CATCH_UP_PER_DISPLAY_NS	SECONDS(2)
/* Firmware that ignores some requests costs about this many timeouts before it is known. */
#define LEARNING_TIMEOUTS	40
/*
 * Only silence ends a reply that has no echo, which makes each poll long. Over a network, or with
 * a short interval, the level's polls then leave little time for the others.
 */
#define SLOW_SWEEP_NS		SECONDS(60)
/* After a slow reply the poller pauses for 2 s, and on a chain only each fourth poll is a sweep's. */
#define SLOW_POLLS_NS		SECONDS(30)

u64 earlier(u64 time, u64 by)
{
	return time - min(time, by);
}

u64 later(u64 time, u64 by)
{
	return time + min(NEVER - time, by);
}

bool overlaps(u64 at, u64 until, u64 from, u64 to)
{
	return at <= to && until >= from;
}

bool concerns(int its_display, int display)
{
	return its_display == display || its_display == ALL_DISPLAYS || display == ALL_DISPLAYS;
}

bool has_style(u64 styles)
{
	return record.scene->styles & styles;
}

bool is_read(const struct call *call)
{
	return call->op == OP_READ || call->op == OP_READ_LEVEL || call->op == OP_READ_LIGHT ||
	       call->op == OP_BROWSE;
}

bool is_user(const struct call *call)
{
	return call->op < OP_ATTACH;
}

bool is_real_sleep(const struct call *call)
{
	return call->op == OP_SLEEP && call->value != MACHINE_FREEZE && !call->result;
}

u64 awake_earlier(u64 time, u64 by)
{
	u64 from = earlier(time, by);

	for (const struct call *call = record.calls.all + record.calls.count; call-- > record.calls.all;)
		if (is_real_sleep(call) && overlaps(call->at, call->until, from, time))
			from = earlier(from, ASLEEP_NS);

	return from;
}

u64 awake_later(u64 time, u64 by)
{
	u64 to = later(time, by);

	for_each(call, calls)
		if (is_real_sleep(call) && overlaps(call->at, call->until, time, to))
			to = later(to, ASLEEP_NS);

	return to;
}

bool is_removal(const struct call *call)
{
	return call->op == OP_DETACH || call->op == OP_UNPLUG || call->op == OP_SHUT_DOWN;
}

bool is_quirks_write(const struct call *call)
{
	return call->op == OP_QUIRKS;
}

bool is_for(const struct call *call, const char *key)
{
	return call->control && !strcmp(call->control->key, key);
}

static bool is_wall_size(const struct control *control)
{
	return !strcmp(control->key, "wall_rows") || !strcmp(control->key, "wall_columns");
}

bool sets_wall_size(const struct call *call)
{
	return call->control && is_wall_size(call->control);
}

bool is_switching(const struct call *call)
{
	return !is_read(call) && (is_for(call, "source") || (call->track == TRACK_POWER && call->value));
}

bool has_call(bool (*fits)(const struct call *call), int display, u64 from, u64 to)
{
	for_each(call, calls)
		if (overlaps(call->at, call->until, from, to) && concerns(call->display, display) &&
		    fits(call))
			return true;

	return false;
}

static bool is_not_read(const struct call *call)
{
	return !is_read(call);
}

const struct call *previous_use(const struct call *call)
{
	const struct call *previous = NULL;

	for_each(other, calls)
		if (other < call && other->control == call->control && other->display == call->display)
			previous = other;

	if (!previous || !call->control || previous->result || previous->until >= call->at ||
	    has_call(is_not_read, call->display, previous->until + 1, call->at - 1))
		return NULL;

	return previous;
}

const struct call *attachment_at(u64 time)
{
	const struct call *attach = NULL;

	for_each(call, calls) {
		if (call->op == OP_ATTACH && call->at <= time && !call->result)
			attach = call;
		else if (is_removal(call) && call->at < time && call->until <= time)
			attach = NULL;
	}

	return attach;
}

bool follows_removal(const struct call *attach)
{
	return has_call(is_removal, ALL_DISPLAYS, earlier(attach->at, IN_FLIGHT_NS), attach->at);
}

#define for_each_holding(holding, display_, track_, from, to)				\
	for_each(holding, holdings)							\
		if (concerns(holding->display, display_) && holding->track == (track_) && \
		    overlaps(holding->at, holding->until, from, to))

int held_at(int display, enum track track, u64 time)
{
	int value = 0;

	for_each_holding(holding, display, track, time, time)
		value = holding->value;

	return value;
}

bool has_held(int display, enum track track, int value, u64 from, u64 to)
{
	for_each_holding(holding, display, track, from, to)
		if (holding->value == value)
			return true;

	return false;
}

bool has_changed(int display, enum track track, enum cause cause, u64 from, u64 to)
{
	for_each_holding(holding, display, track, from, to)
		if (holding->at && holding->at >= from && holding->cause == cause)
			return true;

	return false;
}

bool is_undone(const struct write *garbled, u64 by)
{
	for_each(change, changes)
		if (change->cell == garbled->cell && change->at > garbled->at && change->at <= by)
			return true;

	return false;
}

bool has_new_wall_size(int display, u64 from, u64 to)
{
	for (unsigned int i = 0; i < record.scene->num_controls; i++)
		if (is_wall_size(record.scene->controls[i]) &&
		    has_changed(display, TRACK_CONTROLS + i, BY_OTHER, from, to))
			return true;

	return false;
}

bool has_rival(const struct call *call)
{
	for_each(other, calls)
		if (other != call && !is_read(other) && !is_read(call) &&
		    concerns(other->display, call->display) &&
		    (other->track == call->track || call->op == OP_BROADCAST) &&
		    overlaps(other->at, other->until, call->at, call->until))
			return true;

	if (is_read(call))
		return false;

	/* One command carries a wall's rows and columns, and its read-back must show both. */
	return has_changed(call->display, call->track, BY_OTHER, call->at, call->until) ||
	       (sets_wall_size(call) && has_new_wall_size(call->display, call->at, call->until));
}

bool is_awake(int display, u64 from, u64 to)
{
	return !has_held(display, TRACK_POWER, 0, from, to);
}

static bool is_standby_write(const struct call *call)
{
	return call->track == TRACK_POWER && !is_read(call) && !call->value;
}

bool may_seem_in_standby(u64 from, u64 to)
{
	return !is_awake(ALL_DISPLAYS, from, to) || has_call(is_standby_write, ALL_DISPLAYS, from, to);
}

unsigned int count_troubles(unsigned int kinds, int display, u64 from, u64 to)
{
	unsigned int count = 0;

	for_each(trouble, troubles)
		count += (trouble->kind & kinds) && concerns(trouble->display, display) &&
			 overlaps(trouble->at, trouble->until, from, to);

	return count;
}

bool has_no_mains(int display, u64 from, u64 to)
{
	for_each(trouble, troubles)
		if (trouble->kind == NO_MAINS && trouble->display == display && trouble->at <= from &&
		    trouble->until >= to)
			return true;

	return false;
}

bool has_event(enum machine_event kind, int display, const char *text, u64 from, u64 to)
{
	for_each(event, events)
		if (event->kind == kind && event->at >= from && event->at <= to &&
		    concerns(event->display, display) && strstr(event->text, text))
			return true;

	return false;
}

const struct look *look_before(int display, u64 time)
{
	const struct look *found = NULL;

	for_each(look, looks)
		if (look->display == display && look->at <= time)
			found = look;

	return found;
}

/* The log has each change of a status. */
bool is_offline(int display, u64 time)
{
	const struct call *attach = attachment_at(time);
	bool offline = false;

	for_each(event, events)
		if (event->kind == MACHINE_LOG && event->display == display && attach &&
		    event->at >= attach->at && event->at <= time && strstr(event->text, "line"))
			offline = !strcmp(event->text, "offline");

	return offline;
}

u64 settling_ns(void)
{
	static const u64 own_ns[NUM_MODELS] = {
		[SAMSUNG_MDC] = SAMSUNG_SETTLING_NS, [NEC_MULTISYNC] = NEC_SETTLING_NS,
	};

	return own_ns[record.scene->model] ?: SETTLING_NS;
}

unsigned int reply_ms(void)
{
	static const unsigned int own_ms[NUM_MODELS] = {
		[LG_SIGNAGE] = LG_REPLY_MS, [LG_TV] = LG_REPLY_MS, [SAMSUNG_MDC] = SAMSUNG_REPLY_MS,
		[NEC_MULTISYNC] = NEC_REPLY_MS,
	};

	return record.scene->reply_ms ?: own_ms[record.scene->model] ?: USUAL_REPLY_MS;
}

/* A display that is not known to be offline may have obeyed this without an answer. */
static bool is_standby_for_all(const struct call *call)
{
	if (!is_broadcast(call) || !is_standby_write(call))
		return false;

	for (unsigned int display = 0; display < record.scene->displays; display++)
		if (!is_offline(display, call->at))
			return true;

	return false;
}

/* The driver sends "on" by itself too, as at a resume, and perhaps to a display that hears nothing. */
bool may_be_settling(u64 from, u64 to)
{
	const bool settles_after_off = record.scene->model == NEC_MULTISYNC ||
				       record.scene->model == SAMSUNG_MDC;
	const u64 since = awake_earlier(from, settling_ns());

	for_each(request, requests)
		if (request->is_power_on && request->at >= since && request->at <= to)
			return true;

	for_each(write, writes)
		if (write->at >= since && write->at <= to &&
		    (key_is(write->key, "source") ||
		     (key_is(write->key, "power") && (write->value || settles_after_off))))
			return true;

	if (settles_after_off && has_call(is_standby_for_all, ALL_DISPLAYS, since, to))
		return true;

	/* NEC answers a damaged ping as it does one that comes while it is switching. */
	if (record.scene->model == NEC_MULTISYNC && count_troubles(BAD_REQUEST, ALL_DISPLAYS, since, to))
		return true;

	return has_call(is_switching, ALL_DISPLAYS, since, to);
}

bool ignores_queries(void)
{
	return has_style(STYLE_NO_POWER_QUERY | STYLE_NO_POWER | STYLE_SILENT_C4 | STYLE_SHORT_C4 |
			 STYLE_SILENT_DIMMING | STYLE_VOLTAGE_DIMMING | STYLE_NO_PER_SOURCE |
			 STYLE_INPUT_CONTROLS | STYLE_NO_KEY_ECHO | STYLE_POWER_ONLY | STYLE_SILENT |
			 STYLE_SILENT_UNKNOWN);
}

bool hides_missing_switch(int display, u64 time)
{
	const struct call *attach = attachment_at(time);
	const u64 known_at = attach ? min(time, attach->at + catch_up_ns()) : 0;

	return record.scene->model == NEC_MULTISYNC && record.scene->lacks_switch && attach &&
	       (!is_awake(display, attach->at, known_at) || may_be_settling(attach->at, known_at) ||
		count_troubles(ANY_TROUBLE, display, attach->at, known_at));
}

bool may_come_too_soon(int display, u64 time)
{
	const struct call *attach = attachment_at(time);

	return has_style(STYLE_NEEDS_GAP) && attach &&
	       !has_event(MACHINE_LOG, display, "quirk gap-ms", attach->at, time);
}

bool is_broadcast(const struct call *call)
{
	return call->op == OP_BROADCAST;
}

bool has_queued_replies(u64 time)
{
	return has_style(STYLE_SLOW_REPLIES) && has_style(STYLE_ALL_ANSWER) && record.scene->displays > 1 &&
	       has_call(is_broadcast, ALL_DISPLAYS, earlier(time, catch_up_ns()), time);
}

bool believes_wrong_reply(int display, u64 from, u64 to)
{
	if (record.scene->model != NEC_MULTISYNC && record.scene->model != SAMSUNG_MDC)
		return false;

	for_each(trouble, troubles)
		if (trouble->is_well_formed && concerns(trouble->display, display) &&
		    overlaps(trouble->at, trouble->until, from, to))
			return true;

	return false;
}

bool is_polled(void)
{
	return record.scene->poll_ms && record.scene->poll_ms <= 2000 && !record.scene->write_only;
}

bool is_blind(void)
{
	return record.scene->model == PO_SERIES || record.scene->write_only;
}

bool can_ask(enum track track)
{
	return !is_blind() &&
	       !(track == TRACK_POWER && has_style(STYLE_NO_POWER | STYLE_NO_POWER_QUERY));
}

bool sees_waking(void)
{
	return is_polled() && can_ask(TRACK_POWER);
}

bool has_woken_unseen(int display, u64 time)
{
	return !sees_waking() && has_changed(display, TRACK_POWER, BY_OTHER, 0, time);
}

u64 catch_up_ns(void)
{
	const struct scene *scene = record.scene;
	const bool polls_slowly = has_style(STYLE_VALUE_ONLY) &&
				  (strstr(scene->tty, "pts") || (scene->poll_ms && scene->poll_ms < 2000));

	/* This starts from the longest wait for a display that settles, and as long again for retries. */
	return 2 * settling_ns() + polls_slowly * SLOW_SWEEP_NS +
	       has_style(STYLE_SLOW_REPLIES) * (scene->displays - 1) * SLOW_POLLS_NS +
	       (scene->displays - 1) * CATCH_UP_PER_DISPLAY_NS + LEARNING_TIMEOUTS * MS(scene->reply_ms);
}

/* After a resume, each display of a chain that ignores its level in standby costs seconds. */
static u64 end_of_resume(const struct call *sleep)
{
	const bool is_slow = record.scene->displays > 1 && has_style(STYLE_STANDBY) &&
			     !is_awake(ALL_DISPLAYS, sleep->until, sleep->until);

	return later(sleep->until, is_slow ? catch_up_ns() : 0);
}

/* Return: the end of the latest thing in the span that is in the driver's way, or 0. */
static u64 end_of_hindrance(int display, bool awake, u64 from, u64 to)
{
	u64 end = 0;

	for_each(trouble, troubles)
		if (concerns(trouble->display, display) && overlaps(trouble->at, trouble->until, from, to))
			end = max(end, trouble->until);

	for_each(call, calls) {
		const u64 until = is_real_sleep(call) ? end_of_resume(call) : call->until;

		if ((is_real_sleep(call) || is_removal(call) || is_switching(call) ||
		     (call->control && call->control->is_slow)) &&
		    overlaps(call->at, until, from, to))
			end = max(end, until);
	}

	for_each_holding(holding, display, TRACK_POWER, from, to)
		if (awake && !holding->value)
			end = max(end, holding->until);

	return end;
}

bool is_calm(int display, bool awake, u64 from, u64 to)
{
	return !end_of_hindrance(display, awake, from, to);
}

bool has_caught_up(int display, bool awake, u64 since, u64 by)
{
	for (u64 from = since; later(from, catch_up_ns()) <= by;) {
		const u64 end = end_of_hindrance(display, awake, from, from + catch_up_ns());

		if (!end && attachment_at(from))
			return true;
		from = later(end ?: from + SECONDS(1), 1);
	}

	return false;
}
