/* SPDX-License-Identifier: GPL-2.0 */
/* What a control takes, and how a typed value becomes the one that its file holds. No I/O. */
#ifndef LCDBOARDCTL_VALUE_H
#define LCDBOARDCTL_VALUE_H

#include "util.h"

#define CURVE_POINTS 256
/* Has the board choose the value. */
#define VALUE_DEFAULT "default"
/* Gives a switch its other value. */
#define VALUE_TOGGLE "toggle"

enum range_type {
	/* The driver states no range, and judges the value itself. */
	RANGE_ANY,
	RANGE_NUMBER,
	RANGE_WORDS,
	RANGE_TEXT,
	RANGE_CURVE,
};

/* @max is the longest length for text. @words is separated by spaces, and not owned. */
struct range {
	enum range_type type;
	int min;
	int step;
	int max;
	const char *words;
	bool has_default;
};

/* @available is the content of a NAME_available file, or NULL. It must outlive the range. */
struct range range_parse(const char *available, bool is_curve);
/* "0 to 100", "vga dvi hdmi" and the like. Allocated. */
char *range_describe(const struct range *range);

/* Whether @text is a step from the present value, such as "5+", "5%-" or VALUE_TOGGLE. */
bool value_is_step(const struct range *range, const char *text);
/*
 * Returns the allocated value as the control reads it back, or NULL if @text is not in @range.
 * A step needs @present. VALUE_DEFAULT stays a word.
 */
char *value_resolve(const struct range *range, const char *text, const char *present);

#endif /* LCDBOARDCTL_VALUE_H */
