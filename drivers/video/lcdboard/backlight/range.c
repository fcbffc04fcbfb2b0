// SPDX-License-Identifier: GPL-2.0
/*
 * The board's range. A level is in the class device's scale, which never changes. A step is in
 * the board's scale, whose top may depend on the dimming mode.
 *
 * Where the board will not tell its range, the driver guesses, and never searches. It tries the
 * step that is asked for. If the board does not take it, the driver falls back on a lower one.
 * The learnt quirk backlight-max holds a top step that differs from the stated one.
 */

#include "private.h"

/* In a range that is a guess, a step counts as too high after this many tries. */
#define MAX_TRIES	3

/* Return: the top of the scale in which levels are sent now. */
u32 lcdboard_top_step(const struct lcdboard_backlight *bl)
{
	return lcdboard_quirk(bl->board, LCDBOARD_BACKLIGHT_MAX) ?: bl->range.stated_top;
}

/* Update @number if the board tells it. Return: 0, also if the board never will; or an errno. */
static int read_dimming(struct lcdboard_job *job, enum lcdboard_role role, enum lcdboard_age age,
			enum lcdboard_retry retry, s32 *number)
{
	const struct lcdboard_control *control = job->board->roles[role];
	struct lcdboard_range *range = &job->board->backlight->range;
	struct lcdboard_value value = { };
	int ret = -ENODATA;

	/* A level does not wait while a query that seems to be absent is tried again. */
	if (retry == LCDBOARD_RETRY)
		ret = lcdboard_read(job, control, age, &value);
	else if (lcdboard_can_read(job->board, control) || lcdboard_is_unconfirmed(job->board, control))
		ret = lcdboard_refresh(job, control, age, &value, retry);

	if (!ret) {
		*number = value.number;
		return 0;
	}
	range->is_told = false;

	return ret == -EOPNOTSUPP || ret == -ENODATA || ret == -EREMOTEIO ? 0 : ret;
}

/* Bring the stated top step up to date. After a failure it follows from what was last known. */
int lcdboard_read_range(struct lcdboard_job *job, enum lcdboard_age age, enum lcdboard_retry retry)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_dimming *dimming = board->model->dimming;
	struct lcdboard_range *range = &board->backlight->range;
	u16 top = lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX) ?: lcdboard_told_top_step(board);
	int ret = 0;

	range->is_told = true;
	if (!top && dimming) {
		ret = read_dimming(job, LCDBOARD_ROLE_DIMMING_MODE, age, retry, &range->is_analog);
		range->may_be_analog = !range->is_told && !range->is_analog;
		if (!ret && !range->is_analog)
			ret = read_dimming(job, LCDBOARD_ROLE_DIMMING_RATE, age, retry, &range->hertz);
		top = range->is_analog ? dimming->analog :
					 dimming->pwm[(range->hertz - LCDBOARD_PWM_MIN) / LCDBOARD_PWM_STEP];
	}
	top = top ?: lcdboard_max_brightness(board);

	/* What was learnt about one range says nothing about another, and ends with a guess it rests on. */
	if (top != range->stated_top || (range->is_told && range->rests_on_guess)) {
		range->rests_on_guess = false;
		lcdboard_learn(board, LCDBOARD_BACKLIGHT_MAX, 0);
		range->stated_top = top;
		range->held_step = 0;
		range->refused_step = 0;
	}

	return ret;
}

static bool is_refused(const struct lcdboard_range *range, u32 step)
{
	return range->refused_step && step >= range->refused_step;
}

static void learn_top_step(struct lcdboard_backlight *bl, u32 step)
{
	bl->range.rests_on_guess = !bl->range.is_told;
	lcdboard_learn(bl->board, LCDBOARD_BACKLIGHT_MAX, step);
}

/* The board holds this @step. That contradicts any guess by which it would not. */
static void note_held_step(struct lcdboard_backlight *bl, u32 step)
{
	struct lcdboard_range *range = &bl->range;

	range->held_step = max_t(u32, range->held_step, step);
	if (is_refused(range, step))
		range->refused_step = 0;
	if (step > lcdboard_top_step(bl))
		lcdboard_learn(bl->board, LCDBOARD_BACKLIGHT_MAX, 0);
}

/*
 * The board was found at @step. If that is above its stated range, and the board says so again,
 * the range is wider. The step is no good as the new top: a level that is restored at each boot
 * would then be a part of the last one, until the screen is dark. So assume the model's widest
 * range, which is the same at each boot.
 */
int lcdboard_fit_range(struct lcdboard_job *job, s32 step)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const u32 widest = board->model->older_top_step ?: lcdboard_max_brightness(board);
	s32 again = step;
	int ret;

	if (step > bl->range.stated_top && step > lcdboard_top_step(bl) &&
	    !lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX) &&
	    lcdboard_can_read(board, board->roles[LCDBOARD_ROLE_LEVEL])) {
		ret = lcdboard_read_number(job, board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ASK_BOARD,
					   &again);
		if (ret || again != step)
			return ret ?: -EAGAIN;
		learn_top_step(bl, max_t(u32, step, widest));
	}
	note_held_step(bl, step);

	return 0;
}

/*
 * A guess of voltage dimming may come from a refusal that has passed, and no user may write again
 * to show that. So the first such guess is dropped after a while, and must prove itself anew.
 */
