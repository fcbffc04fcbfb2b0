// SPDX-License-Identifier: GPL-2.0
/* Cuts pasted text into words and numbers. */

#include <linux/ctype.h>

#include "modeline-private.h"

#define DIGITS		"0123456789"
#define WORD_ENDS	"\n \\#;,"
#define MAX_WHOLE_PART	10000000000ULL

/* What web pages, word processors and East Asian keyboards put in place of ASCII. */
static const struct {
	u16 first, last;
	char plain;		/* or 0 to drop it */
} lookalikes[] = {
	{ '\t', '\t', ' ' }, { '\v', '\f', ' ' }, { '\r', '\r', '\n' }, { 0xa0, 0xa0, ' ' },
	{ 0xd7, 0xd7, 'x' }, { 0x2000, 0x200a, ' ' }, { 0x200b, 0x200f, 0 },
	{ 0x2010, 0x2015, '-' }, { 0x2018, 0x201b, '\'' }, { 0x201c, 0x201f, '"' },
	{ 0x202f, 0x202f, ' ' }, { 0x2212, 0x2212, '-' }, { 0x3000, 0x3000, ' ' },
	{ 0xfeff, 0xfeff, 0 },
};

static char plain_character(u32 code)
{
	for (size_t i = 0; i < ARRAY_SIZE(lookalikes); i++)
		if (code >= lookalikes[i].first && code <= lookalikes[i].last)
			return lookalikes[i].plain;

	if (code >= 0xff01 && code <= 0xff5e)
		return code - 0xff01 + '!';
	return code < 0x80 ? code : '?';
}

static void make_ascii(char *text)
{
	char *out = text;

	while (*text) {
		size_t length;
		u32 code;

		text += text[0] == '\r' && text[1] == '\n';
		length = utf8_decode(text, &code);
		/* What is not UTF-8 is taken for Latin-1. */
		*out = plain_character(length ? code : (u8)*text);
		out += !!*out;
		text += length ?: 1;
	}
	*out = '\0';
}

/* Whether the @length bytes before a sign name a folder, a host or a shell, and are no setting. */
static bool is_shell_prefix(const char *line, size_t length)
{
	char *prefix __autofree = xasprintf("%.*s", (int)length, line);
	const char *text = trim(prefix);

	return !isdigit((u8)*text) && !strpbrk(text, "=\"") &&
	       (strpbrk(text, "~@/\\") || strstr(text, "sh-"));
}

/* Return: the sign that ends a prompt at the start of @line, or NULL. */
static char *find_prompt(char *line)
{
	const size_t indent = strspn(line, " ");
	/* A "?" was a sign outside ASCII. */
	const size_t length = line[indent] == '?' ? indent : strcspn(line, "$%#>\n");
	char *sign = line + length;

	if (!*sign || *sign == '\n' || !strchr("\n ", sign[1]))
		return NULL;
	if (*sign == '#' || (*sign == '>' && length > indent))
		return is_shell_prefix(line, length) ? sign : NULL;
	return sign;
}

/* Give every prompt the one sign "$", since a "#" would start a comment. */
static void mark_prompts(char *text)
{
	for (char *line = text; line; line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL) {
		char *sign = find_prompt(line);

		if (sign)
			*sign = '$';
	}
}

/* Whether the line of the word @at has a prompt. */
static bool has_prompt(const char *at)
{
	const char *sign = at + strcspn(at, "$#\n");

	return *sign == '$' && strchr("\n ", sign[1]);
}

/* modetest numbers its modes, as in "#0 1024x768 60.00". Any other # starts a comment. */
static bool starts_comment(const char *at)
{
	char line[160], after_size[2] = "0";
	int end = 0;

	if (*at != '#')
		return false;

	snprintf(line, sizeof(line), "%.*s", (int)sizeof(line) - 1, at);
	line[strcspn(line, "\n")] = '\0';
	if (!isdigit((u8)line[1]) || line[1 + strspn(line + 1, DIGITS)] != ' ')
		return true;

	sscanf(line, "#%*[0-9] %*[0-9]x%*[0-9i]%n %1s", &end, after_size);
	return !(end && isdigit((u8)*after_size)) && !strstr(line, " flags:");
}

