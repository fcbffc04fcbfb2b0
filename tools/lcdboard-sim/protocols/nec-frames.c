// SPDX-License-Identifier: GPL-2.0
/* Cuts NEC's frames out of the host's bytes, hands them to the displays, and frames the replies. */

#include <string.h>

#include "nec.h"

#define SOH	0x01
#define STX	0x02
#define ETX	0x03

#define HOST		'0'
#define EVERY		'*'
#define FIRST_GROUP	'1'
#define GROUPS		10
#define ID_BASE		0x40

#define UNFINISHED_NS	(10 * NS_PER_S)
#define GAP_NS		(600 * NS_PER_MS)
#define SLOW_REPLY_NS	(150 * NS_PER_MS)

enum offset {
	AT_DESTINATION = 2,
	AT_SOURCE,
	AT_TYPE,
	AT_LENGTH,
	AT_STX = 7,
	AT_BODY,
};

void nec_put(struct nec_body *body, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	body->len += vsnprintf(body->text + body->len, sizeof(body->text) - body->len, format, args);
	body->len = min(body->len, NEC_MAX_BODY);
	va_end(args);
}

/* By its header, which is complete. 0 if that makes no sense. */
static size_t frame_length(const u8 *frame)
{
	const int stx_to_etx = hex_value(frame + AT_LENGTH, 2);

	return stx_to_etx < 2 ? 0 : stx_to_etx - 2 + NEC_OVERHEAD;
}

static u8 check_code(const u8 *frame, size_t len)
{
	u8 code = 0;

	for (size_t i = 1; i < len - 2; i++)
		code ^= frame[i];

	return code;
}

/* False if the frame is damaged. */
static bool take_body(const u8 *frame, size_t len, struct nec_body *body)
{
	if (len < NEC_OVERHEAD || len != frame_length(frame) || frame[0] != SOH ||
	    frame[AT_STX] != STX || frame[len - 3] != ETX ||
	    frame[len - 2] != check_code(frame, len) || frame[len - 1] != '\r')
		return false;

	*body = (struct nec_body){ .len = len - NEC_OVERHEAD };
	memcpy(body->text, frame + AT_BODY, body->len);

	return true;
}

static void answer(struct chain *chain, unsigned int id, char type, const struct nec_body *body)
{
	char frame[MAX_REPLY + 1];
	const char *text = body->len ? body->text : "BE";
	const size_t len = scnprintf(frame, sizeof(frame), "%c0%c%c%c%02zX%c%s%c?\r", SOH, HOST,
				     ID_BASE + id, body->len ? type + 1 : NEC_COMMAND + 1,
				     strlen(text) + 2, STX, text, ETX);

	frame[len - 2] = check_code((const u8 *)frame, len);
	if (chain->styles & STYLE_SLOW_REPLIES)
		chain->done_ns = max(chain->now_ns + SLOW_REPLY_NS, chain->done_ns + GAP_NS);
	chain->reply(chain, frame, len);
}

static bool is_meant(const struct board *board, u8 address)
{
	if (address >= FIRST_GROUP && address < FIRST_GROUP + GROUPS)
		return board_get(board, "groups") & BIT(address - FIRST_GROUP);

	return address == EVERY || address == ID_BASE + board->id;
}

/* Such a display passes nothing on either. */
static bool is_cut_off(const struct board *board)
{
	const int port = board->chain->specials & SPECIAL_OWN_PORT ? NEC_PORT_LAN : NEC_PORT_RS232;

	return board_get(board, "control_port") != port ||
	       (!board_get(board, "power") && board_get(board, "standby_mode") == NEC_ECO_STANDBY);
}

/* An M551 took 01d6 in standby, and not once it was on. */
static bool is_well_spelt(const struct board *board, const struct nec_body *body)
{
	return strspn(body->text, "0123456789ABCDEF") == body->len ||
	       (!board_get(board, "power") && !strcmp(body->text, "01d6"));
}

/* @request is NULL for a damaged frame. False if the display stays silent. */
static bool execute(struct board *board, char type, const struct nec_body *request,
		    struct nec_body *reply)
{
	struct chain *chain = board->chain;
	const bool is_power = request && type == NEC_COMMAND && nec_command_is_power(request);
	const bool silenced = board_is_silenced(board);
	const u64 done_ns = chain->done_ns;

