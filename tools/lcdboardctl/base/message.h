/* SPDX-License-Identifier: GPL-2.0 */
/* What the tool tells its user besides results. A message names the cause, then the cure. */
#ifndef LCDBOARDCTL_MESSAGE_H
#define LCDBOARDCTL_MESSAGE_H

#include "util.h"

enum exit_status {
	EXIT_DONE,
	EXIT_FAILED,
	EXIT_USAGE,
};

/* The states of the Monitoring Plugins, which are also their exit statuses. */
enum plugin_state {
	PLUGIN_OK,
	PLUGIN_WARNING,
	PLUGIN_CRITICAL,
	PLUGIN_UNKNOWN,
};

/*
 * Both print the message on standard error, and with --json also {"error": message} on standard
 * output. They return EXIT_FAILED and EXIT_USAGE. Call one of them once for each failed command.
 */
__printf(1, 2) int fail(const char *format, ...);
__printf(1, 2) int fail_usage(const char *format, ...);
/* fail() with an allocated message, which it frees. */
int fail_with(char *message);
/* fail_with() for a result that is worth having all the same: it ends the open JSON object. */
int fail_within(char *message);
/* A remark on standard error. */
__printf(1, 2) void note(const char *format, ...);
/* Whole lines of a result, on standard output. */
__printf(1, 2) void say(const char *format, ...);
/* With several boards, the one whose name starts each line and is in each JSON error; or NULL. */
void message_set_board(const char *name);
bool message_has_board(void);
/* From now on a failure also prints an UNKNOWN line on standard output, and returns that state. */
void message_become_plugin(void);
/* Prints text within a plugin's line, where a "|" would start the performance data. */
void plugin_print(const char *text);
/* A line on standard error that the next one replaces. Shown at a terminal only. */
__printf(1, 2) void progress(const char *format, ...);
void progress_clear(void);

#endif /* LCDBOARDCTL_MESSAGE_H */
