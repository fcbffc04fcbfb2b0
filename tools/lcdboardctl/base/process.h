/* SPDX-License-Identifier: GPL-2.0 */
/* Other programs, and the signals that would end this one half-way through a change. */
#ifndef LCDBOARDCTL_PROCESS_H
#define LCDBOARDCTL_PROCESS_H

#include "util.h"

/*
 * Runs a program, with its output on standard error. Returns 0 if it succeeded, -ENOENT if it is
 * not installed, or another negative errno.
 */
int process_run(char *const argv[]);
bool process_has_units(void);
/* Starts this program again, in the background. Its messages go to the kernel's log. */
int process_start_self(char *const argv[]);
/*
 * fork() into the background, without privileges, and with only the descriptor @keep.
 * Fails with -errno.
 */
int process_fork_unprivileged(int keep);
/* Zeroed memory that later child processes share, until the program ends; or NULL. */
void *process_share(size_t size);
/* From now on Ctrl-C and its like only end a wait or a child, so that the caller can undo. */
void process_catch_signals(void);
bool process_is_interrupted(void);

#endif /* LCDBOARDCTL_PROCESS_H */
