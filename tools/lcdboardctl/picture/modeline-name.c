// SPDX-License-Identifier: GPL-2.0
/*
 * A mode that is given by its name, and the timing that the name stands for.
 *
 *	1024x768	1280 x 1024 @ 60 Hz	1920x1080i@50	1920x1200R@60	1080p60
 *	WIDTHxHEIGHT[M][R][-DEPTH][@RATE][i][e][D], as in the kernel's video=
 */

#include <linux/ctype.h>
#include <linux/lcdboard/standard.h>

#include "modeline-private.h"

#define MIN_COMPUTED_SIZE	64
#define MAX_COMPUTED_SIZE	16384
#define MIN_COMPUTED_MILLIHZ	10000
#define MAX_COMPUTED_MILLIHZ	500000

/* Television names a mode by its height alone. */
static const struct mode_name tv_modes[] = {
	{ 720, 480, 60000 }, { 720, 576, 50000 }, { 1280, 720, 60000 }, { 1920, 1080, 60000 },
	{ 2560, 1440, 60000 }, { 3840, 2160, 60000 },
};

static const char *skip_spaces(const char *at)
{
	return at + strspn(at, " ");
}

static const char *read_size(const char *at, struct mode_name *name)
{
	u64 first;

	at = read_count(at, &first);
	if (!at)
		return NULL;

	if (tolower((u8)*skip_spaces(at)) == 'x') {
		*name = (struct mode_name){ .width = first, .refresh_millihz = 60000 };
		return read_count(skip_spaces(skip_spaces(at) + 1), &name->height);
	}

	for (size_t i = 0; i < ARRAY_SIZE(tv_modes); i++) {
		if (tv_modes[i].height == first && strspn(at, "pPiI")) {
			*name = tv_modes[i];
			return at;
		}
	}
	return NULL;
}

/* The kernel's e and D force the output on, and leave the timing as it is. */
static const char *read_letters(const char *at, struct mode_name *name)
{
	for (;; at++) {
		if (strspn(at, "iI"))
			name->interlaced = true;
		else if (strspn(at, "rR"))
			name->reduced = true;
		else if (*at == 'M')
			name->computed = true;
		else if (!strspn(at, name->reduced ? "pPeDbB" : "pPeD"))
			return at;
	}
}

/* Any other number there may be meant as a rate, and must not be dropped. */
static const char *skip_depth(const char *at)
{
	static const char *const depths[] = { "-8", "-15", "-16", "-18", "-24", "-30", "-32" };

	for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
		if (starts_with(at, depths[i]) && !isdigit((u8)at[strlen(depths[i])]))
			return at + strlen(depths[i]);
	return at;
}

/* Return: whether all of @text, which has at most one space between its words, is a name. */
bool read_mode_name(const char *text, struct mode_name *name)
{
	const char *at = read_size(text, name);

	if (!at)
		return false;

	at = skip_spaces(read_letters(skip_depth(read_letters(at, name)), name));
	name->ends_in_depth = !*at && (strstr(text, "-24") || strstr(text, "-30"));
	if (!*at)
		return true;

	at = read_milli(skip_spaces(at + (*at == '@' || *at == '_')), &name->refresh_millihz);
	if (!at)
		return false;

	at = skip_spaces(at);
	at = read_letters(at + (strncasecmp(at, "hz", 2) ? 0 : 2), name);
	/* xrandr marks the current mode and the preferred one. */
	return !at[strspn(at, "*+")];
}

/* People round 59.94 Hz to 60, and cut 72.81 Hz to 72. */
static bool is_called(u32 actual_millihz, u32 name_millihz)
{
	if (name_millihz % 1000)
		return actual_millihz + 200 >= name_millihz && actual_millihz <= name_millihz + 200;

	return actual_millihz + 500 >= name_millihz && actual_millihz < name_millihz + 1000;
}

/* Return: how well @timing answers @name on @sink, or 0 if it is another mode. */
static u32 score(const struct lcdboard_sink *sink, const struct mode_name *name,
		 const struct lcdboard_timing *timing)
{
	struct lcdboard_rates rates = lcdboard_timing_rates(timing);
	u32 refresh = rates.refresh_millihz, wanted = name->refresh_millihz;

	if (rates.width != name->width || rates.height != name->height ||
	    rates.interlaced != name->interlaced ||
	    (name->reduced && !lcdboard_timing_is_reduced(timing)))
		return 0;

	/* Interlaced modes are named by their field rate, or by their frame rate. */
	if (!is_called(refresh, wanted) && !(rates.interlaced && is_called(refresh / 2, wanted)))
		return 0;

	/* Decimals pick one of several timings, as in a line of the "modes" file. */
	return 1 + lcdboard_judge(sink, timing, NULL, 0) +
	       (wanted % 1000 && refresh + 5 >= wanted && refresh <= wanted + 5 ? 3 : 0);
}

/* Of the timings that go by this name, the one that the board is surest to show. */
static bool find_named(const struct lcdboard_sink *sink, const struct mode_name *name,
		       struct lcdboard_timing *best)
{
	const struct lcdboard_mode_table *table = lcdboard_sink_table(sink);
	unsigned int count = lcdboard_num_standards + (table ? table->num_rows : 0), i;
	u32 best_score = 0;

	for (i = 0; i <= count; i++) {
		struct lcdboard_timing timing = {};
		u32 its_score;

		if (i < lcdboard_num_standards)
			timing = lcdboard_standards[i].timing;
		else if (table && i < count)
			lcdboard_row_timing(sink, &table->rows[i - lcdboard_num_standards], &timing);
		else
			lcdboard_preferred_mode(sink, &timing);

		its_score = score(sink, name, &timing);
		if (its_score > best_score) {
			best_score = its_score;
			*best = timing;
		}
	}

	return best_score;
}

bool resolve_mode_name(const struct parser *parser, const struct mode_name *name,
		       struct lcdboard_timing *timing)
{
	if (min(name->width, name->height) < MIN_COMPUTED_SIZE ||
	    max(name->width, name->height) > MAX_COMPUTED_SIZE ||
	    name->refresh_millihz < MIN_COMPUTED_MILLIHZ ||
	    name->refresh_millihz > MAX_COMPUTED_MILLIHZ)
		return refuse(parser, "a mode has %u to %u pixels each way, at %u to %u Hz" OR_CUT,
			      MIN_COMPUTED_SIZE, MAX_COMPUTED_SIZE, MIN_COMPUTED_MILLIHZ / 1000,
			      MAX_COMPUTED_MILLIHZ / 1000);

	if (!name->computed && find_named(parser->sink, name, timing))
		return true;

	/* An interlaced frame is two fields and a half line each; the caller named the field rate. */
	*timing = lcdboard_timing_cvt(name->width, name->height / (1 + name->interlaced),
				      name->refresh_millihz, name->reduced ?
				      LCDBOARD_BLANKING_REDUCED : LCDBOARD_BLANKING_NORMAL);
	if (name->interlaced) {
		timing->height = name->height;
		timing->vsync_start *= 2;
		timing->vsync_end *= 2;
		timing->vtotal = timing->vtotal * 2 + 1;
		timing->flags |= LCDBOARD_INTERLACED;
	}

	return true;
}
