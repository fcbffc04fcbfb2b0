// SPDX-License-Identifier: GPL-2.0
/* The command sets of the SGX-1920 and the Galaxy 4, and how their settings interact. */

#include <string.h>

#include "dv-keys.h"

#define PWM_LOWEST	100
#define PWM_HIGHEST	440
#define PWM_STEP	20
#define PWM_RATES	((PWM_HIGHEST - PWM_LOWEST) / PWM_STEP + 1)

/* The style high-backlight. */
#define HIGH_TOP	0x64
#define HIGH_START	0x50

/* Higher standards can be chosen in the menu and read, but not set over the line. */
#define STANDARD_SECAM	3

enum sgx_layout { SINGLE, PIP, PBP, PBP_TALL };
enum sgx_size { SIZE_MIDDLE = 0x09, SIZE_LARGEST = 0x12, SIZE_PBP = 0x19, SIZE_PBP_TALL = 0x1a };
enum osd_status { OSD_OFF, OSD_MENU, OSD_TEXT, OSD_MARK, OSD_MARKER };

#define VGA	DV_SOURCE('A', '1')
#define DVI	DV_SOURCE('F', '1')

/* The PIP takes the whole list, and the main picture all but the first. */
static const struct choice sgx_sources[] = {
	{ DV_PIP_OFF, "off" },
	{ VGA, "vga" },
	{ DV_SOURCE('B', '1'), "composite" },
	{ DV_SOURCE('B', '2'), "composite2" },
	{ DV_SOURCE('C', '1'), "svideo" },
	{ DV_SOURCE('C', '2'), "svideo2" },
	{ DV_SOURCE('D', '1'), "component" },
	{ DV_SOURCE('D', '2'), "component2" },
	{ DV_SOURCE('E', '1'), "sdi" },
	{ DV_SOURCE('E', '2'), "sdi2" },
	{ DVI, "dvi" },
	{ DV_SOURCE('H', '1'), "hdmi" },
	{}
};

/* Only the inputs that have a connector, those of the optional component board included. */
static const struct choice galaxy_sources[] = {
	{ VGA, "vga" },
	{ DVI, "dvi" },
	{ DV_SOURCE('D', '1'), "component" },
	{ DV_SOURCE('G', '1'), "component-hd" },
	{}
};

static int firmware_top(const struct board *board)
{
	static const u8 sgx[PWM_RATES] = {
		0xbf, 0x9f, 0x88, 0x77, 0x6a, 0x5f, 0x56, 0x4f, 0x49,
		0x44, 0x3f, 0x3b, 0x37, 0x34, 0x31, 0x2f, 0x2d, 0x2b,
	};
	static const u8 galaxy[PWM_RATES] = {
		0x8a, 0x73, 0x63, 0x56, 0x4d, 0x45, 0x3e, 0x39, 0x35,
		0x31, 0x2e, 0x2b, 0x28, 0x26, 0x24, 0x22, 0x20, 0x1f,
	};
	int rate = (board_get(board, "dimming_frequency") - PWM_LOWEST) / PWM_STEP;
	bool is_sgx = board->chain->model == &sgx_1920;

	if (board_get(board, "dimming_mode") && board->chain->styles & STYLE_HIGH_BACKLIGHT)
		return HIGH_TOP;
	if (board_get(board, "dimming_mode"))
		return is_sgx ? 0x1f : 0x16;

	return is_sgx ? sgx[rate] : galaxy[rate];
}

static int backlight_max(struct board *board)
{
	return max(firmware_top(board), board->chain->widened_top);
}

/* The one mix that the boards cannot show is a source beside itself. */
static bool mixes(const struct board *board, const struct key *key, int value)
{
	int source = key_is(key, "source") ? value : board_get(board, "source");
	int pip_source = key_is(key, "pip_source") ? value : board_get(board, "pip_source");
	bool on = board_get(board, "pip_size");

	if (key_is(key, "pip_size") || key_is(key, "pip_mode"))
		on = value;
	else if (key->layout != LAYOUT_SOURCE)
		return true;

	return !on || source != pip_source;
}

