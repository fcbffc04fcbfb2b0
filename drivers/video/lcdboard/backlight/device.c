// SPDX-License-Identifier: GPL-2.0
/* The backlight class device. A write to it only makes a value pending. */

#include <linux/slab.h>

#include "private.h"

/*
 * Make pending what has changed in the class device. A panel's driver calls backlight_enable() and
 * backlight_disable(), which alone change BL_CORE_FBBLANK. That is a pipeline, and no user: it
 * counts for nothing at a shutdown.
 */
static void take_properties(struct lcdboard_backlight *bl, struct backlight_device *device)
{
	const struct backlight_properties *props = &device->props;
	const bool disabled = props->state & BL_CORE_FBBLANK;
	const bool new_power = props->power != bl->power;
	const bool by_panel = disabled != bl->panel_disabled;

	/*
	 * A call that changes nothing is a user's write of the same level, or a panel's repeated
	 * call. The class holds its ops_lock for a user, and a panel's driver does not.
	 */
	if (props->brightness != bl->brightness ||
	    (!new_power && !by_panel && mutex_is_locked(&device->ops_lock))) {
		bl->brightness = props->brightness;
		lcdboard_want_level(bl, bl->brightness);
	}

	bl->power = props->power;
	bl->panel_disabled = disabled;
	if (by_panel && disabled)
		lcdboard_change_reasons(bl, 0, LCDBOARD_BLANK_PIPELINE);
	else if (by_panel)
		lcdboard_change_reasons(bl, (u8)~LCDBOARD_BLANK_SUSPEND, 0);
	else if (new_power && bl->power == BACKLIGHT_POWER_ON)
		lcdboard_change_reasons(bl, lcdboard_shown_reasons(bl->board), 0);
	else if (new_power)
		lcdboard_change_reasons(bl, 0, LCDBOARD_BLANK_USER);
}

static int lcdboard_update_status(struct backlight_device *device)
{
	struct lcdboard_backlight *bl = bl_get_data(device);

	scoped_guard(spinlock, &bl->lock)
		take_properties(bl, device);
	lcdboard_backlight_run(bl);

	return 0;
}

static int lcdboard_get_brightness(struct backlight_device *device)
{
	const struct lcdboard_backlight *bl = bl_get_data(device);

	/* systemd saves this. A boot with the board off must not lose the level that it restored. */
	return READ_ONCE(bl->top_step) ? READ_ONCE(bl->actual) : READ_ONCE(bl->brightness);
}

/* The board may be wired to any GPU, or to another computer, so no framebuffer blanks it. */
static LCDBOARD_BACKLIGHT_VERDICT lcdboard_controls_display(struct backlight_device *device,
							    LCDBOARD_BACKLIGHT_DISPLAY *display)
{
	return false;
}

static const struct backlight_ops lcdboard_backlight_ops = {
	.update_status = lcdboard_update_status,
	.get_brightness = lcdboard_get_brightness,
	.LCDBOARD_BACKLIGHT_CONTROLS = lcdboard_controls_display,
};

/*
 * A broadcast has gone to this board too. A level becomes pending, so the usual path confirms it,
 * and corrects it if the board has another range. A light is not repeated, since a board may be
 * silent in standby; it only replaces what was pending.
 */
static void follow_broadcast(struct lcdboard_backlight *bl, const struct lcdboard_broadcast *sent)
{
	guard(spinlock)(&bl->lock);
	if (sent->control->role == LCDBOARD_ROLE_LEVEL) {
		lcdboard_want_level(bl, sent->number);
	} else if (sent->control == lcdboard_light(bl->board)) {
		lcdboard_take_light(bl, sent->number);
		if (bl->light.state != LCDBOARD_IDLE)
			lcdboard_setting_event(bl, &bl->light, LCDBOARD_WANTED);
	}
}

static void follow_status(struct lcdboard_backlight *bl)
{
	guard(spinlock)(&bl->lock);

	/* A board that comes or goes may be another one, which has not refused any level. */
	bl->level_error = 0;

	if (lcdboard_status(bl->board) == LCDBOARD_OFFLINE) {
		lcdboard_setting_event(bl, &bl->level, LCDBOARD_CUT_OFF);
		lcdboard_setting_event(bl, &bl->light, LCDBOARD_CUT_OFF);
	}
}

/* The work item's own changes are left out, or a failed write would run it again at once. */
static bool concerns_work(struct lcdboard_backlight *bl, unsigned long event,
			  const struct lcdboard_control *control)
{
	if (current_work() == &bl->work.work)
		return false;
	if (event != LCDBOARD_EVENT_VALUE)
		return event == LCDBOARD_EVENT_QUIRKS;

	return lcdboard_is_backlight(bl->board, control) || control->role == LCDBOARD_ROLE_POWER;
}

