// SPDX-License-Identifier: GPL-2.0
/* The command sets of LG's signage and TVs, and how their settings interact. */

#include <string.h>

#include "../protocols/lg.h"

#define SERIAL		"901KABC1D234"
#define SERIAL_WITH_X	"x01KXBC1x23X"
#define BACKLIGHT	80

/* From this PM mode up, "off" leaves the network running. */
#define ALWAYS_SCREEN_OFF	3

#define HDMI		0x90
#define HDMI3		0x92
#define HDMI3_PC	0xa2
#define OTHER_HDMI3	0x96
#define OTHER_HDMI3_PC	0xa6

static const struct choice tv_sources[] = {
	{ HDMI, "hdmi" }, { 0x91, "hdmi2" }, { HDMI3, "hdmi3" }, { 0x93, "hdmi4" },
	{ 0x60, "vga" }, { 0x20, "composite" }, { 0x21, "composite2" },
	{ 0x40, "component" }, { 0x41, "component2" },
	{ 0x00, "dtv" }, { 0x01, "cable-dtv" }, { 0x10, "analog" }, { 0x11, "cable" },
	{ UNLISTED_INPUT, "unlisted" },
	{}
};

/* The codes of old TVs and of old monitors together. */
static const struct choice kb_sources[] = {
	{ 8, "hdmi" }, { 7, "vga" }, { 2, "composite" }, { 4, "component" }, { 5, "component2" },
	{ 0, "dtv" }, { 1, "analog" }, { 9, "hdmi" }, { 6, "vga" },
	{}
};

/* Each socket has a video code and, further down, a PC code. */
static const struct choice signage_sources[] = {
	{ HDMI, "hdmi" }, { 0x91, "hdmi2" }, { HDMI3, "hdmi3" }, { OTHER_HDMI3, "hdmi3" },
	{ 0x80, "dvi" }, { 0xc0, "displayport" },
	{ 0x98, "ops" }, { 0xc1, "usb-c" }, { 0xc3, "hdbaset" },
	{ 0xe0, "player" }, { 0xe1, "player2" }, { 0xe2, "player3" }, { 0xe3, "player4" },
	{ 0xa0, "hdmi" }, { 0xa1, "hdmi2" }, { HDMI3_PC, "hdmi3" }, { OTHER_HDMI3_PC, "hdmi3" },
	{ 0x70, "dvi" }, { 0xd0, "displayport" },
	{ 0xa8, "ops" }, { 0xd1, "usb-c" }, { 0xd3, "hdbaset" },
	{ UNLISTED_INPUT, "unlisted" },
	{}
};

static int screen_off(struct board *board)
{
	return !board_get(board, "backlight_on") ||
	       board_get(board, "energy_saving") == LG_SAVING_SCREEN_OFF;
}

static int wall_state(struct board *board)
{
	const int columns = board_get(board, "wall_columns"), rows = board_get(board, "wall_rows");

	return board_get(board, "wall_enable") << 16 |
	       (board->chain->specials & SPECIAL_ROWS_SWAPPED ? rows << 8 | columns :
								columns << 8 | rows);
}

/* The two letters of a command are given apart, since only the second is its code. */
#define ROW(_name, _first, _second, _forms, ...) \
	{ .name = _name, .prefix = _first, .code = _second, .forms = _forms, __VA_ARGS__ }
#define SETTING(_name, _first, _second, _initial, ...) \
	ROW(_name, _first, _second, FORM_SET | FORM_QUERY, .initial = _initial, __VA_ARGS__)
#define MEASURED(_name, _first, _second, _flags, ...) \
	ROW(_name, _first, _second, FORM_QUERY, .flags = KEY_MEASURED | (_flags), __VA_ARGS__)

#define OPTIONAL(_name, _first, _second, _initial, ...) \
	SETTING(_name, _first, _second, _initial, .flags = KEY_OPTIONAL, __VA_ARGS__)

