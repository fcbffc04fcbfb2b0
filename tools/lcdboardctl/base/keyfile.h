/* SPDX-License-Identifier: GPL-2.0 */
/* Files of NAME = VALUE lines, as any editor saves them: settings, and stored attachments. */
#ifndef LCDBOARDCTL_KEYFILE_H
#define LCDBOARDCTL_KEYFILE_H

#include "util.h"

/* What "format =" says in the files that this version writes. */
#define KEYFILE_FORMAT 1

/**
 * struct keyfile_entry - one line
 * @name: in lower case
 * @value: without quotes, comment and surrounding space
 * @comment: what follows the # behind the value, or NULL
 * @line: counted from 1
 * @cut_at_hash: a comment followed an unquoted value, so free text may have lost its end
 */
struct keyfile_entry {
	char *name;
	char *value;
	char *comment;
	unsigned int line;
	bool cut_at_hash;
};

struct keyfile {
	struct keyfile_entry *entry;
	size_t count;
};

/*
 * Both return NULL, or an allocated message that starts with the file's name; @file is then
 * empty. The format line is checked and left out. The path "-" is standard input.
 */
char *keyfile_parse(struct keyfile *file, const char *name, const char *data, size_t size);
char *keyfile_load(struct keyfile *file, const char *path);
/* The same for a file that nobody has just named. It refuses a pipe, whose writer may never come. */
char *keyfile_load_stored(struct keyfile *file, const char *path);
void keyfile_free(struct keyfile *file);
#define __autofree_keyfile __attribute__((__cleanup__(keyfile_free)))

/* Appends a line to *@text that keyfile_parse() reads back as exactly @value. */
void keyfile_append(char **text, const char *name, const char *value);
/* The file @data with the entries of the text @wanted. Its others become comments. Allocated. */
char *keyfile_update(const char *data, size_t size, const char *wanted);

#endif /* LCDBOARDCTL_KEYFILE_H */
