// SPDX-License-Identifier: GPL-2.0
/*
 * The steps by which the work item keeps the backlight class device and the board alike.
 *
 * A level is in the class device's scale, which never changes. A step is in the
 * board's scale, whose top may depend on the dimming mode.
 */

#include <linux/kernel.h>

#include "private.h"

/* Noise or a slow start can fail a write, but a board that is awake is not tried for ever. */
#define MAX_FAILURES	6
/* A refusal counts as this many failures. A timeout counts as one, and so does a refused "on". */
#define REFUSAL_WEIGHT	3

/* Return: whether the setting was in the state @from, and so has moved. */
bool lcdboard_move_state(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			 enum lcdboard_state from, enum lcdboard_state to)
{
	bool moved;

	spin_lock(&bl->lock);
	moved = setting->state == from;
	if (moved)
		setting->state = to;
	spin_unlock(&bl->lock);

	return moved;
}

/* Return: the state before. */
enum lcdboard_state lcdboard_set_state(struct lcdboard_backlight *bl,
				       struct lcdboard_setting *setting, enum lcdboard_state state)
{
	enum lcdboard_state before;

	spin_lock(&bl->lock);
	before = setting->state;
	setting->state = state;
	spin_unlock(&bl->lock);

	return before;
}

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
static u32 step_of(const struct lcdboard_backlight *bl, u32 level, u32 top_step)
{
	const u32 step = rescale(level, lcdboard_max_brightness(bl->board), top_step);

	if (bl->held_is_top && (is_widened(bl) || pwm_is_guessed(bl)))
		return min_t(u32, step, bl->held_step);

	return step;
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
static int read_top_step(struct lcdboard_job *job, enum lcdboard_age age, bool to_write)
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

/* The board's files exist for at least as long as the class device does. */
static void notify(struct lcdboard_backlight *bl, bool new_level)
{
	mutex_lock(&bl->device_mutex);
	if (bl->device)
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_status");
	if (bl->device && new_level) {
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_level");
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_top_step");
		sysfs_notify(&bl->device->dev.kobj, NULL, "actual_brightness");
	}
	mutex_unlock(&bl->device_mutex);
}

static void confirm_level(struct lcdboard_backlight *bl, u32 level, u32 top_step)
{
	const bool changed = level != bl->actual, new_range = top_step != bl->top_step;

	WRITE_ONCE(bl->actual, level);
	WRITE_ONCE(bl->top_step, top_step);
	bl->unannounced |= changed;
	if (changed || new_range)
		notify(bl, true);
}

void lcdboard_log_level(struct lcdboard *board, u32 level, int error)
{
	dev_warn_ratelimited(&board->dev, "the board %s level %u\n",
			     error == -ETIMEDOUT ? "ignored" : "refused", level);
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
	if (READ_ONCE(bl->light.state) == LCDBOARD_PENDING && lcdboard_wants_light(bl))
		return true;

	return READ_ONCE(bl->level.state) == LCDBOARD_PENDING &&
	       step_of(bl, READ_ONCE(bl->brightness), top_step) <= bl->held_step;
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
	const u32 step = step_of(bl, level, top);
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

int lcdboard_write_level(struct lcdboard_job *job, u32 level)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	int top_step, ret;
	s32 step = 0;

	/* The usual cause of a failure is a dimming mode that was changed at the buttons. */
	top_step = read_top_step(job, bl->level.failures ? LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE,
				 true);
	if (top_step < 0)
		return top_step;

	/* The first write would wipe out the only sign of a wider range. */
	ret = bl->top_step ? 0 : read_optional(job, LCDBOARD_ROLE_LEVEL, LCDBOARD_ANY_AGE, true, &step);
	if (ret)
		return ret;
	if (step > top_step)
		top_step = max_t(int, widen_range(job, step), top_step);

	step = rescale(level, lcdboard_max_brightness(board), top_step);
	if (step > step_of(bl, level, top_step))
		ret = try_top(job);
	if (!ret && step == step_of(bl, level, top_step))
		ret = write_step(job, step);

	if (may_be_too_high(board, ret) && is_widened(bl) && step > bl->held_step) {
		ret = write_last_step(job, step, top_step);
	} else if (may_be_too_high(board, ret) && pwm_is_guessed(bl)) {
		ret = correct_guess(job, level, step, ret);
		if (bl->analog)
			top_step = bl->stated_top;
	}
	if (!ret)
		confirm_level(bl, level, top_step);

	return ret;
}

/* A board may refuse all in standby, and may have gone there since it was last polled. */
static bool is_in_standby(struct lcdboard_job *job)
{
	s32 on;

	if (!lcdboard_standby_assumed(job->board))
		lcdboard_read_number(job, job->board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_ASK_BOARD, &on);

	return lcdboard_standby_assumed(job->board);
}

/* Count a failure against a setting. Return: whether to try it again. */
static bool should_retry(struct lcdboard_job *job, struct lcdboard_setting *setting, bool is_power,
			 int error)
{
	struct lcdboard *board = job->board;
	const bool is_on = setting == &board->backlight->light && lcdboard_wants_light(board->backlight);

	/* In standby a board may ignore all but its power command, and as it wakes, refuse all. */
	if (error == -EREMOTEIO && !lcdboard_settling_ms(board) && (is_power || !is_in_standby(job)))
		setting->failures += is_on ? 1 : REFUSAL_WEIGHT;
	else if (error == -ETIMEDOUT && lcdboard_status(board) == LCDBOARD_ONLINE &&
		 (is_power || !lcdboard_standby_assumed(board)))
		setting->failures++;

	if (error && error != -EOPNOTSUPP && setting->failures < MAX_FAILURES)
		return true;

	setting->failures = 0;

	return false;
}

/* Send the level if it is pending. Return: 0, or the error for which it stays so. */
int lcdboard_send_level(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const enum lcdboard_state once_sent = lcdboard_state_once_sent(board);
	const bool may_be_deaf = lcdboard_is_unheard(board) && lcdboard_settling_ms(board);
	bool newest;
	u32 level;
	int ret;

	if (!lcdboard_move_state(bl, &bl->level, LCDBOARD_PENDING, LCDBOARD_SENDING))
		return 0;

	level = READ_ONCE(bl->brightness);
	ret = lcdboard_write_level(job, level);

	/* A board may ignore the level in standby or as it settles. If it cannot say, send it again. */
	if (!ret && (lcdboard_standby_assumed(board) || may_be_deaf) &&
	    !lcdboard_can_read(board, board->roles[LCDBOARD_ROLE_LEVEL]))
		ret = -EAGAIN;

	if (should_retry(job, &bl->level, false, ret)) {
		lcdboard_set_state(bl, &bl->level, LCDBOARD_PENDING);
		return ret;
	}

	spin_lock(&bl->lock);
	newest = bl->level.state == LCDBOARD_SENDING;
	if (newest) {
		bl->level.state = once_sent;
		bl->level_error = ret;
	}
	spin_unlock(&bl->lock);

	if (newest && ret)
		lcdboard_log_level(board, level, ret);
	if (newest)
		notify(bl, false);

	return 0;
}

/* The pipeline goes off at every sleep and shutdown too, and then counts for nothing. */
bool lcdboard_wants_light(const struct lcdboard_backlight *bl)
{
	u8 reasons = READ_ONCE(bl->blank_reasons);

	if (READ_ONCE(bl->phase) != LCDBOARD_RUNNING || system_state > SYSTEM_RUNNING)
		reasons &= ~LCDBOARD_BLANK_PIPELINE;

	return !reasons;
}

/* Send the light if it is pending. Return: 0, or the error for which it stays so. */
int lcdboard_send_light(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const enum lcdboard_state once_sent = lcdboard_state_once_sent(board);
	bool lit;
	int ret;

	if (!lcdboard_move_state(bl, &bl->light, LCDBOARD_PENDING, LCDBOARD_SENDING))
		return 0;

	lit = lcdboard_wants_light(bl);
	ret = lcdboard_write_number(job, lcdboard_light(board), lit);
	if (ret == -EOPNOTSUPP) {
		WRITE_ONCE(bl->lacks_switch, true);

		/* Suspend sends a board to standby only if the user has asked for that. */
		if (!(READ_ONCE(bl->blank_reasons) & LCDBOARD_BLANK_SUSPEND) ||
		    READ_ONCE(bl->may_blank_is_set))
			ret = lcdboard_write_number(job, lcdboard_light(board), lit);
	}

	spin_lock(&bl->lock);
	if (bl->wakes_left && bl->light.state == LCDBOARD_SENDING)
		bl->wakes_left--;
	if (!ret && !(bl->blank_reasons & LCDBOARD_BLANK_SUSPEND))
		bl->darkened = false;
	spin_unlock(&bl->lock);
	bl->light_known |= !ret;

	/* A board that falls silent on "off" has obeyed. Another would undo its power button. */
	if (!lit && ret == -ETIMEDOUT && job->wrote && lcdboard_light_is_power(board) &&
	    lcdboard_status(board) == LCDBOARD_OFFLINE)
		ret = 0;

	/* Darkness that suspend has caused is never given up, or it would pass for the user's. */
	if (should_retry(job, &bl->light, lcdboard_light_is_power(board), ret) ||
	    (ret && ret != -EOPNOTSUPP && lit && READ_ONCE(bl->darkened))) {
		lcdboard_set_state(bl, &bl->light, LCDBOARD_PENDING);
		return ret;
	}

	if (lcdboard_move_state(bl, &bl->light, LCDBOARD_SENDING, once_sent) && ret)
		dev_warn_ratelimited(&board->dev, "cannot switch the backlight %s: %d\n",
				     lit ? "on" : "off", ret);

	return 0;
}

/* Take the board's level. If its range has changed instead, keep ours and send it in that range. */
int lcdboard_adopt_level(struct lcdboard_job *job, enum lcdboard_age age)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	const u32 max = lcdboard_max_brightness(job->board);
	int top_step, ret;
	bool reset;
	s32 step;

	ret = lcdboard_read_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], age, &step);
	if (ret)
		return ret;

	/* A step that we did not send may come from a new dimming mode, so ask for that too. */
	top_step = read_top_step(job, bl->top_step && step != step_of(bl, bl->actual, bl->top_step) ?
				      LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE, false);
	if (top_step < 0)
		return top_step;

	spin_lock(&bl->lock);
	reset = bl->reset;
	bl->reset = false;
	spin_unlock(&bl->lock);

	if (bl->top_step && top_step != bl->top_step && !reset) {
		WRITE_ONCE(bl->top_step, top_step);
		lcdboard_set_state(bl, &bl->level, LCDBOARD_PENDING);
		return lcdboard_send_level(job);
	}
	if (step > top_step || (is_widened(bl) && step > bl->held_step))
		top_step = widen_range(job, step);
	if (top_step < 0)
		return top_step;
	if (step > bl->held_step)
		bl->held_is_top = false;

	/* Several levels can share a step, so keep ours if it is one of them. */
	confirm_level(bl, bl->top_step && step == step_of(bl, bl->actual, top_step) ?
			  bl->actual : rescale(min(step, top_step), top_step, max), top_step);

	return 0;
}

