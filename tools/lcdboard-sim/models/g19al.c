// SPDX-License-Identifier: GPL-2.0
/* The G19AL-02: ASCII frames with a Set ID, and up to 99 sets on a line. */

#include "../protocols/set-id.h"

#define SOURCE_CVBS	3

static const struct choice sources[] = {
	{ 0, "dvi" }, { 1, "vga" }, { 2, "component" }, { 3, "composite" }, { 4, "svideo" }, {}
};

#define SETTING(_name, _letter, _max, _initial, ...) \
	{ .name = _name, .code = _letter, .forms = FORM_SET | FORM_QUERY, .max = _max, \
	  .initial = _initial, __VA_ARGS__ }

static const struct key keys[] = {
	SETTING("power", 'a', 1, 1, .alias = "backlight_on", .flags = KEY_KEPT),
	SETTING("source", 'b', 4, 1, .choices = sources),
	SETTING("volume", 'c', 0x64, 0x1e),
	SETTING("mute", 'd', 1, 1),
	SETTING("picture_mode", 'e', 2, 0),
	SETTING("backlight", 'f', 0x3f, 0x28, .alias = "brightness"),
	SETTING("contrast", 'g', 0x3f, 0x20),
	SETTING("saturation", 'h', 0x64, 0x32),
	SETTING("hue", 'i', 0x64, 0x32),
	SETTING("sharpness", 'j', 0xf, 8),
	SETTING("scaling", 'k', 3, 0),
	SETTING("zoom", 'm', 0x14, 0xa),
	SETTING("pip_mode", 'n', 3, 0),
	SETTING("pip_size", 'p', 3, 1),
	SETTING("pip_position", 'q', 8, 8),
	SETTING("pip_main", 'r', 1, 0),
	SETTING("pip_source", 's', 1, 0),
	SETTING("color_temperature", 't', 3, 1),
	SETTING("red", 'u', 0x3f, 0x20),
	SETTING("green", 'v', 0x3f, 0x20),
	SETTING("blue", 'w', 0x3f, 0x20),
	SETTING("audio_mode", 'y', 5, 4),
	SETTING("treble", 'z', 0x3f, 0x20),
	SETTING("bass", '@', 0x3f, 0x20),
	SETTING("audio_source", '#', 1, 0),
	{ .name = "auto_adjust", .code = '$', .forms = FORM_RUN },
	SETTING("dos_mode", '%', 1, 1),
	SETTING("wxga_mode", '^', 2, 0),
	SETTING("uxga_mode", '&', 1, 0),
	SETTING("invert", '*', 1, 0),
	SETTING("blue_screen", '<', 1, 0),
	{ .name = "factory_reset", .code = '>', .forms = FORM_RUN, .run = board_factory_reset },
	/* The last source of each of the two groups that the video swap chooses between. */
	{ .name = "last_graphics", .flags = KEY_MEASURED, .max = 2, .initial = 1 },
	{ .name = "last_video", .flags = KEY_MEASURED, .min = 3, .max = 4, .initial = 3 },
	{ .name = "menu_open", .flags = KEY_MEASURED, .max = 1 },
	{}
};

/* Only the zoom ratios are printed. The user choice of each list changes nothing. */
static const struct preset {
	const char *key;
	int value;
	struct choice loads[4];
} presets[] = {
	{ "picture_mode", 0, { { 0x28, "backlight" }, { 0x20, "contrast" },
			       { 0x32, "saturation" }, { 8, "sharpness" } } },
	{ "picture_mode", 1, { { 0x38, "backlight" }, { 0x30, "contrast" },
			       { 0x46, "saturation" }, { 12, "sharpness" } } },
	{ "scaling", 0, { { 0x0a, "zoom" } } },
	{ "scaling", 1, { { 0x00, "zoom" } } },
	{ "scaling", 2, { { 0x14, "zoom" } } },
	{ "color_temperature", 0, { { 0x24, "red" }, { 0x1f, "green" }, { 0x1a, "blue" } } },
	{ "color_temperature", 1, { { 0x20, "red" }, { 0x20, "green" }, { 0x20, "blue" } } },
	{ "color_temperature", 2, { { 0x1b, "red" }, { 0x1e, "green" }, { 0x26, "blue" } } },
	{ "audio_mode", 0, { { 0x18, "treble" }, { 0x14, "bass" } } },
	{ "audio_mode", 1, { { 0x2c, "treble" }, { 0x2a, "bass" } } },
	{ "audio_mode", 2, { { 0x26, "treble" }, { 0x1c, "bass" } } },
	{ "audio_mode", 3, { { 0x24, "treble" }, { 0x32, "bass" } } },
	{ "audio_mode", 4, { { 0x20, "treble" }, { 0x20, "bass" } } },
};

static void changed(struct board *board, const struct key *key)
{
	int value = board_get(board, key->name);

	if (key_is(key, "source")) {
		board_put(board, value >= SOURCE_CVBS ? "last_video" : "last_graphics", value);
		board_put(board, "pip_main", value >= SOURCE_CVBS);
	} else if (key_is(key, "pip_main")) {
		board_put(board, "source",
			  board_get(board, value ? "last_video" : "last_graphics"));
	}

	for (const struct preset *p = presets; p < presets + ARRAY_SIZE(presets); p++) {
		if (!key_is(key, p->key) || p->value != value)
			continue;
		for (size_t i = 0; i < ARRAY_SIZE(p->loads) && p->loads[i].word; i++)
			board_put(board, p->loads[i].word, p->loads[i].value);
	}
}

static void receive(struct chain *chain, u8 byte)
{
	struct set_id_frame frame;

	/* No command letter or digit is an S, so it can only start a frame. */
	if (byte == SET_ID_G19AL_LETTER || chain->frame_len == MAX_FRAME)
		chain->frame_len = 0;
	if (byte != SET_ID_G19AL_LETTER && !chain->frame_len)
		return;

	chain->frame[chain->frame_len++] = byte;
	if (byte != '\r')
		return;

	if (set_id_parse(chain->model, chain->frame, chain->frame_len, &frame))
		set_id_deliver(chain, &frame);
	chain->frame_len = 0;
}

static const struct set_id_dialect dialect = { .id_digits = 2, .max_fields = 1 };

const struct model g19al_02 = {
	.name = "g19al-02",
	.baud = 9600,
	.styles = STYLE_SHORT | STYLE_LOWER | STYLE_LOWER_OK | STYLE_UPPER_X | STYLE_NG_DATA |
		  STYLE_ECHO | STYLE_CRLF | STYLE_OWN_ID | STYLE_ALL_ANSWER | STYLES_OF_ALL,
	.highest_id = 99,
	.dialect = &dialect,
	.tables = { keys },
	.receive = receive,
	.changed = changed,
	.read_reply = set_id_read_reply,
};
