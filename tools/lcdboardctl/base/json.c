// SPDX-License-Identifier: GPL-2.0
#include <assert.h>

#include "json.h"

#define MAX_DEPTH 16

bool json_mode;

static char *document;
static size_t length;
static char closers[MAX_DEPTH];
static unsigned int depth;
static bool needs_comma;

/* Where json_discard() goes back to. */
static struct {
	size_t length;
	unsigned int depth;
	bool needs_comma;
} kept;

static void put_bytes(const char *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		document = xgrow(document, length, 1);
		document[length++] = bytes[i];
	}
}

static void put(const char *text)
{
	put_bytes(text, strlen(text));
}

static void put_quoted(const char *text)
{
	put("\"");
	while (*text) {
		char escape[8];
		u32 code;
		size_t len = utf8_decode(text, &code);

		if (!len) {
			put("\\ufffd");
		} else if (code < ' ' || code == 0x7f) {
			snprintf(escape, sizeof(escape), "\\u%04x", code);
			put(code == '\n' ? "\\n" : escape);
		} else {
			if (code == '"' || code == '\\')
				put("\\");
			put_bytes(text, len);
		}
		text += len ?: 1;
	}
	put("\"");
}

static void begin_value(const char *key)
{
	if (needs_comma)
		put(",");
	if (key) {
		put_quoted(key);
		put(":");
	}
}

static void end_value(void)
{
	needs_comma = true;
	if (depth)
		return;
	put("\n");
	fwrite(document, 1, length, stdout);
	json_reset();
}

void json_literal(const char *key, const char *text)
{
	begin_value(key);
	put(text);
	end_value();
}

static void open_container(const char *key, const char *brackets)
{
	assert(depth < MAX_DEPTH);
	begin_value(key);
	put_bytes(brackets, 1);
	closers[depth++] = brackets[1];
	needs_comma = false;
}

void json_object(const char *key)
{
	open_container(key, "{}");
}

void json_array(const char *key)
{
	open_container(key, "[]");
}

void json_end(void)
{
	assert(depth);
	put_bytes(&closers[--depth], 1);
	end_value();
}

void json_string(const char *key, const char *value)
{
	if (!value) {
		json_literal(key, "null");
		return;
	}
	begin_value(key);
	put_quoted(value);
	end_value();
}

void json_format(const char *key, const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = xvasprintf(format, args);
	va_end(args);
	json_string(key, text);
	free(text);
}

void json_words(const char *key, const char *list)
{
	char *copy __autofree = xstrdup(list);
	char *rest = copy;
	const char *word;

	json_array(key);
	while ((word = strsep(&rest, " ,")))
		if (*word)
			json_string(NULL, word);
	json_end();
}

void json_int(const char *key, long long value)
{
	json_fixed(key, value, 0);
}

void json_fixed(const char *key, long long value, unsigned int decimals)
{
	unsigned long long magnitude = value < 0 ? -(unsigned long long)value : value;
	unsigned long long unit = 1;
	char *text;

	for (unsigned int i = 0; i < decimals; i++)
		unit *= 10;
	text = xasprintf("%s%llu", value < 0 ? "-" : "", magnitude / unit);
	if (decimals)
		xappend(&text, ".%0*llu", (int)decimals, magnitude % unit);
	json_literal(key, text);
	free(text);
}

void json_bool(const char *key, bool value)
{
	json_literal(key, value ? "true" : "false");
}

void json_keep(void)
{
	kept.length = length;
	kept.depth = depth;
	kept.needs_comma = needs_comma;
}

void json_discard(void)
{
	length = kept.length;
	depth = kept.depth;
	needs_comma = kept.needs_comma;
}

void json_reset(void)
{
	free(document);
	document = NULL;
	length = 0;
	depth = 0;
	needs_comma = false;
	json_keep();
}