/* 00 to 06, 08, 11 and 12. */
#define PICTURE_MODES	.only = "01234568HI", .max = 0x12

static const struct key common_keys[] = {
	SETTING("power", "k", 'a', 1, .max = 1, .flags = KEY_KEPT),
	SETTING("backlight", "m", 'g', BACKLIGHT, .max = 0x64),
	SETTING("brightness", "k", 'h', 0x32, .max = 0x64),
	SETTING("contrast", "k", 'g', 0x46, .max = 0x64),
	SETTING("saturation", "k", 'i', 0x32, .max = 0x64),
	SETTING("hue", "k", 'j', 0x32, .max = 0x64),
	SETTING("sharpness", "k", 'k', 0x19, .max = 0x32),
	SETTING("volume", "k", 'f', 0x1e, .max = 0x64),
	SETTING("mute", "k", 'e', 1, .max = 1),
	SETTING("balance", "k", 't', 0x32, .max = 0x64),
	/* 01, 02, 04, 06, 09 and 10 to 1F. */
	SETTING("scaling", "k", 'c', 2, .only = "12469GHIJKLMNOPQRSTUV"),
	SETTING("energy_saving", "j", 'q', 0, .max = LG_SAVING_SCREEN_OFF),
	SETTING("osd_on", "k", 'l', 1, .max = 1),
	SETTING("key_lock", "k", 'm', 0, .max = 1),
	ROW("auto_adjust", "j", 'u', FORM_RUN, .initial = 1),
	/* Apart from "backlight", so that the history of that key is what the panel showed. */
	{ .name = "mode_backlight", .flags = KEY_BY_MODE, .max = 0x64, .initial = BACKLIGHT },
	{ .name = "menu_open", .flags = KEY_MEASURED, .max = 1 },
	{}
};

static const struct key tv_keys[] = {
	/* 10 hides the video, and leaves the menu lit. */
	SETTING("backlight_on", "k", 'd', 1, .only = "01G", .flags = KEY_INVERTED),
	SETTING("source", "x", 'b', HDMI, .choices = tv_sources),
	SETTING("color_temperature", "x", 'u', 0x32, .max = 0x64),
	{ .name = "picture_mode", PICTURE_MODES, .initial = 1 },
	{}
};

static const struct key signage_keys[] = {
	SETTING("backlight_on", "k", 'd', 1, .max = 1, .flags = KEY_INVERTED),
	SETTING("source", "x", 'b', HDMI, .choices = signage_sources),
	SETTING("color_temperature", "x", 'u', 0x91, .min = 0x70, .max = 0xd2),
	SETTING("picture_mode", "d", 'x', 1, PICTURE_MODES),
	SETTING("standby_mode", "s", 'n', 0, .selector = 0x0c, .max = 5),
	MEASURED("temperature", "d", 'n', 0, .max = 0xff, .initial = 37),
	MEASURED("runtime", "d", 'l', 0, .digits = 4, .max = 0xffff, .initial = 7210),
	MEASURED("serial", "f", 'y', 0, .string = SERIAL),
	MEASURED("firmware", "f", 'z', 0, .string = "041350"),
	MEASURED("model_name", "f", 'v', KEY_HEX_CODED, .string = "75UH5F-HJ"),
	MEASURED("signal_present", "s", 'v', 0, .selector = 0x02, .max = 1, .initial = 1),
	MEASURED("screen_off", "s", 'v', 0, .selector = 0x03, .derive = screen_off),
	/* 2 is a display without a fan. */
	MEASURED("fault_fan", "d", 'w', KEY_INVERTED, .max = 2),
	SETTING("no_signal_off", "f", 'g', 0, .max = 1),
	SETTING("no_remote_off", "m", 'n', 0, .max = 1),
	ROW("wall_size", "d", 'd', FORM_SET, .max = 0xff),
	MEASURED("wall_state", "d", 'z', 0, .digits = 6, .derive = wall_state),
	SETTING("wall_position", "d", 'i', 1, .min = 1, .max = 0xe1),
	{ .name = "wall_enable", .max = 1 },
	{ .name = "wall_rows", .min = 1, .max = 15, .initial = 2 },
	{ .name = "wall_columns", .min = 1, .max = 15, .initial = 2 },
	OPTIONAL("wall_bezel", "d", 'j', 0, .max = 1),
	OPTIONAL("no_signal_delay", "f", 'j', 0, .only = "024567"),
	OPTIONAL("wake_on_lan", "f", 'w', 1, .max = 1),
	{}
};

