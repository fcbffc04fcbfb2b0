// SPDX-License-Identifier: GPL-2.0
/* The steps by which the work item keeps the backlight class device and the board alike. */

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

int lcdboard_write_level(struct lcdboard_job *job, u32 level)
{
	const int top_step = lcdboard_write_in_range(job, level);

	if (top_step < 0)
		return top_step;
	confirm_level(job->board->backlight, level, top_step);

	return 0;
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
	int top_step, ret;
	bool reset;
	s32 step;

	ret = lcdboard_read_number(job, job->board->roles[LCDBOARD_ROLE_LEVEL], age, &step);
	if (ret)
		return ret;

	/* A step that we did not send may come from a new dimming mode, so ask for that too. */
	if (bl->top_step && step != lcdboard_step_of(bl, bl->actual, bl->top_step))
		top_step = lcdboard_read_top_step(job, LCDBOARD_ASK_BOARD, false);
	else
		top_step = lcdboard_read_top_step(job, LCDBOARD_ANY_AGE, false);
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
	top_step = lcdboard_fit_range(job, step, top_step);
	if (top_step < 0)
		return top_step;
	confirm_level(bl, lcdboard_level_of(bl, step, top_step), top_step);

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
