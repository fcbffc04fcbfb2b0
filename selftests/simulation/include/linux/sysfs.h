/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SYSFS_H
#define _SIMULATION_LINUX_SYSFS_H

#include <linux/kernel.h>

typedef unsigned short umode_t;

struct file;
struct kobject;

struct attribute {
	const char *name;
	umode_t mode;
};

struct bin_attribute {
	struct attribute attr;
	ssize_t (*read)(struct file *file, struct kobject *kobj, const struct bin_attribute *attr,
			char *buf, loff_t offset, size_t count);
};

struct attribute_group {
	const char *name;
	umode_t (*is_visible)(struct kobject *kobj, struct attribute *attr, int index);
	struct attribute **attrs;
	const struct bin_attribute **bin_attrs;
};

/* A folder, whose owner reads and writes its attributes. */
struct kobject {
	char path[160];
	ssize_t (*show)(struct kobject *kobj, struct attribute *attr, char *buf);
	ssize_t (*store)(struct kobject *kobj, struct attribute *attr, const char *buf, size_t count);
};

#define __ATTR(name_, mode_, show_, store_) { { #name_, mode_ }, show_, store_ }
#define BIN_ATTR_RO(name, size) \
	const struct bin_attribute bin_attr_##name = { { #name, 0444 }, name##_read }

#define sysfs_attr_init(attr)			((void)(attr))
#define sysfs_emit(buf, ...)			scnprintf(buf, PAGE_SIZE, __VA_ARGS__)
#define sysfs_merge_group(kobj, group)		sysfs_create_group(kobj, group)

__printf(3, 4) int sysfs_emit_at(char *buf, int at, const char *format, ...);
int sysfs_create_group(struct kobject *kobj, const struct attribute_group *group);
int sysfs_create_groups(struct kobject *kobj, const struct attribute_group **groups);
/* Wait for the calls in the group's files to end. A NULL @group stands for all. */
void sysfs_remove_group(struct kobject *kobj, const struct attribute_group *group);
void sysfs_notify(struct kobject *kobj, const char *folder, const char *name);

#endif /* _SIMULATION_LINUX_SYSFS_H */