static void changed(struct board *board, const struct key *key)
{
	if (key_is(key, "backlight"))
		board_put(board, "mode_backlight", board_get(board, "backlight"));
	else if (key_is(key, "picture_mode") || key_is(key, "mode_backlight"))
		board_put(board, "backlight", board_get(board, "mode_backlight"));
}

/* The high digit of the size is the columns. No digit above 1 means no wall. */
static bool is_wall(int size)
{
	return size & ~0x11;
}

static int wall_tiles(const struct board *board)
{
	return board_get(board, "wall_rows") * board_get(board, "wall_columns");
}

static void signage_changed(struct board *board, const struct key *key)
{
	const int size = board_get(board, "wall_size");

	if (key_is(key, "wall_size")) {
		board_put_quietly(board, "wall_enable", is_wall(size));
		if (is_wall(size)) {
			board_put_quietly(board, "wall_columns", size >> 4);
			board_put_quietly(board, "wall_rows", size & 0xf);
		}
	} else if (key_is(key, "wall_enable") || key_is(key, "wall_rows") ||
		   key_is(key, "wall_columns")) {
		board_put_quietly(board, "wall_size", !board_get(board, "wall_enable") ? 0 :
				  board_get(board, "wall_columns") << 4 | board_get(board, "wall_rows"));
	}

	if (board_get(board, "wall_position") > wall_tiles(board))
		board_put(board, "wall_position", 1);
	changed(board, key);
}

static bool blocks(const struct board *board, const struct key *key, int data)
{
	int saving = board_get(board, "energy_saving");
	bool on = board_get(board, "power");

	if (key_is(key, "power"))
		return on && data == 1;
	if (!on)
		return true;
	if (key_is(key, "backlight"))
		return saving == LG_SAVING_MAXIMUM || saving == LG_SAVING_AUTO;
	if (key_is(key, "wall_position"))
		return !board_get(board, "wall_enable");

	return board->chain->styles & STYLE_NO_SPEAKERS &&
	       (key_is(key, "volume") || key_is(key, "mute") || key_is(key, "balance"));
}

static bool has_source(const struct board *board, int code)
{
	u64 styles = board->chain->styles;

	switch (code) {
	case HDMI3:
	case HDMI3_PC:
		return !(styles & STYLE_HDMI3_A6);
	case OTHER_HDMI3:
		return styles & STYLE_HDMI3_A6;
	case OTHER_HDMI3_PC:
		return styles & (STYLE_HDMI3_A6 | STYLE_PC_CODES);
	default:
		return true;
	}
}

static bool signage_takes(struct board *board, const struct key *key, int value, bool wire)
{
	if (key_is(key, "wall_size"))
		return !is_wall(value) || (value >> 4 && value & 0xf);
	if (key_is(key, "wall_position"))
		return value <= wall_tiles(board);

	return !key_is(key, "source") || has_source(board, value);
}

/* The PC code of a socket is the last one with its name. */
static int signage_reports(const struct board *board, const struct key *key, int value)
{
	const char *word;

	if (!key_is(key, "source") || !(board->chain->styles & STYLE_PC_CODES))
		return value;

	word = key->choices[key_choice(key, value)].word;
	for (const struct choice *choice = key->choices; choice->word; choice++)
		if (!strcmp(choice->word, word))
			value = choice->value;

	return value;
}

