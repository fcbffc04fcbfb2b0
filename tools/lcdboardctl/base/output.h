/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Every change that the tool makes to an ordinary file. Each is atomic, and on the disk when the
 * call returns. Errors are negative errno values, and nothing here prints.
 */
#ifndef LCDBOARDCTL_OUTPUT_H
#define LCDBOARDCTL_OUTPUT_H

#include "util.h"

/**
 * struct output - a place that is known to be writable
 * @path: the file at the end of any links; NULL for a stream, such as a pipe or /dev/stdout
 * @fd: the stream, or the file that will be replaced, or -1 if there is none yet
 * @loses_owner: that file is another user's, and only root could give them the new one
 */
struct output {
	char *path;
	int fd;
	bool loses_owner;
};

#define OUTPUT_INIT { .fd = -1 }

/* Changes nothing. The path "-" is standard output. @output needs closing either way. */
int output_open(struct output *output, const char *path);
/* Adds to a stream. A file is replaced, and keeps its owner, its mode and its attributes. */
int output_write(const struct output *output, const void *data, size_t size);
void output_close(struct output *output);
#define __autoclose_output __attribute__((__cleanup__(output_close)))

/* Those three in one. */
int file_replace(const char *path, const void *data, size_t size);
/* Makes @path a symbolic link to @target, whatever it was. */
int file_link(const char *path, const char *target);
/* Neither fails if there is nothing to do. */
int file_remove(const char *path);
int dir_make(const char *path);

#endif /* LCDBOARDCTL_OUTPUT_H */
