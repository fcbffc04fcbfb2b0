/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_KERNEL_H
#define _TOOLS_LINUX_KERNEL_H

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <linux/bits.h>
#include <linux/types.h>

#define U16_MAX UINT16_MAX
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define DIV_ROUND_UP(n, d) (((n) + (d) - 1) / (d))
#define DIV_ROUND_CLOSEST(n, d) (((n) + (d) / 2) / (d))
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#define __printf(format_index, first) __attribute__((__format__(printf, format_index, first)))
#define fallthrough __attribute__((__fallthrough__))

/* snprintf(), but the result is what was stored. */
static inline __printf(3, 4) int scnprintf(char *buf, size_t size, const char *format, ...)
{
	va_list args;
	int len;

	if (!size)
		return 0;

	va_start(args, format);
	len = vsnprintf(buf, size, format, args);
	va_end(args);

	return (size_t)len < size ? len : (int)size - 1;
}

#endif /* _TOOLS_LINUX_KERNEL_H */
