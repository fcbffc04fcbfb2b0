/* SPDX-License-Identifier: GPL-2.0 */
/* Which steps to try, to find the backlight's top step. The caller does the I/O. */
#ifndef LCDBOARDCTL_TOP_SEARCH_H
#define LCDBOARDCTL_TOP_SEARCH_H

#include <linux/types.h>

/**
 * struct top_search - one search
 * @start: the step that the board holds; no lower one is tried
 * @limit: the highest step that can be sent
 * @try_step: returns 1 if the board holds the step after a write, 0 if not, or a negative errno
 * @context: for @try_step
 */
struct top_search {
	u8 start;
	u8 limit;
	int (*try_step)(void *context, u8 step);
	void *context;
};

/*
 * Returns the top step, an error of @try_step, or -EREMOTEIO if the board has stopped obeying.
 * A result of @start is not confirmed, since a board that refuses every step gives that too.
 */
int top_search_run(const struct top_search *search);

#endif /* LCDBOARDCTL_TOP_SEARCH_H */
