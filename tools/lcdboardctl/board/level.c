// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <unistd.h>

#include "base/message.h"
#include "base/process.h"
#include "level.h"

#define CHECK_MS 10
/* How long a board that is offline or blanked gets to show that it listens. */
#define GRACE_MS 1000
#define LANDING_LIMIT_MS 10000
/* The driver gives an ignored level up well before this. */
#define VERDICT_LIMIT_MS 60000

static bool is_blanked(const char *dir)
{
	return !file_holds(dir, "bl_power", "0");
}

/* The backlight device's file that can be believed, or NULL. */
static const char *known_file(const struct board *board)
{
	char *status __autofree = file_text(board->dir, "backlight_status");

	if (!status || streq(status, "pending"))
		return "brightness";
	/* "brightness" follows a moment later. */
	return streq(status, "done") ? "actual_brightness" : NULL;
}

bool level_is_known(const struct board *board)
{
	return known_file(board);
}

int level_read(const struct board *board, const char *dir, char **level)
{
	const char *file = known_file(board);

	return file ? file_read_text(dir, file, level) :
		      file_read_text(board->dir, "backlight_level", level);
}

int level_ask(const struct board *board, const char *dir, char **level)
{
	int err = file_read_text(board->dir, "backlight_level", level);
	const char *file = err ? known_file(board) : NULL;

	if (file && (err == -ENOENT || is_blanked(dir) || board_in_standby(board)))
		return file_read_text(dir, file, level);
	return err;
}

bool level_is_same(const struct board *board, const char *dir, const char *a, const char *b)
{
	const int top = file_number(board->dir, "backlight_top_step");
	const int max = file_number(dir, "max_brightness");

	if (top == UNTOLD || max <= 0)
		return streq(a, b);
	return DIV_ROUND_CLOSEST(atoi(a) * top, max) == DIV_ROUND_CLOSEST(atoi(b) * top, max);
}

int level_catch_up(const struct board *board)
{
	char *level __autofree = NULL;

	return file_read_text(board->dir, "backlight_level", &level);
}

void level_raise(char **level, const char *min)
{
	if (!min || atoi(*level) >= atoi(min))
		return;
	note("backlight_min is %s, so that is the level in place of %s", min, *level);
	free(*level);
	*level = xstrdup(min);
}

int level_wait(const struct board *board, const char *dir, const char *level)
{
	for (const long long start = now_ms();; usleep(CHECK_MS * 1000)) {
		const long long waited = now_ms() - start;
		/* Before the status, which tells a newer level from the driver's going back. */
		const bool replaced = !file_holds(dir, "brightness", level);

		char *status __autofree = file_text(board->dir, "backlight_status");

		if (!file_exists(dir, "brightness"))
			return -ENODEV;
		if (status && streq(status, "refused"))
			return -EREMOTEIO;
		if ((status && streq(status, "ignored")) || waited > VERDICT_LIMIT_MS)
			return -ETIME;
		if (process_is_interrupted())
			return -EINTR;

		if (file_holds(board->dir, "status", "offline")) {
			if (waited > GRACE_MS)
				return -EINPROGRESS;
			continue;
		}
		if (replaced ||
		    (status ? streq(status, "done") : file_holds(dir, "actual_brightness", level)))
			return 0;
		/* The level waits for the end of blanking, and nobody sees the difference. */
		if (waited > GRACE_MS && is_blanked(dir) && board_in_standby(board))
			return 0;
		if (waited > LANDING_LIMIT_MS && (!status || board_in_standby(board)))
			return -EINPROGRESS;
	}
}
