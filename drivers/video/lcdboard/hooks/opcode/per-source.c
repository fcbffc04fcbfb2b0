// SPDX-License-Identifier: GPL-2.0
/*
 * A per-source form is a control's plain form with a letter and the source's code put in.
 * That code reads as hex. So without the letter, the request sets the plain control to the
 * code: on firmware that skips letters that it does not know, or on any that loses this byte.
 *
 * The first kind of firmware is never sent these forms. For the second, each request that got no
 * proper reply becomes a suspect. If the plain control is then found to hold the code, that is
 * the proof that our request did it, and the old value is put back. The suspects belong to the
 * board. So if their caller is interrupted or killed, the poller clears them.
 */

#include <linux/string.h>

#include "private.h"

/* A stream of keys could outdate every proof. */
#define MAX_PROOFS	3

/* Return: the control that this form can set by accident to the @code, or NULL if there is none. */
static const struct lcdboard_control *plain_control(const struct lcdboard_model *model,
						    const struct lcdboard_control *form, u32 *code)
{
	const char *letter = (form->flags & LCDBOARD_PER_SOURCE) && form->set ?
			     strchr(form->get, 'o') : NULL;

	if (!letter || lcdboard_take_hex((const u8 *)letter + 1, 2, code) != 2)
		return NULL;

	lcdboard_for_each_control(plain, model)
		if (plain->opcode == form->opcode && !(plain->flags & LCDBOARD_PER_SOURCE))
			return plain;

	return NULL;
}

/* Before a per-source form, make sure that the firmware has them, and cache the value to put back. */
int lcdboard_prepare_per_source(struct lcdboard_job *job, const struct lcdboard_control *form)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_control *plain;
	struct lcdboard_value value = { };
	u32 code;
	int ret;

	if (!(form->flags & LCDBOARD_PER_SOURCE) || form->role == LCDBOARD_ROLE_PER_SOURCE)
		return 0;

	ret = lcdboard_read(job, board->roles[LCDBOARD_ROLE_PER_SOURCE], LCDBOARD_ANY_AGE, &value);
	plain = plain_control(board->model, form, &code);
	if (ret || !plain)
		return ret;

	/* From now on polling keeps this value fresh. A board that ignores its query ignores a set too. */
	ret = lcdboard_read(job, plain, LCDBOARD_ONE_INTERVAL, &value);

	return lcdboard_board_failed(ret) ? 0 : ret;
}

/*
 * A write has gone out, and @is_taken if the board has confirmed it. If it explains what a plain
 * control holds now, no repair may undo it. A new source does so too, since each source has plain
 * controls of its own. A write that only may have done that, such as a key, outdates a proof.
 */
static void note_write(struct lcdboard_opcode *state, const struct lcdboard_request *request,
		       bool is_taken)
{
	const struct lcdboard_control *control = request->control;

	guard(spinlock)(&state->lock);
	for (unsigned int i = state->cleared; i != state->suspected; i++) {
		struct lcdboard_suspect *suspect = &state->suspects[i % LCDBOARD_MAX_SUSPECTS];

		if (is_taken && (control == suspect->plain || control->role == LCDBOARD_ROLE_SOURCE ||
				 (request->opcode == suspect->plain->opcode &&
				  request->wire == suspect->code)))
			WRITE_ONCE(suspect->is_overwritten, true);
		if (suspect->is_overwritten || (control->drops & (LCDBOARD_G_SOURCE | LCDBOARD_G_ALL)))
			WRITE_ONCE(suspect->is_disturbed, true);
	}
}

