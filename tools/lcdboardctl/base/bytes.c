// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "bytes.h"

#define BLANKS " \t\r\n"

bool bytes_parse(struct bytes *bytes, const char *text)
{
	for (; *(text += strspn(text, BLANKS)); text += 2) {
		if (strcspn(text, BLANKS) != 2 || strspn(text, "0123456789ABCDEFabcdef") != 2 ||
		    bytes->len == sizeof(bytes->data))
			return false;
		bytes->data[bytes->len++] = strtoul(text, NULL, 16);
	}
	return true;
}

struct bytes bytes_printf(const char *format, ...)
{
	struct bytes bytes = {};
	va_list args;

	va_start(args, format);
	bytes.len = vsnprintf((char *)bytes.data, sizeof(bytes.data), format, args);
	va_end(args);
	return bytes;
}

char *bytes_format(const struct bytes *bytes)
{
	char *text = xstrdup("");

	for (size_t i = 0; i < bytes->len; i++)
		xappend(&text, "%s%02X", i ? " " : "", bytes->data[i]);
	return text;
}

char *bytes_as_text(const struct bytes *bytes)
{
	char *text = xzalloc(bytes->len + 1);

	for (size_t i = 0; i < bytes->len; i++)
		text[i] = tolower(bytes->data[i] & 0x7f) ?: '.';
	return text;
}
