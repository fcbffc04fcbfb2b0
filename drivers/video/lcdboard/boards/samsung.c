// SPDX-License-Identifier: GPL-2.0
/*
 * Samsung's signage. Other commands can cut the display off: 0x1D switches its serial port off on
 * some models. So add no command on a guess.
 */

#include <linux/lcdboard/mdc.h>

#include "table.h"

#define COMPATIBLE		"samsung,mdc"

#define SETTING(command)	.opcode = (command), .get = "", .set = ""
#define READING(command)	.opcode = (command), .get = ""
#define ERROR_STATUS(field)	READING(0x0d), .query = (field)
#define TEXT(command, index)	READING(command), .kind = LCDBOARD_TEXT, .slot = (index), POLL(NEVER)
#define LAYOUT(field, high)	SETTING(0x89), .query = (field), RANGE(1, high), WALL, \
				.flags = LCDBOARD_SHARES_COMMAND
#define PERCENT			RANGE(0, 0x64)
#define PICTURE			.groups = LCDBOARD_G_PICTURE
#define LOCK			.groups = LCDBOARD_G_LOCK, .drops = LCDBOARD_G_LOCK

#define INPUT_COMMAND		0x14
#define ASPECT_COMMAND		0x15

static const struct lcdboard_word power[] = { { "0", 0, VCP_OFF }, { "1", 1, VCP_ON }, { } };
static const struct lcdboard_word mute[] = { { "0", 0, VCP_UNMUTED }, { "1", 1, VCP_MUTED }, { } };
static const struct lcdboard_word inverted[] = { { "0", 1 }, { "1", 0 }, { } };

/* Code 4 switches the picture off, so it has no word. */
static const struct lcdboard_word energy_savings[] = {
	{ "off", 0 }, { "minimum", 1 }, { "medium", 2 }, { "maximum", 3 }, { }
};

static const struct lcdboard_word idle_hours[] = { { "0", 0 }, { "4", 1 }, { "6", 2 }, { "8", 3 }, { } };

static const struct lcdboard_word sources[] = {
	{ "hdmi", 0x21, VCP_HDMI }, { "hdmi2", 0x23, VCP_HDMI2 }, { "hdmi3", 0x31, VCP_HDMI3 },
	{ "hdmi4", 0x33, VCP_HDMI4 }, { "displayport", 0x25, VCP_DISPLAYPORT },
	{ "displayport2", 0x26, VCP_DISPLAYPORT2 }, { "dvi", 0x18, VCP_DVI }, { "vga", 0x14, VCP_VGA },
	{ "composite", 0x0c, VCP_COMPOSITE }, { "svideo", 0x04, VCP_SVIDEO },
	{ "component", 0x08, VCP_COMPONENT }, { "tuner", 0x40, VCP_TUNER },
	{ "hdbaset", 0x55, VCP_HDBASET }, { "ops", 0x50, VCP_OPS }, { "player", 0x20, VCP_PLAYER }, { }
};

/* A socket's second code tells the kind of its signal, and is never written. The player's may be. */
static const struct lcdboard_word source_replies[] = {
	{ "hdmi", 0x22 }, { "hdmi2", 0x24 }, { "hdmi3", 0x32 }, { "hdmi4", 0x34 }, { "dvi", 0x1f },
	{ "player", 0x60, .opcode = INPUT_COMMAND }, { }
};

static const struct lcdboard_word scalings[] = {
	{ "16:9", 0x01, VCP_OWN(1) }, { "aspect", 0x20, VCP_KEEP_ASPECT }, { "4:3", 0x0b, VCP_OWN(0) },
	{ "zoom", 0x04, VCP_OWN(5) }, { "fill", 0x09, VCP_STRETCH },
	{ "wide-zoom", 0x31, VCP_OWN(6) }, { "21:9", 0x32, VCP_OWN(7) }, { }
};

/* The codes for a PC's signal. */
static const struct lcdboard_word scaling_replies[] = {
	{ "16:9", 0x10, .opcode = ASPECT_COMMAND }, { "4:3", 0x18, .opcode = ASPECT_COMMAND },
	{ "21:9", 0x21, .opcode = ASPECT_COMMAND }, { }
};

/* One of the display's own programs counts as a signal. */
static const struct lcdboard_word signal_replies[] = { { "1", 2 }, { } };

