/* SPDX-License-Identifier: GPL-2.0 */
/* The PICTURE_OPTIONS of an attached board: its panel, its wired input and its connector. */
#ifndef LCDBOARDCTL_PICTURE_H
#define LCDBOARDCTL_PICTURE_H

#include "board/attachment.h"
#include "board/board.h"

/* Sets the model in @attachment, and those of the options that are stated. */
void picture_read(const struct board *board, struct attachment *attachment);
/*
 * Writes what differs from @wanted, which has been checked, and withdraws what that lacks.
 * Returns NULL, or an allocated message.
 */
char *picture_state(const struct board *board, const struct attachment *wanted);
/* Whether the two differ in any of the options. */
bool picture_differs(const struct attachment *a, const struct attachment *b);

#endif /* LCDBOARDCTL_PICTURE_H */
