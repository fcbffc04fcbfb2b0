/* SPDX-License-Identifier: GPL-2.0 */
/* Phrases that the command tables are written in. Each sets some fields of a row. */
#ifndef _LCDBOARD_ROWS_H
#define _LCDBOARD_ROWS_H

#include <linux/kernel.h>
#include <linux/lcdboard/control.h>
#include <linux/lcdboard/protocol.h>
#include <linux/lcdboard/vcp.h>

#define WORDS(list)		.kind = LCDBOARD_WORD, .words = (list)
#define SWITCH(list)		.kind = LCDBOARD_SWITCH, .words = (list)
#define RANGE(low, high)	.min = (low), .max = (high)
/* Codes from @low to @high, which the user counts from 0. */
#define CODES(low, high)	.max = (high) - (low), .offset = (low)
/* Codes from @low to @high, where @zero is neutral. */
#define SIGNED(low, zero, high)	RANGE((low) - (zero), (high) - (zero)), .offset = (zero)

#define ROLE(which)		.role = LCDBOARD_ROLE_##which
#define PACE(which)		.pace = LCDBOARD_POLL_##which
#define FORM(which)		.form = LCDBOARD_FORM_##which
#define VCP(which)		.vcp = VCP_##which

#define ACTION(list, more)	WORDS(list), .flags = LCDBOARD_ACTION | (more)
/* Takes the word "confirm", and leaves no value as it was. */
#define RESET			ACTION(lcdboard_confirm, LCDBOARD_SLOW | LCDBOARD_FORGETS), \
				.drops = LCDBOARD_G_ALL
/* The menu reaches every setting. */
#define KEYS(list)		ACTION(list, 0), FORM(KEY), .drops = LCDBOARD_G_ALL

/* What a board may keep apart for each input or signal. */
#define FOLLOWS_SOURCE		(LCDBOARD_G_SOURCE | LCDBOARD_G_SIGNAL | LCDBOARD_G_PICTURE | \
				 LCDBOARD_G_COLOR | LCDBOARD_G_PRESET | LCDBOARD_G_GEOMETRY | \
				 LCDBOARD_G_SCALE | LCDBOARD_G_PIP)

/* A switch whose codes are 0 and 1. */
extern const struct lcdboard_word lcdboard_off_on[];
/* The one word of an action, with the code 0. */
extern const struct lcdboard_word lcdboard_trigger[];
extern const struct lcdboard_word lcdboard_confirm[];

#endif /* _LCDBOARD_ROWS_H */
