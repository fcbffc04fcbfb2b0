// SPDX-License-Identifier: GPL-2.0
/*
 * Overlapped queries. Whoever has the turn also sends the queries of the readers that are
 * queued behind it, and each of those finds its reply in the window when its own turn comes.
 * So turns, retries and time limits work as they do for one request at a time.
 */

#include <linux/string.h>

#include "private.h"

/* The window never holds more than the proof does. A write waits for at most these replies. */
#define MAX_REQUEST_BYTES	24
#define MAX_REPLY_BYTES		24
/* A write throws the window away, and one write is often followed by another. */
#define AFTER_WRITE_MS		500
/* A reply that is not collected by then was for a reader that has left. */
#define MAX_AGE_MS		1000

#define for_each_slot(slot, state) \
	for (struct lcdboard_slot *slot = (state)->window; slot < (state)->window + LCDBOARD_WINDOW; slot++)

static bool is_in_flight(const struct lcdboard_slot *slot)
{
	return READ_ONCE(slot->is_used) && !READ_ONCE(slot->is_answered);
}

/* End the wait for a slot's reply, and give its record the bytes that have been heard. */
static void end_slot(struct lcdboard_port *port, struct lcdboard_opcode *state,
		     struct lcdboard_slot *slot, int result)
{
	lcdboard_end_record(port, slot->record, &state->heard, result);
	state->heard.len = 0;
	WRITE_ONCE(slot->is_used, !result);
	WRITE_ONCE(slot->is_answered, !result);
}

/* Each reply repeats its request, so it finds its own slot. */
static void receive_byte(struct lcdboard_port *port, struct lcdboard_opcode *state, u8 byte)
{
	struct lcdboard_bytes *heard = &state->heard;

	heard->len %= sizeof(heard->bytes);
	heard->bytes[heard->len++] = byte;

	for_each_slot(slot, state) {
		struct lcdboard_reply reply = { };

		if (is_in_flight(slot) &&
		    lcdboard_opcode_protocol.decode(&slot->request, heard->bytes, heard->len, &reply) ==
		    LCDBOARD_MATCH_WHOLE) {
			slot->wire = reply.wire;
			end_slot(port, state, slot, 0);
			return;
		}
	}
}

static bool awaits_replies(struct lcdboard_opcode *state)
{
	for_each_slot(slot, state)
		if (is_in_flight(slot))
			return true;

	return false;
}

/* Take the bytes that come while the window awaits replies. Return: how many those were. */
size_t lcdboard_window_receive(struct lcdboard_port *port, void *data, const u8 *buf,
			       const u8 *damaged, size_t len)
{
	struct lcdboard_opcode *state = data;
	size_t taken;

	for (taken = 0; taken < len && awaits_replies(state); taken++) {
		guard(spinlock)(&state->lock);
		if (damaged && damaged[taken])
			state->heard.len = 0;
		else
			receive_byte(port, state, buf[taken]);
	}

	return taken;
}

/*
 * Send a query and do not wait. All the replies in the window are due in @limit_us. If a byte
 * is lost, the next opcode must not take its place, so a spare byte follows the query.
 */
static void send_in_slot(struct lcdboard *board, struct lcdboard_slot *slot,
			 const struct lcdboard_request *request, u32 limit_us)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	struct lcdboard_request padded = *request;

	lcdboard_put_byte(&padded, *lcdboard_opcode_protocol.terminator(request));
	lcdboard_count(board->port, LCDBOARD_COUNT_OVERLAPPED, awaits_replies(state));

	scoped_guard(spinlock, &state->lock) {
		*slot = (struct lcdboard_slot){
			.request = *request,
			.record = lcdboard_add_record(board->port, &padded),
			.sent_at = ktime_get(),
			.is_used = true,
		};
	}

	state->deadline = ktime_add_us(slot->sent_at, limit_us);
	lcdboard_transmit(board->port, &padded);
}