/* Take the board's light, unless ours is pending. */
void lcdboard_adopt_light(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	s32 lit;
	int ret;

	ret = lcdboard_read_number(job, lcdboard_light(board), LCDBOARD_ANY_AGE, &lit);
	if (ret == -EOPNOTSUPP) {
		WRITE_ONCE(bl->lacks_switch, true);
		ret = lcdboard_read_number(job, lcdboard_light(board), LCDBOARD_ANY_AGE, &lit);
	}
	if (ret)
		return;

	spin_lock(&bl->lock);
	if (!lcdboard_is_pending(&bl->light) && lit)
		bl->blank_reasons &= ~lcdboard_shown_reasons(board);
	else if (!lcdboard_is_pending(&bl->light) && !bl->blank_reasons)
		bl->blank_reasons = bl->light_known ? LCDBOARD_BLANK_USER : LCDBOARD_BLANK_FOUND;
	spin_unlock(&bl->lock);
	bl->light_known = true;
}

/*
 * Make the class device show the board's level, unless a user's newer one is pending;
 * backlight_force_update() would overwrite that. Make bl_power show the light.
 */
void lcdboard_publish(struct lcdboard_backlight *bl, const char *source)
{
	char *environment[2] = { (char *)source };
	struct backlight_device *device;
	bool new_level, new_power, dark;

	mutex_lock(&bl->device_mutex);
	device = bl->device;
	if (!device) {
		bl->unannounced = false;
		goto unlock;
	}

	mutex_lock(&device->ops_lock);
	spin_lock(&bl->lock);
	new_level = !lcdboard_is_pending(&bl->level) && bl->brightness != bl->actual;
	if (new_level) {
		bl->brightness = bl->actual;
		device->props.brightness = bl->actual;
	}

	dark = bl->blank_reasons & lcdboard_shown_reasons(bl->board);
	new_power = dark == (bl->power == BACKLIGHT_POWER_ON);
	if (new_power) {
		bl->power = dark ? BACKLIGHT_POWER_OFF : BACKLIGHT_POWER_ON;
		device->props.power = bl->power;
	}
	spin_unlock(&bl->lock);
	mutex_unlock(&device->ops_lock);

	if (new_level)
		sysfs_notify(&device->dev.kobj, NULL, "brightness");
	if (new_power)
		sysfs_notify(&device->dev.kobj, NULL, "bl_power");
	if (dark != bl->announced_dark)
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_power");
	bl->announced_dark = dark;

	/* If neither file has changed, announce a level that the board has confirmed since. */
	if (!new_level && !new_power) {
		if (!bl->unannounced || time_in_range_open(jiffies, bl->announced_at, bl->announced_at +
							   msecs_to_jiffies(LCDBOARD_ANNOUNCE_MS)))
			goto unlock;
		environment[0] = "SOURCE=sysfs";
	}
	bl->unannounced = false;
	bl->announced_at = jiffies;
	kobject_uevent_env(&device->dev.kobj, KOBJ_CHANGE, environment);
unlock:
	mutex_unlock(&bl->device_mutex);
}
