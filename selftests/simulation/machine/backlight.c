// SPDX-License-Identifier: GPL-2.0
/* The backlight class, as far as a driver can tell it from the kernel's. */

#include <linux/ctype.h>

#include "kernel.h"

#define to_backlight(device) container_of(device, struct backlight_device, dev)

static int parse_unsigned(const char *text, unsigned long *number)
{
	char *end;

	*number = strtoul(text, &end, 0);

	return isdigit((u8)*text) && (!*end || !strcmp(end, "\n")) ? 0 : -EINVAL;
}

static int update_status(struct backlight_device *device)
{
	int ret = -ENXIO;

	mutex_lock(&device->update_lock);
	if (device->ops)
		ret = device->ops->update_status(device);
	mutex_unlock(&device->update_lock);

	return ret;
}

/* A panel's driver does not take ops_lock. */
void backlight_switch(struct backlight_device *device, bool enable)
{
	device->props.power = enable ? BACKLIGHT_POWER_ON : BACKLIGHT_POWER_OFF;
	device->props.state = enable ? 0 : BL_CORE_FBBLANK;
	update_status(device);
}

static ssize_t brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.brightness);
}

static ssize_t brightness_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct backlight_device *device = to_backlight(dev);
	unsigned long level;
	int ret;

	if (parse_unsigned(buf, &level) || level > device->props.max_brightness)
		return -EINVAL;

	mutex_lock(&device->ops_lock);
	device->props.brightness = level;
	ret = update_status(device);
	mutex_unlock(&device->ops_lock);

	kobject_uevent_env(&dev->kobj, KOBJ_CHANGE, (char *[]){ "SOURCE=sysfs", NULL });
	sysfs_notify(&dev->kobj, NULL, "actual_brightness");

	return ret ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(brightness);

static ssize_t bl_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.power);
}

/* The class drops a write of the value that the file has. */
static ssize_t bl_power_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct backlight_device *device = to_backlight(dev);
	unsigned long power;
	int ret = parse_unsigned(buf, &power);

	if (ret)
		return ret;

	mutex_lock(&device->ops_lock);
	if (device->props.power != power) {
		device->props.power = power;
		ret = update_status(device);
	}
	mutex_unlock(&device->ops_lock);

	return ret ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(bl_power);

static ssize_t actual_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct backlight_device *device = to_backlight(dev);
	int level;

	mutex_lock(&device->ops_lock);
	level = device->ops ? device->ops->get_brightness(device) : device->props.brightness;
	mutex_unlock(&device->ops_lock);

	return sysfs_emit(buf, "%d\n", level);
}
static DEVICE_ATTR_RO(actual_brightness);

static ssize_t max_brightness_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", to_backlight(dev)->props.max_brightness);
}
static DEVICE_ATTR_RO(max_brightness);

static ssize_t type_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n",
			  to_backlight(dev)->props.type == BACKLIGHT_RAW ? "raw" : "unknown");
}
static DEVICE_ATTR_RO(type);

static struct attribute *backlight_attrs[] = {
	&dev_attr_brightness.attr,
	&dev_attr_bl_power.attr,
	&dev_attr_actual_brightness.attr,
	&dev_attr_max_brightness.attr,
	&dev_attr_type.attr,
	NULL
};

static const struct attribute_group backlight_group = { .attrs = backlight_attrs };
static const struct attribute_group *backlight_groups[] = { &backlight_group, NULL };

static void release_backlight(struct device *dev)
{
	kfree(to_backlight(dev));
}

static const struct class backlight_class = {
	.name = "backlight",
	.dev_groups = backlight_groups,
	.dev_release = release_backlight,
};

struct backlight_device *backlight_device_register(const char *name, struct device *parent,
						   void *data, const struct backlight_ops *ops,
						   const struct backlight_properties *props)
{
	struct backlight_device *device = kzalloc(sizeof(*device), GFP_KERNEL);

	if (!device)
		return ERR_PTR(-ENOMEM);

	device->props = *props;
	device->ops = ops;
	device_register_child(&device->dev, &backlight_class, parent, name, data);

	/* The driver promises that no display blanks its backlight. */
	WARN_ON(ops->controls_device(device, parent));

	return device;
}

void backlight_device_unregister(struct backlight_device *device)
{
	mutex_lock(&device->ops_lock);
	device->ops = NULL;
	mutex_unlock(&device->ops_lock);
	device_unregister(&device->dev);
}

struct backlight_device *backlight_of(const struct device *parent)
{
	struct device *dev;

	list_for_each_entry(dev, &devices, node)
		if (dev->class == &backlight_class && dev->parent == parent)
			return to_backlight(dev);

	return NULL;
}
