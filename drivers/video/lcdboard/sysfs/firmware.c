// SPDX-License-Identifier: GPL-2.0
/* The files for firmware that differs from our reading: its quirks, and raw requests. */

#include <linux/ctype.h>

#include "private.h"

/* This word before a raw request says that it changes nothing. */
#define RAW_QUERY	"query "

static ssize_t show_quirks(struct lcdboard *board, bool all, char *buf)
{
	struct lcdboard_quirks quirks;
	int len;

	for (enum lcdboard_quirk quirk = 0; quirk < LCDBOARD_NUM_QUIRKS; quirk++) {
		const u16 given = lcdboard_given_quirk(board, quirk);

		if (all)
			quirks.values[quirk] = lcdboard_quirk(board, quirk);
		else
			quirks.values[quirk] = given == board->model->quirks.values[quirk] ? 0 : given;
	}
	len = lcdboard_quirks_format(&quirks, buf, PAGE_SIZE);

	return len + sysfs_emit_at(buf, len, "\n");
}

static ssize_t unconfirmed_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard *board = to_lcdboard(dev);
	int len = 0;

	lcdboard_for_each_control(control, board->model)
		if (control->name && lcdboard_is_unconfirmed(board, control))
			len += scnprintf(buf + len, PAGE_SIZE - 1 - len, "%s%s", len ? " " : "",
					 control->name);

	return len + sysfs_emit_at(buf, len, "\n");
}
static DEVICE_ATTR_RO(unconfirmed);

static ssize_t quirks_given_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_quirks(to_lcdboard(dev), false, buf);
}
static DEVICE_ATTR_RO(quirks_given);

static ssize_t quirks_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return show_quirks(to_lcdboard(dev), true, buf);
}

static ssize_t quirks_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_quirks quirks = { };

	return lcdboard_add_quirks(dev_name(dev), board->model, buf, count, &quirks) ?:
	       lcdboard_set_quirks(board, &quirks) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(quirks);

static ssize_t raw_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard_sysfs *sysfs = to_lcdboard(dev)->sysfs;
	int len = 0;

	scoped_guard(spinlock, &sysfs->raw_lock) {
		for (unsigned int i = 0; i < sysfs->raw.len; i++)
			len += sysfs_emit_at(buf, len, "%s%02X", i ? " " : "", sysfs->raw.bytes[i]);
	}

	return len + sysfs_emit_at(buf, len, "\n");
}

static int parse_bytes(const char *text, size_t len, struct lcdboard_bytes *parsed)
{
	while ((len = lcdboard_trim(&text, len))) {
		u32 byte;

		if (parsed->len == LCDBOARD_REQUEST_MAX || len < 2 ||
		    lcdboard_take_hex((const u8 *)text, 2, &byte) != 2 || (len > 2 && !isspace(text[2])))
			return -EINVAL;
		parsed->bytes[parsed->len++] = byte;
		text += 2;
		len -= 2;
	}

	return parsed->len ? 0 : -EINVAL;
}

static ssize_t raw_store(struct device *dev, struct device_attribute *attr, const char *buf,
			 size_t count)
{
	const size_t skip = str_has_prefix(buf, RAW_QUERY);
	struct lcdboard_bytes request = { }, reply = { };
	struct lcdboard *board = to_lcdboard(dev);
	int ret;

	ret = parse_bytes(buf + skip, count - skip, &request);
	if (ret)
		return ret;

	ret = lcdboard_raw(board, &request, &reply, skip);
	scoped_guard(spinlock, &board->sysfs->raw_lock)
		board->sysfs->raw = reply;

	return ret ?: (ssize_t)count;
}
static DEVICE_ATTR_ADMIN_RW(raw);

static struct attribute *firmware_attrs[] = {
	&dev_attr_quirks.attr,
	&dev_attr_quirks_given.attr,
	&dev_attr_unconfirmed.attr,
	&dev_attr_raw.attr,
	NULL
};

const struct attribute_group lcdboard_firmware_group = {
	.attrs = firmware_attrs,
};
