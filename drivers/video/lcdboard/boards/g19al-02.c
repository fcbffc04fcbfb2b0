// SPDX-License-Identifier: GPL-2.0
/* The G19AL-02's 32 commands. */

#include "rows.h"

#define SETTING(letter)	.opcode = (letter), .get = "", .set = ""
#define COMMAND(letter)	.opcode = (letter), .set = ""

/* A preset sets its members, and a change of a member may select "user". */
#define IN_PRESET(group) .groups = (group), .drops = LCDBOARD_G_PRESET

static const struct lcdboard_word power[] = { { "0", 0 }, { "1", 1 }, { } };
static const struct lcdboard_word mute[] = { { "0", 1 }, { "1", 0 }, { } };

static const struct lcdboard_word sources[] = {
	{ "vga", 1 }, { "dvi", 0 }, { "composite", 3 }, { "svideo", 4 }, { "component", 2 }, { }
};

static const struct lcdboard_word picture_modes[] = {
	{ "standard", 0 }, { "vivid", 1 }, { "user", 2 }, { }
};

static const struct lcdboard_word scalings[] = {
	{ "fill", 0 }, { "aspect", 1 }, { "zoom", 2 }, { "user", 3 }, { }
};

static const struct lcdboard_word pip_modes[] = {
	{ "off", 0 }, { "pip", 1 }, { "pop", 2 }, { "pbp", 3 }, { }
};

static const struct lcdboard_word pip_positions[] = {
	{ "top-left", 0 }, { "top", 1 }, { "top-right", 2 },
	{ "left", 3 }, { "center", 4 }, { "right", 5 },
	{ "bottom-left", 6 }, { "bottom", 7 }, { "bottom-right", 8 }, { }
};

static const struct lcdboard_word main_screens[] = { { "graphics", 0 }, { "video", 1 }, { } };

static const struct lcdboard_word temperatures[] = {
	{ "5500", 0 }, { "6500", 1 }, { "9300", 2 }, { "user", 3 }, { }
};

static const struct lcdboard_word sound_modes[] = {
	{ "news", 0 }, { "music", 1 }, { "sports", 2 }, { "movie", 3 }, { "flat", 4 },
	{ "user", 5 }, { }
};

static const struct lcdboard_word sound_sources[] = { { "main", 0 }, { "pip", 1 }, { } };
static const struct lcdboard_word dos_modes[] = { { "640", 0 }, { "720", 1 }, { } };
static const struct lcdboard_word uxga_modes[] = { { "1600", 0 }, { "1920", 1 }, { } };

static const struct lcdboard_word wxga_modes[] = {
	{ "1280", 0 }, { "1360", 1 }, { "1366", 2 }, { }
};

static const struct lcdboard_control controls[] = {
	{ "soft_power", SETTING('a'), SWITCH(power), ROLE(POWER), PACE(ALWAYS) },
	{ "source", SETTING('b'), WORDS(sources), ROLE(SOURCE), PACE(ALWAYS),
	  .groups = LCDBOARD_G_SOURCE, .drops = FOLLOWS_SOURCE },

	{ "picture_mode", SETTING('e'), WORDS(picture_modes),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_PICTURE },
	{ "brightness", SETTING('f'), RANGE(0, 0x3f), ROLE(LEVEL), PACE(NEVER),
	  IN_PRESET(LCDBOARD_G_PICTURE) },
	{ "contrast", SETTING('g'), RANGE(0, 0x3f), PACE(EVERYDAY), IN_PRESET(LCDBOARD_G_PICTURE) },
	{ "saturation", SETTING('h'), RANGE(0, 0x64), PACE(EVERYDAY),
	  IN_PRESET(LCDBOARD_G_PICTURE) },
	{ "hue", SETTING('i'), SIGNED(0, 0x32, 0x64), PACE(EVERYDAY),
	  IN_PRESET(LCDBOARD_G_PICTURE) },
	{ "sharpness", SETTING('j'), RANGE(0, 0xf), PACE(EVERYDAY), IN_PRESET(LCDBOARD_G_PICTURE) },
	{ "scaling", SETTING('k'), WORDS(scalings), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_SCALE, .drops = LCDBOARD_G_SCALE },
	{ "zoom/level", SETTING('m'), RANGE(0, 0x14),
	  .groups = LCDBOARD_G_SCALE, .drops = LCDBOARD_G_SCALE },

	{ "pip/mode", SETTING('n'), WORDS(pip_modes), PACE(EVERYDAY), .groups = LCDBOARD_G_PIP },
	{ "pip/size", SETTING('p'), RANGE(0, 3), .groups = LCDBOARD_G_PIP },
	{ "pip/position", SETTING('q'), WORDS(pip_positions), .groups = LCDBOARD_G_PIP },
	{ "pip/main", SETTING('r'), WORDS(main_screens),
	  .groups = LCDBOARD_G_PIP, .drops = FOLLOWS_SOURCE },
	{ "pip/swap", SETTING('r'), ACTION(lcdboard_trigger, LCDBOARD_TOGGLE),
	  .drops = FOLLOWS_SOURCE },
	{ "pip/source", SETTING('s'), RANGE(0, 1), .groups = LCDBOARD_G_PIP },

	{ "color/temperature", SETTING('t'), WORDS(temperatures), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_COLOR },
	{ "color/red", SETTING('u'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR) },
	{ "color/green", SETTING('v'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR) },
	{ "color/blue", SETTING('w'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR) },
	{ "color/invert", SETTING('*'), SWITCH(lcdboard_off_on) },

	{ "audio/volume", SETTING('c'), RANGE(0, 0x64), PACE(EVERYDAY) },
	{ "audio/mute", SETTING('d'), SWITCH(mute), PACE(EVERYDAY) },
	{ "audio/mode", SETTING('y'), WORDS(sound_modes),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_TONE },
	{ "audio/treble", SETTING('z'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_TONE) },
	{ "audio/bass", SETTING('@'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_TONE) },
	{ "audio/source", SETTING('#'), WORDS(sound_sources), .groups = LCDBOARD_G_PIP },

	{ "geometry/dos_mode", SETTING('%'), WORDS(dos_modes) },
	{ "geometry/wxga_mode", SETTING('^'), WORDS(wxga_modes) },
	{ "geometry/uxga_mode", SETTING('&'), WORDS(uxga_modes) },
	{ "osd/blue_screen", SETTING('<'), SWITCH(lcdboard_off_on) },

	{ "auto_adjust", COMMAND('$'), ACTION(lcdboard_trigger, LCDBOARD_SLOW) },
	{ "factory_reset", COMMAND('>'), RESET },
};

const struct lcdboard_model lcdboard_g19al_02 = {
	.id = LCDBOARD_G19AL_02,
	.name = "g19al-02",
	.baud = 9600,
	.protocol = &lcdboard_set_id_protocol,
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
};
