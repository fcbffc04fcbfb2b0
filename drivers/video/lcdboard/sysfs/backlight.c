// SPDX-License-Identifier: GPL-2.0
/* The files about the backlight for which its class has no place. */

#include "private.h"

static const struct lcdboard_word off_on[] = { { "0" }, { "1" }, { } };
static const struct lcdboard_control blank_on_suspend = { .kind = LCDBOARD_SWITCH, .words = off_on };
static const struct lcdboard_control unblank = { .kind = LCDBOARD_SWITCH, .words = off_on + 1 };
static const struct lcdboard_word powers[] = { { "off" }, { "on" }, { } };
static const struct lcdboard_control backlight_power = { .kind = LCDBOARD_WORD, .words = powers };

static ssize_t blank_on_suspend_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", lcdboard_backlight_blanks_on_suspend(to_lcdboard(dev)));
}

static ssize_t blank_on_suspend_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	const bool before = lcdboard_backlight_blanks_on_suspend(to_lcdboard(dev));
	s32 blank;

	if (lcdboard_value_parse(&blank_on_suspend, buf, count, &blank))
		return -EINVAL;

	lcdboard_backlight_set_blank_on_suspend(to_lcdboard(dev), blank);
	if (blank != before)
		sysfs_notify(&dev->kobj, NULL, attr->attr.name);

	return count;
}
static DEVICE_ATTR_RW(blank_on_suspend);

static ssize_t blank_on_suspend_available_show(struct device *dev, struct device_attribute *attr,
					       char *buf)
{
	return lcdboard_range_format(&blank_on_suspend, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(blank_on_suspend_available);

static ssize_t unblank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	s32 word;

	if (lcdboard_value_parse(&unblank, buf, count, &word))
		return -EINVAL;

	lcdboard_backlight_unblank(to_lcdboard(dev));

	return count;
}
static DEVICE_ATTR_WO(unblank);

static ssize_t unblank_available_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return lcdboard_range_format(&unblank, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(unblank_available);

static ssize_t backlight_level_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	s32 level;

	return lcdboard_backlight_read_level(to_lcdboard(dev), LCDBOARD_ASK_BOARD, &level) ?:
	       sysfs_emit(buf, "%d\n", level);
}
static DEVICE_ATTR_RO(backlight_level);

/* backlight_min takes the levels that the class device takes. */
static struct lcdboard_control any_level(struct device *dev)
{
	return (struct lcdboard_control){ .max = to_lcdboard(dev)->roles[LCDBOARD_ROLE_LEVEL]->max };
}

static ssize_t backlight_min_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_backlight_min(to_lcdboard(dev)));
}

static ssize_t backlight_min_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	const struct lcdboard_control levels = any_level(dev);
	const u32 before = lcdboard_backlight_min(to_lcdboard(dev));
	s32 level;
	int ret;

	if (lcdboard_value_parse(&levels, buf, count, &level))
		return -EINVAL;

	ret = lcdboard_backlight_set_min(to_lcdboard(dev), level);
	if (ret)
		return ret;
	if (level != before)
		sysfs_notify(&dev->kobj, NULL, attr->attr.name);

	return count;
}
static DEVICE_ATTR_RW(backlight_min);

static ssize_t backlight_min_available_show(struct device *dev, struct device_attribute *attr,
					    char *buf)
{
	const struct lcdboard_control levels = any_level(dev);

	return lcdboard_range_format(&levels, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(backlight_min_available);

static ssize_t backlight_status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcdboard_backlight_status(to_lcdboard(dev)));
}
static DEVICE_ATTR_RO(backlight_status);

static ssize_t backlight_top_step_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const u32 top_step = lcdboard_backlight_top_step(to_lcdboard(dev));

	return top_step ? sysfs_emit(buf, "%u\n", top_step) : -ENODATA;
}
static DEVICE_ATTR_RO(backlight_top_step);

static ssize_t backlight_power_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const int lit = lcdboard_backlight_read_light(to_lcdboard(dev));

	return lit < 0 ? lit : sysfs_emit(buf, "%s\n", powers[lit].name);
}

static ssize_t backlight_power_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	s32 lit;

	if (lcdboard_value_parse(&backlight_power, buf, count, &lit))
		return -EINVAL;

	return lcdboard_backlight_write_light(to_lcdboard(dev), lit) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(backlight_power);

static ssize_t backlight_power_available_show(struct device *dev, struct device_attribute *attr,
					      char *buf)
{
	return lcdboard_range_format(&backlight_power, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(backlight_power_available);

static struct attribute *backlight_attrs[] = {
	&dev_attr_blank_on_suspend.attr,
	&dev_attr_blank_on_suspend_available.attr,
	&dev_attr_unblank.attr,
	&dev_attr_unblank_available.attr,
	&dev_attr_backlight_level.attr,
	&dev_attr_backlight_min.attr,
	&dev_attr_backlight_min_available.attr,
	&dev_attr_backlight_status.attr,
	&dev_attr_backlight_top_step.attr,
	&dev_attr_backlight_power.attr,
	&dev_attr_backlight_power_available.attr,
	NULL
};

const struct attribute_group lcdboard_backlight_group = {
	.attrs = backlight_attrs,
};
