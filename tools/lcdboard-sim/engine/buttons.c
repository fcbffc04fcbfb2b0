// SPDX-License-Identifier: GPL-2.0
/*
 * The buttons of the key pad. The menu opens and closes but has no entries.
 * While it is closed, left and right set the volume, as the G19AL-02's do.
 */

#include <string.h>

#include "board.h"

static bool step(struct board *board, const char *name, int direction)
{
	const struct setting *setting = board_find(board, name);

	if (setting)
		board_put(board, name,
			  board_neighbour(board, setting->key, board_get(board, name), direction));

	return true;
}

static bool toggle(struct board *board, const char *name)
{
	board_put(board, name, !board_get(board, name));

	return true;
}

bool press_menu(struct board *board)
{
	return toggle(board, "menu_open");
}

bool press_left(struct board *board)
{
	return board_get(board, "menu_open") || step(board, "volume", -1);
}

bool press_right(struct board *board)
{
	return board_get(board, "menu_open") || step(board, "volume", 1);
}

bool press_source(struct board *board)
{
	return step(board, "source", 1);
}

bool press_power(struct board *board)
{
	return toggle(board, "power");
}

/* False if there is no such button. */
bool board_press(struct board *board, const char *button)
{
	static const struct {
		const char *name;
		bool (*press)(struct board *board);
	} buttons[] = {
		{ "menu", press_menu }, { "up", NULL }, { "down", NULL },
		{ "left", press_left }, { "right", press_right },
		{ "source", press_source }, { "power", press_power },
	};

	for (size_t i = 0; i < ARRAY_SIZE(buttons); i++)
		if (!strcmp(buttons[i].name, button))
			return !buttons[i].press || buttons[i].press(board);

	return false;
}