/* With the turn, see what a request may have done to a plain control. @reply is NULL if none came. */
void lcdboard_suspect(struct lcdboard *board, const struct lcdboard_request *request,
		      const struct lcdboard_reply *reply)
{
	const bool is_taken = reply && lcdboard_is_write(request) && !lcdboard_is_refusal(request, reply);
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	const struct lcdboard_control *plain;
	struct lcdboard_value before;
	u32 code;

	if (lcdboard_is_write(request))
		note_write(state, request, is_taken);
	if (is_taken)
		return;

	/* An echo shows that the request has arrived whole. Without one, a set returns its value. */
	if (request->op == LCDBOARD_PROBE || (reply && !reply->lacks_echo))
		return;
	plain = plain_control(board->model, request->control, &code);
	if (!plain || (reply && reply->wire != code))
		return;

	/* Silence is no surprise from a board that does not give the plain control either. */
	lcdboard_cache_lookup(board, plain, LCDBOARD_ANY_AGE, &before);
	if (!reply && before.number == LCDBOARD_UNSET)
		return;

	/* An older suspect may be cleared after this request's damage, so it needs this value too. */
	guard(spinlock)(&state->lock);
	for (unsigned int i = state->cleared; i != state->suspected; i++) {
		struct lcdboard_suspect *older = &state->suspects[i % LCDBOARD_MAX_SUSPECTS];

		if (older->plain == plain && before.number != LCDBOARD_UNSET &&
		    lcdboard_value_to_wire(plain, before.number) != older->code)
			WRITE_ONCE(older->before, before.number);
	}

	/* The ring is full only on a board that has fallen silent, and then the oldest matter most. */
	if (state->suspected - state->cleared < LCDBOARD_MAX_SUSPECTS)
		state->suspects[state->suspected++ % LCDBOARD_MAX_SUSPECTS] =
			(struct lcdboard_suspect){ plain, before.number, code };
}

/* Return: the oldest suspect, or NULL. It stays in the ring until the caller counts it as cleared. */
static struct lcdboard_suspect *next_suspect(struct lcdboard_opcode *state, bool clears_last)
{
	struct lcdboard_suspect *suspect = NULL;

	guard(spinlock)(&state->lock);
	state->cleared += clears_last;
	if (state->cleared != state->suspected)
		suspect = &state->suspects[state->cleared % LCDBOARD_MAX_SUSPECTS];

	return suspect;
}

/* Put the plain control back if it holds the suspect's code. Return: -ECANCELED if disturbed. */
static int put_back(struct lcdboard_job *job, struct lcdboard_suspect *suspect)
{
	struct lcdboard_opcode *state = lcdboard_opcode(job->board);
	struct lcdboard_value held = { };
	int ret;

	scoped_guard(spinlock, &state->lock)
		WRITE_ONCE(suspect->is_disturbed, suspect->is_overwritten);

	job->cancelled = &suspect->is_disturbed;
	ret = lcdboard_refresh(job, suspect->plain, LCDBOARD_ASK_BOARD, &held, LCDBOARD_RETRY);
	if (!ret && held.wire == suspect->code && held.number != suspect->before) {
		WRITE_ONCE(state->repairs, state->repairs + 1);
		ret = suspect->before == LCDBOARD_UNSET ? -EREMOTEIO :
		      lcdboard_write_number(job, suspect->plain, suspect->before, LCDBOARD_RETRY);
	}
	job->cancelled = NULL;

	return READ_ONCE(suspect->is_overwritten) ? 0 : ret;
}

/* Return: 0 if the suspect needs nothing more, or the error for which it is kept. */
static int clear_suspect(struct lcdboard_job *job, struct lcdboard_suspect *suspect)
{
	int ret = put_back(job, suspect);

	for (unsigned int proofs = 1; ret == -ECANCELED && READ_ONCE(suspect->is_disturbed); proofs++)
		ret = proofs < MAX_PROOFS ? put_back(job, suspect) : -EREMOTEIO;

	/* The poller is the last to try, but it keeps a suspect for a board that has gone away. */
	if (job->priority == LCDBOARD_POLL && lcdboard_board_failed(ret) &&
	    lcdboard_is_awake(job->board)) {
		dev_warn_ratelimited(&job->board->dev, "a damaged request may have changed %s\n",
				     suspect->plain->name);
		return 0;
	}

	return ret;
}

/* Clear all the suspects. Return: 0, or the error for which some are left. */
int lcdboard_repair(struct lcdboard_job *job)
{
	struct lcdboard_opcode *state = lcdboard_opcode(job->board);
	struct lcdboard_suspect *suspect;
	int ret = 0;

	if (!next_suspect(state, false))
		return 0;

	/* Another job may hold the lock and wait for the turn. */
	lcdboard_job_end(job);
	if (mutex_lock_interruptible(&state->repair_lock))
		return -ERESTARTSYS;
	for (suspect = next_suspect(state, false); suspect; suspect = next_suspect(state, true)) {
		ret = clear_suspect(job, suspect);
		if (ret)
			break;
	}
	mutex_unlock(&state->repair_lock);

	return ret;
}
