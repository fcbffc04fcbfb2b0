// SPDX-License-Identifier: GPL-2.0
/* NEC's MultiSync displays: their settings, how the series differ, and what follows what. */

#include <limits.h>
#include <string.h>

#include "../protocols/nec.h"

#define HDMI		0x11
#define DVI2		0x04
#define FIRST_NEW_INPUT	0x80
#define TOP_INPUT	0x89
#define M_SERIES_INPUTS	"\x0d\x0f\x11\x12\x87\x88"
#define AUTO_STANDBY	2

static const struct choice sources[] = {
	{ HDMI, "hdmi" }, { 0x12, "hdmi2" }, { 0x82, "hdmi3" }, { 0x83, "hdmi4" },
	{ 0x0f, "displayport" }, { 0x10, "displayport2" }, { 0x80, "displayport3" },
	{ 0x03, "dvi" }, { DVI2, "dvi2" }, { 0x01, "vga" }, { 0x02, "bnc" },
	{ 0x05, "composite" }, { 0x06, "composite2" }, { 0x07, "svideo" },
	{ 0x0c, "component" }, { 0x0e, "component2" },
	{ 0x0d, "ops" }, { 0x87, "player" }, { 0x88, "compute" }, { TOP_INPUT, "usb-c" },
	{ UNLISTED_INPUT, "unlisted" },
	{}
};

static int set_id(struct board *board)
{
	return board->id;
}

static int count_unsaved(struct board *board)
{
	int count = 0;

	for_each_setting(setting, board)
		count += setting->cells->unsaved && setting->cells->saved != setting->cells->value;

	return count;
}

static bool store(struct board *board)
{
	for_each_setting(setting, board)
		setting->cells->unsaved = false;

	return true;
}

#define SETTING(_name, _initial, ...) \
	{ .name = _name, .forms = FORM_SET | FORM_QUERY, .initial = _initial, __VA_ARGS__ }
#define OPTIONAL(_name, _initial, ...) SETTING(_name, _initial, .flags = KEY_OPTIONAL, __VA_ARGS__)
#define MEASURED(_name, ...) { .name = _name, .forms = FORM_QUERY, .flags = KEY_MEASURED, __VA_ARGS__ }
#define UNSEEN(_name, ...) { .name = _name, .flags = KEY_MEASURED, __VA_ARGS__ }
/* Choosing what to read is no change that a user would notice. */
#define SELECTOR(_name) \
	SETTING(_name, 1, .min = 1, .max = 3, .flags = KEY_MEASURED | KEY_LINK | KEY_OPTIONAL)
#define DEGREES(_initial) .min = -55, .max = 125, .initial = _initial

static const struct key keys[] = {
	SETTING("power", 1, .max = 1, .flags = KEY_KEPT),
	SETTING("backlight", 80, .max = 0x64),
	SETTING("backlight_on", 1, .max = 1),
	SETTING("source", HDMI, .choices = sources, .max = TOP_INPUT),
	SETTING("brightness", 50, .max = 0x64),
	SETTING("contrast", 50, .max = 0x64),
	SETTING("sharpness", 5, .max = 0x18),
	SETTING("color_temperature", 39, .max = 0x4a),
	SETTING("volume", 30, .max = 0x64),
	SETTING("mute", 0, .max = 1),
	SETTING("scaling", 2, .only = "1234567AB", .max = 0xb),
	SETTING("key_lock", 0, .max = 1),
	SETTING("remote_lock", 0, .max = 1),
	SETTING("no_signal_off", 0, .alias = "energy_saving", .max = AUTO_STANDBY),
	SETTING("wall_enable", 0, .max = 1),
	SETTING("wall_rows", 1, .min = 1, .max = 10),
	SETTING("wall_columns", 1, .min = 1, .max = 10),
	SETTING("wall_position", 1, .min = 1, .max = 100),
	OPTIONAL("wall_bezel", 0, .max = 1),
	OPTIONAL("color_preset", 9, .only = "9B", .max = 0xb),
	OPTIONAL("spectraview", 1, .min = 1, .max = NEC_SPECTRAVIEW_ON),
	OPTIONAL("pip_mode", 1, .min = 1, .max = 6),
	OPTIONAL("pip_source", 0x0f, .choices = sources, .max = TOP_INPUT),
	OPTIONAL("pip_size", 1, .min = 1, .max = 3),
	OPTIONAL("pip_x", 100, .max = 0x64),
	OPTIONAL("pip_y", 100, .max = 0x64),
	OPTIONAL("standby_mode", 1, .min = 1, .max = NEC_ECO_STANDBY),
	OPTIONAL("network_standby", 0, .max = 1),
	OPTIONAL("groups", 0, .max = 0x3ff),
	OPTIONAL("answers_all", 1, .max = 1),
	SETTING("control_port", NEC_PORT_RS232, .min = 1, .max = 2, .flags = KEY_KEPT | KEY_OPTIONAL),
	SETTING("set_id", 0, .min = 1, .max = 100, .derive = set_id, .flags = KEY_KEPT | KEY_OPTIONAL),
	{ .name = "store", .forms = FORM_RUN, .flags = KEY_LINK, .run = store },
	{ .name = "factory_reset", .forms = FORM_RUN, .flags = KEY_OPTIONAL, .run = board_factory_reset },
	SELECTOR("sensor"),
	SELECTOR("fan"),
	MEASURED("temperature", DEGREES(37)),
	MEASURED("runtime", .max = INT_MAX, .initial = 7210 * 60),
	MEASURED("serial", .string = "4Z000123NB"),
	MEASURED("firmware", .string = "R2.401"),
	MEASURED("model_name", .string = "V864Q"),
	MEASURED("faults", .max = 0xff),
	{ .name = "signal_present", .forms = FORM_QUERY, .flags = KEY_MEASURED | KEY_OPTIONAL,
	  .max = 1, .initial = 1 },
	UNSEEN("inputs"),
	UNSEEN("lock_fields", .string = "00000000006400"),
	UNSEEN("temperature2", DEGREES(34)),
	UNSEEN("temperature3", DEGREES(31)),
	UNSEEN("half_degree", .max = 1),
	UNSEEN("total_time", .max = INT_MAX, .initial = 9000 * 60),
	UNSEEN("fault_fan", .max = 1),
	UNSEEN("fault_lamp", .max = 1),
	UNSEEN("fault_temperature", .max = 1),
	UNSEEN("fault_power", .max = 1),
	UNSEEN("fault_other", .max = 1),
	UNSEEN("off_state", .min = NEC_STANDBY, .max = NEC_OFF, .initial = NEC_OFF),
	UNSEEN("unsaved", .derive = count_unsaved),
	UNSEEN("menu_open", .max = 1),
	{}
};

