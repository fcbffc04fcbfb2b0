// SPDX-License-Identifier: GPL-2.0
/*
 * What replies and timeouts show about a board: its status, and whether it needs a resync.
 *
 * No protocol numbers its requests, so a late reply could be taken for that of
 * the next request. But a board answers in order. After a timeout it is therefore
 * sent only pings, and once one is answered, no older reply can follow.
 *
 * The answer could also be to an earlier ping that timed out. So those are
 * counted, and a resync takes one answer more than that count.
 */

#include "private.h"

/* The timeouts in a row that make a board offline, if it was expected to answer and if not. */
#define MAX_TIMEOUTS		4
#define MAX_UNEXPECTED_TIMEOUTS	2
/* A ping's reply counts as lost, not late, after this many more pings. */
#define MAX_LATE_PINGS		6

/* How long a board may hear nothing after a new source, and after "on". */
#define SOURCE_SETTLE_MS	8000
#define POWER_SETTLE_MS		15000

enum lcdboard_status lcdboard_status(const struct lcdboard *board)
{
	return READ_ONCE(board->core->status);
}

const char *lcdboard_status_name(const struct lcdboard *board)
{
	static const char *const names[] = {
		[LCDBOARD_UNKNOWN] = "unknown",
		[LCDBOARD_ONLINE] = "online",
		[LCDBOARD_OFFLINE] = "offline",
	};

	return names[lcdboard_status(board)];
}

/*
 * What answers next may be another board, or the same with other firmware. The backlight's
 * top step stays: once the board has been dimmed, nothing would show it again.
 */
void lcdboard_forget_firmware(struct lcdboard *board)
{
	struct lcdboard_core *core = board->core;

	lcdboard_cache_expire(board);
	lcdboard_cache_verify_again(board);
	bitmap_zero(core->features_known, LCDBOARD_NUM_FEATURES);
	WRITE_ONCE(core->probe_works, false);
	core->overlap_proven = false;
	atomic_set(&core->probe_failures, 0);
	for (enum lcdboard_quirk quirk = 0; quirk < LCDBOARD_NUM_QUIRKS; quirk++)
		if (quirk != LCDBOARD_BACKLIGHT_MAX && quirk != LCDBOARD_ANSWERS_SETS)
			lcdboard_learn(board, quirk, 0);
}

void lcdboard_set_status(struct lcdboard *board, enum lcdboard_status status)
{
	if (board->core->status == status)
		return;

	if (status == LCDBOARD_OFFLINE)
		lcdboard_forget_firmware(board);

	WRITE_ONCE(board->core->status, status);
	dev_info(&board->dev, "%s\n", lcdboard_status_name(board));
	lcdboard_notify(board, LCDBOARD_EVENT_STATUS, NULL);
}

/* The board need not answer, and never has. It may be working all the same. */
bool lcdboard_is_unheard(const struct lcdboard *board)
{
	return (board->model->protocol->may_be_silent || lcdboard_quirk(board, LCDBOARD_WRITE_ONLY)) &&
	       lcdboard_status(board) == LCDBOARD_UNKNOWN;
}

/* A board that was never heard counts too, except on a chain, where waiting delays the others. */
bool lcdboard_is_expected(const struct lcdboard *board)
{
	if (board->core->status != LCDBOARD_UNKNOWN)
		return board->core->status == LCDBOARD_ONLINE;

	return !lcdboard_is_unheard(board) && board->port->num_boards == 1;
}

/* For this long the board may be busy with a new source or with "on", and hear nothing. */
unsigned int lcdboard_settling_ms(const struct lcdboard *board)
{
	/* Without the turn this may be torn or old, which costs one timeout at most. */
	return clamp_t(s64, ktime_ms_delta(data_race(board->core->settled_at), ktime_get()), 0,
		       POWER_SETTLE_MS);
}

/* No ping can show when a board that never answers has settled, so its writes wait for it. */
int lcdboard_wait_if_unheard(struct lcdboard *board)
{
	while (lcdboard_is_unheard(board) && lcdboard_settling_ms(board)) {
		const long closed = wait_event_interruptible_timeout(board->port->reply_wait,
								     READ_ONCE(board->port->closed), HZ / 4);

		if (closed)
			return closed < 0 ? closed : -ENODEV;
	}

	return 0;
}

