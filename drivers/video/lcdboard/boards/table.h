/* SPDX-License-Identifier: GPL-2.0 */
/* The macros that a model's tables are written in, and the data that models share. */
#ifndef _LCDBOARD_BOARDS_TABLE_H
#define _LCDBOARD_BOARDS_TABLE_H

#include <linux/kernel.h>
#include <linux/lcdboard/vcp.h>
#include <linux/module.h>

#include "list.h"

/* Each of these sets some members of a control. */
#define WORDS(list)		.kind = LCDBOARD_WORD, .words = (list)
#define SWITCH(list)		.kind = LCDBOARD_SWITCH, .words = (list)
#define RANGE(low, high)	.min = (low), .max = (high)
/* Codes from @low to @high, which the user counts from 0. */
#define CODES(low, high)	.max = (high) - (low), .offset = (low)
/* Codes from @low to @high, where @zero is neutral. */
#define SIGNED(low, zero, high)	RANGE((low) - (zero), (high) - (zero)), .offset = (zero)

#define ROLE(which)		.role = LCDBOARD_ROLE_##which
#define POLL(which)		.poll = LCDBOARD_POLL_##which
#define FORM(which)		.form = LCDBOARD_FORM_##which
#define VCP(which)		.vcp = VCP_##which

#define ACTION(list, more)	WORDS(list), .flags = LCDBOARD_ACTION | (more)
/* Takes the word "confirm", and may change every value. */
#define RESET			ACTION(lcdboard_confirm, LCDBOARD_SLOW | LCDBOARD_RESETS), \
				.drops = LCDBOARD_G_ALL
/* The menu reaches every setting. */
#define KEYS(list)		ACTION(list, 0), FORM(KEY), .drops = LCDBOARD_G_ALL

/* The decoder gives a set of enum lcdboard_fault as the reply's code. */
#define FAULTS			.kind = LCDBOARD_FAULTS, RANGE(0, LCDBOARD_ALL_FAULTS)
/* Any of the four wall/ controls may move the others, and the way that the picture is fitted. */
#define WALL			.groups = LCDBOARD_G_WALL, \
				.drops = LCDBOARD_G_WALL | LCDBOARD_G_SCALE | LCDBOARD_G_PIP

/* What a board may keep apart for each input or signal. */
#define FOLLOWS_SOURCE		(LCDBOARD_G_SOURCE | LCDBOARD_G_SIGNAL | LCDBOARD_G_PICTURE | \
				 LCDBOARD_G_COLOR | LCDBOARD_G_PRESET | LCDBOARD_G_GEOMETRY | \
				 LCDBOARD_G_SCALE | LCDBOARD_G_PIP)

/* A model that uses these selects LCDBOARD_MODES in Kconfig. */
#if LCDBOARD_BUILT(MODES)
/* The rows of a mode table. Line rates are in Hz, refresh rates in mHz. */
#define MODE_ROW(w, h, line_lo, line_hi, lo, hi, is_interlaced, kind) { \
	.width = (w), .height = (h),					\
	.line_min_hz = (line_lo), .line_max_hz = (line_hi),		\
	.refresh_min_millihz = (lo), .refresh_max_millihz = (hi),	\
	.interlaced = (is_interlaced), .verdict = LCDBOARD_VERDICT_##kind,	\
}
#define PRESET(w, h, line, refresh)	MODE_ROW(w, h, line, line, refresh, refresh, false, PRESET)
#define INTERLACED(w, h, line, fields)	MODE_ROW(w, h, line, line, fields, fields, true, PRESET)
#define MODE_ROWS(list, input)		.rows = (list), .num_rows = ARRAY_SIZE(list), \
					.kind = LCDBOARD_INPUT_##input

/* Standard definition video; and a component input that also takes HD. */
extern const struct lcdboard_mode_table lcdboard_sd_modes;
extern const struct lcdboard_mode_table lcdboard_hd_modes;
#endif

/* A switch whose codes are 0 and 1. */
extern const struct lcdboard_word lcdboard_off_on[];
/* The words of an action, with the code 0. */
extern const struct lcdboard_word lcdboard_trigger[];
extern const struct lcdboard_word lcdboard_confirm[];
extern const struct lcdboard_word lcdboard_trigger_or_confirm[];

#endif /* _LCDBOARD_BOARDS_TABLE_H */
