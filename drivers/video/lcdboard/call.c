// SPDX-License-Identifier: GPL-2.0
/*
 * Getting one request answered: retries, resync, and the board's status.
 *
 * No protocol numbers its requests, so a reply that missed its deadline could be
 * taken for a later request's. But a board answers in order. After any miss it
 * is therefore sent nothing but pings, and once one of those is answered, no
 * older reply can follow. An answer may also be to an older ping that missed, so
 * it takes one answer more than there may be of those.
 */

#include <linux/sched.h>

#include "lcdboard.h"

/* A board's time to think. It grows with each miss, for the sake of a slow one. */
#define PATIENCE_MS		200
#define PATIENCE_MAX_MS		600U
/* Actions get one try, and so a longer one. */
#define ACTION_PATIENCE_MS	1000
#define SLOW_PATIENCE_MS	10000

#define TRIES			3
#define MISSES_TO_LOSE		4
#define MISSES_TO_NEVER_FIND	2
/* A reply is taken to be lost, not late, after this many more pings or this long. */
#define MOST_PINGS_OWED		6
#define OWED_FOR_MS		5000

/* These keep ETIMEDOUT within 2 s, and within 0.5 s of a board that is offline. */
#define CALL_LIMIT_MS		1800
#define OFFLINE_QUEUE_MS	250

static void set_status(struct lcdboard *board, enum lcdboard_status status)
{
	if (board->contact.status == status)
		return;

	/* What comes back may be another board, or the same with other firmware. */
	if (status == LCDBOARD_OFFLINE) {
		lcdboard_cache_expire(board);
		bitmap_zero(board->features_known, LCDBOARD_NUM_FEATURES);
		atomic_set(&board->proof_failures, 0);
	}

	WRITE_ONCE(board->contact.status, status);
	dev_info(&board->dev, "%s\n", lcdboard_status_name(status));
	lcdboard_notify(board, LCDBOARD_EVENT_STATUS, NULL);
}

/* Silence says nothing about a board that need not answer, and never has. */
static bool is_mute(const struct lcdboard *board)
{
	return board->model->protocol->may_be_mute && board->contact.status == LCDBOARD_UNKNOWN;
}

/* A board not yet heard gets the benefit of the doubt, unless others would pay for it. */
static bool is_expected(const struct lcdboard *board)
{
	if (board->contact.status != LCDBOARD_UNKNOWN)
		return board->contact.status == LCDBOARD_ONLINE;

	return !is_mute(board) && board->port->num_boards == 1;
}

static void note_miss(struct lcdboard *board, ktime_t sent_at)
{
	struct lcdboard_contact *contact = &board->contact;
	const unsigned int limit = is_expected(board) ? MISSES_TO_LOSE : MISSES_TO_NEVER_FIND;

	contact->missed_at = sent_at;
	if (!is_mute(board) && ++contact->misses >= limit)
		set_status(board, LCDBOARD_OFFLINE);
}

/* A ping asks for soft power, so its reply cannot be told from any other about that. */
static bool is_like_ping(const struct lcdboard_request *request)
{
	return request->control->role == LCDBOARD_ROLE_POWER;
}

/* The reply to @request may yet come. */
static void lose_step(struct lcdboard_contact *contact, const struct lcdboard_request *request)
{
	if (is_like_ping(request)) {
		contact->pings_owed = min(contact->pings_owed + 1, MOST_PINGS_OWED);
		contact->pings_needed = contact->pings_needed ?: 1;
	} else {
		contact->pings_needed = contact->pings_owed + 1;
	}
}

/* A request about power could itself take a reply that is owed, and that may be old. */
static void settle_debts(struct lcdboard_contact *contact, const struct lcdboard_request *request)
{
	if (ktime_ms_delta(ktime_get(), contact->missed_at) > OWED_FOR_MS)
		contact->pings_owed = 0;
	if (request && is_like_ping(request))
		contact->pings_needed = max(contact->pings_needed, contact->pings_owed);
}

static void note_answer(struct lcdboard *board, const struct lcdboard_request *request)
{
	struct lcdboard_contact *contact = &board->contact;

	contact->misses = 0;
	if (!is_like_ping(request))
		contact->pings_owed = 0;
	if (contact->pings_needed)
		contact->pings_needed--;
	set_status(board, LCDBOARD_ONLINE);
}

