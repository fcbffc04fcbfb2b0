// SPDX-License-Identifier: GPL-2.0
/* The status command: what one asks first about a screen that looks wrong. */
#include "base/json.h"
#include "base/message.h"
#include "board/control.h"
#include "board/level.h"
#include "board/presence.h"
#include "config/binding.h"
#include "config/group.h"
#include "health/health.h"
#include "commands.h"

#define ROW "  %-11s %s\n"

/* What is not known is NULL, or a negative number; for the temperature, UNTOLD. */
struct status {
	int power;
	char *source;
	int has_signal;
	int width;
	int height;
	int refresh_millihz;
	int interlaced;
	int level;
	int max_level;
	char *light;
	int millidegrees;
	char *faults;
};

static void read_signal(const struct board *board, struct status *status)
{
	status->has_signal = file_number(board->dir, "signal/present");
	if (status->has_signal)
		status->width = file_number(board->dir, "signal/width");
	/* An older module has no signal/present for a board that measures its signal. */
	if (status->has_signal < 0 && status->width >= 0)
		status->has_signal = status->width > 0;
	if (status->width <= 0)
		return;
	status->height = file_number(board->dir, "signal/height");
	status->refresh_millihz = file_number(board->dir, "signal/refresh_millihz");
	status->interlaced = file_number(board->dir, "signal/interlaced");
	if (status->height <= 0 || status->refresh_millihz < 0)
		status->width = -1;
}

/* A board that is away or in standby would keep us waiting for each value. */
static struct status read_status(const struct board *board)
{
	char *dir __autofree = xasprintf(BACKLIGHT_DIR "/%s", board->name);
	struct status status = {
		.power = file_number(board->dir, "soft_power"),
		.has_signal = -1,
		.level = -1,
		.millidegrees = UNTOLD,
		.max_level = file_number(dir, "max_brightness"),
	};
	char *level __autofree = NULL;

	if (file_holds(board->dir, "status", "offline"))
		return status;
	if (status.power) {
		status.source = file_text(board->dir, "source");
		status.light = file_text(board->dir, "backlight_power");
		read_signal(board, &status);
		status.millidegrees = read_millidegrees(board);
		status.faults = file_text(board->dir, "info/faults");
	}
	if ((status.power || level_is_known(board)) && !level_read(board, dir, &level))
		parse_int(level, &status.level);
	return status;
}

static void known_to_json(const char *key, int number)
{
	if (number < 0)
		json_string(key, NULL);
	else
		json_int(key, number);
}

static void status_to_json(const struct board *board, const struct status *status)
{
	json_object(NULL);
	board_to_json(board);
	known_to_json("soft_power", status->power);
	json_string("source", status->source);
	if (status->has_signal < 0) {
		json_string("signal", NULL);
	} else {
		json_object("signal");
		json_bool("present", status->has_signal);
		if (status->width > 0) {
			json_int("width", status->width);
			json_int("height", status->height);
			json_bool("interlaced", status->interlaced > 0);
			json_fixed("refresh_hz", status->refresh_millihz, 3);
		}
		json_end();
	}
	known_to_json("backlight", status->level);
	known_to_json("backlight_max", status->max_level);
	json_string("backlight_power", status->light);
	if (status->millidegrees == UNTOLD)
		json_string("temperature", NULL);
	else
		json_fixed("temperature", status->millidegrees, 3);
	if (status->faults)
		json_words("faults", streq(status->faults, "none") ? "" : status->faults);
	else
		json_string("faults", NULL);
	known_to_json("repeated_requests", board_repeated_requests(board));
	json_end();
}

/* A negative @state is not known. */
static const char *word_for(int state, const char *yes, const char *no)
{
	if (state < 0)
		return "unknown";
	return state ? yes : no;
}

static void print_status(const struct board *board, const struct status *status)
{
	char *signal __autofree = NULL, *backlight __autofree = NULL;
	char *state __autofree = file_text(board->dir, "status");
	const int repeated = board_repeated_requests(board);

	if (status->width > 0)
		signal = xasprintf("%dx%d%s at %d.%d Hz", status->width, status->height,
				   status->interlaced > 0 ? "i" : "", status->refresh_millihz / 1000,
				   status->refresh_millihz % 1000 / 100);
	if (status->level >= 0 && status->max_level > 0)
		backlight = xasprintf("%d of %d (%d%%)%s", status->level, status->max_level,
				      DIV_ROUND_CLOSEST(100 * status->level, status->max_level),
				      status->light && streq(status->light, "off") ?
				      ", switched off" : "");

	printf("%s%s%s%s: %s on %s, %s\n", board->name, *board->label ? " (" : "", board->label,
	       *board->label ? ")" : "", board->model, board->port, state ?: "removed");
	printf(ROW, "power", word_for(status->power, "on", "standby"));
	printf(ROW, "source", status->source ?: "unknown");
	printf(ROW, "signal", signal ?: word_for(status->has_signal, "present", "none"));
	printf(ROW, "backlight", backlight ?: "unknown");
	if (status->millidegrees != UNTOLD)
		printf("  %-11s %g C\n", "temperature", status->millidegrees / 1000.0);
	if (status->faults)
		printf(ROW, "faults", status->faults);
	if (status->power >= 0 && board_cannot_confirm(board, "soft_power"))
		printf(ROW, "note", "the power is what was last sent; the board cannot report it");
	if (repeated >= NOISY_REPEATS)
		printf("  %-11s noisy: %d requests had to be sent again\n", "line", repeated);
}

static int show_status(const struct board *board, const struct args *args, const void *unused)
{
	const struct status status = read_status(board);

	if (json_mode)
		status_to_json(board, &status);
	else
		print_status(board, &status);
	free(status.source);
	free(status.light);
	free(status.faults);
	return EXIT_DONE;
}

int cmd_status(const struct args *args)
{
	return board_each(args, show_status, NULL) ?: binding_note_missing(args);
}
