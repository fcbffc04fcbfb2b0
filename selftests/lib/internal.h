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

#endif /* LCDTEST_INTERNAL_H */
