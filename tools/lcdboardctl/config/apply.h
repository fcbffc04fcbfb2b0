/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_APPLY_H
#define LCDBOARDCTL_APPLY_H

#include "plan.h"

enum apply_mode {
	/* After a failure, the board's power is as it was. */
	APPLY_WRITE,
	/* With nobody there to see a failure, a board that the plan switches on stays on. */
	APPLY_UNATTENDED,
	APPLY_DRY_RUN,
};

/* The strings are allocated. @from is NULL if it is not known. */
struct change {
	struct control *control;
	char *from;
	char *to;
};

struct changes {
	struct change *change;
	size_t count;
};

#define for_each_change(each, changes) \
	for (const struct change *each = (changes)->change; \
	     each != (changes)->change + (changes)->count; each++)

/*
 * Brings the board to the plan's values. @changes gets what is now different, also after a
 * failure or a signal, or in a dry run what would be. Returns NULL, or an allocated message.
 */
char *plan_apply(struct plan *plan, const struct board *board, const struct controls *controls,
		 enum apply_mode mode, struct changes *changes);
void changes_free(struct changes *changes);
#define __autofree_changes __attribute__((__cleanup__(changes_free)))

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
