// SPDX-License-Identifier: GPL-2.0
/*
 * Firmware of the opcode protocol is silent about a request that it does not know. Noise and
 * standby cause silence too. So a request counts as absent only if it was never answered, has
 * met silence several times, and the board then gives its level promptly.
 */

#include "private.h"

/* One read tries three times, and three lost replies in a row are not yet proof. */
#define QUERY_SILENCES	4

/* Whether the board gives its level with no timeout, and so is neither slow nor in standby. */
bool lcdboard_is_prompt(struct lcdboard_job *job)
{
	const u32 lost_us = job->lost_us;
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	lcdboard_request_init(&request, LCDBOARD_GET, job->board->roles[LCDBOARD_ROLE_LEVEL]);

	return lcdboard_status(job->board) == LCDBOARD_ONLINE &&
	       !lcdboard_send(job, &request, &reply, LCDBOARD_ONCE) && job->lost_us == lost_us;
}

/* Return: the quirk that says that the request gets no reply, or LCDBOARD_NO_QUIRK. */
static enum lcdboard_quirk quirk_about(const struct lcdboard_request *request)
{
	if (request->op == LCDBOARD_SET && request->control->form == LCDBOARD_FORM_KEY)
		return LCDBOARD_NO_KEY_ECHO;

	return request->op == LCDBOARD_GET ? lcdboard_query_quirk(request->control) : LCDBOARD_NO_QUIRK;
}

/* Keep count, after an exchange that has ended with @error or with 0. */
void lcdboard_count_silence(struct lcdboard *board, const struct lcdboard_request *request, int error)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	const enum lcdboard_quirk quirk = quirk_about(request);

	/* Every firmware has the level. If that gets no reply, the earlier silences prove nothing. */
	if (error == -ETIMEDOUT && request->op == LCDBOARD_GET &&
	    request->control->role == LCDBOARD_ROLE_LEVEL)
		memset(state->silences, 0, sizeof(state->silences));

	if (quirk == LCDBOARD_NO_QUIRK)
		return;

	/* Standby explains any silence but that of the power query. */
	if (!error)
		set_bit(quirk, &state->answered);
	else if (error == -ETIMEDOUT && !lcdboard_settling_ms(board) &&
		 (!lcdboard_standby_confirmed(board) || quirk == LCDBOARD_NO_POWER_QUERY))
		WRITE_ONCE(state->silences[quirk], min(state->silences[quirk] + 1, QUERY_SILENCES));
}

static bool is_silent(const struct lcdboard *board, enum lcdboard_quirk quirk, unsigned int silences)
{
	const struct lcdboard_opcode *state = lcdboard_opcode(board);

	return quirk != LCDBOARD_NO_QUIRK && !test_bit(quirk, &state->answered) &&
	       READ_ONCE(state->silences[quirk]) >= silences;
}

/* A request has timed out. Return: whether @quirk explains that, after so many @silences. */
bool lcdboard_learn_absence(struct lcdboard_job *job, enum lcdboard_quirk quirk,
			    unsigned int silences)
{
	const bool is_likely = lcdboard_quirk(job->board, quirk) ||
			       is_silent(job->board, quirk, silences);

	if (!is_likely || !lcdboard_is_prompt(job))
		return false;
	lcdboard_learn(job->board, quirk, 1);

	return true;
}

/* As lcdboard_query(), but it gives -ENODATA once it has found that the query is absent. */
int lcdboard_query_optional(struct lcdboard_job *job, const struct lcdboard_control *control,
			    struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const enum lcdboard_quirk quirk = lcdboard_query_quirk(control);
	struct lcdboard *board = job->board;
	int ret = -ETIMEDOUT;

	/* The count outlasts the job. So a job that runs out of time leaves less for the next. */
	if (retry == LCDBOARD_RETRY && !is_silent(board, quirk, QUERY_SILENCES - 1))
		ret = lcdboard_query(job, control, value, retry);
	if (ret == -ETIMEDOUT && (retry != LCDBOARD_RETRY || is_silent(board, quirk, QUERY_SILENCES - 1)))
		ret = lcdboard_query(job, control, value, LCDBOARD_ONCE);

	if (ret == -ETIMEDOUT && lcdboard_learn_absence(job, quirk, QUERY_SILENCES))
		return -ENODATA;

	return ret;
}
