/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_BACKLIGHT_H
#define _SIMULATION_LINUX_BACKLIGHT_H

#include <linux/device.h>

#define BACKLIGHT_POWER_ON	0
#define BACKLIGHT_POWER_OFF	4
#define BL_CORE_FBBLANK		BIT(1)

enum backlight_type {
	BACKLIGHT_RAW = 1,
};

struct backlight_properties {
	int brightness;
	int max_brightness;
	int power;
	enum backlight_type type;
	unsigned int state;
};

struct backlight_device {
	struct backlight_properties props;
	struct mutex update_lock;
	struct mutex ops_lock;
	const struct backlight_ops *ops;
	struct device dev;
};

struct backlight_ops {
	int (*update_status)(struct backlight_device *device);
	int (*get_brightness)(struct backlight_device *device);
	bool (*controls_device)(struct backlight_device *device, struct device *display);
};

#define bl_get_data(device)	dev_get_drvdata(&(device)->dev)

struct backlight_device *backlight_device_register(const char *name, struct device *parent,
						   void *data, const struct backlight_ops *ops,
						   const struct backlight_properties *props);
void backlight_device_unregister(struct backlight_device *device);

#endif /* _SIMULATION_LINUX_BACKLIGHT_H */
