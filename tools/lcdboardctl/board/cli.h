/* SPDX-License-Identifier: GPL-2.0 */
/* The command line: one command, its words, and options anywhere among them. */
#ifndef LCDBOARDCTL_CLI_H
#define LCDBOARDCTL_CLI_H

#include "base/util.h"

/* Each has a row in the table in options.c. Help lists them in this order. */
enum option_id {
	OPT_MODEL,
	OPT_SOURCE,
	OPT_BAUD,
	OPT_SET_IDS,
	OPT_LABEL,
	OPT_PANEL,
	OPT_NAME,
	OPT_SW3,
	OPT_SW4,
	OPT_INPUT,
	OPT_CONNECTOR,
	OPT_QUIRK,
	OPT_BACKLIGHT_MIN,
	OPT_NUMBER,
	OPT_SETTINGS,
	OPT_PERSIST,
	OPT_SAVED,
	OPT_FORGET,
	OPT_INSTALL,
	OPT_UNINSTALL,
	OPT_ALL,
	OPT_ALL_SETS,
	OPT_DRY_RUN,
	OPT_FORCE,
	OPT_WAIT,
	OPT_TIMEOUT,
	OPT_COUNT,
	OPT_DEVICE,
	OPT_JSON,
	OPT_HELP,
	OPT_VERSION,
	NUM_OPTIONS
};

_Static_assert(NUM_OPTIONS <= 32, "a set of options is an unsigned long");

/*
 * @value is the word that stands for its value in help, or NULL if it takes none. The values of
 * an option that @repeats are joined with commas.
 */
struct cli_option {
	const char *name;
	char letter;
	const char *value;
	const char *help;
	bool repeats;
};

extern const struct cli_option options[NUM_OPTIONS];

/**
 * struct args - a parsed command line
 * @option: each option's value; "" for one that takes none; NULL if it was not given
 * @word: the words after the command's name
 * @count: how many those are
 */
struct args {
	const char *option[NUM_OPTIONS];
	char *const *word;
	int count;
};

/**
 * struct command - a row of the table in commands.c
 * @name: the word that picks it
 * @synopsis: its words, as help shows them
 * @summary: one line for the list of commands
 * @details: further lines for its own help, or NULL
 * @min_words: the fewest words that it takes
 * @max_words: the most
 * @options: BIT(OPT_...) of each option that it takes besides --json, --help and --version
 * @all: what --all does in this command, if it takes that
 * @run: does the job, and returns the exit status
 */
struct command {
	const char *name;
	const char *synopsis;
	const char *summary;
	const char *details;
	int min_words;
	int max_words;
	unsigned long options;
	const char *all;
	int (*run)(const struct args *args);
};

/* @commands ends with a row that has no name. Returns the exit status. */
int cli_run(const struct command *commands, int argc, char **argv);
/* The option's long name, without dashes. */
const char *option_name(enum option_id id);
/* For OPT_MODEL, this is the list of models. */
const char *option_help(enum option_id id);

#endif /* LCDBOARDCTL_CLI_H */
