// SPDX-License-Identifier: GPL-2.0
/* Reading a control. No reply has a checksum, so a value that may be damaged is read again. */

#include <linux/jhash.h>
#include <linux/string.h>

#include "private.h"

#define MAX_QUERIES	4
/* For this long after a timeout, the port counts as noisy. */
#define NOISY_MS	10000

s32 lcdboard_text_hash(const char *text)
{
	return jhash(text, strlen(text), 0) & S32_MAX;
}

/* A byte of all ones may mean "no value", so it is a step only where one that high is known. */
static bool is_step(const struct lcdboard *board, u32 wire)
{
	return wire < U8_MAX || wire == board->model->older_top_step ||
	       wire == lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX);
}

/* Between two of a reader's queries, a write may have been confirmed. It counts as one of them. */
static bool was_just_written(struct lcdboard_job *job, const struct lcdboard_control *control,
			     s32 number)
{
	struct lcdboard_value cached;

	return (job->priority == LCDBOARD_READ || job->priority == LCDBOARD_POLL) &&
	       lcdboard_cache_lookup(job->board, control, LCDBOARD_ANY_AGE, &cached) &&
	       cached.number == number;
}

/*
 * Query a control, without the cache, until two values in a row agree. On entry
 * @value is the one last seen, which counts as the first. If it is LCDBOARD_UNSET,
 * one reply on a clean port is enough; LCDBOARD_FAILED insists on two. Of a value
 * that keeps changing, the last is returned. Its label, unless 0, must be the reply's.
 *
 * Return: 0, -EREMOTEIO for a value out of range, or an error of lcdboard_send().
 */
int lcdboard_query(struct lcdboard_job *job, const struct lcdboard_control *control,
		   struct lcdboard_value *value, enum lcdboard_retry retry)
{
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	lcdboard_request_init(&request, LCDBOARD_GET, control);
	request.point = value->point;
	request.label = value->label;

	for (unsigned int i = 0; i < MAX_QUERIES; i++) {
		const s32 before = value->number;
		int ret = lcdboard_send(job, &request, &reply, retry);

		if (ret)
			return ret;

		value->wire = reply.wire;
		value->label = reply.label;
		if (control->kind == LCDBOARD_TEXT) {
			strscpy(value->text, reply.text, sizeof(value->text));
			value->number = lcdboard_text_hash(value->text);
		} else if (control->role == LCDBOARD_ROLE_LEVEL && is_step(job->board, reply.wire)) {
			/* The backlight knows the board's range, which may be wider than its table's. */
			value->number = reply.wire;
		} else if (lcdboard_value_from_wire(control, reply.wire, &value->number)) {
			value->number = LCDBOARD_FAILED;
		}

		if (value->number == before || (i && was_just_written(job, control, value->number)) ||
		    (before == LCDBOARD_UNSET && value->number != LCDBOARD_FAILED &&
		     !lcdboard_is_recent(&job->board->core->timed_out_at, NOISY_MS)))
			break;
	}

	return value->number == LCDBOARD_FAILED ? -EREMOTEIO : 0;
}

/* Take a value from the cache if it is no older than @age, or else from the board. */
int lcdboard_refresh(struct lcdboard_job *job, const struct lcdboard_control *control,
		     enum lcdboard_age age, struct lcdboard_value *value, enum lcdboard_retry retry)
{
	struct lcdboard *board = job->board;
	int ret;

	if (lcdboard_cache_lookup(board, control, age, value))
		return 0;
	if (!lcdboard_can_read(board, control))
		return lcdboard_is_denied(board, control) ? -EOPNOTSUPP : -ENODATA;

	value->label = lcdboard_cache_label(board, control);
	ret = lcdboard_check_feature(job, control, NULL) ?: lcdboard_query(job, control, value, retry);
	if (control->kind == LCDBOARD_CURVE)
		return ret;

	if (!ret || ret == -EREMOTEIO)
		lcdboard_cache_trust(board, control, value->label, false);
	else if (retry == LCDBOARD_RETRY &&
		 lcdboard_learn_absence(job, control, ret, lcdboard_query_quirk(control)))
		ret = ret == -ETIMEDOUT ? -ENODATA : ret;

	if (ret)
		lcdboard_cache_read_failed(board, control, ret);
	else
		lcdboard_cache_read_done(board, control, value, job->replied_at);

	return ret;
}

/* Wait for any other reader of the control. Return: as lcdboard_cache_claim(). */
static int claim(const struct lcdboard_job *job, const struct lcdboard_control *control)
{
	struct lcdboard *board = job->board;
	int ret;

	return wait_event_interruptible(board->core->claim_wait,
					(ret = lcdboard_cache_claim(board, control, job->start)) != -EBUSY) ?:
	       ret;
}

/* Read any control but an action or a curve. From now on it is polled. */
int lcdboard_read(struct lcdboard_job *job, const struct lcdboard_control *control,
		  enum lcdboard_age age, struct lcdboard_value *value)
{
	int ret;

	lcdboard_cache_watch(job->board, control);

	/* A job from a faster queue must not wait for a reader in the slow one. */
	if (job->priority != LCDBOARD_READ)
		return lcdboard_refresh(job, control, age, value, LCDBOARD_RETRY);
	if (lcdboard_cache_lookup(job->board, control, age, value))
		return 0;

	ret = claim(job, control);
	if (ret <= 0)
		return ret ?: lcdboard_refresh(job, control, LCDBOARD_ANY_AGE, value, LCDBOARD_RETRY);

	ret = lcdboard_refresh(job, control, age, value, LCDBOARD_RETRY);
	lcdboard_cache_unclaim(job->board, control, ret);

	return ret;
}

/* The same for a number or a word. @number is untouched after a failure. */
int lcdboard_read_number(struct lcdboard_job *job, const struct lcdboard_control *control,
			 enum lcdboard_age age, s32 *number)
{
	struct lcdboard_value value = { };
	int ret = lcdboard_read(job, control, age, &value);

	if (!ret)
		*number = value.number;

	return ret;
}

/* Read a whole curve from the board. All who asked before a pass began share its result. */
int lcdboard_read_curve(struct lcdboard *board, const struct lcdboard_control *control,
			u8 points[LCDBOARD_CURVE_POINTS])
{
	int ret = claim(&LCDBOARD_JOB(board), control);
	const ktime_t began = ktime_get();

	if (!ret)
		lcdboard_cache_get_curve(board, control, points);
	if (ret <= 0)
		return ret;

	for (unsigned int i = 0; ret >= 0 && i < LCDBOARD_CURVE_POINTS; i++) {
		struct lcdboard_job job = { .board = board, .start = began };
		struct lcdboard_value value = { .point = i };

		ret = lcdboard_refresh(&job, control, LCDBOARD_ASK_BOARD, &value, LCDBOARD_RETRY);
		points[i] = value.number;
	}
	if (!ret)
		lcdboard_cache_put_curve(board, control, points, began);
	lcdboard_cache_unclaim(board, control, ret);

	return ret;
}
