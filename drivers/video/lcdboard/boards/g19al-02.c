// SPDX-License-Identifier: GPL-2.0
/* The G19AL-02's 32 commands. */

#include "rows.h"

#define SETTING(letter)	.opcode = (letter), .get = "", .set = ""
#define COMMAND(letter)	.opcode = (letter), .set = ""

/* A preset sets its members, and a change of a member may select "user". */
#define IN_PRESET(group) .groups = (group), .drops = LCDBOARD_G_PRESET

static const struct lcdboard_word power[] = { { "0", 0, VCP_OFF }, { "1", 1, VCP_ON }, { } };
static const struct lcdboard_word mute[] = { { "0", 1, VCP_UNMUTED }, { "1", 0, VCP_MUTED }, { } };

static const struct lcdboard_word sources[] = {
	{ "vga", 1, VCP_VGA }, { "dvi", 0, VCP_DVI }, { "composite", 3, VCP_COMPOSITE },
	{ "svideo", 4, VCP_SVIDEO }, { "component", 2, VCP_COMPONENT }, { }
};

static const struct lcdboard_word picture_modes[] = {
	{ "standard", 0, VCP_STANDARD_PICTURE }, { "vivid", 1, VCP_OWN(0) },
	{ "user", 2, VCP_USER_PICTURE }, { }
};

static const struct lcdboard_word scalings[] = {
	{ "fill", 0, VCP_STRETCH }, { "aspect", 1, VCP_KEEP_ASPECT }, { "zoom", 2, VCP_OWN(5) },
	{ "user", 3, VCP_OWN(6) }, { }
};

static const struct lcdboard_word pip_modes[] = {
	{ "off", 0, VCP_LAYOUT_OFF }, { "pip", 1, VCP_LAYOUT_PIP }, { "pop", 2, VCP_LAYOUT_POP },
	{ "pbp", 3, VCP_LAYOUT_PBP }, { }
};

static const struct lcdboard_word pip_positions[] = {
	{ "top-left", 0, 0 }, { "top", 1, 1 }, { "top-right", 2, 2 },
	{ "left", 3, 3 }, { "center", 4, 4 }, { "right", 5, 5 },
	{ "bottom-left", 6, 6 }, { "bottom", 7, 7 }, { "bottom-right", 8, 8 }, { }
};

static const struct lcdboard_word main_screens[] = { { "graphics", 0, 0 }, { "video", 1, 1 }, { } };

static const struct lcdboard_word temperatures[] = {
	{ "5500", 0, VCP_5000_K }, { "6500", 1, VCP_6500_K }, { "9300", 2, VCP_9300_K },
	{ "user", 3, VCP_USER_COLOR }, { }
};

static const struct lcdboard_word sound_modes[] = {
	{ "news", 0 }, { "music", 1 }, { "sports", 2 }, { "movie", 3 }, { "flat", 4 },
	{ "user", 5 }, { }
};

static const struct lcdboard_word sound_sources[] = { { "main", 0, 0 }, { "pip", 1, 1 }, { } };
static const struct lcdboard_word dos_modes[] = { { "640", 0 }, { "720", 1 }, { } };
static const struct lcdboard_word uxga_modes[] = { { "1600", 0 }, { "1920", 1 }, { } };

static const struct lcdboard_word wxga_modes[] = {
	{ "1280", 0 }, { "1360", 1 }, { "1366", 2 }, { }
};

