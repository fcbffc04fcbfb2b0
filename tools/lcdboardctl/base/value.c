// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>

#include "value.h"

#define SEPARATORS " \t,"

/* Other spellings, which count only where the control takes the word that they stand for. */
static const struct {
	const char *alias;
	const char *word;
} aliases[] = {
	{ "rgb", "vga" }, { "argb", "vga" }, { "cvbs", "composite" }, { "cvbs2", "composite2" },
	{ "s-video", "svideo" }, { "s-video2", "svideo2" },
};

/* A switch has the words of the first or of the second row, and takes those of every row. */
static const char *const switch_words[][2] = {
	{ "0", "1" }, { "off", "on" }, { "no", "yes" }, { "false", "true" },
};

struct range range_parse(const char *available, bool is_curve)
{
	struct range range = { .step = 1 };

	if (!available || !*available)
		return range;

	if (sscanf(available, "[%9d %9d %9d]", &range.min, &range.step, &range.max) == 3 &&
	    range.step > 0 && range.min <= range.max) {
		range.type = is_curve ? RANGE_CURVE : RANGE_NUMBER;
	} else if (sscanf(available, "text %9d", &range.max) == 1) {
		range.type = RANGE_TEXT;
	} else {
		range.type = RANGE_WORDS;
		range.words = available;
	}
	return range;
}

char *range_describe(const struct range *range)
{
	switch (range->type) {
	case RANGE_NUMBER:
		if (range->step == 1)
			return xasprintf("%d to %d", range->min, range->max);
		return xasprintf("%d to %d in steps of %d", range->min, range->max, range->step);
	case RANGE_WORDS:
		return xstrdup(range->words);
	case RANGE_TEXT:
		return xasprintf("up to %d printable ASCII characters", range->max);
	case RANGE_CURVE:
		return xasprintf("up to %d numbers of %d to %d", CURVE_POINTS, range->min,
				 range->max);
	default:
		return xstrdup("");
	}
}

/* Its off and its on, or NULL if it is no switch. */
static const char *const *switch_of(const struct range *range)
{
	if (range->type != RANGE_WORDS)
		return NULL;
	if (streq(range->words, "0 1"))
		return switch_words[0];
	return streq(range->words, "off on") ? switch_words[1] : NULL;
}

bool value_is_step(const struct range *range, const char *text)
{
	char *word __autofree = trim(xstrdup(text));

	if (switch_of(range))
		return !strcasecmp(word, VALUE_TOGGLE);
	return range->type == RANGE_NUMBER && (ends_with(word, "+") || ends_with(word, "-"));
}

static bool parse_in_range(const struct range *range, const char *text, int *value)
{
	return parse_int(text, value) && *value >= range->min && *value <= range->max &&
	       (*value - range->min) % range->step == 0;
}

static bool cut_suffix(char *text, const char *suffix)
{
	if (!ends_with(text, suffix))
		return false;
	text[strlen(text) - strlen(suffix)] = '\0';
	trim(text);
	return true;
}

/* Cuts the sign off the end of a step. Returns 1 for up, -1 for down, and 0 if there is no sign. */
static int cut_direction(char *text)
{
	if (cut_suffix(text, "+"))
		return 1;
	return cut_suffix(text, "-") ? -1 : 0;
}

static char *resolve_number(const struct range *range, char *text, const char *present)
{
	const long long last = ((long long)range->max - range->min) / range->step;
	const int direction = cut_direction(text);
	const bool percent = cut_suffix(text, "%");
	long long steps;
	int amount, from;

	if (!direction && !percent)
		return parse_in_range(range, text, &amount) ? xasprintf("%d", amount) : NULL;

	/* "+5%" is a step to some programs and a level to others, so it is neither here. */
	if (!isdigit((unsigned char)*text) || !parse_int(text, &amount) ||
	    (percent && amount > 100))
		return NULL;
	steps = percent ? DIV_ROUND_CLOSEST(last * amount, 100) :
			  DIV_ROUND_UP((long long)amount, range->step);

	if (direction) {
		if (!present || !parse_int(present, &from))
			return NULL;
		/* A key that asks for 1% of a short range must still move it. */
		if (amount && !steps)
			steps = 1;
		steps = ((long long)from - range->min) / range->step + direction * steps;
		steps = max(0, min(steps, last));
	}
	return xasprintf("%lld", range->min + steps * range->step);
}

static char *find_word(const char *words, const char *text)
{
	while (*words) {
		size_t len = strcspn(words, " ");

		if (len && len == strlen(text) && !strncasecmp(words, text, len))
			return xasprintf("%.*s", (int)len, words);
		words += len + strspn(words + len, " ");
	}
	return NULL;
}

static char *resolve_word(const char *words, char *text)
{
	char *word = find_word(words, text);
	char digits[16];
	int number;

	for (size_t i = 0; !word && i < ARRAY_SIZE(aliases); i++)
		if (!strcasecmp(text, aliases[i].alias))
			word = find_word(words, aliases[i].word);
	if (word)
		return word;

	/* "6500K" is a colour temperature, and "01" is 1. */
	if (strlen(text) > 4 && !cut_suffix(text, "K"))
		cut_suffix(text, "k");
	if (!parse_int(text, &number))
		return NULL;
	snprintf(digits, sizeof(digits), "%d", number);
	return find_word(words, digits);
}

static char *resolve_switch(const char *const words[2], const char *text, const char *present)
{
	int number;

	if (present && !strcasecmp(text, VALUE_TOGGLE))
		return xstrdup(words[!streq(present, words[1])]);
	if (parse_int(text, &number))
		return number == 0 || number == 1 ? xstrdup(words[number]) : NULL;
	for (size_t i = 0; i < 2 * ARRAY_SIZE(switch_words); i++)
		if (!strcasecmp(text, switch_words[i / 2][i % 2]))
			return xstrdup(words[i % 2]);
	return NULL;
}

/* "V V V" starts at point 0, and "N: V V" at point N. */
static char *resolve_curve(const struct range *range, char *text)
{
	char *colon = strchr(text, ':');
	int first = 0, count = 0, value;
	char *curve = NULL;
	char *point, *rest;

	if (colon) {
		*colon = '\0';
		if (!parse_int(trim(text), &first) || first < 0)
			return NULL;
		if (first)
			curve = xasprintf("%d:", first);
		text = colon + 1;
	}

	while ((point = strtok_r(count ? NULL : text, SEPARATORS, &rest))) {
		if (first >= CURVE_POINTS - count || !parse_in_range(range, point, &value))
			break;
		xappend(&curve, "%s%d", curve ? " " : "", value);
		count++;
	}
	if (count && !point)
		return curve;
	free(curve);
	return NULL;
}

char *value_resolve(const struct range *range, const char *text, const char *present)
{
	char *word __autofree = trim(xstrdup(text));

	if (range->has_default && !strcasecmp(word, VALUE_DEFAULT))
		return xstrdup(VALUE_DEFAULT);

	if (switch_of(range))
		return resolve_switch(switch_of(range), word, present);

	switch (range->type) {
	case RANGE_NUMBER:
		return resolve_number(range, word, present);
	case RANGE_WORDS:
		return resolve_word(range->words, word);
	case RANGE_CURVE:
		return resolve_curve(range, word);
	case RANGE_TEXT:
		if (!is_printable_ascii(word) || strlen(word) > range->max)
			return NULL;
		fallthrough;
	default:
		return xstrdup(word);
	}
}
