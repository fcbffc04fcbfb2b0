// SPDX-License-Identifier: GPL-2.0
/* Hands a request of the Set ID protocol to each display that it means, and answers it. */

#include <string.h>

#include "../engine/replay.h"
#include "set-id.h"

/* Enough for the longest text: an echo, chatter, and a hex-coded string twice. */
#define MAX_OUTPUT	512

enum verdict {
	VERDICT_OK,
	VERDICT_NG,
	VERDICT_NONE,
};

struct output {
	u64 styles;
	char text[MAX_OUTPUT];
	size_t len;
};

static void __printf(2, 3) put(struct output *out, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	out->len += vsnprintf(out->text + out->len, sizeof(out->text) - out->len, format, args);
	out->len = min(out->len, sizeof(out->text) - 1);
	va_end(args);
}

static void put_hex(struct output *out, int digits, int value)
{
	put(out, out->styles & STYLE_LOWER ? "%0*x" : "%0*X", digits, value);
}

static void put_value(struct output *out, const struct key *key, int value)
{
	int digits = max(key->digits, 2);

	value = set_id_convert(key, value) & ((1U << (4 * digits)) - 1);
	if (key->selector)
		put_hex(out, 2, key->selector);
	put_hex(out, out->styles & STYLE_SHORT && !key->selector ? 1 : digits, value);
}

static void query(struct board *board, struct setting *setting, struct output *data)
{
	const struct set_id_dialect *dialect = board->chain->model->dialect;
	int value = board_query(board, setting, setting->cells);
	const struct key *key = setting->key;

	if (setting->quirks.forced || !key->string)
		put_value(data, key, dialect->reports && !setting->quirks.forced ?
				     dialect->reports(board, key, value) : value);
	else if (key->flags & KEY_HEX_CODED)
		for (const char *letter = setting->string; *letter; letter++)
			put_hex(data, 2, (u8)*letter);
	else
		put(data, "%s", setting->string);
}

/* Fills in the @data of an OK. */
static enum verdict execute(struct board *board, struct setting *setting, int value,
			    struct output *data)
{
	const struct set_id_dialect *dialect = board->chain->model->dialect;
	const struct key *key;
	enum form form;

	if (!setting || setting->quirks.lacked)
		return data->styles & STYLE_SILENT_UNKNOWN ? VERDICT_NONE : VERDICT_NG;

	key = setting->key;
	if (key->forms & FORM_RUN)
		form = FORM_RUN;
	else
		form = value == SET_ID_QUERY && key->forms & FORM_QUERY ? FORM_QUERY : FORM_SET;
	if (value < 0 || !(key->forms & form) || (form == FORM_RUN && value != key->initial))
		return VERDICT_NG;

	board_note(board, setting, form);
	if (dialect->blocks && dialect->blocks(board, key, value)) {
		board_refuse(board, setting, form);
		return VERDICT_NG;
	}

	if (form == FORM_QUERY) {
		query(board, setting, data);
		return VERDICT_OK;
	}

	if (form == FORM_RUN ?
	    !board_run(board, setting) :
	    board_write(board, setting, setting->cells, set_id_convert(key, value)) != TAKEN)
		return VERDICT_NG;

	put_value(data, key, setting->cells->value);

	return VERDICT_OK;
}

static void put_request_data(struct output *out, const struct set_id_frame *frame)
{
	int digits = out->styles & STYLE_SHORT && frame->nr_fields <= 1 ? 1 : 2;

	if (!frame->nr_fields)
		put_hex(out, digits, 0);
	for (size_t i = 0; i < frame->nr_fields; i++)
		put_hex(out, digits, frame->fields[i]);
}

/* @data is NULL for NG. */
static void put_reply(struct output *out, const struct board *board,
		      const struct set_id_frame *frame, const char *data)
{
	static const char *const verdicts[2][2] = { { "OK", "NG" }, { "ok", "ng" } };
	u64 styles = out->styles;
	const char *crlf = styles & STYLE_CRLF ? "\r\n" : "";

	put(out, "%s%c ", crlf, frame->letter);
	put_hex(out, styles & STYLE_LONG_ID ? 4 : styles & STYLE_SHORT ? 1 : 2,
		styles & STYLE_OWN_ID ? (int)board->id : frame->id);
	put(out, " %s", verdicts[!!(styles & STYLE_LOWER_OK)][!data]);
	if (data)
		put(out, "%s", data);
	else if (styles & STYLE_NG_DATA)
		put_request_data(out, frame);
	put(out, "%c%s", styles & STYLE_UPPER_X ? 'X' : 'x', crlf);
}

static void answer(const struct board *board, const struct set_id_frame *frame, u64 styles,
		   const char *data)
{
	/* As the tests of PepperDash's epi-lg-display record them from real displays. */
	static const char *const chatter[] = {
		"mc 01 ea\nmc 01 ea\nmc 01 ea\n", "\xf9\xfdmc 01 ea\r\n",
	};
	struct chain *chain = board->chain;
	struct output out = { .styles = styles };

	if (styles & STYLE_ECHO) {
		memcpy(out.text, chain->frame, chain->frame_len);
		out.len = chain->frame_len;
	}
	if (styles & STYLE_CHATTER)
		put(&out, "%s", chatter[chain->turn++ % ARRAY_SIZE(chatter)]);

	put_reply(&out, board, frame, data);
	if (styles & STYLE_DOUBLED)
		put_reply(&out, board, frame, data);

	chain->reply(chain, out.text, out.len);
}

/* @frame was parsed from the chain's. */
void set_id_deliver(struct chain *chain, const struct set_id_frame *frame)
{
	const struct set_id_dialect *dialect = chain->model->dialect;
	u64 styles = chain->styles | dialect->styles;
	bool reply_due = frame->id != SET_ID_EVERY || !dialect->silent_to_all;

	chain_begin_request(chain);
	replay_begin(chain, chain->frame_len);

	for_each_board(board, chain) {
		struct output data = { .styles = styles };
		struct setting *setting;
		enum verdict verdict;
		bool silenced;

		if (frame->id != SET_ID_EVERY && frame->id != (int)board->id)
			continue;

		setting = set_id_find(board, frame);
		if (!board_hears(board, setting ? setting->key : NULL))
			continue;

		silenced = board_is_silenced(board);
		verdict = execute(board, setting, set_id_data(frame), &data);
		if (verdict == VERDICT_NONE || silenced || board_is_silenced(board))
			continue;

		if (reply_due || styles & STYLE_ALL_ANSWER)
			answer(board, frame, styles, verdict == VERDICT_OK ? data.text : NULL);
		reply_due = false;
	}
}
