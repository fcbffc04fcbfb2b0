/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_SHOW_H
#define LCDBOARDCTL_SHOW_H

#include "board/control.h"

/* A member of the open JSON object. Its type depends on the control alone, never on the value. */
void value_to_json(const char *key, struct control *control, const char *value);

/*
 * Prints a table of the controls, or adds the array "controls" to the open JSON object. With any
 * @names, only those controls and folders. Returns the control at which the board stopped
 * answering, or NULL.
 */
const struct control *show_controls(const struct board *board, const struct controls *controls,
				    char *const *names, size_t count, bool all);

#endif /* LCDBOARDCTL_SHOW_H */
