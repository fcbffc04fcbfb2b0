// SPDX-License-Identifier: GPL-2.0
/* desktops.rst says how each desktop chooses a display, and which of that was seen to happen. */
#include <ctype.h>

#include "base/message.h"
#include "base/process.h"
#include "board/attachment.h"
#include "board/control.h"
#include "board/models.h"
#include "picture/override.h"
#include "picture/picture.h"
#include "desktop.h"

/* Plasma pairs a screen with a DDC/CI adapter by this much of their EDIDs. */
#define EDID_BLOCK_SIZE 128

#define KEYS_SERVICE "install the package triggerhappy, and run 'sudo systemctl enable --now lcdboard-keys'"

/* What a board still lacks for a desktop. */
enum lack {
	/* Nothing, but a desktop that runs must look for displays again. */
	LACKS_NOTHING,
	/* Something that has been said, and that no restart of the desktop gives. */
	LACKS_MORE,
};

/**
 * struct desktop - one family of desktops
 * @name: for messages
 * @program: its shell, as /usr/bin and a process's name have it
 * @advise: says what the board lacks for it
 * @unit: gives the user's unit whose restart does what a new login does, or NULL if none does
 */
struct desktop {
	const char *name;
	const char *program;
	enum lack (*advise)(const struct board *board);
	const char *(*unit)(void);
};

static bool is_running(const char *program)
{
	struct names entries __autofree_names = dir_list("/proc");

	for (size_t i = 0; i < entries.count; i++) {
		char *dir __autofree = xasprintf("/proc/%s", entries.name[i]);

		if (isdigit((unsigned char)*entries.name[i]) && file_holds(dir, "comm", program))
			return true;
	}
	return false;
}

/* For a desktop that has one slider for the whole host. */
static enum lack advise_on_backlights(const struct board *board, const char *desktop)
{
	struct names backlights __autofree_names = dir_list(BACKLIGHT_DIR);

	for (size_t i = 0; i < backlights.count; i++) {
		if (streq(backlights.name[i], board->name))
			continue;
		note("%s has one slider, and may give it to %s. If it does, its brightness keys reach %s only if you %s",
		     desktop, backlights.name[i], board->name, KEYS_SERVICE);
		break;
	}
	return LACKS_NOTHING;
}

/* In GNOME 49 the backlights moved from the settings daemon to the compositor, with this helper. */
static bool gnome_pairs_by_connector(void)
{
	return file_exists("/usr/libexec", "mutter-backlight-helper") ||
	       file_exists("/usr/lib", "mutter-backlight-helper");
}

static enum lack advise_gnome(const struct board *board)
{
	char *connector __autofree = file_text(board->dir, "connector");

	if (!gnome_pairs_by_connector())
		return advise_on_backlights(board, "GNOME");

	if (!is_stated(connector)) {
		note("GNOME finds %s only by its connector, so run setup again with --connector",
		     board->name);
		return LACKS_MORE;
	}
	if (strstr(connector, "HDMI")) {
		note("this GNOME finds no backlight on HDMI. For the brightness keys, %s", KEYS_SERVICE);
		return LACKS_MORE;
	}
	return LACKS_NOTHING;
}

static const char *gnome_unit(void)
{
	return gnome_pairs_by_connector() ? NULL : "org.gnome.SettingsDaemon.Power.target";
}

static bool has_adapter(const struct board *board)
{
	struct names files __autofree_names = dir_list(board->dir);

	for (size_t i = 0; i < files.count; i++)
		if (starts_with(files.name[i], "i2c-"))
			return true;
	return false;
}

/* Whether this file has the EDID that the board's DDC/CI adapter gives. */
static bool has_edid_of(const struct board *board, const char *dir, const char *name)
{
	struct attachment stated __autofree_attachment = {};
	u8 own[LCDBOARD_EDID_MAX_SIZE];
	char *other __autofree = NULL;
	struct lcdboard_sink wired;
	size_t size;

	/* The board's file "edid" will not do: it follows the source, and the adapter does not. */
	picture_read(board, &stated);
	wired = attachment_sink(&stated);
	lcdboard_edid_build(&wired, board->number, own);

	return !file_read(dir, name, &other, &size) && size >= EDID_BLOCK_SIZE &&
	       !memcmp(own, other, EDID_BLOCK_SIZE);
}

static enum lack advise_on_edid(const struct board *board)
{
	struct names installed __autofree_names = dir_list(OVERRIDE_DIR);
	struct connector *connectors __autofree = NULL;
	const size_t count = connector_list(&connectors);

	for (size_t i = 0; i < count; i++)
		if (has_edid_of(board, connectors[i].dir, "edid"))
			return LACKS_NOTHING;

	for (size_t i = 0; i < installed.count; i++) {
		if (has_edid_of(board, OVERRIDE_DIR, installed.name[i])) {
			note("Plasma's brightness keys reach %s once the connector has read its EDID, so reboot",
			     board->name);
			return LACKS_MORE;
		}
	}
	note("Plasma finds %s only by its EDID, so run setup again with --connector and --panel",
	     board->name);
	return LACKS_MORE;
}

static enum lack advise_plasma(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);

	if (!file_exists("/usr/bin", "kded6"))
		return advise_on_backlights(board, "Plasma 5");

	if (!model || !lcdboard_has_modes(model)) {
		note("Plasma cannot pair %s with its screen, which keeps its own EDID. For the brightness keys, %s",
		     board->name, KEYS_SERVICE);
		return LACKS_MORE;
	}
	if (!has_adapter(board)) {
		note("Plasma reaches %s only by DDC/CI, but the module has ddc=0 or was built without it",
		     board->name);
		return LACKS_MORE;
	}
	return advise_on_edid(board);
}

static const char *plasma_unit(void)
{
	return "plasma-powerdevil";
}

static const struct desktop desktops[] = {
	{ "GNOME", "gnome-shell", advise_gnome, gnome_unit },
	{ "Plasma", "plasmashell", advise_plasma, plasma_unit },
};

static void advise_running(const struct desktop *desktop, const struct board *board, bool is_new)
{
	char *restart __autofree = NULL;

	if (desktop->advise(board) != LACKS_NOTHING)
		return;
	if (desktop->unit())
		restart = xasprintf(", or run 'systemctl --user restart %s' without sudo", desktop->unit());
	note("%s looks for displays when it starts. %s %s, log out and in again%s", desktop->name,
	     is_new ? "Before its brightness keys reach" : "If its brightness keys do not reach",
	     board->name, restart ?: "");
}

void desktop_advise(const struct board *board, bool is_new)
{
	bool has_running = false, has_installed = false;

	for (size_t i = 0; i < ARRAY_SIZE(desktops); i++) {
		if (is_running(desktops[i].program)) {
			has_running = true;
			advise_running(&desktops[i], board, is_new);
		}
	}
	if (has_running)
		return;

	for (size_t i = 0; i < ARRAY_SIZE(desktops); i++) {
		if (file_exists("/usr/bin", desktops[i].program)) {
			has_installed = true;
			desktops[i].advise(board);
		}
	}
	if (!has_installed && process_has_units() && !file_exists("/run", "lcdboard-keys"))
		note("if no desktop handles the brightness keys, %s", KEYS_SERVICE);
}
