// SPDX-License-Identifier: GPL-2.0
/* The files of a board and of its backlight. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

/* The result lasts until the thread's next call. */
static const char *path_of(const char *class, const char *board, const char *file)
{
	static __thread char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s/%s", class, board, file);
	return path;
}

int file_read(const char *path, char *value, size_t size)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	size_t length = 0;
	ssize_t got;
	int error;

	value[0] = '\0';
	if (fd < 0)
		return -errno;
	do {
		got = read(fd, value + length, size - 1 - length);
		if (got > 0)
			length += got;
	} while (got > 0 && length < size - 1);
	error = got < 0 ? -errno : 0;
	close(fd);

	if (length && value[length - 1] == '\n')
		length--;
	value[length] = '\0';
	return error;
}

static __printf(2, 0) int file_vwrite(const char *path, const char *format, va_list args)
{
	const int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t written;
	char *text;
	int error = 0;

	if (fd < 0)
		return -errno;
	text = vformat(format, args);
	written = write(fd, text, strlen(text));
	if (written < 0)
		error = -errno;
	else if ((size_t)written != strlen(text))
		error = -EMSGSIZE;
	free(text);
	close(fd);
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
	return !access(path_of(BOARD_CLASS, board, file), F_OK);
}

int board_open(const char *board, const char *file, int flags)
{
	const int fd = open(path_of(BOARD_CLASS, board, file), flags | O_CLOEXEC);

	return fd < 0 ? -errno : fd;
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
