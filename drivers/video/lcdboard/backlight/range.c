// SPDX-License-Identifier: GPL-2.0
/*
 * The board's range: what it is, and how to find it where the board will not say.
 *
 * A level is in the class device's scale, which never changes. A step is in the
 * board's scale, whose top may depend on the dimming mode.
 */

#include <linux/kernel.h>

#include "private.h"

static u32 rescale(u32 value, u32 from, u32 to)
{
	return DIV_ROUND_CLOSEST(value * to, from);
}

static bool is_widened(const struct lcdboard_backlight *bl)
{
	return lcdboard_quirk(bl->board, LCDBOARD_BACKLIGHT_MAX) > bl->stated_top;
}

/* Whether the range is that of a PWM frequency or a dimming mode that the board will not tell. */
static bool pwm_is_guessed(const struct lcdboard_backlight *bl)
{
	return bl->board->model->dimming && !bl->analog &&
	       !lcdboard_given_quirk(bl->board, LCDBOARD_BACKLIGHT_MAX) &&
	       (lcdboard_quirk(bl->board, LCDBOARD_NO_DIMMING_QUERY) ||
		lcdboard_quirk(bl->board, LCDBOARD_NO_FREQUENCY_QUERY));
}

/* A guessed range may end early. The levels above share its last step, so that the scale stays. */
u32 lcdboard_step_of(const struct lcdboard_backlight *bl, u32 level, u32 top_step)
{
	const u32 step = rescale(level, lcdboard_max_brightness(bl->board), top_step);

	if (bl->held_is_top && (is_widened(bl) || pwm_is_guessed(bl)))
		return min_t(u32, step, bl->held_step);

	return step;
}

/* Several levels can share a step, so keep ours if it is one of them. */
u32 lcdboard_level_of(const struct lcdboard_backlight *bl, u32 step, u32 top_step)
{
	if (bl->top_step && step == lcdboard_step_of(bl, bl->actual, top_step))
		return bl->actual;

	return rescale(min(step, top_step), top_step, lcdboard_max_brightness(bl->board));
}

/*
 * Update @number, unless the board will not say. If it merely missed the query, the old
 * value is a guess: good enough @to_write a level, but not to take the board's.
 */
static int read_optional(struct lcdboard_job *job, enum lcdboard_role role, enum lcdboard_age age,
			 bool to_write, s32 *number)
{
	struct lcdboard *board = job->board;
	const int ret = lcdboard_read_number(job, board->roles[role], age, number);

	if (ret == -ETIMEDOUT && to_write && lcdboard_status(board) == LCDBOARD_ONLINE &&
	    !lcdboard_standby_assumed(board)) {
		lcdboard_job_restart(job);
		return 0;
	}

	return ret == -EOPNOTSUPP || ret == -ENODATA || ret == -EREMOTEIO ? 0 : ret;
}

/* Return: the board's top step, or an errno. */
int lcdboard_read_top_step(struct lcdboard_job *job, enum lcdboard_age age, bool to_write)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_dimming *dimming = board->model->dimming;
	struct lcdboard_backlight *bl = board->backlight;
	u8 top = lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX);

	if (!top && dimming) {
		int ret = read_optional(job, LCDBOARD_ROLE_DIMMING_MODE, age, to_write, &bl->analog);

		if (!ret && !bl->analog)
			ret = read_optional(job, LCDBOARD_ROLE_DIMMING_RATE, age, to_write, &bl->hertz);
		if (ret)
			return ret;
		top = bl->analog ? dimming->analog :
				   dimming->pwm[(bl->hertz - LCDBOARD_PWM_MIN) / LCDBOARD_PWM_STEP];
	}
	top = top ?: lcdboard_max_brightness(board);

	/* What was learnt of the range holds only for the dimming mode that it was seen in. */
	if (top != bl->stated_top) {
		lcdboard_learn(board, LCDBOARD_BACKLIGHT_MAX, 0);
		bl->held_is_top = false;
	}
	bl->stated_top = top;

	return max_t(int, top, lcdboard_quirk(board, LCDBOARD_BACKLIGHT_MAX));
}

