// SPDX-License-Identifier: GPL-2.0
/* The control commands that make the boards and the line misbehave. */

#include <limits.h>
#include <string.h>

#include "../protocols/dv.h"
#include "control.h"

#define DEFAULT_DELAY_MS	20

static bool arg_percent(struct call *call, const char *word, u32 *per_million)
{
	char *end;
	double percent = strtod(word, &end);

	if (end == word || *end || !(percent >= 0 && percent <= 100))
		return fail(call, "'%s' is not a percentage", word);

	*per_million = percent * (MILLION / 100) + 0.5;

	return true;
}

static bool set_damage(struct call *call, char **args, enum damage damage)
{
	static const char *const names[DIRECTIONS] = { [REQUEST] = "request", [REPLY] = "reply" };
	struct faults *faults = &call->sim->faults;
	u64 delay_ns = DEFAULT_DELAY_MS * NS_PER_MS;
	bool known = false;
	u32 rate;

	if (!arg_percent(call, args[1], &rate) ||
	    (args[2] && !arg_duration(call, args[2], &delay_ns)))
		return false;

	for (size_t i = 0; i < DIRECTIONS; i++) {
		if (strcmp(args[0], names[i]) && strcmp(args[0], "both"))
			continue;
		faults->per_million[i][damage] = rate;
		if (damage == DAMAGE_DELAY)
			faults->delay_ns[i] = delay_ns;
		known = true;
	}

	return known || fail(call, "the directions are request, reply and both");
}

static bool do_drop(struct call *call, char **args)
{
	return set_damage(call, args, DAMAGE_DROP);
}

static bool do_duplicate(struct call *call, char **args)
{
	return set_damage(call, args, DAMAGE_DUPLICATE);
}

static bool do_corrupt(struct call *call, char **args)
{
	return set_damage(call, args, DAMAGE_CORRUPT);
}

static bool do_delay(struct call *call, char **args)
{
	return set_damage(call, args, DAMAGE_DELAY);
}

static bool do_noise(struct call *call, char **args)
{
	struct faults *faults = &call->sim->faults;
	u32 rate;

	if (!arg_percent(call, args[0], &rate))
		return false;

	for (size_t i = 0; i < DIRECTIONS; i++) {
		for (size_t damage = 0; damage < DAMAGES; damage++)
			faults->per_million[i][damage] = rate / DAMAGES;
		faults->delay_ns[i] = DEFAULT_DELAY_MS * NS_PER_MS;
	}

	return true;
}

/* @args are [COUNT [WHEN]]. */
static bool arm(struct call *call, struct trigger *trigger, const char *ms, char **args)
{
	struct trigger new = { .queries = true, .changes = true };
	char *when = args[0] ? args[1] : NULL;
	long long count = 1;

	if (ms && !arg_duration(call, ms, &new.ns))
		return false;

	if (args[0] && !strcmp(args[0], "all"))
		count = ALWAYS;
	else if (args[0] && !arg_number(call, args[0], 0, INT_MAX, &count))
		return false;
	new.count = count;

	if (when) {
		const char *kind = strsep(&when, ":");
		struct target t;

		new.queries = strcmp(kind, "write");
		new.changes = strcmp(kind, "query");
		if (new.queries && new.changes && strcmp(kind, "any"))
			return fail(call, "WHEN is any, query or write, with or without :KEY");
		if (when && !arg_target(call, when, NULL, &t))
			return false;
		new.key = when ? t.setting->key : NULL;
	}

	*trigger = new;

	return true;
}

static bool do_late(struct call *call, char **args)
{
	return arm(call, &call->sim->faults.late, args[0], args + 1);
}

static bool do_lose(struct call *call, char **args)
{
	return arm(call, &call->sim->faults.lose, NULL, args);
}

static bool do_cut(struct call *call, char **args)
{
	return arm(call, &call->sim->faults.cut, args[0], args + 1);
}

static bool do_babble(struct call *call, char **args)
{
	long long rate;

	if (!arg_number(call, args[0], 0, MAX_BAUD, &rate))
		return false;

	call->sim->faults.babble_ns = rate ? NS_PER_S / rate : 0;
	call->sim->faults.next_babble_ns = call->sim->chain.now_ns;

	return true;
}

static int parse_hex(const char *word, size_t digits)
{
	if (!strncmp(word, "0x", 2))
		word += 2;

	return strlen(word) == digits ? hex_value((const u8 *)word, digits) : -1;
}

static bool do_inject(struct call *call, char **args)
{
	for (char **word = args; *word; word++)
		if (parse_hex(*word, 2) < 0)
			return fail(call, "'%s' is not two hex digits", *word);

	for (; *args; args++)
		sim_inject(call->sim, parse_hex(*args, 2));

	return true;
}

