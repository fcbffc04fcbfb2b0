/* SPDX-License-Identifier: GPL-2.0 */
/* Memory and string helpers. Those named x...() end the program when memory runs out. */
#ifndef LCDBOARDCTL_UTIL_H
#define LCDBOARDCTL_UTIL_H

#include <linux/kernel.h>
#include <linux/string.h>

/* Frees a pointer variable when it goes out of scope. */
#define __autofree __attribute__((__cleanup__(free_variable)))
void free_variable(void *variable);

void *xzalloc(size_t size);
char *xstrdup(const char *text);
__printf(1, 2) char *xasprintf(const char *format, ...);
__printf(1, 0) char *xvasprintf(const char *format, va_list args);
/* Appends to an allocated string, which may be NULL. */
__printf(2, 3) void xappend(char **text, const char *format, ...);
/* Makes room for element number @count in an array that has only ever grown by this call. */
void *xgrow(void *array, size_t count, size_t size);

bool streq(const char *a, const char *b);
/* Whether @a is the lower-case @b, apart from letter case, hyphens, underscores and spaces. */
bool same_letters(const char *a, const char *b);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
/* What follows the last slash. musl's basename() may write to its argument, and glibc has two. */
const char *path_name(const char *path);
#undef basename
#define basename(path) path_name(path)
/* Cuts white space from both ends, in place. */
char *trim(char *text);
/* A whole decimal number with an optional sign, within the range of an int. */
bool parse_int(const char *text, int *value);
bool is_printable_ascii(const char *text);
/* Decodes the character at @text. Returns its length, or 0 if it is not well-formed UTF-8. */
size_t utf8_decode(const char *text, u32 *code);
bool is_utf8(const char *text);

/* Milliseconds of a clock that never jumps. */
long long now_ms(void);

/* Finds the candidate that a mistyped word most likely meant. Start with { .word = ... }. */
struct suggestion {
	const char *word;
	const char *best;
	unsigned int distance;
};

void suggest(struct suggestion *suggestion, const char *candidate);

#endif /* LCDBOARDCTL_UTIL_H */
