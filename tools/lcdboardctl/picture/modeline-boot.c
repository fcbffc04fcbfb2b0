// SPDX-License-Identifier: GPL-2.0
/*
 * The settings that choose a timing at boot: the kernel's, and those of a Raspberry Pi's
 * config.txt, where the key may name a port, as in hdmi_cvt:1.
 *
 *	video=[CONNECTOR:]NAME[,OPTION...]
 *	hdmi_cvt=WIDTH HEIGHT HZ [ASPECT [MARGINS [INTERLACED [REDUCED]]]]
 *	hdmi_timings= or dpi_timings=, with the numbers of enum timings_field
 */

#include <linux/ctype.h>

#include "modeline-private.h"

enum axis_field { ACTIVE, POLARITY, FRONT_PORCH, SYNC, BACK_PORCH, AXIS_FIELDS };

enum timings_field {
	HORIZONTAL = 0, VERTICAL = AXIS_FIELDS, SYNC_OFFSET_A = 2 * AXIS_FIELDS, SYNC_OFFSET_B,
	PIXEL_REP, FRAME_RATE, INTERLACED, CLOCK_HZ, ASPECT, TIMINGS_FIELDS
};

enum cvt_field {
	CVT_WIDTH, CVT_HEIGHT, CVT_RATE, CVT_ASPECT, CVT_MARGINS, CVT_INTERLACED, CVT_REDUCED,
	CVT_FIELDS
};

/* Take the key, and the = that may follow it. Return: whether the next word was that key. */
static bool take_key(struct parser *parser, const char *key)
{
	const char *at = parser->word.start;

	if (parser->word.quoted || strncasecmp(at, key, strlen(key)))
		return false;

	at += strlen(key);
	if (*at == ':')
		at += 1 + !!isdigit((u8)at[1]);
	if (*at && !strspn(at, "\n= "))
		return false;

	parser->rest = at + strspn(at, "= ");
	take_word(parser);
	return true;
}

/* Take the rest of the line. The field @rate may have decimals, and is in thousandths. */
static bool take_fields(struct parser *parser, u64 *field, unsigned int least, unsigned int most,
			unsigned int rate)
{
	unsigned int count;

	for (count = 0; !parser->word.begins_line; count++) {
		const struct word word = take_word(parser);

		if (count == most)
			return refuse(parser, "this setting has at most %u numbers", most);
		if (!(count == rate ? word_milli(&word, "", &field[count]) :
				      word_count(&word, &field[count])))
			return refuse(parser, WORD_FMT " is not a whole number", WORD_ARG(&word));
	}

	return count >= least ||
	       refuse(parser, "the setting is cut off after %u of its %u numbers", count, least);
}

static void add_up_axis(const u64 *field, u64 *count)
{
	count[0] = field[ACTIVE];
	count[1] = count[0] + field[FRONT_PORCH];
	count[2] = count[1] + field[SYNC];
	count[3] = count[2] + field[BACK_PORCH];
}

static bool read_timings(struct parser *parser, struct lcdboard_timing *timing)
{
	u64 field[TIMINGS_FIELDS];
	struct raw_timing raw = {};

	if (!take_fields(parser, field, TIMINGS_FIELDS, TIMINGS_FIELDS, FRAME_RATE))
		return false;

	/* The Raspberry Pi's documentation does not say what another value does. */
	if (field[SYNC_OFFSET_A] || field[SYNC_OFFSET_B] || field[PIXEL_REP] || field[INTERLACED])
		return refuse(parser, "the sync offsets, pixel_rep and interlaced must be 0; "
			      "give this timing as a modeline");

	add_up_axis(field + HORIZONTAL, raw.h);
	add_up_axis(field + VERTICAL, raw.v);
	raw.clock_khz = DIV_ROUND_CLOSEST(field[CLOCK_HZ], 1000);
	raw.flags = (field[HORIZONTAL + POLARITY] ? LCDBOARD_HSYNC_POSITIVE : 0) |
		    (field[VERTICAL + POLARITY] ? LCDBOARD_VSYNC_POSITIVE : 0);
	return finish_timing(parser, &raw, timing);
}

static bool read_cvt(struct parser *parser, struct lcdboard_timing *timing)
{
	u64 field[CVT_FIELDS] = {};

	if (!take_fields(parser, field, CVT_ASPECT, CVT_FIELDS, CVT_RATE))
		return false;
	if (field[CVT_MARGINS])
		return refuse(parser, "margins must be 0; give this timing as a modeline");

	return resolve_mode_name(parser, &(struct mode_name) {
		.width = field[CVT_WIDTH], .height = field[CVT_HEIGHT],
		.refresh_millihz = field[CVT_RATE], .interlaced = field[CVT_INTERLACED],
		.reduced = field[CVT_REDUCED], .computed = true,
	}, timing);
}

static enum reading read_video(struct parser *parser, struct lcdboard_timing *timing)
{
	char *word __autofree = xasprintf("%.*s", (int)parser->word.length, parser->word.start);
	char *value = strstr(word, "video=");
	struct mode_name name;

	if (!value)
		return READING_NONE;

	/* A boot loader's file has the kernel's parameters in quotes: go on inside them. */
	if (parser->word.quoted) {
		parser->rest = parser->word.start;
		take_word(parser);
		return parser->word.start ? read_video(parser, timing) : READING_NONE;
	}

	value += strlen("video=");
	value[strcspn(value, "\"'")] = '\0';
	value = strchr(value, ':') ? strchr(value, ':') + 1 : value;
	if (!isdigit((u8)*value)) {
		/* Another connector's video= may still name one. */
		refuse(parser, "video= has no size such as 1280x1024" OR_CUT);
		return READING_NONE;
	}

	take_word(parser);
	if (read_mode_name(value, &name))
		return resolve_mode_name(parser, &name, timing) ? READING_DONE : READING_REFUSED;

	refuse(parser, "\"%.40s\" is not WIDTHxHEIGHT[M][R][-DEPTH][@RATE][i][e][D]" OR_CUT, value);
	return READING_REFUSED;
}

enum reading read_boot_setting(struct parser *parser, struct lcdboard_timing *timing)
{
	if (take_key(parser, "hdmi_timings") || take_key(parser, "dpi_timings"))
		return read_timings(parser, timing) ? READING_DONE : READING_REFUSED;
	if (take_key(parser, "hdmi_cvt"))
		return read_cvt(parser, timing) ? READING_DONE : READING_REFUSED;
	return read_video(parser, timing);
}
