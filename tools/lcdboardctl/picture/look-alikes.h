/* SPDX-License-Identifier: GPL-2.0 */
/* A board's switches between analog timings that look alike. */
#ifndef LCDBOARDCTL_LOOK_ALIKES_H
#define LCDBOARDCTL_LOOK_ALIKES_H

#include <linux/lcdboard/model.h>

#include "board/board.h"

/* Sets them for the mode that @sink prefers, and says what it did, or what is left to the user. */
void look_alikes_match(const struct board *board, const struct lcdboard_sink *sink);

#endif /* LCDBOARDCTL_LOOK_ALIKES_H */
