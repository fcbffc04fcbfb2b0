/* SPDX-License-Identifier: GPL-2.0 */
/* What the commands about the picture share. They judge with the driver's own mode code. */
#ifndef LCDBOARDCTL_TARGET_H
#define LCDBOARDCTL_TARGET_H

#include <linux/lcdboard/model.h>

#include "board/board.h"

#define PANEL_OPTIONS	(BIT_ULL(OPT_MODEL) | BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_PANEL) | \
			 BIT_ULL(OPT_SW3))
#define SINK_OPTIONS	(PANEL_OPTIONS | BIT_ULL(OPT_INPUT) | BIT_ULL(OPT_SOURCE))

/* What a command is about: an attached board, or with --model none, and its name is empty. */
struct target {
	struct lcdboard_sink sink;
	struct board board;
};

/* These return an exit status, and have said what is wrong. */
int target_find_board(const struct args *args, struct target *target);
int target_find_source(const struct args *args, struct target *target);
int target_find(const struct args *args, struct target *target);
/* The value of --input or of its other name, --source; or NULL. */
const char *input_option(const struct args *args);
/* Reads a source's name from a file of the attached board. */
bool target_read_source(struct target *target, const char *file);

/* Members of the open JSON object. */
void sink_to_json(const struct lcdboard_sink *sink);
void timing_to_json(const struct lcdboard_timing *timing);
/* "1920x1080i", in a buffer that the next call overwrites. */
const char *size_name(unsigned int width, unsigned int height, bool interlaced);

#endif /* LCDBOARDCTL_TARGET_H */
