// SPDX-License-Identifier: GPL-2.0
/* Digital View's later boards: what all of their manuals agree on. */

#include "opcode.h"

#define COMPATIBLE "digitalview,controller"

#define SOURCES										\
	{ "vga", INPUT('A', '1'), VCP_VGA }, { "dvi", INPUT('F', '1'), VCP_DVI },	\
	{ "hdmi", INPUT('H', '1'), VCP_HDMI }, { "hdmi2", INPUT('H', '2'), VCP_HDMI2 },	\
	{ "hdmi3", INPUT('H', '3'), VCP_HDMI3 },					\
	{ "displayport", INPUT('P', '1'), VCP_DISPLAYPORT },				\
	{ "sdi", INPUT('E', '1'), VCP_OWN(0) }

static const struct lcdboard_word sources[] = { SOURCES, { } };
static const struct lcdboard_word live_inputs[] = { { "none", INPUT('0', '0') }, SOURCES, { } };

static const struct lcdboard_control controls[] = {
	{ "backlight", SETTING(0xe0, ""), RANGE(0, 0x64), HEX(2), ROLE(LEVEL), POLL(NEVER),
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LEVEL, VCP(LUMINANCE) },
	{ "backlight_switch", SETTING(0xe1, ""), ON_OFF, ROLE(LIGHT), .flags = LCDBOARD_HIDDEN,
	  POLL(ALWAYS), .groups = LCDBOARD_G_LIGHT, .drops = LCDBOARD_G_LIGHT },
	{ "soft_power", SETTING(0xc8, ""), SWITCH(power), CHARS(1), ROLE(POWER), POLL(ALWAYS),
	  .drops = LCDBOARD_G_LIGHT | LCDBOARD_G_SIGNAL, VCP(POWER) },
	{ "source", SETTING(0x98, ""), WORDS(sources), CHARS(2), ROLE(SOURCE), POLL(ALWAYS),
	  .groups = LCDBOARD_G_SOURCE, .drops = FOLLOWS_SOURCE, VCP(INPUT) },
	{ "signal/source", READING(0xc9, ""), WORDS(live_inputs), FORM(MAIN_INPUT), .digits = 4,
	  .flags = LCDBOARD_NAMES_INPUTS, POLL(ALWAYS), MEASURED },
	{ "info/firmware", READING(0xcb, "0"), VERSION(0), VCP(FIRMWARE) },
	{ "info/pcba", READING(0xcb, "1"), VERSION(1) },
};

const struct lcdboard_model lcdboard_digital_view = {
	.name = "digital-view",
	.compatible = COMPATIBLE,
	.edid_name = "Digital View",
	.edid_product = 0x0106,
	.baud = 9600,
	.protocol = &lcdboard_opcode_protocol,
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
	.older_top_step = 0xff,
};

MODULE_ALIAS("of:N*T*C" COMPATIBLE);
MODULE_ALIAS("of:N*T*C" COMPATIBLE "C*");
