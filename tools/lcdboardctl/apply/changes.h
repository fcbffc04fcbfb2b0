/* SPDX-License-Identifier: GPL-2.0 */
/* What a settings file has changed on a board, with one entry for each control. */
#ifndef LCDBOARDCTL_CHANGES_H
#define LCDBOARDCTL_CHANGES_H

#include "board/control.h"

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

struct change *changes_find(const struct changes *changes, const struct control *control);
/* An earlier change of the control keeps its @from. */
void changes_record(struct changes *changes, struct control *control, const char *from,
		    const char *to);
void changes_free(struct changes *changes);
#define __autofree_changes __attribute__((__cleanup__(changes_free)))

#endif /* LCDBOARDCTL_CHANGES_H */
