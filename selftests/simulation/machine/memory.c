// SPDX-License-Identifier: GPL-2.0
/* The kernel's allocator: ASan watches the memory, and this file counts it. */

#include <err.h>

#include "kernel.h"

static long allocations;
static unsigned int until_failure;

void machine_fail_allocation(unsigned int nth)
{
	until_failure = nth;
}

void *kernel_allocate(size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		err(EXIT_FAILURE, "cannot allocate %zu bytes", size);
	allocations++;

	return memory;
}

void *kcalloc(size_t count, size_t size, enum gfp flags)
{
	if (flags == GFP_KERNEL)
		might_sleep();
	if (until_failure && !--until_failure)
		return NULL;

	return kernel_allocate(count * size);
}

void kfree(const void *memory)
{
	allocations -= !!memory;
	free((void *)memory);
}

void check_for_leaks(void)
{
	if (allocations)
		kernel_bug("no-leak", "%ld allocations outlive the module", allocations);
}

char *kmemdup_nul(const char *text, size_t len, enum gfp flags)
{
	char *copy = kzalloc(len + 1, flags);

	return copy ? memcpy(copy, text, len) : NULL;
}

char *kstrdup(const char *text, enum gfp flags)
{
	return text ? kmemdup_nul(text, strlen(text), flags) : NULL;
}

char *kasprintf(enum gfp flags, const char *format, ...)
{
	char text[256];
	va_list args;

	va_start(args, format);
	WARN_ON(vsnprintf(text, sizeof(text), format, args) >= sizeof(text));
	va_end(args);

	return kstrdup(text, flags);
}