static bool takes(struct board *board, const struct key *key, int value, bool wire)
{
	if (key_is(key, "backlight"))
		return value <= backlight_max(board);
	if (key_is(key, "dimming_mode"))
		return value || !(board->chain->styles & STYLE_VOLTAGE_DIMMING);
	if (key_is(key, "mark"))
		return !value || strchr("!@`~", value);
	if (key_is(key, "video_standard"))
		return !wire || value <= STANDARD_SECAM;
	if (key_is(key, "pip_size") && value > SIZE_LARGEST && value < SIZE_PBP)
		return false;

	return !wire || mixes(board, key, value);
}

static void clamp_backlight(struct board *board)
{
	board_put(board, "backlight", min(board_get(board, "backlight"), backlight_max(board)));
}

static void conform(struct board *board, u64 added)
{
	if (board->chain->styles & STYLE_VOLTAGE_DIMMING || added & STYLE_HIGH_BACKLIGHT)
		board_put(board, "dimming_mode", 1);
	if (added & STYLE_HIGH_BACKLIGHT)
		board_put(board, "backlight", HIGH_START);
	clamp_backlight(board);
}

static void changed(struct board *board, const struct key *key)
{
	if (key_is(key, "dimming_mode") || key_is(key, "dimming_frequency"))
		clamp_backlight(board);
	else if (key_is(key, "zoom"))
		board_put(board, "freeze", 0);
}

static enum sgx_layout layout_of(int size)
{
	if (size >= SIZE_PBP)
		return size == SIZE_PBP ? PBP : PBP_TALL;

	return size ? PIP : SINGLE;
}

static void sgx_changed(struct board *board, const struct key *key)
{
	static const int sizes[] = {
		[PIP] = SIZE_MIDDLE, [PBP] = SIZE_PBP, [PBP_TALL] = SIZE_PBP_TALL,
	};
	int implied = layout_of(board_get(board, "pip_size"));
	int layout = board_get(board, "pip_mode");

	if (key_is(key, "pip_size"))
		board_put(board, "pip_mode", implied);
	else if (key_is(key, "pip_mode") && layout != implied)
		board_put(board, "pip_size", sizes[layout]);
	else if (key_is(key, "pip_source") && board_get(board, "pip_source") == DV_PIP_OFF)
		board_put(board, "pip_size", 0);
	else
		changed(board, key);
}

static int input_status(struct board *board)
{
	int source = board_get(board, "signal_width") ? board_get(board, "source") : DV_NO_INPUT;
	int pip = board_get(board, "pip_source");

	return source << 16 |
	       (board_get(board, "pip_size") && pip != DV_PIP_OFF ? pip : DV_NO_INPUT);
}

static int backlight_status(struct board *board)
{
	return board_get(board, "power") && board_get(board, "backlight_on");
}

static int galaxy_osd_status(struct board *board)
{
	return board_get(board, "menu_open");
}

static int sgx_osd_status(struct board *board)
{
	if (board_get(board, "menu_open"))
		return OSD_MENU;

	for (size_t i = 0; i < TEXT_LINES; i++)
		if (board->text[i][0])
			return OSD_TEXT;

	if (board_get(board, "mark"))
		return OSD_MARK;

	return board_get(board, "marker") ? OSD_MARKER : OSD_OFF;
}

static bool close_menu(struct board *board)
{
	board_put(board, "menu_open", 0);

	return true;
}

static bool swap_sources(struct board *board)
{
	int pip = board_get(board, "pip_source");

	if (pip == DV_PIP_OFF)
		return false;

	board_put(board, "pip_source", board_get(board, "source"));
	board_put(board, "source", pip);

	return true;
}

static bool auto_adjust(struct board *board)
{
	static const char *const tuned[] = { "phase", "clock", "h_position", "v_position" };

	for (size_t i = 0; i < ARRAY_SIZE(tuned); i++)
		board_put(board, tuned[i], board_find(board, tuned[i])->key->initial);

	return true;
}

static bool straighten_curves(struct board *board)
{
	for_each_setting(setting, board)
		for (int i = 0; setting->key->flags & KEY_CURVE && i < CURVE_POINTS; i++)
			board_store(board, setting, &setting->cells[i], i);

	return true;
}

