// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "internal.h"

int file_read_bytes(const char *path, char *bytes, size_t size)
{
	const int fd = open(path, O_RDONLY | O_CLOEXEC);
	size_t length = 0;
	ssize_t got;
	int result;

	if (fd < 0)
		return -errno;
	do {
		got = read(fd, bytes + length, size - length);
		if (got > 0)
			length += got;
	} while (got > 0 && length < size);
	result = got < 0 ? -errno : (int)length;
	close(fd);
	return result;
}

int file_write_bytes(const char *path, const char *bytes, size_t length)
{
	const int fd = open(path, O_WRONLY | O_CLOEXEC);
	ssize_t written;
	int error = 0;

	if (fd < 0)
		return -errno;
	written = write(fd, bytes, length);
	if (written < 0)
		error = -errno;
	else if ((size_t)written != length)
		error = -EMSGSIZE;
	close(fd);
	return error;
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

unsigned int find_paths(const char *pattern, void (*found)(const char *path, void *data),
			void *data)
{
	unsigned int count;
	glob_t paths;

	if (glob(pattern, GLOB_NOSORT, NULL, &paths))
		return 0;
	count = paths.gl_pathc;
	for (unsigned int i = 0; found && i < count; i++)
		found(paths.gl_pathv[i], data);
	globfree(&paths);
	return count;
}

int board_open(const char *board, const char *file, int flags)
{
	char path[PATH_MAX];
	int fd;

	snprintf(path, sizeof(path), BOARD_CLASS "/%s/%s", board, file);
	fd = open(path, flags | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

/* On sysfs, poll() waits for a change since the descriptor was last read. */
int board_watch(const char *board, const char *file)
{
	const int fd = board_open(board, file, O_RDONLY);
	char value[VALUE_SIZE];

	if (fd < 0 || read(fd, value, sizeof(value)) > 0)
		return fd;
	close(fd);
	return -EIO;
}

bool watch_wakes(int fd, int limit_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLPRI }, 1, limit_ms) == 1;
}

/* Whether the driver core, or a child device, owns the file or its folder. */
static bool is_foreign(const char *top, const char *name)
{
	size_t length = strcspn(name, "/");
	char path[PATH_MAX];
	struct stat status;

	if (!strcmp(name, "uevent") || !strncmp(name, "power/", strlen("power/")))
		return true;

	snprintf(path, sizeof(path), "%s/%.*s", top, (int)length, name);
	if (lstat(path, &status) || S_ISLNK(status.st_mode))
		return true;

	snprintf(path, sizeof(path), "%s/%.*s/uevent", top, (int)length, name);

	return !access(path, F_OK);
}

int board_files(const char *board, struct board_file **files)
{
	char top[64], pattern[128];
	const char *previous = "";
	bool foreign = false;
	glob_t found;
	int count = 0;

	snprintf(top, sizeof(top), BOARD_CLASS "/%s", board);
	snprintf(pattern, sizeof(pattern), "%s/{*,*/*}", top);
	if (glob(pattern, GLOB_BRACE, NULL, &found))
		return -ENODEV;

	*files = calloc(found.gl_pathc, sizeof(**files));
	for (size_t i = 0; *files && i < found.gl_pathc; i++) {
		const char *name = found.gl_pathv[i] + strlen(top) + 1;
		struct stat status;

		/* Once for each folder, since look-ups are slow in the debug guest. */
		if (strncmp(name, previous, strcspn(name, "/") + 1))
			foreign = is_foreign(top, name);
		previous = name;

		if (foreign || lstat(found.gl_pathv[i], &status) || !S_ISREG(status.st_mode))
			continue;
		snprintf((*files)[count].name, sizeof((*files)->name), "%s", name);
		(*files)[count++].mode = status.st_mode & ACCESSPERMS;
	}
	globfree(&found);

	return *files ? count : -ENOMEM;
}
