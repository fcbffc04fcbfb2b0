/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A check tests a point that a protocol's page marks as assumed, or as taken from a sibling board.
 * Its request may change no setting, even on firmware that lacks its form or loses the end of it.
 */
#ifndef LCDBOARDCTL_CHECKS_H
#define LCDBOARDCTL_CHECKS_H

#include <linux/lcdboard/model.h>

#define AS_ASSUMED "as assumed"

/* What a check looks at in a reply. */
enum check_kind {
	CHECK_VALUE,
	/* Whether the request comes back before the value. */
	CHECK_ECHO,
	/* Whether the firmware says truly that it has the command. */
	CHECK_PROBE,
	/* Whether the backlight's step is within the table's range. */
	CHECK_TOP,
	/* How long the quickest of all replies took. */
	CHECK_SPEED,
};

/* @pattern is an extended regular expression for the whole value, in any letter case. */
struct known_value {
	const char *pattern;
	const char *verdict;
};

/**
 * struct check - one assumption
 * @what: the assumption, for the owner
 * @role: the control whose query is sent; a model without it skips the check
 * @control: the same by name, for a control that has no role
 * @request: the query in hex, if it is not that of @control, which the model must have all the same
 * @kind: what is looked at
 * @values: the first that matches counts; with none, a value of the control is as assumed
 * @quirk: BIT() of the quirk for a board that does not answer like that, or 0
 * @otherwise: without a quirk, what the driver then does, if it does not just fail the read
 * @follows: the query is safe only if the check before it was as assumed
 */
struct check {
	const char *what;
	enum lcdboard_role role;
	const char *control;
	const char *request;
	enum check_kind kind;
	struct known_value values[3];
	u16 quirk;
	const char *otherwise;
	bool follows;
};

/* A board that answers none of a list's first checks is asked no more. */
#define CHECKS_FOR_LIFE 3

/* These shorten the tables of checks. */
#define ROLE(which)	.role = LCDBOARD_ROLE_##which
#define QUIRK(which)	.quirk = BIT(LCDBOARD_##which)
#define ASSUMED(value)	.values = { { value, AS_ASSUMED } }
#define PROBE		.kind = CHECK_PROBE

#define TOP_CHECK	{ "The backlight's step is within the table's range", ROLE(LEVEL), \
			  .kind = CHECK_TOP }
#define SPEED_CHECK	{ "Replies come within the usual wait", ROLE(LEVEL), .kind = CHECK_SPEED }

#endif /* LCDBOARDCTL_CHECKS_H */
