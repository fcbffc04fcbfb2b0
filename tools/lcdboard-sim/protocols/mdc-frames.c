// SPDX-License-Identifier: GPL-2.0
/* Cuts MDC frames out of the host's bytes, hands them to the displays, and frames the replies. */

#include <string.h>

#include "mdc.h"

#define HEADER		0xaa
#define REPLY_COMMAND	0xff
#define ACK		0x41
#define NAK		0x4e
/* No source says what any error code means. */
#define ERROR_CODE	0x01
#define OVERHEAD	5

#define BROADCAST	0xfe
#define OLD_ID_0	0xff

#define UNFINISHED_NS	(500 * NS_PER_MS)
#define CLOGGABLE_NS	(10 * NS_PER_S)
#define CLOGGED_NS	(40 * NS_PER_S)

enum offset {
	AT_COMMAND = 1,
	AT_ID,
	AT_LENGTH,
	AT_DATA,
};

static u8 checksum(const u8 *frame, size_t len)
{
	u8 sum = 0;

	for (size_t i = 1; i < len - 1; i++)
		sum += frame[i];

	return sum;
}

static bool is_sound(const u8 *frame, size_t len)
{
	return len >= OVERHEAD && frame[0] == HEADER && len - OVERHEAD == frame[AT_LENGTH] &&
	       frame[len - 1] == checksum(frame, len);
}

static struct mdc_request take_apart(const u8 *frame)
{
	return (struct mdc_request){
		frame[AT_COMMAND], frame[AT_ID], frame + AT_DATA, frame[AT_LENGTH],
	};
}

/* @data is NULL for a NAK. @error is added to the checksum. */
static void answer(struct board *board, const struct mdc_request *request,
		   const struct mdc_data *data, u8 error)
{
	static const struct mdc_data refusal = { { ERROR_CODE }, 1 };
	struct chain *chain = board->chain;
	const struct mdc_data *told = data ? data : &refusal;
	const bool stray = chain->styles & STYLE_CHATTER;
	const size_t len = OVERHEAD + 2 + told->len;
	u8 bytes[1 + OVERHEAD + 2 + MDC_MAX_DATA] = {
		0, HEADER, REPLY_COMMAND, chain->styles & STYLE_OWN_ID ? board->id : request->id,
		2 + told->len, data ? ACK : NAK, request->command,
	};
	u8 *frame = bytes + 1;

	memcpy(frame + AT_DATA + 2, told->bytes, told->len);
	frame[len - 1] = checksum(frame, len) + error;
	chain->reply(chain, frame - stray, len + stray);
}

static bool is_meant(const struct board *board, u8 id)
{
	if (!board->id && board->chain->specials & SPECIAL_ID_FF)
		return id == OLD_ID_0;

	return id == board->id;
}

/* While it starts or stops, a display gives NAKs and malformed replies in turn, or nothing. */
static void be_busy(struct board *board, const struct mdc_request *request)
{
	struct chain *chain = board->chain;
	const u64 switched_ns = board_find(board, "power")->cells->changed_ns;

	if (chain->specials & SPECIAL_CLOGS && switched_ns &&
	    chain->now_ns - switched_ns < CLOGGABLE_NS)
		board->busy_ns = max(board->busy_ns, switched_ns + CLOGGED_NS);

	if (chain->styles & STYLE_BUSY_REPLIES && request->id != BROADCAST &&
	    !board_is_silenced(board))
		answer(board, request, NULL, chain->turn++ % 2);
}

static void deliver(struct chain *chain, size_t len, bool sound)
{
	const struct mdc_request request = take_apart(chain->frame);

	chain_begin_request(chain);
	chain->forbidden += sound && mdc_is_forbidden(chain->boards, &request);
	if (chain->specials & SPECIAL_TLS) {
		/* Where the simulator sees no connections, each request stands for one. */
		if (!chain->connected)
			mdc_greet(chain);
		return;
	}

	/* The choice of RJ45 turns the serial port off. */
	if (board_get(chain->boards, "control_port") && !(chain->specials & SPECIAL_OWN_PORT))
		return;

	replay_begin(chain, len);
	for_each_board(board, chain) {
		struct mdc_data data = {};
		struct setting *setting;
		bool silenced, done;

		if (!board_awake(board) || (request.id != BROADCAST && !is_meant(board, request.id)))
			continue;
		if (!board_listens(board)) {
			be_busy(board, &request);
			continue;
		}

		setting = sound ? mdc_find(board, &request) : NULL;
		if (!board_hears(board, setting ? setting->key : NULL))
			continue;

		silenced = board_is_silenced(board);
		done = setting && mdc_execute(board, setting, &request, &data);
		if (request.id != BROADCAST && !silenced && !board_is_silenced(board))
			answer(board, &request, done ? &data : NULL, 0);
	}
}

static void discard(struct chain *chain, size_t count)
{
	chain->frame_len -= count;
	memmove(chain->frame, chain->frame + count, chain->frame_len);
}

void mdc_receive(struct chain *chain, u8 byte)
{
	if (chain->now_ns - chain->heard_ns > UNFINISHED_NS)
		chain->frame_len = 0;
	chain->frame[chain->frame_len++] = byte;

	/* After a bad sum, the search goes on within the bytes of that frame. */
	while (chain->frame_len) {
		const size_t len = OVERHEAD + (chain->frame_len > AT_LENGTH ? chain->frame[AT_LENGTH] : 0);
		bool sound;

		if (chain->frame[0] != HEADER || len > MAX_FRAME) {
			discard(chain, 1);
			continue;
		}
		if (chain->frame_len < len)
			return;

		sound = is_sound(chain->frame, len);
		if (sound || chain->styles & STYLE_NAK_BAD_SUM)
			deliver(chain, len, sound);
		discard(chain, sound ? len : 1);
	}
}

void mdc_greet(struct chain *chain)
{
	static const char greeting[] = "MDCSTART<<TLS>>";

	if (chain->specials & SPECIAL_TLS)
		chain->reply(chain, greeting, strlen(greeting));
}

bool mdc_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r)
{
	const u8 *frame = memchr(reply->data, HEADER, reply->len);
	struct mdc_request asked, told;
	const struct key *key;
	size_t first;

	if (!frame || !is_sound(request->data, request->len) ||
	    !is_sound(frame, reply->data + reply->len - frame))
		return false;

	asked = take_apart(request->data);
	told = take_apart(frame);
	for_each_board(board, r->board->chain)
		if (is_meant(board, asked.id))
			r->board = board;

	r->setting = mdc_find(r->board, &asked);
	if (!r->setting || !is_meant(r->board, asked.id))
		return false;

	/* No request changes a string, so its recorded reply stays. */
	key = r->setting->key;
	first = 2 + !!key->selector;
	if (!mdc_is_query(key, &asked) || key->string || told.len <= first || told.data[0] != ACK)
		return false;

	/* The sum covers the value, so a new value takes a whole new frame. */
	r->start = frame - reply->data;
	r->end = reply->len;
	r->cell = r->setting->cells;
	/* The recorded control port need not be the one that is played. */
	r->understood = told.len - first < sizeof(r->value) && !key_is(key, "control_port");
	for (size_t i = first; r->understood && i < told.len; i++)
		r->value = r->value << 8 | told.data[i];
	r->value = mdc_plain_value(key, r->value);

	return true;
}
