// SPDX-License-Identifier: GPL-2.0
/* getopt_long() is not used because it would take the value in "set hue -5" for an option. */
#include <ctype.h>

#include "base/json.h"
#include "base/message.h"
#include "cli.h"

#define COMMON_OPTIONS (BIT_ULL(OPT_JSON) | BIT_ULL(OPT_HELP) | BIT_ULL(OPT_VERSION))

static void print_options(u64 mask, const char *all)
{
	puts("\nOptions:");
	for (int id = 0; id < NUM_OPTIONS; id++) {
		const struct cli_option *option = &options[id];
		const char *help = id == OPT_ALL ? all : option_help(id);
		char form[32];

		if (!(mask & BIT_ULL(id)))
			continue;
		snprintf(form, sizeof(form), "--%s %s", option->name, option->value ?: "");
		if (option->letter)
			printf("  -%c, %-17s %s\n", option->letter, form, help);
		else
			printf("      %-17s %s\n", form, help);
	}
}

static int print_help(const struct command *commands, const struct command *command)
{
	if (command) {
		printf("Usage: lcdboardctl %s [OPTION...]%s%s\n\n%c%s.\n", command->name,
		       *command->synopsis ? " " : "", command->synopsis,
		       toupper(command->summary[0]), command->summary + 1);
		if (command->details)
			printf("\n%s", command->details);
		print_options(command->options | BIT_ULL(OPT_JSON) | BIT_ULL(OPT_HELP),
			      command->all);
		return EXIT_DONE;
	}

	puts("Usage: lcdboardctl COMMAND [OPTION...] [WORD...]\n");
	puts("Control LCD controller boards on serial ports.\n\nCommands:");
	for (command = commands; command->name; command++)
		printf("  %-11s %s\n", command->name, command->summary);
	print_options(COMMON_OPTIONS | BIT_ULL(OPT_DEVICE), NULL);
	puts("\n'lcdboardctl COMMAND --help' describes a command. See also lcdboardctl(1).");
	return EXIT_DONE;
}

static int print_version(void)
{
	if (json_mode) {
		json_object(NULL);
		json_string("version", LCDBOARD_VERSION);
		json_end();
	} else {
		puts("lcdboardctl " LCDBOARD_VERSION);
	}
	return EXIT_DONE;
}

static bool is_option(const char *word)
{
	/* A modeline's "-hsync" is a word too. */
	return word[0] == '-' && word[1] && !isdigit((unsigned char)word[1]) &&
	       strcasecmp(word + 2, "sync");
}

/* Takes --name, --name=VALUE, -n and -nVALUE. Returns NUM_OPTIONS if there is no such option. */
static enum option_id find_option(const char *word, const char **value)
{
	size_t len = strcspn(word + 2, "=");
	enum option_id id;

	for (id = 0; id < NUM_OPTIONS; id++) {
		if (word[1] == options[id].letter && (!word[2] || options[id].value)) {
			*value = word[2] ? word + 2 : NULL;
			break;
		}
		if (word[1] == '-' && strlen(options[id].name) == len &&
		    !strncmp(word + 2, options[id].name, len)) {
			*value = word[2 + len] ? word + 3 + len : NULL;
			break;
		}
	}
	return id;
}

static char *unknown_option(const char *word)
{
	char *name __autofree = xstrdup(word + strspn(word, "-"));
	struct suggestion guess = { .word = name };

	name[strcspn(name, "=")] = '\0';
	for (int id = 0; id < NUM_OPTIONS; id++)
		suggest(&guess, options[id].name);
	if (guess.best)
		return xasprintf("unknown option '%s'; did you mean --%s?", word, guess.best);
	return xasprintf("unknown option '%s'; put -- before a value that starts with -", word);
}

