/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the library's own files. */
#ifndef LCDTEST_INTERNAL_H
#define LCDTEST_INTERNAL_H

#include <stdarg.h>

#include "lcdtest.h"

/* The formatted text, which the caller frees. Running out of memory aborts. */
__printf(1, 0) char *vformat(const char *format, va_list args);

/* What the *_get() functions return: a copy of the value, or the error's name. */
const char *value_or_error(int error, const char *value);

int parse_long(const char *text, int base, long *value);

/* Each of real/ and simulated/ has these too. */

/* Return: how many bytes were read, or an errno. */
int file_read_bytes(const char *path, char *bytes, size_t size);
int file_write_bytes(const char *path, const char *bytes, size_t length);
bool file_exists(const char *path);
/* Call @found, unless it is NULL, for each file or folder that matches. Return: their number. */
unsigned int find_paths(const char *pattern, void (*found)(const char *path, void *data),
			void *data);
/* The simulator's whole answer, in memory that the caller frees. */
int sim_exchange(const char *port, const char *command, char **answer);

#endif /* LCDTEST_INTERNAL_H */
