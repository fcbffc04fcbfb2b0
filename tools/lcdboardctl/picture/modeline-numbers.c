// SPDX-License-Identifier: GPL-2.0
/*
 * The forms that list a timing's eight counts, H and V below. They are those of X, of
 * xrandr --verbose, of xorg.conf, of modetest, and of the kernel's log.
 *
 *	[Modeline | --newmode] [NAME] MHZ H V [FLAG...]
 *	NAME (0x4a) MHZMHz [FLAG...] h: width N start N ... v: height N start N ...
 *	Mode "NAME" DotClock MHZ HTimings H VTimings V [Flags FLAG...] EndMode
 *	[#INDEX] NAME HZ H V KHZ flags: [FLAG, ...]; type: ...
 *	"NAME": HZ KHZ H V 0xTYPE 0xFLAGS
 */

#include <linux/ctype.h>

#include "modeline-private.h"

#define MODELINE_NUMBERS	9
#define MAX_NUMBERS		10
/* Logs and xorg.conf have shorter runs of numbers that are no timing. */
#define MIN_UNANNOUNCED_NUMBERS	4
#define MAX_COUNT		32767
#define MAX_CLOCK_KHZ		1000000000
/* The second number of a modeline is a width, and that of the kernel's line a clock in kHz. */
#define MIN_KERNEL_CLOCK_KHZ	10000

#define DRM_FLAG_PHSYNC		BIT(0)
#define DRM_FLAG_PVSYNC		BIT(2)
#define DRM_FLAG_INTERLACE	BIT(4)
#define DRM_FLAG_DBLSCAN	BIT(5)

/* The word that announces a timing. */
enum lead {
	LEAD_NONE,
	LEAD_MODELINE,
	LEAD_MODE,		/* which EndMode must close */
	LEAD_INDEX,
};

/* What has been read so far. */
struct draft {
	enum lead lead;
	struct word name;	/* if it starts with a size */
	struct word number[MAX_NUMBERS];
	u64 milli[MAX_NUMBERS];
	unsigned int count;
	bool has_keyword;	/* modetest prints none before its clock */
	struct raw_timing raw;
};

static bool word_is_any(const struct word *word, const char *const *texts)
{
	while (*texts && !word_is(word, *texts))
		texts++;

	return *texts;
}

static bool word_starts(const struct word *word, const char *prefix)
{
	return word->start && !word->quoted && starts_with(word->start, prefix);
}

/* Return: what follows the "1024x768" at the start of @word, or NULL. */
static const char *after_size(const struct word *word)
{
	u64 width, height;
	const char *at = read_count(word->start, &width);

	return at && width && *at == 'x' ? read_count(at + 1, &height) : NULL;
}

/* Return: whether the next word was a flag or a label, and has been taken. */
static bool take_keyword(struct parser *parser, struct draft *draft)
{
	static const char *const no_effect[] = {
		"-hsync", "-vsync", "+csync", "-csync", "csync", "composite", "mhz",
		"h:", "v:", "width", "height", "start", "end", "total", "*current", "+preferred",
		"dotclock", "flags", NULL
	};
	static const char *const with_argument[] = { "skew", "hskew", "clock", "vscan", NULL };
	struct parser ahead = *parser;
	const struct word word = take_word(&ahead);
	u64 milli;

	if (word_is(&word, "+hsync")) {
		draft->raw.flags |= LCDBOARD_HSYNC_POSITIVE;
	} else if (word_is(&word, "+vsync")) {
		draft->raw.flags |= LCDBOARD_VSYNC_POSITIVE;
	} else if (word_is(&word, "interlace") || word_is(&word, "interlaced")) {
		draft->raw.flags |= LCDBOARD_INTERLACED;
	} else if (word_is(&word, "doublescan")) {
		draft->raw.double_scan = true;
	} else if (word_is_any(&word, with_argument) && read_milli(ahead.word.start, &milli)) {
		take_word(&ahead);
		if (word_is(&word, "vscan"))
			draft->raw.vscan = milli / 1000;
	} else if (!word_is_any(&word, no_effect) &&
		   !(word_is(&word, "htimings") && draft->count == 1) &&
		   !(word_is(&word, "vtimings") && draft->count == 5)) {
		return false;
	}

	draft->has_keyword = true;
	*parser = ahead;
	return true;
}

static bool take_number(struct parser *parser, struct draft *draft)
{
	const unsigned int i = draft->count;

	/* A timing may be wrapped, but after a whole modeline a new line starts another. */
	if (i == MAX_NUMBERS || (i == MODELINE_NUMBERS && parser->word.begins_line) ||
	    !word_milli(&parser->word, i ? "" : "mhz", &draft->milli[i]))
		return false;

	draft->number[draft->count++] = take_word(parser);
	draft->has_keyword |= isalpha((u8)draft->number[i].start[draft->number[i].length - 1]);
	return true;
}

