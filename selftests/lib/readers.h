/* SPDX-License-Identifier: GPL-2.0 */
/* Children without privileges that read a board's files over and over. */
#ifndef LCDTEST_READERS_H
#define LCDTEST_READERS_H

#include <stdbool.h>

struct readers;

/* The files end with NULL, and are dealt out in turn. NULL if they cannot start. */
struct readers *readers_start(const char *board, const char *const files[], unsigned int count);
/* Wait until each has been seen asleep in a read. */
bool readers_are_waiting(const struct readers *readers);
/* Wait until each has read its file once more. */
bool readers_get_through(const struct readers *readers);
/* How many had ended by themselves, which they do at their first error. */
unsigned int readers_stop(struct readers *readers);

#endif /* LCDTEST_READERS_H */
