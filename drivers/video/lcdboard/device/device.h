/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The devices of a port: this layer makes its boards, and gives each its front ends.
 * It has no lock. A transport owns its port, and makes these calls one at a time:
 *
 *   lcdboard_config_check(), lcdboard_device_alloc(), start to feed the port,
 *   lcdboard_device_register(); and later lcdboard_device_flush() if the port still
 *   works, lcdboard_device_unregister(), stop feeding the port, kfree().
 */
#ifndef _LCDBOARD_DEVICE_H
#define _LCDBOARD_DEVICE_H

#include <linux/bitmap.h>

#include "hooks/list.h"
#include "picture/picture.h"

#define LCDBOARD_ANY_NUMBER	(-1)

/**
 * struct lcdboard_config - what firmware, module parameters or "attach" ask for
 * @model: the kind of board
 * @baud: the baud rate
 * @set_ids: one board for each ID; if empty, one board with the model's default
 * @number: the N in the first board's "lcdboardN", or LCDBOARD_ANY_NUMBER
 * @number_is_hint: if @number is taken, any will do
 * @fwnode: the firmware's node, or NULL
 * @label: or NULL
 * @address: for a pty, what is behind it, which names the port; or NULL
 * @own_port: that is the board's own network port
 * @backlight_min: the lowest level that is sent
 * @quirks: those that are given
 * @words: what was stated about the picture
 * @picture: the same, as lcdboard_config_check() has parsed it
 *
 * The strings need last only until lcdboard_device_register() returns.
 */
struct lcdboard_config {
	const struct lcdboard_model *model;
	u32 baud;
	DECLARE_BITMAP(set_ids, LCDBOARD_SET_ID_MAX + 1);
	int number;
	bool number_is_hint;
	struct fwnode_handle *fwnode;
	const char *label;
	const char *address;
	bool own_port;
	u32 backlight_min;
	struct lcdboard_quirks quirks;
	struct lcdboard_picture_words words;
	struct lcdboard_picture_settings picture;
};

/* config.c. These return 0, or -EINVAL with the reason logged. */
int lcdboard_config_check(const char *name, struct lcdboard_config *config);
int lcdboard_check_baud(const struct lcdboard_port *port, u32 actual);

int lcdboard_parse_set_ids(const char *text, unsigned long *set_ids);
unsigned int lcdboard_config_boards(const struct lcdboard_config *config);

/* device.c */
int lcdboard_device_init(const struct attribute_group **class_groups);
void lcdboard_device_exit(void);
int lcdboard_device_register(struct lcdboard_port *port, struct device *parent,
			     const struct lcdboard_config *config);
void lcdboard_device_flush(struct lcdboard_port *port);
void lcdboard_device_unregister(struct lcdboard_port *port);

static inline struct lcdboard_port *lcdboard_device_alloc(const struct lcdboard_config *config,
							  const char *name,
							  const struct lcdboard_transport *transport)
{
	return lcdboard_port_alloc(config->model, lcdboard_hooks_of(config->model->protocol), name,
				   config->baud, transport, lcdboard_config_boards(config));
}

#endif /* _LCDBOARD_DEVICE_H */