static bool is_write(const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_SET || request->op == LCDBOARD_SET_BLIND ||
	       request->op == LCDBOARD_SET_ALL;
}

static bool is_action(const struct lcdboard_request *request)
{
	return is_write(request) && (request->control->flags & LCDBOARD_ACTION);
}

static bool is_slow(const struct lcdboard_request *request)
{
	return is_action(request) && (request->control->flags & LCDBOARD_SLOW);
}

/* Return: the time to allow, or 0 if the call has run out of it. */
static unsigned int patience_ms(const struct lcdboard_call *call,
				const struct lcdboard_request *request, unsigned int try)
{
	const struct lcdboard *board = call->board;
	const u32 wire_us = lcdboard_link_wire_us(&board->port->link,
						  request->len + request->reply_len);
	int left = CALL_LIMIT_MS - (int)((call->lost_us + call->busy_us + wire_us) / USEC_PER_MSEC);
	int wanted = PATIENCE_MS;

	if (is_slow(request))
		return SLOW_PATIENCE_MS;

	if (is_action(request))
		wanted = ACTION_PATIENCE_MS;
	else if (is_expected(board))
		wanted = min(PATIENCE_MS * (1 + max(try, board->contact.misses)), PATIENCE_MAX_MS);

	/* A call that is only long, as on a slow line, is not cut short. */
	if (!call->lost_us)
		return wanted;

	return left < PATIENCE_MS / 2 ? 0 : min(wanted, left);
}

/* Return: as lcdboard_link_exchange(), or -ETIME if there was no time to send it. */
static int exchange(struct lcdboard_call *call, const struct lcdboard_request *request,
		    struct lcdboard_reply *reply, unsigned int try)
{
	const unsigned int patience = patience_ms(call, request, try);
	struct lcdboard *board = call->board;
	struct lcdboard_link *link = &board->port->link;
	const ktime_t sent_at = ktime_get();
	u32 took_us;
	int ret;

	if (!patience)
		return -ETIME;

	call->sent |= is_write(request);
	ret = lcdboard_link_exchange(link, request, reply, patience);
	call->answered_at = ktime_get();
	took_us = ktime_us_delta(call->answered_at, sent_at);

	if (ret) {
		call->busy_us += lcdboard_link_wire_us(link, request->len);
		call->lost_us += took_us - min(took_us, lcdboard_link_wire_us(link, request->len));
		lose_step(&board->contact, request);
		if (ret == -ETIMEDOUT && request->op != LCDBOARD_SET_ALL)
			note_miss(board, sent_at);
		return ret;
	}

	call->busy_us += took_us;
	if (request->reply_len && request->op != LCDBOARD_SET_ALL)
		note_answer(board, request);

	return 0;
}

static int ping(struct lcdboard_call *call)
{
	struct lcdboard *board = call->board;
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	lcdboard_request_init(&request, LCDBOARD_PING, board->roles[LCDBOARD_ROLE_POWER]);
	request.set_id = board->set_id;
	board->model->protocol->encode(&request);
	lcdboard_link_count(&board->port->link, LCDBOARD_COUNT_PINGS);

	return exchange(call, &request, &reply, 0);
}

static bool needs_ping(const struct lcdboard *board, const struct lcdboard_request *request)
{
	if (!request)
		return true;
	if (request->op == LCDBOARD_SET_ALL || is_mute(board))
		return false;

	/* A blind write would never find a dead board out, and a slow one only late. */
	return board->contact.status != LCDBOARD_ONLINE || board->contact.pings_needed ||
	       request->op == LCDBOARD_SET_BLIND || is_slow(request);
}

/* Callers that queue for a dead board share one verdict rather than each wait for their own. */
static bool found_dead_during(const struct lcdboard_call *call)
{
	const struct lcdboard *board = call->board;

	return (board->contact.status == LCDBOARD_OFFLINE || is_mute(board)) &&
	       !ktime_before(board->contact.missed_at, call->start);
}

/*
 * Take a turn, and resync if need be. Other boards get the line between pings.
 * Return: 0 with the turn taken.
 */
