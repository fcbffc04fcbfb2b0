// SPDX-License-Identifier: GPL-2.0
/* The kernel's helpers for strings and bitmaps. */

#include <linux/ctype.h>
#include <linux/idr.h>
#include <linux/jhash.h>

#define FNV_BASIS	0x811c9dc5
#define FNV_PRIME	0x01000193

ssize_t strscpy(char *to, const char *from, size_t size)
{
	const size_t len = strnlen(from, size - 1);

	memcpy(to, from, len);
	to[len] = '\0';

	return from[len] ? -E2BIG : (ssize_t)len;
}

char *strreplace(char *text, char old, char new)
{
	for (char *found = text; (found = strchr(found, old)); found++)
		*found = new;

	return text;
}

size_t str_has_prefix(const char *text, const char *prefix)
{
	return strncmp(text, prefix, strlen(prefix)) ? 0 : strlen(prefix);
}

ssize_t memory_read_from_buffer(void *to, size_t count, loff_t *offset, const void *from,
				size_t size)
{
	if (*offset >= size)
		return 0;

	count = min(count, size - *offset);
	memcpy(to, (const char *)from + *offset, count);
	*offset += count;

	return count;
}

int kstrtobool(const char *text, bool *value)
{
	const bool on = !strncasecmp(text, "on", 2) || (*text && strchr("1yYtT", *text));
	const bool off = !strncasecmp(text, "of", 2) || (*text && strchr("0nNfF", *text));

	if (!on && !off)
		return -EINVAL;
	*value = on;

	return 0;
}

/* Split "key" or "key=value" off the line, and drop the quotes in it. Return: the rest. */
char *next_arg(char *line, char **key, char **value)
{
	char *from = line, *to = line;
	bool quoted = false;

	*key = line;
	*value = NULL;
	for (; *from && (quoted || !isspace((u8)*from)); from++) {
		if (*from == '"') {
			quoted = !quoted;
		} else if (*from == '=' && !*value) {
			*to++ = '\0';
			*value = to;
		} else {
			*to++ = *from;
		}
	}
	while (isspace((u8)*from))
		from++;
	*to = '\0';

	return from;
}

u32 jhash(const void *bytes, u32 len, u32 seed)
{
	u32 hash = FNV_BASIS ^ seed;

	for (u32 i = 0; i < len; i++)
		hash = (hash ^ ((const u8 *)bytes)[i]) * FNV_PRIME;

	return hash;
}

void bitmap_zero(unsigned long *map, unsigned int bits)
{
	memset(map, 0, DIV_ROUND_UP(bits, BITS_PER_LONG) * sizeof(*map));
}

unsigned int bitmap_weight(const unsigned long *map, unsigned int bits)
{
	unsigned int weight = 0;

	for (unsigned int bit = 0; bit < bits; bit++)
		weight += test_bit(bit, map);

	return weight;
}

unsigned int find_next_bit(const unsigned long *map, unsigned int bits, unsigned int from)
{
	while (from < bits && !test_bit(from, map))
		from++;

	return min(from, bits);
}

/* Only numbers and ranges, as in "1,2,5-9". */
int bitmap_parselist(const char *text, unsigned long *map, unsigned int bits)
{
	bitmap_zero(map, bits);

	while (*(text += strspn(text, ","))) {
		unsigned long first, last;
		char *end;

		if (!isdigit((u8)*text))
			return -EINVAL;
		first = strtoul(text, &end, 10);
		last = *end == '-' && isdigit((u8)end[1]) ? strtoul(end + 1, &end, 10) : first;
		if (first > last)
			return -EINVAL;
		if (last >= bits)
			return -ERANGE;
		while (first <= last)
			set_bit(first++, map);
		text = end;
	}

	return 0;
}

int ida_alloc_range(struct ida *ida, unsigned int first, unsigned int last, enum gfp flags)
{
	for (unsigned int number = first; number <= last; number++)
		if (!test_and_set_bit(number, ida->taken))
			return number;

	return -ENOSPC;
}

void ida_free(struct ida *ida, unsigned int number)
{
	WARN_ON(!test_bit(number, ida->taken));
	clear_bit(number, ida->taken);
}
