// SPDX-License-Identifier: GPL-2.0
#include "changes.h"

static void free_change(struct change *change)
{
	free(change->from);
	free(change->to);
}

struct change *changes_find(const struct changes *changes, const struct control *control)
{
	for (size_t i = 0; i < changes->count; i++)
		if (changes->change[i].control == control)
			return &changes->change[i];
	return NULL;
}

/* A control that comes back to its first value, as the PIP's layout may, is no change. */
void changes_record(struct changes *changes, struct control *control, const char *from,
		    const char *to)
{
	struct change *change = changes_find(changes, control);

	if (!change) {
		changes->change = xgrow(changes->change, changes->count, sizeof(*change));
		change = &changes->change[changes->count++];
		*change = (struct change){ .control = control, .from = from ? xstrdup(from) : NULL };
	}
	free(change->to);
	change->to = xstrdup(to);
	if (!change->from || !streq(change->from, to))
		return;

	free_change(change);
	memmove(change, change + 1, (changes->change + --changes->count - change) * sizeof(*change));
}

void changes_free(struct changes *changes)
{
	for (size_t i = 0; i < changes->count; i++)
		free_change(&changes->change[i]);
	free(changes->change);
	*changes = (struct changes){};
}
