/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_TEXT_H
#define LCDBOARDCTL_TEXT_H

#include <linux/types.h>

/* Returns UTF-8, UTF-16 or UTF-32 as an allocated UTF-8 string, or NULL if it is not text. */
char *text_decode(const u8 *data, size_t size);

#endif /* LCDBOARDCTL_TEXT_H */
