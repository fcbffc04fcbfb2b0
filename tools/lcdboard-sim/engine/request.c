// SPDX-License-Identifier: GPL-2.0
/* What a request does to a board. These functions keep the counters, and obey the quirks. */

#include <string.h>

#include "board.h"

void chain_begin_request(struct chain *chain)
{
	chain->requests++;
	chain->subject = NULL;
	chain->subject_changes = false;
}

void board_note(struct board *board, const struct setting *setting, enum form form)
{
	struct chain *chain = board->chain;

	chain->received[setting - board->settings] |= form;
	chain->subject = setting->key;
}

static void tally(struct board *board, struct setting *setting, enum tally what)
{
	setting->tally[what]++;
	if (setting->key->flags & KEY_LINK)
		return;

	board->chain->tally[what]++;
	if (what != TALLY_QUERIES)
		board->chain->subject_changes = true;
}

int board_query(struct board *board, struct setting *setting, const struct cell *cell)
{
	const int value = setting->quirks.forced ? setting->quirks.forced_value :
						   board_value(board, setting, cell);

	tally(board, setting, TALLY_QUERIES);
	chain_observe(board->chain, (struct observation){ SAW_QUERY, board, setting, cell, value });

	return value;
}

static enum outcome admit_write(struct board *board, struct setting *setting, bool valid,
				bool same)
{
	tally(board, setting, TALLY_WRITES);

	if (!valid || setting->quirks.refused) {
		tally(board, setting, TALLY_REFUSED);
		return valid ? REFUSED : INVALID;
	}

	if (same)
		tally(board, setting, TALLY_REDUNDANT);

	return TAKEN;
}

/* A request has just changed @key to @value. */
static void take_time(struct board *board, const struct key *key, int value)
{
	struct chain *chain = board->chain;

	if (chain->styles & STYLE_SLOW_SOURCE && key_is(key, "source")) {
		board->busy_ns = chain->now_ns + chain->slow_source_ns;
		chain->done_ns = max(chain->done_ns, board->busy_ns);
	} else if (chain->styles & STYLE_WARM_UP && key_is(key, "power") && value) {
		board->busy_ns = chain->now_ns + chain->warm_up_ns;
	} else if (chain->styles & STYLE_SLOW_OFF && key_is(key, "power") && !value) {
		board->busy_ns = chain->now_ns + chain->slow_off_ns;
	}
}

enum outcome board_write(struct board *board, struct setting *setting, struct cell *cell, int value)
{
	const struct quirks *quirks = &setting->quirks;
	int old_value = cell->value;
	enum outcome outcome = admit_write(board, setting,
					   board_takes(board, setting->key, value, true),
					   cell->value == value);

	chain_observe(board->chain, (struct observation){ SAW_WRITE, board, setting, cell, value });
	if (outcome != TAKEN)
		return outcome;

	board_store(board, setting, cell, quirks->clamped ? min(value, quirks->ceiling) : value);
	cell->written = true;
	if (cell->value != old_value)
		take_time(board, setting->key, cell->value);

	return outcome;
}

enum outcome board_write_text(struct board *board, struct setting *setting, const char *text)
{
	enum outcome outcome = admit_write(board, setting, true,
					   !strcmp(board_text(board, setting->key), text));

	chain_observe(board->chain, (struct observation){ SAW_WRITE, board, setting, setting->cells });
	if (outcome == TAKEN)
		board_store_text(board, setting, text);

	return outcome;
}

bool board_run(struct board *board, struct setting *setting)
{
	chain_observe(board->chain, (struct observation){ SAW_ACTION, board, setting, setting->cells });
	if (setting->quirks.refused || (setting->key->run && !setting->key->run(board))) {
		tally(board, setting, TALLY_REFUSED);
		return false;
	}

	tally(board, setting, TALLY_ACTIONS);

	return true;
}

/* Counts a request that the board's state does not allow. */
void board_refuse(struct board *board, struct setting *setting, enum form form)
{
	if (form == FORM_SET)
		tally(board, setting, TALLY_WRITES);
	tally(board, setting, form == FORM_QUERY ? TALLY_QUERIES : TALLY_REFUSED);
}