static bool reset_but_colors(struct board *board)
{
	board_restore(board, KEY_COLOR, false);

	return true;
}

static bool save_calibration(struct board *board)
{
	for_each_setting(setting, board)
		for (unsigned int i = 0; i < setting->nr_cells; i++)
			setting->cells[i].calibrated = setting->cells[i].value;
	board->calibrated = true;

	return true;
}

static bool load_calibration(struct board *board)
{
	if (board->calibrated)
		board_restore(board, 0, true);

	return board->calibrated;
}

#define ACTION(_name, _code, _run) ROW(_name, _code, "", 1, FORM_RUN, .run = _run)
#define BUTTON(_name, _code, _run) \
	ROW(_name, _code, "", 0, FORM_RUN, .layout = LAYOUT_BUTTON, .run = _run)
#define CURVE(_name, _color, _forms, _flags) \
	NUMBER(_name, 0xbf, _color, 2, _forms, 0, 0xff, 0, .layout = LAYOUT_CURVE, \
	       .flags = KEY_CURVE | (_flags))
#define TEXT(_name, _line) ROW(_name, 0xf0, _line, 0, FORM_SET | FORM_CLEAR, .layout = LAYOUT_TEXT)
#define OVERLAY(_name, _code, _prefix, _digits, _max) \
	NUMBER(_name, _code, _prefix, _digits, BLIND, 0, _max, 0, .flags = KEY_ANY_CASE)

#define COLOR(_name, _code, _min, _initial) \
	NUMBER(_name, _code, "", 2, BY_SOURCE, _min, 0xff, _initial, \
	       .flags = KEY_BY_SOURCE | KEY_BY_TEMP | KEY_COLOR)
#define PICTURE(_name, _code, _prefix, _min, _max, _initial) \
	NUMBER(_name, _code, _prefix, 2, BY_SOURCE, _min, _max, _initial, \
	       .flags = KEY_BY_SOURCE | KEY_ANY_CASE)

