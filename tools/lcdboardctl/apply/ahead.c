// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

#include "base/process.h"
#include "board/models.h"
#include "ahead.h"

/* Enough that the driver's window of four is full while the others open their next file. */
#define READERS 7
/* A second or two of a slow line, so that the output keeps coming. */
#define BATCH ((size_t)48)

struct batch {
	struct control *const *control;
	size_t count;
	atomic_size_t next;
	atomic_bool failed;
};

static bool overlaps(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	char *quirks __autofree = model && model->overlap_probe ? file_text(board->dir, "quirks") : NULL;

	return quirks && !strstr(quirks, lcdboard_quirk_name(LCDBOARD_NO_OVERLAP)) &&
	       file_holds(board->dir, "status", "online");
}

/* The driver overlaps a curve's queries by itself, and keeps the level and its own values. */
static bool is_plain(const struct control *control)
{
	return !control_is_curve(control) && control->kind != CONTROL_ACTION &&
	       !control_is_backlight(control) && !control_is_host_side(control);
}

/* After a timeout the caller must decide how to go on. */
static void *read_some(void *data)
{
	struct batch *batch = data;
	size_t i;

	while (!batch->failed && !process_is_interrupted() && (i = batch->next++) < batch->count) {
		struct control *control = batch->control[i];
		struct early *early = control->early;

		if (!is_plain(control) || early->is_read)
			continue;
		early->err = file_read_text(control->dir, control->file, &early->value);
		early->is_read = true;
		if (early->err == -ETIMEDOUT || early->err == -ENODEV)
			batch->failed = true;
	}
	return NULL;
}

void read_ahead(const struct board *board, struct control *const *next, size_t count)
{
	struct batch batch = { .control = next, .count = min(count, BATCH) };
	pthread_t readers[READERS];
	size_t started = 0;

	if (count < 2 || !is_plain(*next) || (*next)->early->is_read || !overlaps(board))
		return;
	while (started < READERS && !pthread_create(&readers[started], NULL, read_some, &batch))
		started++;
	while (started)
		pthread_join(readers[--started], NULL);

	/* These timeouts were not the controls' own, and the board may be back by their turn. */
	for (size_t i = 1; batch.failed && i < batch.count; i++)
		if (next[i]->early->err && !file_holds(board->dir, "status", "online"))
			*next[i]->early = (struct early){};
}
