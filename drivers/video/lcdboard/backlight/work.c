// SPDX-License-Identifier: GPL-2.0
/* The work item. Each run sends what is pending to the board, and then adopts the board's values. */

#include "private.h"

#define RETRY_MS	LCDBOARD_DEFAULT_POLL_MS
/* After this many runs by the timer alone, only what is still pending is tried, and seldom. */
#define MAX_RETRIES	10

void lcdboard_backlight_run(struct lcdboard_backlight *bl)
{
	WRITE_ONCE(bl->retries, 0);
	mod_delayed_work(lcdboard_backlight_wq, &bl->work, 0);
}

/*
 * Whether an "on" is to go to a board that is offline, and may only be silent in standby. If
 * suspend has sent it there, that goes on until the board answers.
 */
static bool should_wake(const struct lcdboard_backlight *bl)
{
	return lcdboard_on_is_pending(bl) &&
	       (READ_ONCE(bl->wakes_left) || (READ_ONCE(bl->darkened) && lcdboard_light_is_power(bl->board)));
}

/* If this "on" wakes the board, the poller will find it. */
static int wake(struct lcdboard_job *job)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	int ret;

	scoped_guard(spinlock, &bl->lock)
		bl->wakes_left = max(bl->wakes_left - 1, 0);

	job->is_impatient = true;
	ret = lcdboard_send_pending_light(job);
	if (lcdboard_on_is_pending(bl) && !should_wake(bl))
		dev_warn_ratelimited(&job->board->dev, "\"on\" got no answer, and waits for the board\n");

	return ret;
}

/* Where the light is soft power, the level can be set only while it is on. So "on" goes first. */
static int send_pending(struct lcdboard_backlight *bl)
{
	struct lcdboard *board = bl->board;
	int ret;

	if (lcdboard_wants_light(bl)) {
		ret = lcdboard_send_pending_light(&LCDBOARD_URGENT_JOB(board));
		if (lcdboard_status(board) == LCDBOARD_OFFLINE)
			return ret;

		return lcdboard_send_pending_level(&LCDBOARD_URGENT_JOB(board)) ?: ret;
	}

	ret = lcdboard_send_pending_level(&LCDBOARD_URGENT_JOB(board));

	return lcdboard_send_pending_light(&LCDBOARD_URGENT_JOB(board)) ?: ret;
}

/* Make @job the next operation of an adoption. It keeps the turn, and gives way to any news. */
static struct lcdboard_job *next_job(struct lcdboard_job *job)
{
	const bool has_turn = job->has_turn;

	*job = LCDBOARD_URGENT_JOB(job->board);
	job->has_turn = has_turn;
	job->keep_turn = true;
	job->cancelled = &job->board->backlight->has_news;

	return job;
}

/* Return: 0, or an error that is worth another try. */
static int adopt(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	int ret, light_ret = 0, jobs_left = 3;
	s32 power;

	/* A board in standby may answer nothing but its power command, so ask that first. */
	ret = lcdboard_read_number(next_job(job), board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_ANY_AGE,
				   &power);
	if (ret == -ETIMEDOUT)
		return ret;

	if (!lcdboard_standby_confirmed(board) || lcdboard_light_is_power(board))
		light_ret = lcdboard_adopt_light(next_job(job));
	if (lcdboard_standby_confirmed(board) || lcdboard_is_pending(&bl->level))
		return 0;

	if (bl->is_guessed)
		lcdboard_doubt_top_step(bl);

	/*
	 * To learn that a query is absent takes all of a job's time, and the range has two queries.
	 * So the adoption goes on at once, for as long as the board answers.
	 */
	do
		ret = lcdboard_adopt_level(next_job(job), LCDBOARD_RETRY);
	while (ret == -ETIMEDOUT && lcdboard_is_awake(board) && --jobs_left);

	return ret == -ETIMEDOUT || ret == -EAGAIN || light_ret == -ETIMEDOUT ? -ETIMEDOUT : 0;
}

