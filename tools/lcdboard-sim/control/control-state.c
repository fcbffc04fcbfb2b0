// SPDX-License-Identifier: GPL-2.0
/* The control commands that stand for a person at the board. */

#include <string.h>

#include "control.h"

static bool do_model(struct call *call, char **args)
{
	const struct setup *first = &call->sim->first_setup;
	struct setup setup = { .model = model_find(args[0]) };

	if (!setup.model)
		return fail(call, "the models are " MODEL_NAMES);
	if (args[1] && !setup.model->highest_id)
		return fail(call, "the %s has no Set ID", setup.model->name);
	if (args[1] && !parse_set_ids(args[1], &setup))
		return fail(call, "'%s' is not a list of IDs from %d to %u, such as 1,2,5-9",
			    args[1], !setup.model->has_id_0, setup.model->highest_id);

	setup.baud = setup.model == first->model ? first->baud : setup.model->baud;
	sim_start(call->sim, &setup);

	return true;
}

static bool do_reset(struct call *call, char **args)
{
	struct setup setup = call->sim->setup;

	sim_start(call->sim, &setup);

	return true;
}

static bool do_baud(struct call *call, char **args)
{
	long long baud;

	if (!args[0])
		return say(call, "%u", call->sim->setup.baud);
	if (!arg_number(call, args[0], MIN_BAUD, MAX_BAUD, &baud))
		return false;

	call->sim->setup.baud = baud;

	return true;
}

static bool do_power(struct call *call, char **args)
{
	struct board *chosen;
	bool on;

	if (!arg_switch(call, args[0], &on) || !arg_board(call, args[1], &chosen))
		return false;

	for_each_board(board, &call->sim->chain)
		if (!args[1] || board == chosen)
			sim_mains(call->sim, board, on);

	return true;
}

static bool do_get(struct call *call, char **args)
{
	bool whole = !strchr(args[0], '@');
	struct target t;

	if (!arg_target(call, args[0], args[1], &t))
		return false;

	if (t.setting->key->forms & FORM_RUN)
		return fail(call, "%s is an action; try count actions %s", args[0], args[0]);

	if (t.setting->key->string)
		return say(call, "%s", t.setting->string);

	if (t.setting->key->layout == LAYOUT_TEXT) {
		const char *text = board_text(t.board, t.setting->key);

		return !*text || say(call, "%s", text);
	}

	if (whole && t.setting->key->flags & KEY_CURVE) {
		for (size_t i = 0; i < CURVE_POINTS; i++)
			say(call, "%d", t.setting->cells[i].value);
		return true;
	}

	return say(call, "%d", board_value(t.board, t.setting, t.cell));
}

static bool do_name(struct call *call, char **args)
{
	struct target t;
	int place;

	if (!arg_target(call, args[0], args[1], &t))
		return false;

	place = key_choice(t.setting->key, t.cell->value);
	if (place < 0)
		return fail(call, "the values of %s have no names", args[0]);

	return say(call, "%s", t.setting->key->choices[place].word);
}

static bool set_string(struct call *call, struct setting *setting, const char *string)
{
	if (strlen(string) > TEXT_LENGTH)
		return fail(call, "%s has at most %d characters", setting->key->name, TEXT_LENGTH);

	setting_store_string(setting, string);

	return true;
}

static bool do_set(struct call *call, char **args)
{
	const struct key *key;
	struct target t;
	int value;

	if (!arg_target(call, args[0], args[2], &t))
		return false;

	key = t.setting->key;
	if (key->derive || key->forms & FORM_RUN || key->layout == LAYOUT_TEXT)
		return fail(call, "%s cannot be set at the board", key->name);
	if (key->string)
		return set_string(call, t.setting, args[1]);
	if (!arg_value(call, args[1], &t, &value))
		return false;
	if (!board_takes(t.board, key, value, false))
		return fail(call, "%d is not a value of %s", value, key->name);

	board_store(t.board, t.setting, t.cell, value);

	return true;
}

static bool do_range(struct call *call, char **args)
{
	struct chain *chain = &call->sim->chain;
	struct target t;
	long long top;

	if (!chain->model->tells_ranges)
		return fail(call, "the %s has fixed ranges", chain->model->name);
	if (!arg_target(call, args[0], NULL, &t))
		return false;
	if (!(t.setting->key->forms & FORM_SET) || t.setting->key->flags & KEY_KEPT)
		return fail(call, "the range of %s cannot be changed", args[0]);
	if (!arg_number(call, args[1], key_lowest_top(t.setting->key), U16_MAX, &top))
		return false;

	chain_key(chain, args[0])->max = top;
	for_each_board(board, chain)
		board_fit_ranges(board);

	return true;
}

static bool do_press(struct call *call, char **args)
{
	struct board *board;

	if (!arg_board(call, args[1], &board))
		return false;
	if (!board_awake(board))
		return fail(call, "the board has no power, or is still booting");

	return board_press(board, args[0]) ||
	       fail(call, "the buttons are menu, up, down, left, right, source and power");
}

static bool do_signal(struct call *call, char **args)
{
	/* The boards count in 100 Hz and in 0.1 Hz, in three hex digits. */
	static const struct {
		const char *key;
		int unit;
	} fields[] = {
		{ "signal_width", 1 }, { "signal_height", 1 },
		{ "signal_line_rate", 100 }, { "signal_refresh", 100 },
	};
	struct board *board = call->sim->chain.boards;
	bool none = !strcmp(args[0], "none") && !args[1];
	long long values[ARRAY_SIZE(fields)] = {};

	if (!board_find(board, fields[0].key) && !board_find(board, "signal_present"))
		return fail(call, "the %s does not measure its input", board->chain->model->name);

	for (size_t i = 0; !none && i < ARRAY_SIZE(fields); i++) {
		if (!args[i])
			return fail(call, "a signal has a width, a height and two rates");
		if (!arg_number(call, args[i], 0, 0xfff * fields[i].unit, &values[i]))
			return false;
	}
	if (!none && args[4] && strcmp(args[4], "i"))
		return fail(call, "only 'i' may follow the rates");

	if (board_find(board, "signal_present")) {
		for_each_board(each, board->chain)
			board_put(each, "signal_present", !none);
		return true;
	}

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		board_put(board, fields[i].key, DIV_ROUND_CLOSEST(values[i], fields[i].unit));
	board_put(board, "signal_interlaced", !none && args[4]);

	return true;
}

static bool do_quit(struct call *call, char **args)
{
	call->sim->quit = true;

	return true;
}

const struct command state_commands[] = {
	{ "model", "MODEL [SET-IDS]", 1, 2, do_model },
	{ "reset", "", 0, 0, do_reset },
	{ "baud", "[N]", 0, 1, do_baud },
	{ "power", "on|off [ID]", 1, 2, do_power },
	{ "get", "KEY [ID]", 1, 2, do_get },
	{ "name", "KEY [ID]", 1, 2, do_name },
	{ "set", "KEY VALUE [ID]", 2, 3, do_set },
	{ "range", "KEY HIGHEST", 2, 2, do_range },
	{ "press", "BUTTON [ID]", 1, 2, do_press },
	{ "signal", "none|WIDTH HEIGHT LINE_HZ MILLIHZ [i]", 1, 5, do_signal },
	{ "quit", "", 0, 0, do_quit },
	{}
};
