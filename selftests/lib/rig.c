// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "internal.h"
#include "rig.h"

/* Longer than the driver waits for a reply, and shorter than it waits to try a level again. */
#define QUIET_MS	800
#define QUIET_LIMIT_MS	20000

const struct model_facts all_models[] = {
	{ "sgx-1920", PROTOCOL_OPCODE, 2400, 191, 0x1c, true, false, "dvi" },
	{ "galaxy-4", PROTOCOL_OPCODE, 2400, 138, 0x1c, true, false, "dvi" },
	{ "g19al-02", PROTOCOL_SET_ID, 9600, 63, 0, false, false, "dvi" },
	{ "po-series", PROTOCOL_CHECKSUM, 115200, 100, 0, false, false, "dvi" },
	{ "lg-signage", PROTOCOL_SET_ID, 9600, 100, 0, true, false, "dvi" },
	{ "lg-tv", PROTOCOL_SET_ID, 9600, 100, 0, true, false, "hdmi2" },
	{ "samsung-mdc", PROTOCOL_MDC, 9600, 100, 0, true, false, "hdmi2" },
	{ "nec-multisync", PROTOCOL_NEC, 9600, 100, 0, true, false, "displayport" },
	{ "digital-view", PROTOCOL_OPCODE, 9600, 100, 0, true, true, "dvi" },
	{ }
};

const struct model_facts *model_facts(const char *model)
{
	for (const struct model_facts *facts = all_models; facts->name; facts++)
		if (!strcmp(facts->name, model))
			return facts;
	return NULL;
}

long sim_number(const char *port, const char *format, ...)
{
	char text[NAME_SIZE], *command;
	va_list args;
	long number;
	int error;

	va_start(args, format);
	command = vformat(format, args);
	va_end(args);
	error = sim_query(port, text, sizeof(text), "%s", command) ?: parse_long(text, 10, &number);
	free(command);
	return error ?: number;
}

long board_number(const char *board, const char *file)
{
	long number;

	return board_read_int(board, file, &number) ?: number;
}

long link_counter(const char *tty, const char *name)
{
	char path[PATH_MAX], text[VALUE_SIZE], *rest = text, *line;
	int error;

	snprintf(path, sizeof(path), BOARD_DEBUGFS "/%s/counters", tty);
	error = file_read(path, text, sizeof(text));
	while (!error && (line = strsep(&rest, "\n"))) {
		long number;

		if (!strcmp(strsep(&line, " "), name) && line)
			return parse_long(line, 10, &number) ?: number;
	}
	return error ?: -ENOENT;
}

static bool stays_quiet(const char *tty)
{
	const long before = link_counter(tty, "requests");

	return before >= 0 && !WAIT_FOR_MS(link_counter(tty, "requests") != before, QUIET_MS);
}

bool link_falls_quiet(const char *tty)
{
	return WAIT_FOR_MS(stays_quiet(tty), QUIET_LIMIT_MS);
}

unsigned int count_paths(const char *pattern)
{
	return find_paths(pattern, NULL, NULL);
}

unsigned int count_boards(void)
{
	return count_paths(BOARD_CLASS "/lcdboard[0-9]*");
}

int sim_new_board(const char *port, const char *model)
{
	int error = sim_do(port, "model %s", model) ?: sim_do(port, "baud %d", FAST_BAUD);

	if (error || model_facts(model)->protocol != PROTOCOL_OPCODE || model_facts(model)->is_plain)
		return error;
	return sim_do(port, "set dimming_mode 0") ?: sim_do(port, "set dimming_frequency 100");
}

struct one_write {
	char board[NAME_SIZE];
	char file[NAME_SIZE];
	char value[NAME_SIZE];
};

static int write_once(const void *data)
{
	const struct one_write *write = data;

	return board_write(write->board, write->file, "%s", write->value);
}

struct child *write_in_child(const char *board, const char *file, const char *value)
{
	struct one_write write;

	snprintf(write.board, NAME_SIZE, "%s", board);
	snprintf(write.file, NAME_SIZE, "%s", file);
	snprintf(write.value, NAME_SIZE, "%s", value);
	return child_start(write_once, &write, sizeof(write));
}

int child_result(struct child *child)
{
	const bool ended = WAIT_FOR(child_has_ended(child));
	const int result = child_stop(child);

	return ended ? result : -EINPROGRESS;
}

int leading_numbers(int *argc, char ***argv, long *const numbers[], size_t most)
{
	for (size_t i = 0; i < most && *argc > 1 && (*argv)[1][0] != '-'; i++) {
		if (parse_long((*argv)[1], 10, numbers[i]) || *numbers[i] < 1) {
			fprintf(stderr, "%s: %s is not a number from 1\n", (*argv)[0], (*argv)[1]);
			return -EINVAL;
		}
		(*argv)[1] = (*argv)[0];
		++*argv;
		--*argc;
	}
	return 0;
}
