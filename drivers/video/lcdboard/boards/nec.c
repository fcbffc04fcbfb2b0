// SPDX-License-Identifier: GPL-2.0
/*
 * NEC's MultiSync displays. Each range is the widest that a manual gives, and a display's replies
 * narrow it. Parameters that can cut the link or reset the display are left out on purpose.
 */

#include <linux/lcdboard/nec.h>

#include "table.h"

#define COMPATIBLE	"nec,multisync"

#define PERCENT		RANGE(0, 0x64)
#define PICTURE		.groups = LCDBOARD_G_PICTURE
#define TEXT(which, at)	.kind = LCDBOARD_TEXT, FORM(which), .slot = (at), POLL(NEVER)

/* A display enters states 2 and 3 by itself, when its signal goes. */
static const struct lcdboard_word power[] = { { "0", 4, VCP_OFF }, { "1", 1, VCP_ON }, { } };
static const struct lcdboard_word power_replies[] = { { "0", 2 }, { "0", 3 }, { } };

/* The parameter says "screen mute". */
static const struct lcdboard_word lit[] = { { "0", 1 }, { "1", 2 }, { } };
static const struct lcdboard_word mute[] = { { "0", 2, VCP_UNMUTED }, { "1", 1, VCP_MUTED }, { } };
static const struct lcdboard_word mute_replies[] = { { "0", 0 }, { } };
static const struct lcdboard_word off_on[] = { { "0", 1 }, { "1", 2 }, { } };
/* The bit says "no signal". */
static const struct lcdboard_word present[] = { { "0", 1 }, { "1", 0 }, { } };

/* Modes 2 and 3 share one remote control along a chain. */
static const struct lcdboard_word ir_lock[] = { { "0", 1 }, { "1", 4 }, { } };
static const struct lcdboard_word ir_lock_replies[] = { { "0", 2 }, { "0", 3 }, { } };

static const struct lcdboard_word sources[] = {
	{ "hdmi", 0x11, VCP_HDMI }, { "hdmi2", 0x12, VCP_HDMI2 }, { "hdmi3", 0x82, VCP_HDMI3 },
	{ "hdmi4", 0x83, VCP_HDMI4 }, { "displayport", 0x0f, VCP_DISPLAYPORT },
	{ "displayport2", 0x10, VCP_DISPLAYPORT2 }, { "dvi", 0x03, VCP_DVI }, { "vga", 0x01, VCP_VGA },
	{ "ops", 0x0d, VCP_OPS }, { "player", 0x87, VCP_PLAYER }, { "usb-c", 0x89, VCP_USB_C },
	{ "composite", 0x05, VCP_COMPOSITE }, { "composite2", 0x06, VCP_COMPOSITE2 },
	{ "svideo", 0x07, VCP_SVIDEO }, { "component", 0x0c, VCP_COMPONENT },
	{ "component2", 0x0e, VCP_COMPONENT2 }, { }
};

/* The E series has a code of its own for HDMI 3. */
static const struct lcdboard_word source_replies[] = { { "hdmi3", 0x13 }, { } };

static const struct lcdboard_word scalings[] = {
	{ "aspect", 1, VCP_KEEP_ASPECT }, { "fill", 2, VCP_STRETCH }, { "16:9", 3, VCP_OWN(1) },
	{ "zoom", 4, VCP_OWN(5) }, { "1:1", 7, VCP_UNSCALED }, { "trim", 5, VCP_OWN(6) },
	{ "dynamic", 6, VCP_OWN(7) }, { "cinema", 0x0a, VCP_OWN(8) }, { "auto", 0x0b, VCP_OWN(9) }, { }
};

