// SPDX-License-Identifier: GPL-2.0
/*
 * Histories use one control of each sort that the driver treats in its own way. Their meaning
 * comes from the selftests' reading of the datasheets, and not from the driver's tables.
 */

#include <stdio.h>
#include <stdlib.h>

#include "controls.h"
#include "selftests/controls/expected.h"
#include "tools/lcdboard-sim/engine/style.h"

#define NO_DIMMING	(STYLE_SILENT_DIMMING | STYLE_VOLTAGE_DIMMING)

static const struct control chosen[] = {
	{ "soft_power", .absent_styles = STYLE_NO_POWER },
	{ "source", .absent_styles = STYLE_FEW_INPUTS | STYLE_M_SERIES },
	{ "brightness" },
	{ "contrast" },
	{ "scaling" },
	{ "picture_mode" },
	{ "audio/volume", .absent_styles = STYLE_NO_SPEAKERS },
	{ "audio/mute", .absent_styles = STYLE_NO_SPEAKERS },
	{ "color/temperature" },
	{ "color/red" },
	{ "dimming/mode", .absent_styles = NO_DIMMING },
	{ "dimming/frequency", .absent_styles = NO_DIMMING },
	{ "source_vga/brightness", .absent_styles = STYLE_NO_PER_SOURCE },
	{ "source_dvi/brightness", .absent_styles = STYLE_NO_PER_SOURCE },
	{ "source_hdmi/contrast", .absent_styles = STYLE_NO_PER_SOURCE },
	{ "pip/mode" },
	{ "pip/source" },
	{ "pip/swap", .is_slow = true },
	{ "text/x", .has_no_query = true },
	{ "text/line1" },
	{ "text/clear" },
	{ "gamma/red" },
	{ "standby_mode", .only_on = 1 << LG_SIGNAGE },
	{ "auto_power_off", .only_on = 1 << LG_SIGNAGE },
	{ "idle_power_off_hours", .only_on = 1 << LG_SIGNAGE },
	/* The wall stays on, and has each of these positions. */
	{ "wall/rows", .only_on = 1 << LG_SIGNAGE, .low = 3, .high = 7 },
	{ "wall/columns", .only_on = 1 << LG_SIGNAGE, .low = 3, .high = 7 },
	{ "wall/position", .only_on = 1 << LG_SIGNAGE, .low = 1, .high = 9 },
	{ "osd/key" },
	{ "auto_adjust", .is_slow = true },
	{ "factory_reset", .is_slow = true },
};

static struct control controls[NUM_MODELS][COUNT_OF(chosen) + 1];
static struct expectation meanings[NUM_MODELS][COUNT_OF(chosen)];

/* Take the next "WORD=RIGHT" off a list. Return: false at its end. */
static bool next_pair(const char **list, char word[WORD_SIZE], char right[WORD_SIZE])
{
	int len;

	if (sscanf(*list, " %39[^=]=%39s%n", word, right, &len) != 2)
		return false;
	*list += len;

	return true;
}

static void add_value(struct control *control, const char *text, int wire)
{
	snprintf(control->values[control->num_values].text, WORD_SIZE, "%s", text);
	control->values[control->num_values++].wire = wire;
}

/* Both ends of the range, and some numbers between them. */
static void add_numbers(struct control *control, const struct expectation *meaning)
{
	const long step = meaning->step ?: 1;
	char text[WORD_SIZE];

	for (long i = 0; i < MAX_VALUES; i++) {
		const long steps = (meaning->high - meaning->low) / step * i / (MAX_VALUES - 1);
		const long wire = meaning->low + steps * step;

		snprintf(text, sizeof(text), "%ld", (wire - meaning->zero) * (meaning->unit ?: 1));
		add_value(control, text, wire);
	}
}

static void describe(struct control *control, const struct expectation *meaning)
{
	const char *list = meaning->values;
	char word[WORD_SIZE], right[WORD_SIZE];

	sscanf(meaning->key, "%39[^@]@%39s", control->key, control->source);

	switch (meaning->kind) {
	case NUMBER:
		add_numbers(control, meaning);
		break;
	case WORDS:
		while (control->num_values < MAX_VALUES && next_pair(&list, word, right))
			add_value(control, word, strtol(right, NULL, 0));
		break;
	case ACTION:
	case ERASER:
		control->kind = meaning->kind == ACTION ? CONTROL_ACTION : CONTROL_OTHER;
		next_pair(&list, word, control->key);
		add_value(control, word, 0);
		break;
	default:
		control->kind = CONTROL_OTHER;
		add_value(control, "1", 0);
		if (meaning->kind != SWAP)
			add_value(control, "20 21", 0);
	}
}

void controls_init(void)
{
	for (enum model_id model = 0; model < NUM_MODELS; model++) {
		const struct expectation *all = expectations(1 << model);
		struct control *control = controls[model];

		for (size_t i = 0; i < COUNT_OF(chosen); i++) {
			const struct expectation *meaning = all;

			while (*meaning->file && strcmp(meaning->file, chosen[i].file))
				meaning++;
			if (!*meaning->file || (chosen[i].only_on && !(chosen[i].only_on & 1 << model)))
				continue;

			meanings[model][i] = *meaning;
			if (chosen[i].high) {
				meanings[model][i].low = chosen[i].low;
				meanings[model][i].high = chosen[i].high;
			}
			*control = chosen[i];
			control->meaning = &meanings[model][i];
			describe(control++, &meanings[model][i]);
		}
	}
}

const struct control *control_at(enum model_id model, unsigned int index)
{
	return controls[model][index].file ? &controls[model][index] : NULL;
}

const struct control *control_named(enum model_id model, const char *file)
{
	for (const struct control *control = controls[model]; control->file; control++)
		if (!strcmp(control->file, file))
			return control;

	return NULL;
}

bool control_parse(const struct control *control, const char *text, int *wire)
{
	const struct expectation *meaning = control->meaning;
	char word[WORD_SIZE], right[WORD_SIZE], *end;
	const char *list = meaning->values;

	if (meaning->kind == NUMBER) {
		*wire = strtol(text, &end, 10) / (meaning->unit ?: 1) + meaning->zero;
		return end != text && !*end;
	}

	while (next_pair(&list, word, right)) {
		*wire = strtol(right, NULL, 0);
		if (!strcmp(word, text))
			return true;
	}

	return false;
}
