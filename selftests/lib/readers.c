// SPDX-License-Identifier: GPL-2.0
#include <stdatomic.h>
#include <stdio.h>

#include "lcdtest.h"
#include "readers.h"

#define MOST_READERS 400

struct reader {
	const struct readers *readers;
	const char *file;
	struct child *child;
	atomic_bool reading;
	atomic_ulong reads;
};

struct readers {
	const char *board;
	unsigned int count;
	atomic_bool started;
	struct reader all[MOST_READERS];
};

/* No reader begins until all are started, or the first would slow the start of the rest. */
static int read_until_error(const void *data)
{
	struct reader *reader = *(struct reader *const *)data;
	char text[VALUE_SIZE];
	int error = become_nobody();

	while (!error && !WAIT_FOR(reader->readers->started))
		;
	reader->reading = true;
	while (!error) {
		error = board_read(reader->readers->board, reader->file, text, sizeof(text));
		reader->reads += !error;
	}
	return error;
}

struct readers *readers_start(const char *board, const char *const files[], unsigned int count)
{
	struct readers *readers;
	size_t next = 0;

	if (count > MOST_READERS)
		return NULL;
	readers = shared_alloc(sizeof(*readers));
	readers->board = board;
	readers->count = count;

	for (struct reader *reader = readers->all; reader < readers->all + count; reader++) {
		reader->readers = readers;
		reader->file = files[next];
		reader->child = child_start(read_until_error, &reader, sizeof(reader));
		next = files[next + 1] ? next + 1 : 0;
	}
	readers->started = true;
	return readers;
}

bool readers_are_waiting(const struct readers *readers)
{
	for (unsigned int i = 0; i < readers->count; i++) {
		if (!WAIT_FOR(readers->all[i].reading && child_is_waiting(readers->all[i].child))) {
			printf("# reader %u never waits\n", i);
			return false;
		}
	}
	return true;
}

bool readers_get_through(const struct readers *readers)
{
	unsigned long before[MOST_READERS];

	for (unsigned int i = 0; i < readers->count; i++)
		before[i] = readers->all[i].reads;

	for (unsigned int i = 0; i < readers->count; i++) {
		if (!WAIT_FOR(readers->all[i].reads > before[i])) {
			printf("# reader %u never gets through\n", i);
			return false;
		}
	}
	return true;
}

unsigned int readers_stop(struct readers *readers)
{
	unsigned int ended = 0;

	for (unsigned int i = 0; i < readers->count; i++) {
		const int result = child_stop(readers->all[i].child);

		if (result != CHILD_KILLED) {
			printf("# reader %u of %s ended with %d\n", i, readers->all[i].file, result);
			ended++;
		}
	}
	shared_free(readers, sizeof(*readers));
	return ended;
}