/* Take what stands before the first number. */
static void take_head(struct parser *parser, struct draft *draft)
{
	struct parser ahead = *parser;
	const struct word first = take_word(&ahead);
	u64 milli;

	if (word_is(&first, "mode") && first.begins_line && ahead.word.quoted) {
		draft->lead = LEAD_MODE;
		draft->name = take_word(&ahead);
		*parser = ahead;
		return;
	}

	if (word_is(&first, "modeline") || word_is(&first, "--newmode"))
		draft->lead = LEAD_MODELINE;
	else if (word_starts(&first, "#"))
		draft->lead = LEAD_INDEX;
	else if (after_size(&first))
		draft->name = first;
	else
		return;

	*parser = ahead;
	if (!draft->lead) {
		if (word_is(&parser->word, ":") || word_starts(&parser->word, "(0x")) {
			draft->has_keyword = true;
			take_word(parser);
		}
		return;
	}

	while (parser->word.start && !word_milli(&parser->word, "mhz", &milli) &&
	       !(draft->name.start && parser->word.begins_line)) {
		const struct word word = take_word(parser);

		if (!draft->name.start)
			draft->name = word;
	}
}

static bool is_ordered(const u64 *count)
{
	return count[0] && count[0] <= count[1] && count[1] <= count[2] && count[2] <= count[3];
}

bool finish_timing(const struct parser *parser, const struct raw_timing *raw,
		   struct lcdboard_timing *timing)
{
	/* A board sees a line that is sent twice as two lines. */
	const u64 scans = (raw->double_scan ? 2 : 1) * max(raw->vscan, 1);
	const u64 *h = raw->h, *v = raw->v;

	if (!raw->clock_khz || raw->clock_khz > MAX_CLOCK_KHZ)
		return refuse(parser, "the clock is %s", raw->clock_khz ? "too high" : "0");
	if (!is_ordered(h) || !is_ordered(v))
		return refuse(parser, "size, sync start, sync end and total must be above 0, "
			      "and in rising order" OR_CUT);
	if (h[3] > MAX_COUNT || scans > MAX_COUNT / v[3])
		return refuse(parser, "a timing has at most %u pixels each way", MAX_COUNT);

	*timing = (struct lcdboard_timing) {
		raw->clock_khz, h[0], h[1], h[2], h[3],
		v[0] * scans, v[1] * scans, v[2] * scans, v[3] * scans, raw->flags
	};
	return true;
}

/* The eight counts start at number @first. */
static bool finish_draft(const struct parser *parser, struct draft *draft, unsigned int first,
			 struct lcdboard_timing *timing)
{
	const char *suffix = after_size(&draft->name);

	for (unsigned int i = 0; i < 8; i++)
		if (!word_count(&draft->number[first + i],
				i < 4 ? &draft->raw.h[i] : &draft->raw.v[i - 4]))
			return refuse(parser, WORD_FMT " is not a count of pixels or lines",
				      WORD_ARG(&draft->number[first + i]));

	if (suffix && *suffix == 'i' && !(draft->raw.flags & LCDBOARD_INTERLACED))
		return refuse(parser, WORD_FMT " has no interlace flag" OR_CUT,
			      WORD_ARG(&draft->name));

	return finish_timing(parser, &draft->raw, timing);
}

static bool take_khz(const struct parser *parser, struct draft *draft, unsigned int i)
{
	return word_count(&draft->number[i], &draft->raw.clock_khz) ||
	       refuse(parser, WORD_FMT " is not a clock in kHz", WORD_ARG(&draft->number[i]));
}

static bool finish_modetest(struct parser *parser, struct draft *draft,
			    struct lcdboard_timing *timing)
{
	for (take_word(parser); !word_is(&parser->word, ";"); take_word(parser)) {
		/* A digit belongs to the next mode. */
		if (!parser->word.start || isdigit((u8)*parser->word.start))
			return refuse(parser, "modetest's line is cut off before the ; that ends its flags");

		if (word_is(&parser->word, "phsync"))
			draft->raw.flags |= LCDBOARD_HSYNC_POSITIVE;
		else if (word_is(&parser->word, "pvsync"))
			draft->raw.flags |= LCDBOARD_VSYNC_POSITIVE;
		else if (word_is(&parser->word, "interlace"))
			draft->raw.flags |= LCDBOARD_INTERLACED;
		else if (word_is(&parser->word, "dblscan"))
			draft->raw.double_scan = true;
	}

	return take_khz(parser, draft, 9) && finish_draft(parser, draft, 1, timing);
}

static bool finish_kernel_line(struct parser *parser, struct draft *draft,
			       struct lcdboard_timing *timing)
{
	const u64 stated = draft->milli[0];
	unsigned long flags;
	u32 refresh;