static int take_turn_in_step(struct lcdboard_call *call, const struct lcdboard_request *request)
{
	const bool for_one = !request || request->op != LCDBOARD_SET_ALL;
	struct lcdboard *board = call->board;
	struct lcdboard_link *link = &board->port->link;
	bool pinged = false;
	int ret;

	/* A job's further requests would only queue behind a poll to learn the same. */
	if (call->gave_up)
		return -ETIMEDOUT;

	do {
		/* A bare ping is how a board is found again, so it waits however long. */
		const bool hurry = request && for_one && lcdboard_status(board) == LCDBOARD_OFFLINE;

		ret = lcdboard_link_take_turn(link, call->urgent,
					      hurry ? msecs_to_jiffies(OFFLINE_QUEUE_MS) :
						      MAX_SCHEDULE_TIMEOUT);
		if (ret) {
			call->gave_up = ret == -ETIMEDOUT;
			return ret;
		}
		if (!pinged)
			settle_debts(&board->contact, request);
		if (!needs_ping(board, request))
			return 0;

		pinged = true;
		ret = found_dead_during(call) ? -ETIME : ping(call);
		if (!ret && (!request || !board->contact.pings_needed))
			return 0;
		if (found_dead_during(call))
			ret = -ETIME;
		lcdboard_link_end_turn(link);
	} while (!ret || ret == -ETIMEDOUT);

	call->gave_up = ret == -ETIME && lcdboard_status(board) == LCDBOARD_OFFLINE;

	return ret == -ETIME ? -ETIMEDOUT : ret;
}

/**
 * lcdboard_call_ping() - find out whether a board is there
 * @call: the job that this is part of
 *
 * Return: 0, -ETIMEDOUT, -ENODEV or -EINTR.
 */
int lcdboard_call_ping(struct lcdboard_call *call)
{
	int ret = take_turn_in_step(call, NULL);

	if (!ret)
		lcdboard_link_end_turn(&call->board->port->link);

	return ret;
}

/**
 * lcdboard_call_run() - send a request until it is answered as it should be
 * @call: the job that this is part of
 * @request: the request, not yet addressed or encoded
 * @reply: the result
 * @effort: whether to try again
 *
 * Return: 0, -EREMOTEIO if the board refused or took another value, -ETIMEDOUT,
 * -ENODEV or -EINTR.
 */
int lcdboard_call_run(struct lcdboard_call *call, struct lcdboard_request *request,
		      struct lcdboard_reply *reply, enum lcdboard_effort effort)
{
	const bool once = effort == LCDBOARD_ONCE || is_action(request) ||
			  request->op == LCDBOARD_SET_ALL;
	struct lcdboard *board = call->board;
	struct lcdboard_link *link = &board->port->link;
	unsigned int tries = once ? 1 : TRIES;
	s64 other_value = -1;
	int ret = -ETIMEDOUT;

	request->set_id = request->op == LCDBOARD_SET_ALL ? 0 : board->set_id;
	board->model->protocol->encode(request);

	/* Noise can earn a refusal as well as silence, so both are tried again. */
	for (unsigned int try = 0; try < tries; try++) {
		ret = take_turn_in_step(call, request);
		if (ret)
			return ret;

		if (try)
			lcdboard_link_count(link, LCDBOARD_COUNT_RETRIES);
		ret = exchange(call, request, reply, try);
		if (!ret && lcdboard_is_refusal(request, reply)) {
			/* The same other value twice is no noise, and each try wears the board. */
			if (!reply->refused && reply->wire == other_value)
				tries = 0;
			other_value = reply->refused ? -1 : (s64)reply->wire;

			/* It may have been a second reply to something else. */
			lose_step(&board->contact, request);
			lcdboard_link_count(link, LCDBOARD_COUNT_REFUSALS);
			ret = -EREMOTEIO;
		}

		/* The slowest set's reply to an ID 0 frame may still be on its way. */
		for (unsigned int i = 0;
		     request->op == LCDBOARD_SET_ALL && i < board->port->num_boards; i++)
			lose_step(&board->port->boards[i]->contact, request);
		lcdboard_link_end_turn(link);

		if (ret != -ETIMEDOUT && ret != -EREMOTEIO)
			break;
	}

	return ret == -ETIME ? -ETIMEDOUT : ret;
}
