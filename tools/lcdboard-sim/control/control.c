// SPDX-License-Identifier: GPL-2.0
/* The control protocol: splits a line into words, checks them and finds the command. */

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <string.h>

#include "control.h"

#define ELLIPSIS	" ..."
#define MAX_MS		3600000

static const struct command *const tables[] = {
	state_commands, report_commands, fault_commands, style_commands, replay_commands,
};

static void append(struct call *call, const char *format, va_list args)
{
	size_t room = MAX_LINE - sizeof(ELLIPSIS) - call->answer_len;
	char *end = call->answer + call->answer_len;
	size_t len;

	if (call->answer_len + sizeof(ELLIPSIS) >= MAX_LINE)
		return;

	*end = ' ';
	len = 1 + vsnprintf(end + 1, room, format, args);
	if (len < room) {
		call->answer_len += len;
	} else {
		memcpy(end, ELLIPSIS, sizeof(ELLIPSIS));
		call->answer_len = MAX_LINE;
	}
}

/* Adds a word, or several, to the answer. */
bool say(struct call *call, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	append(call, format, args);
	va_end(args);

	return true;
}

bool fail(struct call *call, const char *format, ...)
{
	va_list args;

	call->answer_len = scnprintf(call->answer, MAX_LINE, "error");
	va_start(args, format);
	append(call, format, args);
	va_end(args);

	return false;
}

bool parse_number(const char *text, long long lowest, long long highest, long long *number)
{
	char *end;

	errno = 0;
	*number = strtoll(text, &end, strncmp(text, "0x", 2) ? 10 : 16);

	return end != text && !*end && !errno && *number >= lowest && *number <= highest;
}

/* Takes a list such as "1,2,5-9", for the model of @setup. */
bool parse_set_ids(const char *text, struct setup *setup)
{
	bool taken[MAX_SET_ID + 1] = {};

	setup->nr_ids = 0;

	for (;;) {
		unsigned long first, last;
		char *end;

		if (!isdigit((u8)*text))
			return false;
		first = strtoul(text, &end, 10);
		last = *end == '-' && isdigit((u8)end[1]) ? strtoul(end + 1, &end, 10) : first;
		if ((!first && !setup->model->has_id_0) || first > last || last > setup->model->highest_id)
			return false;

		for (; first <= last; first++) {
			if (taken[first])
				return false;
			taken[first] = true;
			setup->ids[setup->nr_ids++] = first;
		}

		if (*end != ',')
			return !*end;
		text = end + 1;
	}
}

bool arg_number(struct call *call, const char *word, long long lowest, long long highest,
		long long *number)
{
	return parse_number(word, lowest, highest, number) ||
	       fail(call, "'%s' is not a number from %lld to %lld", word, lowest, highest);
}

bool arg_duration(struct call *call, const char *word, u64 *ns)
{
	long long ms;

	if (!arg_number(call, word, 0, MAX_MS, &ms))
		return false;

	*ns = ms * NS_PER_MS;

	return true;
}

bool arg_switch(struct call *call, const char *word, bool *on)
{
	*on = !strcmp(word, "on");

	return *on || !strcmp(word, "off") || fail(call, "'%s' is neither on nor off", word);
}

/* Without an ID, the first board. */
bool arg_board(struct call *call, const char *id, struct board **board)
{
	long long number = call->sim->chain.boards->id;

	if (id && !arg_number(call, id, 0, MAX_SET_ID, &number))
		return false;

	for_each_board(candidate, &call->sim->chain) {
		if (candidate->id == number) {
			*board = candidate;
			return true;
		}
	}

	return fail(call, "there is no display with ID %lld", number);
}

