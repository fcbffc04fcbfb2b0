/* SPDX-License-Identifier: GPL-2.0 */
/* Whether a board answers, and waiting until it does. */
#ifndef LCDBOARDCTL_PRESENCE_H
#define LCDBOARDCTL_PRESENCE_H

#include <limits.h>

#include "board.h"

#define NO_DEADLINE LLONG_MAX

bool board_is_online(const struct board *board);
/* False only for a network board whose relay has no connection. */
bool board_is_connected(const struct board *board);
bool board_is_write_only(const struct board *board);
/* Whether a read of the control gives only the last value written. */
bool board_cannot_confirm(const struct board *board, const char *name);
/* Whether a write of the @row, which may be NULL, needs an answer that the board never gives. */
bool board_cannot_write(const struct board *board, const struct lcdboard_control *row);
/* Whether it has never answered, and may be working all the same. */
bool board_may_be_silent(const struct board *board);
/* Sends a query if the driver polls too seldom to notice that the board comes or goes. */
void board_ask_unless_polled(const struct board *board);
/* Takes the seconds of --timeout from now. NULL gives NO_DEADLINE. */
bool parse_deadline(const char *text, long long *deadline);
/* @deadline is a time of now_ms(). Returns 0, -ETIMEDOUT, -EINTR, or -ENODEV if it is removed. */
int board_wait_online(const struct board *board, long long deadline);
/* Why the wait may have timed out, and what to check. Allocated. */
char *board_explain_silence(const struct board *board);
/* The same for a board that should have answered. */
char *board_explain_absence(const struct board *board);

/* Appends how to find the board's model, if detect can do that on its port. */
void board_advise_detect(const struct board *board, char **message);

#endif /* LCDBOARDCTL_PRESENCE_H */
