// SPDX-License-Identifier: GPL-2.0
/* Telling a board's link what has happened, and answering questions about that link. */

#include "private.h"

/* For this long after a timeout, the line counts as noisy. */
#define NOISY_MS	10000

enum lcdboard_status lcdboard_status(const struct lcdboard *board)
{
	return READ_ONCE(board->core->link.status);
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

/* Whether the board need not answer, and never has. It may be working all the same. */
bool lcdboard_is_unheard(const struct lcdboard *board)
{
	return (board->model->protocol->may_be_silent || lcdboard_quirk(board, LCDBOARD_WRITE_ONLY)) &&
	       lcdboard_status(board) == LCDBOARD_UNKNOWN;
}

/*
 * Whether standby was sent to the board while it was online, and it has answered nothing since.
 * Some boards are silent in standby, so its being offline is then no fault.
 */
bool lcdboard_is_silent_in_standby(const struct lcdboard *board)
{
	return READ_ONCE(board->core->was_sent_standby);
}

struct lcdboard_statistics lcdboard_statistics(const struct lcdboard *board)
{
	guard(spinlock)(&board->port->lock);

	return (struct lcdboard_statistics){
		.requests = atomic_read(&board->core->requests),
		.timeouts = atomic_read(&board->core->timeouts),
		.stray_bytes = board->port->counters[LCDBOARD_COUNT_BYTES_STRAY],
	};
}

/*
 * Whether the board is worth long waits and many tries. On a chain those delay the other
 * displays. So there a display must have answered before, and the host must not be leaving.
 */
bool lcdboard_is_expected(const struct lcdboard *board)
{
	if (board->port->num_boards > 1)
		return lcdboard_status(board) == LCDBOARD_ONLINE && !READ_ONCE(board->port->is_leaving);

	return lcdboard_status(board) != LCDBOARD_OFFLINE && !lcdboard_is_unheard(board);
}

bool lcdboard_is_noisy(const struct lcdboard *board)
{
	/* Without the turn this time may be torn or old, which costs one query at most. */
	const ktime_t timed_out_at = data_race(board->core->link.timed_out_at);

	return timed_out_at && ktime_ms_delta(ktime_get(), timed_out_at) < NOISY_MS;
}

/* Return: the longest time for which the board may be settling. */
unsigned int lcdboard_max_settling_ms(const struct lcdboard *board)
{
	return board->model->start_ms + LCDBOARD_POWER_SETTLE_MS;
}

/* Return: for how long the board may still be busy with a new source or with "on". */
unsigned int lcdboard_settling_ms(const struct lcdboard *board)
{
	/* Without the turn this time may be torn or old, which costs one timeout at most. */
	const ktime_t settled_at = data_race(board->core->link.settled_at);

	return clamp_t(s64, ktime_ms_delta(settled_at, ktime_get()), 0, lcdboard_max_settling_ms(board));
}

/* No ping can show when a board that never answers has settled, so its writes wait for it. */
int lcdboard_wait_if_unheard(struct lcdboard *board)
{
	struct lcdboard_port *port = board->port;
	long ret = 0;

	if (lcdboard_is_unheard(board))
		ret = wait_event_interruptible_timeout(port->reply_wait,
						       READ_ONCE(port->closed) ||
						       !lcdboard_is_unheard(board),
						       msecs_to_jiffies(lcdboard_settling_ms(board)));

	return min(ret, 0L);
}

/* What answers next may be another board, or the same one with other firmware. */
void lcdboard_forget_firmware(struct lcdboard *board)
{
	lcdboard_cache_expire(board);
	if (board->port->hooks->forget)
		board->port->hooks->forget(board);
	for (enum lcdboard_quirk quirk = 0; quirk < LCDBOARD_NUM_QUIRKS; quirk++)
		if (!(BIT(quirk) & LCDBOARD_LASTING_QUIRKS))
			lcdboard_learn(board, quirk, 0);
}

/* Pass an event to the board's link, and announce any change of the status. */
void lcdboard_note_event(struct lcdboard *board, enum lcdboard_link_event event, ktime_t time)
{
	const enum lcdboard_status before = lcdboard_status(board);

	lcdboard_link_event(&board->core->link, event, time);
	if (lcdboard_status(board) == before)
		return;

	if (lcdboard_status(board) == LCDBOARD_OFFLINE)
		lcdboard_forget_firmware(board);
	dev_info(&board->dev, "%s\n", lcdboard_status_name(board));
	lcdboard_notify(board, LCDBOARD_EVENT_STATUS, NULL);
	wake_up(&board->port->reply_wait);
}

/* Tell the link whether the port has a connection. Return: whether it has. */
bool lcdboard_note_connection(struct lcdboard *board)
{
	const bool is_connected = !READ_ONCE(board->port->is_disconnected);

	lcdboard_note_event(board, is_connected ? LCDBOARD_LINK_CONNECTED : LCDBOARD_LINK_DISCONNECTED,
			    ktime_get());

	return is_connected;
}

static enum lcdboard_link_event reply_event(const struct lcdboard_request *request,
					    const struct lcdboard_reply *reply)
{
	if (lcdboard_is_like_ping(request))
		return LCDBOARD_LINK_PING_REPLY;

	return reply->refused ? LCDBOARD_LINK_REFUSAL : LCDBOARD_LINK_REPLY;
}

static enum lcdboard_link_event timeout_event(const struct lcdboard *board)
{
	if (lcdboard_is_unheard(board))
		return LCDBOARD_LINK_EXCUSED_TIMEOUT;

