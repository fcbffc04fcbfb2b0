/* SPDX-License-Identifier: GPL-2.0 */
/* All the settings of a board at one time, read as a backup reads them. */
#ifndef LCDTEST_SETTINGS_H
#define LCDTEST_SETTINGS_H

#include <stddef.h>

struct setting {
	char name[64];
	char value[64];
	int error;
};

struct settings {
	size_t count;
	struct setting all[512];
};

/*
 * Read each setting whose name starts with @prefix, but no curve. Several readers share the
 * work where the driver may overlap their queries.
 *
 * Return: 0 also if some failed, provided that the board lacks, ignores or refuses just those.
 */
int settings_read(const char *board, const char *prefix, struct settings *settings);
/* The value, or NULL if it was not read. */
const char *settings_get(const struct settings *settings, const char *name);

#endif /* LCDTEST_SETTINGS_H */