static const struct lcdboard_control controls[] = {
	{ "soft_power", SETTING(0x11), SWITCH(power), ROLE(POWER), POLL(ALWAYS),
	  .drops = LCDBOARD_G_LEVEL | LCDBOARD_G_LIGHT | LCDBOARD_G_SIGNAL, VCP(POWER) },
	{ "backlight", SETTING(0x58), PERCENT, ROLE(LEVEL), POLL(NEVER), .flags = LCDBOARD_HIDDEN,
	  .groups = LCDBOARD_G_LEVEL, VCP(LUMINANCE) },
	{ "backlight_switch", SETTING(0xf9), SWITCH(inverted), ROLE(LIGHT), POLL(ALWAYS),
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LIGHT },
	{ "energy_saving", SETTING(0x92), WORDS(energy_savings), .drops = LCDBOARD_G_LEVEL },
	{ "idle_power_off_hours", .opcode = 0xc6, .get = "\x81", .set = "\x81", WORDS(idle_hours) },
	{ "source", SETTING(INPUT_COMMAND), WORDS(sources), .replies = source_replies, ROLE(SOURCE),
	  POLL(ALWAYS), .flags = LCDBOARD_HAS_ALTERNATES, .groups = LCDBOARD_G_SOURCE,
	  .drops = FOLLOWS_SOURCE | LCDBOARD_G_LEVEL, VCP(INPUT) },

	{ "brightness", SETTING(0x25), PERCENT, PICTURE, VCP(BLACK_LEVEL) },
	{ "contrast", SETTING(0x24), PERCENT, PICTURE, VCP(CONTRAST) },
	{ "saturation", SETTING(0x27), PERCENT, PICTURE, VCP(SATURATION) },
	{ "hue", SETTING(0x28), SIGNED(0, 0x32, 0x64), .step = 2, PICTURE, VCP(HUE) },
	{ "sharpness", SETTING(0x26), PERCENT, PICTURE, VCP(SHARPNESS) },
	{ "scaling", SETTING(ASPECT_COMMAND), WORDS(scalings), .replies = scaling_replies,
	  .flags = LCDBOARD_HAS_ALTERNATES, .groups = LCDBOARD_G_SCALE, VCP(SCALING) },

	{ "audio/volume", SETTING(0x12), PERCENT, VCP(VOLUME) },
	{ "audio/mute", SETTING(0x13), SWITCH(mute), VCP(MUTE) },

	{ "osd/key_lock", SETTING(0x5f), SWITCH(lcdboard_off_on), LOCK },
	{ "osd/ir_lock", SETTING(0x36), SWITCH(inverted), LOCK },
	{ "osd/safety_lock", SETTING(0x5d), SWITCH(lcdboard_off_on), LOCK },

	{ "wall/enable", SETTING(0x84), SWITCH(lcdboard_off_on), WALL },
	{ "wall/rows", LAYOUT(MDC_ROWS, 15) },
	{ "wall/columns", LAYOUT(MDC_COLUMNS, 15) },
	{ "wall/position", LAYOUT(MDC_POSITION, 100) },

	{ "signal/present", ERROR_STATUS(MDC_SYNC), SWITCH(inverted), .replies = signal_replies,
	  POLL(ALWAYS), .groups = LCDBOARD_G_SIGNAL },
	{ "temperature", ERROR_STATUS(MDC_TEMPERATURE), RANGE(0, 0xff), ROLE(TEMPERATURE), POLL(NEVER),
	  .flags = LCDBOARD_HIDDEN },
	{ "info/faults", ERROR_STATUS(MDC_FAULTS), FAULTS },
	{ "info/serial", TEXT(0x0b, 0) },
	{ "info/firmware", TEXT(0x0e, 1), VCP(FIRMWARE) },
	{ "info/model", TEXT(0x8a, 2) },
	{ "info/runtime_minutes", READING(0x83), .query = MDC_NUMBER, RANGE(0, 0x1fffff * 10), .step = 10,
	  .scale = 10, VCP(USAGE_TIME) },
	{ "info/network_in_standby", READING(0xb5), SWITCH(lcdboard_off_on), ROLE(STAYS_OPEN),
	  POLL(NEVER) },
};

const struct lcdboard_model lcdboard_samsung_mdc = {
	.name = "samsung-mdc",
	.compatible = COMPATIBLE,
	.edid_name = "Samsung MDC",
	.edid_product = 0x0108,
	.baud = 9600,
	.protocol = &lcdboard_mdc_protocol,
	.max_set_id = MDC_OLD_ID_0,
	.has_silent_broadcast = true,
	.tcp_port = 1515,
	.start_ms = 30000,
	/* Standby can take 10 s, which is more than the 8 s that any board gets to settle. */
	.switch_ms = 3000,
	.network_advice = "Secured Protocol is off in its menu",
	.standby_advice = "switch Network Standby on and Max Power Saving off in its menu",
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
	/* No reply time is on record. This is the shortest wait of any client. */
	.quirks.values[LCDBOARD_REPLY_MS] = 1000,
};

MODULE_ALIAS("of:N*T*C" COMPATIBLE);
MODULE_ALIAS("of:N*T*C" COMPATIBLE "C*");
