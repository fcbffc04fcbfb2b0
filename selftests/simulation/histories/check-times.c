// SPDX-License-Identifier: GPL-2.0
/* The promises about time. The figures are those of the manual's page on the controls. */

#include <errno.h>
#include <string.h>

#include "verdict.h"

#define USUAL_NS		SECONDS(2)
#define OFFLINE_NS		MS(500)
#define SLOW_ACTION_NS		SECONDS(10)
#define SWITCHING_NS		SECONDS(2 * 7)
#define BROADCAST_NS		SECONDS(1)
#define ENTRY_NS		MS(1)
#define AFTER_SIGNAL_NS		SECONDS(10)
#define PTY_DELAY_MS		400
#define LONGEST_REPLY_MS	3000
#define WRITE_ONLY_GAP_MS	100
#define NEC_GAP_MS		600
/* Each timeout may end up to two ticks late, and a call may have several. */
#define TIMER_SLACK_NS		MS(200)
/* A reader's turn may send a window of four queries, after four probes that test for that. */
#define REQUESTS_IN_A_TURN	8
#define POLLING_PERCENT		10

static u64 reply_ns(void)
{
	const unsigned int delay_ms = strstr(record.scene->tty, "pts") ? PTY_DELAY_MS : 0;

	return MS(min(reply_ms() + delay_ms, LONGEST_REPLY_MS));
}

static unsigned int given_gap_ms(void)
{
	const struct scene *scene = record.scene;

	if (scene->gap_ms || !scene->write_only)
		return scene->gap_ms;

	return scene->model == NEC_MULTISYNC ? NEC_GAP_MS : WRITE_ONLY_GAP_MS;
}

static unsigned int count_requests(const struct call *call)
{
	unsigned int count = 0;

	for_each(request, requests)
		count += request->at >= call->at && request->at <= call->until;

	return count;
}

static u64 allowed_ns(const struct call *call, u64 usual_ns)
{
	const struct scene *scene = record.scene;
	const bool has_learnt_gap = has_event(MACHINE_LOG, ALL_DISPLAYS, "quirk gap-ms", 0, call->until);
	const unsigned int gap_ms = has_learnt_gap ? NEC_GAP_MS : given_gap_ms();
	u64 ns = usual_ns + TIMER_SLACK_NS + call->stalled_ns;

	/* Each millisecond by which a reply may be later adds four to a call's time. */
	ns += 4 * (reply_ns() - MS(USUAL_REPLY_MS));
	/* "On" is sent even when that time is up. */
	if (call->track == TRACK_POWER && is_switching(call))
		ns += SWITCHING_NS / 2;
	else if (is_light_write(call) && call->value)
		ns += reply_ns();
	/* Before standby or darkness, NEC's settings are stored. */
	else if (scene->model == NEC_MULTISYNC &&
		 ((call->track == TRACK_POWER && !is_read(call)) || is_light_write(call)))
		ns += SECONDS(1) + reply_ns();
	/* Only silence ends a reply that has no echo, and stray bytes put that off. */
	if (has_style(STYLE_VALUE_ONLY) && count_troubles(BAD_REPLY, ALL_DISPLAYS, call->at, call->until))
		ns += reply_ns();

	if (strstr(scene->tty, "pts"))
		ns += MS(PTY_DELAY_MS);
	/* Each ping of a resync gets a slow reply too. */
	if (has_style(STYLE_SLOW_REPLIES))
		ns += count_requests(call) * MS(NEC_GAP_MS);
	if (gap_ms)
		ns += count_requests(call) * MS(gap_ms) * 5 / 4;
	/* A read that fails to send a pending level then asks about standby, with a limit of its own. */
	if (reads_level(call) && has_call(is_level_write, call->display, 0, call->until) &&
	    has_event(MACHINE_TIMEOUT, ALL_DISPLAYS, "", call->at, call->until))
		ns *= 2;
	if (call->control && call->control->is_slow)
		ns += SLOW_ACTION_NS;
	if (call->op == OP_BROADCAST)
		ns += BROADCAST_NS;
	if (is_switching(call))
		ns += SWITCHING_NS;
	if (may_be_settling(call->at, call->until))
		ns += settling_ns() + reply_ns();

	return ns;
}

