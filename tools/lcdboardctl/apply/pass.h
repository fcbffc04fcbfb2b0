/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands share that bring a board to a plan. */
#ifndef LCDBOARDCTL_PASS_H
#define LCDBOARDCTL_PASS_H

#include "apply.h"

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

#endif /* LCDBOARDCTL_PASS_H */
