/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_DEBUGFS_H
#define _SIMULATION_LINUX_DEBUGFS_H

#include <linux/sysfs.h>

/* A file of at most one page. */
struct seq_file {
	void *private;
	char *buf;
	size_t count;
};

struct file_operations {
	int (*show)(struct seq_file *file, void *unused);
};

#define DEFINE_SHOW_ATTRIBUTE(name) static const struct file_operations name##_fops = { name##_show }

/* It knows %*ph, and the conversions of integers and strings. */
void seq_printf(struct seq_file *file, const char *format, ...);

struct dentry;

struct dentry *debugfs_create_dir(const char *name, struct dentry *parent);
void debugfs_create_file(const char *name, umode_t mode, struct dentry *parent, void *data,
			 const struct file_operations *fops);
void debugfs_remove(struct dentry *folder);

#endif /* _SIMULATION_LINUX_DEBUGFS_H */
