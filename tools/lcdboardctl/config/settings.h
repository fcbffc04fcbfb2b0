/* SPDX-License-Identifier: GPL-2.0 */
/* The settings file that a board gets each time it is attached. */
#ifndef LCDBOARDCTL_SETTINGS_H
#define LCDBOARDCTL_SETTINGS_H

#include "board/board.h"
#include "store.h"

/* These return an exit status, and have said why. */
/* Puts the full path in the place of the one that the user gave, if any, and reads the file. */
int settings_take(struct attachment *attachment);
/* Refuses --reapply if the attachment has no file. */
int settings_check_reapply(const struct args *args, const struct attachment *attachment);
/* Checks the file against the port's boards, without a word to them. */
int settings_check(const struct port *port, const struct attachment *attachment);

/* Stores the file's name for boards that come without a stored attachment. */
void settings_link(const struct port *port, const struct attachment *attachment);
/* Starts what waits for the port's boards and applies the file, in place of an earlier one. */
void settings_start(const struct port *port, const struct attachment *attachment, bool is_stored);
/* The allocated path of the file that is stored for the board, or NULL. */
char *settings_find(const struct board *board);
/* Whether that file is stored with --reapply. */
bool settings_reapply(const struct board *board);

#endif /* LCDBOARDCTL_SETTINGS_H */
