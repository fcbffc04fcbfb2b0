// SPDX-License-Identifier: GPL-2.0
/* Samsung's signage: its commands, its inputs, and how the video wall's settings hang together. */

#include "../protocols/mdc.h"

#define HDMI		0x21
#define HDMI2		0x23
#define MAX_POSITION	0x64

static const struct choice sources[] = {
	{ HDMI, "hdmi" }, { HDMI2, "hdmi2" }, { 0x31, "hdmi3" }, { 0x33, "hdmi4" },
	{ 0x25, "displayport" }, { 0x26, "displayport2" }, { 0x27, "displayport3" },
	{ 0x18, "dvi" }, { 0x14, "vga" }, { 0x1e, "bnc" },
	{ 0x0c, "composite" }, { 0x04, "svideo" }, { 0x08, "component" },
	{ 0x40, "dtv" }, { 0x55, "hdbaset" }, { 0x50, "ops" },
	{ MDC_MAGICINFO, "player" }, { MDC_MAGICINFO_S, "player" },
	{ 0x61, "mirroring" }, { 0x62, "usb" }, { 0x63, "launcher" }, { 0x65, "browser" },
	{ UNLISTED_INPUT, "unlisted" },
	{}
};

static const struct choice aspects[] = {
	{ 0x01, "16:9" }, { 0x0b, "4:3" }, { 0x04, "zoom" }, { 0x09, "screen-fit" },
	{ 0x31, "wide-zoom" }, { 0x32, "21:9" },
	{ 0x10, "pc-16:9" }, { 0x18, "pc-4:3" }, { 0x20, "pc-original" }, { 0x21, "pc-21:9" },
	{}
};

static const struct choice screen_modes[] = {
	{ 0x01, "16:9" }, { 0x04, "zoom" }, { 0x0b, "4:3" }, { 0x31, "wide-zoom" }, {}
};

static bool restart(struct board *board)
{
	board_put(board, "power", 1);
	if (board->chain->styles & STYLE_WARM_UP)
		board->busy_ns = board->chain->now_ns + board->chain->warm_up_ns;

	return true;
}

#define SETTING(_name, _code, _initial, ...) \
	{ .name = _name, .code = _code, .forms = FORM_SET | FORM_QUERY, .initial = _initial, \
	  __VA_ARGS__ }
#define OPTIONAL(_name, _code, _initial, ...) \
	SETTING(_name, _code, _initial, .flags = KEY_OPTIONAL, __VA_ARGS__)
#define MEASURED(_name, _code, _flags, ...) \
	{ .name = _name, .code = _code, .forms = FORM_QUERY, .flags = KEY_MEASURED | (_flags), \
	  __VA_ARGS__ }
#define UNSEEN(_name, ...) { .name = _name, .flags = KEY_MEASURED, __VA_ARGS__ }

static const struct key keys[] = {
	SETTING("power", 0x11, 1, .max = 1, .flags = KEY_KEPT),
	SETTING("backlight", 0x58, 80, .max = 0x64),
	SETTING("backlight_on", 0xf9, 1, .max = 1, .flags = KEY_INVERTED),
	SETTING("source", 0x14, HDMI, .choices = sources),
	SETTING("brightness", 0x25, 45, .max = 0x64),
	SETTING("contrast", 0x24, 70, .max = 0x64),
	SETTING("sharpness", 0x26, 50, .max = 0x64),
	SETTING("saturation", 0x27, 50, .max = 0x64),
	SETTING("hue", 0x28, 50, .max = 0x64, .step = 2),
	SETTING("volume", 0x12, 20, .max = 0x64),
	SETTING("mute", 0x13, 0, .max = 1),
	SETTING("scaling", 0x15, 0x01, .choices = aspects),
	SETTING("energy_saving", 0x92, 0, .max = MDC_PICTURE_OFF),
	SETTING("key_lock", 0x5f, 0, .max = 1),
	SETTING("remote_lock", 0x36, 0, .max = 1, .flags = KEY_INVERTED),
	SETTING("wall_enable", 0x84, 0, .max = 1),
	SETTING("wall_layout", 0x89, 0x1101, .digits = 4, .max = 0xffff),
	{ .name = "wall_rows", .min = 1, .max = 15, .initial = 1 },
	{ .name = "wall_columns", .min = 1, .max = 15, .initial = 1 },
	{ .name = "wall_position", .min = 1, .max = MAX_POSITION, .initial = 1 },
	OPTIONAL("wall_mode", 0x5c, 0, .max = 1),
	OPTIONAL("safety_lock", 0x5d, 0, .max = 1),
	OPTIONAL("all_lock", 0x77, 0, .max = 1),
	OPTIONAL("screen_mode", 0x18, 0x01, .choices = screen_modes),
	OPTIONAL("pip_mode", 0x3c, 0, .max = 1),
	OPTIONAL("network_standby", 0xb5, 0, .max = 1),
	OPTIONAL("control_port", 0x1d, 0, .max = 1),
	OPTIONAL("auto_off", 0xc6, 0, .selector = 0x81, .max = 3),
	{ .name = "max_power_saving", .max = 1 },
	{ .name = "restart", .flags = KEY_MEASURED, .run = restart },
	MEASURED("status", 0x00, KEY_OPTIONAL, .derive = mdc_status),
	MEASURED("faults", 0x0d, 0, .derive = mdc_status),
	MEASURED("runtime", 0x83, 0, .digits = 6, .max = 0xffffff, .initial = 7210 * 6),
	MEASURED("serial", 0x0b, 0, .string = "0ABC3HCT900123K"),
	MEASURED("firmware", 0x0e, 0, .string = "T-KTM2ELAKUC-2330.0"),
	MEASURED("model_name", 0x8a, 0, .string = "QM55B-T"),
	UNSEEN("temperature", .max = 0xff, .initial = 37),
	UNSEEN("signal_present", .max = 1, .initial = 1),
	UNSEEN("fault_lamp", .max = 1),
	UNSEEN("fault_temperature", .max = 1),
	/* 2 is a display without that part. */
	UNSEEN("fault_sensor", .max = 2),
	UNSEEN("fault_fan", .max = 2),
	UNSEEN("menu_open", .max = 1),
	{}
};