/* Moves every display's input to kb or back to xb. One that the new list lacks becomes HDMI. */
static void choose_input_command(struct chain *chain, const struct choice *xb_sources)
{
	const bool is_kb = chain->specials & SPECIAL_KB_ONLY;
	struct key *key = chain_key(chain, "source");
	const struct key old = *key;

	key->prefix = is_kb ? "k" : "x";
	key->choices = is_kb ? kb_sources : xb_sources;

	for_each_board(board, chain) {
		const int code = board_get(board, "source");
		const char *word = old.choices[key_choice(&old, code)].word;

		if (code == UNLISTED_INPUT && !(chain->specials & SPECIAL_UNLISTED_INPUT))
			board_put(board, "source", key->choices->value);
		else if (key->choices != old.choices)
			board_put(board, "source", key->choices[max(key_word(key, word), 0)].value);
	}
}

static void tv_conform(struct board *board, u64 added)
{
	if (board == board->chain->boards)
		choose_input_command(board->chain, tv_sources);
}

static void signage_conform(struct board *board, u64 added)
{
	struct setting *serial = board_find(board, "serial");
	int source;

	if (board == board->chain->boards)
		choose_input_command(board->chain, signage_sources);

	/* The two numberings of HDMI 3 differ in one bit. */
	source = board_get(board, "source");
	if (!has_source(board, source))
		board_put(board, "source", source ^ HDMI3 ^ OTHER_HDMI3);

	if (added & STYLE_X_IN_TEXT)
		setting_store_string(serial, SERIAL_WITH_X);
	else if (!(board->chain->styles & STYLE_X_IN_TEXT) &&
		 !strcmp(serial->string, SERIAL_WITH_X))
		setting_store_string(serial, SERIAL);
}

static bool keeps_port(const struct board *board)
{
	return board_get(board, "standby_mode") >= ALWAYS_SCREEN_OFF;
}

#define DIALECT	.id_digits = 4, .max_fields = SET_ID_MAX_FIELDS, \
		.styles = STYLE_LOWER | STYLE_NG_DATA, .blocks = blocks

static const struct set_id_dialect tv_dialect = { DIALECT };

static const struct set_id_dialect signage_dialect = {
	DIALECT, .silent_to_all = true, .reports = signage_reports,
};

#define STYLES	(STYLE_SHORT | STYLE_LOWER_OK | STYLE_UPPER_X | STYLE_ECHO | STYLE_CRLF | \
		 STYLE_OWN_ID | STYLE_ALL_ANSWER | STYLE_CHATTER | STYLE_DOUBLED | \
		 STYLE_LONG_ID | STYLE_NO_SPEAKERS | STYLE_SILENT_UNKNOWN | STYLES_OF_ALL)

const struct model lg_signage = {
	.name = "lg-signage",
	.baud = 9600,
	.styles = STYLES | STYLE_X_IN_TEXT | STYLE_PC_CODES | STYLE_HDMI3_A6,
	.specials = SPECIAL_KB_ONLY | SPECIAL_UNLISTED_INPUT | SPECIAL_ROWS_SWAPPED |
		    SPECIAL_OWN_PORT,
	.highest_id = 1000,
	.dialect = &signage_dialect,
	.tables = { common_keys, signage_keys },
	.receive = lg_receive,
	.takes = signage_takes,
	.changed = signage_changed,
	.conform = signage_conform,
	.keeps_port = keeps_port,
	.read_reply = set_id_read_reply,
};

const struct model lg_tv = {
	.name = "lg-tv",
	.baud = 9600,
	.styles = STYLES,
	.specials = SPECIAL_KB_ONLY | SPECIAL_UNLISTED_INPUT,
	.highest_id = 99,
	.dialect = &tv_dialect,
	.tables = { common_keys, tv_keys },
	.receive = lg_receive,
	.changed = changed,
	.conform = tv_conform,
	.read_reply = set_id_read_reply,
};
