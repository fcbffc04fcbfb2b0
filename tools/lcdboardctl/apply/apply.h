/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_APPLY_H
#define LCDBOARDCTL_APPLY_H

#include "changes.h"
#include "plan.h"

enum apply_mode {
	/* After a failure, the board's power is as it was. */
	APPLY_WRITE,
	/* With nobody there to see a failure, a board that the plan switches on stays on. */
	APPLY_UNATTENDED,
	/* For a plan without the power. A board in standby is not woken, and that is a failure. */
	APPLY_WHILE_ON,
	APPLY_DRY_RUN,
};

/*
 * Brings the board to the plan's values. @changes gets what is now different, also after a
 * failure or a signal, or in a dry run what would be. Returns NULL, or an allocated message.
 */
char *plan_apply(struct plan *plan, const struct board *board, const struct controls *controls,
		 enum apply_mode mode, struct changes *changes);

/* A plan's way through one board. */
struct pass {
	struct controls controls;
	struct plan plan;
	struct changes changes;
	size_t settings;
	bool is_called_off;
};

void pass_free(struct pass *pass);
#define __autofree_pass __attribute__((__cleanup__(pass_free)))

/* Finding out halfway would leave the board between two states. Returns NULL, or a message. */
char *pass_check_permissions(const struct pass *pass, const struct board *board);

#endif /* LCDBOARDCTL_APPLY_H */