/* A write has gone out. An "on" that got no reply counts only if the board was in standby. */
void lcdboard_start_settling(struct lcdboard *board, const struct lcdboard_request *request,
			     bool unanswered)
{
	const struct lcdboard_control *control = request->control;
	struct lcdboard_value before;
	unsigned int ms = 0;

	if (control->role == LCDBOARD_ROLE_SOURCE && !unanswered) {
		ms = SOURCE_SETTLE_MS;
	} else if (control->role == LCDBOARD_ROLE_POWER && request->value) {
		lcdboard_cache_lookup(board, control, LCDBOARD_ANY_AGE, &before);
		ms = !unanswered || !before.number || board->core->sent_off ? POWER_SETTLE_MS : 0;
	}
	if (control->role == LCDBOARD_ROLE_POWER)
		board->core->sent_off = !request->value;
	if (ms)
		board->core->settled_at = max(board->core->settled_at, ktime_add_ms(ktime_get(), ms));
}

unsigned int lcdboard_num_pings(const struct lcdboard *board)
{
	return board->model->protocol->acknowledge ? 3 : 1;
}

/*
 * The control that the next ping asks for. Soft power comes first, since a board in standby
 * may answer nothing else. Each timeout moves on, in case the firmware lacks that command.
 */
const struct lcdboard_control *lcdboard_ping_control(const struct lcdboard *board)
{
	const struct lcdboard_control *const controls[] = {
		board->roles[LCDBOARD_ROLE_POWER],
		board->model->protocol->acknowledge,
		board->roles[LCDBOARD_ROLE_LEVEL],
	};

	return controls[READ_ONCE(board->core->ping)];
}

/* A request about soft power gets the same reply as the usual ping. */
bool lcdboard_is_like_ping(const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_PING ||
	       (request->control->role == LCDBOARD_ROLE_POWER && request->op != LCDBOARD_PROBE);
}

/* The reply to @request may still come. */
void lcdboard_need_resync(struct lcdboard *board, const struct lcdboard_request *request)
{
	struct lcdboard_core *core = board->core;

	if (lcdboard_is_like_ping(request) && request->reply_len) {
		core->late_pings = min(core->late_pings + 1, MAX_LATE_PINGS);
		core->resync = core->resync ?: 1;
	} else {
		core->resync = core->late_pings + 1;
	}
}

void lcdboard_count_timeout(struct lcdboard *board, const struct lcdboard_request *request,
			    ktime_t sent_at)
{
	const unsigned int limit = lcdboard_is_expected(board) ? MAX_TIMEOUTS : MAX_UNEXPECTED_TIMEOUTS;
	struct lcdboard_core *core = board->core;

	if (request->op == LCDBOARD_PING && !lcdboard_standby_confirmed(board))
		WRITE_ONCE(core->ping, (core->ping + 1) % lcdboard_num_pings(board));

	core->timed_out_at = sent_at;
	if (request->control->role == LCDBOARD_ROLE_LEVEL && request->op != LCDBOARD_PROBE)
		core->level_missed_at = sent_at;
	if (!lcdboard_is_unheard(board) && !ktime_before(sent_at, core->settled_at) &&
	    ++core->timeouts >= limit)
		lcdboard_set_status(board, LCDBOARD_OFFLINE);
}

/* Whether the timeout that @sent_at records, if any, was within the last @ms. */
bool lcdboard_is_recent(const ktime_t *sent_at, unsigned int ms)
{
	/* Without the turn this may be torn or old, which costs one query or delays a quirk. */
	const ktime_t time = data_race(*sent_at);

	return time && ktime_ms_delta(ktime_get(), time) < ms;
}

/* One reply without an echo could be the end of a late one, so a second ping must agree. */
static void learn_echo(struct lcdboard *board, const struct lcdboard_reply *reply)
{
	struct lcdboard_core *core = board->core;

	if (!reply->lacks_echo || core->lacked_echo)
		lcdboard_learn(board, LCDBOARD_NO_ECHO, reply->lacks_echo);
	else
		core->resync = core->resync ?: 1;
	core->lacked_echo = reply->lacks_echo;
}

void lcdboard_count_reply(struct lcdboard *board, const struct lcdboard_request *request,
			  const struct lcdboard_reply *reply)
{
	struct lcdboard_core *core = board->core;

	core->timeouts = 0;
	if (!lcdboard_is_like_ping(request)) {
		core->late_pings = 0;
		if (!reply->refused)
			core->settled_at = 0;
	} else if (request->op == LCDBOARD_GET) {
		WRITE_ONCE(core->ping, 0);
	}
	if (core->resync)
		core->resync--;
	learn_echo(board, reply);
	lcdboard_set_status(board, LCDBOARD_ONLINE);
}
