/* SPDX-License-Identifier: GPL-2.0 */
/* As in the kernel, this header brings most of the others with it. */
#ifndef _SIMULATION_LINUX_DEVICE_H
#define _SIMULATION_LINUX_DEVICE_H

#include <linux/atomic.h>
#include <linux/bitmap.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

struct device;
struct device_node;
struct fwnode_handle;

struct dev_pm_ops {
	int (*prepare)(struct device *dev);
	int (*suspend)(struct device *dev);
	int (*freeze)(struct device *dev);
	int (*poweroff)(struct device *dev);
	int (*restore)(struct device *dev);
	void (*complete)(struct device *dev);
};

#define pm_sleep_ptr(ops)	(ops)

struct bus_type {
	const char *name;
};

struct class {
	const char *name;
	const struct attribute_group **class_groups;
	const struct attribute_group **dev_groups;
	void (*dev_release)(struct device *dev);
	int (*shutdown_pre)(struct device *dev);
	const struct dev_pm_ops *pm;
	struct kobject kobj;
};

struct device {
	struct kobject kobj;
	struct device *parent;
	const struct class *class;
	const struct bus_type *bus;
	const struct attribute_group **groups;
	struct device_node *of_node;
	void *driver_data;
	char name[32];
	struct list_head node;
	unsigned int references;
	bool registered;
	bool uevent_suppress;
};

struct class_attribute {
	struct attribute attr;
	ssize_t (*show)(const struct class *class, const struct class_attribute *attr, char *buf);
	ssize_t (*store)(const struct class *class, const struct class_attribute *attr,
			 const char *buf, size_t count);
};

struct device_attribute {
	struct attribute attr;
	ssize_t (*show)(struct device *dev, struct device_attribute *attr, char *buf);
	ssize_t (*store)(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count);
};

#define CLASS_ATTR_WO(name) \
	struct class_attribute class_attr_##name = __ATTR(name, 0200, NULL, name##_store)
#define DEVICE_FILE(name, mode, show, store) \
	struct device_attribute dev_attr_##name = __ATTR(name, mode, show, store)
#define DEVICE_ATTR_RO(name)		DEVICE_FILE(name, 0444, name##_show, NULL)
#define DEVICE_ATTR_WO(name)		DEVICE_FILE(name, 0200, NULL, name##_store)
#define DEVICE_ATTR_RW(name)		DEVICE_FILE(name, 0644, name##_show, name##_store)
#define DEVICE_ATTR_ADMIN_RW(name)	DEVICE_FILE(name, 0600, name##_show, name##_store)

#define kobj_to_dev(kobj_)			container_of(kobj_, struct device, kobj)
#define dev_name(dev)				((const char *)(dev)->name)
#define dev_get_drvdata(dev)			((dev)->driver_data)
#define dev_is_removable(dev)			false
#define dev_set_uevent_suppress(dev, suppress)	((dev)->uevent_suppress = (suppress))
#define device_is_registered(dev)		((dev)->registered)
#define wait_for_device_probe()			might_sleep()

/* The log has no rate limit. */
#define dev_info(dev, ...)			kernel_log(dev_name(dev), __VA_ARGS__)
#define dev_warn(dev, ...)			dev_info(dev, __VA_ARGS__)
#define dev_info_ratelimited(dev, ...)		dev_info(dev, __VA_ARGS__)
#define dev_warn_ratelimited(dev, ...)		dev_info(dev, __VA_ARGS__)
#define dev_err_probe(dev, error, ...)		(pr_err(__VA_ARGS__), (error))

enum dpm_order {
	DPM_ORDER_DEV_LAST,
};

enum kobject_action {
	KOBJ_ADD,
	KOBJ_REMOVE,
	KOBJ_CHANGE,
	KOBJ_MOVE,
};

int class_register(struct class *class);
void class_unregister(struct class *class);
void device_initialize(struct device *dev);
__printf(2, 3) int dev_set_name(struct device *dev, const char *format, ...);
int device_add(struct device *dev);
void device_del(struct device *dev);
int device_move(struct device *dev, struct device *parent, enum dpm_order order);
void get_device(struct device *dev);
void put_device(struct device *dev);
void kobject_uevent_env(struct kobject *kobj, enum kobject_action action, char *environment[]);

#define kobject_uevent(kobj, action)	kobject_uevent_env(kobj, action, NULL)

/* The simulated machine has no device tree. */
#define to_of_node(fwnode)	NULL

#define IDA_SIZE	16384

struct ida {
	DECLARE_BITMAP(taken, IDA_SIZE);
};

#define DEFINE_IDA(name)		struct ida name
#define ida_alloc_max(ida, last, flags)	ida_alloc_range(ida, 0, last, flags)

int ida_alloc_range(struct ida *ida, unsigned int first, unsigned int last, enum gfp flags);
void ida_free(struct ida *ida, unsigned int number);

#endif /* _SIMULATION_LINUX_DEVICE_H */
