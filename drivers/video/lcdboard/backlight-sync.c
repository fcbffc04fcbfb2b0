// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping the backlight device and the board alike. A pending wish goes to the
 * board; with none pending, the board's own values come to the device.
 *
 * A level is in the device's scale, which never changes. A step is in the
 * board's, whose range may depend on its dimming mode.
 */

#include <linux/backlight.h>

#include "compat.h"
#include "lcdboard.h"

#define RETRY_MS	LCDBOARD_DEFAULT_POLL_MS
/* Noise or a slow boot can fail a wish, but a board that is there is not asked for ever. */
#define MOST_STRIKES	6
#define REFUSAL_STRIKES	3

static u32 rescale(u32 value, u32 from, u32 to)
{
	return DIV_ROUND_CLOSEST(value * to, from);
}

/* A row's value; a firmware that lacks the row is taken to have @absent. */
static int get_dimming(struct lcdboard_call *call, enum lcdboard_role role, enum lcdboard_age age,
		       s32 absent)
{
	const struct lcdboard_control *control = call->board->roles[role];
	struct lcdboard_value value = { };
	int ret = 0;

	lcdboard_cache_watch(call->board, control);
	if (!lcdboard_cache_lookup(call->board, control, age, &value))
		ret = lcdboard_control_refresh(call, control, &value, LCDBOARD_PERSIST);

	return ret == -EOPNOTSUPP ? absent : ret ?: value.number;
}

/* Return: the board's top step, or an errno. */
static int get_range(struct lcdboard_call *call, enum lcdboard_age age)
{
	const struct lcdboard_dimming *dimming = call->board->model->dimming;
	int ret;

	if (!dimming)
		return lcdboard_max_brightness(call->board);

	ret = get_dimming(call, LCDBOARD_ROLE_DIMMING_MODE, age, 0);
	if (ret)
		return ret < 0 ? ret : dimming->analog;

	ret = get_dimming(call, LCDBOARD_ROLE_DIMMING_RATE, age, LCDBOARD_PWM_MIN);
	if (ret < LCDBOARD_PWM_MIN)
		return ret;

	return dimming->pwm[(ret - LCDBOARD_PWM_MIN) / LCDBOARD_PWM_STEP];
}

static void confirm_level(struct lcdboard_backlight *bl, u32 level, u32 range)
{
	const bool changed = level != bl->level;

	lockdep_assert_held(&bl->lock);

	WRITE_ONCE(bl->level, level);
	bl->range = range;
	if (changed && bl->device)
		sysfs_notify(&bl->device->dev.kobj, NULL, "actual_brightness");
}

static int send_level(struct lcdboard_call *call, u32 level)
{
	struct lcdboard *board = call->board;
	struct lcdboard_backlight *bl = &board->backlight;
	const bool blind = lcdboard_status(board) == LCDBOARD_UNKNOWN;
	struct lcdboard_value step = { };
	int range, ret;

	/* The usual cause of a failure is a dimming mode that was changed at the buttons. */
	range = get_range(call, bl->strikes ? LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE);
	if (range < 0)
		return range;

	step.number = rescale(level, lcdboard_max_brightness(board), range);
	ret = lcdboard_control_write(call, board->roles[LCDBOARD_ROLE_LEVEL], &step);
	if (ret)
		return ret;

	bl->level_sent_blind = blind && board->model->protocol->may_be_mute;
	confirm_level(bl, level, range);

	return 0;
}

/*
 * Make the class device show what the board does, unless a user has asked for
 * something else meanwhile. This does backlight_force_update()'s job, which
 * would overwrite such a newer wish. @lit is 1, 0, or negative if not known.
 */