/* Wait for the reply to a slot, if it has none yet. Return: as lcdboard_exchange(). */
static int await_slot(struct lcdboard *board, struct lcdboard_slot *slot)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	int ret = 0;

	if (is_in_flight(slot))
		ret = lcdboard_await(board->port, &slot->is_answered, state->deadline);
	if (ret)
		return ret;

	scoped_guard(spinlock, &state->lock) {
		if (is_in_flight(slot)) {
			ret = -ETIMEDOUT;
			end_slot(board->port, state, slot, ret);
		}
	}

	if (ret) {
		lcdboard_abandon(board->port, &slot->request);
		lcdboard_suspect(board, &slot->request, NULL);
		/* The slot's reader will ask again, and should know that the line is noisy. */
		lcdboard_note_event(board, LCDBOARD_LINK_EXCUSED_TIMEOUT, ktime_get());
	}

	return ret;
}

/* Wait for all the replies in the window. With @discards, nobody gets them. */
static int drain(struct lcdboard *board, bool discards)
{
	for_each_slot(slot, lcdboard_opcode(board)) {
		const int ret = await_slot(board, slot);

		if (ret && ret != -ETIMEDOUT)
			return ret;
		if (discards)
			WRITE_ONCE(slot->is_used, false);
	}

	return 0;
}

/* Whether an encoded request may be sent while others are in flight. */
static bool may_overlap(const struct lcdboard *board, const struct lcdboard_request *request)
{
	const struct lcdboard_control *control = request->control;

	if (!board->model->overlap_probe || !READ_ONCE(lcdboard_opcode(board)->probe_works) ||
	    lcdboard_quirk(board, LCDBOARD_NO_OVERLAP) || lcdboard_quirk(board, LCDBOARD_GAP_MS) ||
	    lcdboard_quirk(board, LCDBOARD_NO_ECHO) || request->op != LCDBOARD_GET)
		return false;

	/* Lost bytes could join this opcode to the next query's digits, so it must not be able to darken. */
	if (control->role ||
	    ((control->groups | control->drops) & (LCDBOARD_G_LIGHT | LCDBOARD_G_LEVEL)))
		return false;

	/* The reply must have a known length, and an echo that noise cannot imitate. */
	return request->len > 1 &&
	       (control->form == LCDBOARD_FORM_HEX || control->form == LCDBOARD_FORM_CHARS);
}

/* Lost bytes could make a set out of two queries of different forms, so those never share the window. */
static bool may_mix(const struct lcdboard_request *a, const struct lcdboard_request *b)
{
	return (a->len == 2) == (b->len == 2) &&
	       (a->control->kind == LCDBOARD_CURVE) == (b->control->kind == LCDBOARD_CURVE) &&
	       !((a->control->flags ^ b->control->flags) & LCDBOARD_PER_SOURCE);
}

static struct lcdboard_slot *find_slot(struct lcdboard *board, const struct lcdboard_request *request)
{
	for_each_slot(slot, lcdboard_opcode(board))
		if (slot->is_used && slot->request.len == request->len &&
		    !memcmp(slot->request.bytes, request->bytes, request->len))
			return slot;

	return NULL;
}

/* Return: the slot in which the request has gone out, or NULL if it does not fit in. */
static struct lcdboard_slot *send_early(struct lcdboard *board, const struct lcdboard_request *request,
					unsigned int timeout_ms)
{
	unsigned int sent = request->len + 1, awaited = request->reply_len - 1;
	struct lcdboard_slot *free = NULL;

	for_each_slot(slot, lcdboard_opcode(board)) {
		if (is_in_flight(slot)) {
			if (!may_mix(request, &slot->request))
				return NULL;
			sent += slot->request.len + 1;
			awaited += slot->request.reply_len - 1;
		} else if (!slot->is_used || ktime_ms_delta(ktime_get(), slot->sent_at) > MAX_AGE_MS) {
			free = free ?: slot;
		}
	}
	if (!free || sent > MAX_REQUEST_BYTES || awaited > MAX_REPLY_BYTES)
		return NULL;

	send_in_slot(board, free, request,
		     lcdboard_wire_us(board->port, sent + awaited) + timeout_ms * USEC_PER_MSEC);

	return free;
}

