// SPDX-License-Identifier: GPL-2.0
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "file.h"

int fd_read(int fd, char **data, size_t *size)
{
	size_t room = 8192, len = 0;
	char *buffer = NULL;
	int err = 0;

	while (!err) {
		ssize_t got;

		if (!buffer || len == room) {
			char *larger;

			room *= 2;
			larger = realloc(buffer, room + 1);
			if (!larger) {
				err = -ENOMEM;
				break;
			}
			buffer = larger;
		}
		got = read(fd, buffer + len, min(room, (size_t)MAX_FILE_SIZE + 1) - len);
		if (!got) {
			buffer[len] = '\0';
			/* Hundreds of short values may be kept at once. */
			*data = realloc(buffer, len + 1) ?: buffer;
			*size = len;
			return 0;
		}
		if (got < 0)
			err = -errno;
		else
			len += got;
		if (len > MAX_FILE_SIZE)
			err = -EFBIG;
	}
	free(buffer);
	return err;
}

static int open_in(const char *dir, const char *name, int flags)
{
	char *path __autofree = xasprintf("%s/%s", dir, name);
	int fd = open(path, flags | O_CLOEXEC | O_NOCTTY);

	return fd < 0 ? -errno : fd;
}

int file_read(const char *dir, const char *name, char **data, size_t *size)
{
	int fd = open_in(dir, name, O_RDONLY | O_NONBLOCK);
	struct stat st;
	int err;

	if (fd < 0)
		return fd;
	err = fstat(fd, &st) || !S_ISREG(st.st_mode) ? -ESPIPE : fd_read(fd, data, size);
	close(fd);
	return err;
}

int file_read_text(const char *dir, const char *name, char **text)
{
	size_t size;
	int err = file_read(dir, name, text, &size);

	if (!err && size && (*text)[size - 1] == '\n')
		(*text)[size - 1] = '\0';
	return err;
}

char *file_text(const char *dir, const char *name)
{
	char *text = NULL;

	return file_read_text(dir, name, &text) ? NULL : text;
}

int file_number(const char *dir, const char *name)
{
	char *text __autofree = file_text(dir, name);
	int number;

	return text && parse_int(text, &number) ? number : UNTOLD;
}

int file_write(const char *dir, const char *name, const void *data, size_t size)
{
	int fd = open_in(dir, name, O_WRONLY | O_TRUNC);
	ssize_t written;
	int err;

	if (fd < 0)
		return fd;
	written = write(fd, data, size);
	if (written < 0)
		err = -errno;
	else
		err = written == size ? 0 : -EIO;
	close(fd);
	return err;
}

int file_write_text(const char *dir, const char *name, const char *text)
{
	char *line __autofree = xasprintf("%s\n", text);

	return file_write(dir, name, line, strlen(line));
}

bool file_exists(const char *dir, const char *name)
{
	char *path __autofree = xasprintf("%s/%s", dir, name);

	return !access(path, F_OK);
}

bool file_holds(const char *dir, const char *name, const char *text)
{
	char *content __autofree = file_text(dir, name);

	return content && streq(content, text);
}

void names_add(struct names *names, char *name)
{
	names->name = xgrow(names->name, names->count, sizeof(*names->name));
	names->name[names->count++] = name;
}

struct names dir_list(const char *dir)
{
	struct names names = {};
	struct dirent **entries;
	int count = scandir(dir, &entries, NULL, versionsort);

	for (int i = 0; i < count; i++) {
		if (entries[i]->d_name[0] != '.')
			names_add(&names, xstrdup(entries[i]->d_name));
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
	return names;
}

void names_free(struct names *names)
{
	for (size_t i = 0; i < names->count; i++)
		free(names->name[i]);
	free(names->name);
	*names = (struct names){};
}
