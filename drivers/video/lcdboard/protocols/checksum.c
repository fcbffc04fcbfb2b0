// SPDX-License-Identifier: GPL-2.0
/*
 * The checksum protocol: binary frames whose bytes sum to 0. A Set gets no
 * reply. A Get is assumed to get "Label : number" as text, in which bit 7 of any
 * byte may be set, as it is in the only replies that the datasheet prints.
 */

#include <linux/lcdboard/protocol.h>

#define CHECKSUM_SHORT_LEN	4
#define CHECKSUM_SHORT_TYPE	0x21
#define CHECKSUM_SET_LEN	8
#define CHECKSUM_SET_TYPE	0x22
#define CHECKSUM_GET_POWER	0x16

#define CHECKSUM_ASCII		0x7f
#define CHECKSUM_REPLY_LEN	32
#define CHECKSUM_NUMBER_DIGITS	5
#define CHECKSUM_POWER_TAIL	19

static const char power_label[] = "Power : ";

static void put_frame(struct lcdboard_request *request, const u8 *frame)
{
	u8 sum = 0;

	for (unsigned int i = 0; i + 1 < frame[0]; i++) {
		lcdboard_put_byte(request, frame[i]);
		sum += frame[i];
	}
	lcdboard_put_byte(request, -sum);
}

static void put_short(struct lcdboard_request *request, u8 item)
{
	const u8 frame[CHECKSUM_SHORT_LEN] = { CHECKSUM_SHORT_LEN, CHECKSUM_SHORT_TYPE, item };

	put_frame(request, frame);
}

static void put_set(struct lcdboard_request *request)
{
	const u8 frame[CHECKSUM_SET_LEN] = {
		CHECKSUM_SET_LEN, CHECKSUM_SET_TYPE, request->opcode, 0, 0, 0, request->wire,
	};

	if (request->control->form == LCDBOARD_FORM_KEY)
		put_short(request, request->wire);
	else
		put_frame(request, frame);
}

static void checksum_encode(struct lcdboard_request *request)
{
	request->len = 0;
	request->reply_len = 0;

	if (request->op != LCDBOARD_GET && request->op != LCDBOARD_PING)
		put_set(request);

	/* A Set gets no reply, so a Get follows it to confirm the value. */
	if (request->op != LCDBOARD_SET_BLIND) {
		put_short(request, request->op == LCDBOARD_SET_AND_PING ? CHECKSUM_GET_POWER :
									  request->control->query);
		request->reply_len = CHECKSUM_REPLY_LEN;
	}
}

/* The character @back places before the end of the bytes, or 0 before their start. */
static char char_before(const u8 *buf, size_t len, size_t back)
{
	return back < len ? buf[len - 1 - back] & CHECKSUM_ASCII : 0;
}

static bool ends_with_power_label(const u8 *buf, size_t len)
{
	const size_t size = sizeof(power_label) - 1;

	for (size_t back = 0; back < size; back++)
		if (char_before(buf, len, back) != power_label[size - 1 - back])
			return false;

	return true;
}

/* The bytes after the label have no known meaning. Wait for them before the next request. */
static enum lcdboard_match take_power(const u8 *buf, size_t len)
{
	for (size_t tail = 0; tail <= CHECKSUM_POWER_TAIL && tail < len; tail++)
		if (ends_with_power_label(buf, len - tail))
			return tail == CHECKSUM_POWER_TAIL ? LCDBOARD_MATCH_WHOLE :
							     LCDBOARD_MATCH_IF_SILENT;

	return LCDBOARD_MATCH_NONE;
}

static bool is_letter(char c)
{
	return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Return: a hash, which is not 0, of the words that end @back places before the end. */
static u8 hash_label(const u8 *buf, size_t len, size_t back)
{
	u32 hash = 0;

	for (char c; is_letter(c = char_before(buf, len, back)) || c == ' '; back++)
		hash = hash * 31 + c;

	return 1 + hash % 255;
}

/* Reads backwards: a line end or none, the digits, the colon, and the label. */
static enum lcdboard_match take_number(const struct lcdboard_request *request, const u8 *buf,
				       size_t len, struct lcdboard_reply *reply)
{
	const char last = char_before(buf, len, 0);
	const bool ended = last == '\r' || last == '\n';
	size_t back = ended, digits = 0;
	u32 weight = 1;
	char c;

	reply->wire = 0;
	while ((c = char_before(buf, len, back)) >= '0' && c <= '9') {
		if (++digits > CHECKSUM_NUMBER_DIGITS)
			return LCDBOARD_MATCH_NONE;
		reply->wire += weight * (c - '0');
		weight *= 10;
		back++;
	}

	while (char_before(buf, len, back) == ' ')
		back++;
	if (!digits || char_before(buf, len, back++) != ':')
		return LCDBOARD_MATCH_NONE;
	while (char_before(buf, len, back) == ' ')
		back++;
	reply->label = hash_label(buf, len, back);
	if (!is_letter(char_before(buf, len, back)) ||
	    (request->label && reply->label != request->label))
		return LCDBOARD_MATCH_NONE;

	return ended ? LCDBOARD_MATCH_WHOLE : LCDBOARD_MATCH_IF_SILENT;
}

static enum lcdboard_match checksum_decode(const struct lcdboard_request *request, const u8 *buf,
					   size_t len, struct lcdboard_reply *reply)
{
	const enum lcdboard_match power = take_power(buf, len);

	if (request->op == LCDBOARD_PING || (request->op == LCDBOARD_SET_AND_PING && power)) {
		reply->bare = true;
		return power;
	}

	return take_number(request, buf, len, reply);
}

const struct lcdboard_protocol lcdboard_checksum_protocol = {
	.encode = checksum_encode,
	.decode = checksum_decode,
	.quirks = BIT(LCDBOARD_ANSWERS_SETS),
	.max_step = 0xff,
	.may_be_silent = true,
};
