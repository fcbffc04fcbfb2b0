/* SPDX-License-Identifier: GPL-2.0 */
/* Finding the backlight's range, on a board whose range may not be the one in its datasheet. */
#ifndef LCDBOARDCTL_RANGE_H
#define LCDBOARDCTL_RANGE_H

#include "board/board.h"

/* Whether the driver has seen a sign of another range, and was given none. This only reads. */
bool range_is_in_doubt(const struct board *board);
/*
 * Raises the level to find the top step, and puts the level back. If *@top is then not 0, the board
 * has it as backlight-max, beside the @quirks that it was given before. A top step that cannot be
 * confirmed gets a note, and is no failure. Returns an exit status, and has said why.
 */
int range_find(const struct board *board, const char *quirks, u8 *top);

#endif /* LCDBOARDCTL_RANGE_H */
