// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <unistd.h>

#include "json.h"
#include "message.h"

#define CLEAR_LINE "\r\033[K"
#define BROKEN_BAR "\xc2\xa6"

static bool progress_shown, is_plugin;
static const char *board;

void message_set_board(const char *name)
{
	board = name;
}

bool message_has_board(void)
{
	return board;
}

void message_become_plugin(void)
{
	is_plugin = true;
}

void plugin_print(const char *text)
{
	for (; *text; text++) {
		if (*text == '|')
			fputs(BROKEN_BAR, stdout);
		else
			putchar(iscntrl((unsigned char)*text) ? ' ' : *text);
	}
}

/* A plugin's 1 and 2 would be alarms about the boards. */
static int exit_status(enum exit_status status)
{
	return is_plugin ? PLUGIN_UNKNOWN : (int)status;
}

void progress_clear(void)
{
	if (progress_shown)
		fputs(CLEAR_LINE, stderr);
	progress_shown = false;
}

void progress(const char *format, ...)
{
	va_list args;
	char *text;

	if (!isatty(STDERR_FILENO))
		return;
	va_start(args, format);
	text = xvasprintf(format, args);
	va_end(args);
	/* A line that wraps could not be replaced. */
	fprintf(stderr, CLEAR_LINE "%.79s", text);
	progress_shown = true;
	free(text);
}

void say(const char *format, ...)
{
	va_list args;

	progress_clear();
	if (board)
		printf("%s: ", board);
	va_start(args, format);
	vprintf(format, args);
	va_end(args);
}

static __printf(2, 0) void tell(bool is_error, const char *format, va_list args)
{
	char *text = xvasprintf(format, args);

	if (is_error && json_mode) {
		json_discard();
		json_object(NULL);
		if (board)
			json_string("board", board);
		if (is_plugin)
			json_string("state", "UNKNOWN");
		json_string("error", text);
		json_end();
	} else if (is_error && is_plugin) {
		fputs("UNKNOWN: ", stdout);
		plugin_print(text);
		putchar('\n');
	}

	/* Messages quote their input, which must not be able to drive the terminal. */
	for (char *c = text; *c; c++)
		if (((unsigned char)*c < ' ' && *c != '\n') || *c == 0x7f)
			*c = '?';
	progress_clear();
	fflush(stdout);
	fprintf(stderr, "lcdboardctl: %s%s%s\n", board ?: "", board ? ": " : "", text);
	free(text);
}

int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(true, format, args);
	va_end(args);
	return exit_status(EXIT_FAILED);
}

int fail_with(char *message)
{
	fail("%s", message);
	free(message);
	return exit_status(EXIT_FAILED);
}

int fail_within(char *message)
{
	if (json_mode) {
		json_string("error", message);
		json_end();
	}
	note("%s", message);
	free(message);
	return exit_status(EXIT_FAILED);
}

int fail_usage(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(true, format, args);
	va_end(args);
	return exit_status(EXIT_USAGE);
}

void note(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(false, format, args);
	va_end(args);
}
