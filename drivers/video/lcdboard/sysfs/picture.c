// SPDX-License-Identifier: GPL-2.0
/* The one file about the picture that every model has: connector. */

#include "private.h"

/* Only printable text goes on, since a refusal quotes it in the kernel log. */
int lcdboard_take_word(const char *buf, size_t count, char word[LCDBOARD_WORD_SIZE])
{
	const size_t len = lcdboard_trim(&buf, count);

	if (!len || len >= LCDBOARD_WORD_SIZE)
		return -EINVAL;

	for (size_t i = 0; i < len; i++) {
		if (buf[i] < ' ' || buf[i] > '~')
			return -EINVAL;
		word[i] = buf[i];
	}
	word[len] = '\0';

	return 0;
}

static ssize_t connector_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_picture_settings settings = lcdboard_picture_get(board);
	char *name = settings.connector;

	/* With none stated, the bridge may have led to one. */
	if (!*name && !lcdboard_backlight_moved_to(board, name, sizeof(settings.connector)))
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%s\n", name);
}

static ssize_t connector_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	char word[LCDBOARD_WORD_SIZE];

	return lcdboard_take_word(buf, count, word) ?:
	       lcdboard_picture_set_connector(to_lcdboard(dev), word) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(connector);

static struct attribute *picture_attrs[] = { &dev_attr_connector.attr, NULL };

const struct attribute_group lcdboard_picture_group = { .attrs = picture_attrs };
