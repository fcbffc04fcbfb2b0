// SPDX-License-Identifier: GPL-2.0
#include "text.h"
#include "util.h"

/* Finds how wide a character is, from the byte order mark or from the zero bytes of ASCII. */
static size_t unit_size(const u8 *data, size_t size, bool *big_endian)
{
	if (size < 2)
		return 1;
	*big_endian = !data[0] || (data[0] == 0xfe && data[1] == 0xff);
	if (size >= 4 && (!memcmp(data, "\0\0", 2) || !memcmp(data + 2, "\0\0", 2)))
		return 4;
	if (*big_endian || !data[1] || (data[0] == 0xff && data[1] == 0xfe))
		return 2;
	return 1;
}

static char *put_utf8(char *out, u32 code)
{
	unsigned int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);

	*out++ = tail ? (0xff80 >> tail & 0xff) | code >> 6 * tail : code;
	while (tail--)
		*out++ = 0x80 | (code >> 6 * tail & 0x3f);
	return out;
}

static u32 get_unit(const u8 *data, size_t unit, bool big_endian)
{
	u32 code = 0;

	for (size_t i = 0; i < unit; i++)
		code = code << 8 | data[big_endian ? i : unit - 1 - i];
	return code;
}

/* iconv() would need the C library's loadable converters, which small systems leave out. */
char *text_decode(const u8 *data, size_t size)
{
	bool big_endian = false;
	size_t unit = unit_size(data, size, &big_endian);
	char *text = xzalloc(2 * size + 1);
	char *out = text;
	size_t at;

	for (at = 0; at + unit <= size; at += unit) {
		u32 code = get_unit(data + at, unit, big_endian);

		if (unit == 2 && code >> 10 == 0xd800 >> 10 && at + 4 <= size) {
			u32 low = get_unit(data + at + 2, unit, big_endian);

			if (low >> 10 != 0xdc00 >> 10)
				break;
			code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
			at += unit;
		}
		if (!code || code > 0x10ffff)
			break;
		if (unit == 1)
			*out++ = code;
		else
			out = put_utf8(out, code);
	}
	if (at != size) {
		free(text);
		return NULL;
	}
	/* DOS ends a file with Ctrl-Z. */
	if (out > text && out[-1] == 0x1a)
		out[-1] = '\0';
	return text;
}
