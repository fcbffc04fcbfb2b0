/* SPDX-License-Identifier: GPL-2.0 */
/* A hwmon device here has one temperature. */
#ifndef _SIMULATION_LINUX_HWMON_H
#define _SIMULATION_LINUX_HWMON_H

#include <linux/device.h>

#define MILLIDEGREE_PER_DEGREE	1000

#define HWMON_T_INPUT	BIT(1)
#define HWMON_T_LABEL	BIT(2)

enum hwmon_sensor_types {
	hwmon_temp,
};

struct hwmon_ops {
	umode_t (*is_visible)(const void *data, enum hwmon_sensor_types type, u32 attr, int channel);
	int (*read)(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
		    long *value);
	int (*read_string)(struct device *dev, enum hwmon_sensor_types type, u32 attr, int channel,
			   const char **text);
};

struct hwmon_channel_info {
	enum hwmon_sensor_types type;
	u32 config;
};

struct hwmon_chip_info {
	const struct hwmon_ops *ops;
	const struct hwmon_channel_info *const *info;
};

#define HWMON_CHANNEL_INFO(type, config) (&(const struct hwmon_channel_info){ hwmon_##type, config })

struct device *hwmon_device_register_with_info(struct device *parent, const char *name, void *data,
					       const struct hwmon_chip_info *chip,
					       const struct attribute_group **groups);
void hwmon_device_unregister(struct device *dev);

#endif /* _SIMULATION_LINUX_HWMON_H */