static int lcdboard_backlight_event(struct notifier_block *listener, unsigned long event,
				    void *data)
{
	struct lcdboard_backlight *bl = container_of(listener, struct lcdboard_backlight, listener);

	if (event == LCDBOARD_EVENT_STATUS) {
		follow_status(bl);
	} else if (event == LCDBOARD_EVENT_BROADCAST) {
		/* The work item may wait long for the port, and the broadcast's caller is about to return. */
		follow_broadcast(bl, data);
		lcdboard_publish(bl, "SOURCE=sysfs");
	} else if (!concerns_work(bl, event, data)) {
		return NOTIFY_OK;
	}
	lcdboard_backlight_run(bl);

	return NOTIFY_OK;
}

/* Give the class device another parent, such as the DRM connector that feeds the board. */
void lcdboard_backlight_move(struct lcdboard *board, struct device *parent)
{
	struct lcdboard_backlight *bl = board->backlight;
	int ret;

	guard(mutex)(&bl->device_mutex);
	if (bl->device && bl->device->dev.parent != parent) {
		ret = device_move(&bl->device->dev, parent, DPM_ORDER_DEV_LAST);
		if (ret)
			dev_warn(&board->dev, "cannot move the backlight under %s: %d\n",
				 dev_name(parent), ret);
		sysfs_notify(&board->dev.kobj, NULL, "connector");
	}
}

/* Return: whether the class device's parent is not the board. If so, @name gets its name. */
bool lcdboard_backlight_moved_to(struct lcdboard *board, char *name, size_t size)
{
	struct lcdboard_backlight *bl = board->backlight;

	guard(mutex)(&bl->device_mutex);
	if (!bl->device || bl->device->dev.parent == &board->dev)
		return false;
	strscpy(name, dev_name(bl->device->dev.parent), size);

	return true;
}

/*
 * This comes before the board's device is added, since its files use the backlight.
 * @may_blank is the default for blank_on_suspend, if the board has a backlight switch.
 */
int lcdboard_backlight_create(struct lcdboard *board, bool may_blank)
{
	struct lcdboard_backlight *bl = kzalloc(sizeof(*bl), GFP_KERNEL);

	if (!bl)
		return -ENOMEM;

	bl->board = board;
	INIT_DELAYED_WORK(&bl->work, lcdboard_backlight_work);
	mutex_init(&bl->device_mutex);
	spin_lock_init(&bl->lock);
	mutex_init(&bl->send_lock);
	bl->power = BACKLIGHT_POWER_ON;
	bl->panel_disabled = true;
	bl->may_blank = may_blank;
	bl->announced_at = jiffies - HZ;
	bl->range.is_analog = board->model->dimming && board->model->dimming->assume_analog;
	bl->range.hertz = LCDBOARD_PWM_MIN;

	/* Until the board gives its level, show the maximum: restoring that darkens nothing. */
	bl->brightness = lcdboard_max_brightness(board);
	bl->wanted = bl->brightness;
	bl->actual = bl->brightness;

	board->backlight = bl;
	lcdboard_relight_if_left_dark(bl);
	bl->listener.notifier_call = lcdboard_backlight_event;

	return blocking_notifier_chain_register(&board->notifier, &bl->listener);
}

void lcdboard_backlight_destroy(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	if (!bl)
		return;

	blocking_notifier_chain_unregister(&board->notifier, &bl->listener);
	cancel_delayed_work_sync(&bl->work);
	lcdboard_report_removal(bl);
	kfree(bl);
}

int lcdboard_backlight_register(struct lcdboard *board)
{
	const struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = lcdboard_max_brightness(board),
		.brightness = lcdboard_max_brightness(board),
		.power = BACKLIGHT_POWER_ON,
		/* So that the first backlight_enable() is seen as one. */
		.state = BL_CORE_FBBLANK,
	};
	struct lcdboard_backlight *bl = board->backlight;
	struct backlight_device *device;

	scoped_guard(mutex, &bl->device_mutex) {
		device = backlight_device_register(dev_name(&board->dev), &board->dev, bl,
						   &lcdboard_backlight_ops, &props);
		if (!IS_ERR(device))
			bl->device = device;
	}
	lcdboard_backlight_run(bl);

	return PTR_ERR_OR_ZERO(device);
}

void lcdboard_backlight_unregister(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;
	struct backlight_device *device;

	if (!bl)
		return;

	scoped_guard(mutex, &bl->device_mutex) {
		device = bl->device;
		bl->device = NULL;
	}
	if (!device)
		return;

	/* A panel's driver may hold the device, and be in update_status() even now. */
	get_device(&device->dev);
	backlight_device_unregister(device);
	mutex_lock(&device->update_lock);
	mutex_unlock(&device->update_lock);
	put_device(&device->dev);
}
