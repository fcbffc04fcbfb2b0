// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight class device. Nothing here waits for the wire but suspend: a
 * write only records a wish, and backlight-sync.c takes the newest to the board.
 */

#include <linux/backlight.h>

#include "compat.h"
#include "lcdboard.h"

static void schedule_sync(struct lcdboard_backlight *bl)
{
	lockdep_assert_held(&bl->wish_lock);

	if (bl->running)
		mod_delayed_work(lcdboard_wq, &bl->work, 0);
}

static void wish_blank(struct lcdboard_backlight *bl, enum lcdboard_blanker blanker, bool dark)
{
	lockdep_assert_held(&bl->wish_lock);

	__assign_bit(blanker, &bl->blankers, dark);
	bl->light_pending = true;
}

static int lcdboard_update_status(struct backlight_device *device)
{
	struct lcdboard *board = bl_get_data(device);
	struct lcdboard_backlight *bl = &board->backlight;
	const struct backlight_properties *props = &device->props;

	spin_lock(&bl->wish_lock);
	/* If bl_power is as it was, this is a write of the level, even of the same one. */
	if (props->power == bl->power || props->brightness != bl->wanted) {
		bl->wanted = props->brightness;
		bl->level_pending = true;
	}
	if (props->power != bl->power) {
		bl->power = props->power;
		wish_blank(bl, LCDBOARD_BLANKED_BY_USER, props->power != BACKLIGHT_POWER_ON);
	}
	schedule_sync(bl);
	spin_unlock(&bl->wish_lock);

	return 0;
}

static int lcdboard_get_brightness(struct backlight_device *device)
{
	const struct lcdboard *board = bl_get_data(device);
	const struct lcdboard_backlight *bl = &board->backlight;

	/* systemd saves this. A boot with the board off must not lose the level that it restored. */
	return READ_ONCE(bl->range) ? READ_ONCE(bl->level) : READ_ONCE(bl->wanted);
}

/* The board may hang on any GPU, or on another computer: no framebuffer blanks it. */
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

static bool concerns_backlight(const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_LEVEL || control->role == LCDBOARD_ROLE_LIGHT ||
	       control->role == LCDBOARD_ROLE_POWER || lcdboard_is_dimming(control);
}

static int lcdboard_backlight_event(struct notifier_block *listener, unsigned long event,
				    void *control)
{
	struct lcdboard_backlight *bl = container_of(listener, struct lcdboard_backlight, listener);

	/* The work knows what it did itself, and a failed write must not bring it straight back. */
	if (event == LCDBOARD_EVENT_VALUE &&
	    (!concerns_backlight(control) || current_work() == &bl->work.work))
		return NOTIFY_DONE;

	spin_lock(&bl->wish_lock);
	if (event != LCDBOARD_EVENT_VALUE)
		bl->replaced = true;
	/* After a reset, wait for the events that say the old values are gone. */
	if (event != LCDBOARD_EVENT_RESET)
		schedule_sync(bl);
	spin_unlock(&bl->wish_lock);

	return NOTIFY_OK;
}

/**
 * lcdboard_backlight_blank() - give or withdraw a reason for darkness
 * @board: the board
 * @blanker: the reason
 * @dark: whether it holds now
 *
 * Context: does not sleep, but not for interrupts.
 */
void lcdboard_backlight_blank(struct lcdboard *board, enum lcdboard_blanker blanker, bool dark)
{
	struct lcdboard_backlight *bl = &board->backlight;

	spin_lock(&bl->wish_lock);
	wish_blank(bl, blanker, dark);
	schedule_sync(bl);
	spin_unlock(&bl->wish_lock);
}

/* The board's device is the UART's descendant, so the UART still runs. The work is frozen. */
void lcdboard_backlight_suspend(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;

	lcdboard_backlight_blank(board, LCDBOARD_BLANKED_BY_SUSPEND, true);

	/* A board that does not answer must not keep the host awake. */
	mutex_lock(&bl->lock);
	if (lcdboard_status(board) != LCDBOARD_OFFLINE)
		lcdboard_backlight_switch(board);
	mutex_unlock(&bl->lock);
}

/* The board may have lost power with the host, so it is given its level again. */
void lcdboard_backlight_resume(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;

	mutex_lock(&bl->lock);
	spin_lock(&bl->wish_lock);
	if (bl->range)
		bl->level_pending = true;
	spin_unlock(&bl->wish_lock);
	mutex_unlock(&bl->lock);

	lcdboard_backlight_blank(board, LCDBOARD_BLANKED_BY_SUSPEND, false);
}

void lcdboard_backlight_init(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;

	INIT_DELAYED_WORK(&bl->work, lcdboard_backlight_work);
	spin_lock_init(&bl->wish_lock);
	mutex_init(&bl->lock);
	bl->power = BACKLIGHT_POWER_ON;

	/* Until the board says, claim full light: a tool that saves it then does no harm. */
	bl->wanted = lcdboard_max_brightness(board);
	bl->level = bl->wanted;

	bl->listener.notifier_call = lcdboard_backlight_event;
	blocking_notifier_chain_register(&board->notifier, &bl->listener);
}

int lcdboard_backlight_add(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	struct backlight_properties props = {
		.type = BACKLIGHT_RAW,
		.max_brightness = lcdboard_max_brightness(board),
		.power = BACKLIGHT_POWER_ON,
	};
	struct backlight_device *device;

	mutex_lock(&bl->lock);
	props.brightness = bl->wanted;
	device = backlight_device_register(dev_name(&board->dev), &board->dev, board,
					   &lcdboard_backlight_ops, &props);
	if (!IS_ERR(device)) {
		bl->device = device;
		spin_lock(&bl->wish_lock);
		bl->running = true;
		schedule_sync(bl);
		spin_unlock(&bl->wish_lock);
	}
	mutex_unlock(&bl->lock);

	return PTR_ERR_OR_ZERO(device);
}

void lcdboard_backlight_remove(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = &board->backlight;
	struct backlight_device *device = bl->device;

	spin_lock(&bl->wish_lock);
	bl->running = false;
	spin_unlock(&bl->wish_lock);
	cancel_delayed_work_sync(&bl->work);

	mutex_lock(&bl->lock);
	bl->device = NULL;
	mutex_unlock(&bl->lock);
	backlight_device_unregister(device);
}