static const struct key common_keys[] = {
	BUTTON("key_menu", 0xf7, press_menu),
	BUTTON("key_down", 0xfa, NULL),
	BUTTON("key_up", 0xfb, NULL),
	BUTTON("key_right", 0xfc, press_right),
	BUTTON("key_left", 0xfd, press_left),
	NUMBER("volume", 0x80, "A", 2, SLIDER, 0, 0x1e, 0x0f, .flags = KEY_ANY_CASE),
	SWITCH("mute", 0x80, "M", LIST, 1, .flags = KEY_ANY_CASE),
	PICTURE("brightness", 0x81, "", 0x4e, 0xb2, 0x80),
	PICTURE("contrast", 0x82, "A", 0x1c, 0xe4, 0x80),
	PICTURE("saturation", 0x83, "", 0x01, 0xff, 0x80),
	PICTURE("hue", 0x84, "", 0x53, 0x9f, 0x79),
	COLOR("red", 0xb4, 0x9c, 0xec),
	COLOR("green", 0xb5, 0x9c, 0xec),
	COLOR("blue", 0xb6, 0x9c, 0xec),
	COLOR("red_offset", 0xe8, 0, 0x80),
	COLOR("green_offset", 0xe9, 0, 0x80),
	COLOR("blue_offset", 0xea, 0, 0x80),
	NUMBER("phase", 0x85, "", 2, TUNING, 0, 0xff, 0x10),
	NUMBER("h_position", 0x86, "", 4, TUNING, 0, 0xffff, 0x168),
	NUMBER("v_position", 0x87, "", 4, TUNING, 0, 0xffff, 0x29),
	NUMBER("clock", 0x8b, "", 4, TUNING, 0, 0xffff, 0x698),
	ONE_OF("scaling", 0x8c, "", "01239ABCD", 1),
	NUMBER("osd_x", 0x90, "", 3, SLIDER, 0, 0xff, 0x80),
	NUMBER("osd_y", 0x91, "", 3, SLIDER, 0, 0xff, 0x80),
	SWITCH("osd_transparency", 0x92, "", SLIDER, 1),
	NUMBER("osd_timeout", 0x93, "", 2, SLIDER, 0, 0x3c, 0x0a, .step = 5),
	MEASURED("video_state", 0x9b, "S", 1, 5, 0),
	SWITCH("auto_power_off", 0x9f, "", LIST, 1),
	NUMBER("runtime", 0xa1, "", 5, LIST, 0, 0xfffff, 0, .flags = KEY_MEASURED),
	NUMBER("pip_brightness", 0xa2, "", 2, SLIDER, 0x4e, 0xb2, 0x80),
	NUMBER("pip_contrast", 0xa3, "", 2, SLIDER, 0x1c, 0xe4, 0x80),
	NUMBER("pip_x", 0xa4, "", 3, SLIDER, 0, 0x64, 0x55),
	NUMBER("pip_y", 0xa5, "", 3, SLIDER, 0, 0x64, 0x14),
	NUMBER("zoom", 0xa8, "", 4, SLIDER, 0, 0xa3, 0),
	NUMBER("zoom_x", 0xa9, "", 4, SLIDER, -0x8000, 0x7fff, 0),
	NUMBER("zoom_y", 0xaa, "", 4, SLIDER, -0x8000, 0x7fff, 0),
	NUMBER("h_size", 0xad, "", 3, SLIDER, 0, 0xfff, 0),
	NUMBER("v_size", 0xb0, "", 3, SLIDER, 0, 0xfff, 0),
	NUMBER("h_pan", 0xb1, "", 3, SLIDER, -0x800, 0x7ff, 0),
	NUMBER("v_pan", 0xb2, "", 3, SLIDER, -0x800, 0x7ff, 0),
	ONE_OF("color_temperature", 0xb3, "", "01234", 2),
	MEASURED("signal_width", 0xb7, "", 3, 0xfff, 1280),
	MEASURED("signal_height", 0xb8, "", 3, 0xfff, 1024),
	MEASURED("signal_line_rate", 0xb9, "", 3, 0xfff, 640),
	MEASURED("signal_refresh", 0xba, "", 3, 0xfff, 600, .layout = LAYOUT_REFRESH),
	{ .name = "signal_interlaced", .flags = KEY_MEASURED, .max = 1 },
	{ .name = "backlight_top", .flags = KEY_MEASURED, .derive = backlight_max },
	{ .name = "menu_open", .flags = KEY_MEASURED, .max = 1 },
	ACTION("osd_off", 0xbd, close_menu),
	ROW("gamma_reset", 0xbf, "R", 1, FORM_RUN, .flags = KEY_ANY_CASE, .run = straighten_curves),
	CURVE("gamma_red", "0", PLAIN, 0),
	CURVE("gamma_green", "1", PLAIN, 0),
	CURVE("gamma_blue", "2", PLAIN, 0),
	CURVE("gamma_all", "3", BLIND, KEY_MEASURED),
	SWITCH("ack", 0xc1, "", BLIND, 1, .flags = KEY_KEPT | KEY_LINK),
	ACTION("auto_adjust", 0xc3, auto_adjust),
	ROW("available", 0xc4, "", 1, FORM_QUERY, .layout = LAYOUT_AVAILABLE,
	    .flags = KEY_MEASURED),
	ACTION("auto_color", 0xc5, NULL),
	SWITCH("freeze", 0xc6, "", BLIND, 0),
	SWITCH("power", 0xc8, "", PLAIN, 1, .flags = KEY_KEPT),
	MEASURED("input_status", 0xc9, "", 4, 0, 0, .layout = LAYOUT_SOURCE,
		 .derive = input_status),
	SWITCH("afm", 0xca, "3", LIST, 1),
	SWITCH("tnr", 0xca, "4", LIST, 1),
	SWITCH("madi", 0xca, "5", LIST, 1),
	MEASURED("firmware", 0xcb, "0", 4, 9999, 1200, .layout = LAYOUT_FIRMWARE),
	ONE_OF("wide_mode", 0xd9, "", "012", 0),
	MEASURED("backlight_status", 0xe1, "S", 1, 1, 0, .derive = backlight_status),
	SWITCH("backlight_on", 0xe1, "", LIST, 1),
	ONE_OF("color_channel", 0xe2, "", "0123456", 0),
	ACTION("pip_swap", 0xe3, swap_sources),
	SWITCH("dimming_mode", 0xe5, "", LIST, 0),
	NUMBER("dimming_frequency", 0xe6, "", 3, SLIDER, PWM_LOWEST, PWM_HIGHEST, PWM_LOWEST,
	       .step = PWM_STEP),
	SWITCH("dimming_invert", 0xe7, "", LIST, 0),
	SWITCH("pip_auto_off", 0xee, "A", PLAIN, 0),
	NUMBER("sizing", 0xef, "", 1, PLAIN, 0, 2, 2),
	TEXT("text_line1", "01"),
	TEXT("text_line2", "02"),
	TEXT("text_line3", "03"),
	TEXT("text_line4", "04"),
	OVERLAY("text_x", 0xf0, "H", 2, 0xff),
	OVERLAY("text_y", 0xf0, "V", 2, 0xff),
	OVERLAY("text_offset", 0xf0, "O", 3, 0x3ff),
	OVERLAY("text_transparency", 0xf0, "B", 1, 0xf),
	{}
};

