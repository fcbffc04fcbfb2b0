// SPDX-License-Identifier: GPL-2.0
/* The files that every board has, whatever its commands. */

#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"
#include "lcdboard.h"

const char *lcdboard_status_name(enum lcdboard_status status)
{
	static const char *const names[] = {
		[LCDBOARD_UNKNOWN] = "unknown",
		[LCDBOARD_ONLINE] = "online",
		[LCDBOARD_OFFLINE] = "offline",
	};

	return names[status];
}

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcdboard(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcdboard_status_name(lcdboard_status(to_lcdboard(dev))));
}
static DEVICE_ATTR_RO(status);

static ssize_t port_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcdboard(dev)->port->link.name);
}
static DEVICE_ATTR_RO(port);

static ssize_t baud_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcdboard(dev)->port->link.baud);
}
static DEVICE_ATTR_RO(baud);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcdboard(dev)->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t set_id_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_lcdboard(dev)->set_id);
}
static DEVICE_ATTR_RO(set_id);

static const struct lcdboard_control poll_interval = { .max = LCDBOARD_MAX_POLL_MS };

static ssize_t poll_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_lcdboard(dev)->polling.interval_ms));
}

static ssize_t poll_interval_ms_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct lcdboard *board = to_lcdboard(dev);
	s32 interval_ms;

	if (lcdboard_value_parse(&poll_interval, buf, count, &interval_ms))
		return -EINVAL;

	if (interval_ms != READ_ONCE(board->polling.interval_ms)) {
		lcdboard_poll_set_interval(board, interval_ms);
		sysfs_notify(&dev->kobj, NULL, attr->attr.name);
	}

	return count;
}
static DEVICE_ATTR_RW(poll_interval_ms);

static ssize_t poll_interval_ms_available_show(struct device *dev, struct device_attribute *attr,
					       char *buf)
{
	return lcdboard_range_format(&poll_interval, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(poll_interval_ms_available);

static ssize_t broadcast_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct lcdboard *board = to_lcdboard(dev);
	const struct lcdboard_control *control;
	const size_t len = lcdboard_trim(&buf, count);
	const size_t name_len = strcspn(buf, " \t");
	char name[32];
	s32 number;

	if (name_len >= len || name_len >= sizeof(name))
		return -EINVAL;
	strscpy(name, buf, name_len + 1);

	control = lcdboard_find_control(board->model, name);
	if (!control || !control->set ||
	    lcdboard_value_parse(control, buf + name_len, len - name_len, &number))
		return -EINVAL;

	return lcdboard_control_set_all(board, control, number) ?: (ssize_t)count;
}
static DEVICE_ATTR_WO(broadcast);

static struct attribute *lcdboard_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_status.attr,
	&dev_attr_port.attr,
	&dev_attr_baud.attr,
	&dev_attr_label.attr,
	&dev_attr_set_id.attr,
	&dev_attr_broadcast.attr,
	&dev_attr_poll_interval_ms.attr,
	&dev_attr_poll_interval_ms_available.attr,
	NULL
};

static umode_t lcdboard_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lcdboard *board = to_lcdboard(kobj_to_dev(kobj));

	if ((attr == &dev_attr_label.attr && !board->label) ||
	    (attr == &dev_attr_set_id.attr && !board->model->protocol->has_set_ids) ||
	    (attr == &dev_attr_broadcast.attr && !board->set_id))
		return 0;

	return attr->mode;
}

static const struct attribute_group lcdboard_group = {
	.attrs = lcdboard_attrs,
	.is_visible = lcdboard_attr_is_visible,
};

const struct attribute_group *lcdboard_groups[] = {
	&lcdboard_group, &lcdboard_display_group, &lcdboard_panel_group, NULL
};

static int lcdboard_sysfs_event(struct notifier_block *listener, unsigned long event, void *control)
{
	struct lcdboard *board = container_of(listener, struct lcdboard, sysfs_listener);
	char status[24];
	char *environment[2] = { status };

	if (event == LCDBOARD_EVENT_VALUE) {
		lcdboard_control_file_notify(board, control);
	} else if (event == LCDBOARD_EVENT_STATUS) {
		snprintf(status, sizeof(status), "STATUS=%s",
			 lcdboard_status_name(lcdboard_status(board)));
		sysfs_notify(&board->dev.kobj, NULL, "status");
		kobject_uevent_env(&board->dev.kobj, KOBJ_CHANGE, environment);
	}

	return NOTIFY_OK;
}

/* The listener must be off the notifier before the device is deleted. */
void lcdboard_sysfs_listen(struct lcdboard *board)
{
	board->sysfs_listener.notifier_call = lcdboard_sysfs_event;
	blocking_notifier_chain_register(&board->notifier, &board->sysfs_listener);
}
