// SPDX-License-Identifier: GPL-2.0
/*
 * LG's signage and TVs. Other letters than these write service settings that nothing undoes,
 * and a read of "mc" or "dd" is a write. So add no command on a guess.
 */

#include "table.h"

#define SIGNAGE_COMPATIBLE	"lg,signage"
#define TV_COMPATIBLE		"lg,tv"

#define LETTERS(first, second)	.prefix = (first), .opcode = (second)
#define SETTING(first, second)	LETTERS(first, second), .get = "", .set = ""
#define READING(first, second)	LETTERS(first, second), .get = ""
#define PERCENT			RANGE(0, 0x64)
#define CENTERED		SIGNED(0, 0x32, 0x64)
#define PICTURE			.groups = LCDBOARD_G_PICTURE
/* "dz" gives three values of the wall, and hooks/set-id.c writes them with "dd". */
#define TILES(part)		SETTING('d', 'z'), FORM(WALL), .digits = 6, WALL_PART(part)
#define WALL_PART(part)		.slot = LCDBOARD_WALL_##part, .flags = LCDBOARD_SHARES_COMMAND, WALL

static const struct lcdboard_word power[] = { { "0", 0, VCP_OFF }, { "1", 1, VCP_ON }, { } };
static const struct lcdboard_word mute[] = { { "0", 1, VCP_UNMUTED }, { "1", 0, VCP_MUTED }, { } };
static const struct lcdboard_word run[] = { { "1", 1 }, { } };

/* The command says "blank". A TV can also blank the video alone, and keep its menu. */
static const struct lcdboard_word lit[] = { { "0", 1 }, { "1", 0 }, { } };
static const struct lcdboard_word lit_replies[] = { { "0", 0x10 }, { } };

/* Code 5 switches the screen off, so it has no word. */
static const struct lcdboard_word energy_savings[] = {
	{ "off", 0 }, { "minimum", 1 }, { "medium", 2 }, { "maximum", 3 }, { "auto", 4 }, { }
};

static const struct lcdboard_word scalings[] = {
	{ "16:9", 2, VCP_OWN(1) }, { "aspect", 6, VCP_KEEP_ASPECT }, { "4:3", 1, VCP_OWN(0) },
	{ "zoom", 4, VCP_OWN(5) }, { "1:1", 9, VCP_UNSCALED }, { }
};

#define COMMON_CONTROLS									\
	{ "soft_power", SETTING('k', 'a'), SWITCH(power), ROLE(POWER), POLL(ALWAYS),	\
	  .drops = LCDBOARD_G_LEVEL | LCDBOARD_G_LIGHT | LCDBOARD_G_SIGNAL, VCP(POWER) },	\
	{ "backlight", SETTING('m', 'g'), PERCENT, ROLE(LEVEL), POLL(NEVER),		\
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LEVEL, VCP(LUMINANCE) },	\
	{ "backlight_switch", SETTING('k', 'd'), SWITCH(lit), .replies = lit_replies,	\
	  ROLE(LIGHT), POLL(ALWAYS), .flags = LCDBOARD_HIDDEN,				\
	  .groups = LCDBOARD_G_LIGHT },							\
	{ "energy_saving", SETTING('j', 'q'), WORDS(energy_savings),			\
	  .drops = LCDBOARD_G_LEVEL },							\
											\
	{ "brightness", SETTING('k', 'h'), PERCENT, PICTURE, VCP(BLACK_LEVEL) },	\
	{ "contrast", SETTING('k', 'g'), PERCENT, PICTURE, VCP(CONTRAST) },		\
	{ "saturation", SETTING('k', 'i'), PERCENT, PICTURE, VCP(SATURATION) },		\
	{ "hue", SETTING('k', 'j'), CENTERED, PICTURE, VCP(HUE) },			\
	{ "sharpness", SETTING('k', 'k'), RANGE(0, 0x32), PICTURE, VCP(SHARPNESS) },	\
	{ "scaling", SETTING('k', 'c'), WORDS(scalings), .groups = LCDBOARD_G_SCALE,	\
	  VCP(SCALING) },								\
	{ "auto_adjust", LETTERS('j', 'u'), .set = "", ACTION(run, LCDBOARD_SLOW),	\
	  VCP(AUTO_SETUP) },								\
											\
	{ "audio/volume", SETTING('k', 'f'), PERCENT, VCP(VOLUME) },			\
	{ "audio/mute", SETTING('k', 'e'), SWITCH(mute), VCP(MUTE) },			\
	{ "audio/balance", SETTING('k', 't'), CENTERED },				\
											\
	{ "osd/enable", SETTING('k', 'l'), SWITCH(lcdboard_off_on) },			\
	{ "osd/key_lock", SETTING('k', 'm'), SWITCH(lcdboard_off_on) }

/* A socket has one code for video and one for a PC, which hooks/set-id.c tells apart. */
static const struct lcdboard_word source_types[] = { { "video", 0 }, { "pc", 1 }, { } };

