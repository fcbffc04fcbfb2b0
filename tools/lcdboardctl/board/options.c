// SPDX-License-Identifier: GPL-2.0
#include "cli.h"
#include "models.h"

const struct cli_option options[NUM_OPTIONS] = {
	[OPT_MODEL] = { "model", 'm', "MODEL", NULL },
	[OPT_SOURCE] = { "source", 's', "SOURCE", "the same as --input" },
	[OPT_BAUD] = { "baud", 'b', "RATE", "the line's speed, if it is not the model's default" },
	[OPT_SET_IDS] = { "set-ids", 0, "LIST", "the Set IDs of a chain of displays, such as 1,2,5-9" },
	[OPT_LABEL] = { "label", 0, "TEXT", "your own name for the board, which -d accepts" },
	[OPT_PANEL] = { "panel", 0, "PANEL", "the panel: its size, such as 1366x768, or its name" },
	[OPT_NAME] = { "name", 0, "NAME", "a panel's name" },
	[OPT_SW3] = { "sw3", 0, "BITS", "the board's SW3 as 0 and 1, position 1 first" },
	[OPT_SW4] = { "sw4", 0, "BITS", "the board's SW4 as 0 and 1, position 1 first" },
	[OPT_INPUT] = { "input", 0, "INPUT", "the input that this host is wired to, such as hdmi" },
	[OPT_CONNECTOR] = { "connector", 0, "NAME", "the DRM connector that feeds the board" },
	[OPT_QUIRK] = { "quirk", 0, "NAME[=N]", "how its firmware differs, or none; may be repeated", true },
	[OPT_BACKLIGHT_MIN] = { "backlight-min", 0, "LEVEL", "never send a lower level, such as 20 or 10%" },
	[OPT_NUMBER] = { "number", 0, "N", "name the board lcdboardN" },
	[OPT_SETTINGS] = { "settings", 0, "FILE", "apply this file after each attach; none undoes that" },
	[OPT_PERSIST] = { "persist", 0, NULL, "attach it again after a reboot or a replug" },
	[OPT_SAVED] = { "saved", 0, NULL, "use what is stored for the next boot" },
	[OPT_FORGET] = { "forget", 0, NULL, "also undo attach --persist" },
	[OPT_INSTALL] = { "install", 0, NULL, "make the connector use it, now and after each boot" },
	[OPT_UNINSTALL] = { "uninstall", 0, NULL, "undo --install" },
	[OPT_ALL] = { "all", 'a', NULL, NULL },
	[OPT_ALL_SETS] = { "all-sets", 0, NULL, "write to every display of the chain at once" },
	[OPT_DRY_RUN] = { "dry-run", 'n', NULL, "check, and show what differs, but write nothing" },
	[OPT_FORCE] = { "force", 0, NULL, "go on despite the check that is named above" },
	[OPT_WAIT] = { "wait", 0, NULL, "first wait until the board answers" },
	[OPT_TIMEOUT] = { "timeout", 't', "SECONDS", "give up after this time" },
	[OPT_COUNT] = { "count", 'c', "N", "stop after N changes" },
	[OPT_DEVICE] = { "device", 'd', "BOARD", "a board's name (lcdboard0), label or port; or all" },
	[OPT_JSON] = { "json", 'j', NULL, "print results and errors as JSON" },
	[OPT_HELP] = { "help", 'h', NULL, "show help" },
	[OPT_VERSION] = { "version", 'V', NULL, "show the version" },
};

const char *option_name(enum option_id id)
{
	return options[id].name;
}

const char *option_help(enum option_id id)
{
	static char *models;

	if (id != OPT_MODEL)
		return options[id].help;
	if (!models)
		models = model_names(NULL);
	return models;
}
