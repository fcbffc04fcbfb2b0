// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "simulated.h"

int file_read_bytes(const char *path, char *bytes, size_t size)
{
	char text[MACHINE_PAGE_SIZE + 1];
	int length;

	need_machine();
	length = machine_read(path, text);
	if (length < 0)
		return length;
	length = MIN((size_t)length, size);
	memcpy(bytes, text, length);
	return length;
}

int file_write_bytes(const char *path, const char *bytes, size_t length)
{
	need_machine();
	return machine_write(path, bytes, length);
}

bool file_exists(const char *path)
{
	need_machine();
	return machine_mode(path) >= 0;
}

struct matches {
	const char *pattern;
	char **paths;
	unsigned int count;
};

/* The machine lists only files, so a folder is found as the start of their paths. */
static void add_match(const char *path, int mode, void *data)
{
	struct matches *matches = data;
	const char *end = path;

	if (fnmatch(matches->pattern, path, FNM_PATHNAME | FNM_LEADING_DIR))
		return;
	for (const char *slash = matches->pattern; slash; slash = strchr(slash + 1, '/'))
		end = strchrnul(end + 1, '/');
	for (unsigned int i = matches->count; i--;)
		if (!strncmp(matches->paths[i], path, end - path) && !matches->paths[i][end - path])
			return;

	matches->paths = reallocarray(matches->paths, matches->count + 1, sizeof(char *));
	matches->paths[matches->count++] = strndup(path, end - path);
}

unsigned int find_paths(const char *pattern, void (*found)(const char *path, void *data),
			void *data)
{
	struct matches matches = { .pattern = pattern };

	need_machine();
	machine_list(strndupa(pattern, strcspn(pattern, "*?[")), add_match, &matches);
	for (unsigned int i = 0; i < matches.count; i++) {
		if (found)
			found(matches.paths[i], data);
		free(matches.paths[i]);
	}
	free(matches.paths);
	return matches.count;
}

struct listing {
	char folder[2 * NAME_SIZE];
	struct board_file *files;
	int count;
};

static void add_file(const char *path, int mode, void *data)
{
	struct listing *listing = data;
	struct board_file *file;

	listing->files = reallocarray(listing->files, listing->count + 1, sizeof(*file));
	file = &listing->files[listing->count++];
	snprintf(file->name, sizeof(file->name), "%s", path + strlen(listing->folder));
	file->mode = mode;
}

static int by_name(const void *a, const void *b)
{
	return strcmp(((const struct board_file *)a)->name, ((const struct board_file *)b)->name);
}

int board_files(const char *board, struct board_file **files)
{
	struct listing listing = { };

	need_machine();
	snprintf(listing.folder, sizeof(listing.folder), BOARD_CLASS "/%s/", board);
	machine_list(listing.folder, add_file, &listing);
	if (!listing.count)
		return -ENODEV;

	qsort(listing.files, listing.count, sizeof(**files), by_name);
	*files = listing.files;
	return listing.count;
}
