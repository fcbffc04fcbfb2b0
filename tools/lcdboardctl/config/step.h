/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's step, which is the level in the board's own range. These need root, and a model
 * that the tool knows. No signal ends them. Errors are negative errno values.
 */
#ifndef LCDBOARDCTL_STEP_H
#define LCDBOARDCTL_STEP_H

#include "board/board.h"

/* The list @quirks, which may be NULL, with backlight-max=@top at its end. Allocated. */
char *quirks_with_top(const char *quirks, u8 top);
/* The backlight-max in the list @quirks, which may be NULL; or 0. */
u8 quirks_top(const struct board *board, const char *quirks);

/* Returns the step that the board holds. */
int step_read(const struct board *board);
/*
 * Sends exactly @step. Returns 1 if the board then holds it, and 0 if it holds another. The board
 * is left with @quirks and a backlight-max, which the caller must replace by step_set_quirks().
 */
int step_write(const struct board *board, const char *quirks, u8 step);
/* Replaces the given quirks, and lets the backlight device show the level in the new range. */
int step_set_quirks(const struct board *board, const char *quirks);

#endif /* LCDBOARDCTL_STEP_H */
