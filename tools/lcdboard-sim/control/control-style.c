// SPDX-License-Identifier: GPL-2.0
/* The control commands that choose the firmware's styles. */

#include <string.h>

#include "control.h"

static const struct named_style {
	const char *name;
	enum style style;
	enum special special;
} known[] = {
	{ "short", STYLE_SHORT },
	{ "lower", STYLE_LOWER },
	{ "lower-ok", STYLE_LOWER_OK },
	{ "upper-x", STYLE_UPPER_X },
	{ "ng-data", STYLE_NG_DATA },
	{ "echo", STYLE_ECHO },
	{ "crlf", STYLE_CRLF },
	{ "own-id", STYLE_OWN_ID },
	{ "all-answer", STYLE_ALL_ANSWER },
	{ "standby", STYLE_STANDBY },
	{ "old-version", STYLE_OLD_VERSION },
	{ "no-scan-letter", STYLE_NO_SCAN_LETTER },
	{ "scaling-echo", STYLE_SCALING_ECHO },
	{ "unchanged", STYLE_UNCHANGED },
	{ "no-terminator", STYLE_NO_TERMINATOR },
	{ "bit7", STYLE_BIT7 },
	{ "power-only", STYLE_POWER_ONLY },
	{ "silent", STYLE_SILENT },
	{ "silent-standby", STYLE_SILENT_STANDBY },
	{ "one-command", STYLE_ONE_COMMAND },
	{ "no-power-query", STYLE_NO_POWER_QUERY },
	{ "no-power", STYLE_NO_POWER },
	{ "no-c1", STYLE_NO_C1 },
	{ "value-only", STYLE_VALUE_ONLY },
	{ "silent-c4", STYLE_SILENT_C4 },
	{ "silent-dimming", STYLE_SILENT_DIMMING },
	{ "voltage-dimming", STYLE_VOLTAGE_DIMMING },
	{ "short-c4", STYLE_SHORT_C4 },
	{ "high-backlight", STYLE_HIGH_BACKLIGHT },
	{ "no-per-source", STYLE_NO_PER_SOURCE },
	{ "input-controls", STYLE_INPUT_CONTROLS },
	{ "no-key-echo", STYLE_NO_KEY_ECHO },
	{ "waits-for-lf", STYLE_WAITS_FOR_LF },
	{ "counts-digits", STYLE_COUNTS_DIGITS },
	{ "hertz", STYLE_HERTZ },
	{ "one-window", STYLE_ONE_WINDOW },
	{ "slow-source", STYLE_SLOW_SOURCE },
	{ "warm-up", STYLE_WARM_UP },
	{ "answers-sets", STYLE_ANSWERS_SETS },
	{ "hex-replies", STYLE_HEX_REPLIES },
	{ "signed-sharpness", STYLE_SIGNED_SHARPNESS },
	{ "chatter", STYLE_CHATTER },
	{ "doubled", STYLE_DOUBLED },
	{ "x-in-text", STYLE_X_IN_TEXT },
	{ "long-id", STYLE_LONG_ID },
	{ "pc-codes", STYLE_PC_CODES },
	{ "hdmi3-a6", STYLE_HDMI3_A6 },
	{ "no-speakers", STYLE_NO_SPEAKERS },
	{ "silent-unknown", STYLE_SILENT_UNKNOWN },
	{ "old-backlight", STYLE_OLD_BACKLIGHT },
	{ "old-model", STYLE_OLD_MODEL },
	{ "m-series", STYLE_M_SERIES },
	{ "needs-gap", STYLE_NEEDS_GAP },
	{ "slow-replies", STYLE_SLOW_REPLIES },
	{ "busy-replies", STYLE_BUSY_REPLIES },
	{ "slow-off", STYLE_SLOW_OFF },
	{ "standby-values", STYLE_STANDBY_VALUES },
	{ "forgets-unsaved", STYLE_FORGETS_UNSAVED },
	{ "nak-bad-sum", STYLE_NAK_BAD_SUM },
	{ "few-inputs", STYLE_FEW_INPUTS },
	{ "saving-blocks", STYLE_SAVING_BLOCKS },
	{ "kb-only", .special = SPECIAL_KB_ONLY },
	{ "unlisted-input", .special = SPECIAL_UNLISTED_INPUT },
	{ "rows-swapped", .special = SPECIAL_ROWS_SWAPPED },
	{ "own-port", .special = SPECIAL_OWN_PORT },
	{ "idle-close", .special = SPECIAL_IDLE_CLOSE },
	{ "uhd-inputs", .special = SPECIAL_UHD_INPUTS },
	{ "tls", .special = SPECIAL_TLS },
	{ "id-ff", .special = SPECIAL_ID_FF },
	{ "clogs", .special = SPECIAL_CLOGS },
	{ "wall-stays-lit", .special = SPECIAL_WALL_STAYS_LIT },
};

/* An empty entry if there is no such style, or if it does not suit the model. */
static struct named_style find_style(const struct model *model, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (!strcmp(known[i].name, name) &&
		    (known[i].style & model->styles || known[i].special & model->specials))
			return known[i];

	return (struct named_style){};
}

static bool say_styles(struct call *call, u64 styles, unsigned int specials)
{
	for (size_t i = 0; i < ARRAY_SIZE(known); i++)
		if (styles & known[i].style || specials & known[i].special)
			say(call, "%s", known[i].name);

	return true;
}

static bool do_styles(struct call *call, char **args)
{
	const struct model *model = call->sim->chain.model;

	if (!args[0])
		return say_styles(call, model->styles, 0);

	return strcmp(args[0], "special") ? fail(call, "usage: styles [special]") :
					    say_styles(call, 0, model->specials);
}

static bool do_style(struct call *call, char **args)
{
	struct chain *chain = &call->sim->chain;
	unsigned int specials = 0;
	u64 styles = 0;

	if (!*args)
		return say_styles(call, chain->styles, chain->specials);

	for (; *args; args++) {
		const struct named_style found = find_style(chain->model, *args);

		if (!found.name && strcmp(*args, "default")) {
			fail(call, "the styles of the %s are: default", chain->model->name);
			say_styles(call, chain->model->styles, chain->model->specials);
			return false;
		}
		styles |= found.style;
		specials |= found.special;
	}

	chain->specials = specials;
	chain_restyle(chain, styles);

	return true;
}

static bool do_style_time(struct call *call, char **args)
{
	struct chain *chain = &call->sim->chain;
	const struct {
		const char *style;
		u64 *ns;
	} times[] = {
		{ "slow-source", &chain->slow_source_ns }, { "warm-up", &chain->warm_up_ns },
		{ "slow-off", &chain->slow_off_ns }, { "own-port", &chain->own_port_ns },
		{ "idle-close", &chain->idle_close_ns },
	};

	for (size_t i = 0; i < ARRAY_SIZE(times); i++)
		if (!strcmp(times[i].style, args[0]) && find_style(chain->model, args[0]).name)
			return args[1] ? arg_duration(call, args[1], times[i].ns) :
					 say(call, "%llu", *times[i].ns / NS_PER_MS);

	fail(call, "the styles with a time are:");
	for (size_t i = 0; i < ARRAY_SIZE(times); i++)
		if (find_style(chain->model, times[i].style).name)
			say(call, "%s", times[i].style);

	return false;
}

const struct command style_commands[] = {
	{ "style", "[STYLE...]", 0, MAX_WORDS, do_style },
	{ "styles", "[special]", 0, 1, do_styles },
	{ "style-time", "STYLE [MS]", 1, 2, do_style_time },
	{}
};
