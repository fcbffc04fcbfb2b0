// SPDX-License-Identifier: GPL-2.0
/*
 * A file for each control of a command table. The attributes are made from the
 * table when a model is first used, and all boards of that model share them.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

#define FOLDER_NAME_SIZE	24
#define MAX_FOLDERS	32

struct control_file {
	struct device_attribute attr;
	const struct lcdboard_control *control;
};

struct folder {
	struct attribute_group group;
	char name[FOLDER_NAME_SIZE];
};

struct model_files {
	struct list_head node;
	const struct lcdboard_model *model;
	const struct attribute_group *groups[MAX_FOLDERS + 1];
	struct folder folders[MAX_FOLDERS];
	struct attribute **lists;
	unsigned int num_files;
	struct control_file files[];
};

static DEFINE_MUTEX(models_lock);
static LIST_HEAD(models);

static const struct lcdboard_control *control_of(struct device_attribute *attr)
{
	return container_of(attr, struct control_file, attr)->control;
}

static ssize_t show_curve(struct lcdboard *board, const struct lcdboard_control *control, char *buf)
{
	const u8 *points = lcdboard_read_curve(board, control);
	int len = 0;

	if (IS_ERR(points))
		return PTR_ERR(points);

	for (unsigned int i = 0; i < LCDBOARD_CURVE_POINTS; i++)
		len += sysfs_emit_at(buf, len, "%u ", READ_ONCE(points[i]));
	buf[len - 1] = '\n';

	return len;
}

static int store_curve(struct lcdboard *board, const struct lcdboard_control *control,
		       const char *buf, size_t count)
{
	u8 points[LCDBOARD_CURVE_POINTS];
	unsigned int first;
	int num_points = lcdboard_curve_parse(control, buf, count, points, &first);
	int ret = min(num_points, 0);

	for (int i = 0; !ret && i < num_points; i++) {
		const struct lcdboard_value value = { .number = points[i], .point = first + i };

		ret = lcdboard_set(board, control, &value);
	}

	return ret;
}

static ssize_t control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lcdboard_control *control = control_of(attr);
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_value value = { };
	int ret;

	if (control->kind == LCDBOARD_CURVE)
		return show_curve(board, control, buf);

	ret = lcdboard_get(board, control, &value);
	if (ret)
		return ret;

	if (control->kind == LCDBOARD_TEXT)
		return sysfs_emit(buf, "%s\n", value.text);

	return lcdboard_value_format(control, value.number, buf, PAGE_SIZE);
}

static ssize_t control_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	const struct lcdboard_control *control = control_of(attr);
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_value value = { };
	int ret;

	if (control->kind == LCDBOARD_CURVE)
		return store_curve(board, control, buf, count) ?: (ssize_t)count;

	if (control->kind == LCDBOARD_TEXT) {
		ret = lcdboard_text_parse(buf, count, value.text);
		value.number = lcdboard_text_hash(value.text);
	} else {
		ret = lcdboard_value_parse(control, buf, count, &value.number);
	}

	return ret ?: lcdboard_set(board, control, &value) ?: (ssize_t)count;
}

static ssize_t available_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard_control narrowed = *control_of(attr);

	return lcdboard_find_max(to_lcdboard(dev), control_of(attr), &narrowed.max) ?:
	       lcdboard_range_format(&narrowed, buf, PAGE_SIZE);
}

/* Return: the file's name. @folder is empty for a file at the top. */
static const char *split_path(const struct lcdboard_control *control, char *folder)
{
	const char *slash = strchr(control->name, '/');

	snprintf(folder, FOLDER_NAME_SIZE, "%.*s", slash ? (int)(slash - control->name) : 0,
		 control->name);

	return slash ? slash + 1 : control->name;
}

void lcdboard_sysfs_notify_control(struct lcdboard *board, const struct lcdboard_control *control)
{
	char folder[FOLDER_NAME_SIZE];
	const char *name = split_path(control, folder);

	if (!(control->flags & LCDBOARD_HIDDEN))
		sysfs_notify(&board->dev.kobj, *folder ? folder : NULL, name);
}

