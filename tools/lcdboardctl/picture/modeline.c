// SPDX-License-Identifier: GPL-2.0
/* Finds the one timing in a text that someone has pasted. */

#include <ctype.h>

#include <linux/lcdboard/standard.h>

#include "modeline-private.h"

#define MAX_NAME_LENGTH	64

/* A name counts only as the whole text, apart from commands: logs and settings mention many. */
static bool text_is_name(struct parser parser, struct mode_name *name)
{
	char text[MAX_NAME_LENGTH + 1] = "";
	size_t length = 0;

	while (parser.word.start) {
		const struct word word = take_word(&parser);

		if (word.in_command)
			continue;
		if (length + word.length >= MAX_NAME_LENGTH || (length && word.begins_line) ||
		    (word.quoted && word.start[word.length] != word.start[-1]))
			return false;
		length += scnprintf(text + length, sizeof(text) - length, "%s%.*s",
				    length ? " " : "", (int)word.length, word.start);
	}

	return read_mode_name(text, name) && !name->ends_in_depth;
}

/* xorg.conf may list the rates of a monitor, and those numbers are no timing. */
static void skip_word(struct parser *parser)
{
	const struct word word = take_word(parser);

	if (word_is(&word, "horizsync") || word_is(&word, "vertrefresh"))
		while (parser->word.start && !parser->word.begins_line &&
		       isdigit((u8)*parser->word.start))
			take_word(parser);
}

static void skip_line(struct parser *parser)
{
	do
		take_word(parser);
	while (!parser->word.begins_line);
}

static bool find_timing(struct parser *parser, bool name_lines, struct lcdboard_timing *timing)
{
	unsigned int found_line = 0;
	bool is_in_command = false;

	refuse(parser, "the text has no timing, or it is cut off; give a modeline "
	       "(a clock in MHz and eight numbers), or a mode such as 1280x1024@60");

	while (parser->word.start) {
		const struct parser before = *parser;
		const unsigned int line = parser->line;
		struct lcdboard_timing another;
		enum reading reading;

		parser->blamed_line = name_lines ? line : 0;
		reading = read_boot_setting(parser, &another) ?:
			  read_numbered_timing(parser, &another);
		if (reading == READING_REFUSED && !before.word.in_command)
			return false;

		if (reading == READING_REFUSED) {
			/* A command may only name what it prints. The reason stands if no timing follows. */
			*parser = before;
			skip_line(parser);
		} else if (reading == READING_NONE) {
			skip_word(parser);
		} else if (!found_line || (is_in_command && !before.word.in_command)) {
			/* What a command prints counts for more than what it searches for. */
			is_in_command = before.word.in_command;
			*timing = another;
			found_line = line;
		} else if (!lcdboard_timing_equal(timing, &another)) {
			return refuse(parser, "this is a second timing, after one on line %u; "
				      "give one at a time", found_line);
		}
	}

	return found_line;
}

/**
 * lcdboard_parse_mode() - read a timing, or the name of a mode
 * @sink: decides between the timings that share a name; a name that none has means CVT
 * @text: in a form that admin-guide/lcdboard/timings.rst lists
 * @timing: gets the timing
 * @why: gets the reason for a failure
 * @size: of @why
 *
 * Return: whether @text has one timing. It may still be one that @sink cannot show.
 */
bool lcdboard_parse_mode(const struct lcdboard_sink *sink, const char *text,
			 struct lcdboard_timing *timing, char *why, size_t size)
{
	char *plain __autofree = xstrdup(text);
	struct parser parser = { .sink = sink, .why = why, .why_size = size };
	const char *line_end;
	struct mode_name name;

	parser_start(&parser, plain);
	if (text_is_name(parser, &name))
		return resolve_mode_name(&parser, &name, timing);

	line_end = strchr(plain, '\n');
	return find_timing(&parser, line_end && line_end[1], timing);
}