/*
 * The board holds a @step above its range. If it says so again, the range is wider, unless
 * the user has given it. The step is no good as the new top: a level that is restored at each
 * boot would then be a part of the last one, until the screen is dark. So assume the widest
 * range, which is the same at each boot. Return: the top step, or an errno.
 */
static int widen_range(struct lcdboard_job *job, s32 step)
{
	const u16 given = lcdboard_given_quirk(job->board, LCDBOARD_BACKLIGHT_MAX);
	s32 again;
	int ret;

	if (given)
		return given;

	ret = lcdboard_read_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ASK_BOARD,
				   &again);
	if (ret || again != step)
		return ret ?: -EREMOTEIO;
	job->board->backlight->held_step = step;
	job->board->backlight->held_is_top = false;
	step = max_t(s32, step, job->board->model->older_top_step ?: lcdboard_max_brightness(job->board));
	lcdboard_learn(job->board, LCDBOARD_BACKLIGHT_MAX, step);

	return step;
}

/* The board was found at @step. Return: a top step that allows for that, or an errno. */
int lcdboard_fit_range(struct lcdboard_job *job, s32 step, int top_step)
{
	struct lcdboard_backlight *bl = job->board->backlight;

	if (step > top_step || (is_widened(bl) && step > bl->held_step))
		return widen_range(job, step);
	if (step > bl->held_step)
		bl->held_is_top = false;

	return top_step;
}

/* Whether a write that ended with @error may have been past the end of a range that is a guess. */
static bool may_be_too_high(struct lcdboard *board, int error)
{
	return (error == -EREMOTEIO || error == -ETIMEDOUT) &&
	       !lcdboard_given_quirk(board, LCDBOARD_BACKLIGHT_MAX) &&
	       lcdboard_status(board) == LCDBOARD_ONLINE && !lcdboard_standby_assumed(board);
}

/* Return: the step that the board holds now, or an errno. */
static int read_step(struct lcdboard_job *job)
{
	s32 step;

	lcdboard_job_restart(job);

	return lcdboard_read_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], LCDBOARD_ASK_BOARD,
				    &step) ?: step;
}

static int write_step(struct lcdboard_job *job, u32 step)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	const int ret = lcdboard_write_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], step);

	if (!ret)
		bl->held_step = max_t(u32, step, bl->held_step);

	return ret;
}

/* A board that refuses all still confirms the @step that it holds. Only a move shows that it obeys. */
static int leave_step(struct lcdboard_job *job, u32 step)
{
	lcdboard_job_restart(job);

	return write_step(job, step - 1);
}

/* Try a @step above held_step, which becomes it if the board takes it. */
static int try_step(struct lcdboard_job *job, u32 step)
{
	int ret;

	lcdboard_job_restart(job);
	ret = write_step(job, step);
	if (!may_be_too_high(job->board, ret))
		return ret;

	/* Perhaps only the replies were lost. */
	ret = read_step(job);
	if (ret == step)
		job->board->backlight->held_step = step;

	return min(ret, 0);
}

/* Go to held_step, and see whether it is the top. That may change unseen, so each use asks. */
static int try_top(struct lcdboard_job *job)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	const u32 top = bl->held_step;
	int ret;

	lcdboard_job_restart(job);
	ret = write_step(job, top) ?: try_step(job, top + 1);
	bl->held_is_top = !ret && bl->held_step == top;

	return ret;
}

/* A search is slow, so it gives way to an "on", and to a level that it has passed. */
static bool search_must_yield(const struct lcdboard_backlight *bl, u32 top_step)
{
	if (lcdboard_is_pending(&bl->light) && lcdboard_wants_light(bl))
		return true;

	return lcdboard_is_pending(&bl->level) &&
	       lcdboard_step_of(bl, READ_ONCE(bl->brightness), top_step) <= bl->held_step;
}

