// SPDX-License-Identifier: GPL-2.0
/* The Galaxy 4's commands. */

#include "opcode-words.h"

/* The datasheet lists more, which the board has no connector for. */
static const struct lcdboard_word sources[] = {
	{ "vga", INPUT('A', '1'), VCP_VGA }, { "dvi", INPUT('F', '1'), VCP_DVI },
	{ "component", INPUT('D', '1'), VCP_COMPONENT }, { }
};

#define pip_sources sources

static const struct lcdboard_word languages[] = {
	{ "english", '0', VCP_ENGLISH }, { "chinese", '8', VCP_CHINESE }, { }
};

static const struct lcdboard_word osd_states[] = { { "off", '0' }, { "menu", '1' }, { } };

static const struct lcdboard_word hotkeys[] = {
	{ "volume", '1' }, { "brightness", '2' }, { "contrast", '3' }, { "saturation", '4' },
	{ "source", '5' }, { "zoom", '7' }, { "freeze", '8' }, { "pip", '9' }, { "pip-swap", 'D' },
	{ "scaling", 'E' }, { "orientation", 'F' }, { "hue", 'G' }, { "backlight", 'H' }, { }
};

static const struct lcdboard_word gammas[] = {
	{ "1.0", '0', VCP_GAMMA_OF(10) }, { "1.6", '1', VCP_GAMMA_OF(16) },
	{ "2.2", '2', VCP_GAMMA_OF(22) }, { "user", '3', VCP_OWN(0) }, { }
};

static const struct lcdboard_word video_states[] = {
	{ "none", '0' }, { "ntsc", '1' }, { "pal", '2' }, { "secam", '3' }, { }
};

static const struct lcdboard_word orientations[] = {
	{ "normal", '0', 0 }, { "flip-vertical", '1', VCP_MIRRORS_V },
	{ "flip-horizontal", '2', VCP_MIRRORS_H },
	{ "rotate-180", '3', VCP_MIRRORS_H | VCP_MIRRORS_V }, { }
};

/* One command holds both the layout and the size; "pip" starts at the medium size. */
static const struct lcdboard_word pip_modes[] = {
	{ "off", 0, VCP_LAYOUT_OFF }, { "pip", 2, VCP_LAYOUT_PIP }, { "pbp", 4, VCP_LAYOUT_PBP },
	{ }
};

static const struct lcdboard_word pip_mode_replies[] = { { "pip", 1 }, { "pip", 3 }, { } };

static const struct lcdboard_word pip_sizes[] = {
	{ "off", 0, 0 }, { "small", 1, 1 }, { "medium", 2, 2 }, { "large", 3, 3 },
	{ "pbp", 4, VCP_OWN(0) }, { }
};

static const struct lcdboard_control controls[] = {
	{ "backlight", SETTING(0xe0, ""), RANGE(0, 0x8a), HEX(2), ROLE(LEVEL), PACE(NEVER),
	  .flags = LCDBOARD_HIDDEN, .groups = LCDBOARD_G_LEVEL, VCP(LUMINANCE) },

#include "opcode-rows.h"

	{ "sharpness", SETTING(0x8a, ""), RANGE(-15, 15), HEX(2), PACE(EVERYDAY),
	  .groups = LCDBOARD_G_PICTURE, VCP(SHARPNESS) },
	{ "orientation", SETTING(0x8e, ""), CHOICE(orientations), VCP(H_MIRROR) },
	{ "source_seek", SETTING(0x99, ""), ON_OFF },
	{ "pip/mode", SETTING(0xa6, ""), WORDS(pip_modes), .replies = pip_mode_replies, HEX(2),
	  ROLE(PIP_MODE), PACE(EVERYDAY), .groups = LCDBOARD_G_PIP, .drops = LCDBOARD_G_PIP,
	  VCP(PIP_MODE) },
	{ "pip/size", SETTING(0xa6, ""), WORDS(pip_sizes), HEX(2), ROLE(PIP_SIZE),
	  .groups = LCDBOARD_G_PIP, .drops = LCDBOARD_G_PIP, VCP(PIP_SIZE) },
	{ "video/ladi", SETTING(0xca, "6"), ON_OFF, .groups = LCDBOARD_G_PRESET },
};

static const struct lcdboard_dimming dimming = {
	.analog = 0x16,
	.pwm = { 0x8a, 0x73, 0x63, 0x56, 0x4d, 0x45, 0x3e, 0x39, 0x35,
		 0x31, 0x2e, 0x2b, 0x28, 0x26, 0x24, 0x22, 0x20, 0x1f },
};

const struct lcdboard_model lcdboard_galaxy_4 = {
	.id = LCDBOARD_GALAXY_4,
	.name = "galaxy-4",
	.baud = 2400,
	.protocol = &lcdboard_opcode_protocol,
	.controls = controls,
	.num_controls = ARRAY_SIZE(controls),
	.dimming = &dimming,
};
