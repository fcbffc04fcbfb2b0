// SPDX-License-Identifier: GPL-2.0
/*
 * A port: one line and the boards on it. A transport allocates it, starts to
 * feed its link, and registers it; and later undoes those in reverse.
 */

#include <linux/slab.h>

#include "display.h"
#include "lcdboard.h"

#define MIN_BAUD	300
#define MAX_BAUD	921600
/* Two UARTs stay in step over a character if their rates are this close. */
#define BAUD_TOLERANCE	40
#define MAX_LABEL	63

/**
 * lcdboard_config_check() - check what a transport is about to act on
 * @name: the port's name, for messages
 * @config: the configuration
 *
 * Return: 0, or -EINVAL with the reason logged.
 */
int lcdboard_config_check(const char *name, const struct lcdboard_config *config)
{
	const unsigned int sets = bitmap_weight(config->set_ids, LCDBOARD_SET_ID_MAX + 1);

	if (config->baud < MIN_BAUD || config->baud > MAX_BAUD)
		return lcdboard_refuse(name, -EINVAL, "the baud rate must be from %d to %d",
				       MIN_BAUD, MAX_BAUD);
	if (sets && !config->model->protocol->has_set_ids)
		return lcdboard_refuse(name, -EINVAL, "the %s has no set IDs", config->model->name);
	if (sets > 1 && test_bit(0, config->set_ids))
		return lcdboard_refuse(name, -EINVAL, "set ID 0 is every set, so it stands alone");
	if (config->number + (int)max(sets, 1U) - 1 > LCDBOARD_MAX_NUMBER)
		return lcdboard_refuse(name, -EINVAL, "board numbers end at %d", LCDBOARD_MAX_NUMBER);
	if (config->label && strlen(config->label) > MAX_LABEL)
		return lcdboard_refuse(name, -EINVAL, "a label has at most %d bytes", MAX_LABEL);

	return lcdboard_display_check(name, config);
}

/**
 * lcdboard_port_check_baud() - check the rate that the UART settled on
 * @port: the port
 * @baud: that rate
 *
 * Return: 0, or -EINVAL with the reason logged.
 */
int lcdboard_port_check_baud(const struct lcdboard_port *port, u32 baud)
{
	const u32 wanted = port->link.baud;

	if (max(baud, wanted) - min(baud, wanted) > wanted / BAUD_TOLERANCE)
		return lcdboard_refuse(port->link.name, -EINVAL, "the port cannot run at %u baud",
				       wanted);

	return 0;
}

/**
 * lcdboard_port_alloc() - make a port whose link can take bytes
 * @config: a configuration that passed lcdboard_config_check()
 * @name: the port's name
 * @transport: where its bytes go
 *
 * Return: the port, for kfree() once nothing feeds it, or NULL.
 */
struct lcdboard_port *lcdboard_port_alloc(const struct lcdboard_config *config, const char *name,
					  const struct lcdboard_transport *transport)
{
	const unsigned int boards = bitmap_weight(config->set_ids, LCDBOARD_SET_ID_MAX + 1) ?: 1;
	struct lcdboard_port *port;

	port = kzalloc(struct_size(port, boards, boards), GFP_KERNEL);
	if (!port)
		return NULL;

	port->num_boards = boards;
	lcdboard_link_init(&port->link, name, config->model->protocol, transport, config->baud);
	lcdboard_poll_init(port);

	return port;
}

static void take_down(struct lcdboard_port *port, unsigned int added)
{
	lcdboard_link_close(&port->link);
	while (added--)
		lcdboard_remove(port->boards[added]);

	/* Only now is nobody left who could wake the poller, or reach a board through another. */
	cancel_delayed_work_sync(&port->poll_work);
	for (unsigned int i = 0; i < port->num_boards && port->boards[i]; i++)
		lcdboard_put(port->boards[i]);
}

/**
 * lcdboard_port_register() - show a port's boards, without waiting for the wire
 * @port: the port
 * @parent: a device that suspends after the boards, and outlasts them
 * @config: as given to lcdboard_port_alloc()
 *
 * Return: 0 or an errno.
 */
int lcdboard_port_register(struct lcdboard_port *port, struct device *parent,
			   const struct lcdboard_config *config)
{
	unsigned int set_id = 0, added;
	int ret;

	for (unsigned int i = 0; i < port->num_boards; i++, set_id++) {
		const int number = config->number < 0 ? config->number : config->number + (int)i;
		struct lcdboard *board;

		if (!bitmap_empty(config->set_ids, LCDBOARD_SET_ID_MAX + 1))
			set_id = find_next_bit(config->set_ids, LCDBOARD_SET_ID_MAX + 1, set_id);
		board = lcdboard_create(port, parent, config, set_id, number);
		if (IS_ERR(board)) {
			take_down(port, 0);
			return PTR_ERR(board);
		}
		port->boards[i] = board;
	}

	for (added = 0; added < port->num_boards; added++) {
		ret = lcdboard_add(port->boards[added], config);
		if (ret) {
			take_down(port, added);
			return ret;
		}
	}

	lcdboard_debugfs_add(port);
	lcdboard_poll_start(port);

	return 0;
}

/**
 * lcdboard_port_unregister() - remove a port's boards
 * @port: the port
 *
 * Once this returns, the transport's write() is not called again.
 */
void lcdboard_port_unregister(struct lcdboard_port *port)
{
	lcdboard_debugfs_remove(port);
	take_down(port, port->num_boards);
}
