// SPDX-License-Identifier: GPL-2.0
/* Classes and devices. A device's folder is in its class, whatever its parent. */

#include "kernel.h"

LIST_HEAD(devices);

static ssize_t class_store(struct kobject *kobj, struct attribute *attr, const char *buf,
			   size_t count)
{
	const struct class_attribute *file = container_of(attr, struct class_attribute, attr);

	return file->store(container_of(kobj, struct class, kobj), file, buf, count);
}

int class_register(struct class *class)
{
	class->kobj.store = class_store;
	scnprintf(class->kobj.path, sizeof(class->kobj.path), "/sys/class/%s", class->name);

	return sysfs_create_groups(&class->kobj, class->class_groups);
}

void class_unregister(struct class *class)
{
	sysfs_remove_group(&class->kobj, NULL);
}

static ssize_t device_show(struct kobject *kobj, struct attribute *attr, char *buf)
{
	struct device_attribute *file = container_of(attr, struct device_attribute, attr);

	return file->show(kobj_to_dev(kobj), file, buf);
}

static ssize_t device_store(struct kobject *kobj, struct attribute *attr, const char *buf,
			    size_t count)
{
	struct device_attribute *file = container_of(attr, struct device_attribute, attr);

	return file->store(kobj_to_dev(kobj), file, buf, count);
}

void device_initialize(struct device *dev)
{
	dev->kobj.show = device_show;
	dev->kobj.store = device_store;
	dev->references = 1;
}

int dev_set_name(struct device *dev, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(dev->name, sizeof(dev->name), format, args);
	va_end(args);

	return 0;
}

void kobject_uevent_env(struct kobject *kobj, enum kobject_action action, char *environment[])
{
	static const char *const actions[] = {
		[KOBJ_ADD] = "add", [KOBJ_REMOVE] = "remove", [KOBJ_CHANGE] = "change",
		[KOBJ_MOVE] = "move",
	};
	const struct device *dev = kobj_to_dev(kobj);
	char text[256];
	size_t len;

	might_sleep();
	if (dev->uevent_suppress)
		return;

	len = scnprintf(text, sizeof(text), "%s SUBSYSTEM=%s", actions[action], dev->class->name);
	while (environment && *environment)
		len += scnprintf(text + len, sizeof(text) - len, " %s", *environment++);
	kernel_event(MACHINE_UEVENT, dev->name, text);
}

int device_add(struct device *dev)
{
	scnprintf(dev->kobj.path, sizeof(dev->kobj.path), "/sys/class/%s/%s", dev->class->name,
		  dev->name);
	sysfs_create_groups(&dev->kobj, dev->class->dev_groups);
	sysfs_create_groups(&dev->kobj, dev->groups);
	list_add_tail(&dev->node, &devices);
	dev->registered = true;
	kobject_uevent(&dev->kobj, KOBJ_ADD);
	preemption_point();

	return 0;
}

void device_del(struct device *dev)
{
	const struct device *other;

	list_for_each_entry(other, &devices, node)
		WARN_ON(other->parent == dev);

	dev->registered = false;
	list_del(&dev->node);
	sysfs_remove_group(&dev->kobj, NULL);
	kobject_uevent(&dev->kobj, KOBJ_REMOVE);
}

int device_move(struct device *dev, struct device *parent, enum dpm_order order)
{
	dev->parent = parent;
	list_del(&dev->node);
	list_add_tail(&dev->node, &devices);
	kobject_uevent(&dev->kobj, KOBJ_MOVE);

	return 0;
}

void get_device(struct device *dev)
{
	dev->references++;
}

void put_device(struct device *dev)
{
	if (!--dev->references)
		dev->class->dev_release(dev);
}

void device_register_child(struct device *dev, const struct class *class, struct device *parent,
			   const char *name, void *data)
{
	device_initialize(dev);
	dev->class = class;
	dev->parent = parent;
	dev->driver_data = data;
	dev_set_name(dev, "%s", name);
	device_add(dev);
}

void device_unregister(struct device *dev)
{
	device_del(dev);
	put_device(dev);
}
