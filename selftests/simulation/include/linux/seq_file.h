/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SEQ_FILE_H
#define _SIMULATION_LINUX_SEQ_FILE_H

#include <linux/kernel.h>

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

#endif /* _SIMULATION_LINUX_SEQ_FILE_H */
