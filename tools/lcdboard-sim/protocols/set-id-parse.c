// SPDX-License-Identifier: GPL-2.0
/* Takes apart the requests of the Set ID protocol, and its recorded replies. */

#include <ctype.h>
#include <string.h>

#include "../engine/replay.h"
#include "set-id.h"

#define FIELD_DIGITS	2

static int parse_field(const u8 *start, const u8 *end, size_t most_digits)
{
	size_t digits = end - start;

	return digits && digits <= most_digits ? hex_value(start, digits) : -1;
}

static const u8 *field_end(const u8 *start, const u8 *end)
{
	const u8 *space = memchr(start, ' ', end - start);

	return space ? space : end;
}

/* @bytes end with CR. False if no display can tell that it is meant. */
bool set_id_parse(const struct model *model, const u8 *bytes, size_t len,
		  struct set_id_frame *frame)
{
	const u8 *end = bytes + len - 1;
	const u8 *id = bytes + strlen("ka ");
	const u8 *space;

	if (end <= id || id[-1] != ' ')
		return false;

	space = field_end(id, end);
	*frame = (struct set_id_frame){
		.first_letter = bytes[0],
		.letter = bytes[1],
		.id = parse_field(id, space, model->dialect->id_digits),
	};

	while (space < end) {
		const u8 *field = space + 1;
		int value;

		space = field_end(field, end);
		value = parse_field(field, space, FIELD_DIGITS);
		if (value < 0 || frame->nr_fields == model->dialect->max_fields) {
			frame->nr_fields = 0;
			break;
		}
		frame->fields[frame->nr_fields++] = value;
	}

	return frame->id >= 0;
}

/* Whether the request is about this key. */
bool set_id_names(const struct set_id_frame *frame, const struct key *key)
{
	if (!key->forms || key->code != frame->letter ||
	    frame->first_letter != (key->prefix ? *key->prefix : SET_ID_G19AL_LETTER))
		return false;

	return key->selector ? frame->nr_fields == 2 && frame->fields[0] == key->selector :
			       frame->nr_fields <= 1;
}

struct setting *set_id_find(const struct board *board, const struct set_id_frame *frame)
{
	for_each_setting(setting, board)
		if (set_id_names(frame, setting->key))
			return setting;

	return NULL;
}

/* The value that follows any selector, or -1 if there is none. */
int set_id_data(const struct set_id_frame *frame)
{
	return frame->nr_fields ? frame->fields[frame->nr_fields - 1] : -1;
}

/* From the key's value to the wire's, or back. */
int set_id_convert(const struct key *key, int value)
{
	return key->flags & KEY_INVERTED && (value == 0 || value == 1) ? !value : value;
}

bool set_id_read_reply(const struct recorded *request, const struct recorded *reply,
		       struct reading *r)
{
	const u8 *ok = memmem(reply->data, reply->len, "OK", 2);
	struct chain *chain = r->board->chain;
	struct set_id_frame frame;
	const struct key *key;

	if (!ok)
		ok = memmem(reply->data, reply->len, "ok", 2);
	if (!ok || !set_id_parse(chain->model, request->data, request->len, &frame) ||
	    set_id_data(&frame) != SET_ID_QUERY)
		return false;

	for_each_board(board, chain)
		if (frame.id == (int)board->id)
			r->board = board;

	r->setting = set_id_find(r->board, &frame);
	if (!r->setting || (frame.id != SET_ID_EVERY && frame.id != (int)r->board->id))
		return false;

	/* No request changes a string, so its recorded reply stays. */
	key = r->setting->key;
	if (key->string)
		return false;

	r->cell = r->setting->cells;
	r->start = ok + 2 - reply->data;
	if (key->selector)
		r->start = min(r->start + FIELD_DIGITS, reply->len);
	for (r->end = r->start; r->end < reply->len && isxdigit(reply->data[r->end]); r->end++)
		;
	r->value = set_id_convert(key, parse_field(reply->data + r->start, reply->data + r->end,
						   max(key->digits, FIELD_DIGITS)));
	r->understood = r->value >= 0;

	return true;
}
