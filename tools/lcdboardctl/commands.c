// SPDX-License-Identifier: GPL-2.0
#include "commands.h"
#include "display/display.h"

const struct command commands[] = {
	{
		.name = "list",
		.synopsis = "",
		.summary = "list the boards",
		.run = cmd_list,
	},
	{
		.name = "modes",
		.synopsis = "",
		.summary = "print the mode table of an input",
		.details = "With --model, neither a board nor the module is needed.\n",
		.options = SINK_OPTIONS,
		.run = cmd_modes,
	},
	{
		.name = "check-mode",
		.synopsis = "MODE",
		.summary = "tell whether a board can show a timing, and why",
		.details = "MODE is a modeline in quotes, as cvt, gtf, xrandr or xorg.conf has it;\n"
			   "a name such as 1280x1024@60, 1920x1200R@60 or 1920x1080i@50;\n"
			   "or - for standard input. The exit status is 1 if it is unsupported.\n",
		.min_words = 1,
		.max_words = 32,
		.options = SINK_OPTIONS,
		.run = cmd_check_mode,
	},
	{
		.name = "panel",
		.synopsis = "",
		.summary = "decode the panel switches, or find those for a panel",
		.details = "--sw3 and --sw4 decode switches, and --name finds them. --panel checks a\n"
			   "resolution. With none of these it shows the board's panel, or lists all.\n",
		.options = PANEL_OPTIONS | BIT(OPT_NAME) | BIT(OPT_SW4),
		.run = cmd_panel,
	},
	{
		.name = "edid",
		.synopsis = "",
		.summary = "write the EDID of an input to standard output",
		.details = "It is binary, ready for drm.edid_firmware=. With --json it is in hex.\n",
		.options = SINK_OPTIONS,
		.run = cmd_edid,
	},
	{
		.name = "drm-check",
		.synopsis = "[CONNECTOR]",
		.summary = "judge the modes that a GPU offers, the current one first",
		.details = "CONNECTOR is a name such as HDMI-A-1. The default is the board's own, or else\n"
			   "all that are connected. The exit status is 1 if a mode is unsupported.\n",
		.max_words = 1,
		.options = SINK_OPTIONS,
		.run = cmd_drm_check,
	},
	{}
};
