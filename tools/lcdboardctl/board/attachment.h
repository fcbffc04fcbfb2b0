/* SPDX-License-Identifier: GPL-2.0 */
/* What attach needs to know about a port: from the command line, or from a stored file. */
#ifndef LCDBOARDCTL_ATTACHMENT_H
#define LCDBOARDCTL_ATTACHMENT_H

#include <linux/lcdboard/model.h>

#include "base/keyfile.h"
#include "chain.h"
#include "cli.h"

#define MAX_NUMBER 9999

/* The options that describe a board. Those about its picture can change while it is attached. */
#define PICTURE_OPTIONS (BIT_ULL(OPT_PANEL) | BIT_ULL(OPT_SW3) | BIT_ULL(OPT_SW4) | \
			 BIT_ULL(OPT_INPUT) | BIT_ULL(OPT_CONNECTOR))
#define LABEL_OPTIONS (BIT_ULL(OPT_LABEL) | BIT_ULL(OPT_SET_LABEL))
#define SETTINGS_OPTIONS (BIT_ULL(OPT_SETTINGS) | BIT_ULL(OPT_REAPPLY))
#define DRIVER_OPTIONS (BIT_ULL(OPT_MODEL) | BIT_ULL(OPT_BAUD) | BIT_ULL(OPT_SET_IDS) | \
			LABEL_OPTIONS | PICTURE_OPTIONS | BIT_ULL(OPT_QUIRK) | \
			BIT_ULL(OPT_BACKLIGHT_MIN) | BIT_ULL(OPT_NUMBER))
#define BOARD_OPTIONS (DRIVER_OPTIONS | SETTINGS_OPTIONS)

#define for_each_board_option(id, attachment) \
	for (enum option_id id = 0; id < NUM_OPTIONS; id++) \
		if ((attachment)->value[id])

/**
 * struct attachment - every string is allocated, or NULL
 * @value: for each of the BOARD_OPTIONS
 * @port: the path that identifies the port, if this is stored
 * @socket: where the adapter was plugged in, if @port names it by its serial number
 * @path: the file that it is stored in
 */
struct attachment {
	char *value[NUM_OPTIONS];
	char *port;
	char *socket;
	char *path;
};

/* Whether an option has a value, and that is not the word "none". */
bool is_stated(const char *value);
/* The option's name in the driver and in the stored files. */
const char *attachment_key(enum option_id id);
/* Puts a copy of @value, which may be NULL, in place of the old one. */
void attachment_set(struct attachment *attachment, enum option_id id, const char *value);
/* Fills the gaps among the options in @mask from @values, which has one for each option. */
void attachment_fill(struct attachment *attachment, const char *const *values, u64 mask);
/* The same from another attachment. A panel and its SW3 go together: both, or neither. */
void attachment_inherit(struct attachment *attachment, const struct attachment *from,
			u64 mask);
/* Gives each value its one spelling. Returns NULL, or an allocated message. */
char *attachment_check(struct attachment *attachment);
/* For one that has been checked: what the driver makes of its model, input and panel. */
struct lcdboard_sink attachment_sink(const struct attachment *attachment);
/* Returns NULL, or an allocated message. @attachment needs freeing either way. */
char *attachment_from_file(struct attachment *attachment, const struct keyfile *file,
			   const char *path);
/* Whether the option's value only withdraws an earlier one, and so needs no line in the file. */
bool attachment_is_default(const struct attachment *attachment, enum option_id id);
/* Whether it has a settings file, which is applied whenever a board comes back. */
bool attachment_reapplies(const struct attachment *attachment);
/* Each value that the option was given, or would be on a command line. */
struct names attachment_values(const struct attachment *attachment, enum option_id id);
/* The label of its display with this ID, or NULL. Allocated. */
char *attachment_label(const struct attachment *attachment, u16 set_id);
/* The allocated content of its file. */
char *attachment_format(const struct attachment *attachment);
/* The first board's number, or -1 for any; and how many boards it makes. */
int attachment_number(const struct attachment *attachment);
int attachment_boards(const struct attachment *attachment);
void attachment_free(struct attachment *attachment);
#define __autofree_attachment __attribute__((__cleanup__(attachment_free)))

#endif /* LCDBOARDCTL_ATTACHMENT_H */
