// SPDX-License-Identifier: GPL-2.0
/* The checks on a configuration, whichever transport it comes from. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "device.h"

#define MIN_BAUD	300
#define MAX_BAUD	921600
/* Two UARTs stay in step over a character if their rates differ by at most 1 in this many. */
#define BAUD_TOLERANCE	40

/* Read a list such as "1,2,5-9" into a bitmap like that of a configuration. */
int lcdboard_parse_set_ids(const char *text, unsigned long *set_ids)
{
	/* bitmap_parselist() has further forms, and takes a text without any number for no IDs. */
	if (!isdigit(*text) || text[strspn(text, "0123456789,-")])
		return -EINVAL;

	return bitmap_parselist(text, set_ids, LCDBOARD_SET_ID_MAX + 1);
}

unsigned int lcdboard_config_boards(const struct lcdboard_config *config)
{
	return bitmap_weight(config->set_ids, LCDBOARD_SET_ID_MAX + 1) ?: 1;
}

/* @name is the port's, for the log. */
int lcdboard_config_check(const char *name, struct lcdboard_config *config)
{
	const u16 broadcast_id = config->model->protocol->broadcast_id;
	const u32 max_level = lcdboard_find_role(config->model, LCDBOARD_ROLE_LEVEL)->max;
	const int boards = lcdboard_config_boards(config);

	if (config->baud < MIN_BAUD || config->baud > MAX_BAUD)
		return lcdboard_error(name, -EINVAL, "the baud rate must be from %d to %d",
				      MIN_BAUD, MAX_BAUD);
	if (!bitmap_empty(config->set_ids, LCDBOARD_SET_ID_MAX + 1) &&
	    !config->model->protocol->has_set_ids)
		return lcdboard_error(name, -EINVAL, "the %s has no set IDs", config->model->name);
	if (find_next_bit(config->set_ids, LCDBOARD_SET_ID_MAX + 1, config->model->max_set_id + 1) <=
	    LCDBOARD_SET_ID_MAX)
		return lcdboard_error(name, -EINVAL, "set IDs go up to %u", config->model->max_set_id);
	if (boards > LCDBOARD_MAX_CHAIN)
		return lcdboard_error(name, -EINVAL, "a port has at most %d boards", LCDBOARD_MAX_CHAIN);
	if (bitmap_empty(config->set_ids, LCDBOARD_SET_ID_MAX + 1))
		__set_bit(config->model->default_set_id, config->set_ids);
	if (boards > 1 && test_bit(broadcast_id, config->set_ids))
		return lcdboard_error(name, -EINVAL, "set ID %u is every set, so it stands alone",
				      broadcast_id);
	if (config->number + boards - 1 > LCDBOARD_MAX_NUMBER)
		return lcdboard_error(name, -EINVAL, "board numbers end at %d", LCDBOARD_MAX_NUMBER);
	if (config->label && strlen(config->label) > LCDBOARD_LABEL_MAX)
		return lcdboard_error(name, -EINVAL, "a label has at most %d bytes", LCDBOARD_LABEL_MAX);
	if (config->backlight_min > max_level)
		return lcdboard_error(name, -EINVAL, "backlight-min must be from 0 to %u", max_level);

	return lcdboard_picture_parse(name, config->model, &config->words, &config->picture);
}

/* A UART that cannot run at the rate that it was given picks another, the @actual one. */
int lcdboard_check_baud(const struct lcdboard_port *port, u32 actual)
{
	const u32 wanted = lcdboard_port_baud(port);

	if (max(actual, wanted) - min(actual, wanted) > wanted / BAUD_TOLERANCE)
		return lcdboard_error(lcdboard_port_name(port), -EINVAL,
				      "the port cannot run at %u baud", wanted);

	return 0;
}