static bool takes(struct board *board, const struct key *key, int value, bool wire)
{
	if (key_is(key, "wall_layout")) {
		const int tiles = (value >> 12) * (value >> 8 & 0xf), position = value & 0xff;

		return !(value >> 8) || (position && position <= min(tiles, MAX_POSITION));
	}

	return !key_is(key, "source") || !(board->chain->styles & STYLE_FEW_INPUTS) ||
	       value == HDMI || value == HDMI2 || value == MDC_MAGICINFO_S || value == UNLISTED_INPUT;
}

static const char *high_nibble(const struct board *board)
{
	return board->chain->specials & SPECIAL_ROWS_SWAPPED ? "wall_columns" : "wall_rows";
}

static const char *low_nibble(const struct board *board)
{
	return board->chain->specials & SPECIAL_ROWS_SWAPPED ? "wall_rows" : "wall_columns";
}

static void join_layout(struct board *board)
{
	board_put_quietly(board, "wall_layout", board_get(board, high_nibble(board)) << 12 |
			  board_get(board, low_nibble(board)) << 8 | board_get(board, "wall_position"));
}

/* A size of 0 switches the wall off. The last layout is back once it is on again. */
static void split_layout(struct board *board)
{
	const int layout = board_get(board, "wall_layout");

	if (!(layout >> 8)) {
		board_put_quietly(board, "wall_enable", 0);
		return;
	}

	board_put_quietly(board, high_nibble(board), layout >> 12);
	board_put_quietly(board, low_nibble(board), layout >> 8 & 0xf);
	board_put_quietly(board, "wall_position", layout & 0xff);
}

static void changed(struct board *board, const struct key *key)
{
	if (key_is(key, "wall_layout"))
		split_layout(board);
	else
		join_layout(board);
}

static void conform(struct board *board, u64 added)
{
	board_fit_ranges(board);
	join_layout(board);
}

static bool keeps_port(const struct board *board)
{
	return board_get(board, "network_standby") && !board_get(board, "max_power_saving");
}

const struct model samsung_mdc = {
	.name = "samsung-mdc",
	.baud = 9600,
	.styles = STYLES_OF_ALL | STYLE_OWN_ID | STYLE_UNCHANGED | STYLE_INPUT_CONTROLS |
		  STYLE_CHATTER | STYLE_PC_CODES | STYLE_NO_SPEAKERS | STYLE_OLD_MODEL |
		  STYLE_BUSY_REPLIES | STYLE_SLOW_OFF | STYLE_STANDBY_VALUES | STYLE_NAK_BAD_SUM |
		  STYLE_FEW_INPUTS | STYLE_SAVING_BLOCKS,
	.specials = SPECIAL_UNLISTED_INPUT | SPECIAL_ROWS_SWAPPED | SPECIAL_OWN_PORT |
		    SPECIAL_IDLE_CLOSE | SPECIAL_TLS | SPECIAL_ID_FF | SPECIAL_CLOGS |
		    SPECIAL_WALL_STAYS_LIT,
	.highest_id = 0xfd,
	.has_id_0 = true,
	.hears_while_busy = true,
	.times_ms = { .warm_up = 30000, .slow_off = 10000, .own_port = 60000 },
	.tables = { keys },
	.receive = mdc_receive,
	.takes = takes,
	.changed = changed,
	.conform = conform,
	.keeps_port = keeps_port,
	.greet = mdc_greet,
	.read_reply = mdc_read_reply,
};
