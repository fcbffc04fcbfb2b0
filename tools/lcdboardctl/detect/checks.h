/* SPDX-License-Identifier: GPL-2.0 */
/* What the driver assumes about each protocol, and the queries that put it to the test. */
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

/* How a protocol's replies hold their value. */
enum reply_form {
	REPLY_AFTER_ECHO,
	REPLY_FRAMED,
	REPLY_AFTER_LABEL,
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

/* @checks ends with one that has no text. @unchecked, which no query settles, ends with NULL. */
struct check_list {
	const struct lcdboard_protocol *protocol;
	enum reply_form form;
	const struct check *checks;
	const char *const *unchecked;
};

/* NULL for a protocol that has none. */
const struct check_list *checks_for(const struct lcdboard_protocol *protocol);

#endif /* LCDBOARDCTL_CHECKS_H */
