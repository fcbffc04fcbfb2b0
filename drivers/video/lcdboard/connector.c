// SPDX-License-Identifier: GPL-2.0
/*
 * Keep a board's backlight under the DRM connector that feeds it, which is how a
 * desktop learns whose backlight it is. DRM announces connectors to nobody, so
 * this watches its device class. The class calls back before a connector's
 * folder goes, and the backlight is home again when that call returns.
 */

#include <linux/backlight.h>
#include <linux/slab.h>
#include <linux/string.h>

#include <drm/drm_sysfs.h>

#include "compat.h"
#include "display.h"

struct known_connector {
	struct list_head node;
	struct device *dev;
};

/* Guards both lists, and the parents of the backlights. Taken inside the class's own mutex. */
static DEFINE_MUTEX(connector_lock);
static LIST_HEAD(connectors);
static LIST_HEAD(followers);

/* Guards the start of the watch. */
static DEFINE_MUTEX(watch_lock);
static bool watching;

/* The device is "card0-HDMI-A-1", and people may leave the card out. */
static bool has_name(const struct device *dev, const char *name)
{
	const char *dash = strchr(dev_name(dev), '-');

	return !strcasecmp(dev_name(dev), name) || (dash && !strcasecmp(dash + 1, name));
}

static struct device *rightful_parent(struct lcdboard_display *display)
{
	char name[LCDBOARD_CONNECTOR_NAME_SIZE];
	const struct known_connector *known;

	mutex_lock(&display->lock);
	strscpy(name, display->connector, sizeof(name));
	mutex_unlock(&display->lock);

	list_for_each_entry(known, &connectors, node)
		if (*name ? has_name(known->dev, name) :
			    lcdboard_bridge_ends_in(display->board, dev_get_drvdata(known->dev)))
			return known->dev;

	return &display->board->dev;
}

static void move_backlight(struct lcdboard *board, struct device *parent)
{
	struct device *backlight = &board->backlight.device->dev;
	int ret;

	lockdep_assert_held(&connector_lock);

	if (backlight->parent == parent)
		return;

	ret = device_move(backlight, parent, DPM_ORDER_DEV_LAST);
	if (ret)
		dev_warn(&board->dev, "cannot move the backlight under %s: %d\n", dev_name(parent), ret);
	sysfs_notify(&board->dev.kobj, NULL, "connector");
}

static void place_all(void)
{
	struct lcdboard_display *display;

	list_for_each_entry(display, &followers, follower)
		move_backlight(display->board, rightful_parent(display));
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

	mutex_lock(&connector_lock);
	list_add_tail(&known->node, &connectors);
	place_all();
	mutex_unlock(&connector_lock);

	return 0;
}

static void connector_removed(LCDBOARD_CLASS_INTERFACE_ARGS(dev))
{
	struct known_connector *known;

	mutex_lock(&connector_lock);
	list_for_each_entry(known, &connectors, node) {
		if (known->dev == dev) {
			list_del(&known->node);
			kfree(known);
			place_all();
			break;
		}
	}
	mutex_unlock(&connector_lock);
}

static struct class_interface watcher = {
	.add_dev = connector_added,
	.remove_dev = connector_removed,
};

static void release_scout(struct device *dev)
{
	kfree(dev);
}

/* DRM does not export its class, but lets anyone put a device in it. Nobody hears of this one. */
static int find_drm_class(void)
{
	struct device *scout = kzalloc(sizeof(*scout), GFP_KERNEL);
	int ret;

	if (!scout)
		return -ENOMEM;

	scout->init_name = "lcdboard";
	scout->release = release_scout;
	dev_set_uevent_suppress(scout, true);

	ret = drm_class_device_register(scout);
	if (!ret) {
		watcher.class = scout->class;
		drm_class_device_unregister(scout);
	} else if (scout->class) {
		put_device(scout);
	} else {
		/* DRM has not started, and the device was never initialised. */
		kfree(scout);
	}

	return ret;
}

/* Hosts that name no connector and have no bridge are spared the watch. */
static void watch_if_needed(struct lcdboard *board)
{
	int ret;

	if (!READ_ONCE(board->display->connector[0]) && !READ_ONCE(board->display->bridge))
		return;

	mutex_lock(&watch_lock);
	ret = watching ? 0 : find_drm_class() ?: class_interface_register(&watcher);
	watching = !ret;
	mutex_unlock(&watch_lock);

	if (ret)
		dev_warn(&board->dev, "cannot watch for DRM connectors: %d\n", ret);
}

/* The board's connector may have changed. This may come before it is added, or after. */
void lcdboard_connector_update(struct lcdboard *board)
{
	watch_if_needed(board);

	mutex_lock(&connector_lock);
	if (!list_empty(&board->display->follower))
		move_backlight(board, rightful_parent(board->display));
	mutex_unlock(&connector_lock);
}

void lcdboard_connector_add(struct lcdboard *board)
{
	mutex_lock(&connector_lock);
	list_add_tail(&board->display->follower, &followers);
	mutex_unlock(&connector_lock);

	lcdboard_connector_update(board);
}

void lcdboard_connector_remove(struct lcdboard *board)
{
	mutex_lock(&connector_lock);
	move_backlight(board, &board->dev);
	list_del_init(&board->display->follower);
	mutex_unlock(&connector_lock);
}

/* Return: whether the backlight is under a connector, whose device's name is then in @name. */
bool lcdboard_connector_in_use(struct lcdboard *board, char name[LCDBOARD_CONNECTOR_NAME_SIZE])
{
	const struct device *parent = &board->dev;

	mutex_lock(&connector_lock);
	if (!list_empty(&board->display->follower))
		parent = board->backlight.device->dev.parent;
	if (parent != &board->dev)
		strscpy(name, dev_name(parent), LCDBOARD_CONNECTOR_NAME_SIZE);
	mutex_unlock(&connector_lock);

	return parent != &board->dev;
}

void lcdboard_connector_exit(void)
{
	if (watching)
		class_interface_unregister(&watcher);
}
