// SPDX-License-Identifier: GPL-2.0
/* Make and free a board's state in this layer. */

#include <linux/slab.h>

#include "private.h"

/* This comes before the board's device is added, since its files show the settings. */
int lcdboard_picture_create(struct lcdboard *board,
			    const struct lcdboard_picture_settings *settings)
{
	struct lcdboard_picture *picture = kzalloc(sizeof(*picture), GFP_KERNEL);

	if (!picture)
		return -ENOMEM;

	picture->board = board;
	picture->settings = *settings;
	mutex_init(&picture->lock);
	board->picture = picture;

	return lcdboard_signal_is_measured(board) ? lcdboard_signal_watch(picture) : 0;
}

void lcdboard_picture_destroy(struct lcdboard *board)
{
	if (!board->picture)
		return;

	if (lcdboard_signal_is_measured(board))
		lcdboard_signal_unwatch(board->picture);
	kfree(board->picture);
}
