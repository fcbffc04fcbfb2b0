// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <time.h>

#include "util.h"

#define MAX_COMPARED 63

static void *checked(void *memory)
{
	if (!memory) {
		fputs("lcdboardctl: out of memory\n", stderr);
		exit(EXIT_FAILURE);
	}
	return memory;
}

void free_variable(void *variable)
{
	free(*(void **)variable);
}

void *xzalloc(size_t size)
{
	return checked(calloc(1, size));
}

char *xstrdup(const char *text)
{
	return checked(strdup(text));
}

char *xvasprintf(const char *format, va_list args)
{
	char *text = NULL;

	return checked(vasprintf(&text, format, args) < 0 ? NULL : text);
}

char *xasprintf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = xvasprintf(format, args);
	va_end(args);
	return text;
}

void xappend(char **text, const char *format, ...)
{
	const size_t len = *text ? strlen(*text) : 0;
	va_list args;
	char *tail;

	va_start(args, format);
	tail = xvasprintf(format, args);
	va_end(args);
	*text = checked(realloc(*text, len + strlen(tail) + 1));
	memcpy(*text + len, tail, strlen(tail) + 1);
	free(tail);
}

void *xgrow(void *array, size_t count, size_t size)
{
	/* The capacity is the next power of two, so it need not be stored. */
	if (count & (count - 1))
		return array;
	return checked(reallocarray(array, count ? 2 * count : 1, size));
}

bool streq(const char *a, const char *b)
{
	return !strcmp(a, b);
}

bool same_letters(const char *a, const char *b)
{
	for (;; a++, b++) {
		a += strspn(a, "-_ ");
		b += strspn(b, "-_ ");
		if (!*a || tolower((unsigned char)*a) != *b)
			return !*a && !*b;
	}
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix)
{
	size_t len = strlen(text), tail = strlen(suffix);

	return len >= tail && streq(text + len - tail, suffix);
}

const char *path_name(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

char *trim(char *text)
{
	size_t lead = strspn(text, " \t\r\n\f\v");
	size_t len = strlen(text + lead);

	while (len && isspace((unsigned char)text[lead + len - 1]))
		len--;
	memmove(text, text + lead, len);
	text[len] = '\0';
	return text;
}

bool parse_int(const char *text, int *value)
{
	long long number;
	char *end;

	if (!isdigit((unsigned char)text[*text == '-' || *text == '+']))
		return false;
	errno = 0;
	number = strtoll(text, &end, 10);
	if (errno || *end || number < INT_MIN || number > INT_MAX)
		return false;
	*value = number;
	return true;
}

bool is_printable_ascii(const char *text)
{
	for (; *text; text++)
		if (*text < ' ' || *text > '~')
			return false;
	return true;
}

size_t utf8_decode(const char *text, u32 *code)
{
	static const u32 lowest[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const u8 *byte = (const u8 *)text;
	size_t len;

	*code = byte[0];
	if (byte[0] < 0x80)
		return 1;
	if (byte[0] < 0xc0 || byte[0] > 0xf4)
		return 0;

	len = 2 + (byte[0] >= 0xe0) + (byte[0] >= 0xf0);
	*code &= 0x7f >> len;
	for (size_t i = 1; i < len; i++) {
		if ((byte[i] & 0xc0) != 0x80)
			return 0;
		*code = *code << 6 | (byte[i] & 0x3f);
	}
	if (*code < lowest[len] || *code > 0x10ffff || (*code >= 0xd800 && *code <= 0xdfff))
		return 0;
	return len;
}

bool is_utf8(const char *text)
{
	size_t len = 1;
	u32 code;

	for (; *text && len; text += len)
		len = utf8_decode(text, &code);
	return len;
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* Edits that turn @a into @b. Exchanging two neighbours, the commonest slip, counts as one. */
static unsigned int edit_distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, MAX_COMPARED), columns = strnlen(b, MAX_COMPARED);
	u8 cost[MAX_COMPARED + 1][MAX_COMPARED + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			unsigned int best;

			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			best = cost[i - 1][j - 1] + !!strncasecmp(&a[i - 1], &b[j - 1], 1);
			best = min(best, min(cost[i - 1][j], cost[i][j - 1]) + 1U);
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				best = min(best, cost[i - 2][j - 2] + 1U);
			cost[i][j] = best;
		}
	}
	return cost[rows][columns];
}

void suggest(struct suggestion *suggestion, const char *candidate)
{
	const char *word = suggestion->word;
	const char *slash = strrchr(candidate, '/');
	unsigned int limit = strlen(word) / 3 + 1;
	unsigned int distance = edit_distance(word, candidate);

	/* People leave out the folder ("volume"), or a part of the name ("power"). */
	if (slash)
		distance = min(distance, edit_distance(word, slash + 1) + 1);
	if (strlen(word) > 2 && strcasestr(candidate, word))
		distance = min(distance, 2U);

	/* Of two names that are as near, the shorter has less that the user did not type. */
	if (distance <= limit &&
	    (!suggestion->best || distance < suggestion->distance ||
	     (distance == suggestion->distance && strlen(candidate) < strlen(suggestion->best)))) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}