static const struct lcdboard_control controls[] = {
	{ "soft_power", SETTING('a'), SWITCH(power), ROLE(POWER), PACE(ALWAYS), VCP(POWER) },
	{ "source", SETTING('b'), WORDS(sources), ROLE(SOURCE), PACE(ALWAYS),
	  .groups = LCDBOARD_G_SOURCE, .drops = FOLLOWS_SOURCE, VCP(INPUT) },

	{ "picture_mode", SETTING('e'), WORDS(picture_modes),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_PICTURE, VCP(PICTURE_MODE) },
	{ "brightness", SETTING('f'), RANGE(0, 0x3f), ROLE(LEVEL), PACE(NEVER),
	  IN_PRESET(LCDBOARD_G_PICTURE), VCP(LUMINANCE) },
	{ "contrast", SETTING('g'), RANGE(0, 0x3f), PACE(EVERYDAY), IN_PRESET(LCDBOARD_G_PICTURE),
	  VCP(CONTRAST) },
	{ "saturation", SETTING('h'), RANGE(0, 0x64), PACE(EVERYDAY),
	  IN_PRESET(LCDBOARD_G_PICTURE), VCP(SATURATION) },
	{ "hue", SETTING('i'), SIGNED(0, 0x32, 0x64), PACE(EVERYDAY),
	  IN_PRESET(LCDBOARD_G_PICTURE), VCP(HUE) },
	{ "sharpness", SETTING('j'), RANGE(0, 0xf), PACE(EVERYDAY), IN_PRESET(LCDBOARD_G_PICTURE),
	  VCP(SHARPNESS) },
	{ "scaling", SETTING('k'), WORDS(scalings), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_SCALE, .drops = LCDBOARD_G_SCALE, VCP(SCALING) },
	{ "zoom/level", SETTING('m'), RANGE(0, 0x14),
	  .groups = LCDBOARD_G_SCALE, .drops = LCDBOARD_G_SCALE, VCP(ZOOM) },

	{ "pip/mode", SETTING('n'), WORDS(pip_modes), PACE(EVERYDAY), .groups = LCDBOARD_G_PIP,
	  VCP(PIP_MODE) },
	{ "pip/size", SETTING('p'), RANGE(0, 3), .groups = LCDBOARD_G_PIP, VCP(PIP_SIZE) },
	{ "pip/position", SETTING('q'), WORDS(pip_positions), .groups = LCDBOARD_G_PIP,
	  VCP(PIP_POSITION) },
	{ "pip/main", SETTING('r'), WORDS(main_screens),
	  .groups = LCDBOARD_G_PIP, .drops = FOLLOWS_SOURCE, VCP(PIP_MAIN) },
	{ "pip/swap", SETTING('r'), ACTION(lcdboard_trigger, LCDBOARD_TOGGLE),
	  .drops = FOLLOWS_SOURCE, VCP(PIP_SWAP) },
	{ "pip/source", SETTING('s'), RANGE(0, 1), .groups = LCDBOARD_G_PIP, VCP(PIP_SOURCE) },

	{ "color/temperature", SETTING('t'), WORDS(temperatures), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_COLOR, VCP(COLOR_PRESET) },
	{ "color/red", SETTING('u'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR), VCP(RED_GAIN) },
	{ "color/green", SETTING('v'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR),
	  VCP(GREEN_GAIN) },
	{ "color/blue", SETTING('w'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_COLOR), VCP(BLUE_GAIN) },
	{ "color/invert", SETTING('*'), SWITCH(lcdboard_off_on) },

	{ "audio/volume", SETTING('c'), RANGE(0, 0x64), PACE(EVERYDAY), VCP(VOLUME) },
	{ "audio/mute", SETTING('d'), SWITCH(mute), PACE(EVERYDAY), VCP(MUTE) },
	{ "audio/mode", SETTING('y'), WORDS(sound_modes),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_TONE },
	{ "audio/treble", SETTING('z'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_TONE), VCP(TREBLE) },
	{ "audio/bass", SETTING('@'), RANGE(0, 0x3f), IN_PRESET(LCDBOARD_G_TONE), VCP(BASS) },
	{ "audio/source", SETTING('#'), WORDS(sound_sources), .groups = LCDBOARD_G_PIP,
	  VCP(PIP_AUDIO) },

	{ "geometry/dos_mode", SETTING('%'), WORDS(dos_modes) },
	{ "geometry/wxga_mode", SETTING('^'), WORDS(wxga_modes) },
	{ "geometry/uxga_mode", SETTING('&'), WORDS(uxga_modes) },
	{ "osd/blue_screen", SETTING('<'), SWITCH(lcdboard_off_on) },

	{ "auto_adjust", COMMAND('$'), ACTION(lcdboard_trigger, LCDBOARD_SLOW), VCP(AUTO_SETUP) },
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
