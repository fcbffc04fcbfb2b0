/* SPDX-License-Identifier: GPL-2.0 */
/* Turns what went wrong with a control into its cause and its cure. Results are allocated. */
#ifndef LCDBOARDCTL_EXPLAIN_H
#define LCDBOARDCTL_EXPLAIN_H

#include "control.h"

/* @value is outside the control's range. */
char *explain_value(struct control *control, const char *value);
/* Warns if the valid @value probably does not do what its user meant. @where starts the warning. */
void remark_on_value(struct control *control, const char *value, const char *where);
/* @err is a negative errno from writing @value, or from a read if @value is NULL. */
char *explain_error(const struct board *board, const struct control *control, const char *value,
		    int err);
/* Passes that to fail(). */
int fail_control(const struct board *board, const struct control *control, const char *value,
		 int err);
/* A few words that stand in for a value that could not be read. Not allocated. */
const char *error_label(int err);

#endif /* LCDBOARDCTL_EXPLAIN_H */
