/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_STRING_H
#define _SIMULATION_LINUX_STRING_H

#include_next <linux/string.h>

#include <linux/types.h>

ssize_t strscpy(char *to, const char *from, size_t size);
char *strreplace(char *text, char old, char new);
size_t str_has_prefix(const char *text, const char *prefix);
ssize_t memory_read_from_buffer(void *to, size_t count, loff_t *offset, const void *from,
				size_t size);

#endif /* _SIMULATION_LINUX_STRING_H */