static const struct key sgx_keys[] = {
	NUMBER("sharpness", 0x8a, "", 2, SLIDER, -12, 12, 0),
	ONE_OF("language", 0x95, "", "02368", 0),
	SOURCE("source", 0x98, SLIDER, sgx_sources + 1, VGA),
	SWITCH("valid", 0x99, "o", FORM_READ, 1, .layout = LAYOUT_SEEK,
	       .flags = KEY_BY_SOURCE | KEY_MEASURED),
	SWITCH("seek", 0x99, "", PLAIN, 1, .layout = LAYOUT_SEEK, .flags = KEY_BY_SOURCE),
	ONE_OF("pip_mode", 0x9a, "", "0123", 0),
	ONE_OF("video_standard", 0x9b, "", "01234579", 0),
	ONE_OF("gamma", 0x9d, "", "0123456789ABCDEFGHIJKL", 0),
	ONE_OF("hotkey1", 0xa0, "1", "12345789BDEGHI", 1),
	ONE_OF("hotkey2", 0xa0, "2", "12345789BDEGHI", 2),
	NUMBER("pip_size", 0xa6, "", 2, LIST, 0, SIZE_PBP_TALL, 0),
	SOURCE("pip_source", 0xa7, LIST, sgx_sources, DV_SOURCE('C', '2')),
	MEASURED("osd_status", 0xbb, "", 1, 4, 0, .derive = sgx_osd_status),
	SWITCH("show_source", 0xbc, "", PLAIN, 1),
	SWITCH("dcdi", 0xca, "7", LIST, 1),
	MEASURED("pcba", 0xcb, "1", 5, 99999, 41721, .layout = LAYOUT_DECIMAL),
	MEASURED("external_memory", 0xcb, "2", 1, DV_MEMORY_UNKNOWN, 1, .layout = LAYOUT_MEMORY),
	MEASURED("revision", 0xcb, "3", 2, 0xff, 3),
	ACTION("factory_reset", 0xce, reset_but_colors),
	ACTION("factory_reset_all", 0xcf, board_factory_reset),
	ACTION("calibration_save", 0xd7, save_calibration),
	ACTION("calibration_load", 0xd8, load_calibration),
	NUMBER("backlight", 0xe0, "", 2, SLIDER, 0, 0xbf, 0x96),
	NUMBER("pip_blend", 0xed, "", 2, SLIDER, 0, 0x0f, 0),
	SWITCH("marker", 0xee, "B", BLIND, 0),
	SWITCH("marker_center", 0xee, "C", BLIND, 0),
	SWITCH("marker_ratio", 0xee, "D", BLIND, 0),
	NUMBER("marker_transparency", 0xee, "E", 1, BLIND, 0, 3, 0),
	NUMBER("marker_safe_coarse", 0xee, "F", 2, BLIND, 0x50, 0x63, 0x5a),
	NUMBER("marker_safe_fine", 0xee, "G", 2, BLIND, 0x50, 0x63, 0x5a),
	SWITCH("ir_lock", 0xee, "H", LIST, 0),
	MEASURED("light_level", 0xee, "JS", 2, 0xff, 0x6b),
	SWITCH("light_sensor", 0xee, "J", LIST, 0),
	SWITCH("marker_safe", 0xee, "K", BLIND, 0),
	SWITCH("marker_aspect", 0xee, "L", BLIND, 0),
	SWITCH("show_clock", 0xee, "M", BLIND, 0),
	NUMBER("text_width", 0xf0, "X", 3, BLIND, 0x1e0, 0x780, 0x280),
	OVERLAY("text_background", 0xf0, "Q", 1, 1),
	NUMBER("mark", 0xf1, "", 1, FORM_SET | FORM_CLEAR, 0, '~', 0, .layout = LAYOUT_MARK),
	OVERLAY("mark_x", 0xf1, "H", 2, 0xff),
	OVERLAY("mark_y", 0xf1, "V", 2, 0xff),
	OVERLAY("mark_transparency", 0xf1, "B", 1, 0xf),
	{}
};

