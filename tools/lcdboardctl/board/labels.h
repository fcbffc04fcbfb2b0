/* SPDX-License-Identifier: GPL-2.0 */
/* The labels of single displays of a chain. An attachment holds them as lines of ID=TEXT. */
#ifndef LCDBOARDCTL_LABELS_H
#define LCDBOARDCTL_LABELS_H

#include "attachment.h"
#include "board.h"

/* Each ID=TEXT of the attachment. */
struct names labels_list(const struct attachment *attachment);
/*
 * Sorts them, with one line for each ID. The attachment's Set IDs have been checked. Returns NULL,
 * or an allocated message.
 */
char *labels_check(struct attachment *attachment, const struct lcdboard_model *model);
/* Whether @word is one of the attachment's labels, of either kind. */
bool labels_have(const struct attachment *attachment, const char *word);
/* Gives @attachment the labels that a port's @boards have. */
void labels_describe(struct attachment *attachment, const struct board *boards, size_t count);
/* Whether @boards already have each label that the checked @attachment gives. */
bool labels_agree(const struct attachment *attachment, const struct board *boards, size_t count);

#endif /* LCDBOARDCTL_LABELS_H */
