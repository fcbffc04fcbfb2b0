// SPDX-License-Identifier: GPL-2.0
/* The level: the one path that sends it, and the one that takes the board's own. */

#include "private.h"

/* The board holds @step, which stands for @level in the present range. */
static void confirm_level(struct lcdboard_backlight *bl, u32 level, u32 step)
{
	const bool is_new = level != bl->actual || lcdboard_top_step(bl) != bl->top_step;

	bl->step = step;

	scoped_guard(spinlock, &bl->lock) {
		WRITE_ONCE(bl->actual, level);
		WRITE_ONCE(bl->top_step, lcdboard_top_step(bl));
		if (!lcdboard_is_pending(&bl->level))
			bl->wanted = level;
	}

	if (is_new)
		lcdboard_notify_level(bl, true);
}

/* The attempt to send a level is over. Unless a newer one is wanted, @level is shown from now on. */
static bool end_level(struct lcdboard_backlight *bl, enum lcdboard_setting_event outcome, u32 level,
		      int error)
{
	bool is_newest;

	scoped_guard(spinlock, &bl->lock) {
		is_newest = lcdboard_setting_event(bl, &bl->level, outcome);
		if (is_newest) {
			bl->wanted = level;
			bl->level_error = error;
		}
	}

	if (is_newest)
		lcdboard_notify_level(bl, false);

	return is_newest;
}

void lcdboard_log_level(struct lcdboard *board, u32 level, int error)
{
	dev_warn_ratelimited(&board->dev, "the board %s level %u\n",
			     error == -ETIMEDOUT ? "ignored" : "refused", level);
}

/*
 * Send a level, whoever has asked for it, or backlight_min if that is higher. The caller has raised
 * LCDBOARD_BEGUN. After a failure the state is as it was, so a level that was pending still is.
 */
int lcdboard_send_level(struct lcdboard_job *job, u32 wanted)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const u32 level = max(wanted, lcdboard_backlight_min(board));
	const int step = lcdboard_write_in_range(job, level);

	if (step < 0)
		return step;

	bl->is_guessed = !bl->range.is_told;
	confirm_level(bl, level, step);
	end_level(bl, lcdboard_outcome_of_write(board, board->roles[LCDBOARD_ROLE_LEVEL]), level, 0);

	return 0;
}

/* Send the level if it is pending. Return: 0, or the error for which it is to be tried again. */
int lcdboard_send_pending_level(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	u32 level;
	int ret;

	if (!lcdboard_is_pending(&bl->level))
		return 0;

	bl->tried_at = ktime_get();
	lcdboard_tell_setting(bl, &bl->level, LCDBOARD_BEGUN);
	level = READ_ONCE(bl->wanted);
	ret = lcdboard_send_level(job, level);
	if (!ret || !lcdboard_may_give_up(board, &bl->level, board->roles[LCDBOARD_ROLE_LEVEL], level, ret))
		return ret;

	if (end_level(bl, LCDBOARD_ENDED, bl->actual, ret))
		lcdboard_log_level(board, level, ret);

	return 0;
}

/*
 * Take the board's level, which its buttons may have changed, and its range. A new range is no
 * reason to write. But a level that a user wanted, and that was scaled by a wrong guess, has not
 * been delivered yet. So that one becomes pending again once the board tells its range.
 * @retry says how hard to ask for the range if the board still has the step that we sent.
 */
int lcdboard_adopt_level(struct lcdboard_job *job, enum lcdboard_retry retry)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const u32 max_level = lcdboard_max_brightness(board);
	bool is_ours, is_undelivered;
	s32 step;
	int ret;

	ret = lcdboard_read_number(job, board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ANY_AGE, &step);
	if (ret)
		return ret;

	/* A step that we did not send may come from a new dimming mode, so ask for that too. */
	is_ours = bl->top_step && step == bl->step;
	ret = lcdboard_read_range(job, bl->top_step && !is_ours ? LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE,
				  is_ours ? retry : LCDBOARD_RETRY);
	if (!ret)
		ret = lcdboard_fit_range(job, step);

	/* The level of a step that we did send is known, even if the board does not tell its range. */
	if (ret)
		return ret == -ETIMEDOUT && is_ours ? 0 : ret;

	is_undelivered = bl->is_guessed && is_ours && !lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX) &&
			 (bl->range.is_told || lcdboard_top_step(bl) != bl->top_step) &&
			 step != lcdboard_step_of(board, bl->actual, lcdboard_top_step(bl));
	if (is_undelivered)
		lcdboard_tell_setting(bl, &bl->level, LCDBOARD_WANTED);
	bl->is_guessed &= is_ours && !bl->range.is_told;

	if (is_undelivered || !is_ours || lcdboard_top_step(bl) != bl->top_step)
		confirm_level(bl, lcdboard_rescale(step, lcdboard_top_step(bl), max_level), step);

	return 0;
}
