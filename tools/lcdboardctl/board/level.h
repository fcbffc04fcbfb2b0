/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's level. The backlight class cannot say that a level is unknown or was refused,
 * so the board's backlight_status does. An older module has no such file, and is taken at its word.
 * @dir is the backlight device's folder. Errors are negative errno values.
 */
#ifndef LCDBOARDCTL_LEVEL_H
#define LCDBOARDCTL_LEVEL_H

#include "board.h"

/* Whether the backlight device shows a level that the board has given or taken. */
bool level_is_known(const struct board *board);
/* The level that the board has or is about to get. It is asked only if that is not known. */
int level_read(const struct board *board, const char *dir, char **level);
/* Asks the board in any case, since it has buttons. In standby, a known level will do. */
int level_ask(const struct board *board, const char *dir, char **level);
/* Whether two levels give the same light. The board may have fewer steps than there are levels. */
bool level_is_same(const struct board *board, const char *dir, const char *a, const char *b);
/* Has the driver try a pending level and take the board's, and waits for that. It may well fail. */
int level_catch_up(const struct board *board);
/* Replaces an allocated @level below this backlight_min, as the driver would. @min may be NULL. */
void level_raise(char **level, const char *min);
/*
 * Waits for the end of a write of @level. Fails with -EREMOTEIO if the board refused it,
 * -ETIME if the board ignored it, and -EINPROGRESS if the driver keeps it for later.
 */
int level_wait(const struct board *board, const char *dir, const char *level);

#endif /* LCDBOARDCTL_LEVEL_H */
