// SPDX-License-Identifier: GPL-2.0
/* The hwmon class, for a chip with one temperature. Its device has the name of its parent. */

#include <linux/hwmon.h>

#include "kernel.h"

struct hwmon {
	struct device dev;
	const char *name;
	const struct hwmon_ops *ops;
};

#define to_hwmon(device) container_of(device, struct hwmon, dev)

static ssize_t name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_hwmon(dev)->name);
}
static DEVICE_ATTR_RO(name);

static ssize_t temp1_input_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	long value;

	return to_hwmon(dev)->ops->read(dev, hwmon_temp, 0, 0, &value) ?:
	       sysfs_emit(buf, "%ld\n", value);
}
static DEVICE_ATTR_RO(temp1_input);

static struct attribute *hwmon_attrs[] = { &dev_attr_name.attr, &dev_attr_temp1_input.attr, NULL };
static const struct attribute_group hwmon_group = { .attrs = hwmon_attrs };
static const struct attribute_group *hwmon_groups[] = { &hwmon_group, NULL };

static void release_hwmon(struct device *dev)
{
	kfree(to_hwmon(dev));
}

static const struct class hwmon_class = {
	.name = "hwmon",
	.dev_groups = hwmon_groups,
	.dev_release = release_hwmon,
};

struct device *hwmon_device_register_with_info(struct device *parent, const char *name, void *data,
					       const struct hwmon_chip_info *chip,
					       const struct attribute_group **groups)
{
	struct hwmon *hwmon = kzalloc(sizeof(*hwmon), GFP_KERNEL);

	if (!hwmon)
		return ERR_PTR(-ENOMEM);

	hwmon->name = name;
	hwmon->ops = chip->ops;
	device_register_child(&hwmon->dev, &hwmon_class, parent, dev_name(parent), data);

	return &hwmon->dev;
}

void hwmon_device_unregister(struct device *dev)
{
	device_unregister(dev);
}
