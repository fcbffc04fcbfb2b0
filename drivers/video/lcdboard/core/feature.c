// SPDX-License-Identifier: GPL-2.0
/* What a board's firmware lacks. A command counts as absent only on good evidence. */

#include "private.h"

/* A board that never answers a probe well is asked this often. */
#define MAX_PROBE_FAILURES	3

/* Send one query, with a new time limit. */
static int ask_anew(struct lcdboard_job *job, const struct lcdboard_control *control)
{
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	lcdboard_job_restart(job);
	lcdboard_request_init(&request, LCDBOARD_GET, control);

	return lcdboard_send(job, &request, &reply, LCDBOARD_ONCE);
}

/* Silence shows nothing on a board that is merely slow, whose late reply may pass for this one. */
static bool is_prompt(struct lcdboard_job *job)
{
	return !ask_anew(job, job->board->roles[LCDBOARD_ROLE_LEVEL]) && !job->lost_us &&
	       !lcdboard_is_recent(&job->board->core->level_missed_at, LCDBOARD_MAX_LATE_MS);
}

/* Return: 1 if the board says yes, 0 if it says no twice, or an errno. */
static int probe(struct lcdboard_job *job, struct lcdboard_request *request)
{
	struct lcdboard_reply reply;

	for (unsigned int i = 0; i < 2; i++) {
		const int ret = lcdboard_send(job, request, &reply, LCDBOARD_ONCE);

		if (ret)
			return ret;
		if (reply.wire) {
			WRITE_ONCE(job->board->core->probe_works, true);
			return 1;
		}
	}

	return 0;
}

/*
 * Firmware whose probe has another form can seem to say no. So that is believed only
 * once it has said yes, and it is asked about the ping, which it is known to have.
 */
static int trusted_probe(struct lcdboard_job *job, struct lcdboard_request *request)
{
	struct lcdboard *board = job->board;
	struct lcdboard_request witness;
	int ret = probe(job, request);

	if (!ret && !READ_ONCE(board->core->probe_works)) {
		lcdboard_request_init(&witness, LCDBOARD_PROBE, lcdboard_ping_control(board));
		ret = probe(job, &witness);
		ret = ret > 0 ? 0 : ret ?: -ETIMEDOUT;
	}

	if (ret == -ETIMEDOUT && !READ_ONCE(board->core->probe_works) &&
	    lcdboard_status(board) == LCDBOARD_ONLINE && !lcdboard_standby_assumed(board) &&
	    !lcdboard_settling_ms(board) &&
	    atomic_inc_return(&board->core->probe_failures) >= MAX_PROBE_FAILURES && is_prompt(job))
		lcdboard_learn(board, LCDBOARD_NO_PROBE, 1);

	return ret;
}

static bool may_probe(struct lcdboard *board, const struct lcdboard_control *control)
{
	if (!board->model->protocol->feature || lcdboard_quirk(board, LCDBOARD_NO_PROBE) ||
	    lcdboard_quirk(board, LCDBOARD_WRITE_ONLY))
		return false;

	/* In standby a board may answer nothing but its power command. */
	return control->role != LCDBOARD_ROLE_POWER ||
	       (lcdboard_quirk(board, LCDBOARD_NO_POWER_QUERY) && !lcdboard_standby_assumed(board));
}

/* Whether the board has said that it lacks the control's command. */
bool lcdboard_is_denied(struct lcdboard *board, const struct lcdboard_control *control)
{
	struct lcdboard_request request;
	unsigned int feature;

	if (!may_probe(board, control))
		return false;

	lcdboard_request_init(&request, LCDBOARD_PROBE, control);
	feature = board->model->protocol->feature(&request);

	return test_bit_acquire(feature, board->core->features_known) &&
	       test_bit(feature, board->core->features_absent);
}

/*
 * Learn, once, whether the firmware has a control's command. A word may have an
 * opcode of its own, so a writer passes its @value.
 *
 * Return: -EOPNOTSUPP only if the board said so. If it is online but gives no answer
 * that can be trusted, 0, so that the command itself is tried.
 */
int lcdboard_check_feature(struct lcdboard_job *job, const struct lcdboard_control *control,
			   const struct lcdboard_value *value)
{
	struct lcdboard_core *core = job->board->core;
	struct lcdboard_request request;
	unsigned int feature;
	int ret;

	if (!may_probe(job->board, control))
		return 0;

	lcdboard_request_init(&request, LCDBOARD_PROBE, control);
	if (value && control->words && value->number != LCDBOARD_DEFAULT)
		lcdboard_request_set_value(&request, value->number);
	feature = job->board->model->protocol->feature(&request);
	if (test_bit_acquire(feature, core->features_known))
		return test_bit(feature, core->features_absent) ? -EOPNOTSUPP : 0;

	ret = trusted_probe(job, &request);
	if (ret < 0 && (ret != -ETIMEDOUT || lcdboard_status(job->board) != LCDBOARD_ONLINE))
		return ret;

	assign_bit(feature, core->features_absent, !ret);
	/* Pairs with each acquire: whoever finds it known finds the answer. */
	smp_mb__before_atomic();
	set_bit(feature, core->features_known);

	return ret ? 0 : -EOPNOTSUPP;
}

/*
 * A request about @control has failed with @error. Learn @quirk if that is how the firmware
 * is: it denies the command; or it has never answered it, and yet is awake and gives its level.
 *
 * Return: whether the quirk explains the failure. If so, the job has a new time limit.
 */
bool lcdboard_learn_absence(struct lcdboard_job *job, const struct lcdboard_control *control,
			    int error, enum lcdboard_quirk quirk)
{
	struct lcdboard *board = job->board;

	if (!(board->model->protocol->quirks & BIT(quirk)))
		return false;

	if (error == -ETIMEDOUT && lcdboard_status(board) == LCDBOARD_ONLINE &&
	    !lcdboard_standby_assumed(board) &&
	    (lcdboard_quirk(board, quirk) || !lcdboard_cache_label(board, control))) {
		if (!is_prompt(job))
			return false;
		/* Noise or a busy moment may have passed by now. A key is never sent again. */
		if (control->form != LCDBOARD_FORM_KEY &&
		    (ask_anew(job, control) != -ETIMEDOUT || !is_prompt(job)))
			return false;
	} else if (error != -EOPNOTSUPP) {
		return false;
	}
	lcdboard_learn(board, quirk, 1);

	return true;
}
