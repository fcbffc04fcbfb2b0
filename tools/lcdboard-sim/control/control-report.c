// SPDX-License-Identifier: GPL-2.0
/* The control commands that tell what has happened. */

#include <limits.h>
#include <string.h>

#include "control.h"

struct counter {
	const char *name;
	u64 value;
};

static const char *const tally_names[TALLIES] = {
	[TALLY_QUERIES] = "queries",
	[TALLY_WRITES] = "writes",
	[TALLY_REDUNDANT] = "redundant",
	[TALLY_REFUSED] = "refused",
	[TALLY_ACTIONS] = "actions",
};

static bool say_time(struct call *call, u64 ns)
{
	return say(call, "%llu", ns / NS_PER_US);
}

static bool do_show(struct call *call, char **args)
{
	static const char *const shown[] = { "backlight", "brightness", "contrast", "volume" };
	const struct setting *source, *mute;
	struct board *board;

	if (!arg_board(call, args[0], &board))
		return false;

	say(call, "%s:", board->chain->model->name);
	if (!board_awake(board))
		return say(call, board->mains ? "booting" : "no power");

	source = board_find(board, "source");
	say(call, "%s,", !board_get(board, "power") ? "standby" :
			 !board_get(board, "backlight_on") ? "backlight off" : "on");
	say(call, "source %s,", source->key->choices[key_choice(source->key,
								source->cells->value)].word);

	for (size_t i = 0; i < ARRAY_SIZE(shown); i++) {
		const struct setting *setting = board_find(board, shown[i]);
		const struct key *key = setting ? setting->key : NULL;

		if (key && !strcmp(key->name, shown[i]))
			say(call, "%s %d/%d,", shown[i], board_get(board, shown[i]) - key->min,
			    key->max - key->min);
	}

	for_each_setting(setting, board)
		if (setting->key->layout == LAYOUT_TEXT && *board_text(board, setting->key))
			say(call, "text \"%s\",", board_text(board, setting->key));

	mute = board_find(board, "mute");
	if (!mute)
		return say(call, "no sound");

	/* On every model the factory state is not muted. */
	return say(call, "sound %s", mute->cells->value == mute->key->initial ? "on" : "muted");
}

static bool do_keys(struct call *call, char **args)
{
	for_each_setting(setting, call->sim->chain.boards)
		say(call, "%s", setting->key->name);

	return true;
}

static bool do_digest(struct call *call, char **args)
{
	struct board *board;

	return arg_board(call, args[0], &board) &&
	       say(call, "%016llx", chain_digest(board, args[0] ? 1 : board->chain->nr_boards));
}

static bool do_wire(struct call *call, char **args)
{
	struct sim *sim = call->sim;
	int direction = -1;
	u64 i = 0;

	if (sim->wire_len > WIRE_LOG_LENGTH) {
		i = sim->wire_len - WIRE_LOG_LENGTH;
		say(call, "...");
	}

	for (; i < sim->wire_len; i++) {
		u16 entry = sim->wire[i % WIRE_LOG_LENGTH];

		if (entry >> 8 != direction)
			say(call, entry >> 8 == REQUEST ? ">" : "<");
		direction = entry >> 8;
		say(call, "%02X", entry & 0xff);
	}
	sim->wire_len = 0;

	return true;
}

/* Says the counter that is named, or with NULL all of them. */
static bool say_counters(struct call *call, const char *name)
{
	const struct sim *sim = call->sim;
	const struct counter others[] = {
		{ "requests", sim->chain.requests },
		{ "request_bytes", sim->counters.bytes[REQUEST] },
		{ "reply_bytes", sim->counters.bytes[REPLY] },
		{ "damaged", sim->counters.damaged },
		{ "busy_us", sim->counters.busy_ns / NS_PER_US },
		{ "in_flight", sim->lanes[REQUEST].count + sim->lanes[REPLY].count },
		{ "forbidden", sim->chain.forbidden },
		{ "early", sim->chain.early },
	};

	for (size_t i = 0; i < TALLIES + ARRAY_SIZE(others); i++) {
		struct counter counter = i < TALLIES ?
			(struct counter){ tally_names[i], sim->chain.tally[i] } :
			others[i - TALLIES];

		if (!name)
			say(call, "%s=%llu", counter.name, counter.value);
		else if (!strcmp(counter.name, name))
			return say(call, "%llu", counter.value);
	}

	return !name || fail(call, "there is no counter '%s'; try counters", name);
}