static void publish(struct lcdboard_backlight *bl, int lit, const char *source)
{
	struct backlight_device *device = bl->device;
	char *environment[2] = { (char *)source };
	bool new_level, new_power;

	if (!device)
		return;

	mutex_lock(&device->ops_lock);
	spin_lock(&bl->wish_lock);
	new_level = !bl->level_pending && bl->wanted != bl->level;
	if (new_level) {
		bl->wanted = bl->level;
		device->props.brightness = bl->level;
	}

	new_power = lit >= 0 && !bl->light_pending &&
		    (lit ? test_bit(LCDBOARD_BLANKED_BY_USER, &bl->blankers) : !bl->blankers);
	if (new_power) {
		__assign_bit(LCDBOARD_BLANKED_BY_USER, &bl->blankers, !lit);
		bl->power = lit ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF;
		device->props.power = bl->power;
	}
	spin_unlock(&bl->wish_lock);
	mutex_unlock(&device->ops_lock);

	if (new_level)
		sysfs_notify(&device->dev.kobj, NULL, "brightness");
	if (new_power)
		sysfs_notify(&device->dev.kobj, NULL, "bl_power");
	if (new_level || new_power)
		kobject_uevent_env(&device->dev.kobj, KOBJ_CHANGE, environment);
}

/* Take a wish before it is sent, so that a newer one that comes meanwhile stays pending. */
static bool take_wish(struct lcdboard_backlight *bl, bool *pending, u32 *level, bool *lit)
{
	bool was_pending;

	spin_lock(&bl->wish_lock);
	was_pending = *pending;
	*pending = false;
	*level = bl->wanted;
	*lit = !bl->blankers;
	spin_unlock(&bl->wish_lock);

	return was_pending;
}

static void renew_wish(struct lcdboard_backlight *bl, bool *pending)
{
	spin_lock(&bl->wish_lock);
	*pending = true;
	spin_unlock(&bl->wish_lock);
}

/* Return: the error if the wish stays pending, else 0. */
static int settle_wish(struct lcdboard *board, bool *pending, int error)
{
	struct lcdboard_backlight *bl = &board->backlight;

	if (error == -EREMOTEIO)
		bl->strikes += REFUSAL_STRIKES;
	else if (error == -ETIMEDOUT && lcdboard_status(board) == LCDBOARD_ONLINE &&
		 !lcdboard_may_be_asleep(board))
		bl->strikes++;

	if (!error || error == -EOPNOTSUPP || bl->strikes >= MOST_STRIKES) {
		bl->strikes = 0;
		return 0;
	}

	renew_wish(bl, pending);

	return error;
}

/**
 * lcdboard_backlight_switch() - light or blank the board, if that is pending
 * @board: the board, with its backlight's lock held
 *
 * Return: 0, or the error for which it stays pending.
 */
int lcdboard_backlight_switch(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	struct lcdboard_call call = LCDBOARD_CALL(board);
	struct lcdboard_value value = { };
	u32 level;
	bool lit;
	int ret;

	if (!take_wish(bl, &bl->light_pending, &level, &lit))
		return 0;

	call.urgent = true;
	value.number = lit;
	bl->light_sent_blind = lcdboard_status(board) == LCDBOARD_UNKNOWN &&
			       board->model->protocol->may_be_mute;
	ret = lcdboard_control_write(&call, lcdboard_light(board), &value);
	if (ret == -EOPNOTSUPP)
		ret = lcdboard_control_write(&call, board->roles[LCDBOARD_ROLE_POWER], &value);

	return settle_wish(board, &bl->light_pending, ret);
}

static int apply_level(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	struct lcdboard_call call = LCDBOARD_CALL(board);
	u32 level;
	bool lit;
	int ret;

	if (!take_wish(bl, &bl->level_pending, &level, &lit))
		return 0;

	call.urgent = true;
	ret = send_level(&call, level);

	/* A board that cannot confirm may have slept through it: send it again on waking. */
	if (!ret && lcdboard_may_be_asleep(board) &&
	    !lcdboard_can_read(board, board->roles[LCDBOARD_ROLE_LEVEL]))
		ret = -EAGAIN;

	return settle_wish(board, &bl->level_pending, ret);
}