void lcdboard_sysfs_uevent(struct lcdboard *board, const char *name, const char *value)
{
	char variable[32];
	char *environment[2] = { variable };

	snprintf(variable, sizeof(variable), "%s=%s", name, value);
	kobject_uevent_env(&board->dev.kobj, KOBJ_CHANGE, environment);
}

static struct attribute *add_file(struct model_files *all, const struct lcdboard_control *control,
				  const char *name, bool is_range)
{
	/* A curve is too long to keep, so it shows only what the board can be asked. */
	const bool readable = control->kind == LCDBOARD_CURVE ? !!control->get :
				!(control->flags & LCDBOARD_ACTION);
	struct control_file *file = &all->files[all->num_files++];

	file->control = control;
	sysfs_attr_init(&file->attr.attr);
	if (is_range) {
		file->attr.attr.name = kasprintf(GFP_KERNEL, "%s_available", name);
		file->attr.attr.mode = 0444;
		file->attr.show = available_show;
	} else {
		file->attr.attr.name = name;
		file->attr.attr.mode = (readable ? 0444 : 0) | (control->set ? 0200 : 0);
		file->attr.show = readable ? control_show : NULL;
		file->attr.store = control->set ? control_store : NULL;
	}

	return &file->attr.attr;
}

/* Return: the end of the folder's list, past its terminator. */
static struct attribute **fill_folder(struct model_files *all, const struct lcdboard_model *model,
				      struct folder *folder, struct attribute **list)
{
	folder->group.name = *folder->name ? folder->name : NULL;
	folder->group.attrs = list;

	lcdboard_for_each_control(control, model) {
		char parent[FOLDER_NAME_SIZE];
		const char *name = split_path(control, parent);

		if ((control->flags & LCDBOARD_HIDDEN) || strcmp(parent, folder->name))
			continue;
		*list++ = add_file(all, control, name, false);
		if (control->set)
			*list++ = add_file(all, control, name, true);
	}

	return list + 1;
}

static void free_files(struct model_files *all)
{
	for (unsigned int i = 0; i < all->num_files; i++)
		if (all->files[i].attr.show == available_show)
			kfree(all->files[i].attr.attr.name);
	kvfree(all->lists);
	kvfree(all);
}

static struct model_files *make_files(const struct lcdboard_model *model)
{
	const size_t max_files = 2 * model->num_controls;
	unsigned int num_folders = 0;
	struct model_files *all;
	struct attribute **list;

	all = kvzalloc(struct_size(all, files, max_files), GFP_KERNEL);
	if (!all)
		return NULL;
	all->lists = kvcalloc(max_files + MAX_FOLDERS, sizeof(*all->lists), GFP_KERNEL);
	list = all->lists;
	if (!list)
		goto fail;

	lcdboard_for_each_control(control, model) {
		char name[FOLDER_NAME_SIZE];
		unsigned int i = 0;

		split_path(control, name);
		while (i < num_folders && strcmp(all->folders[i].name, name))
			i++;
		if (i < num_folders)
			continue;
		if (WARN_ON(++num_folders > MAX_FOLDERS))
			goto fail;

		strscpy(all->folders[i].name, name, FOLDER_NAME_SIZE);
		list = fill_folder(all, model, &all->folders[i], list);
		all->groups[i] = &all->folders[i].group;
	}

	for (unsigned int i = 0; i < all->num_files; i++)
		if (!all->files[i].attr.attr.name)
			goto fail;

	all->model = model;
	list_add(&all->node, &models);

	return all;

fail:
	free_files(all);
	return NULL;
}

static struct model_files *find_files(const struct lcdboard_model *model)
{
	struct model_files *all;

	list_for_each_entry(all, &models, node)
		if (all->model == model)
			return all;

	return NULL;
}

/* Return: groups that last until the module goes, or NULL if memory is short. */
const struct attribute_group **lcdboard_sysfs_control_groups(const struct lcdboard_model *model)
{
	struct model_files *all;

	scoped_guard(mutex, &models_lock)
		all = find_files(model) ?: make_files(model);

	return all ? all->groups : NULL;
}

void lcdboard_sysfs_exit(void)
{
	struct model_files *all, *next;

	list_for_each_entry_safe(all, next, &models, node)
		free_files(all);
}
