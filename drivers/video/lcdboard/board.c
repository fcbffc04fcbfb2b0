// SPDX-License-Identifier: GPL-2.0
/* A board's device, and the front ends that come and go with it. */

#include <linux/idr.h>
#include <linux/slab.h>

#include "ddc/adapter.h"
#include "display.h"
#include "lcdboard.h"

static DEFINE_IDA(lcdboard_numbers);

static void lcdboard_release(struct device *dev)
{
	struct lcdboard *board = to_lcdboard(dev);

	kfree(board->display);
	kfree(board->label);
	kfree(board);
}

static int take_number(struct device *parent, int number)
{
	int ret;

	if (number == LCDBOARD_ANY_NUMBER)
		return ida_alloc_max(&lcdboard_numbers, LCDBOARD_MAX_NUMBER, GFP_KERNEL);

	ret = ida_alloc_range(&lcdboard_numbers, number, number, GFP_KERNEL);
	if (ret == -ENOSPC)
		return dev_err_probe(parent, -EEXIST, "the name lcdboard%d is taken\n", number);

	return ret;
}

/**
 * lcdboard_create() - make a board that nobody can see yet
 * @port: its line
 * @parent: its parent device
 * @config: its model and label
 * @set_id: its address
 * @number: the N in "lcdboardN", or LCDBOARD_ANY_NUMBER
 *
 * Return: the board, for lcdboard_put() in the end, or an ERR_PTR().
 */
struct lcdboard *lcdboard_create(struct lcdboard_port *port, struct device *parent,
				 const struct lcdboard_config *config, u8 set_id, int number)
{
	const struct lcdboard_model *model = config->model;
	struct lcdboard *board;

	number = take_number(parent, number);
	if (number < 0)
		return ERR_PTR(number);

	board = kzalloc(struct_size(board, cells, model->num_controls), GFP_KERNEL);
	if (!board) {
		ida_free(&lcdboard_numbers, number);
		return ERR_PTR(-ENOMEM);
	}

	board->port = port;
	board->model = model;
	board->number = number;
	board->set_id = set_id;
	board->label = kstrdup(config->label, GFP_KERNEL);
	board->polling.interval_ms = LCDBOARD_DEFAULT_POLL_MS;
	for (enum lcdboard_role role = LCDBOARD_ROLE_POWER; role < LCDBOARD_NUM_ROLES; role++)
		board->roles[role] = lcdboard_find_role(model, role);
	for (unsigned int i = 0; i < model->num_controls; i++)
		board->cells[i].value = LCDBOARD_UNSET;

	BLOCKING_INIT_NOTIFIER_HEAD(&board->notifier);
	mutex_init(&board->mix_lock);
	spin_lock_init(&board->cache_lock);
	lcdboard_backlight_init(board);

	device_initialize(&board->dev);
	board->dev.class = &lcdboard_class;
	board->dev.parent = parent;
	board->dev.release = lcdboard_release;
	board->dev.groups = lcdboard_control_groups(model);

	if (!dev_set_name(&board->dev, "lcdboard%d", number))
		board->display = lcdboard_display_create(board, config);
	if (!board->display || !board->dev.groups || (config->label && !board->label)) {
		lcdboard_put(board);
		return ERR_PTR(-ENOMEM);
	}

	return board;
}

static void unregister_device(struct lcdboard *board)
{
	blocking_notifier_chain_unregister(&board->notifier, &board->sysfs_listener);
	device_del(&board->dev);
}

/**
 * lcdboard_add() - show a board and its front ends, without waiting for the wire
 * @board: a board from lcdboard_create()
 * @config: its panel and connector
 *
 * Return: 0 or an errno.
 */
int lcdboard_add(struct lcdboard *board, const struct lcdboard_config *config)
{
	int ret;

	ret = device_add(&board->dev);
	if (ret)
		return ret;
	lcdboard_sysfs_listen(board);

	ret = lcdboard_backlight_add(board);
	if (ret)
		goto unregister;

	ret = lcdboard_display_add(board, config);
	if (ret)
		goto remove_backlight;

	ret = lcdboard_ddc_add(board);
	if (ret)
		goto remove_display;

	return 0;

remove_display:
	lcdboard_display_remove(board);
remove_backlight:
	lcdboard_backlight_remove(board);
unregister:
	unregister_device(board);
	return ret;
}

/* The link is closed, so whatever these wait for ends at once. */
void lcdboard_remove(struct lcdboard *board)
{
	lcdboard_ddc_remove(board);
	lcdboard_display_remove(board);
	lcdboard_backlight_remove(board);
	unregister_device(board);
}

/* The number is free at once, though a stray reference may keep the memory. */
void lcdboard_put(struct lcdboard *board)
{
	ida_free(&lcdboard_numbers, board->number);
	put_device(&board->dev);
}
