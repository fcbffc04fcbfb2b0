/* SPDX-License-Identifier: GPL-2.0 */
/* What the readers of a timing's forms share. */
#ifndef LCDBOARDCTL_MODELINE_PRIVATE_H
#define LCDBOARDCTL_MODELINE_PRIVATE_H

#include "base/util.h"
#include "modeline.h"

/* Ends a reason that the loss of the last few characters would also explain. */
#define OR_CUT		"; is the text cut off?"

#define WORD_FMT	"\"%.*s\""
#define WORD_ARG(word)	(int)min((word)->length, (size_t)40), (word)->start

/* At the end of the text there is a word with no start, which begins a line. */
struct word {
	const char *start;
	size_t length;
	bool quoted;
	bool begins_line;
	bool in_command;	/* its line has a shell's prompt */
};

/* A copy can look ahead. */
struct parser {
	const struct lcdboard_sink *sink;
	struct word word;	/* the next to be read */
	const char *rest;	/* the text behind it */
	unsigned int line;	/* which it is on */
	unsigned int blamed_line;	/* for a reason to name, or 0 */
	char *why;
	size_t why_size;
};

enum reading {
	READING_NONE,		/* another form, or no timing */
	READING_DONE,
	READING_REFUSED,
};

/* A timing before it is checked. Each axis has its size, sync start, sync end and total. */
struct raw_timing {
	u64 clock_khz;
	u64 h[4], v[4];
	u64 vscan;
	bool double_scan;
	u8 flags;
};

struct mode_name {
	u64 width, height, refresh_millihz;
	bool interlaced, reduced;
	bool computed;		/* by CVT, even if a standard has this name */
	bool ends_in_depth;	/* of 24 or 30 bits, which may be meant as the rate */
};

/* modeline-words.c */
void parser_start(struct parser *parser, char *text);
struct word take_word(struct parser *parser);
bool word_is(const struct word *word, const char *text);
const char *read_milli(const char *at, u64 *milli);
const char *read_count(const char *at, u64 *count);
bool word_milli(const struct word *word, const char *unit, u64 *milli);
bool word_count(const struct word *word, u64 *count);
__printf(2, 3) bool refuse(const struct parser *parser, const char *format, ...);

/* modeline-name.c */
bool read_mode_name(const char *text, struct mode_name *name);
bool resolve_mode_name(const struct parser *parser, const struct mode_name *name,
		       struct lcdboard_timing *timing);

/* modeline-numbers.c */
bool finish_timing(const struct parser *parser, const struct raw_timing *raw,
		   struct lcdboard_timing *timing);
enum reading read_numbered_timing(struct parser *parser, struct lcdboard_timing *timing);

/* modeline-boot.c */
enum reading read_boot_setting(struct parser *parser, struct lcdboard_timing *timing);

#endif /* LCDBOARDCTL_MODELINE_PRIVATE_H */
