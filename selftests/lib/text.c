// SPDX-License-Identifier: GPL-2.0
/* Formatting and parsing for the rest of the library. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"

#define KEPT_VALUES 8

char *vformat(const char *format, va_list args)
{
	char *text;

	if (vasprintf(&text, format, args) < 0)
		abort();
	return text;
}

const char *value_or_error(int error, const char *value)
{
	static __thread char kept[KEPT_VALUES][VALUE_SIZE];
	static __thread unsigned int next;
	char *copy = kept[next++ % KEPT_VALUES];

	if (error)
		snprintf(copy, VALUE_SIZE, "<%s>", strerrorname_np(-error) ?: "unknown error");
	else
		snprintf(copy, VALUE_SIZE, "%s", value);
	return copy;
}

int parse_long(const char *text, int base, long *value)
{
	char *end;
	long number;

	errno = 0;
	number = strtol(text, &end, base);
	if (errno || end == text || *end)
		return -EBADMSG;
	*value = number;
	return 0;
}
