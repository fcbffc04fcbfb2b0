// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fnmatch.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"
#include "settings.h"

/* Enough to keep the driver's window of four full. */
#define READERS		7
/* The driver overlaps no queries for this long after a write. */
#define AFTER_WRITE_MS	500
#define COUNT_OF(array)	(sizeof(array) / sizeof((array)[0]))

struct work {
	const char *board;
	atomic_size_t next;
	struct settings settings;
};

static bool is_setting(const struct board_file *file)
{
	static const char *const others[] = {
		"poll_interval_ms", "quirks", "raw", "blank_on_suspend", "backlight_min",
		"connector", "panel/*", "info/*", "gamma/red", "gamma/green", "gamma/blue",
	};

	for (size_t i = 0; i < COUNT_OF(others); i++)
		if (!fnmatch(others[i], file->name, 0))
			return false;
	return file->mode == 0644;
}

static int list_settings(const char *board, const char *prefix, struct settings *settings)
{
	struct board_file *files;
	const int count = board_files(board, &files);

	if (count < 0)
		return count;
	for (int i = 0; i < count && settings->count < COUNT_OF(settings->all); i++)
		if (is_setting(&files[i]) && !strncmp(files[i].name, prefix, strlen(prefix)))
			strcpy(settings->all[settings->count++].name, files[i].name);
	free(files);
	return settings->count && settings->count < COUNT_OF(settings->all) ? 0 : -ERANGE;
}

static bool is_explained(const char *board, int error)
{
	char status[NAME_SIZE];

	if (error == -ETIMEDOUT)
		return !board_read(board, "status", status, sizeof(status)) && !strcmp(status, "online");
	return error == -ENODATA || error == -EOPNOTSUPP || error == -EREMOTEIO;
}

static int read_some(const void *data)
{
	struct work *work = *(struct work *const *)data;
	size_t i;

	while ((i = work->next++) < work->settings.count) {
		struct setting *setting = &work->settings.all[i];

		setting->error = board_read(work->board, setting->name, setting->value,
					    sizeof(setting->value));
		if (setting->error && !is_explained(work->board, setting->error)) {
			printf("# %s: %s\n", setting->name, strerror(-setting->error));
			return setting->error;
		}
	}
	return 0;
}

int settings_read(const char *board, const char *prefix, struct settings *settings)
{
	const bool overlaps = !strcmp(board_get(board, "model"), "sgx-1920") &&
			      !strstr(board_get(board, "quirks"), "no-overlap");
	struct work *work = shared_alloc(sizeof(*work));
	struct child *readers[READERS];
	int error = list_settings(board, prefix, &work->settings);
	size_t started = 0;

	work->board = board;
	if (overlaps)
		sleep_ms(AFTER_WRITE_MS);
	while (!error && started < (overlaps ? READERS : 1))
		readers[started++] = child_start(read_some, &work, sizeof(work));
	while (started)
		error = child_result(readers[--started]) ?: error;

	*settings = work->settings;
	shared_free(work, sizeof(*work));
	return error;
}

const char *settings_get(const struct settings *settings, const char *name)
{
	for (size_t i = 0; i < settings->count; i++)
		if (!settings->all[i].error && !strcmp(settings->all[i].name, name))
			return settings->all[i].value;
	return NULL;
}
