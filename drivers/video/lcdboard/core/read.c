// SPDX-License-Identifier: GPL-2.0
/* Reading a control. Where replies have no checksum, a value that may be damaged is read again. */

#include <linux/jhash.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

#define MAX_QUERIES	4

s32 lcdboard_text_hash(const char *text)
{
	return jhash(text, strlen(text), 0) & S32_MAX;
}

/* Return: the highest step that the latest reply about the level has named, or 0 if none does. */
u16 lcdboard_told_top_step(const struct lcdboard *board)
{
	return READ_ONCE(board->core->told_top_step);
}

/*
 * Whether a reply about the level holds a step, which may be beyond the range of the model's table.
 * A byte of all ones may mean "no value", so that is a step only where one so high is known.
 */
static bool is_step(const struct lcdboard *board, const struct lcdboard_reply *reply)
{
	return reply->wire < U8_MAX || reply->wire <= reply->max ||
	       reply->wire == board->model->older_top_step ||
	       reply->wire == lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX);
}

/* Fill in @value from a reply. Its number is LCDBOARD_FAILED if the reply is out of range. */
static void take_value(struct lcdboard *board, const struct lcdboard_control *control,
		       const struct lcdboard_reply *reply, struct lcdboard_value *value)
{
	if (lcdboard_is_told_max(board, control))
		lcdboard_cache_tell_max(board, control, reply->max);

	value->wire = reply->wire;
	if (control->kind == LCDBOARD_TEXT) {
		strscpy(value->text, reply->text, sizeof(value->text));
		value->number = lcdboard_text_hash(value->text);
	} else if (control->role == LCDBOARD_ROLE_LEVEL && is_step(board, reply)) {
		value->number = reply->wire;
		WRITE_ONCE(board->core->told_top_step, reply->max);
	} else if (lcdboard_value_from_wire(control, reply->wire, &value->number)) {
		value->number = LCDBOARD_FAILED;
	}
}

/* Whether a reply with this @number needs no other to agree with it. @before was the last seen. */
static bool is_believable(struct lcdboard *board, const struct lcdboard_control *control,
			  s32 before, s32 number)
{
	if (number == before || board->model->protocol->has_checksum)
		return true;

	/* A level that we had and lost may be the user's, and a resume sends what replaces it. */
	if (control->role == LCDBOARD_ROLE_LEVEL && lcdboard_cache_was_used(board, control))
		return false;

	/* A wrong dimming mode would give every level a wrong step, so no single reply decides it. */
	return before == LCDBOARD_UNSET && number != LCDBOARD_FAILED && !lcdboard_is_noisy(board) &&
	       !lcdboard_is_dimming(control) && !lcdboard_is_unnamed(control, number);
}

/*
 * Writes go ahead of a reader that waits for its turn, so the cache may have learnt a value since
 * the reader looked. Return: the number that it holds now, or LCDBOARD_UNSET.
 */
static s32 cached_meanwhile(struct lcdboard_job *job, const struct lcdboard_control *control)
{
	struct lcdboard_value cached;

	if ((job->priority == LCDBOARD_READ || job->priority == LCDBOARD_POLL) &&
	    lcdboard_cache_lookup(job->board, control, LCDBOARD_ANY_AGE, &cached))
		return cached.number;

	return LCDBOARD_UNSET;
}

/*
 * Query a control, without the cache, until two values in a row agree. On entry
 * @value is the one last seen, which counts as the first. If it is LCDBOARD_UNSET,
 * one reply on a clean line is enough; LCDBOARD_FAILED insists on two. Of a value
 * that keeps changing, the last is returned, unless it is an input without a word,
 * which noise easily makes.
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

	for (unsigned int i = 0; i < MAX_QUERIES; i++) {
		const int ret = lcdboard_send(job, &request, &reply, retry);
		const s32 cached = cached_meanwhile(job, control);
		const s32 before = value->number == LCDBOARD_UNSET ? cached : value->number;

		if (ret)
			return ret;

		take_value(job->board, control, &reply, value);
		if (is_believable(job->board, control, before, value->number) || (i && value->number == cached))
			return value->number == LCDBOARD_FAILED ? -EREMOTEIO : 0;
	}

	return value->number == LCDBOARD_FAILED || lcdboard_is_unnamed(control, value->number) ?
	       -EREMOTEIO : 0;
}

/*
 * Find out whether a query of the control, or a write of @value to it, may be sent.
 * Return: 0, -EOPNOTSUPP if the firmware lacks the command, or an error of lcdboard_send().
 */
int lcdboard_check(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value)
{
	const struct lcdboard_hooks *hooks = job->board->port->hooks;

	return hooks->check ? hooks->check(job, control, value) : 0;
}

/* Ask the board for a control, and cache the result. */
static int ask_board(struct lcdboard_job *job, const struct lcdboard_control *control,
		     struct lcdboard_value *value, enum lcdboard_retry retry)
{
	int ret = lcdboard_check(job, control, NULL);

	if (!ret)
		ret = (job->board->port->hooks->query ?: lcdboard_query)(job, control, value, retry);

	/* The cache keeps only the time of a whole curve. */
	if (control->kind == LCDBOARD_CURVE)
		return ret;

