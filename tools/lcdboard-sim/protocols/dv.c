// SPDX-License-Identifier: GPL-2.0
/* Carries out the commands of the SGX-1920 and the Galaxy 4, and answers them. */

#include <string.h>

#include "../engine/replay.h"
#include "dv.h"

#define MAX_VALUE	16

/* What follows the echo of the request. */
struct answer {
	bool silent;
	char text[MAX_VALUE];
};

static void put_hex(struct answer *a, const struct board *board, unsigned int digits, int value)
{
	bool lower = board->chain->styles & STYLE_LOWER;

	if (digits == 1 && value >= 16 && value < 36)
		a->text[0] = (lower ? 'a' : 'A') + value - 10;
	else
		scnprintf(a->text, sizeof(a->text), lower ? "%0*x" : "%0*X", digits,
			  value & ((1U << (4 * digits)) - 1));
}

static void put_value(struct answer *a, const struct board *board, const struct key *key, int value)
{
	u64 styles = board->chain->styles;

	switch (key->layout) {
	case LAYOUT_SOURCE:
		for (unsigned int i = 0; i < key->digits; i++)
			a->text[i] = (u32)value >> (8 * (key->digits - 1 - i));
		if (styles & STYLE_ONE_WINDOW)
			a->text[2] = '\0';
		break;
	case LAYOUT_REFRESH:
		put_hex(a, board, key->digits,
			styles & STYLE_HERTZ ? DIV_ROUND_CLOSEST(value, 10) : value);
		if (!(styles & STYLE_NO_SCAN_LETTER))
			a->text[key->digits] = board_get(board, "signal_interlaced") ? 'i' : 'p';
		break;
	case LAYOUT_FIRMWARE:
		scnprintf(a->text, sizeof(a->text),
			  styles & STYLE_OLD_VERSION ? "%02d%02d" : "V0.%02d.%02d",
			  value / 100, value % 100);
		break;
	case LAYOUT_DECIMAL:
		scnprintf(a->text, sizeof(a->text), "%0*d", key->digits, value);
		break;
	case LAYOUT_MEMORY:
		a->text[0] = value == DV_MEMORY_UNKNOWN ? '?' : '0' + value;
		break;
	default:
		put_hex(a, board, key->digits, value);
	}
}

static bool available(const struct board *board, int command)
{
	if (dv_style_lacks(board, command))
		return false;

	for_each_setting(setting, board)
		if (dv_is_command(setting->key, command) && !setting->quirks.lacked)
			return true;

	return false;
}

static void query(struct board *board, const struct dv_request *r, const struct cell *cell,
		  struct answer *a)
{
	const struct key *key = r->setting->key;
	const bool is_forced = r->setting->quirks.forced;
	int value = board_query(board, r->setting, cell);

	if (r->form == FORM_MAX)
		value = key->max;
	else if (r->form == FORM_MIN)
		value = key->min;
	else if (key->layout == LAYOUT_AVAILABLE && !is_forced)
		value = available(board, r->value);

	put_value(a, board, key, value);
}

static void run(struct board *board, struct setting *setting, struct answer *a)
{
	int done = board_run(board, setting);

	if (setting->key->layout != LAYOUT_BUTTON)
		put_hex(a, board, 1, setting->quirks.forced ? setting->quirks.forced_value : done);
	else if (board->chain->styles & STYLE_NO_KEY_ECHO)
		a->silent = true;
}

static int wanted_value(struct board *board, const struct dv_request *r, int present)
{
	const struct key *key = r->setting->key;
	int value = r->value;

	if (r->form == FORM_STEP)
		return board_neighbour(board, key, present, r->value);

	if (r->form == FORM_RESET) {
		/* The factory backlight level is too high for some dimming modes. */
		for (value = key->initial; key_is(key, "backlight"); value--)
			if (board_takes(board, key, value, true))
				break;
	} else if (key_is(key, "osd_timeout")) {
		value = min(DIV_ROUND_UP(value, key->step) * key->step, key->max);
	}

	return value;
}

static void write_text(struct board *board, const struct dv_request *r, struct answer *a)
{
	bool taken = board_write_text(board, r->setting, r->text) == TAKEN;

	if (r->form == FORM_CLEAR)
		snprintf(a->text, sizeof(a->text), "%s", taken ? r->setting->key->prefix : "00");
	else
		a->text[0] = '0' + taken;
}

