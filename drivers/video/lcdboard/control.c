// SPDX-License-Identifier: GPL-2.0
/* Reading and writing a row: what the front ends call. */

#include <linux/string.h>

#include "lcdboard.h"

/* Each failed proof costs a write a timeout, so a board gets only a few. */
#define MOST_PROOF_FAILURES	3

/**
 * lcdboard_control_refresh() - read a row from the board, into the cache too
 * @call: the job that this is part of
 * @control: a row for which lcdboard_can_read() is true
 * @value: the result; for a curve, it gives the point
 * @effort: whether to try again after silence
 *
 * Return: 0 or an errno.
 */
int lcdboard_control_refresh(struct lcdboard_call *call, const struct lcdboard_control *control,
			     struct lcdboard_value *value, enum lcdboard_effort effort)
{
	struct lcdboard *board = call->board;
	int ret;

	lcdboard_cache_lookup(board, control, LCDBOARD_ASK_BOARD, value);
	ret = lcdboard_ask_feature(call, control, NULL) ?:
	      lcdboard_ask_value(call, control, value, effort);
	if (control->kind == LCDBOARD_CURVE)
		return ret;

	if (ret)
		lcdboard_cache_unread(board, control, ret);
	else
		lcdboard_cache_read(board, control, value, call->answered_at);

	return ret;
}

/**
 * lcdboard_control_read() - get a row's value, from the cache if that will do
 * @board: the board
 * @control: any row but an action
 * @age: how old the value may be
 * @value: the result; for a curve, it gives the point
 *
 * Return: 0 or an errno.
 */
int lcdboard_control_read(struct lcdboard *board, const struct lcdboard_control *control,
			  enum lcdboard_age age, struct lcdboard_value *value)
{
	struct lcdboard_call call = LCDBOARD_CALL(board);

	lcdboard_cache_watch(board, control);
	if (lcdboard_cache_lookup(board, control, age, value))
		return 0;
	if (!lcdboard_can_read(board, control))
		return -ENODATA;

	return lcdboard_control_refresh(&call, control, value, LCDBOARD_PERSIST);
}

/**
 * lcdboard_control_get() - lcdboard_control_read() for a number or a word
 * @board: the board
 * @control: the row
 * @age: how old the value may be
 * @number: the number, or the index of the word
 *
 * Return: 0 or an errno.
 */
int lcdboard_control_get(struct lcdboard *board, const struct lcdboard_control *control,
			 enum lcdboard_age age, s32 *number)
{
	struct lcdboard_value value = { };
	int ret = lcdboard_control_read(board, control, age, &value);

	if (!ret)
		*number = value.number;

	return ret;
}

/*
 * Boards keep their settings in memory that wears, so a write that changes
 * nothing is not sent. The cache alone cannot tell, since the board has buttons,
 * and nor can one reply, which may be damaged: it takes two sightings that agree.
 *
 * Return: 1 if the board holds @value, 0 if it does not or will not say, or an errno.
 */
static int already_holds(struct lcdboard_call *call, const struct lcdboard_control *control,
			 const struct lcdboard_value *value)
{
	struct lcdboard_value seen = { .point = value->point };
	unsigned int sightings;

	if (!lcdboard_can_read(call->board, control))
		return 0;

	sightings = lcdboard_cache_lookup(call->board, control, LCDBOARD_ANY_AGE, &seen);
	for (; !sightings || seen.number == value->number; sightings++) {
		int ret;

		if (sightings == 2)
			return 1;

		ret = lcdboard_control_refresh(call, control, &seen, LCDBOARD_ONCE);
		if (ret)
			return ret == -ETIMEDOUT || ret == -EREMOTEIO ? 0 : ret;
	}

	return 0;
}

/* See whether the read-back follows the write that was just sent blind. */
static void try_to_prove(struct lcdboard_call *call, const struct lcdboard_control *control,
			 const struct lcdboard_value *value)
{
	struct lcdboard *board = call->board;
	struct lcdboard_value seen = { .number = value->number };

	if (!control->get || lcdboard_status(board) != LCDBOARD_ONLINE ||
	    (!READ_ONCE(board->proven) &&
	     atomic_read(&board->proof_failures) >= MOST_PROOF_FAILURES))
		return;

	if (!lcdboard_ask_value(call, control, &seen, LCDBOARD_ONCE) && seen.number == value->number)
		lcdboard_cache_prove(board, control);
	else if (!(control->flags & LCDBOARD_OWN_PROOF) || call->lost_us)
		atomic_inc(&board->proof_failures);
}