/* hooks/nec.c has the other forms that some of these take on newer displays. */
static const struct lcdboard_control controls[] = {
	{ "soft_power", .get = NEC_POWER_QUERY, .set = "AC203D6vvvv rrC203D6vvvv",
	  SWITCH(power), .replies = power_replies, ROLE(POWER), POLL(ALWAYS),
	  .drops = LCDBOARD_G_LEVEL | LCDBOARD_G_LIGHT | LCDBOARD_G_SIGNAL, VCP(POWER) },
	{ "backlight", NEC_SETTING(0x0010), PERCENT, ROLE(LEVEL), POLL(NEVER),
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LEVEL, VCP(LUMINANCE) },
	{ "backlight_switch", NEC_SETTING(0x10b6), SWITCH(lit), ROLE(LIGHT), POLL(ALWAYS),
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LIGHT },
	{ "auto_power_off", NEC_SETTING(0x00e1), SWITCH(lcdboard_off_on) },
	{ "source", NEC_SETTING(0x0060), WORDS(sources), .replies = source_replies, ROLE(SOURCE),
	  POLL(ALWAYS), .flags = LCDBOARD_HAS_ALTERNATES, .groups = LCDBOARD_G_SOURCE,
	  .drops = FOLLOWS_SOURCE | LCDBOARD_G_LEVEL, VCP(INPUT) },

	{ "brightness", NEC_SETTING(0x0092), PERCENT, PICTURE, VCP(BLACK_LEVEL) },
	{ "contrast", NEC_SETTING(0x0012), PERCENT, PICTURE, VCP(CONTRAST) },
	{ "sharpness", NEC_SETTING(0x008c), RANGE(0, 0x52), PICTURE, VCP(SHARPNESS) },
	{ "color/temperature", NEC_SETTING(0x0054), RANGE(2600, 10000), .step = 100, .scale = 100,
	  .offset = -26, .groups = LCDBOARD_G_COLOR },
	{ "scaling", NEC_SETTING(0x0270), WORDS(scalings), .groups = LCDBOARD_G_SCALE, VCP(SCALING) },

	{ "audio/volume", NEC_SETTING(0x0062), PERCENT, VCP(VOLUME) },
	{ "audio/mute", NEC_SETTING(0x008d), SWITCH(mute), .replies = mute_replies, VCP(MUTE) },
	{ "osd/key_lock", NEC_SETTING(0x00fb), SWITCH(lcdboard_off_on) },
	{ "osd/ir_lock", NEC_SETTING(0x023f), SWITCH(ir_lock), .replies = ir_lock_replies },

	{ "wall/enable", NEC_SETTING(0x02d3), SWITCH(off_on), WALL },
	{ "wall/rows", NEC_SETTING(0x02d1), RANGE(1, 10), WALL },
	{ "wall/columns", NEC_SETTING(0x02d0), RANGE(1, 10), WALL },
	{ "wall/position", NEC_SETTING(0x02d2), RANGE(1, 100), WALL },

	{ "signal/present", .get = "A07 4Eb.........", SWITCH(present), POLL(ALWAYS),
	  .groups = LCDBOARD_G_SIGNAL },
	{ "temperature", NEC_READING(0x0279), RANGE(-0x100, 0x1ff), .digits = 4, ROLE(TEMPERATURE),
	  POLL(NEVER), .flags = LCDBOARD_HIDDEN | LCDBOARD_IN_HALVES },
	{ "info/faults", .get = "AB1 A1*", FAULTS },
	{ "info/model", .get = "AC217 C317*", TEXT(HEX_TEXT, 0) },
	{ "info/serial", .get = "AC216 C316*", TEXT(HEX_TEXT, 1) },
	{ "info/firmware", .get = "ACA0200 CB02rr00*", TEXT(VERSION, 2), VCP(FIRMWARE) },
	{ "info/runtime_minutes", NEC_READING(0x00ff), RANGE(0, 0xffff * 30), .step = 30, .scale = 30,
	  VCP(USAGE_TIME) },
	{ "info/network_in_standby", NEC_READING(0x10d3), SWITCH(off_on), ROLE(STAYS_OPEN),
	  POLL(NEVER) },
};

static const struct lcdboard_control store = { "store", .set = "A0C rr0C", ACTION(lcdboard_trigger, 0) };

const struct lcdboard_model lcdboard_nec_multisync = {
	.name = "nec-multisync",
	.compatible = COMPATIBLE,
	.edid_name = "NEC MultiSync",
	.edid_product = 0x0107,
	.baud = 9600,
	.protocol = &lcdboard_nec_protocol,
	.max_set_id = NEC_MAX_ID,
	.default_set_id = 1,
	.has_silent_broadcast = true,
	.tcp_port = 7142,
	.start_ms = 15000,
	.switch_ms = 8000,
	.gap_ms = NEC_GAP_MS,
	.network_advice = "its control port is set to LAN",
	.standby_advice = "switch its LAN power on, and choose a standby mode other than ECO",
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
	.store = &store,
	/* An M551 answers in 150 ms, but no sooner than 600 ms after its last reply. */
	.quirks.values[LCDBOARD_REPLY_MS] = 800,
};

MODULE_ALIAS("of:N*T*C" COMPATIBLE);
MODULE_ALIAS("of:N*T*C" COMPATIBLE "C*");