static const struct key galaxy_keys[] = {
	NUMBER("sharpness", 0x8a, "", 2, SLIDER, -15, 15, 0),
	ONE_OF("orientation", 0x8e, "", "0123", 0),
	ONE_OF("language", 0x95, "", "08", 0),
	SOURCE("source", 0x98, SLIDER, galaxy_sources, VGA),
	SWITCH("seek", 0x99, "", LIST, 1),
	ONE_OF("video_standard", 0x9b, "", "0123456789", 0),
	ONE_OF("gamma", 0x9d, "", "0123", 0),
	ONE_OF("hotkey1", 0xa0, "1", "12345789DEFGH", 1),
	ONE_OF("hotkey2", 0xa0, "2", "12345789DEFGH", 2),
	NUMBER("pip_size", 0xa6, "", 2, LIST, 0, 4, 0),
	SOURCE("pip_source", 0xa7, LIST, galaxy_sources, DV_SOURCE('D', '1')),
	MEASURED("osd_status", 0xbb, "", 1, 1, 0, .derive = galaxy_osd_status),
	SWITCH("ladi", 0xca, "6", LIST, 1),
	MEASURED("pcba", 0xcb, "1", 5, 99999, 41696, .layout = LAYOUT_DECIMAL),
	ACTION("factory_reset", 0xce, board_factory_reset),
	NUMBER("backlight", 0xe0, "", 2, SLIDER, 0, 0x8a, 0x6e),
	{}
};

#define STYLES	(STYLE_LOWER | STYLE_OLD_VERSION | STYLE_NO_SCAN_LETTER | STYLE_SCALING_ECHO | \
		 STYLE_UNCHANGED | STYLE_ONE_COMMAND | STYLE_NO_POWER_QUERY | STYLE_NO_POWER | \
		 STYLE_NO_C1 | STYLE_VALUE_ONLY | STYLE_SILENT_C4 | STYLE_SILENT_DIMMING | \
		 STYLE_VOLTAGE_DIMMING | STYLE_SHORT_C4 | STYLE_HIGH_BACKLIGHT | \
		 STYLE_NO_PER_SOURCE | STYLE_INPUT_CONTROLS | STYLE_NO_KEY_ECHO | \
		 STYLE_WAITS_FOR_LF | STYLE_COUNTS_DIGITS | STYLE_HERTZ | STYLE_ONE_WINDOW | \
		 STYLES_OF_ALL)

const struct model sgx_1920 = {
	.name = "sgx-1920",
	.baud = 2400,
	.styles = STYLES,
	.by_source = true,
	.tables = { common_keys, sgx_keys },
	.receive = dv_receive,
	.takes = takes,
	.changed = sgx_changed,
	.conform = conform,
	.read_reply = dv_read_reply,
	.infer_styles = dv_infer_styles,
};

const struct model galaxy_4 = {
	.name = "galaxy-4",
	.baud = 2400,
	.styles = STYLES,
	.tables = { common_keys, galaxy_keys },
	.receive = dv_receive,
	.takes = takes,
	.changed = changed,
	.conform = conform,
	.read_reply = dv_read_reply,
	.infer_styles = dv_infer_styles,
};