#define SOURCE(list, others)								\
	{ "source", SETTING('x', 'b'), WORDS(list), .replies = (others), ROLE(SOURCE),	\
	  POLL(ALWAYS), .flags = LCDBOARD_HAS_ALTERNATES, .groups = LCDBOARD_G_SOURCE,	\
	  .drops = FOLLOWS_SOURCE | LCDBOARD_G_LEVEL, VCP(INPUT) },			\
	{ "source_type", SETTING('x', 'b'), WORDS(source_types), FORM(SOURCE_TYPE),	\
	  .flags = LCDBOARD_SHARES_COMMAND, .groups = LCDBOARD_G_SOURCE,		\
	  .drops = FOLLOWS_SOURCE | LCDBOARD_G_LEVEL }

static const struct lcdboard_word tv_sources[] = {
	{ "hdmi", 0x90, VCP_HDMI }, { "hdmi2", 0x91, VCP_HDMI2 }, { "hdmi3", 0x92, VCP_HDMI3 },
	{ "hdmi4", 0x93, VCP_HDMI4 }, { "vga", 0x60, VCP_VGA },
	{ "composite", 0x20, VCP_COMPOSITE }, { "composite2", 0x21, VCP_COMPOSITE2 },
	{ "component", 0x40, VCP_COMPONENT }, { "component2", 0x41, VCP_COMPONENT2 },
	{ "tuner", 0x00, VCP_TUNER }, { }
};

/* The other kinds of broadcast, and the codes of HDMI sockets that are named "PC". */
static const struct lcdboard_word tv_source_replies[] = {
	{ "tuner", 0x01 }, { "tuner", 0x10 }, { "tuner", 0x11 },
	{ "hdmi", 0xa0 }, { "hdmi2", 0xa1 }, { "hdmi3", 0xa2 }, { "hdmi4", 0xa3 }, { }
};

static const struct lcdboard_control tv_controls[] = {
	COMMON_CONTROLS,
	SOURCE(tv_sources, tv_source_replies),
	/* From warm to cool, in no unit. */
	{ "color/temperature_level", SETTING('x', 'u'), PERCENT, .groups = LCDBOARD_G_COLOR },
};

static const struct lcdboard_word signage_sources[] = {
	{ "hdmi", 0x90, VCP_HDMI }, { "hdmi2", 0x91, VCP_HDMI2 }, { "hdmi3", 0x92, VCP_HDMI3 },
	{ "dvi", 0x80, VCP_DVI }, { "displayport", 0xc0, VCP_DISPLAYPORT },
	{ "ops", 0x98, VCP_OPS }, { "usb-c", 0xc1, VCP_USB_C }, { "hdbaset", 0xc3, VCP_HDBASET },
	{ "player", 0xe0, VCP_PLAYER }, { }
};

/* Each socket has a second code, for a PC. HDMI 3 has a pair of its own on each model. */
static const struct lcdboard_word signage_source_replies[] = {
	{ "hdmi", 0xa0 }, { "hdmi2", 0xa1 }, { "dvi", 0x70 }, { "displayport", 0xd0 },
	{ "ops", 0xa8 }, { "usb-c", 0xd1 }, { "hdbaset", 0xd3 },
	{ "hdmi3", 0x96 }, { "hdmi3", 0x97 }, { "hdmi3", 0xc2 },
	{ "hdmi3", 0xa2 }, { "hdmi3", 0xa6 }, { "hdmi3", 0xa7 }, { "hdmi3", 0xd2 }, { }
};

static const struct lcdboard_word picture_modes[] = {
	{ "standard", 1, VCP_STANDARD_PICTURE }, { "vivid", 0, VCP_OWN(0) },
	{ "cinema", 2, VCP_OWN(1) }, { "sport", 3, VCP_OWN(2) }, { "game", 4, VCP_OWN(3) },
	{ "expert1", 5, VCP_OWN(4) }, { "expert2", 6, VCP_OWN(5) }, { "aps", 8, VCP_OWN(6) }, { }
};

static const struct lcdboard_word idle_hours[] = { { "0", 0 }, { "4", 1 }, { } };

/* The command says whether the fan is good. Code 2 is a display that has none. */
static const struct lcdboard_word fan_faults[] = { { "none", 1 }, { "fan", 0 }, { } };
static const struct lcdboard_word fan_replies[] = { { "none", 2 }, { } };

/* The menu calls this the PM mode. */
static const struct lcdboard_word standby_modes[] = {
	{ "power-off", 0 }, { "keep-edid", 1 }, { "screen-off", 2 }, { "screen-off-always", 3 },
	{ "screen-off-lamp-on", 4 }, { "network-ready", 5 }, { }
};

/* Modes 3 to 5 keep the display's computer running. Mode 2 may do so only without a signal. */
static const struct lcdboard_word stays_open[] = { { "0", 0 }, { "1", 5 }, { } };
static const struct lcdboard_word stays_open_replies[] = {
	{ "0", 1 }, { "0", 2 }, { "1", 3 }, { "1", 4 }, { }
};