	take_word(parser);
	if (!word_starts(&parser->word, "0x") || !isxdigit((u8)parser->word.start[2]))
		return refuse(parser, "the kernel's line is cut off before its flags");

	flags = strtoul(take_word(parser).start, NULL, 16);
	draft->raw.flags = (flags & DRM_FLAG_PHSYNC ? LCDBOARD_HSYNC_POSITIVE : 0) |
			   (flags & DRM_FLAG_PVSYNC ? LCDBOARD_VSYNC_POSITIVE : 0) |
			   (flags & DRM_FLAG_INTERLACE ? LCDBOARD_INTERLACED : 0);
	draft->raw.double_scan = flags & DRM_FLAG_DBLSCAN;
	if (!take_khz(parser, draft, 1) || !finish_draft(parser, draft, 2, timing))
		return false;

	/* Only the rate shows that the flags have lost a digit. Old kernels may state 0. */
	refresh = lcdboard_timing_rates(timing).refresh_millihz;
	if (stated && (refresh + 1000 < stated || refresh > stated + 1000))
		return refuse(parser, "the line states %.*s Hz, but its numbers and flags give "
			      LCDBOARD_MILLI_FMT " Hz" OR_CUT, WORD_ARG(&draft->number[0]),
			      LCDBOARD_MILLI_ARG(refresh));
	return true;
}

/* Whether the first number, as a clock in MHz, gives a refresh rate that displays use. */
static bool gives_common_rate(const struct draft *draft)
{
	static const u8 rates[] = { 24, 25, 30, 50, 60, 70, 72, 75, 85 };
	const double hz = draft->milli[0] * 1e9 / (draft->milli[4] ?: 1) / (draft->milli[8] ?: 1);

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (hz > rates[i] * 0.995 && hz < rates[i] * 1.005)
			return true;
	return false;
}

/* Without its clock, a line of modetest looks like a modeline whose clock is the refresh rate. */
static bool may_be_modetest(const struct draft *draft)
{
	const char *suffix = after_size(&draft->name);

	return !draft->lead && !draft->has_keyword && suffix && !draft->name.quoted &&
	       suffix + (*suffix == 'i') == draft->name.start + draft->name.length &&
	       !gives_common_rate(draft);
}

static bool finish(struct parser *parser, struct draft *draft, struct lcdboard_timing *timing)
{
	const struct word *next = &parser->word;
	const bool closed = word_is(next, "endmode");

	if (draft->count == MAX_NUMBERS) {
		if (word_is(next, "flags:"))
			return finish_modetest(parser, draft, timing);
		if (word_starts(next, "0x"))
			return finish_kernel_line(parser, draft, timing);
		return refuse(parser, "this has too many numbers for a modeline, "
			      "or is a line of modetest or the kernel that is cut off");
	}

	/* Xorg's log ends its modelines with a remark in brackets. */
	if (next->start && !closed && !(word_starts(next, "(") && draft->count == MODELINE_NUMBERS) &&
	    (!next->begins_line || draft->lead == LEAD_MODE))
		return refuse(parser, WORD_FMT " does not belong at this place in a timing" OR_CUT,
			      WORD_ARG(next));

	if (draft->count < MODELINE_NUMBERS || draft->lead == LEAD_INDEX ||
	    (draft->milli[1] > draft->milli[2] && draft->milli[1] >= MIN_KERNEL_CLOCK_KHZ * 1000))
		return refuse(parser, "the timing is cut off after %u of its numbers", draft->count);
	if (draft->lead == LEAD_MODE && !closed)
		return refuse(parser, "the timing is cut off before EndMode");
	if (may_be_modetest(draft))
		return refuse(parser, "this may be a line of modetest that is cut off before its clock; "
			      "if %.*s is the clock in MHz, put Modeline first",
			      WORD_ARG(&draft->number[0]));

	draft->raw.clock_khz = draft->milli[0];
	return finish_draft(parser, draft, 1, timing);
}

enum reading read_numbered_timing(struct parser *parser, struct lcdboard_timing *timing)
{
	struct parser ahead = *parser;
	struct draft draft = {};

	take_head(&ahead, &draft);
	if (draft.lead || take_number(&ahead, &draft))
		while (take_number(&ahead, &draft) || take_keyword(&ahead, &draft))
			;

	if (!draft.lead && draft.count < MIN_UNANNOUNCED_NUMBERS) {
		/* This reason stays if the text has nothing better. */
		if (draft.name.start && draft.count)
			finish(&ahead, &draft, timing);
		return READING_NONE;
	}

	*parser = ahead;
	return finish(parser, &draft, timing) ? READING_DONE : READING_REFUSED;
}
