// SPDX-License-Identifier: GPL-2.0
/* debugfs, as folders of the same kind as those of sysfs. */

#include <linux/debugfs.h>

#include "kernel.h"

#define MAX_FILES	4

struct debug_file {
	struct attribute attr;
	const struct file_operations *fops;
	void *data;
};

struct dentry {
	struct kobject kobj;
	struct attribute_group group;
	struct attribute *attrs[MAX_FILES + 1];
	struct debug_file files[MAX_FILES];
	unsigned int num_files;
};

static ssize_t show(struct kobject *kobj, struct attribute *attr, char *buf)
{
	const struct debug_file *file = container_of(attr, struct debug_file, attr);
	struct seq_file seq = { .private = file->data, .buf = buf };

	return file->fops->show(&seq, NULL) ?: (ssize_t)seq.count;
}

struct dentry *debugfs_create_dir(const char *name, struct dentry *parent)
{
	struct dentry *folder = kernel_allocate(sizeof(*folder));

	scnprintf(folder->kobj.path, sizeof(folder->kobj.path), "%s/%s",
		  parent ? parent->kobj.path : "/sys/kernel/debug", name);
	folder->kobj.show = show;
	folder->group.attrs = folder->attrs;
	sysfs_create_group(&folder->kobj, &folder->group);

	return folder;
}

void debugfs_create_file(const char *name, umode_t mode, struct dentry *parent, void *data,
			 const struct file_operations *fops)
{
	struct debug_file *file = &parent->files[parent->num_files];

	*file = (struct debug_file){ { name, mode }, fops, data };
	parent->attrs[parent->num_files++] = &file->attr;
}

void debugfs_remove(struct dentry *folder)
{
	if (folder)
		sysfs_remove_group(&folder->kobj, NULL);
	kfree(folder);
}

#define append(file, ...) ({								\
	struct seq_file *to_ = (file);							\
											\
	to_->count += scnprintf(to_->buf + to_->count, PAGE_SIZE - to_->count, __VA_ARGS__); \
})

static void append_hex(struct seq_file *file, va_list *args)
{
	const int len = va_arg(*args, int);
	const u8 *bytes = va_arg(*args, const u8 *);

	for (int i = 0; i < len; i++)
		append(file, i ? " %02x" : "%02x", bytes[i]);
}

/* Return: the length of the conversion at @format. */
static size_t convert(struct seq_file *file, const char *format, va_list *args)
{
	const size_t len = strcspn(format, "dus") + 1;
	char conversion[16];

	if (str_has_prefix(format, "%*ph")) {
		append_hex(file, args);
		return strlen("%*ph");
	}

	strscpy(conversion, format, min(len + 1, sizeof(conversion)));
	if (strchr(conversion, 's'))
		append(file, conversion, va_arg(*args, const char *));
	else if (strchr(conversion, 'l'))
		append(file, conversion, va_arg(*args, long long));
	else
		append(file, conversion, va_arg(*args, int));

	return len;
}

void seq_printf(struct seq_file *file, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	while (*format) {
		if (*format == '%')
			format += convert(file, format, &args);
		else
			append(file, "%c", *format++);
	}
	va_end(args);
}
