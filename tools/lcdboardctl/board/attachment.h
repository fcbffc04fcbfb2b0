/* SPDX-License-Identifier: GPL-2.0 */
/* What attach needs to know about a port: from the command line, or from a stored file. */
#ifndef LCDBOARDCTL_ATTACHMENT_H
#define LCDBOARDCTL_ATTACHMENT_H

#include <linux/lcdboard/model.h>

#include "base/keyfile.h"
#include "cli.h"

#define MAX_SET_ID LCDBOARD_SET_ID_MAX
#define MAX_NUMBER 9999

/* The options that describe a board. Those about its picture can change while it is attached. */
#define PICTURE_OPTIONS (BIT(OPT_PANEL) | BIT(OPT_SW3) | BIT(OPT_SW4) | BIT(OPT_INPUT) | \
			 BIT(OPT_CONNECTOR))
#define DRIVER_OPTIONS (BIT(OPT_MODEL) | BIT(OPT_BAUD) | BIT(OPT_SET_IDS) | BIT(OPT_LABEL) | \
			PICTURE_OPTIONS | BIT(OPT_QUIRK) | BIT(OPT_BACKLIGHT_MIN) | BIT(OPT_NUMBER))
#define BOARD_OPTIONS (DRIVER_OPTIONS | BIT(OPT_SETTINGS))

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

struct set_ids {
	bool has[MAX_SET_ID + 1];
	unsigned int count;
};

bool set_ids_parse(struct set_ids *ids, const char *text);
/* "1,2,5-9". Allocated; NULL if there is none. */
char *set_ids_format(const struct set_ids *ids);
/* The first of @ids that is at least @lowest, or LCDBOARD_NO_SET_ID. */
u16 set_ids_from(const struct set_ids *ids, int lowest);

/* Whether an option has a value, and that is not the word "none". */
bool is_stated(const char *value);
/* The option's name in the driver and in the stored files. */
const char *attachment_key(enum option_id id);
/* Puts a copy of @value, which may be NULL, in place of the old one. */
void attachment_set(struct attachment *attachment, enum option_id id, const char *value);
/* Fills the gaps among the options in @mask from @values, which has one for each option. */
void attachment_fill(struct attachment *attachment, const char *const *values, unsigned long mask);
/* The same from another attachment. A panel and its SW3 go together: both, or neither. */
void attachment_inherit(struct attachment *attachment, const struct attachment *from,
			unsigned long mask);
/* Gives each value its one spelling. Returns NULL, or an allocated message. */
char *attachment_check(struct attachment *attachment);
/* For one that has been checked: what the driver makes of its model, input and panel. */
struct lcdboard_sink attachment_sink(const struct attachment *attachment);
/* Returns NULL, or an allocated message. @attachment needs freeing either way. */
char *attachment_from_file(struct attachment *attachment, const struct keyfile *file,
			   const char *path);
/* Whether the option's value only withdraws an earlier one, and so needs no line in the file. */
bool attachment_is_default(const struct attachment *attachment, enum option_id id);
/* The allocated content of its file. */
char *attachment_format(const struct attachment *attachment);
/* The first board's number, or -1 for any; and how many boards it makes. */
int attachment_number(const struct attachment *attachment);
int attachment_boards(const struct attachment *attachment);
void attachment_free(struct attachment *attachment);
#define __autofree_attachment __attribute__((__cleanup__(attachment_free)))

#endif /* LCDBOARDCTL_ATTACHMENT_H */
