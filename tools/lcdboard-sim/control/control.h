/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_CONTROL_H
#define LCDBOARD_SIM_CONTROL_H

/* What the commands of the control protocol share. */

#include "../engine/sim.h"

/* Enough for "replay > REQUEST < REPLY". */
#define MAX_WORDS	(3 + MAX_FRAME + MAX_REPLY)

/**
 * struct call - one command in progress
 * @sim: what it acts on
 * @words: its words, the name first, with NULL after the last
 * @rest: the line from its second word on, with its blanks
 * @answer: the line that goes back
 * @answer_len: its length so far
 */
struct call {
	struct sim *sim;
	char *words[MAX_WORDS + 1];
	const char *rest;
	char *answer;
	size_t answer_len;
};

/* @run returns false after fail(). The limits count the words after the name. */
struct command {
	const char *name;
	const char *usage;
	unsigned int min_args;
	unsigned int max_args;
	bool (*run)(struct call *call, char **args);
};

/* One value of one board. */
struct target {
	struct board *board;
	struct setting *setting;
	struct cell *cell;
};

extern const struct command state_commands[], report_commands[], fault_commands[];
extern const struct command style_commands[], replay_commands[];

bool __printf(2, 3) say(struct call *call, const char *format, ...);
bool __printf(2, 3) fail(struct call *call, const char *format, ...);
bool dispatch(struct call *call, const struct command *table, char **words, const char *parent);
const struct command *command_find(const struct command *table, const char *name);

bool arg_number(struct call *call, const char *word, long long lowest, long long highest,
		long long *number);
bool arg_duration(struct call *call, const char *word, u64 *ns);
bool arg_switch(struct call *call, const char *word, bool *on);
bool arg_board(struct call *call, const char *id, struct board **board);
bool arg_target(struct call *call, char *name, const char *id, struct target *target);
bool arg_value(struct call *call, const char *word, const struct target *target, int *value);

#endif /* LCDBOARD_SIM_CONTROL_H */
