/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_DEBUGFS_H
#define _SIMULATION_LINUX_DEBUGFS_H

#include <linux/seq_file.h>
#include <linux/sysfs.h>

struct dentry;

struct dentry *debugfs_create_dir(const char *name, struct dentry *parent);
void debugfs_create_file(const char *name, umode_t mode, struct dentry *parent, void *data,
			 const struct file_operations *fops);
void debugfs_remove(struct dentry *folder);

#endif /* _SIMULATION_LINUX_DEBUGFS_H */