/* @place is what follows the @ of a key: POINT, SOURCE, TEMPERATURE or SOURCE:TEMPERATURE. */
static bool arg_cell(struct call *call, char *place, struct target *t)
{
	const struct key *key = t->setting->key;
	long long number = SELECTED;
	int source = SELECTED;

	if (place && key->flags & KEY_CURVE) {
		if (!arg_number(call, place, 0, CURVE_POINTS - 1, &number))
			return false;
		t->cell = &t->setting->cells[number];
		return true;
	}

	if (place && key->flags & KEY_BY_SOURCE) {
		const char *word = strsep(&place, ":");

		source = key_word(board_find(t->board, "source")->key, word);
		if (source < 0)
			return fail(call, "'%s' is not a source", word);
	}

	if (place && !(key->flags & KEY_BY_TEMP))
		return fail(call, "%s has no value for '%s'", key->name, place);
	if (place && !arg_number(call, place, 0, TEMPERATURES - 1, &number))
		return false;

	t->cell = board_cell(t->board, t->setting, source, number);

	return true;
}

bool arg_target(struct call *call, char *name, const char *id, struct target *target)
{
	const char *key = strsep(&name, "@");

	if (!arg_board(call, id, &target->board))
		return false;

	target->setting = board_find(target->board, key);
	if (!target->setting)
		return fail(call, "the %s has no key '%s'; try keys", call->sim->chain.model->name,
			    key);

	return arg_cell(call, name, target);
}

/* A number, or the name of a source. Of several codes with one name, the first that is in use. */
bool arg_value(struct call *call, const char *word, const struct target *target, int *value)
{
	const struct key *key = target->setting->key;
	int place = key_word(key, word);
	long long number;

	for (int i = place; i >= 0 && key->choices[i].word; i++) {
		if (!strcmp(key->choices[i].word, word) &&
		    board_takes(target->board, key, key->choices[i].value, false)) {
			place = i;
			break;
		}
	}

	if (place >= 0)
		number = key->choices[place].value;
	else if (!parse_number(word, INT_MIN, INT_MAX, &number))
		return fail(call, "'%s' is not a value of %s", word, key->name);

	*value = number;

	return true;
}

const struct command *command_find(const struct command *table, const char *name)
{
	for (; table->name; table++)
		if (!strcmp(table->name, name))
			return table;

	return NULL;
}

/* Runs the command of @table that @words name. @parent is for the messages. */
bool dispatch(struct call *call, const struct command *table, char **words, const char *parent)
{
	const struct command *command = command_find(table, words[0]);
	unsigned int count = 0;

	if (!command) {
		fail(call, "no such %sas '%s'; there are:", parent, words[0]);
		for (; table->name; table++)
			say(call, "%s", table->name);
		return false;
	}

	while (words[count + 1])
		count++;
	if (count < command->min_args || count > command->max_args)
		return fail(call, "usage: %s%s %s", parent, command->name, command->usage);

	return command->run(call, words + 1);
}

static void help(struct call *call)
{
	for (size_t i = 0; i < ARRAY_SIZE(tables); i++)
		for (const struct command *c = tables[i]; c->name; c++)
			say(call, "%s%s%s;", c->name, *c->usage ? " " : "", c->usage);
	say(call, "help");
}

/* Runs one command at the time of the last sim_run(). A refused one changes nothing. */
void sim_control(struct sim *sim, const char *line, char answer[MAX_LINE])
{
	struct call call = { .sim = sim, .answer = answer };
	char copy[MAX_LINE];
	size_t count = 0;
	char *rest;

	call.answer_len = scnprintf(answer, MAX_LINE, "ok");
	scnprintf(copy, sizeof(copy), "%s", line);

	for (char *word = strtok_r(copy, " \t", &rest); word; word = strtok_r(NULL, " \t", &rest)) {
		if (count == MAX_WORDS) {
			fail(&call, "too many words");
			return;
		}
		if (count == 1)
			call.rest = line + (word - copy);
		call.words[count++] = word;
	}

	if (count && !strcmp(call.words[0], "help")) {
		help(&call);
		return;
	}

	for (size_t i = 0; count && i < ARRAY_SIZE(tables); i++) {
		if (command_find(tables[i], call.words[0])) {
			dispatch(&call, tables[i], call.words, "");
			return;
		}
	}

	fail(&call, "no such command; try help");
}
