// SPDX-License-Identifier: GPL-2.0
/*
 * The lcdboard class, and a device in it for each board of a port. A board's memory
 * lasts as long as its device, but its port does not. So a front end that can be
 * held open must let go of the board when it is removed.
 */

#include <linux/idr.h>
#include <linux/of.h>
#include <linux/pm.h>
#include <linux/slab.h>

#include "backlight/backlight.h"
#include "ddc/ddc.h"
#include "device.h"
#include "drm/kms.h"
#include "hwmon/hwmon.h"
#include "sysfs/sysfs.h"

static DEFINE_IDA(lcdboard_numbers);

static int lcdboard_prepare(struct device *dev)
{
	lcdboard_backlight_hold(to_lcdboard(dev));

	return 0;
}

static int lcdboard_suspend(struct device *dev)
{
	/* This comes first, since a board that the suspend has darkened does not store. */
	lcdboard_store_now(to_lcdboard(dev));
	lcdboard_backlight_suspend(to_lcdboard(dev));
	lcdboard_backlight_await_flush(to_lcdboard(dev));

	return 0;
}

static int lcdboard_leave(struct device *dev)
{
	lcdboard_backlight_leave(to_lcdboard(dev));
	lcdboard_backlight_await_flush(to_lcdboard(dev));
	lcdboard_store_now(to_lcdboard(dev));

	return 0;
}

static int lcdboard_restore(struct device *dev)
{
	lcdboard_backlight_restore(to_lcdboard(dev));

	return 0;
}

static void lcdboard_complete(struct device *dev)
{
	lcdboard_backlight_resume(to_lcdboard(dev));
}

/* Hibernation does not darken: the firmware and the boot loader come before our next resume. */
static const struct dev_pm_ops lcdboard_pm_ops = {
	.prepare = lcdboard_prepare,
	.suspend = lcdboard_suspend,
	.freeze = lcdboard_leave,
	.poweroff = lcdboard_leave,
	.restore = lcdboard_restore,
	.complete = lcdboard_complete,
};

static void lcdboard_release(struct device *dev)
{
	kfree(to_lcdboard(dev)->label);
	kfree(to_lcdboard(dev));
}

static struct class lcdboard_class = {
	.name = "lcdboard",
	.dev_groups = lcdboard_sysfs_groups,
	.dev_release = lcdboard_release,
	.shutdown_pre = lcdboard_leave,
	.pm = pm_sleep_ptr(&lcdboard_pm_ops),
};

static int take_number(struct device *parent, const struct lcdboard_config *config,
		       unsigned int index)
{
	const int number = config->number + index;
	int ret = -ENOSPC;

	if (config->number != LCDBOARD_ANY_NUMBER)
		ret = ida_alloc_range(&lcdboard_numbers, number, number, GFP_KERNEL);
	if (ret != -ENOSPC)
		return ret;

	if (config->number == LCDBOARD_ANY_NUMBER || config->number_is_hint)
		return ida_alloc_max(&lcdboard_numbers, LCDBOARD_MAX_NUMBER, GFP_KERNEL);

	return dev_err_probe(parent, -EEXIST, "the name lcdboard%d is taken\n", number);
}

/* Make the port's next board, which nobody can see yet. */
static int create_board(struct lcdboard_port *port, struct device *parent,
			const struct lcdboard_config *config, u16 set_id, unsigned int index)
{
	const char *label = lcdboard_config_label(config, set_id);
	const int number = take_number(parent, config, index);
	struct lcdboard *board;

	if (number < 0)
		return number;

	board = lcdboard_port_alloc_board(port, set_id, &config->quirks);
	if (!board) {
		ida_free(&lcdboard_numbers, number);
		return -ENOMEM;
	}

	board->number = number;
	board->backlight_min = config->backlight_min;
	board->label = kstrdup(label, GFP_KERNEL);
	device_initialize(&board->dev);
	board->dev.class = &lcdboard_class;
	board->dev.parent = parent;
	/* A reference to the node finds the backlight whose parent has that node. */
	board->dev.of_node = index ? NULL : to_of_node(config->fwnode);
	board->dev.groups = lcdboard_sysfs_control_groups(config->model);
	if (!board->dev.groups || (label && !board->label))
		return -ENOMEM;

	return dev_set_name(&board->dev, "lcdboard%d", number);
}

/* A port on USB or in a dock may be another port after a sleep, or gone. */
static bool is_built_in(struct device *dev)
{
	for (struct device *above = dev; above; above = above->parent)
		if (dev_is_removable(above) || (above->bus && !strcmp(above->bus->name, "usb")))
			return false;

	return dev;
}

