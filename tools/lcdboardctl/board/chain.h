/* SPDX-License-Identifier: GPL-2.0 */
/* The displays of a chain: their Set IDs, and their own labels, which are kept as lines of ID=TEXT. */
#ifndef LCDBOARDCTL_CHAIN_H
#define LCDBOARDCTL_CHAIN_H

#include <linux/lcdboard/model.h>

#include "base/file.h"

#define MAX_SET_ID LCDBOARD_SET_ID_MAX

struct set_ids {
	bool has[MAX_SET_ID + 1];
	unsigned int count;
};

bool set_ids_parse(struct set_ids *ids, const char *text);
/* "1,2,5-9". Allocated; NULL if there is none. */
char *set_ids_format(const struct set_ids *ids);
/* The first of @ids that is at least @lowest, or LCDBOARD_NO_SET_ID. */
u16 set_ids_from(const struct set_ids *ids, int lowest);

/* Each ID=TEXT of @lines, which may be NULL. */
struct names labels_list(const char *lines);
void labels_add(char **lines, int id, const char *text);
/*
 * Sorts the allocated *@lines, with one for each ID. @set_ids is a list that has been checked, or
 * NULL. Returns NULL, or an allocated message.
 */
char *labels_check(char **lines, const char *set_ids, const struct lcdboard_model *model);

#endif /* LCDBOARDCTL_CHAIN_H */