/* Return: whether a new line begins. A backslash joins two lines. */
static bool skip_to_word(struct parser *parser)
{
	bool new_line = false, joined = false;

	for (;; parser->rest++) {
		if (starts_comment(parser->rest))
			parser->rest += strcspn(parser->rest, "\n");

		if (*parser->rest == '\n') {
			parser->line++;
			new_line |= !joined;
			joined = false;
		} else if (*parser->rest == '\\') {
			joined = true;
		} else if (*parser->rest != ' ' && *parser->rest != ',') {
			return new_line;
		}
	}
}

/* A semicolon is a word of its own, and a comma between digits is a decimal comma. */
static size_t word_length(const char *at)
{
	size_t length = 1 + (*at == ';' ? 0 : strcspn(at + 1, WORD_ENDS));

	while (at[length] == ',' && isdigit((u8)at[length - 1]) && isdigit((u8)at[length + 1]))
		length += 1 + strcspn(at + length + 1, WORD_ENDS);
	return length;
}

/* Return: the word that was next. */
struct word take_word(struct parser *parser)
{
	const struct word taken = parser->word;
	struct word word = { .begins_line = skip_to_word(parser) };
	const char *at = parser->rest;

	word.in_command = word.begins_line || !taken.start ? has_prompt(at) : taken.in_command;
	if (*at == '"' || *at == '\'') {
		word.quoted = true;
		word.start = at + 1;
		word.length = strcspn(word.start, *at == '"' ? "\"\n" : "'\n");
		parser->rest = word.start + word.length + (word.start[word.length] == *at);
	} else if (*at) {
		word.start = at;
		word.length = word_length(at);
		parser->rest += word.length;
	} else {
		word.begins_line = true;
	}

	parser->word = word;
	return taken;
}

/* Rewrites @text, which must outlive the parser. */
void parser_start(struct parser *parser, char *text)
{
	make_ascii(text);
	mark_prompts(text);
	parser->rest = text;
	parser->line = 1;
	take_word(parser);
	parser->word.begins_line = true;
}

bool word_is(const struct word *word, const char *text)
{
	return word->start && word->length == strlen(text) &&
	       !strncasecmp(word->start, text, word->length);
}

/* Read a decimal number at @at, in thousandths. Return: its end, or NULL if there is none. */
const char *read_milli(const char *at, u64 *milli)
{
	u64 whole = 0;

	if (!at || !isdigit((u8)*at))
		return NULL;

	for (; isdigit((u8)*at); at++) {
		whole = whole * 10 + (*at - '0');
		if (whole > MAX_WHOLE_PART)
			return NULL;
	}

	*milli = whole * 1000;
	if (*at == '.' || (*at == ',' && isdigit((u8)at[1])))
		for (u32 weight = 100; isdigit((u8)*++at); weight /= 10)
			*milli += (*at - '0') * weight;

	return at;
}

/* Likewise for a whole number. "1,000" is none: it may mean 1 or 1000. */
const char *read_count(const char *at, u64 *count)
{
	const char *end = read_milli(at, count);

	if (!end || *count % 1000 || memchr(at, ',', end - at))
		return NULL;

	*count /= 1000;
	return end;
}

/* Whether @word is a number, alone or before @unit. */
bool word_milli(const struct word *word, const char *unit, u64 *milli)
{
	struct word rest = { .start = word->quoted ? NULL : read_milli(word->start, milli) };

	if (!rest.start)
		return false;

	rest.length = word->start + word->length - rest.start;
	return !rest.length || word_is(&rest, unit);
}

bool word_count(const struct word *word, u64 *count)
{
	return word->start && read_count(word->start, count) == word->start + word->length;
}

/* State the reason for a failure. Return: false. */
bool refuse(const struct parser *parser, const char *format, ...)
{
	char reason[LCDBOARD_REASON_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(reason, sizeof(reason), format, args);
	va_end(args);

	if (parser->blamed_line)
		scnprintf(parser->why, parser->why_size, "line %u: %s", parser->blamed_line, reason);
	else
		scnprintf(parser->why, parser->why_size, "%s", reason);
	return false;
}