/* Takes the option at argv[*at], and its value. Returns what is wrong with it, or NULL. */
static char *take_option(struct args *args, char *const *argv, int *at)
{
	static char *lists[NUM_OPTIONS];
	const char *value = NULL;
	enum option_id id = find_option(argv[*at], &value);

	if (id == NUM_OPTIONS)
		return unknown_option(argv[*at]);
	if (!options[id].value) {
		args->option[id] = "";
		return value ? xasprintf("--%s takes no value", options[id].name) : NULL;
	}

	if (!value && argv[*at + 1] && !starts_with(argv[*at + 1], "--"))
		value = argv[++*at];
	if (!value || !*value)
		return xasprintf("--%s needs a value: %s", options[id].name, option_help(id));
	if (id == OPT_DEVICE) {
		names_add(&args->devices, xstrdup(value));
	} else if (options[id].separator) {
		if (strchr(value, '\n'))
			return xasprintf("--%s must be text without control characters", options[id].name);
		xappend(&lists[id], "%s%s", lists[id] ? options[id].separator : "", value);
		value = lists[id];
	} else if (args->option[id]) {
		return xasprintf("--%s is given twice", options[id].name);
	}
	args->option[id] = value;
	return NULL;
}

/* Moves the words to the front of @argv. Reads on after a mistake, to see a later --json. */
static char *split(struct args *args, int argc, char **argv)
{
	bool only_words = false;
	char *first_problem = NULL;

	args->word = argv;
	for (int at = 1; at < argc; at++) {
		if (only_words || !is_option(argv[at])) {
			argv[args->count++] = argv[at];
		} else if (streq(argv[at], "--")) {
			only_words = true;
		} else {
			char *problem = take_option(args, argv, &at);

			if (first_problem)
				free(problem);
			else
				first_problem = problem;
		}
	}
	return first_problem;
}

static const struct command *find_command(const struct command *commands, const char *name)
{
	struct suggestion guess = { .word = name };

	for (const struct command *command = commands; command->name; command++) {
		if (!strcasecmp(command->name, name))
			return command;
		suggest(&guess, command->name);
	}
	if (guess.best)
		fail_usage("unknown command '%s'; did you mean '%s'?", name, guess.best);
	else
		fail_usage("unknown command '%s'; 'lcdboardctl --help' lists them", name);
	return NULL;
}

static int check_usage(const struct command *command, const struct args *args)
{
	for (int id = 0; id < NUM_OPTIONS; id++)
		if (args->option[id] && !((command->options | COMMON_OPTIONS) & BIT_ULL(id)))
			return fail_usage("%s takes no --%s; see 'lcdboardctl %s --help'",
					  command->name, options[id].name, command->name);

	if (args->count < command->min_words || args->count > command->max_words)
		return fail_usage("too %s arguments; usage: lcdboardctl %s%s%s",
				  args->count < command->min_words ? "few" : "many", command->name,
				  *command->synopsis ? " " : "", command->synopsis);
	return EXIT_DONE;
}

static void args_free(struct args *args)
{
	names_free(&args->devices);
}

int cli_run(const struct command *commands, int argc, char **argv)
{
	struct args args __attribute__((__cleanup__(args_free))) = {};

	char *problem __autofree = split(&args, argc, argv);
	const struct command *command;

	json_mode = args.option[OPT_JSON];
	for (command = commands; args.count && command->name; command++)
		if (command->is_plugin && !strcasecmp(command->name, args.word[0]))
			message_become_plugin();
	if (problem)
		return fail_usage("%s", problem);
	if (args.option[OPT_VERSION])
		return print_version();

	if (args.count && streq(args.word[0], "help")) {
		args.option[OPT_HELP] = "";
		args.word++;
		args.count--;
	}
	if (!args.count) {
		if (args.option[OPT_HELP])
			return print_help(commands, NULL);
		return fail_usage("no command; try 'lcdboardctl list', or 'lcdboardctl --help'");
	}

	command = find_command(commands, args.word[0]);
	if (!command)
		return EXIT_USAGE;
	if (args.option[OPT_HELP])
		return print_help(commands, command);
	args.word++;
	args.count--;
	return check_usage(command, &args) ?: command->run(&args);
}
