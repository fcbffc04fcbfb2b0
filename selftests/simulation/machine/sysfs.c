// SPDX-License-Identifier: GPL-2.0
/* The files: each group of attributes that a kobject shows, and the calls that use them. */

#include "kernel.h"

#define PATH_SIZE	256

struct shown_group {
	struct list_head node;
	struct kobject *kobj;
	const struct attribute_group *group;
	char path[PATH_SIZE];	/* of its folder, with the final slash */
	size_t path_len;
	unsigned int calls;	/* in progress */
	wait_queue_head_t idle;
};

struct file {
	struct shown_group *shown;
	struct attribute *attr;
	const struct bin_attribute *bin;
	umode_t mode;
};

struct transfer {
	const char *path;
	char *buf;
	size_t len;
};

static LIST_HEAD(shown_groups);

int sysfs_emit_at(char *buf, int at, const char *format, ...)
{
	va_list args;
	int len;

	WARN_ON(at >= PAGE_SIZE);
	va_start(args, format);
	len = vsnprintf(buf + at, PAGE_SIZE - at, format, args);
	va_end(args);

	return min(len, PAGE_SIZE - at - 1);
}

int sysfs_create_group(struct kobject *kobj, const struct attribute_group *group)
{
	struct shown_group *shown = kernel_allocate(sizeof(*shown));

	shown->kobj = kobj;
	shown->group = group;
	shown->path_len = scnprintf(shown->path, PATH_SIZE, "%s/%s%s", kobj->path,
				    group->name ?: "", group->name ? "/" : "");
	list_add_tail(&shown->node, &shown_groups);

	return 0;
}

int sysfs_create_groups(struct kobject *kobj, const struct attribute_group **groups)
{
	while (groups && *groups)
		sysfs_create_group(kobj, *groups++);

	return 0;
}

void sysfs_remove_group(struct kobject *kobj, const struct attribute_group *group)
{
	struct shown_group *shown, *next;
	LIST_HEAD(hidden);

	list_for_each_entry_safe(shown, next, &shown_groups, node) {
		if (shown->kobj == kobj && (!group || shown->group == group)) {
			list_del(&shown->node);
			list_add(&shown->node, &hidden);
		}
	}
	list_for_each_entry_safe(shown, next, &hidden, node) {
		wait_event(shown->idle, !shown->calls);
		kfree(shown);
	}
}

static umode_t mode_of(const struct shown_group *shown, int index)
{
	const struct attribute_group *group = shown->group;
	struct attribute *attr = group->attrs[index];

	return group->is_visible ? group->is_visible(shown->kobj, attr, index) : attr->mode;
}

/* Return: the file, whose mode is 0 if there is none. */
static struct file find_file(const char *path)
{
	struct shown_group *shown;

	list_for_each_entry(shown, &shown_groups, node) {
		const struct attribute_group *group = shown->group;
		const char *name = path + shown->path_len;

		if (strncmp(path, shown->path, shown->path_len) || strchr(name, '/'))
			continue;
		for (int i = 0; group->attrs[i]; i++)
			if (!strcmp(group->attrs[i]->name, name))
				return (struct file){ shown, group->attrs[i], NULL, mode_of(shown, i) };
		for (const struct bin_attribute **bin = group->bin_attrs; bin && *bin; bin++)
			if (!strcmp((*bin)->attr.name, name))
				return (struct file){ shown, NULL, *bin, (*bin)->attr.mode };
	}

	return (struct file){ };
}

void sysfs_notify(struct kobject *kobj, const char *folder, const char *name)
{
	char path[PATH_SIZE];

	might_sleep();
	scnprintf(path, sizeof(path), "%s/%s%s%s", kobj->path, folder ?: "", folder ? "/" : "", name);
	if (find_file(path).mode)
		kernel_event(MACHINE_NOTIFY, path, "");
}

int machine_mode(const char *path)
{
	return find_file(path).mode ?: -ENOENT;
}

void machine_list(const char *prefix, void (*found)(const char *path, int mode, void *data),
		  void *data)
{
	const struct shown_group *shown;
	char path[2 * PATH_SIZE];

	list_for_each_entry(shown, &shown_groups, node) {
		const struct attribute_group *group = shown->group;

		if (strncmp(prefix, shown->path, min(strlen(prefix), shown->path_len)))
			continue;
		for (int i = 0; group->attrs[i]; i++) {
			scnprintf(path, sizeof(path), "%s%s", shown->path, group->attrs[i]->name);
			if (!strncmp(path, prefix, strlen(prefix)) && mode_of(shown, i))
				found(path, mode_of(shown, i), data);
		}
		for (const struct bin_attribute **bin = group->bin_attrs; bin && *bin; bin++) {
			scnprintf(path, sizeof(path), "%s%s", shown->path, (*bin)->attr.name);
			if (!strncmp(path, prefix, strlen(prefix)))
				found(path, (*bin)->attr.mode, data);
		}
	}
}

static int use_file(const struct transfer *transfer, bool write)
{
	struct file file = find_file(transfer->path);
	struct kobject *kobj;
	int ret;

	if (!file.mode)
		return -ENOENT;
	if (!(file.mode & (write ? 0222 : 0444)))
		return -EACCES;

	kobj = file.shown->kobj;
	file.shown->calls++;
	if (write)
		ret = kobj->store(kobj, file.attr, transfer->buf, transfer->len);
	else if (file.bin)
		ret = file.bin->read(&file, kobj, file.bin, transfer->buf, 0, PAGE_SIZE);
	else
		ret = kobj->show(kobj, file.attr, transfer->buf);
	file.shown->calls--;
	wake_up(&file.shown->idle);

	return ret;
}

static int read_call(void *transfer)
{
	return use_file(transfer, false);
}

static int write_call(void *transfer)
{
	return use_file(transfer, true);
}

int machine_read(const char *path, char text[MACHINE_PAGE_SIZE + 1])
{
	const int ret = system_call(read_call, &(struct transfer){ .path = path, .buf = text });

	text[max(ret, 0)] = '\0';

	return ret;
}

/* As in sysfs, the driver gets at most a page, with a NUL after it, and nothing if it is empty. */
int machine_write(const char *path, const char *text, size_t len)
{
	struct transfer transfer = { .path = path, .len = min_t(size_t, len, PAGE_SIZE) };
	int ret;

	if (!len)
		return min(machine_mode(path), 0);

	transfer.buf = memcpy(kernel_allocate(transfer.len + 1), text, transfer.len);
	ret = system_call(write_call, &transfer);
	kfree(transfer.buf);
	if (ret < 0)
		return ret;

	return ret == len ? 0 : -EMSGSIZE;
}
