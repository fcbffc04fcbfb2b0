// SPDX-License-Identifier: GPL-2.0
/* A board's temperature, as a hwmon device under it. */

#include <linux/hwmon.h>
#include <linux/units.h>

#include "core/core.h"
#include "hwmon.h"

static umode_t lcdboard_hwmon_is_visible(const void *data, enum hwmon_sensor_types type, u32 attr,
					 int channel)
{
	return 0444;
}

static int lcdboard_hwmon_read(struct device *dev, enum hwmon_sensor_types type, u32 attr,
			       int channel, long *value)
{
	struct lcdboard *board = dev_get_drvdata(dev);
	const struct lcdboard_control *control = board->roles[LCDBOARD_ROLE_TEMPERATURE];
	s32 degrees;
	int ret;

	ret = lcdboard_read_number(&LCDBOARD_JOB(board), control, LCDBOARD_ONE_INTERVAL, &degrees);
	if (!ret)
		*value = degrees * MILLIDEGREE_PER_DEGREE / (control->flags & LCDBOARD_IN_HALVES ? 2 : 1);

	return ret;
}

static int lcdboard_hwmon_read_label(struct device *dev, enum hwmon_sensor_types type, u32 attr,
				     int channel, const char **label)
{
	const struct lcdboard *board = dev_get_drvdata(dev);

	*label = board->label ?: dev_name(&board->dev);

	return 0;
}

static const struct hwmon_ops lcdboard_hwmon_ops = {
	.is_visible = lcdboard_hwmon_is_visible,
	.read = lcdboard_hwmon_read,
	.read_string = lcdboard_hwmon_read_label,
};

static const struct hwmon_channel_info *lcdboard_hwmon_channels[] = {
	HWMON_CHANNEL_INFO(temp, HWMON_T_INPUT | HWMON_T_LABEL),
	NULL
};

static const struct hwmon_chip_info lcdboard_hwmon_chip = {
	.ops = &lcdboard_hwmon_ops,
	.info = lcdboard_hwmon_channels,
};

int lcdboard_hwmon_add(struct lcdboard *board)
{
	struct device *hwmon;

	if (!board->roles[LCDBOARD_ROLE_TEMPERATURE])
		return 0;

	hwmon = hwmon_device_register_with_info(&board->dev, "lcdboard", board,
						&lcdboard_hwmon_chip, NULL);
	if (IS_ERR(hwmon))
		return PTR_ERR(hwmon);
	board->hwmon = hwmon;

	return 0;
}

void lcdboard_hwmon_remove(struct lcdboard *board)
{
	if (board->hwmon)
		hwmon_device_unregister(board->hwmon);
}