	return lcdboard_is_expected(board) ? LCDBOARD_LINK_TIMEOUT : LCDBOARD_LINK_LIKELY_TIMEOUT;
}

/*
 * Whether a refusal may have been a stray reply, with the true one still to come. A checksum rules
 * that out, unless the reply only says "busy". Any answer ends a ping, or a board that refuses them
 * all would be pinged for ever.
 */
static bool may_be_stray(const struct lcdboard *board, const struct lcdboard_request *request,
			 const struct lcdboard_reply *reply)
{
	return request->op != LCDBOARD_PING && (!board->model->protocol->has_checksum || reply->is_busy);
}

/* Only a reply that was due says anything about the line. */
static void count_exchange(struct lcdboard *board, const struct lcdboard_request *request, int error)
{
	if (lcdboard_status(board) != LCDBOARD_ONLINE || !request->reply_len ||
	    lcdboard_is_for_all(request) || lcdboard_settling_ms(board) ||
	    lcdboard_is_silent_in_standby(board))
		return;

	atomic_inc(&board->core->requests);
	if (error == -ETIMEDOUT)
		atomic_inc(&board->core->timeouts);
}

/* Whether a request has made the board busy as a new source does. @error is the exchange's. */
static bool starts_switching(struct lcdboard *board, const struct lcdboard_request *request,
			     const struct lcdboard_reply *reply, int error, bool is_refused)
{
	/* A request for all goes to the boards that are offline too, and nobody is to wait for those. */
	if (!lcdboard_is_write(request) || lcdboard_status(board) == LCDBOARD_OFFLINE)
		return false;

	/* A board may obey a source without an answer. In standby it may ignore one. */
	if (request->control->role == LCDBOARD_ROLE_SOURCE)
		return !(is_refused && reply->is_busy) && (!error || !lcdboard_standby_assumed(board));

	return lcdboard_is_standby(request->control, request->value) && board->model->switch_ms &&
	       (!error || lcdboard_is_for_all(request)) && !is_refused;
}

/* Tell the link what an exchange has shown about one board. It has ended with @error, or 0. */
void lcdboard_note_exchange(struct lcdboard *board, const struct lcdboard_request *request,
			    const struct lcdboard_reply *reply, int error, ktime_t sent_at)
{
	/* The replies to a request for all boards cannot be told apart, so none of them counts. */
	const bool is_answered = !error && request->reply_len && !lcdboard_is_for_all(request);
	const bool is_refused = is_answered && lcdboard_is_refusal(request, reply);
	const bool owes_ping = lcdboard_is_like_ping(request) && request->reply_len;
	const enum lcdboard_role role = request->control->role;
	const ktime_t now = board->port->ended_at;

	if (lcdboard_is_write(request) && role == LCDBOARD_ROLE_POWER && !is_refused)
		WRITE_ONCE(board->core->was_sent_standby,
			   !request->value && (lcdboard_status(board) == LCDBOARD_ONLINE ||
					       lcdboard_is_silent_in_standby(board)));
	else if (is_answered)
		WRITE_ONCE(board->core->was_sent_standby, false);
	count_exchange(board, request, error);

	if (is_answered)
		lcdboard_note_event(board, reply_event(request, reply), now);

	if (!is_answered || reply->is_doubtful || (is_refused && may_be_stray(board, request, reply)))
		lcdboard_note_event(board, owes_ping ? LCDBOARD_LINK_PING_OWED :
						       LCDBOARD_LINK_REPLY_OWED, now);

	/* A board may obey "on" without an answer, even if it is offline. */
	if (lcdboard_is_write(request) && role == LCDBOARD_ROLE_POWER && request->value && !is_refused)
		lcdboard_note_event(board, LCDBOARD_LINK_POWER_ON, ktime_add_ms(now, board->model->start_ms));
	if (starts_switching(board, request, reply, error, is_refused))
		lcdboard_note_event(board, LCDBOARD_LINK_NEW_SOURCE, ktime_add_ms(now, board->model->switch_ms));

	/* Every board knows a ping. One that is too busy for it is switching, whoever has asked for that. */
	if (is_refused && reply->is_busy && request->op == LCDBOARD_PING)
		lcdboard_note_event(board, LCDBOARD_LINK_NEW_SOURCE, now);

	if (error == -ETIMEDOUT && !lcdboard_is_for_all(request))
		lcdboard_note_event(board, timeout_event(board), sent_at);
}
