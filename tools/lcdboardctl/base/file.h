/* SPDX-License-Identifier: GPL-2.0 */
/* Small files, as in sysfs. Errors are negative errno values, and nothing here prints. */
#ifndef LCDBOARDCTL_FILE_H
#define LCDBOARDCTL_FILE_H

#include <limits.h>

#include "util.h"

#define MAX_FILE_SIZE (1 << 20)
/* Stands for a number that is not known, and is below every other. */
#define UNTOLD INT_MIN

/* Reads to the end, or fails with -EFBIG. The caller frees *@data, which has a NUL added. */
int fd_read(int fd, char **data, size_t *size);
/* The same by name. It never waits for a writer: anything but an ordinary file gives -ESPIPE. */
int file_read(const char *dir, const char *name, char **data, size_t *size);
/* The same without the final line feed. */
int file_read_text(const char *dir, const char *name, char **text);
/* The same for a file that may well be missing: NULL on any error. */
char *file_text(const char *dir, const char *name);
/* The number that such a file holds, or UNTOLD. */
int file_number(const char *dir, const char *name);
/* Both write in one call, as sysfs needs it. The second adds a line feed. */
int file_write(const char *dir, const char *name, const void *data, size_t size);
int file_write_text(const char *dir, const char *name, const char *text);
bool file_exists(const char *dir, const char *name);
bool file_holds(const char *dir, const char *name, const char *text);

struct names {
	char **name;
	size_t count;
};

/* Takes over @name, which is allocated. */
void names_add(struct names *names, char *name);
/* A folder's entries without hidden ones, "a2" before "a10". Empty if it cannot be read. */
struct names dir_list(const char *dir);
void names_free(struct names *names);
#define __autofree_names __attribute__((__cleanup__(names_free)))

#endif /* LCDBOARDCTL_FILE_H */