/* The time for which a call's own requests have had the port. */
static u64 own_ns(const struct call *call)
{
	u64 ns = 0;

	for_each(request, requests)
		if (request->call == call)
			ns += min(request->until, call->until) - request->at;

	return ns;
}

/* A write to the class device, or the like, returns at once. */
static bool waits_for_display(const struct call *call)
{
	return call->op != OP_LEVEL && call->op != OP_BL_POWER && call->op != OP_UNBLANK &&
	       call->op != OP_PIPELINE && call->op != OP_CONNECTOR && call->op != OP_BAD_VALUE;
}

static bool is_alone(const struct call *call)
{
	for_each(other, calls)
		if (other != call && waits_for_display(other) &&
		    overlaps(other->at, other->until, earlier(call->at, IN_FLIGHT_NS), call->until))
			return false;

	return true;
}

static bool is_line_sound(const struct call *call)
{
	const u64 from = earlier(call->at, catch_up_ns());

	if (ignores_queries() && has_event(MACHINE_TIMEOUT, ALL_DISPLAYS, "", call->at, call->until))
		return false;

	return !has_step_above_top(call->display, from, call->until) &&
	       is_calm(ALL_DISPLAYS, true, from, call->at - 1) && is_awake(ALL_DISPLAYS, from, call->until) &&
	       !count_troubles(ANY_TROUBLE, ALL_DISPLAYS, call->at, call->until);
}

/* A curve is a read or a write for each point, and other files may take several reads too. */
static bool is_one_request(const struct call *call)
{
	return call->op != OP_BROWSE && call->op != OP_QUIRKS && !is_for(call, "gamma_red");
}

static void check_time(const struct call *call, u64 took_ns, u64 limit_ns)
{
	expect(took_ns <= limit_ns, call->until, "%s takes %llu ms, and may take %llu",
	       *call->file ? call->file : "the removal", took_ns / NS_PER_MS, limit_ns / NS_PER_MS);
}

static bool is_sleep(const struct call *call)
{
	return call->op == OP_SLEEP;
}

static bool is_pausing(const struct call *call)
{
	return call->op == OP_PAUSE_POLLING;
}

static bool is_written_at(u64 time)
{
	for_each(write, writes)
		if (write->at == time)
			return true;

	return false;
}

static bool has_buttons(u64 from, u64 to)
{
	for_each(change, changes)
		if (change->at >= from && change->at <= to && !is_written_at(change->at))
			return true;

	return false;
}

/* The control was written so lately that this read needs no request. */
static bool is_cached(const struct call *read)
{
	const struct call *previous = read->op == OP_READ ? previous_use(read) : NULL;

	return previous && previous->op == OP_WRITE && read->track >= TRACK_CONTROLS && !is_blind() &&
	       !*read->control->source && !is_switching(previous) && !record.scene->styles &&
	       read->until < previous->at + MS(record.scene->poll_ms) &&
	       !has_call(is_pausing, ALL_DISPLAYS, previous->at, read->until) &&
	       !has_call(is_quirks_write, read->display, previous->at, read->until) &&
	       is_calm(read->display, true, earlier(previous->at, catch_up_ns()), read->until) &&
	       is_alone(previous) && !has_buttons(earlier(previous->at, catch_up_ns()), read->until);
}

/*
 * A call returns in its documented time. That leaves out the wait for other users of the port,
 * so its whole time counts only if it is alone on a sound line.
 */
void call_ends_in_time(void)
{
	for_each(call, calls) {
		const u64 took_ns = call->until - call->at;

		if (is_cached(call))
			check_time(call, own_ns(call), 0);
		if (!is_user(call) || call->is_restarted || has_call(is_sleep, ALL_DISPLAYS, call->at, call->until))
			continue;

		if (!waits_for_display(call)) {
			check_time(call, took_ns, TIMER_SLACK_NS + call->stalled_ns + MS(record.scene->machine.stall_ms));
		} else if (is_one_request(call)) {
			const bool is_quick = is_offline(call->display, call->at) && call->op != OP_RAW_QUERY &&
					      !has_event(MACHINE_LOG, call->display, "online", call->at, call->until);

			check_time(call, own_ns(call), allowed_ns(call, is_quick ? OFFLINE_NS : USUAL_NS));
			if (is_alone(call) && is_line_sound(call))
				check_time(call, took_ns, allowed_ns(call, USUAL_NS));
		}
	}
}