/* Return: 0, -EAGAIN if our level must be sent again in a new range, or an errno. */
static int adopt_level(struct lcdboard *board, enum lcdboard_age age)
{
	const u32 max = lcdboard_max_brightness(board);
	struct lcdboard_backlight *bl = &board->backlight;
	struct lcdboard_call call = LCDBOARD_CALL(board);
	int range, ret;
	bool replaced;
	s32 step;

	ret = lcdboard_control_get(board, board->roles[LCDBOARD_ROLE_LEVEL], age, &step);
	if (ret)
		return ret;

	/* A step that is not ours may come from a new dimming mode, so ask for that too. */
	range = get_range(&call, bl->range && step != rescale(bl->level, max, bl->range) ?
				 LCDBOARD_ASK_BOARD : LCDBOARD_ANY_AGE);
	if (range < 0)
		return range;

	spin_lock(&bl->wish_lock);
	replaced = bl->replaced;
	bl->replaced = false;
	spin_unlock(&bl->wish_lock);

	if (bl->range && range != bl->range && !replaced) {
		renew_wish(bl, &bl->level_pending);
		bl->range = range;
		return -EAGAIN;
	}
	if (step > range)
		return -EREMOTEIO;

	if (bl->range && step == rescale(bl->level, max, range))
		bl->range = range;
	else
		confirm_level(bl, rescale(step, range, max), range);

	return 0;
}

/* Return: 1 or 0 as the board is lit, or an errno. */
static int get_light(struct lcdboard *board)
{
	s32 lit;
	int ret = lcdboard_control_get(board, lcdboard_light(board), LCDBOARD_ANY_AGE, &lit);

	return ret ?: lit;
}

/* Return: 0, or -ETIMEDOUT if it is worth another try. */
static int adopt(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	const bool has_switch = board->roles[LCDBOARD_ROLE_LIGHT];
	int lit = -ENODATA, ret = 0;
	s32 power;

	/* A board in standby may answer nothing else, so that comes first. */
	if (lcdboard_control_get(board, board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_ANY_AGE,
				 &power) == -ETIMEDOUT)
		return -ETIMEDOUT;

	if (!lcdboard_is_asleep(board) || !has_switch)
		lit = get_light(board);
	if (!lcdboard_is_asleep(board) && !READ_ONCE(bl->level_pending))
		ret = adopt_level(board, LCDBOARD_ANY_AGE);
	if (ret == -EAGAIN)
		ret = apply_level(board);
	publish(bl, lit, "SOURCE=hotkey");

	return ret == -ETIMEDOUT ? ret : 0;
}

static int synchronize(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	const bool online = lcdboard_status(board) == LCDBOARD_ONLINE;
	int ret;

	/* A board that speaks at last may have been off when it was sent these. */
	if (online && bl->level_sent_blind)
		renew_wish(bl, &bl->level_pending);
	if (online && bl->light_sent_blind)
		renew_wish(bl, &bl->light_pending);

	/* Where the switch is soft power, the level can be set only while it is on. */
	if (READ_ONCE(bl->blankers)) {
		ret = apply_level(board);
		ret = lcdboard_backlight_switch(board) ?: ret;
	} else {
		ret = lcdboard_backlight_switch(board) ?: apply_level(board);
	}

	/* While a slider is dragged, the next wish comes before any question. */
	if (lcdboard_status(board) != LCDBOARD_ONLINE || (!ret && READ_ONCE(bl->level_pending)))
		return ret;

	return adopt(board) ?: ret;
}

void lcdboard_backlight_work(struct work_struct *work)
{
	struct lcdboard *board = container_of(work, struct lcdboard, backlight.work.work);
	struct lcdboard_backlight *bl = &board->backlight;
	bool asleep, offline;
	int ret = 0;

	mutex_lock(&bl->lock);
	if (lcdboard_status(board) != LCDBOARD_OFFLINE)
		ret = synchronize(board);
	mutex_unlock(&bl->lock);

	/* The return of a board, and its waking from standby, are events that bring us back. */
	offline = lcdboard_status(board) == LCDBOARD_OFFLINE;
	asleep = lcdboard_may_be_asleep(board);
	spin_lock(&bl->wish_lock);
	lcdboard_poll_until_back(board, offline && (bl->level_pending || bl->light_pending));
	if (ret && !offline && bl->running && (bl->light_pending || !asleep))
		queue_delayed_work(lcdboard_wq, &bl->work,
				   ret == -EREMOTEIO ? 0 : msecs_to_jiffies(RETRY_MS));
	spin_unlock(&bl->wish_lock);
}

