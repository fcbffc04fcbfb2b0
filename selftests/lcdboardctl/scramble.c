// SPDX-License-Identifier: GPL-2.0
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ctl.h"
#include "scramble.h"

/* One in this many of the SGX-1920's values for other sources is scrambled. */
#define PER_SOURCE_SHARE 12

static void write_any_value(const char *board, const char *name, const char *available)
{
	char words[VALUE_SIZE], *rest = words;
	const char *word, *chosen = NULL;
	int min, step, max, seen = 0;

	if (sscanf(available, "[%d %d %d]", &min, &step, &max) == 3) {
		board_write(board, name, "%d", min + rand() % ((max - min) / step + 1) * step);
	} else if (!strncmp(available, "text ", 5)) {
		board_write(board, name, "\"Gate\" #%d", rand() % 100);
	} else {
		snprintf(words, sizeof(words), "%s", available);
		while ((word = strsep(&rest, " ")))
			if (rand() % ++seen == 0)
				chosen = word;
		board_write(board, name, "%s", chosen);
	}
}

void scramble(const char *board, bool write_only_too)
{
	/* Besides the power, these are no settings of the board. */
	static const char spared[] =
		"soft_power backlight_power backlight_min poll_interval_ms connector info/runtime_minutes";
	char pattern[128];
	size_t skip;
	glob_t files;

	skip = snprintf(pattern, sizeof(pattern), BOARD_CLASS "/%s/", board);
	strcat(pattern, "{,*/}*_available");
	glob(pattern, GLOB_BRACE, NULL, &files);
	for (size_t left = files.gl_pathc; left; left--) {
		char **pick = &files.gl_pathv[rand() % left], *path = *pick;
		const char *available = file_get(path), *name = path + skip, *value;

		*pick = files.gl_pathv[left - 1];
		files.gl_pathv[left - 1] = path;
		*strrchr(path, '_') = '\0';
		if (!strncmp(name, "source_", 7) && strchr(name, '/') && rand() % PER_SOURCE_SHARE)
			continue;
		/* The curves are slow, and have a test of their own. */
		if (strstr(spared, name) || !strncmp(name, "gamma/", 6) || !strncmp(name, "panel/", 6))
			continue;
		value = board_get(board, name);
		if (strcmp(value, "<EACCES>") && (write_only_too || strcmp(value, "<ENODATA>")))
			write_any_value(board, name, available);
	}
	globfree(&files);
	ctl("-d %s set backlight %d%%", board, rand() % 100);
}
