// SPDX-License-Identifier: GPL-2.0
/*
 * A file for each row of a command table. The attributes are made from the
 * table when a model is first used, and all boards of that model share them.
 */

#include <linux/freezer.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "lcdboard.h"

#define FOLDER_NAME_MAX	24
#define MOST_FOLDERS	32

struct control_file {
	struct device_attribute attr;
	const struct lcdboard_control *control;
};

struct folder {
	struct attribute_group group;
	char name[FOLDER_NAME_MAX];
};

struct model_files {
	const struct attribute_group *groups[MOST_FOLDERS + 1];
	struct folder folders[MOST_FOLDERS];
	struct attribute **lists;
	unsigned int num_files;
	struct control_file files[];
};

/* Guards model_files. */
static DEFINE_MUTEX(files_lock);
static struct model_files *model_files[LCDBOARD_NUM_MODELS];

static const struct lcdboard_control *control_of(struct device_attribute *attr)
{
	return container_of(attr, struct control_file, attr)->control;
}

/* A curve takes many seconds, which is longer than suspend waits for a task to freeze. */
static ssize_t show_curve(struct lcdboard *board, const struct lcdboard_control *control, char *buf)
{
	ssize_t len = 0;

	for (unsigned int point = 0; point < LCDBOARD_CURVE_POINTS; point++) {
		struct lcdboard_value value = { .point = point };
		int ret;

		if (freezing(current))
			return -ERESTARTSYS;
		ret = lcdboard_control_read(board, control, LCDBOARD_ASK_BOARD, &value);
		if (ret)
			return ret;
		len += sysfs_emit_at(buf, len, "%d ", value.number);
	}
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
		struct lcdboard_call call = LCDBOARD_CALL(board);

		ret = freezing(current) ? -ERESTARTSYS : lcdboard_control_write(&call, control, &value);
	}

	return ret;
}

static int store_text(struct lcdboard *board, const struct lcdboard_control *control,
		      const char *buf, size_t count)
{
	struct lcdboard_call call = LCDBOARD_CALL(board);
	struct lcdboard_value value = { };

	if (lcdboard_text_parse(buf, count, value.text))
		return -EINVAL;
	value.number = lcdboard_text_hash(value.text);

	return lcdboard_control_write(&call, control, &value);
}

static ssize_t control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lcdboard_control *control = control_of(attr);
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_value value = { };
	int ret;

	if (control->kind == LCDBOARD_CURVE)
		return show_curve(board, control, buf);

	if (control->role == LCDBOARD_ROLE_LEVEL)
		ret = lcdboard_backlight_get(board, &value.number);
	else
		ret = lcdboard_control_read(board, control, LCDBOARD_ONE_INTERVAL, &value);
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
	s32 number;
	int ret;

	if (control->kind == LCDBOARD_CURVE)
		ret = store_curve(board, control, buf, count);
	else if (control->kind == LCDBOARD_TEXT)
		ret = store_text(board, control, buf, count);
	else if (lcdboard_value_parse(control, buf, count, &number))
		ret = -EINVAL;
	else if (control->role == LCDBOARD_ROLE_LEVEL)
		ret = lcdboard_backlight_set(board, number);
	else if (lcdboard_is_dimming(control))
		ret = lcdboard_backlight_set_dimming(board, control, number);
	else
		ret = lcdboard_control_set(board, control, number);

	return ret ?: (ssize_t)count;
}

static ssize_t available_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return lcdboard_range_format(control_of(attr), buf, PAGE_SIZE);
}

/* Return: the file's name. @folder is empty for a file at the top. */
static const char *split_path(const struct lcdboard_control *control, char folder[FOLDER_NAME_MAX])
{
	const char *slash = strchr(control->name, '/');

	snprintf(folder, FOLDER_NAME_MAX, "%.*s", slash ? (int)(slash - control->name) : 0,
		 control->name);

	return slash ? slash + 1 : control->name;
}

void lcdboard_control_file_notify(struct lcdboard *board, const struct lcdboard_control *control)
{
	char folder[FOLDER_NAME_MAX];
	const char *name = split_path(control, folder);

	if (!(control->flags & LCDBOARD_HIDDEN))
		sysfs_notify(&board->dev.kobj, *folder ? folder : NULL, name);
}

static struct attribute *add_file(struct model_files *all, const struct lcdboard_control *control,
				  const char *name, bool is_range)
{
	/* A curve is too long to keep, so it shows only what the board can be asked. */
	const bool readable = control->kind == LCDBOARD_CURVE ? !!control->get :
				!(control->flags & LCDBOARD_ACTION);
	struct control_file *file = &all->files[all->num_files++];

	file->control = control;
	if (is_range) {
		sysfs_attr_init(&file->attr.attr);
		file->attr.attr.name = kasprintf(GFP_KERNEL, "%s_available", name);
		file->attr.attr.mode = 0444;
		file->attr.show = available_show;
	} else {
		sysfs_attr_init(&file->attr.attr);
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
		char parent[FOLDER_NAME_MAX];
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
	if (!all)
		return;

	for (unsigned int i = 0; i < all->num_files; i++)
		if (all->files[i].attr.show == available_show)
			kfree(all->files[i].attr.attr.name);
	kvfree(all->lists);
	kvfree(all);
}

static struct model_files *make_files(const struct lcdboard_model *model)
{
	const size_t most_files = 2 * model->num_controls;
	unsigned int num_folders = 0;
	struct model_files *all;
	struct attribute **list;

	all = kvzalloc(struct_size(all, files, most_files), GFP_KERNEL);
	if (!all)
		return NULL;
	all->lists = kvcalloc(most_files + MOST_FOLDERS, sizeof(*all->lists), GFP_KERNEL);
	list = all->lists;
	if (!list)
		goto fail;

	lcdboard_for_each_control(control, model) {
		char name[FOLDER_NAME_MAX];
		unsigned int i = 0;

		split_path(control, name);
		while (i < num_folders && strcmp(all->folders[i].name, name))
			i++;
		if (i < num_folders)
			continue;
		if (WARN_ON(++num_folders > MOST_FOLDERS))
			goto fail;

		strscpy(all->folders[i].name, name, FOLDER_NAME_MAX);
		list = fill_folder(all, model, &all->folders[i], list);
		all->groups[i] = &all->folders[i].group;
	}

	for (unsigned int i = 0; i < all->num_files; i++)
		if (!all->files[i].attr.attr.name)
			goto fail;

	return all;

fail:
	free_files(all);
	return NULL;
}

/**
 * lcdboard_control_groups() - get a model's files
 * @model: the model
 *
 * Return: groups that last until the module goes, or NULL if memory is short.
 */
const struct attribute_group **lcdboard_control_groups(const struct lcdboard_model *model)
{
	struct model_files *all;

	mutex_lock(&files_lock);
	if (!model_files[model->id])
		model_files[model->id] = make_files(model);
	all = model_files[model->id];
	mutex_unlock(&files_lock);

	return all ? all->groups : NULL;
}

void lcdboard_control_groups_free(void)
{
	for (unsigned int i = 0; i < LCDBOARD_NUM_MODELS; i++)
		free_files(model_files[i]);
}