/* Fill the empty window with probes, which change nothing whichever of their bytes are lost. */
static int prove(struct lcdboard *board, unsigned int timeout_ms)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	struct lcdboard_request probe;
	int ret;

	lcdboard_request_init(&probe, LCDBOARD_PROBE,
			      lcdboard_find_control(board->model, board->model->overlap_probe));
	lcdboard_opcode_protocol.encode(&probe);
	for_each_slot(slot, state)
		send_in_slot(board, slot, &probe, timeout_ms * USEC_PER_MSEC +
			     lcdboard_wire_us(board->port, MAX_REQUEST_BYTES + MAX_REPLY_BYTES));

	/* The probes are alike, so their replies fill the slots in order. */
	ret = await_slot(board, &state->window[LCDBOARD_WINDOW - 1]);
	state->is_proven = !ret;
	if (ret == -ETIMEDOUT)
		lcdboard_learn(board, LCDBOARD_NO_OVERLAP, 1);

	return drain(board, true);
}

/* Get the query that will probably be the @nth after @request. Return: false if there is none. */
static bool foresee(struct lcdboard *board, const struct lcdboard_request *request, unsigned int nth,
		    struct lcdboard_request *next)
{
	if (ktime_ms_delta(ktime_get(), lcdboard_opcode(board)->wrote_at) < AFTER_WRITE_MS)
		return false;
	if (request->control->kind != LCDBOARD_CURVE)
		return lcdboard_queued_read(board->port, nth, next) && may_overlap(board, next) &&
		       next->control->kind != LCDBOARD_CURVE;

	/* A curve that shares the port would fill the window for nothing. */
	if (lcdboard_anyone_waits(board->port, LCDBOARD_READ) ||
	    request->point + nth >= LCDBOARD_CURVE_POINTS)
		return false;
	*next = *request;
	next->point += nth;
	lcdboard_opcode_protocol.encode(next);

	return true;
}

/* Return: the slot in which the request has gone out, or NULL if it is to go alone. */
static struct lcdboard_slot *join_window(struct lcdboard_job *job,
					 const struct lcdboard_request *request,
					 unsigned int timeout_ms)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_opcode *state = lcdboard_opcode(board);
	struct lcdboard_slot *slot = find_slot(board, request);
	struct lcdboard_request next;

	/* A slot that is older than the job was sent for a reader that has left. */
	if (slot && !ktime_before(slot->sent_at, job->start))
		return slot;
	if (!slot && (lcdboard_settling_ms(board) || lcdboard_standby_assumed(board) ||
		      !foresee(board, request, 1, &next)))
		return NULL;

	slot = !slot && state->is_proven ? send_early(board, request, timeout_ms) : NULL;
	if (slot)
		return slot;

	/* If this wait fails, so does the one before a request that goes alone, and that is reported. */
	if (drain(board, true) || (!state->is_proven && prove(board, timeout_ms)) || !state->is_proven)
		return NULL;

	return send_early(board, request, timeout_ms);
}

static int send_alone(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct lcdboard *board = job->board;
	int ret;

	/* After a write, the replies in the window would be out of date. */
	ret = drain(board, lcdboard_is_write(request));
	if (ret)
		return ret;
	if (lcdboard_is_write(request))
		lcdboard_opcode(board)->wrote_at = ktime_get();

	ret = lcdboard_exchange(job, request, reply, timeout_ms);
	lcdboard_suspect(board, request, ret ? NULL : reply);

	/* Silence in the window alone shows no loss, since a board may ignore a control on some inputs. */
	if (!ret && request->was_lost_early)
		lcdboard_learn(board, LCDBOARD_NO_OVERLAP, 1);

	return ret;
}

/* As lcdboard_exchange(). Only a reader's first try may share the window. */
int lcdboard_overlap(struct lcdboard_job *job, struct lcdboard_request *request,
		     struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct lcdboard *board = job->board;
	struct lcdboard_slot *slot = NULL;
	struct lcdboard_request next;
	int ret;

	if (request == job->request && job->priority == LCDBOARD_READ && may_overlap(board, request))
		slot = join_window(job, request, timeout_ms);
	if (!slot)
		return send_alone(job, request, reply, timeout_ms);

	for (unsigned int nth = 1; nth < LCDBOARD_WINDOW && foresee(board, request, nth, &next); nth++)
		if (!find_slot(board, &next) && !send_early(board, &next, timeout_ms))
			break;

	ret = await_slot(board, slot);
	request->was_lost_early = ret == -ETIMEDOUT;
	if (!ret) {
		*reply = (struct lcdboard_reply){ .wire = slot->wire };
		WRITE_ONCE(slot->is_used, false);
	}

	return ret;
}
