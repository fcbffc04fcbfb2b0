// SPDX-License-Identifier: GPL-2.0
/*
 * Recognises the commands of the SGX-1920 and the Galaxy 4. They have no length
 * and no terminator, so after each byte every key of the opcode gets a try.
 */

#include <ctype.h>
#include <string.h>

#include "dv.h"

/* Once its state is no longer DV_COMPLETE, a cursor gives zeroes and keeps that state. */
struct cursor {
	const u8 *next;
	const u8 *end;
	enum dv_parse state;
	u64 styles;
};

static void require(struct cursor *c, bool condition)
{
	if (c->state == DV_COMPLETE && !condition)
		c->state = DV_WRONG;
}

static int take_any(struct cursor *c)
{
	if (c->state == DV_COMPLETE && c->next == c->end)
		c->state = DV_INCOMPLETE;

	return c->state == DV_COMPLETE ? *c->next++ : 0;
}

static int take(struct cursor *c)
{
	int byte = take_any(c);

	require(c, !(byte & DV_OPCODE_BIT));

	return byte;
}

/* A byte of a value. */
static int take_counted(struct cursor *c)
{
	return c->styles & STYLE_COUNTS_DIGITS ? take_any(c) : take(c);
}

/* Firmware that only counts its digits keeps the low four bits of any other byte. */
static int take_digit(struct cursor *c, int base)
{
	int byte = take_counted(c);
	int value = digit_value(byte);

	if (value >= 0 && value < base)
		return value;

	require(c, c->styles & STYLE_COUNTS_DIGITS);

	return byte & 0xf;
}

/* Takes the next byte only if it is among @letters. */
static int take_if(struct cursor *c, const char *letters)
{
	if (c->state != DV_COMPLETE || c->next == c->end || !*c->next ||
	    !strchr(letters, *c->next))
		return 0;

	return take(c);
}

static int take_hex(struct cursor *c, unsigned int digits)
{
	int value = 0;

	while (digits--)
		value = value * 16 + take_digit(c, 16);

	return c->state == DV_COMPLETE ? value : 0;
}

static int take_source(struct cursor *c)
{
	int letter = take_counted(c);

	return DV_SOURCE(letter, take_counted(c));
}

static int take_source_place(struct cursor *c, const struct board *board)
{
	int place = key_choice(board_find(board, "source")->key, take_source(c));

	require(c, place >= 0);

	return place;
}

static int take_value(struct cursor *c, const struct key *key)
{
	int value;

	if (key->layout == LAYOUT_SOURCE)
		return take_source(c);

	if (key->digits == 1)
		return take_digit(c, 36);

	value = take_hex(c, key->digits);
	if (key->min < 0 && value >= 1 << (4 * key->digits - 1))
		value -= 1 << (4 * key->digits);

	return value;
}

static void take_prefix(struct cursor *c, const struct key *key)
{
	for (const char *letter = key->prefix; letter && *letter; letter++) {
		int byte = take(c);

		require(c, (key->flags & KEY_ANY_CASE ? toupper(byte) : byte) == *letter);
	}
}

static enum form take_form(struct cursor *c, const struct key *key, int *direction)
{
	static const struct {
		const char *letters;
		enum form form;
	} marks[] = {
		{ "?", FORM_QUERY }, { "+-", FORM_STEP }, { "rR", FORM_RESET },
		{ "m", FORM_MAX }, { "n", FORM_MIN },
		{ "i", FORM_SET_SOURCE }, { "o", FORM_QUERY_SOURCE },
	};

	for (size_t i = 0; i < ARRAY_SIZE(marks); i++) {
		int letter = key->forms & marks[i].form ? take_if(c, marks[i].letters) : 0;

		if (letter) {
			*direction = letter == '-' ? -1 : 1;
			return marks[i].form;
		}
	}

	return FORM_SET;
}

