// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "ctl.h"

#define NOBODY 65534

char said[1 << 18];

int ctl(const char *format, ...)
{
	char words[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(words, sizeof(words), format, args);
	va_end(args);
	return shell(said, sizeof(said), "lcdboardctl %s", words);
}

int ctl_as_nobody(const char *words)
{
	int status;

	/* The saved ID stays root's, to come back with, and the child loses it in exec(). */
	if (setresuid(NOBODY, NOBODY, 0))
		return -errno;
	status = ctl("%s", words);
	return setresuid(0, 0, 0) ? -errno : status;
}

int attach_fast(const char *model)
{
	char board[NAME_SIZE];

	return spare_attach(model, 115200, board) ?: !board_wait(board, "status", "online");
}

int put_file(const char *path, const char *text)
{
	FILE *file = fopen(path, "w");

	if (!file)
		return -errno;
	fputs(text, file);
	return fclose(file) ? -errno : 0;
}

/* Each of these returns the end of what starts at @at, or NULL if that is malformed. */
static const char *skip_string(const char *at)
{
	if (*at++ != '"')
		return NULL;
	for (; *at != '"'; at++)
		if ((unsigned char)*at < ' ' || (*at == '\\' && (!*++at || !strchr("\"\\nu", *at))))
			return NULL;
	return at + 1;
}

static const char *skip_value(const char *at)
{
	static const char *const words[] = { "true", "false", "null" };
	const char close = *at == '{' ? '}' : ']';
	char *end;

	for (int i = 0; i < 3; i++)
		if (!strncmp(at, words[i], strlen(words[i])))
			return at + strlen(words[i]);
	if (*at == '"')
		return skip_string(at);
	if (*at != '{' && *at != '[') {
		strtol(at, &end, 10);
		if (end != at && *end == '.' && strspn(end + 1, "0123456789"))
			end += 1 + strspn(end + 1, "0123456789");
		return end == at ? NULL : end;
	}

	if (at[1] == close)
		return at + 2;
	do {
		at++;
		if (close == '}') {
			at = skip_string(at);
			if (!at || *at++ != ':')
				return NULL;
		}
		at = skip_value(at);
	} while (at && *at == ',');
	return at && *at == close ? at + 1 : NULL;
}

/* Only the compact form that the tool prints. */
bool is_json(const char *text)
{
	const char *end = skip_value(text);

	return end && !*end;
}