	if (ret) {
		lcdboard_cache_read_failed(job->board, control, ret);
		return ret;
	}

	/* An answer ends any quirk by which the query is absent. */
	lcdboard_cache_read_done(job->board, control, value, job->replied_at);
	lcdboard_learn(job->board, lcdboard_query_quirk(control), 0);

	return 0;
}

/* Take a value from the cache if it is no older than @age, or else from the board. */
int lcdboard_refresh(struct lcdboard_job *job, const struct lcdboard_control *control,
		     enum lcdboard_age age, struct lcdboard_value *value, enum lcdboard_retry retry)
{
	struct lcdboard_value tried = { .number = LCDBOARD_FAILED };
	struct lcdboard *board = job->board;

	/* A query that seemed to be absent is sent again now and then. */
	if (lcdboard_may_try_again(board, lcdboard_query_quirk(control)))
		ask_board(job, control, &tried, LCDBOARD_ONCE);

	if (lcdboard_cache_lookup(board, control, age, value))
		return 0;

	return lcdboard_why_unreadable(board, control) ?: ask_board(job, control, value, retry);
}

/* Wait for any other reader of the control. Return: as lcdboard_cache_claim(), but not -EBUSY. */
static int claim(struct lcdboard *board, const struct lcdboard_control *control, ktime_t since)
{
	int ret;

	return wait_event_interruptible(board->core->claim_wait,
					(ret = lcdboard_cache_claim(board, control, since)) != -EBUSY) ?: ret;
}

/* Read any control but an action or a curve. From now on it is polled. */
int lcdboard_read(struct lcdboard_job *job, const struct lcdboard_control *control,
		  enum lcdboard_age age, struct lcdboard_value *value)
{
	struct lcdboard *board = job->board;
	int ret;

	lcdboard_cache_watch(board, control);

	/* A job from a faster queue must not wait for a reader in the slow one. */
	if (job->priority != LCDBOARD_READ || !lcdboard_can_read(board, control))
		return lcdboard_refresh(job, control, age, value, LCDBOARD_RETRY);
	if (lcdboard_cache_lookup(board, control, age, value))
		return 0;

	ret = claim(board, control, job->start);
	if (ret == -EALREADY)
		return lcdboard_refresh(job, control, LCDBOARD_ANY_AGE, value, LCDBOARD_RETRY);
	if (ret)
		return ret;

	ret = lcdboard_refresh(job, control, age, value, LCDBOARD_RETRY);
	lcdboard_cache_unclaim(board, control, ret);

	return ret;
}

/* Read a number or a word. @number is untouched after a failure. */
int lcdboard_read_number(struct lcdboard_job *job, const struct lcdboard_control *control,
			 enum lcdboard_age age, s32 *number)
{
	struct lcdboard_value value = { };
	const int ret = lcdboard_read(job, control, age, &value);

	if (!ret)
		*number = value.number;

	return ret;
}

/*
 * Give the highest number that a control takes. A board that is awake is asked, if it has yet to
 * tell that. If it fails to, the table's stands. Return: 0, or the error for a signal or a removal.
 */
int lcdboard_find_max(struct lcdboard *board, const struct lcdboard_control *control, s32 *max)
{
	int ret = 0;

	if (!lcdboard_cache_knows_max(board, control) && lcdboard_is_awake(board))
		ret = lcdboard_refresh(&LCDBOARD_JOB(board), control, LCDBOARD_ASK_BOARD,
				       &(struct lcdboard_value){ }, LCDBOARD_RETRY);
	*max = lcdboard_max_of(board, control);

	return lcdboard_board_failed(ret) ? 0 : ret;
}

/* With the claim, make one pass over a curve. Each point is a job, since all take many seconds. */
static int ask_curve(struct lcdboard *board, const struct lcdboard_control *control, u8 *points)
{
	const ktime_t began = ktime_get();

	for (unsigned int i = 0; i < LCDBOARD_CURVE_POINTS; i++) {
		struct lcdboard_job job = { .board = board, .start = began };
		struct lcdboard_value value = { .point = i };
		const int ret = lcdboard_refresh(&job, control, LCDBOARD_ASK_BOARD, &value, LCDBOARD_RETRY);

		if (ret)
			return ret;
		WRITE_ONCE(points[i], value.number);
	}
	lcdboard_cache_read_done(board, control, &(struct lcdboard_value){ }, began);

	return 0;
}

/*
 * Read a whole curve from the board. All who asked before a pass began share its result.
 * Return: the points, which a later pass may be renewing meanwhile; or an ERR_PTR().
 */
const u8 *lcdboard_read_curve(struct lcdboard *board, const struct lcdboard_control *control)
{
	u8 **points = &board->core->curves[control->slot];
	int ret = claim(board, control, ktime_get());

	if (!ret) {
		if (!*points)
			*points = kzalloc(LCDBOARD_CURVE_POINTS, GFP_KERNEL);
		ret = *points ? ask_curve(board, control, *points) : -ENOMEM;
		lcdboard_cache_unclaim(board, control, ret);
	}

	return ret && ret != -EALREADY ? ERR_PTR(ret) : *points;
}