/* Find, by halving, the highest step up to @wanted that the board takes, and leave it there. */
static int write_last_step(struct lcdboard_job *job, u32 wanted, u32 top_step)
{
	const struct lcdboard_dimming *dimming = job->board->model->dimming;
	struct lcdboard_backlight *bl = job->board->backlight;
	u32 too_high = wanted + 1, step;
	int ret = 0;

	/* The next step comes first, as a board that is at its top, or takes none, then ends it. */
	bl->held_is_top = false;
	for (step = bl->held_step + 1; !ret && bl->held_step < wanted && !bl->held_is_top;
	     step = (bl->held_step + too_high) / 2) {
		if (search_must_yield(bl, top_step))
			return -EAGAIN;

		if (step > bl->held_step) {
			ret = try_step(job, step);
			if (bl->held_step < step)
				too_high = step;
		} else if (step <= (dimming ? dimming->analog : 0)) {
			/* No range is that narrow. */
			ret = -EREMOTEIO;
		} else {
			ret = leave_step(job, step) ?: try_top(job);
			too_high = wanted + 1;
		}
	}
	if (bl->held_is_top)
		dev_info_ratelimited(&job->board->dev, "the top step seems to be %u; give it as %s\n",
				     bl->held_step, lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX));

	return ret;
}

/* The board takes no step above those of voltage dimming. If it takes @level there, it dims so. */
static int learn_analog(struct lcdboard_job *job, u32 level)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	const u8 top = job->board->model->dimming->analog;
	const u32 step = lcdboard_step_of(bl, level, top);
	int ret = step == bl->held_step ? leave_step(job, step) : 0;

	ret = ret ?: write_step(job, step);
	if (!ret) {
		bl->analog = true;
		bl->stated_top = top;
		lcdboard_learn(job->board, LCDBOARD_BACKLIGHT_MAX, top);
	}

	return ret;
}

/* The @step of a @level has failed with @error, and the range of PWM was a guess. */
static int correct_guess(struct lcdboard_job *job, u32 level, u32 step, int error)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const u8 analog_top = board->model->dimming->analog;
	const int held = read_step(job);
	int ret;

	if (held < 0 || step <= max_t(int, held, analog_top))
		return error;

	bl->held_step = held;
	bl->held_is_top = false;
	if (held <= analog_top && lcdboard_quirk(board, LCDBOARD_NO_DIMMING_QUERY)) {
		ret = try_step(job, analog_top + 1);
		if (ret)
			return ret;
		if (bl->held_step == held)
			return learn_analog(job, level);
	}

	return write_last_step(job, step, bl->stated_top);
}

/* Return: the top step of the range in which the board has taken @level, or an errno. */
int lcdboard_write_in_range(struct lcdboard_job *job, u32 level)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	int top_step, ret;
	s32 step = 0;

	/* The usual cause of a failure is a dimming mode that was changed at the buttons. */
	top_step = lcdboard_read_top_step(job, bl->level.failures ? LCDBOARD_ASK_BOARD :
									LCDBOARD_ANY_AGE, true);
	if (top_step < 0)
		return top_step;

	/* The first write would wipe out the only sign of a wider range. */
	ret = bl->top_step ? 0 : read_optional(job, LCDBOARD_ROLE_LEVEL, LCDBOARD_ANY_AGE, true, &step);
	if (ret)
		return ret;
	if (step > top_step)
		top_step = max_t(int, widen_range(job, step), top_step);

	step = rescale(level, lcdboard_max_brightness(board), top_step);
	if (step > lcdboard_step_of(bl, level, top_step))
		ret = try_top(job);
	if (!ret && step == lcdboard_step_of(bl, level, top_step))
		ret = write_step(job, step);

	if (may_be_too_high(board, ret) && is_widened(bl) && step > bl->held_step) {
		ret = write_last_step(job, step, top_step);
	} else if (may_be_too_high(board, ret) && pwm_is_guessed(bl)) {
		ret = correct_guess(job, level, step, ret);
		if (bl->analog)
			top_step = bl->stated_top;
	}

	return ret ?: top_step;
}