/* Return: 0, or an error for which the work item must run again. */
static int synchronize(struct lcdboard_backlight *bl)
{
	struct lcdboard *board = bl->board;
	struct lcdboard_job job = LCDBOARD_URGENT_JOB(board);
	int ret;

	if (lcdboard_status(board) == LCDBOARD_OFFLINE)
		return should_wake(bl) ? wake(&job) : 0;

	scoped_guard(spinlock, &bl->lock) {
		if (lcdboard_status(board) == LCDBOARD_ONLINE) {
			lcdboard_setting_event(bl, &bl->level, LCDBOARD_HEARD);
			lcdboard_setting_event(bl, &bl->light, LCDBOARD_HEARD);
		}
		bl->has_news = false;
	}

	ret = send_pending(bl);

	/* While a slider is dragged, its next level goes before any query. */
	if (lcdboard_status(board) != LCDBOARD_ONLINE || READ_ONCE(bl->phase) != LCDBOARD_RUNNING ||
	    READ_ONCE(bl->has_news))
		return ret;
	ret = adopt(&job) ?: ret;

	/* A level that has ended the adoption is sent at once, without queueing for the port again. */
	if (READ_ONCE(bl->has_news) && !lcdboard_is_pending(&bl->light)) {
		next_job(&job)->cancelled = NULL;
		ret = lcdboard_send_pending_level(&job) ?: -ECANCELED;
	}
	lcdboard_job_end(&job);

	return ret;
}

/* Return: when the work item must run again after a run that ended with @error; or -1 for never. */
static int next_run_ms(struct lcdboard_backlight *bl, int error)
{
	struct lcdboard *board = bl->board;
	const bool light_is_pending = lcdboard_is_pending(&bl->light);
	const bool is_pending = light_is_pending || lcdboard_is_pending(&bl->level);
	const bool is_done = !error && !is_pending;

	if (error == -ECANCELED)
		return 0;
	if (READ_ONCE(bl->unannounced))
		return LCDBOARD_ANNOUNCE_MS;
	if ((is_done && !bl->is_guessed) || READ_ONCE(bl->phase) != LCDBOARD_RUNNING)
		return -1;

	/* The return of a board that is offline or in standby is an event, so only "on" needs a timer. */
	if (lcdboard_status(board) == LCDBOARD_OFFLINE && !should_wake(bl))
		return -1;
	if (lcdboard_standby_assumed(board) && !(light_is_pending && lcdboard_light_is_power(board)))
		return -1;

	if (READ_ONCE(bl->retries) >= MAX_RETRIES)
		return is_pending ? LCDBOARD_TRY_AGAIN_MS : -1;
	WRITE_ONCE(bl->retries, bl->retries + 1);

	/* The level was scaled by a guess, so the board is asked for its range again. */
	if (is_done)
		return LCDBOARD_TRY_AGAIN_MS;

	/* A value that an unheard board may have missed is sent again once the board has settled. */
	if (lcdboard_is_unheard(board))
		return max_t(int, RETRY_MS, lcdboard_settling_ms(board) + 1);

	/* A refusal may pass if the board is waking. If it is not, a user is waiting for the verdict. */
	if (error == -EREMOTEIO && !lcdboard_settling_ms(board) && !lcdboard_on_is_pending(bl))
		return 0;

	return RETRY_MS;
}

void lcdboard_backlight_work(struct work_struct *work)
{
	struct lcdboard_backlight *bl = container_of(work, struct lcdboard_backlight, work.work);
	int ret = 0, delay_ms;

	scoped_guard(mutex, &bl->send_lock) {
		if (READ_ONCE(bl->phase) != LCDBOARD_HELD)
			ret = synchronize(bl);
		lcdboard_publish(bl, "SOURCE=hotkey");
		delay_ms = next_run_ms(bl, ret);
	}

	lcdboard_poll_while_offline(bl->board, lcdboard_status(bl->board) == LCDBOARD_OFFLINE &&
				    (lcdboard_is_pending(&bl->level) || lcdboard_is_pending(&bl->light)));
	if (delay_ms >= 0)
		queue_delayed_work(lcdboard_backlight_wq, &bl->work, msecs_to_jiffies(delay_ms));
}
