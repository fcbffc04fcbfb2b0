// SPDX-License-Identifier: GPL-2.0
/*
 * Asking a board about one row, with no cache. No reply has a checksum, so this
 * is also where a value that may be damaged is asked for again.
 */

#include <linux/jhash.h>
#include <linux/string.h>

#include "lcdboard.h"

#define MOST_ASKS	4
/* For this long after a miss, the line counts as noisy. */
#define NOISY_MS	10000

s32 lcdboard_text_hash(const char *text)
{
	return jhash(text, strlen(text), 0) & S32_MAX;
}

static void build(struct lcdboard_request *request, enum lcdboard_op op,
		  const struct lcdboard_control *control, const struct lcdboard_value *value)
{
	lcdboard_request_init(request, op, control);
	if (!value)
		return;

	request->point = value->point;
	if (control->kind == LCDBOARD_TEXT)
		request->text = value->text;
	else if (op != LCDBOARD_GET)
		lcdboard_request_set_value(request, value->number);
}

/**
 * lcdboard_ask_feature() - learn, once, whether the firmware has a command
 * @call: the job that this is part of
 * @control: the row
 * @value: the value to be set, since a word may have its own opcode; or NULL
 *
 * Return: -EOPNOTSUPP only if the board said so, twice. If it is there but does
 * not say, 0: the command itself will show.
 */
int lcdboard_ask_feature(struct lcdboard_call *call, const struct lcdboard_control *control,
			 const struct lcdboard_value *value)
{
	struct lcdboard *board = call->board;
	const struct lcdboard_protocol *protocol = board->model->protocol;
	struct lcdboard_request request;
	struct lcdboard_reply reply;
	unsigned int feature, noes = 0;
	int ret;

	/* Soft power is what pings ask, and in standby it may be all that is answered. */
	if (!protocol->feature || control->role == LCDBOARD_ROLE_POWER)
		return 0;

	build(&request, LCDBOARD_PROBE, control, value);
	feature = protocol->feature(&request);
	if (test_bit_acquire(feature, board->features_known))
		return test_bit(feature, board->features_lacking) ? -EOPNOTSUPP : 0;

	do {
		ret = lcdboard_call_run(call, &request, &reply, LCDBOARD_ONCE);
	} while (!ret && !reply.wire && ++noes < 2);

	if (ret && (ret != -ETIMEDOUT || lcdboard_status(board) != LCDBOARD_ONLINE))
		return ret;

	assign_bit(feature, board->features_lacking, noes == 2);
	/* Pairs with the acquire above: whoever finds it known finds the answer. */
	smp_mb__before_atomic();
	set_bit(feature, board->features_known);

	return noes == 2 ? -EOPNOTSUPP : 0;
}

/* If a command goes unanswered after all its tries, whether the board has it is open again. */
static int run(struct lcdboard_call *call, struct lcdboard_request *request,
	       struct lcdboard_reply *reply, enum lcdboard_effort effort)
{
	const struct lcdboard_protocol *protocol = call->board->model->protocol;
	int ret = lcdboard_call_run(call, request, reply, effort);

	if (ret == -ETIMEDOUT && effort == LCDBOARD_PERSIST && protocol->feature)
		clear_bit(protocol->feature(request), call->board->features_known);

	return ret;
}

static bool is_noisy(const struct lcdboard *board)
{
	/* Without the turn this may be torn or old, which costs one query at most. */
	const ktime_t missed_at = data_race(board->contact.missed_at);

	return missed_at && ktime_ms_delta(ktime_get(), missed_at) < NOISY_MS;
}

/**
 * lcdboard_ask_value() - query a row
 * @call: the job that this is part of
 * @control: a row with a query
 * @value: on entry, what the row was last seen to hold, or LCDBOARD_UNSET; or
 *	LCDBOARD_FAILED, to insist on two replies that agree
 * @effort: whether to try again after silence
 *
 * A reply is believed if it agrees with the one before it, or if it is the first
 * on a clean line. A value that never holds still is taken as it was last.
 *
 * Return: 0, -EREMOTEIO for a value that the row does not have, or the errors
 * of lcdboard_call_run().
 */
int lcdboard_ask_value(struct lcdboard_call *call, const struct lcdboard_control *control,
		       struct lcdboard_value *value, enum lcdboard_effort effort)
{
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	build(&request, LCDBOARD_GET, control, value);

	for (unsigned int asks = 0; asks < MOST_ASKS; asks++) {
		const s32 before = value->number;
		int ret = run(call, &request, &reply, effort);

		if (ret)
			return ret;

		if (control->kind == LCDBOARD_TEXT) {
			strscpy(value->text, reply.text, sizeof(value->text));
			value->number = lcdboard_text_hash(value->text);
		} else if (lcdboard_value_from_wire(control, reply.wire, &value->number)) {
			value->number = LCDBOARD_FAILED;
		}

		if (value->number == before ||
		    (before == LCDBOARD_UNSET && value->number != LCDBOARD_FAILED &&
		     !is_noisy(call->board)))
			break;
	}

	return value->number == LCDBOARD_FAILED ? -EREMOTEIO : 0;
}

/* Return: 0 or 1, or an errno. One damaged bit would turn the toggle into no change. */
static int ask_toggle(struct lcdboard_call *call, const struct lcdboard_control *control)
{
	const struct lcdboard_control state = {
		.get = control->get, .opcode = control->opcode, .max = 1,
	};
	struct lcdboard_value value = { .number = LCDBOARD_FAILED };

	return lcdboard_ask_value(call, &state, &value, LCDBOARD_PERSIST) ?: value.number;
}

/**
 * lcdboard_ask_to_set() - send a row's value
 * @call: the job that this is part of
 * @control: a row that can be set
 * @value: a valid value
 * @op: LCDBOARD_SET, LCDBOARD_SET_BLIND or LCDBOARD_SET_ALL
 *
 * Return: as lcdboard_call_run().
 */
int lcdboard_ask_to_set(struct lcdboard_call *call, const struct lcdboard_control *control,
			const struct lcdboard_value *value, enum lcdboard_op op)
{
	struct lcdboard_request request;
	struct lcdboard_value held = *value;
	struct lcdboard_reply reply;
	int ret;

	build(&request, op, control, value);

	if (control->flags & LCDBOARD_TOGGLE) {
		const int state = ask_toggle(call, control);

		if (state < 0)
			return state;
		request.wire = !state;
	}

	ret = run(call, &request, &reply, LCDBOARD_PERSIST);
	if (ret || op != LCDBOARD_SET || !reply.bare || !control->get)
		return ret;

	/* An echo alone shows that the board heard, but not that it agreed. */
	ret = lcdboard_ask_value(call, control, &held, LCDBOARD_PERSIST);

	return ret ?: held.number == value->number ? 0 : -EREMOTEIO;
}
