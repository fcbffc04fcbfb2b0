// SPDX-License-Identifier: GPL-2.0
#include <limits.h>

#include "board/attachment.h"
#include "picture/target.h"
#include "commands.h"

const struct command commands[] = {
	{
		.name = "setup",
		.synopsis = "PORT",
		.summary = "find the board on a port, keep it attached, and install its EDID",
		.details = "At a terminal it asks for what the options leave open. Without one, it\n"
			   "installs the EDID only if --connector and --panel are given. --model skips\n"
			   "the search. The name of an attached board may stand for PORT.\n"
			   "If the board shows signs of another backlight range, the light gets brighter\n"
			   "for a while, to find its top step. --quirk backlight-max=N skips that.\n",
		.min_words = 1,
		.max_words = 1,
		.options = BOARD_OPTIONS | BIT_ULL(OPT_PERSIST),
		.run = cmd_setup,
	},
	{
		.name = "list",
		.synopsis = "",
		.summary = "list the boards",
		.details = "With --saved, it lists the stored attachments instead.\n",
		.options = BIT_ULL(OPT_SAVED),
		.run = cmd_list,
	},
	{
		.name = "status",
		.synopsis = "",
		.summary = "show whether a board answers, and its power, source and backlight",
		.options = BIT_ULL(OPT_DEVICE),
		.run = cmd_status,
	},
	{
		.name = "show",
		.synopsis = "[NAME...]",
		.summary = "show a board's controls, with their values and ranges",
		.details = "NAME is a control or a folder. The values of other sources, the limits and the\n"
			   "gamma curves are slow to read. They are shown with --all, or when named.\n",
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_ALL),
		.all = "also show the values that are slow to read",
		.run = cmd_show,
	},
	{
		.name = "get",
		.synopsis = "NAME...",
		.summary = "print values",
		.details = "NAME is a control as 'show' lists it, such as backlight or pip/mode. With\n"
			   "several names, it prints NAME = VALUE lines.\n",
		.min_words = 1,
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE),
		.run = cmd_get,
	},
	{
		.name = "set",
		.synopsis = "NAME VALUE [NAME VALUE...]",
		.summary = "change values, or start an action",
		.details = "Examples:\n"
			   "  lcdboardctl set source dvi\n"
			   "  lcdboardctl set backlight 40%     a part of the range\n"
			   "  lcdboardctl set contrast 5+       five up; 5%- is a twentieth down\n"
			   "  lcdboardctl set hue -5            minus five\n"
			   "  lcdboardctl set hue default       the board's own, where it has one\n"
			   "  lcdboardctl set backlight_power toggle\n"
			   "  lcdboardctl set source=dvi contrast=60\n",
		.min_words = 1,
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_ALL_SETS),
		.run = cmd_set,
	},
	{
		.name = "save",
		.synopsis = "[FILE [NAME...]]",
		.summary = "write the settings as NAME = VALUE lines",
		.details = "Without FILE, or with -, they go to standard output. FILE is replaced only once\n"
			   "every value has been read. NAME is a control or a folder; the default is all.\n"
			   "Only --force replaces a file that holds over twice as many settings.\n",
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_ALL) | BIT_ULL(OPT_FORCE),
		.all = "also save gamma curves that are not in use",
		.run = cmd_save,
	},
	{
		.name = "restore",
		.synopsis = "FILE",
		.summary = "bring a board to the settings in a file",
		.details = "The whole file is checked first, and only what differs is written. It may\n"
			   "hold any of the settings, in any order. - is standard input. In place of FILE,\n"
			   "--saved waits for the board and applies the file of 'attach --settings'.\n"
			   "With --saved, --reapply counts only if it is stored too.\n",
		.max_words = 1,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_DRY_RUN) | BIT_ULL(OPT_WAIT) |
			   BIT_ULL(OPT_SAVED) | BIT_ULL(OPT_REAPPLY),
		.run = cmd_restore,
	},
	{
		.name = "diff",
		.synopsis = "FILE",
		.summary = "list what differs from a settings file",
		.details = "The exit status is 0 if nothing differs, 1 if something does, and 2 for trouble.\n",
		.min_words = 1,
		.max_words = 1,
		.options = BIT_ULL(OPT_DEVICE),
		.run = cmd_diff,
	},
	{
		.name = "wall",
		.synopsis = "ROWS COLUMNS | off",
		.summary = "make a video wall of several displays, or end it",
		.details = "-d picks the displays: a port, a label that they share, or all. They get their\n"
			   "positions in the order of 'list', or of several -d, along each row from the top\n"
			   "left. All are checked before the first is written.\n",
		.min_words = 1,
		.max_words = 2,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_DRY_RUN),
		.run = cmd_wall,
	},
	{
		.name = "wait",
		.synopsis = "",
		.summary = "wait until a board is attached and answers",
		.details = "The exit status is 1 on the timeout. Without --timeout there is none.\n",
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_TIMEOUT),
		.run = cmd_wait,
	},
	{
		.name = "monitor",
		.synopsis = "[NAME...]",
		.summary = "print changes as they happen",
		.details = "It watches every board, or those that -d names. NAME is a control or a folder;\n"
			   "the default is all.\n",
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_ALL) | BIT_ULL(OPT_COUNT),
		.all = "also watch the values that 'show' leaves out",
		.run = cmd_monitor,
	},
	{
		.name = "check",
		.synopsis = "",
		.summary = "tell whether every screen is fine, as a monitoring plugin",
		.details = "The exit status is 0 for OK, 1 for WARNING, 2 for CRITICAL and 3 for UNKNOWN.\n"
			   "A board that is offline, is missing or has a fault is critical. No signal, or\n"
			   "a difference from its settings file, is a warning. The timeout is 13 seconds.\n",
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_TEMPERATURE) | BIT_ULL(OPT_TIMEOUT),
		.is_plugin = true,
		.run = cmd_check,
	},
	{
		.name = "metrics",
		.synopsis = "[FILE]",
		.summary = "print the state of every board for Prometheus",
		.details = "FILE is replaced atomically, as node_exporter's textfile collector needs it.\n"
			   "What is not read within the timeout, by default 13 seconds, is left out.\n",
		.max_words = 1,
		.options = BIT_ULL(OPT_DEVICE) | BIT_ULL(OPT_TIMEOUT),
		.run = cmd_metrics,
	},
	{
		.name = "report",
		.synopsis = "",
		.summary = "print what a bug report needs",
		.details = "That is the versions, every value and the quirks. For root it adds the recent\n"
			   "bytes on the wire, and checks what the driver assumes about the firmware.\n"
			   "It sends only queries.\n",
		.options = BIT_ULL(OPT_DEVICE),
		.run = cmd_report,
	},
	{
		.name = "raw",
		.synopsis = "BYTES",
		.summary = "send bytes to a board, and print its reply",
		.details = "Both are hex on every model, as in: lcdboardctl raw 'C8 3F'\n"
			   "Only root may. Nothing is checked, so the bytes can change any setting.\n",
		.min_words = 1,
		.max_words = INT_MAX,
		.options = BIT_ULL(OPT_DEVICE),
		.run = cmd_raw,
	},
	{
		.name = "detect",
		.synopsis = "PORT",
		.summary = "find the model and the baud rate of the board on a port",
		.details = "It sends only queries. The options narrow the search.\n",
		.min_words = 1,
		.max_words = 1,
		.options = BIT_ULL(OPT_MODEL) | BIT_ULL(OPT_BAUD) | BIT_ULL(OPT_SET_IDS),
		.run = cmd_detect,
	},
	{
		.name = "attach",
		.synopsis = "PORT",
		.summary = "hand a serial port to the driver",
		.details = "PORT is any path to a tty or a pty, or tcp://HOST:PORT for a serial server.\n"
			   "--model is needed, except with --saved, or with --persist for a port that is\n"
			   "attached or stored already. --persist keeps the stored options that are not\n"
			   "given.\n",
		.max_words = 1,
		.options = BOARD_OPTIONS | BIT_ULL(OPT_PERSIST) | BIT_ULL(OPT_SAVED),
		.run = cmd_attach,
	},
	{
		.name = "detach",
		.synopsis = "PORT",
		.summary = "take a serial port back from the driver",
		.details = "A board's name or label may stand for PORT. All displays of a chain go together.\n",
		.max_words = 1,
		.options = BIT_ULL(OPT_FORGET) | BIT_ULL(OPT_ALL),
		.all = "detach every port",
		.run = cmd_detach,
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
		.details = "MODE is a modeline in quotes, as cvt, xrandr, xorg.conf, modetest or the\n"
			   "kernel's log has it; a video=, hdmi_timings= or hdmi_cvt= setting;\n"
			   "a name such as 1280x1024@60, 1920x1200R@60, 1920x1080i@50 or 1080p60;\n"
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
		.options = PANEL_OPTIONS | BIT_ULL(OPT_NAME) | BIT_ULL(OPT_SW4),
		.run = cmd_panel,
	},
	{
		.name = "edid",
		.synopsis = "",
		.summary = "print the EDID of an input, or make a connector use it",
		.details = "It is printed in binary, and with --json in hex. --install and --uninstall\n"
			   "need root. At boot, --saved puts the installed EDIDs in force.\n"
			   "--uninstall --force goes on even if the initramfs cannot be made.\n",
		.options = SINK_OPTIONS | BIT_ULL(OPT_NUMBER) | BIT_ULL(OPT_CONNECTOR) |
			   BIT_ULL(OPT_INSTALL) | BIT_ULL(OPT_UNINSTALL) | BIT_ULL(OPT_ALL) |
			   BIT_ULL(OPT_FORCE) | BIT_ULL(OPT_SAVED),
		.all = "with --uninstall, every connector",
		.run = cmd_edid,
	},
	{
		.name = "drm-check",
		.synopsis = "[CONNECTOR]",
		.summary = "judge the modes that a GPU offers, the current one first",
		.details = "CONNECTOR is a name such as HDMI-A-1. The default is the board's own, or else\n"
			   "all that are connected, but not a laptop's own panel. The exit status is 1\n"
			   "if a mode is unsupported.\n",
		.max_words = 1,
		.options = SINK_OPTIONS,
		.run = cmd_drm_check,
	},
	{}
};