/* If a level failed outside the work, its retries are the work's all the same. */
static void leave_rest_to_work(struct lcdboard_backlight *bl)
{
	spin_lock(&bl->wish_lock);
	if (bl->level_pending && bl->running)
		queue_delayed_work(lcdboard_wq, &bl->work, 0);
	spin_unlock(&bl->wish_lock);
}

/**
 * lcdboard_backlight_get() - read the level as a control is read
 * @board: the board
 * @level: the level that the board holds once any pending one has reached it
 *
 * Return: 0 or an errno.
 */
int lcdboard_backlight_get(struct lcdboard *board, s32 *level)
{
	struct lcdboard_backlight *bl = &board->backlight;
	int ret;

	if (mutex_lock_killable(&bl->lock))
		return -EINTR;

	ret = apply_level(board);
	if (!ret || ret == -EAGAIN)
		ret = adopt_level(board, LCDBOARD_ONE_INTERVAL);
	if (ret == -EAGAIN)
		ret = apply_level(board);
	publish(bl, -ENODATA, "SOURCE=hotkey");
	*level = bl->level;

	leave_rest_to_work(bl);
	mutex_unlock(&bl->lock);

	return ret;
}

/**
 * lcdboard_backlight_set() - write the level as a control is written
 * @board: the board
 * @level: from 0 to lcdboard_max_brightness()
 *
 * Unlike a write to the class device, this waits, and if it fails it is over.
 *
 * Return: 0 or an errno.
 */
int lcdboard_backlight_set(struct lcdboard *board, s32 level)
{
	struct lcdboard_backlight *bl = &board->backlight;
	struct lcdboard_call call = LCDBOARD_CALL(board);
	bool superseded, lit;
	u32 wanted;
	int ret;

	if (!lcdboard_value_is_valid(board->roles[LCDBOARD_ROLE_LEVEL], level))
		return -EINVAL;
	if (mutex_lock_killable(&bl->lock))
		return -EINTR;

	call.urgent = true;
	superseded = take_wish(bl, &bl->level_pending, &wanted, &lit);
	ret = send_level(&call, level);
	if (!ret)
		publish(bl, -ENODATA, "SOURCE=sysfs");
	else if (superseded)
		renew_wish(bl, &bl->level_pending);
	mutex_unlock(&bl->lock);

	return ret;
}

/**
 * lcdboard_backlight_set_dimming() - write a row on which the board's range depends
 * @board: the board
 * @control: the dimming mode, or the PWM frequency
 * @number: its value
 *
 * The level is sent again in the same step. Otherwise the work could see a step
 * of one range together with another range, and take it for the buttons' doing.
 *
 * Return: 0 or an errno, for the row.
 */
int lcdboard_backlight_set_dimming(struct lcdboard *board, const struct lcdboard_control *control,
				   s32 number)
{
	struct lcdboard_backlight *bl = &board->backlight;
	int ret = 0;

	if (mutex_lock_killable(&bl->lock))
		return -EINTR;

	/* The fraction to keep is the one that the board shows now. */
	if (!READ_ONCE(bl->level_pending) && adopt_level(board, LCDBOARD_ANY_AGE) == -ETIMEDOUT)
		ret = -ETIMEDOUT;
	publish(bl, -ENODATA, "SOURCE=hotkey");

	if (!ret)
		ret = lcdboard_control_set(board, control, number);
	if (!ret && bl->range) {
		renew_wish(bl, &bl->level_pending);
		apply_level(board);
	}
	leave_rest_to_work(bl);
	mutex_unlock(&bl->lock);

	return ret;
}