static void parse_plain(struct cursor *c, const struct board *board, struct dv_request *r)
{
	const struct key *key = r->setting->key;

	take_prefix(c, key);

	if (key->forms & (FORM_READ | FORM_RUN)) {
		r->form = key->forms;
		return;
	}

	/*
	 * The letter of a form that is lacking is passed over, and a Set remains. Its digits
	 * are checked, so that counts-digits still shows only after a lost byte.
	 */
	if (c->styles & STYLE_NO_PER_SOURCE && key->layout == LAYOUT_NUMBER && key->digits == 2 &&
	    take_if(c, "imno")) {
		c->styles &= ~STYLE_COUNTS_DIGITS;
		r->form = FORM_SET;
	} else {
		r->form = take_form(c, key, &r->value);
	}

	if (r->form & (FORM_SET_SOURCE | FORM_QUERY_SOURCE)) {
		r->source = take_source_place(c, board);
		if (key->flags & KEY_BY_TEMP) {
			r->temperature = take_hex(c, 1);
			require(c, r->temperature < TEMPERATURES);
		}
	}

	if (r->form & (FORM_SET | FORM_SET_SOURCE))
		r->value = take_value(c, key);
}

/* The source comes first. The seek switch and the valid flag are two keys. */
static void parse_seek(struct cursor *c, const struct board *board, struct dv_request *r)
{
	r->source = take_source_place(c, board);
	parse_plain(c, board, r);
}

/* The point comes first, and then the colour, which is the key's prefix. */
static void parse_curve(struct cursor *c, const struct board *board, struct dv_request *r)
{
	r->point = take_hex(c, 2);
	parse_plain(c, board, r);
}

static enum form take_send_or_clear(struct cursor *c)
{
	int letter = toupper(take(c));

	require(c, letter == 'S' || letter == 'C');

	return letter == 'S' ? FORM_SET : FORM_CLEAR;
}

static void parse_text(struct cursor *c, struct dv_request *r)
{
	r->form = take_send_or_clear(c);
	take_prefix(c, r->setting->key);

	for (size_t len = 0; r->form == FORM_SET && !take_if(c, "\n"); len++) {
		int letter = take_any(c);
		bool printable = letter >= ' ' && letter <= '~';

		require(c, (len < TEXT_LENGTH && printable) || c->styles & STYLE_WAITS_FOR_LF);
		if (c->state != DV_COMPLETE)
			return;
		if (len < TEXT_LENGTH)
			r->text[len] = printable ? letter : '?';
	}
}

/* What 0xC4 asks about. */
static int take_command(struct cursor *c)
{
	int opcode;

	if (c->styles & STYLE_SHORT_C4)
		return take_any(c);

	opcode = take_hex(c, 2);

	return opcode == DV_EXTENDED ? opcode << 8 | take_hex(c, 2) : opcode;
}

static void parse_key(struct cursor *c, const struct board *board, struct dv_request *r)
{
	switch (r->setting->key->layout) {
	case LAYOUT_SEEK:
		parse_seek(c, board, r);
		break;
	case LAYOUT_CURVE:
		parse_curve(c, board, r);
		break;
	case LAYOUT_TEXT:
		parse_text(c, r);
		break;
	case LAYOUT_MARK:
		r->form = take_send_or_clear(c);
		if (r->form == FORM_SET) {
			r->value = take(c);
			require(c, r->value);
		}
		break;
	case LAYOUT_AVAILABLE:
		r->form = FORM_QUERY;
		r->value = take_command(c);
		break;
	default:
		parse_plain(c, board, r);
	}
}

enum dv_parse dv_parse(const struct board *board, const u8 *frame, size_t len,
		       struct dv_request *request)
{
	enum dv_parse best = DV_WRONG;

	if (dv_style_lacks(board, frame[0]))
		return DV_WRONG;

	for_each_setting(setting, board) {
		struct cursor c = { frame + 1, frame + len, DV_COMPLETE, board->chain->styles };

		if (setting->key->code != frame[0])
			continue;

		*request = (struct dv_request){
			.setting = setting, .source = SELECTED, .temperature = SELECTED,
		};
		parse_key(&c, board, request);
		require(&c, c.next == c.end);
		if (c.state == DV_COMPLETE)
			return DV_COMPLETE;
		if (c.state == DV_INCOMPLETE)
			best = DV_INCOMPLETE;
	}

	return best;
}

/* @command is an opcode, or 0xEE and one of its sub-commands, as 0xC4 names them. */
bool dv_is_command(const struct key *key, int command)
{
	if (!key->code)
		return false;

	return command == key->code ||
	       (key->code == DV_EXTENDED && command == (DV_EXTENDED << 8 | key->prefix[0]));
}