static void write_value(struct board *board, const struct dv_request *r, struct cell *cell,
			struct answer *a)
{
	static const char *const curves[] = { "gamma_red", "gamma_green", "gamma_blue" };
	const struct key *key = r->setting->key;
	u64 styles = board->chain->styles;
	enum outcome outcome;

	if (key_is(key, "gamma_all"))
		cell->value = -1;	/* it holds nothing, so no write to it is redundant */

	outcome = board_write(board, r->setting, cell, wanted_value(board, r, cell->value));

	if (key_is(key, "gamma_all") && outcome == TAKEN) {
		for (size_t i = 0; i < ARRAY_SIZE(curves); i++) {
			const struct setting *curve = board_find(board, curves[i]);

			board_store(board, curve, &curve->cells[r->point], cell->value);
		}
	}

	if (outcome == INVALID && !(styles & STYLE_UNCHANGED))
		a->silent = true;
	else if (key->layout == LAYOUT_MARK)
		a->text[0] = '0' + (outcome == TAKEN);
	else if (!key_is(key, "scaling") || !(styles & STYLE_SCALING_ECHO) ||
		 styles & STYLE_VALUE_ONLY)
		put_value(a, board, key, cell->value);
}

static void execute(struct board *board, const struct dv_request *r)
{
	struct chain *chain = board->chain;
	struct cell *cell = board_cell(board, r->setting, r->source, r->temperature) + r->point;
	size_t echo_len = chain->echoed || chain->styles & STYLE_VALUE_ONLY ? 0 : chain->frame_len;
	u8 out[MAX_FRAME + MAX_VALUE];
	struct answer a = { .silent = board_is_silenced(board) };

	board_note(board, r->setting, r->form);

	if (r->form & (FORM_QUERY | FORM_READ | FORM_MAX | FORM_MIN | FORM_QUERY_SOURCE))
		query(board, r, cell, &a);
	else if (r->form == FORM_RUN)
		run(board, r->setting, &a);
	else if (r->setting->key->layout == LAYOUT_TEXT)
		write_text(board, r, &a);
	else
		write_value(board, r, cell, &a);

	if (a.silent || !dv_acknowledges(board))
		return;

	memcpy(out, chain->frame, echo_len);
	memcpy(out + echo_len, a.text, strlen(a.text));
	chain->reply(chain, out, echo_len + strlen(a.text));
}

static enum dv_parse extend_frame(struct chain *chain, u8 byte, struct dv_request *request)
{
	chain->frame[chain->frame_len++] = byte;

	return dv_parse(chain->boards, chain->frame, chain->frame_len, request);
}

void dv_receive(struct chain *chain, u8 byte)
{
	struct board *board = chain->boards;
	enum dv_parse state = DV_WRONG;
	struct dv_request request;

	chain->echoed = dv_style_echoes(board, byte);
	if (chain->echoed)
		chain->echo(chain, byte);

	if (!chain->frame_len && !(byte & DV_OPCODE_BIT))
		return;

	/* Only a line of text that waits for its LF grows this long. The last place is for that. */
	if (chain->frame_len == MAX_FRAME - 1 && byte != '\n' && chain->styles & STYLE_WAITS_FOR_LF)
		return;

	if (chain->frame_len)
		state = extend_frame(chain, byte, &request);

	/* An opcode starts a command, unless the one under way has a use for it. */
	if (state == DV_WRONG && byte & DV_OPCODE_BIT &&
	    !replay_find(chain->replay, chain->frame, chain->frame_len)) {
		chain->frame_len = 0;
		state = extend_frame(chain, byte, &request);
	}

	if (state == DV_INCOMPLETE ||
	    (state == DV_WRONG && replay_awaits(chain->replay, chain->frame, chain->frame_len)))
		return;

	chain_begin_request(chain);
	replay_begin(chain, chain->frame_len);
	if (state == DV_COMPLETE && !request.setting->quirks.lacked &&
	    !dv_style_ignores(board, &request) && board_hears(board, request.setting->key))
		execute(board, &request);
	chain->frame_len = 0;
}