void lcdboard_doubt_top_step(struct lcdboard_backlight *bl)
{
	if (!bl->range.was_doubted && lcdboard_top_step(bl) < bl->range.stated_top &&
	    lcdboard_may_try_again(bl->board, LCDBOARD_BACKLIGHT_MAX)) {
		bl->range.was_doubted = true;
		lcdboard_learn(bl->board, LCDBOARD_BACKLIGHT_MAX, 0);
	}
}

/* Return: the @step if the board has taken it, or an errno. */
static int write_step(struct lcdboard_job *job, u32 step, enum lcdboard_retry retry)
{
	const int ret = lcdboard_write_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], step, retry);

	if (ret)
		return ret;
	note_held_step(job->board->backlight, step);

	return step;
}

/* The top of the range is a guess if it is wider than stated, or if the board does not tell it. */
static bool may_be_too_high(const struct lcdboard_backlight *bl, u32 step)
{
	const struct lcdboard *board = bl->board;
	const struct lcdboard_dimming *dimming = board->model->dimming;

	/* Voltage dimming has the narrowest range of all. */
	if (lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX) || (dimming && step <= dimming->analog))
		return false;

	return lcdboard_quirk(board, LCDBOARD_BACKLIGHT_MAX) || !bl->range.is_told;
}

/*
 * The board has refused the @step of a @level with @error, and is still at the step @held.
 * Return: the step that it has taken instead, or an errno.
 */
static int fall_back(struct lcdboard_job *job, u32 level, u32 step, u32 held, int error)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_dimming *dimming = board->model->dimming;
	const struct lcdboard_range *range = &board->backlight->range;
	/* Whatever its frequency is, PWM reaches as far as it does at the highest one. */
	const u32 least_top = range->is_told || range->is_analog ? range->stated_top :
								   dimming->pwm[LCDBOARD_PWM_RATES - 1];
	int ret = error;

	/* Even this step can fail, since the buttons may have narrowed the range. */
	if (step > range->held_step && range->held_step > least_top)
		ret = write_step(job, range->held_step, LCDBOARD_ONCE);
	if (!lcdboard_board_failed(ret))
		return ret;

	/* A board that is within the range of voltage dimming may dim that way. */
	if (range->may_be_analog && held <= dimming->analog) {
		ret = write_step(job, lcdboard_step_of(board, level, dimming->analog), LCDBOARD_RETRY);
		if (ret >= 0)
			learn_top_step(board->backlight, dimming->analog);
		return ret;
	}

	return step > least_top && least_top >= held ? write_step(job, least_top, LCDBOARD_RETRY) : ret;
}

/*
 * Write the @step of a @level, which may be beyond the board's range. The board's way to refuse
 * may be silence, and a lost reply looks the same. So after each failure, a query shows what the
 * board holds. Return: the step that it has taken, or an errno.
 */
static int try_step(struct lcdboard_job *job, u32 level, u32 step)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	struct lcdboard_range *range = &bl->range;
	const u32 scaled = lcdboard_step_of(board, level, lcdboard_top_step(bl));
	int ret = 0;
	s32 held = 0;

	for (unsigned int tries = is_refused(range, step) ? 1 : MAX_TRIES; tries; tries--) {
		ret = write_step(job, step, LCDBOARD_ONCE);
		if (!lcdboard_board_failed(ret) || lcdboard_standby_confirmed(board) ||
		    lcdboard_read_number(job, board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ASK_BOARD, &held))
			return ret;

		range->refused_step = min_not_zero(range->refused_step, (u16)step);
		note_held_step(bl, held);
		if (held == step)
			return step;
	}

	ret = fall_back(job, level, step, held, ret);
	if (ret >= 0 && ret < scaled)
		dev_warn_ratelimited(&board->dev, "the board does not take step %u, so it gets %d; see the quirk %s\n",
				     step, ret, lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX));

	return ret;
}

/* Return: the step at which the board now shows @level, or an errno. */
int lcdboard_write_in_range(struct lcdboard_job *job, u32 level)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const u32 max_level = lcdboard_max_brightness(board);
	struct lcdboard_value found = { };
	u32 step, stated_step;
	int ret;

	/* No optional query stands between the user and the backlight, so each gets only one try. */
	ret = lcdboard_refresh(job, board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ANY_AGE, &found,
			       LCDBOARD_ONCE);
	lcdboard_read_range(job, bl->range.is_in_doubt ? LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE,
			    LCDBOARD_ONCE);

	/* The write would wipe out the only sign of a wider range. */
	if (!ret)
		lcdboard_fit_range(job, found.number);

	/* A guess of voltage dimming is tried again now and then, and whenever full light is wanted. */
	step = lcdboard_step_of(board, level, lcdboard_top_step(bl));
	stated_step = lcdboard_step_of(board, level, bl->range.stated_top);
	if (stated_step > lcdboard_top_step(bl) &&
	    (level == max_level || lcdboard_may_try_again(board, LCDBOARD_BACKLIGHT_MAX)))
		step = stated_step;

	ret = may_be_too_high(bl, step) ? try_step(job, level, step) : write_step(job, step, LCDBOARD_RETRY);

	/* The usual cause of a failure is a dimming mode that was changed at the buttons. */
	bl->range.is_in_doubt = lcdboard_board_failed(ret);

	return ret;
}