/* A signal that comes before the task has entered the kernel is handled there and then. */
static bool is_signalled_in_kernel(const struct call *call)
{
	return call->signalled_at != NEVER && (call->is_killed || call->signalled_at > call->at + ENTRY_NS);
}

/* A call returns within 10 s of a signal, and so the freezer never has to give up. */
void signal_ends_call(void)
{
	for_each(call, calls) {
		if (call->op == OP_SLEEP)
			expect(!call->result, call->until, "a task does not freeze");
		else if (is_signalled_in_kernel(call) && !has_call(is_sleep, ALL_DISPLAYS, call->at, call->until))
			expect(call->until - call->signalled_at <= AFTER_SIGNAL_NS + TIMER_SLACK_NS + call->stalled_ns,
			       call->until, "%s returns %llu ms after a signal", call->file,
			       (call->until - call->signalled_at) / NS_PER_MS);
	}
}

/* The write of a plain setting takes no lock but the port. */
static bool needs_only_port(const struct call *call)
{
	return call->op == OP_LEVEL ||
	       (call->op == OP_WRITE && call->track >= TRACK_CONTROLS && !*call->control->source &&
		!is_dimming_write(call) && !is_for(call, "source") && !strstr(call->file, "pip/"));
}

/*
 * However many read, a write or a level waits for only one of their turns at a time. A read of the
 * level does not count, since it sends a pending one.
 */
void readers_starve_no_write(void)
{
	for_each(call, calls) {
		unsigned int reads = 0;

		if (!needs_only_port(call) || call->result || is_blind() ||
		    !is_calm(ALL_DISPLAYS, true, earlier(call->at, catch_up_ns()),
			     call->until + IN_FLIGHT_NS))
			continue;

		for_each(request, requests) {
			if (request->at < call->at)
				continue;
			if (request->call && is_read(request->call) && !request->call->is_restarted &&
			    !reads_level(request->call))
				reads++;
			else if (request->sender != SENT_BY_POLLER || request->at > call->at + catch_up_ns())
				break;
		}
		if (reads)
			expect(reads <= REQUESTS_IN_A_TURN, call->until,
			       "%s waits for %u requests of readers", call->file, reads);
	}
}

static bool is_any(const struct call *call)
{
	return true;
}

/* After a level that it had to scale by a guess, the driver asks for the range a few more times. */
static bool asks_for_range(const struct look *look, u64 from)
{
	if (!may_guess_range(ALL_DISPLAYS, look->at))
		return false;

	for_each(request, requests)
		if (request->sender == SENT_BY_BACKLIGHT && request->at >= from && request->at <= look->at)
			return true;

	return false;
}

/* The quirk gap-ms puts a pause before each request. */
static void check_gaps(void)
{
	const unsigned int gap_ms = given_gap_ms();

	for_each(request, requests)
		if (gap_ms && request > record.requests.all && !request->is_terminator &&
		    !request[-1].is_terminator && !(request[-1].call && request[-1].call->is_killed))
			expect(request->at - request[-1].at >= MS(gap_ms) - NS_PER_US, request->at,
			       "a request follows the last after %llu us", (request->at - request[-1].at) / NS_PER_US);
}

/*
 * Polling takes under 10% of the line, unless the display says everything twice. With polling
 * off, an idle driver sends nothing.
 */
void polling_is_light(void)
{
	check_gaps();

	for_each(look, looks) {
		const struct look *before = look_before(0, look->at - 1);
		u64 from, busy_ns;

		if (look->display || !before || look->at - before->at < catch_up_ns() ||
		    has_style(STYLE_DOUBLED) || asks_for_range(look, before->at))
			continue;

		from = earlier(before->at, catch_up_ns());
		if (has_call(is_any, ALL_DISPLAYS, from, look->at) || !is_calm(ALL_DISPLAYS, true, from, look->at))
			continue;
		/* A poll that finds a change at the buttons has the driver read all that depends on it. */
		if (record.scene->poll_ms && has_buttons(from, look->at))
			continue;

		busy_ns = look->busy_ns - before->busy_ns;
		expect(busy_ns * 100 <= (look->at - before->at) * (record.scene->poll_ms ? POLLING_PERCENT : 0),
		       look->at, "the idle line has been busy for %llu of %llu ms", busy_ns / NS_PER_MS,
		       (look->at - before->at) / NS_PER_MS);
	}
}