static bool takes(struct board *board, const struct key *key, int value, bool wire)
{
	const u64 styles = board->chain->styles;

	if (value > key->max)
		return false;
	if (!key->choices || value == UNLISTED_INPUT)
		return true;
	if (styles & STYLE_M_SERIES)
		return strchr(M_SERIES_INPUTS, value);

	return !(styles & STYLE_OLD_MODEL) || (value < FIRST_NEW_INPUT && value != DVI2);
}

/* A display in power save comes back with the signal. One that is off does not. */
static void follow_signal(struct board *board)
{
	const int mode = board_get(board, "no_signal_off");

	if (board_get(board, "signal_present")) {
		if (board_get(board, "off_state") != NEC_OFF)
			board_put(board, "power", 1);
	} else if (mode && board_get(board, "power")) {
		board_put(board, "power", 0);
		board_put(board, "off_state", mode == AUTO_STANDBY ? NEC_OFF : NEC_STANDBY);
	}
}

static void changed(struct board *board, const struct key *key)
{
	if (key_is(key, "signal_present"))
		follow_signal(board);
	else if (key_is(key, "power"))
		board_put(board, "off_state", NEC_OFF);
	else if (key_is(key, "set_id"))
		board->id = board_get(board, "set_id");
}

static void choose_ranges(struct chain *chain)
{
	for (size_t i = 0; i < chain->nr_keys; i++)
		chain->keys[i].max = keys[i].max;

	if (chain->styles & STYLE_M_SERIES) {
		chain_key(chain, "sharpness")->max = 0x0a;
		chain_key(chain, "source")->max = 0x88;
		chain_key(chain, "sensor")->max = 2;
	} else if (chain->styles & STYLE_OLD_MODEL) {
		chain_key(chain, "sharpness")->max = 0x52;
		chain_key(chain, "brightness")->max = 0x3f;
		chain_key(chain, "source")->max = 0x12;
	}
	if (chain->specials & SPECIAL_UNLISTED_INPUT)
		chain_key(chain, "source")->max = UNLISTED_INPUT;

	nec_adopt_ranges(chain);
}

static void conform(struct board *board, u64 added)
{
	choose_ranges(board->chain);
	board_fit_ranges(board);
	board_put(board, "control_port",
		  board->chain->specials & SPECIAL_OWN_PORT ? NEC_PORT_LAN : NEC_PORT_RS232);
}

static void boot(struct board *board)
{
	for_each_setting(setting, board)
		if (setting->cells->unsaved && board->chain->styles & STYLE_FORGETS_UNSAVED)
			board_store(board, setting, setting->cells, setting->cells->saved);

	board_fit_ranges(board);
	store(board);
}

static bool keeps_port(const struct board *board)
{
	return board_get(board, "network_standby") &&
	       board_get(board, "standby_mode") != NEC_ECO_STANDBY;
}

const struct model nec_multisync = {
	.name = "nec-multisync",
	.baud = 9600,
	.styles = STYLES_OF_ALL | STYLE_ALL_ANSWER | STYLE_UNCHANGED | STYLE_OLD_MODEL |
		  STYLE_M_SERIES | STYLE_NEEDS_GAP | STYLE_SLOW_REPLIES | STYLE_BUSY_REPLIES |
		  STYLE_SLOW_OFF | STYLE_STANDBY_VALUES | STYLE_FORGETS_UNSAVED,
	.specials = SPECIAL_UNLISTED_INPUT | SPECIAL_OWN_PORT | SPECIAL_IDLE_CLOSE |
		    SPECIAL_UHD_INPUTS,
	.highest_id = 100,
	.hears_while_busy = true,
	.tells_ranges = true,
	.times_ms = { .slow_source = 10000, .warm_up = 15000, .slow_off = 15000 },
	.tables = { keys },
	.receive = nec_receive,
	.takes = takes,
	.changed = changed,
	.conform = conform,
	.boot = boot,
	.keeps_port = keeps_port,
	.read_reply = nec_read_reply,
};
