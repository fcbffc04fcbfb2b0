// SPDX-License-Identifier: GPL-2.0
/*
 * Keep a board's backlight under the DRM connector that feeds it, which is how a
 * desktop learns whose backlight it is. DRM announces connectors to nobody, so
 * this watches its device class. The class calls back before a connector's
 * folder goes, and the backlight is back under its board when that call returns.
 */

#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_sysfs.h>

#include "private.h"

struct lcdboard_drm {
	struct list_head node;
	struct lcdboard *board;
	struct lcdboard_bridge *bridge;	/* or NULL */
	struct notifier_block listener;
};

struct known_connector {
	struct list_head node;
	struct device *dev;
};

/* Guards both lists. Taken inside the class's own mutex. */
static DEFINE_MUTEX(connector_lock);
static LIST_HEAD(connectors);
static LIST_HEAD(boards);

/* Guards the start of the watch. */
static DEFINE_MUTEX(watch_lock);
static bool watching;

/* The device is "card0-HDMI-A-1", and people may leave the card out. */
static bool has_name(const struct device *dev, const char *name)
{
	const char *dash = strchr(dev_name(dev), '-');

	return !strcasecmp(dev_name(dev), name) || (dash && !strcasecmp(dash + 1, name));
}

static bool has_bridge(const struct lcdboard_drm *drm)
{
	return LCDBOARD_HAS_BRIDGES && drm->bridge;
}

static struct device *find_parent(const struct lcdboard_drm *drm)
{
	const struct lcdboard_picture_settings settings = lcdboard_picture_get(drm->board);
	const struct known_connector *known;

	list_for_each_entry(known, &connectors, node)
		if (*settings.connector ? has_name(known->dev, settings.connector) :
		    has_bridge(drm) && lcdboard_bridge_ends_in(drm->bridge, dev_get_drvdata(known->dev)))
			return known->dev;

	return &drm->board->dev;
}

static void place_all(void)
{
	const struct lcdboard_drm *drm;

	list_for_each_entry(drm, &boards, node)
		lcdboard_backlight_move(drm->board, find_parent(drm));
}

static int connector_added(LCDBOARD_CLASS_INTERFACE_ARGS(dev))
{
	struct known_connector *known;

	if (!dev->type || !dev->type->name || strcmp(dev->type->name, "drm_connector"))
		return 0;

	known = kzalloc(sizeof(*known), GFP_KERNEL);
	if (!known)
		return -ENOMEM;
	known->dev = dev;

	guard(mutex)(&connector_lock);
	list_add_tail(&known->node, &connectors);
	place_all();

	return 0;
}

static void connector_removed(LCDBOARD_CLASS_INTERFACE_ARGS(dev))
{
	struct known_connector *known;

	guard(mutex)(&connector_lock);
	list_for_each_entry(known, &connectors, node) {
		if (known->dev == dev) {
			list_del(&known->node);
			kfree(known);
			place_all();
			break;
		}
	}
}

static struct class_interface watcher = {
	.add_dev = connector_added,
	.remove_dev = connector_removed,
};

static void release_dummy(struct device *dev)
{
	kfree(dev);
}

/* DRM does not export its class, but lets anyone put a device in it. This one sends no uevent. */
static int find_drm_class(void)
{
	struct device *dummy = kzalloc(sizeof(*dummy), GFP_KERNEL);
	int ret;

	if (!dummy)
		return -ENOMEM;

	dummy->init_name = "lcdboard";
	dummy->release = release_dummy;
	dev_set_uevent_suppress(dummy, true);

	ret = drm_class_device_register(dummy);
	if (!ret) {
		watcher.class = dummy->class;
		drm_class_device_unregister(dummy);
	} else if (dummy->class) {
		put_device(dummy);
	} else {
		/* DRM has not started, and the device was never initialised. */
		kfree(dummy);
	}

	return ret;
}

/* Watch the class only once some board names a connector or has a bridge. */
static void watch_if_needed(const struct lcdboard_drm *drm)
{
	int ret;

	if (!lcdboard_picture_get(drm->board).connector[0] && !has_bridge(drm))
		return;

	guard(mutex)(&watch_lock);
	if (watching)
		return;

	ret = find_drm_class() ?: class_interface_register(&watcher);
	watching = !ret;
	if (ret)
		dev_warn(&drm->board->dev, "cannot watch for DRM connectors: %d\n", ret);
}

static void place(const struct lcdboard_drm *drm)
{
	watch_if_needed(drm);

	guard(mutex)(&connector_lock);
	lcdboard_backlight_move(drm->board, find_parent(drm));
}

static int lcdboard_drm_event(struct notifier_block *listener, unsigned long event, void *data)
{
	const struct lcdboard_drm *drm = container_of(listener, struct lcdboard_drm, listener);

	if (event == LCDBOARD_EVENT_CONNECTOR)
		place(drm);
	else if (has_bridge(drm) && (event == LCDBOARD_EVENT_STATUS ||
				     event == LCDBOARD_EVENT_QUIRKS || event == LCDBOARD_EVENT_MODES))
		lcdboard_bridge_update(drm->bridge, event == LCDBOARD_EVENT_MODES);

	return NOTIFY_OK;
}

static ssize_t bridge_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct lcdboard_drm *drm = to_lcdboard(dev)->drm;

	if (!has_bridge(drm))
		return sysfs_emit(buf, "none\n");

	return sysfs_emit(buf, "%s\n", lcdboard_bridge_is_attached(drm->bridge) ? "attached" : "detached");
}
static DEVICE_ATTR_RO(bridge);

/* The board's backlight is registered by now. @fwnode may be NULL. */
int lcdboard_drm_add(struct lcdboard *board, struct fwnode_handle *fwnode)
{
	struct lcdboard_drm *drm = kzalloc(sizeof(*drm), GFP_KERNEL);
	struct lcdboard_bridge *bridge;

	if (!drm)
		return -ENOMEM;

	bridge = LCDBOARD_HAS_BRIDGES ? lcdboard_bridge_add(board, fwnode) : NULL;
	if (IS_ERR(bridge)) {
		kfree(drm);
		return PTR_ERR(bridge);
	}

	drm->board = board;
	drm->bridge = bridge;
	drm->listener.notifier_call = lcdboard_drm_event;
	board->drm = drm;

	scoped_guard(mutex, &connector_lock)
		list_add_tail(&drm->node, &boards);

	blocking_notifier_chain_register(&board->notifier, &drm->listener);
	if (has_bridge(drm))
		lcdboard_bridge_update(bridge, false);
	place(drm);

	return device_create_file(&board->dev, &dev_attr_bridge);
}

void lcdboard_drm_remove(struct lcdboard *board)
{
	struct lcdboard_drm *drm = board->drm;

	if (!drm)
		return;

	device_remove_file(&board->dev, &dev_attr_bridge);
	blocking_notifier_chain_unregister(&board->notifier, &drm->listener);

	scoped_guard(mutex, &connector_lock) {
		list_del(&drm->node);
		lcdboard_backlight_move(board, &board->dev);
	}

	if (has_bridge(drm))
		lcdboard_bridge_remove(drm->bridge);
	kfree(drm);
}

/* No board is left, and the work queue still exists. */
void lcdboard_drm_exit(void)
{
	if (watching)
		class_interface_unregister(&watcher);
	if (LCDBOARD_HAS_BRIDGES)
		lcdboard_bridge_exit();
}
