/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_DIM_H
#define LCDBOARDCTL_DIM_H

#include "changes.h"
#include "plan.h"

/*
 * Gives a board the plan's level out of turn, unless that is known to be no lower than its own.
 * Call this before "on", so that the board does not light up at the old level, and again after it
 * for one that took none in standby. A failure shows when the level has its turn.
 */
void plan_dim(const struct plan *plan, const struct board *board, const struct controls *controls,
	      struct changes *changes);

#endif /* LCDBOARDCTL_DIM_H */
