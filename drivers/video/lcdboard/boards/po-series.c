// SPDX-License-Identifier: GPL-2.0
/* The PO Series' Set, Get and key frames. */

#include "rows.h"

#define SET(item)	.opcode = (item), .set = ""
#define GET(item)	.query = (item), .get = ""
#define PERCENT		RANGE(0, 100)

/* For these three, the item of the Set frame is what tells the values apart. */
static const struct lcdboard_word power[] = {
	{ "0", .opcode = 0xfe, .vcp = VCP_OFF }, { "1", .opcode = 0xfd, .vcp = VCP_ON }, { }
};

static const struct lcdboard_word sources[] = {
	{ "vga", .opcode = 0x06, .vcp = VCP_VGA }, { "dvi", .opcode = 0x05, .vcp = VCP_DVI }, { }
};

static const struct lcdboard_word color_spaces[] = {
	{ "full", 0, .opcode = 0x12, .vcp = 0 }, { "srgb", 2, .opcode = 0x13, .vcp = 1 }, { }
};

static const struct lcdboard_word source_replies[] = { { "vga", 0 }, { "dvi", 1 }, { } };
static const struct lcdboard_word mute[] = { { "0", 0, VCP_UNMUTED }, { "1", 1, VCP_MUTED }, { } };

static const struct lcdboard_word temperatures[] = {
	{ "4200", 2, VCP_4000_K }, { "5000", 3, VCP_5000_K }, { "6500", 4, VCP_6500_K },
	{ "7500", 5, VCP_7500_K }, { "9300", 6, VCP_9300_K }, { "user", 7, VCP_USER_COLOR }, { }
};

static const struct lcdboard_word temperature_replies[] = { { "user", 1 }, { } };

static const struct lcdboard_word keys[] = {
	{ "menu", 0 }, { "up", 2 }, { "down", 1 }, { "left", 3 }, { "right", 4 }, { "source", 5 },
	{ "power", 6 }, { }
};

static const struct lcdboard_control controls[] = {
	/* Its Get shows that a board is there, but not whether it is on. */
	{ "soft_power", .set = "", .query = 0x16, SWITCH(power), ROLE(POWER), VCP(POWER) },
	{ "source", .set = "", GET(0x07), WORDS(sources), .replies = source_replies, ROLE(SOURCE),
	  PACE(ALWAYS), .flags = LCDBOARD_OWN_PROOF, .drops = FOLLOWS_SOURCE, VCP(INPUT) },

	{ "brightness", SET(0x00), GET(0x08), PERCENT, ROLE(LEVEL), PACE(NEVER),
	  .groups = LCDBOARD_G_PICTURE, VCP(LUMINANCE) },
	{ "contrast", SET(0x01), GET(0x09), PERCENT, PACE(EVERYDAY), .groups = LCDBOARD_G_PICTURE,
	  VCP(CONTRAST) },
	{ "sharpness", SET(0x03), GET(0x0a), SIGNED(0, 4, 8), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_PICTURE, VCP(SHARPNESS) },

	{ "color/temperature", SET(0x04), GET(0x0b), WORDS(temperatures),
	  .replies = temperature_replies, PACE(EVERYDAY),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_COLOR | LCDBOARD_G_PRESET,
	  VCP(COLOR_PRESET) },
	{ "color/red", SET(0x0e), GET(0x0c), PERCENT,
	  .groups = LCDBOARD_G_COLOR, .drops = LCDBOARD_G_PRESET, VCP(RED_GAIN) },
	{ "color/green", SET(0x0f), GET(0x0d), PERCENT,
	  .groups = LCDBOARD_G_COLOR, .drops = LCDBOARD_G_PRESET, VCP(GREEN_GAIN) },
	{ "color/blue", SET(0x10), GET(0x0e), PERCENT,
	  .groups = LCDBOARD_G_COLOR, .drops = LCDBOARD_G_PRESET, VCP(BLUE_GAIN) },
	{ "color/space", .set = "", GET(0x15), WORDS(color_spaces),
	  .groups = LCDBOARD_G_PRESET, .drops = LCDBOARD_G_COLOR | LCDBOARD_G_PRESET,
	  VCP(COLOR_SPACE) },
	{ "color/auto_calibrate", SET(0x08), ACTION(lcdboard_trigger, 0),
	  .drops = LCDBOARD_G_COLOR },

	{ "audio/volume", SET(0x09), GET(0x0f), PERCENT, PACE(EVERYDAY), VCP(VOLUME) },
	{ "audio/mute", SET(0x0a), GET(0x14), SWITCH(mute), PACE(EVERYDAY), VCP(MUTE) },

	{ "geometry/phase", SET(0x0b), GET(0x10), PERCENT, .groups = LCDBOARD_G_GEOMETRY,
	  VCP(PHASE) },
	{ "geometry/clock", GET(0x11), RANGE(0, 0xffff), .groups = LCDBOARD_G_GEOMETRY,
	  VCP(CLOCK) },
	{ "geometry/x", GET(0x12), RANGE(0, 0xffff), .groups = LCDBOARD_G_GEOMETRY,
	  VCP(H_POSITION) },
	{ "geometry/y", GET(0x13), RANGE(0, 0xffff), .groups = LCDBOARD_G_GEOMETRY,
	  VCP(V_POSITION) },

	{ "auto_adjust", SET(0x07), ACTION(lcdboard_trigger, 0), .drops = LCDBOARD_G_GEOMETRY,
	  VCP(AUTO_SETUP) },
	{ "osd/key", .set = "", KEYS(keys) },
	{ "factory_reset", SET(0x11), RESET },
};

const struct lcdboard_model lcdboard_po_series = {
	.id = LCDBOARD_PO_SERIES,
	.name = "po-series",
	.baud = 115200,
	.protocol = &lcdboard_checksum_protocol,
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
};