static bool do_counters(struct call *call, char **args)
{
	return say_counters(call, NULL);
}

static bool do_count(struct call *call, char **args)
{
	struct target t;

	if (!args[1])
		return say_counters(call, args[0]);
	if (!arg_target(call, args[1], args[2], &t))
		return false;

	for (size_t i = 0; i < TALLIES; i++)
		if (!strcmp(tally_names[i], args[0]))
			return say(call, "%llu", t.setting->tally[i]);

	return fail(call, "a key counts queries, writes, redundant, refused and actions");
}

static bool do_clear(struct call *call, char **args)
{
	struct chain *chain = &call->sim->chain;

	call->sim->counters = (struct line_counters){};
	call->sim->wire_len = 0;
	chain->requests = 0;
	chain->forbidden = 0;
	chain->early = 0;
	memset(chain->tally, 0, sizeof(chain->tally));
	for_each_board(board, chain)
		for_each_setting(setting, board)
			memset(setting->tally, 0, sizeof(setting->tally));

	return true;
}

static bool do_now(struct call *call, char **args)
{
	return say_time(call, call->sim->chain.now_ns);
}

static bool do_last_byte(struct call *call, char **args)
{
	return say_time(call, call->sim->last_byte_ns);
}

static bool do_changed(struct call *call, char **args)
{
	struct target t;

	return arg_target(call, args[0], args[1], &t) && say_time(call, t.cell->changed_ns);
}

static bool do_mark(struct call *call, char **args)
{
	return say(call, "%llu", call->sim->chain.nr_changes);
}

static bool do_held(struct call *call, char **args)
{
	struct target t;
	long long mark;
	int value, held;

	if (!arg_target(call, args[0], args[3], &t) ||
	    !arg_value(call, args[1], &t, &value) ||
	    !arg_number(call, args[2], 0, LLONG_MAX, &mark))
		return false;

	held = chain_has_held(&call->sim->chain, t.cell, value, mark);

	return held < 0 ? fail(call, "the history does not reach mark %lld", mark) :
			  say(call, "%d", held);
}

static bool do_missing(struct call *call, char **args)
{
	/* In the order of enum form. The relative and reset forms, which follow, are left out. */
	static const char *const forms[] = {
		"set", "query", "query", "run", "clear", "max", "min", "set-source", "query-source",
	};
	const struct chain *chain = &call->sim->chain;

	for (size_t i = 0; i < chain->nr_keys; i++) {
		const struct key *key = &chain->keys[i];

		for (size_t form = 0; form < ARRAY_SIZE(forms); form++)
			if (key->forms & ~chain->received[i] & BIT(form) &&
			    !(key->flags & KEY_OPTIONAL) && !key_is(key, "gamma_reset"))
				say(call, "%s:%s", key->name, forms[form]);
	}

	return true;
}

const struct command report_commands[] = {
	{ "show", "[ID]", 0, 1, do_show },
	{ "keys", "", 0, 0, do_keys },
	{ "digest", "[ID]", 0, 1, do_digest },
	{ "wire", "", 0, 0, do_wire },
	{ "counters", "", 0, 0, do_counters },
	{ "count", "COUNTER [KEY [ID]]", 1, 3, do_count },
	{ "clear", "", 0, 0, do_clear },
	{ "now", "", 0, 0, do_now },
	{ "last-byte", "", 0, 0, do_last_byte },
	{ "changed", "KEY [ID]", 1, 2, do_changed },
	{ "mark", "", 0, 0, do_mark },
	{ "held", "KEY VALUE MARK [ID]", 3, 4, do_held },
	{ "missing", "", 0, 0, do_missing },
	{}
};