	if (!board_listens(board))
		return board_awake(board) && chain->styles & STYLE_BUSY_REPLIES && !silenced;
	if (!board_hears(board, is_power ? board_find(board, "power")->key : NULL))
		return false;

	if (request && is_well_spelt(board, request)) {
		if (type == NEC_COMMAND)
			nec_command(board, request, reply);
		else if (type == NEC_GET || type == NEC_SET)
			nec_parameter(board, type, request, reply);
	}

	/* These displays answer first, and do the slow work then. */
	chain->done_ns = done_ns;

	return !silenced && !board_is_silenced(board);
}

static bool is_early(struct chain *chain)
{
	const u64 previous_ns = chain->request_ns;

	chain->request_ns = chain->now_ns;

	return chain->styles & STYLE_NEEDS_GAP && previous_ns &&
	       chain->frame_ns - previous_ns <= GAP_NS;
}

static void deliver(struct chain *chain)
{
	const u8 address = chain->frame[AT_DESTINATION];
	const char type = chain->frame[AT_TYPE];
	struct nec_body request;
	const bool sound = take_body(chain->frame, chain->frame_len, &request);
	bool reply_due = true;

	chain_begin_request(chain);
	if (sound)
		chain->forbidden += type == NEC_COMMAND ? nec_command_is_forbidden(&request) :
				    type == NEC_SET && nec_set_is_forbidden(&request);
	if (is_early(chain)) {
		chain->early++;
		return;
	}

	replay_begin(chain, chain->frame_len);
	for_each_board(board, chain) {
		const unsigned int id = board->id;
		struct nec_body reply = {};

		if (is_cut_off(board))
			break;
		if (!is_meant(board, address) || !execute(board, type, sound ? &request : NULL, &reply))
			continue;
		if (address < ID_BASE && !board_get(board, "answers_all"))
			continue;

		if (reply_due || chain->styles & STYLE_ALL_ANSWER)
			answer(chain, id, type, &reply);
		reply_due = false;
	}
}

void nec_receive(struct chain *chain, u8 byte)
{
	size_t len = chain->frame_len >= AT_STX ? frame_length(chain->frame) : 0;

	if (chain->now_ns - chain->heard_ns > UNFINISHED_NS)
		chain->frame_len = 0;

	/* Only the check code can be another SOH. */
	if (byte == SOH && chain->frame_len + 2 != len) {
		chain->frame_len = 0;
		chain->frame_ns = chain->now_ns;
	} else if (!chain->frame_len) {
		return;
	}

	chain->frame[chain->frame_len++] = byte;
	if (chain->frame_len < AT_STX)
		return;

	len = frame_length(chain->frame);
	if (chain->frame_len == len)
		deliver(chain);
	if (chain->frame_len >= len || len > MAX_FRAME)
		chain->frame_len = 0;
}

static bool read_frames(const struct recorded *request, const struct recorded *reply,
			struct reading *r, int *top)
{
	struct nec_body asked, told;
	bool known = false;

	if (!take_body(request->data, request->len, &asked) ||
	    !take_body(reply->data, reply->len, &told))
		return false;

	for_each_board(board, r->board->chain) {
		if (ID_BASE + board->id == reply->data[AT_SOURCE]) {
			r->board = board;
			known = true;
		}
	}

	/* The check code covers the value, so a new value takes a whole new frame. */
	r->end = reply->len;
	if (reply->data[AT_TYPE] == NEC_GET + 1)
		return known && nec_read_parameter(&told, r, top);
	if (!known || strcmp(asked.text, "01D6") || nec_field(&told, 0, 6) != 0x0200d6)
		return false;

	r->setting = board_find(r->board, "power");
	r->cell = r->setting->cells;
	r->value = nec_field(&told, 12, 4) == NEC_ON;
	r->understood = true;

	return true;
}

bool nec_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r)
{
	int top;

	return read_frames(request, reply, r, &top);
}

void nec_adopt_ranges(struct chain *chain)
{
	for_each_record(record, chain->replay) {
		struct reading r = { .board = chain->boards };
		int top = 0;

		if (read_frames(&record->request, &record->reply, &r, &top) &&
		    top >= key_lowest_top(r.setting->key))
			chain_key(chain, r.setting->key->name)->max = top;
	}
}
