// SPDX-License-Identifier: GPL-2.0
/* The files of a model that has mode tables: panel/, modes, edid, and the verdict in signal/. */

#include <linux/string.h>

#include "compat/compat.h"
#include "private.h"

struct panel_file {
	struct device_attribute attr;
	enum lcdboard_panel_field field;
};

static enum lcdboard_panel_field field_of(const struct device_attribute *attr)
{
	return container_of(attr, struct panel_file, attr)->field;
}

static ssize_t end_line(char *buf, int len)
{
	return len ? len + sysfs_emit_at(buf, len, "\n") : -ENODATA;
}

static ssize_t panel_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lcdboard_sink sink = lcdboard_picture_get(to_lcdboard(dev)).sink;

	return end_line(buf, lcdboard_panel_format(&sink.panel, field_of(attr), buf, PAGE_SIZE));
}

static ssize_t panel_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	char word[LCDBOARD_WORD_SIZE];

	return lcdboard_take_word(buf, count, word) ?:
	       lcdboard_picture_set_panel(to_lcdboard(dev), field_of(attr), word) ?: (ssize_t)count;
}

static ssize_t choices_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return end_line(buf, lcdboard_panel_format_choices(to_lcdboard(dev)->model, field_of(attr),
							   buf, PAGE_SIZE));
}

#define PANEL_FILE(name, mode, show, store, field) \
	static struct panel_file name##_file = { __ATTR(name, mode, show, store), field }

PANEL_FILE(resolution, 0644, panel_show, panel_store, LCDBOARD_PANEL_RESOLUTION);
PANEL_FILE(name, 0644, panel_show, panel_store, LCDBOARD_PANEL_NAME);
PANEL_FILE(sw3, 0644, panel_show, panel_store, LCDBOARD_PANEL_SW3);
PANEL_FILE(sw4, 0644, panel_show, panel_store, LCDBOARD_PANEL_SW4);
PANEL_FILE(resolution_available, 0444, choices_show, NULL, LCDBOARD_PANEL_RESOLUTION);
PANEL_FILE(name_available, 0444, choices_show, NULL, LCDBOARD_PANEL_NAME);
PANEL_FILE(sw3_available, 0444, choices_show, NULL, LCDBOARD_PANEL_SW3);
PANEL_FILE(sw4_available, 0444, choices_show, NULL, LCDBOARD_PANEL_SW4);
PANEL_FILE(lvds_ports, 0444, panel_show, NULL, LCDBOARD_PANEL_LVDS_PORTS);
PANEL_FILE(video_lock, 0444, panel_show, NULL, LCDBOARD_PANEL_VIDEO_LOCK);
PANEL_FILE(pixel_format, 0444, panel_show, NULL, LCDBOARD_PANEL_PIXEL_FORMAT);
PANEL_FILE(bit_depth, 0444, panel_show, NULL, LCDBOARD_PANEL_BIT_DEPTH);
PANEL_FILE(lvds_mapping, 0444, panel_show, NULL, LCDBOARD_PANEL_LVDS_MAPPING);

static ssize_t input_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lcdboard_picture_settings settings = lcdboard_picture_get(to_lcdboard(dev));

	if (!settings.has_input)
		return -ENODATA;

	return sysfs_emit(buf, "%s\n", lcdboard_sink_source_name(settings.sink.source));
}

static ssize_t input_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	char word[LCDBOARD_WORD_SIZE];

	return lcdboard_take_word(buf, count, word) ?:
	       lcdboard_picture_set_input(to_lcdboard(dev), word) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(input);

static ssize_t input_available_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard_sink sink = { .model = to_lcdboard(dev)->model };
	int len = 0;

	for (sink.source = 0; sink.source < LCDBOARD_NUM_SOURCES; sink.source++)
		if (lcdboard_sink_table(&sink))
			len += sysfs_emit_at(buf, len, "%s ", lcdboard_sink_source_name(sink.source));

	return len + sysfs_emit_at(buf, len, "none\n");
}
static DEVICE_ATTR_RO(input_available);