/* The "add" uevent waits until all the board's files are there. */
static int add_device(struct lcdboard *board)
{
	int ret;

	dev_set_uevent_suppress(&board->dev, true);
	ret = device_add(&board->dev) ?: lcdboard_sysfs_add(board);
	if (ret)
		return ret;

	dev_set_uevent_suppress(&board->dev, false);
	kobject_uevent(&board->dev.kobj, KOBJ_ADD);

	return 0;
}

static int add_board(struct lcdboard *board, const struct lcdboard_config *config)
{
	const bool may_blank = lcdboard_config_boards(config) == 1 && is_built_in(board->dev.parent);

	return lcdboard_backlight_create(board, may_blank) ?:
	       lcdboard_picture_create(board, &config->picture) ?:
	       add_device(board) ?:
	       lcdboard_backlight_register(board) ?:
	       lcdboard_drm_add(board, config->fwnode) ?:
	       lcdboard_ddc_add(board) ?:
	       lcdboard_hwmon_add(board);
}

/* Each step does nothing if add_board() did not get that far. */
static void remove_board(struct lcdboard *board)
{
	lcdboard_hwmon_remove(board);
	lcdboard_ddc_remove(board);
	lcdboard_drm_remove(board);
	lcdboard_backlight_unregister(board);
	lcdboard_sysfs_remove(board);
	if (device_is_registered(&board->dev))
		device_del(&board->dev);
	lcdboard_picture_destroy(board);
	lcdboard_backlight_destroy(board);
}

/* Before an orderly removal, send each backlight what is pending. The boards take turns. */
void lcdboard_device_flush(struct lcdboard_port *port)
{
	struct lcdboard *board;

	for (unsigned int i = 0; (board = lcdboard_port_board(port, i)); i++)
		lcdboard_backlight_leave(board);
	for (unsigned int i = 0; (board = lcdboard_port_board(port, i)); i++)
		lcdboard_backlight_await_flush(board);
	lcdboard_port_flush(port);
}

/* Once this returns, the transport's write() is not called again. */
void lcdboard_device_unregister(struct lcdboard_port *port)
{
	struct lcdboard *board;

	/* Closing comes first, so that whoever waits for the wire lets go at once. */
	lcdboard_port_close(port);
	for (unsigned int i = 0; (board = lcdboard_port_board(port, i)); i++)
		remove_board(board);

	/* Only now can nobody reach a board, through the poller or through another's broadcast. */
	lcdboard_port_stop(port);
	for (unsigned int i = 0; (board = lcdboard_port_board(port, i)); i++) {
		ida_free(&lcdboard_numbers, board->number);
		put_device(&board->dev);
	}
}

/**
 * lcdboard_device_register() - show a port's boards, without waiting for the wire
 * @port: from lcdboard_device_alloc()
 * @parent: a device that suspends after the boards, and outlasts them; NULL for a pty
 * @config: as given to lcdboard_device_alloc()
 *
 * Return: 0, or an errno with no board left.
 */
int lcdboard_device_register(struct lcdboard_port *port, struct device *parent,
			     const struct lcdboard_config *config)
{
	const unsigned int boards = lcdboard_config_boards(config);
	unsigned int set_id = 0;
	int ret = 0;

	for (unsigned int i = 0; !ret && i < boards; i++, set_id++) {
		set_id = find_next_bit(config->set_ids, LCDBOARD_SET_ID_MAX + 1, set_id);
		ret = create_board(port, parent, config, set_id, i);
	}
	for (unsigned int i = 0; !ret && i < boards; i++)
		ret = add_board(lcdboard_port_board(port, i), config);

	if (ret)
		lcdboard_device_unregister(port);
	else
		lcdboard_port_start(port);

	return ret;
}

/* Start the layers below, and register the class with these files of its own. */
int lcdboard_device_init(const struct attribute_group **class_groups)
{
	int ret;

	ret = lcdboard_core_init();
	if (ret)
		return ret;

	ret = lcdboard_ddc_init();
	if (ret)
		goto exit_core;

	lcdboard_class.class_groups = class_groups;
	ret = class_register(&lcdboard_class);
	if (!ret)
		return 0;

	lcdboard_ddc_exit();
exit_core:
	lcdboard_core_exit();
	return ret;
}

/* No port is left. */
void lcdboard_device_exit(void)
{
	lcdboard_drm_exit();
	class_unregister(&lcdboard_class);
	lcdboard_sysfs_exit();
	lcdboard_ddc_exit();
	lcdboard_core_exit();
}
