// SPDX-License-Identifier: GPL-2.0
/* What monitoring asks of every model alike: whether there is a signal, and the line's counters. */

#include "private.h"

/* Guards each board's has_signal, and keeps its uevents in order. */
static DEFINE_MUTEX(signal_lock);

/*
 * Return: the control whose number is 0 while there is no signal, or NULL if the model has none.
 * A later one stands in for one that the firmware lacks.
 */
static const struct lcdboard_control *signal_control(struct lcdboard *board)
{
	static const char *const names[] = { "signal/present", "signal/source", "signal/width" };
	const struct lcdboard_control *found = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (!found || !lcdboard_can_read(board, found))
			found = lcdboard_find_control(board->model, names[i]) ?: found;
	}

	return found;
}

static ssize_t present_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct lcdboard *board = to_lcdboard(dev);
	struct lcdboard_job job = LCDBOARD_JOB(board);
	s32 number;
	int ret;

	ret = lcdboard_read_number(&job, signal_control(board), LCDBOARD_ONE_INTERVAL, &number);
	/* This very read may have shown that the firmware lacks the control. */
	if (ret == -EOPNOTSUPP)
		ret = lcdboard_read_number(&job, signal_control(board), LCDBOARD_ONE_INTERVAL, &number);

	return ret ?: sysfs_emit(buf, "%d\n", number != 0);
}
static DEVICE_ATTR_RO(present);

static struct attribute *presence_attrs[] = { &dev_attr_present.attr, NULL };

static const struct attribute_group presence_group = {
	.name = "signal",
	.attrs = presence_attrs,
};

/* Add signal/present, if the command table tells of the signal only under another name. */
int lcdboard_sysfs_add_presence(struct lcdboard *board)
{
	if (!signal_control(board) || lcdboard_find_control(board->model, "signal/present"))
		return 0;

	return sysfs_merge_group(&board->dev.kobj, &presence_group);
}

/*
 * The cache has news of @control. Announce it if the signal has come or gone. This only looks at
 * what the poller or a user has read, so it costs the line nothing.
 */
void lcdboard_sysfs_follow_signal(struct lcdboard *board, const struct lcdboard_control *control)
{
	s32 number;
	s8 before;

	if (!(control->groups & LCDBOARD_G_SIGNAL) || control != signal_control(board))
		return;

	guard(mutex)(&signal_lock);
	/* A board in standby shows no source, and a rule must not take that for a lost signal. */
	if (lcdboard_standby_assumed(board) || !lcdboard_cached_number(board, control, &number))
		return;

	before = board->sysfs->has_signal;
	board->sysfs->has_signal = number != 0;
	if (before < 0 || before == board->sysfs->has_signal)
		return;

	sysfs_notify(&board->dev.kobj, presence_group.name, dev_attr_present.attr.name);
	lcdboard_sysfs_uevent(board, "LCDBOARD_SIGNAL_PRESENT", number ? "1" : "0");
}

static ssize_t requests_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_statistics(to_lcdboard(dev)).requests);
}
static DEVICE_ATTR_RO(requests);

static ssize_t timeouts_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", lcdboard_statistics(to_lcdboard(dev)).timeouts);
}
static DEVICE_ATTR_RO(timeouts);

static ssize_t stray_bytes_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%llu\n", lcdboard_statistics(to_lcdboard(dev)).stray_bytes);
}
static DEVICE_ATTR_RO(stray_bytes);

static struct attribute *statistics_attrs[] = {
	&dev_attr_requests.attr,
	&dev_attr_timeouts.attr,
	&dev_attr_stray_bytes.attr,
	NULL
};

const struct attribute_group lcdboard_statistics_group = {
	.name = "statistics",
	.attrs = statistics_attrs,
};