static int write_value(struct lcdboard_call *call, const struct lcdboard_control *control,
		       const struct lcdboard_value *value)
{
	struct lcdboard *board = call->board;
	bool blind;
	ktime_t stamp;
	int ret;

	ret = lcdboard_ask_feature(call, control, value) ?: already_holds(call, control, value);
	if (ret)
		return min(ret, 0);

	blind = board->model->protocol->may_be_mute && !lcdboard_can_read(board, control);
	ret = lcdboard_ask_to_set(call, control, value, blind ? LCDBOARD_SET_BLIND : LCDBOARD_SET);
	stamp = call->answered_at;
	if (!ret && blind)
		try_to_prove(call, control, value);
	if (call->sent)
		lcdboard_cache_wrote(board, control, value, stamp, !ret);

	return ret;
}

static bool is_in_mix(const struct lcdboard *board, const struct lcdboard_control *control)
{
	return board->roles[LCDBOARD_ROLE_PIP_SOURCE] &&
	       (control->role == LCDBOARD_ROLE_SOURCE || control->role == LCDBOARD_ROLE_PIP_SOURCE ||
		control->role == LCDBOARD_ROLE_PIP_MODE || control->role == LCDBOARD_ROLE_PIP_SIZE);
}

/* The word that a row holds, or would hold after the write; NULL if the board will not say. */
static const char *word_after(struct lcdboard_call *call, enum lcdboard_role role,
			      const struct lcdboard_control *written, s32 number)
{
	const struct lcdboard_control *control = call->board->roles[role];
	struct lcdboard_value value = { .number = number };

	if (control != written &&
	    !lcdboard_cache_lookup(call->board, control, LCDBOARD_ONE_INTERVAL, &value) &&
	    lcdboard_control_refresh(call, control, &value, LCDBOARD_ONCE))
		return NULL;

	return control->words[value.number].name;
}

/*
 * The PIP mix table allows any two sources but a source with itself. While PIP is
 * off its source is out of sight, and does not stand in the way of the main one.
 */
static bool breaks_mix(struct lcdboard_call *call, const struct lcdboard_control *control,
		       s32 number)
{
	const char *first, *second;

	if (control->role == LCDBOARD_ROLE_SOURCE) {
		const char *mode = word_after(call, LCDBOARD_ROLE_PIP_MODE, control, number);

		if (!mode || !strcmp(mode, "off"))
			return false;
	} else if (control->role != LCDBOARD_ROLE_PIP_SOURCE && !number) {
		return false;
	}

	first = word_after(call, LCDBOARD_ROLE_SOURCE, control, number);
	second = word_after(call, LCDBOARD_ROLE_PIP_SOURCE, control, number);

	return first && second && !strcmp(first, second);
}

/**
 * lcdboard_control_write() - make the board hold a value, or run an action
 * @call: the job that this is part of
 * @control: a row that can be set
 * @value: the value; a text must have passed lcdboard_text_parse()
 *
 * Return: 0 or an errno.
 */
int lcdboard_control_write(struct lcdboard_call *call, const struct lcdboard_control *control,
			   const struct lcdboard_value *value)
{
	struct lcdboard *board = call->board;
	int ret;

	if (!control->set ||
	    (control->kind != LCDBOARD_TEXT && !lcdboard_value_is_valid(control, value->number)))
		return -EINVAL;

	if (!is_in_mix(board, control))
		return write_value(call, control, value);

	if (mutex_lock_killable(&board->mix_lock))
		return -EINTR;
	ret = breaks_mix(call, control, value->number) ? -EINVAL : write_value(call, control, value);
	mutex_unlock(&board->mix_lock);

	return ret;
}

/**
 * lcdboard_control_set() - lcdboard_control_write() for a number or a word
 * @board: the board
 * @control: the row; for the backlight level, use lcdboard_backlight_set()
 * @number: the number, or the index of the word
 *
 * Return: 0 or an errno.
 */
int lcdboard_control_set(struct lcdboard *board, const struct lcdboard_control *control,
			 s32 number)
{
	const struct lcdboard_value value = { .number = number };
	struct lcdboard_call call = LCDBOARD_CALL(board);

	return lcdboard_control_write(&call, control, &value);
}

/**
 * lcdboard_control_set_all() - send a value to every set on a line, in one frame
 * @board: any board on the line
 * @control: a row that can be set
 * @number: a valid value
 *
 * The replies cannot be told apart, so each set's copy is dropped, not replaced.
 *
 * Return: 0 if anything answered, or an errno.
 */
int lcdboard_control_set_all(struct lcdboard *board, const struct lcdboard_control *control,
			     s32 number)
{
	const struct lcdboard_value value = { .number = number };
	struct lcdboard_call call = LCDBOARD_CALL(board);
	int ret;

	/* The opposite of one set's value need not be that of the next. */
	if (control->flags & LCDBOARD_TOGGLE)
		return -EINVAL;

	ret = lcdboard_ask_to_set(&call, control, &value, LCDBOARD_SET_ALL);
	for (unsigned int i = 0; i < board->port->num_boards; i++)
		lcdboard_cache_wrote(board->port->boards[i], control, &value, 0, false);

	return ret;
}
