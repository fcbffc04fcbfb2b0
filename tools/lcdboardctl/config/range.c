// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "base/message.h"
#include "base/process.h"
#include "board/level.h"
#include "board/models.h"
#include "board/presence.h"
#include "board/raw.h"
#include "detect/top-search.h"
#include "range.h"
#include "step.h"

/* The read of the level fails while the driver is finding out that a query gets no answer. */
#define LEVEL_READS 4
#define PUT_BACK_TRIES 3

/* @quirks are those that the board was given before the search. */
struct subject {
	const struct board *board;
	const char *quirks;
};

/* The driver sees the signs when it first reads the level, which it may not have done yet. */
static void read_level(const struct board *board)
{
	for (int i = 0; i < LEVEL_READS && !process_is_interrupted(); i++)
		if (file_holds(board->dir, "status", "offline") || level_catch_up(board) != -ETIMEDOUT ||
		    !board_is_online(board))
			return;
}

bool range_is_in_doubt(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	char *given __autofree = file_text(board->dir, "quirks_given");
	char *in_force __autofree = NULL;
	struct lcdboard_quirks quirks;

	if (!model || !given || quirks_top(board, given) ||
	    model->quirks.values[LCDBOARD_BACKLIGHT_MAX])
		return false;

	read_level(board);
	in_force = file_text(board->dir, "quirks");
	free(quirks_check(model, in_force ?: "", &quirks));
	return quirks.values[LCDBOARD_BACKLIGHT_MAX] || quirks.values[LCDBOARD_NO_DIMMING_QUERY] ||
	       quirks.values[LCDBOARD_NO_FREQUENCY_QUERY];
}

static int try_step(void *context, u8 step)
{
	const struct subject *subject = context;

	if (process_is_interrupted())
		return -EINTR;
	progress("trying step %u", step);
	return step_write(subject->board, subject->quirks, step);
}

/* Whether @step ends one of the ranges that the model is known to have. */
static bool is_known_top(const struct lcdboard_model *model, u8 step)
{
	const struct lcdboard_dimming *dimming = model->dimming;

	if (dimming && (step == dimming->analog || memchr(dimming->pwm, step, sizeof(dimming->pwm))))
		return true;
	return step == model->protocol->max_step;
}

/* Leaves the board at @step, with @final_quirks. Returns whether that has worked. */
static bool put_back(const struct subject *subject, u8 step, const char *final_quirks)
{
	const struct board *board = subject->board;

	progress("putting the level back");
	for (int try = 0; try < PUT_BACK_TRIES; try++) {
		/* A level that the driver is still sending would be full light in the final range. */
		if (step_write(board, subject->quirks, step) <= 0 ||
		    file_holds(board->dir, "backlight_status", "pending"))
			continue;
		if (!step_set_quirks(board, final_quirks) && step_read(board) == step)
			return true;
	}
	return false;
}

static void note_no_top(const struct board *board, const char *why)
{
	note("the top step of %s's backlight was not found: %s. Run setup again when that has changed",
	     board->name, why);
}

static void note_error(const struct board *board, int err)
{
	char *why __autofree = err == -EREMOTEIO ? xstrdup("the board refuses levels for now") :
						   raw_explain(board, err);

	note_no_top(board, why);
}

int range_find(const struct board *board, const char *quirks, u8 *top)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	struct subject subject = { .board = board, .quirks = quirks };
	struct top_search search = {
		.limit = model->protocol->max_step,
		.try_step = try_step,
		.context = &subject,
	};
	char *final_quirks __autofree = NULL;
	int start, found;

	*top = 0;
	if (!board_is_online(board) || board_in_standby(board)) {
		note_no_top(board, "the board is in standby, or does not answer");
		return EXIT_DONE;
	}
	start = step_read(board);
	if (start < 0) {
		note_error(board, start);
		return EXIT_DONE;
	}

	/* With a backlight_min, the driver could not send step 0 to put the level back. */
	if (!start && file_number(board->dir, "backlight_min") > 0)
		start = 1;

	note("%s shows signs of another backlight range. To find its top step, the light gets brighter for a while, and then goes back to step %d",
	     board->name, start);
	search.start = start;
	found = top_search_run(&search);
	if (found > start || (found == start && is_known_top(model, start)))
		*top = found;

	/* If the board is away, the last range stays, so that the level that waits is the right step. */
	final_quirks = *top ? quirks_with_top(quirks, *top) : xstrdup(quirks);
	if (!put_back(&subject, start, final_quirks)) {
		*top = 0;
		return fail("cannot put the backlight of %s back to step %d, so it may be brighter. If the board is still attached, that step is its highest level until you run: lcdboardctl -d %s set quirks '%s'",
			    board->name, start, board->name, quirks);
	}
	progress_clear();

	if (process_is_interrupted())
		return fail("interrupted; the backlight is as it was");
	if (*top)
		note("the top step is %d, so %s gets the quirk %s=%d", found, board->name,
		     lcdboard_quirk_name(LCDBOARD_BACKLIGHT_MAX), found);
	else if (found < 0)
		note_error(board, found);
	else
		note_no_top(board, "the board takes no higher step, so it refuses levels for now, or is not dimmed at all");
	return EXIT_DONE;
}
