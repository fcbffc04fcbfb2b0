/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes of the line, and their spelling in hex. No I/O. */
#ifndef LCDBOARDCTL_BYTES_H
#define LCDBOARDCTL_BYTES_H

#include "util.h"

struct bytes {
	u8 data[2048];
	size_t len;
};

/* Appends hex pairs that have blanks between them. False for any other text, or too many. */
bool bytes_parse(struct bytes *bytes, const char *text);
/* Unlike a string, the result can hold a zero byte, from "%c". */
__printf(1, 2) struct bytes bytes_printf(const char *format, ...);
/* "C8 3F". Allocated. */
char *bytes_format(const struct bytes *bytes);
/* The bytes without bit 7, which a checksum board sets at random, in lower case. Allocated. */
char *bytes_as_text(const struct bytes *bytes);

#endif /* LCDBOARDCTL_BYTES_H */