static bool do_drop_byte(struct call *call, char **args)
{
	struct ambush new = {};

	for (; *args; args++) {
		bool any = !strcmp(*args, "..");

		if (!any && parse_hex(*args, 2) < 0)
			return fail(call, "'%s' is neither two hex digits nor '..'", *args);
		new.pattern[new.len++] = any ? ANY_ASCII : parse_hex(*args, 2);
	}

	call->sim->faults.drop_byte = new;

	return true;
}

static bool do_boot(struct call *call, char **args)
{
	return arg_duration(call, args[0], &call->sim->faults.boot_ns);
}

static bool do_acks_off(struct call *call, char **args)
{
	struct board *board = call->sim->chain.boards;

	if (!board_find(board, "ack"))
		return fail(call, "the %s has no such switch", board->chain->model->name);

	call->sim->faults.acks_off = true;
	board_put(board, "ack", 0);

	return true;
}

static bool do_no_fault(struct call *call, char **args)
{
	call->sim->faults = (struct faults){};

	return true;
}

static bool do_fault(struct call *call, char **args)
{
	static const struct command faults[] = {
		{ "drop", "request|reply|both PERCENT", 2, 2, do_drop },
		{ "drop-byte", "HEX|.. ...", 1, MAX_FRAME, do_drop_byte },
		{ "duplicate", "request|reply|both PERCENT", 2, 2, do_duplicate },
		{ "corrupt", "request|reply|both PERCENT", 2, 2, do_corrupt },
		{ "delay", "request|reply|both PERCENT [MS]", 2, 3, do_delay },
		{ "noise", "PERCENT", 1, 1, do_noise },
		{ "late", "MS [COUNT|all [WHEN]]", 1, 3, do_late },
		{ "lose", "[COUNT|all [WHEN]]", 0, 2, do_lose },
		{ "cut", "MS [COUNT|all [WHEN]]", 1, 3, do_cut },
		{ "babble", "BYTES_PER_SECOND", 1, 1, do_babble },
		{ "inject", "HEX...", 1, MAX_WORDS, do_inject },
		{ "boot", "MS", 1, 1, do_boot },
		{ "acks-off", "", 0, 0, do_acks_off },
		{ "none", "", 0, 0, do_no_fault },
		{}
	};

	return dispatch(call, faults, args, "fault ");
}

static bool do_seed(struct call *call, char **args)
{
	long long seed;

	if (!arg_number(call, args[0], 0, LLONG_MAX, &seed))
		return false;

	sim_seed(call->sim, seed);

	return true;
}

static bool do_lack(struct call *call, char **args)
{
	int command = max(parse_hex(args[0], 2), parse_hex(args[0], 4));
	struct board *board;
	bool known = false;

	if (!arg_board(call, args[1], &board))
		return false;

	for_each_setting(setting, board) {
		if (key_is(setting->key, args[0]) ||
		    (board->chain->model->receive == dv_receive &&
		     dv_is_command(setting->key, command))) {
			setting->quirks.lacked = true;
			known = true;
		}
	}

	return known || fail(call, "'%s' is no opcode or key of this board", args[0]);
}

static bool do_refuse(struct call *call, char **args)
{
	struct target t;

	if (!arg_target(call, args[0], args[1], &t))
		return false;

	t.setting->quirks.refused = true;

	return true;
}

static bool do_clamp(struct call *call, char **args)
{
	struct target t;
	int ceiling;

	if (!arg_target(call, args[0], args[2], &t) ||
	    !arg_value(call, args[1], &t, &ceiling))
		return false;
	if (!board_takes(t.board, t.setting->key, ceiling, false))
		return fail(call, "%d is not a value of %s", ceiling, args[0]);

	t.setting->quirks.clamped = true;
	t.setting->quirks.ceiling = ceiling;

	return true;
}

static bool do_force(struct call *call, char **args)
{
	struct target t;

	if (!arg_target(call, args[0], args[2], &t) ||
	    !arg_value(call, args[1], &t, &t.setting->quirks.forced_value))
		return false;

	t.setting->quirks.forced = true;

	return true;
}

static bool do_behave(struct call *call, char **args)
{
	struct target t;

	if (args[0]) {
		if (!arg_target(call, args[0], args[1], &t))
			return false;
		t.setting->quirks = (struct quirks){};
		return true;
	}

	for_each_board(board, &call->sim->chain)
		for_each_setting(setting, board)
			setting->quirks = (struct quirks){};

	return true;
}

const struct command fault_commands[] = {
	{ "fault", "KIND [ARGUMENT...]", 1, MAX_WORDS, do_fault },
	{ "seed", "N", 1, 1, do_seed },
	{ "lack", "OPCODE|KEY [ID]", 1, 2, do_lack },
	{ "refuse", "KEY [ID]", 1, 2, do_refuse },
	{ "clamp", "KEY HIGHEST [ID]", 2, 3, do_clamp },
	{ "force", "KEY VALUE [ID]", 2, 3, do_force },
	{ "behave", "[KEY [ID]]", 0, 2, do_behave },
	{}
};
