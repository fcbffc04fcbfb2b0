/* SPDX-License-Identifier: GPL-2.0 */
/* Reading several controls at once, so that the driver can overlap their queries. */
#ifndef LCDBOARDCTL_AHEAD_H
#define LCDBOARDCTL_AHEAD_H

#include "board/control.h"

/*
 * Call this before reading the first of the @count controls in @next. It may read some of them
 * now, and control_read() then gives each result once.
 */
void read_ahead(const struct board *board, struct control *const *next, size_t count);

#endif /* LCDBOARDCTL_AHEAD_H */
