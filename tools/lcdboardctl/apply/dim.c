// SPDX-License-Identifier: GPL-2.0
/*
 * The level goes through the backlight device. The driver then keeps one that a board does not
 * take in standby, and sends it as soon as the board is awake.
 */
#include "board/level.h"
#include "dim.h"

void plan_dim(const struct plan *plan, const struct board *board, const struct controls *controls,
	      struct changes *changes)
{
	const struct step *step = plan_find(plan, control_same_as(board, "backlight") ?: "backlight");
	const struct control *device = controls_find(controls, "backlight");
	char *present __autofree = NULL, *level __autofree = NULL;
	int number, lowest;

	if (!step || !device || !parse_int(step->value, &number) ||
	    file_holds(board->dir, "status", "offline"))
		return;
	lowest = file_number(board->dir, "backlight_min");
	number = max(number, lowest);
	level = xasprintf("%d", number);

	if (level_is_known(board) && !level_read(board, device->dir, &present) && number >= atoi(present)) {
		if (file_holds(board->dir, "backlight_status", "pending"))
			level_catch_up(board);
		return;
	}
	if (file_write_text(device->dir, device->file, level))
		return;
	changes_record(changes, step->control, present, level);
	level_catch_up(board);
}
