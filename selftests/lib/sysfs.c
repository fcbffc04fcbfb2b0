// SPDX-License-Identifier: GPL-2.0
/* The files of a board and of its backlight. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define PATH_SIZE 256

static const char *join(char path[PATH_SIZE], const char *class, const char *board,
			const char *file)
{
	snprintf(path, PATH_SIZE, "%s/%s/%s", class, board, file);
	return path;
}

/* The path is on the caller's stack, because simulated tasks share one thread. */
#define path_of(class, board, file) join((char [PATH_SIZE]) { }, class, board, file)

int file_read(const char *path, char *value, size_t size)
{
	const int result = file_read_bytes(path, value, size - 1);
	size_t length = result < 0 ? 0 : result;

	if (length && value[length - 1] == '\n')
		length--;
	value[length] = '\0';
	return result < 0 ? result : 0;
}

static __printf(2, 0) int file_vwrite(const char *path, const char *format, va_list args)
{
	char *text = vformat(format, args);
	const int error = file_write_bytes(path, text, strlen(text));

	free(text);
	return error;
}

int file_write(const char *path, const char *format, ...)
{
	va_list args;
	int error;

	va_start(args, format);
	error = file_vwrite(path, format, args);
	va_end(args);
	return error;
}

const char *file_get(const char *path)
{
	char value[VALUE_SIZE];
	const int error = file_read(path, value, sizeof(value));

	return value_or_error(error, value);
}

static int file_read_int(const char *path, long *value)
{
	char text[VALUE_SIZE];

	return file_read(path, text, sizeof(text)) ?: parse_long(text, 10, value);
}

static bool file_wait(const char *path, const char *value)
{
	if (WAIT_FOR(!strcmp(file_get(path), value)))
		return true;
	printf("# %s is \"%s\", and never became \"%s\"\n", path, file_get(path), value);
	return false;
}

bool board_exists(const char *board)
{
	return board_has(board, "model");
}

bool board_has(const char *board, const char *file)
{
	return file_exists(path_of(BOARD_CLASS, board, file));
}

int board_write_bytes(const char *board, const char *file, const char *bytes, size_t length)
{
	return file_write_bytes(path_of(BOARD_CLASS, board, file), bytes, length);
}

int board_read(const char *board, const char *file, char *value, size_t size)
{
	return file_read(path_of(BOARD_CLASS, board, file), value, size);
}

int board_read_int(const char *board, const char *file, long *value)
{
	return file_read_int(path_of(BOARD_CLASS, board, file), value);
}

int board_write(const char *board, const char *file, const char *format, ...)
{
	va_list args;
	int error;

	va_start(args, format);
	error = file_vwrite(path_of(BOARD_CLASS, board, file), format, args);
	va_end(args);
	return error;
}

const char *board_get(const char *board, const char *file)
{
	return file_get(path_of(BOARD_CLASS, board, file));
}

bool board_wait(const char *board, const char *file, const char *value)
{
	return file_wait(path_of(BOARD_CLASS, board, file), value);
}

int backlight_read_int(const char *board, const char *file, long *value)
{
	return file_read_int(path_of(BACKLIGHT_CLASS, board, file), value);
}

int backlight_write(const char *board, const char *file, const char *format, ...)
{
	va_list args;
	int error;

	va_start(args, format);
	error = file_vwrite(path_of(BACKLIGHT_CLASS, board, file), format, args);
	va_end(args);
	return error;
}

const char *backlight_get(const char *board, const char *file)
{
	return file_get(path_of(BACKLIGHT_CLASS, board, file));
}

bool backlight_wait(const char *board, const char *file, const char *value)
{
	return file_wait(path_of(BACKLIGHT_CLASS, board, file), value);
}