/* Those from FIRST_SWITCH_FILE on are for a model whose panel selector is known. */
#define FIRST_SWITCH_FILE	7

static struct attribute *panel_attrs[] = {
	&dev_attr_input.attr,
	&dev_attr_input_available.attr,
	&resolution_file.attr.attr,
	&resolution_available_file.attr.attr,
	&name_file.attr.attr,
	&name_available_file.attr.attr,
	&lvds_ports_file.attr.attr,
	[FIRST_SWITCH_FILE] = &sw3_file.attr.attr,
	&sw3_available_file.attr.attr,
	&sw4_file.attr.attr,
	&sw4_available_file.attr.attr,
	&video_lock_file.attr.attr,
	&pixel_format_file.attr.attr,
	&bit_depth_file.attr.attr,
	&lvds_mapping_file.attr.attr,
	NULL
};

static umode_t panel_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lcdboard *board = to_lcdboard(kobj_to_dev(kobj));

	return index < FIRST_SWITCH_FILE || board->model->selector ? attr->mode : 0;
}

const struct attribute_group lcdboard_panel_group = {
	.name = "panel",
	.attrs = panel_attrs,
	.is_visible = panel_attr_is_visible,
};

/* A board that is off, or cannot be read, is taken to show the wired input. */
static int get_shown_sink(struct lcdboard *board, struct lcdboard_sink *sink)
{
	int ret = 0;

	*sink = lcdboard_picture_get(board).sink;
	if (lcdboard_status(board) != LCDBOARD_OFFLINE)
		ret = lcdboard_picture_source(board, LCDBOARD_ONE_INTERVAL, &sink->source);

	return ret == -ETIMEDOUT || ret == -ENODATA || ret == -EREMOTEIO || ret == -EOPNOTSUPP ?
	       0 : ret;
}

static ssize_t modes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard_sink sink;

	return get_shown_sink(to_lcdboard(dev), &sink) ?: lcdboard_format_modes(&sink, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(modes);

static ssize_t edid_read(struct file *file, struct kobject *kobj,
			 LCDBOARD_BIN_READ_CONST struct bin_attribute *attr, char *buf,
			 loff_t offset, size_t count)
{
	struct lcdboard *board = to_lcdboard(kobj_to_dev(kobj));
	u8 edid[LCDBOARD_EDID_MAX_SIZE];
	struct lcdboard_sink sink;

	if (offset >= sizeof(edid))
		return 0;

	return get_shown_sink(board, &sink) ?:
	       memory_read_from_buffer(buf, count, &offset, edid,
				       lcdboard_edid_build(&sink, board->number, edid));
}
static BIN_ATTR_RO(edid, 0);

static struct attribute *modes_attrs[] = { &dev_attr_modes.attr, NULL };
static LCDBOARD_BIN_LIST_CONST struct bin_attribute *modes_bin_attrs[] = { &bin_attr_edid, NULL };

const struct attribute_group lcdboard_modes_group = {
	.attrs = modes_attrs,
	.bin_attrs = modes_bin_attrs,
};

static ssize_t verdict_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *verdict;

	return lcdboard_signal_judge(to_lcdboard(dev), &verdict, NULL, 0) ?:
	       sysfs_emit(buf, "%s\n", verdict);
}
static DEVICE_ATTR_RO(verdict);

static ssize_t reason_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *verdict;

	return lcdboard_signal_judge(to_lcdboard(dev), &verdict, buf, PAGE_SIZE) ?:
	       end_line(buf, strlen(buf));
}
static DEVICE_ATTR_RO(reason);

static struct attribute *verdict_attrs[] = { &dev_attr_verdict.attr, &dev_attr_reason.attr, NULL };

const struct attribute_group lcdboard_verdict_group = {
	.name = "signal",
	.attrs = verdict_attrs,
};