static const struct lcdboard_control signage_controls[] = {
	COMMON_CONTROLS,
	SOURCE(signage_sources, signage_source_replies),
	{ "picture_mode", SETTING('d', 'x'), WORDS(picture_modes), .groups = LCDBOARD_G_PRESET,
	  .drops = LCDBOARD_G_PICTURE | LCDBOARD_G_COLOR | LCDBOARD_G_LEVEL, VCP(PICTURE_MODE) },
	{ "color/temperature", SETTING('x', 'u'), RANGE(3200, 13000), .step = 100, .scale = 100,
	  .offset = 0x70 - 32, .groups = LCDBOARD_G_COLOR },

	{ "standby_mode", LETTERS('s', 'n'), .get = "0c", .set = "0c", WORDS(standby_modes),
	  .drops = LCDBOARD_G_STANDBY },
	{ "auto_power_off", SETTING('f', 'g'), SWITCH(lcdboard_off_on) },
	{ "idle_power_off_hours", SETTING('m', 'n'), WORDS(idle_hours) },

	{ "wall/enable", TILES(ENABLE), SWITCH(lcdboard_off_on) },
	{ "wall/rows", TILES(ROWS), RANGE(1, 15) },
	{ "wall/columns", TILES(COLUMNS), RANGE(1, 15) },
	/* A wall of 15 by 15 would be sent as a query is. */
	{ "wall/position", SETTING('d', 'i'), WALL_PART(POSITION), RANGE(1, 15 * 14) },

	{ "signal/present", LETTERS('s', 'v'), .get = "02", SWITCH(lcdboard_off_on),
	  POLL(ALWAYS), .groups = LCDBOARD_G_SIGNAL },
	{ "temperature", READING('d', 'n'), RANGE(0, 0xff), ROLE(TEMPERATURE), POLL(NEVER),
	  .flags = LCDBOARD_HIDDEN },
	{ "info/serial", READING('f', 'y'), .kind = LCDBOARD_TEXT, FORM(CHARS), POLL(NEVER) },
	{ "info/firmware", READING('f', 'z'), .kind = LCDBOARD_TEXT, FORM(VERSION), .slot = 1,
	  POLL(NEVER), VCP(FIRMWARE) },
	{ "info/model", READING('f', 'v'), .kind = LCDBOARD_TEXT, FORM(HEX_TEXT), .slot = 2,
	  POLL(NEVER) },
	{ "info/faults", READING('d', 'w'), WORDS(fan_faults), .replies = fan_replies },
	{ "info/runtime_minutes", READING('d', 'l'), RANGE(0, 0xfffff * 60), .step = 60, .scale = 60,
	  .digits = 5, VCP(USAGE_TIME) },
	{ "info/network_in_standby", LETTERS('s', 'n'), .get = "0c", SWITCH(stays_open),
	  .replies = stays_open_replies, ROLE(STAYS_OPEN), POLL(NEVER),
	  .groups = LCDBOARD_G_STANDBY },
};

/* Owners have measured 200 ms for a reply. Newer signage gives none to ID 0. */
#define COMMON_FACTS							\
	.baud = 9600,							\
	.protocol = &lcdboard_set_id_protocol,				\
	.max_set_id = 1000,						\
	.default_set_id = 1,						\
	.has_silent_broadcast = true,					\
	.standby_advice = "set its PM mode to Network Ready",		\
	.quirks.values[LCDBOARD_REPLY_MS] = 500

const struct lcdboard_model lcdboard_lg_signage = {
	.name = "lg-signage",
	.compatible = SIGNAGE_COMPATIBLE,
	.edid_name = "LG signage",
	.edid_product = 0x0104,
	COMMON_FACTS,
	.tcp_port = 9761,
	.detect_control = "info/firmware",
	.controls = signage_controls,
	.num_controls = ARRAY_SIZE(signage_controls),
};

const struct lcdboard_model lcdboard_lg_tv = {
	.name = "lg-tv",
	.compatible = TV_COMPATIBLE,
	.edid_name = "LG TV",
	.edid_product = 0x0105,
	COMMON_FACTS,
	.tcp_port = 9761,
	.controls = tv_controls,
	.num_controls = ARRAY_SIZE(tv_controls),
};

#if LCDBOARD_BUILT(MODEL_LG_SIGNAGE)
MODULE_ALIAS("of:N*T*C" SIGNAGE_COMPATIBLE);
MODULE_ALIAS("of:N*T*C" SIGNAGE_COMPATIBLE "C*");
#endif
#if LCDBOARD_BUILT(MODEL_LG_TV)
MODULE_ALIAS("of:N*T*C" TV_COMPATIBLE);
MODULE_ALIAS("of:N*T*C" TV_COMPATIBLE "C*");
#endif
