// SPDX-License-Identifier: GPL-2.0
/* Asking the firmware whether it has a command. A "no" counts only on good evidence. */

#include "private.h"

/* A board that never answers a probe well is asked this often. */
#define MAX_PROBE_FAILURES	3

static bool may_probe(struct lcdboard *board, const struct lcdboard_control *control)
{
	if (lcdboard_quirk(board, LCDBOARD_NO_PROBE) || lcdboard_quirk(board, LCDBOARD_WRITE_ONLY))
		return false;

	/* In standby a board may answer nothing but its power command. */
	return control->role != LCDBOARD_ROLE_POWER ||
	       (lcdboard_quirk(board, LCDBOARD_NO_POWER_QUERY) && !lcdboard_standby_assumed(board));
}

/*
 * Make the probe for a control. A word may have an opcode of its own, so a writer passes
 * its @value. Return: the number of the feature that it asks about.
 */
static unsigned int make_probe(struct lcdboard_request *request,
			       const struct lcdboard_control *control,
			       const struct lcdboard_value *value)
{
	lcdboard_request_init(request, LCDBOARD_PROBE, control);
	if (value && control->words && value->number != LCDBOARD_DEFAULT)
		lcdboard_request_set_value(request, value->number);

	return lcdboard_opcode_protocol.feature(request);
}

/* Return: 0 if the board says yes, -EOPNOTSUPP if it says no twice, or an error of lcdboard_send(). */
static int ask(struct lcdboard_job *job, struct lcdboard_request *request)
{
	struct lcdboard_reply reply;

	for (unsigned int i = 0; i < 2; i++) {
		const int ret = lcdboard_send(job, request, &reply, LCDBOARD_ONCE);

		if (ret)
			return ret;
		if (reply.wire) {
			WRITE_ONCE(lcdboard_opcode(job->board)->probe_works, true);
			lcdboard_learn(job->board, LCDBOARD_NO_PROBE, 0);
			return 0;
		}
	}

	return -EOPNOTSUPP;
}

/* Whether the board has said that it lacks the command for a query, or for a write of @value. */
bool lcdboard_is_denied(struct lcdboard *board, const struct lcdboard_control *control,
			const struct lcdboard_value *value)
{
	struct lcdboard_request request;

	return test_bit(make_probe(&request, control, value), lcdboard_opcode(board)->features_absent);
}

/* Ask again next time whether the firmware has the command, since its behaviour casts doubt. */
void lcdboard_doubt_probe(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value)
{
	struct lcdboard_request request;

	clear_bit(make_probe(&request, control, value), lcdboard_opcode(board)->features_known);
}

static void note_feature(struct lcdboard_opcode *state, unsigned int feature, bool is_present)
{
	assign_bit(feature, state->features_absent, !is_present);
	/* This pairs with the acquire below: whoever finds the feature known finds the answer. */
	smp_mb__before_atomic();
	set_bit(feature, state->features_known);
}

/* The board has taken @value, so no probe need ask for that command. */
void lcdboard_spare_probe(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value)
{
	struct lcdboard_request request;

	note_feature(lcdboard_opcode(board), make_probe(&request, control, value), true);
}

/*
 * Learn, once, whether the firmware has the command for a query, or for a write of @value.
 * It is known to have that of the @witness.
 *
 * Return: -EOPNOTSUPP only if the board has said so. If it is online but gives no answer
 * that can be trusted, 0, so that the command itself is tried.
 */
int lcdboard_probe(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value, const struct lcdboard_control *witness)
{
	struct lcdboard *board = job->board;
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	struct lcdboard_request request, test;
	const unsigned int feature = make_probe(&request, control, value);
	int ret;

	make_probe(&test, witness, NULL);
	if (job->priority != LCDBOARD_URGENT && lcdboard_may_try_again(board, LCDBOARD_NO_PROBE))
		ask(job, &test);

	if (!may_probe(board, control))
		return 0;
	if (test_bit_acquire(feature, state->features_known))
		return test_bit(feature, state->features_absent) ? -EOPNOTSUPP : 0;

	/* Firmware whose probe has another form can seem to say no, but then it denies the witness too. */
	ret = ask(job, &request);
	if (ret == -EOPNOTSUPP) {
		const int witness_ret = ask(job, &test);

		if (witness_ret)
			ret = witness_ret == -EOPNOTSUPP ? -ETIMEDOUT : witness_ret;
	}

	if (ret == -ETIMEDOUT && lcdboard_status(board) == LCDBOARD_ONLINE) {
		ret = 0;
		if (!READ_ONCE(state->probe_works) && lcdboard_is_awake(board) &&
		    !lcdboard_settling_ms(board) &&
		    atomic_inc_return(&state->probe_failures) >= MAX_PROBE_FAILURES &&
		    lcdboard_is_prompt(job))
			lcdboard_learn(board, LCDBOARD_NO_PROBE, 1);
	}
	if (ret && ret != -EOPNOTSUPP)
		return ret;

	note_feature(state, feature, !ret);

	return ret;
}
