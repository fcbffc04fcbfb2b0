// SPDX-License-Identifier: GPL-2.0
/* Digital View's later boards: the few commands that their manuals have in common. */

#include "dv-keys.h"

#define TOP		0x64
#define OLD_TOP		0xff

#define HDMI	DV_SOURCE('H', '1')

static const struct choice sources[] = {
	{ DV_SOURCE('A', '1'), "vga" },
	{ DV_SOURCE('F', '1'), "dvi" },
	{ HDMI, "hdmi" },
	{ DV_SOURCE('H', '2'), "hdmi2" },
	{ DV_SOURCE('H', '3'), "hdmi3" },
	{ DV_SOURCE('P', '1'), "displayport" },
	{ DV_SOURCE('E', '1'), "sdi" },
	{}
};

static int backlight_max(struct board *board)
{
	return max(board_find(board, "backlight")->key->max, board->chain->widened_top);
}

static int input_status(struct board *board)
{
	int source = board_get(board, "signal_present") ? board_get(board, "source") : DV_NO_INPUT;

	return source << 16 | DV_NO_INPUT;
}

static const struct key keys[] = {
	SOURCE("source", 0x98, SLIDER, sources, HDMI),
	SWITCH("ack", 0xc1, "", BLIND, 1, .flags = KEY_KEPT | KEY_LINK),
	ROW("available", 0xc4, "", 1, FORM_QUERY, .layout = LAYOUT_AVAILABLE,
	    .flags = KEY_MEASURED),
	SWITCH("power", 0xc8, "", PLAIN, 1, .flags = KEY_KEPT),
	MEASURED("input_status", 0xc9, "", 4, 0, 0, .layout = LAYOUT_SOURCE,
		 .derive = input_status),
	MEASURED("firmware", 0xcb, "0", 4, 9999, 1200, .layout = LAYOUT_FIRMWARE),
	MEASURED("pcba", 0xcb, "1", 5, 99999, 41755, .layout = LAYOUT_DECIMAL),
	NUMBER("backlight", 0xe0, "", 2, SLIDER, 0, TOP, 0x50),
	SWITCH("backlight_on", 0xe1, "", LIST, 1),
	{ .name = "backlight_top", .flags = KEY_MEASURED, .derive = backlight_max },
	{ .name = "signal_present", .flags = KEY_MEASURED, .max = 1, .initial = 1 },
	{ .name = "menu_open", .flags = KEY_MEASURED, .max = 1 },
	{}
};

static void conform(struct board *board, u64 added)
{
	struct chain *chain = board->chain;
	struct key *backlight = &chain->keys[board_find(board, "backlight") - board->settings];

	backlight->max = chain->styles & STYLE_OLD_BACKLIGHT ? OLD_TOP : TOP;
	board_put(board, "backlight", min(board_get(board, "backlight"), backlight_max(board)));
}

const struct model digital_view = {
	.name = "digital-view",
	.baud = 9600,
	.styles = STYLE_LOWER | STYLE_OLD_VERSION | STYLE_UNCHANGED | STYLE_ONE_COMMAND |
		  STYLE_NO_POWER_QUERY | STYLE_NO_POWER | STYLE_NO_C1 | STYLE_VALUE_ONLY |
		  STYLE_SILENT_C4 | STYLE_SHORT_C4 | STYLE_COUNTS_DIGITS | STYLE_ONE_WINDOW |
		  STYLE_OLD_BACKLIGHT | STYLES_OF_ALL,
	.tables = { keys },
	.receive = dv_receive,
	.conform = conform,
	.read_reply = dv_read_reply,
	.infer_styles = dv_infer_styles,
};
