// SPDX-License-Identifier: GPL-2.0
/*
 * The pause before a request. Where only some displays of a model need one, it is learnt as the
 * quirk gap-ms: such a display misses every request that comes hard on its last reply. All of
 * this needs the turn.
 */

#include <linux/delay.h>

#include "private.h"

/* With nothing to wait for, a write-only board is given this long for each request. */
#define WRITE_ONLY_GAP_MS	100
/* A request is early if it is sent within this part of the model's gap. */
#define EARLY_SHARE		4
/* One miss can be noise. Each trial costs a timeout, so after two of those the gap stays. */
#define MISSES_TO_LEARN		2
#define MISSES_TO_KEEP		(MISSES_TO_LEARN + 2)

/* Whether a request that is sent at @time comes hard on a reply, and should be answered itself. */
static bool is_early(const struct lcdboard *board, ktime_t time)
{
	return board->port->answered_by && lcdboard_status(board) == LCDBOARD_ONLINE &&
	       ktime_ms_delta(time, board->port->ended_at) < board->model->gap_ms / EARLY_SHARE;
}

/* A display may need no gap after another's exchange, and still need one after its own. */
static bool follows_itself(const struct lcdboard *board)
{
	return board->port->answered_by == board;
}

/* Whether to try the board without its learnt gap. Only a query that would be repeated risks that. */
static bool is_trial(struct lcdboard *board, const struct lcdboard_request *request, bool may_fail)
{
	return may_fail && request->op == LCDBOARD_GET && board->core->early_misses < MISSES_TO_KEEP &&
	       follows_itself(board) && is_early(board, ktime_get()) &&
	       lcdboard_may_try_again(board, LCDBOARD_GAP_MS);
}

/* Wait until the request may be sent. It @may_fail if further tries would follow. */
void lcdboard_keep_gap(struct lcdboard *board, const struct lcdboard_request *request, bool may_fail)
{
	u32 gap_ms = lcdboard_quirk(board, LCDBOARD_GAP_MS);
	s64 left_us;

	if (!gap_ms && lcdboard_quirk(board, LCDBOARD_WRITE_ONLY))
		gap_ms = board->model->gap_ms ?: WRITE_ONLY_GAP_MS;

	/* A display of a chain that has missed a request must not be found offline for want of it. */
	if (!gap_ms && lcdboard_status(board) != LCDBOARD_OFFLINE && board->core->link.timeouts &&
	    board->port->answered_by)
		gap_ms = board->model->gap_ms;

	left_us = ktime_us_delta(ktime_add_ms(board->port->ended_at, gap_ms), ktime_get());
	if (left_us > 0 && !is_trial(board, request, may_fail))
		fsleep(left_us);
}

/* The displays of a chain are usually alike, and each hears the requests of the others. */
static void teach_chain(struct lcdboard_port *port)
{
	for (unsigned int i = 0; i < port->num_boards; i++) {
		u8 *misses = &port->boards[i]->core->early_misses;

		*misses = max_t(u8, *misses, MISSES_TO_LEARN);
		lcdboard_learn(port->boards[i], LCDBOARD_GAP_MS, port->model->gap_ms);
	}
}

/*
 * Learn from a request that was @sent_at that time, before the link and the port are told of it.
 * @reply is NULL after a timeout.
 */
void lcdboard_learn_gap(struct lcdboard *board, const struct lcdboard_request *request,
			const struct lcdboard_reply *reply, ktime_t sent_at)
{
	const bool was_missed = !reply || reply->is_busy;
	u8 *misses = &board->core->early_misses;

	if (!board->model->gap_ms || !request->reply_len || lcdboard_is_for_all(request))
		return;

	/* A board that is settling misses anything. Only silence right after its own reply tells. */
	if (was_missed && lcdboard_settling_ms(board) && (reply || !follows_itself(board)))
		return;

	/* "Busy" also answers a command that the board lacks, so it tells only as a ping's answer. */
	if (reply && reply->is_busy && request->op != LCDBOARD_PING)
		return;

	if (!is_early(board, sent_at)) {
		/* If other requests are missed too, the trials have proved nothing. */
		if (was_missed)
			*misses = min_t(u8, *misses, MISSES_TO_LEARN);
	} else if (was_missed) {
		/* A ping's "busy" is enough, since the board counts as settling from then on. */
		if (++*misses == MISSES_TO_LEARN || reply)
			teach_chain(board->port);
	} else if (follows_itself(board) || *misses < MISSES_TO_LEARN) {
		*misses = 0;
		lcdboard_learn(board, LCDBOARD_GAP_MS, 0);
	}
}
