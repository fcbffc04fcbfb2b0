/* SPDX-License-Identifier: GPL-2.0 */
/* What the host's desktop still needs before its brightness keys and slider reach a board. */
#ifndef LCDBOARDCTL_DESKTOP_H
#define LCDBOARDCTL_DESKTOP_H

#include "board/board.h"

/*
 * Says what is left to do for the desktop that runs, or else for each that is installed.
 * @is_new means that the board has just been attached, or given a connector or an EDID.
 */
void desktop_advise(const struct board *board, bool is_new);

#endif /* LCDBOARDCTL_DESKTOP_H */
