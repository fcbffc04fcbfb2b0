// SPDX-License-Identifier: GPL-2.0
/* The files that every board has, and the events that wake poll() or send a uevent. */

#include <linux/slab.h>
#include <linux/string.h>

#include "private.h"

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_lcdboard(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcdboard_status_name(to_lcdboard(dev)));
}
static DEVICE_ATTR_RO(status);

static ssize_t port_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", lcdboard_port_name(to_lcdboard(dev)->port));
}
static DEVICE_ATTR_RO(port);

static ssize_t baud_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_port_baud(to_lcdboard(dev)->port));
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

static ssize_t connected_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", lcdboard_port_is_connected(to_lcdboard(dev)->port));
}
static DEVICE_ATTR_RO(connected);

static ssize_t silent_standby_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", lcdboard_is_silent_in_standby(to_lcdboard(dev)));
}
static DEVICE_ATTR_RO(silent_standby);

static ssize_t repeated_requests_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_repeated_requests(to_lcdboard(dev)));
}
static DEVICE_ATTR_RO(repeated_requests);

static const struct lcdboard_control poll_interval = { .max = LCDBOARD_MAX_POLL_MS };

static ssize_t poll_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_poll_interval(to_lcdboard(dev)));
}

static ssize_t poll_interval_ms_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct lcdboard *board = to_lcdboard(dev);
	s32 interval_ms;

	if (lcdboard_value_parse(&poll_interval, buf, count, &interval_ms))
		return -EINVAL;

	if (interval_ms != lcdboard_poll_interval(board)) {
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

	return lcdboard_set_all(board, control, number) ?: (ssize_t)count;
}
static DEVICE_ATTR_WO(broadcast);

static struct attribute *lcdboard_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_status.attr,
	&dev_attr_port.attr,
	&dev_attr_baud.attr,
	&dev_attr_label.attr,
	&dev_attr_set_id.attr,
	&dev_attr_connected.attr,
	&dev_attr_silent_standby.attr,
	&dev_attr_repeated_requests.attr,
	&dev_attr_broadcast.attr,
	&dev_attr_poll_interval_ms.attr,
	&dev_attr_poll_interval_ms_available.attr,
	NULL
};

static umode_t lcdboard_attr_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct lcdboard *board = to_lcdboard(kobj_to_dev(kobj));
	const struct lcdboard_protocol *protocol = board->model->protocol;

	if ((attr == &dev_attr_label.attr && !board->label) ||
	    (attr == &dev_attr_set_id.attr && !protocol->has_set_ids) ||
	    (attr == &dev_attr_broadcast.attr &&
	     (!protocol->has_set_ids || board->set_id == protocol->broadcast_id)))
		return 0;

	return attr->mode;
}

static const struct attribute_group lcdboard_group = {
	.attrs = lcdboard_attrs,
	.is_visible = lcdboard_attr_is_visible,
};

const struct attribute_group *lcdboard_sysfs_groups[] = {
	&lcdboard_group, &lcdboard_backlight_group, &lcdboard_picture_group,
	&lcdboard_statistics_group, NULL
};

static const struct attribute_group *mode_groups[] = {
	&lcdboard_modes_group, &lcdboard_panel_group, NULL
};

/* sysfs_notify() passes over a file that the board does not have. */
static void notify_group(struct lcdboard *board, const struct attribute_group *group)
{
	for (struct attribute **attr = group->attrs; *attr; attr++)
		if (!strstr((*attr)->name, "_available"))
			sysfs_notify(&board->dev.kobj, group->name, (*attr)->name);
}

static void notify_verdict(struct lcdboard *board)
{
	if (lcdboard_signal_is_measured(board))
		notify_group(board, &lcdboard_verdict_group);
}

static void notify_modes(struct lcdboard *board)
{
	sysfs_notify(&board->dev.kobj, NULL, "modes");
	sysfs_notify(&board->dev.kobj, NULL, "edid");
}

static int lcdboard_sysfs_event(struct notifier_block *listener, unsigned long event, void *data)
{
	struct lcdboard *board = container_of(listener, struct lcdboard_sysfs, listener)->board;

	switch (event) {
	case LCDBOARD_EVENT_STATUS:
		sysfs_notify(&board->dev.kobj, NULL, "status");
		notify_verdict(board);
		lcdboard_sysfs_uevent(board, "STATUS", lcdboard_status_name(board));
		break;
	case LCDBOARD_EVENT_VALUE:
		lcdboard_sysfs_notify_control(board, data);
		if (data == board->roles[LCDBOARD_ROLE_SOURCE])
			notify_modes(board);
		lcdboard_sysfs_follow_signal(board, data);
		break;
	case LCDBOARD_EVENT_FIRST_VALUE:
		lcdboard_sysfs_follow_signal(board, data);
		break;
	case LCDBOARD_EVENT_QUIRKS:
		sysfs_notify(&board->dev.kobj, NULL, "quirks");
		break;
	case LCDBOARD_EVENT_PANEL:
		if (lcdboard_has_modes(board->model))
			notify_group(board, &lcdboard_panel_group);
		break;
	case LCDBOARD_EVENT_MODES:
		notify_modes(board);
		notify_verdict(board);
		break;
	case LCDBOARD_EVENT_CONNECTOR:
		sysfs_notify(&board->dev.kobj, NULL, "connector");
		break;
	case LCDBOARD_EVENT_SIGNAL:
		notify_verdict(board);
		if (data)
			lcdboard_sysfs_uevent(board, "LCDBOARD_SIGNAL", data);
		break;
	}

	return NOTIFY_OK;
}

/* The board's device has just been added. */
int lcdboard_sysfs_add(struct lcdboard *board)
{
	int ret;

	board->sysfs = kzalloc(sizeof(*board->sysfs), GFP_KERNEL);
	if (!board->sysfs)
		return -ENOMEM;

	board->sysfs->board = board;
	board->sysfs->has_signal = -1;
	spin_lock_init(&board->sysfs->raw_lock);
	board->sysfs->listener.notifier_call = lcdboard_sysfs_event;
	blocking_notifier_chain_register(&board->notifier, &board->sysfs->listener);

	ret = sysfs_create_group(&board->dev.kobj, &lcdboard_firmware_group);
	if (!ret && lcdboard_has_modes(board->model))
		ret = sysfs_create_groups(&board->dev.kobj, mode_groups);

	/* The command table has made the folder. These files go when the device does. */
	if (!ret && lcdboard_signal_is_measured(board))
		ret = sysfs_merge_group(&board->dev.kobj, &lcdboard_verdict_group);

	return ret ?: lcdboard_sysfs_add_presence(board);
}

/* This comes before the board's device is deleted. */
void lcdboard_sysfs_remove(struct lcdboard *board)
{
	if (!board->sysfs)
		return;

	sysfs_remove_group(&board->dev.kobj, &lcdboard_firmware_group);
	blocking_notifier_chain_unregister(&board->notifier, &board->sysfs->listener);
	kfree(board->sysfs);
}
