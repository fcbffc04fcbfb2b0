// SPDX-License-Identifier: GPL-2.0
/* What recorded exchanges tell about an SGX-1920 or a Galaxy 4. */

#include <string.h>

#include "../engine/replay.h"
#include "dv.h"

#define REFRESH		0xba
#define INPUT_STATUS	0xc9
#define REFRESH_DIGITS	3

/* No signal is slower than 20 Hz, so a lower count than this is in hertz. */
#define LOWEST_TENTHS	200

static size_t echo_length(const struct recorded *request, const struct recorded *reply)
{
	return bytes_start_with(reply, request->data, request->len) ? request->len : 0;
}

static bool read_value(const struct key *key, const u8 *text, size_t len, struct reading *r)
{
	if (len != key->digits && !(key->layout == LAYOUT_REFRESH && len == key->digits + 1U))
		return false;

	if (key->layout == LAYOUT_SOURCE)
		r->value = DV_SOURCE(text[0], text[1]);
	else
		r->value = key->digits == 1 ? digit_value(*text) : hex_value(text, key->digits);
	if (r->value < 0)
		return false;

	if (key->min < 0 && r->value >= 1 << (4 * key->digits - 1))
		r->value -= 1 << (4 * key->digits);
	if (key->layout == LAYOUT_REFRESH && r->board->chain->styles & STYLE_HERTZ)
		r->value *= 10;

	return true;
}

bool dv_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r)
{
	struct dv_request asked;

	if (dv_parse(r->board, request->data, request->len, &asked) != DV_COMPLETE ||
	    !(asked.form & (FORM_QUERY | FORM_READ | FORM_QUERY_SOURCE)))
		return false;

	r->setting = asked.setting;
	r->cell = board_cell(r->board, r->setting, asked.source, asked.temperature) + asked.point;
	r->start = echo_length(request, reply);
	r->end = reply->len;

	switch (r->setting->key->layout) {
	case LAYOUT_AVAILABLE:
	case LAYOUT_FIRMWARE:
	case LAYOUT_DECIMAL:
	case LAYOUT_MEMORY:
		/* No request changes these, so the recorded reply stays. */
		return false;
	default:
		r->understood = read_value(r->setting->key, reply->data + r->start,
					   r->end - r->start, r);
		return r->start < r->end;
	}
}

/* Whether a record holds two commands, and its reply shows that the second was lost. */
static bool loses_second_command(struct chain *chain, const struct record *record)
{
	const struct recorded *request = &record->request, *reply = &record->reply;
	const struct record *first, *second;
	struct dv_request unused;
	size_t split = 1;

	while (split < request->len && !(request->data[split] & DV_OPCODE_BIT))
		split++;
	if (split == request->len ||
	    dv_parse(chain->boards, request->data, split, &unused) != DV_COMPLETE)
		return false;

	first = replay_find(chain->replay, request->data, split);
	second = replay_find(chain->replay, request->data + split, request->len - split);
	if (second && !second->reply.len)
		return false;
	if (first)
		return first->reply.len == reply->len &&
		       bytes_start_with(reply, first->reply.data, reply->len);

	return reply->data[0] == request->data[0] &&
	       !memchr(reply->data + 1, request->data[split], reply->len - 1);
}

/* The styles that one answered request shows. */
static u64 styles_shown(struct chain *chain, const struct record *record)
{
	const struct recorded *request = &record->request, *reply = &record->reply;
	size_t len = reply->len - echo_length(request, reply);
	const u8 *value = reply->data + reply->len - len;
	u8 opcode = request->data[0];

	if (opcode == REFRESH && request->len == 1 && len >= REFRESH_DIGITS) {
		int rate = hex_value(value, REFRESH_DIGITS);

		return (rate > 0 && rate < LOWEST_TENTHS ? STYLE_HERTZ : 0) |
		       (len == REFRESH_DIGITS ? STYLE_NO_SCAN_LETTER : 0);
	}

	if (opcode == INPUT_STATUS && request->len == 1 && len == 2)
		return STYLE_ONE_WINDOW;

	/* The answer comes between the echoes of the two digits. */
	if (opcode == DV_AVAILABLE && request->len == 3 && reply->len == 4 && len == 4 &&
	    bytes_start_with(reply, request->data, 2) && reply->data[3] == request->data[2])
		return STYLE_SHORT_C4;

	return loses_second_command(chain, record) ? STYLE_ONE_COMMAND : 0;
}

u64 dv_infer_styles(struct chain *chain)
{
	bool answers = false, echoes = false, c4_asked = false, c4_answers = false;
	u64 styles = 0;

	for_each_record(record, chain->replay) {
		bool c4 = record->request.data[0] == DV_AVAILABLE;

		c4_asked |= c4;
		if (!record->reply.len)
			continue;

		answers = true;
		c4_answers |= c4;
		echoes |= record->reply.data[0] & DV_OPCODE_BIT;
		styles |= styles_shown(chain, record);
	}

	if (answers && !echoes)
		styles |= STYLE_VALUE_ONLY;
	if (c4_asked && !c4_answers)
		styles |= STYLE_SILENT_C4;

	return styles;
}
