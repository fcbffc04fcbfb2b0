// SPDX-License-Identifier: GPL-2.0
/* Making the class device and the board's own files show what has become of the backlight. */

#include "private.h"

/* Wake poll() on the level's status, and on the level itself if that @is_new. */
void lcdboard_notify_level(struct lcdboard_backlight *bl, bool is_new)
{
	/* The board's files exist for at least as long as the class device does. */
	guard(mutex)(&bl->device_mutex);
	WRITE_ONCE(bl->unannounced, bl->unannounced || is_new);
	if (bl->device)
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_status");
	if (bl->device && is_new) {
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_level");
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_top_step");
		sysfs_notify(&bl->device->dev.kobj, NULL, "actual_brightness");
	}
}

/*
 * Make brightness show the wanted level, and bl_power the reasons for darkness.
 * backlight_force_update() would overwrite a user's level that is still pending.
 * Return: whether either file has changed.
 */
static bool update_files(struct lcdboard_backlight *bl, struct backlight_device *device)
{
	bool new_level, new_power, is_dark;

	scoped_guard(mutex, &device->ops_lock) {
		scoped_guard(spinlock, &bl->lock) {
			new_level = bl->brightness != bl->wanted;
			if (new_level) {
				bl->brightness = bl->wanted;
				device->props.brightness = bl->wanted;
			}

			is_dark = bl->blank_reasons & lcdboard_shown_reasons(bl->board);
			new_power = is_dark == (bl->power == BACKLIGHT_POWER_ON);
			if (new_power) {
				bl->power = is_dark ? BACKLIGHT_POWER_OFF : BACKLIGHT_POWER_ON;
				device->props.power = bl->power;
			}
		}
	}

	if (new_level)
		sysfs_notify(&device->dev.kobj, NULL, "brightness");
	if (new_power)
		sysfs_notify(&device->dev.kobj, NULL, "bl_power");
	if (is_dark != bl->announced_dark)
		sysfs_notify(&bl->board->dev.kobj, NULL, "backlight_power");
	bl->announced_dark = is_dark;

	return new_level || new_power;
}

static void announce(struct lcdboard_backlight *bl, const char *source)
{
	char *environment[2] = { (char *)source };

	WRITE_ONCE(bl->unannounced, false);
	bl->announced_at = jiffies;
	kobject_uevent_env(&bl->device->dev.kobj, KOBJ_CHANGE, environment);
}

/* Update the class device. @source is for the uevent, if a file has changed. */
void lcdboard_publish(struct lcdboard_backlight *bl, const char *source)
{
	guard(mutex)(&bl->device_mutex);
	if (!bl->device)
		WRITE_ONCE(bl->unannounced, false);
	else if (update_files(bl, bl->device))
		announce(bl, source);
	else if (bl->unannounced && jiffies - bl->announced_at >= msecs_to_jiffies(LCDBOARD_ANNOUNCE_MS))
		announce(bl, "SOURCE=sysfs");
}
