// SPDX-License-Identifier: GPL-2.0
/* DDC/CI frames: a source address, a length, a message and a checksum. */

#include <linux/lcdboard/ddc.h>

#define HOST_SOURCE		0x51
#define DISPLAY_SOURCE		(LCDBOARD_DDC_ADDRESS << 1)
/* A reply's checksum starts from this, in place of the address that it went to. */
#define HOST_DESTINATION	0x50
#define LENGTH_FLAG		0x80
#define HEADER_LEN		2

#define RESULT_OK		0x00
#define RESULT_UNSUPPORTED	0x01
#define TIMING_OUT_OF_RANGE	0x80
#define TIMING_UNSTABLE		0x40

static u8 checksum(u8 destination, const u8 *bytes, size_t len)
{
	while (len--)
		destination ^= *bytes++;

	return destination;
}

/* Return: the length of a request's message, or 0 if we do not take the opcode. */
static size_t message_len(u8 op)
{
	switch (op) {
	case LCDBOARD_DDC_TIMING:
	case LCDBOARD_DDC_SAVE:
		return 1;
	case LCDBOARD_DDC_GET:
		return 2;
	case LCDBOARD_DDC_CAPABILITIES:
		return 3;
	case LCDBOARD_DDC_SET:
		return 4;
	default:
		return 0;
	}
}

/**
 * lcdboard_ddc_parse() - take a frame apart
 * @frame: all that the host wrote to LCDBOARD_DDC_ADDRESS in one message
 * @len: its length
 *
 * Return: the request, which is LCDBOARD_DDC_INVALID unless every byte is right.
 */
struct lcdboard_ddc_request lcdboard_ddc_parse(const u8 *frame, size_t len)
{
	struct lcdboard_ddc_request request = { .op = LCDBOARD_DDC_INVALID };
	const u8 *message;
	size_t expected;

	if (len <= HEADER_LEN)
		return request;

	message = frame + HEADER_LEN;
	expected = message_len(message[0]);
	if (!expected || len != HEADER_LEN + expected + 1 || frame[0] != HOST_SOURCE ||
	    frame[1] != (LENGTH_FLAG | expected) || checksum(DISPLAY_SOURCE, frame, len))
		return request;

	request.op = message[0];
	if (request.op == LCDBOARD_DDC_GET || request.op == LCDBOARD_DDC_SET)
		request.code = message[1];
	if (request.op == LCDBOARD_DDC_SET || request.op == LCDBOARD_DDC_CAPABILITIES)
		request.value = message[expected - 2] << 8 | message[expected - 1];

	return request;
}

static void begin(struct lcdboard_ddc_reply *reply)
{
	reply->bytes[0] = DISPLAY_SOURCE;
	reply->len = HEADER_LEN;
}

static void put_byte(struct lcdboard_ddc_reply *reply, u8 byte)
{
	reply->bytes[reply->len++] = byte;
}

static void put_word(struct lcdboard_ddc_reply *reply, u16 word)
{
	put_byte(reply, word >> 8);
	put_byte(reply, word & 0xff);
}

static void finish(struct lcdboard_ddc_reply *reply, u8 flag)
{
	reply->bytes[1] = flag | (reply->len - HEADER_LEN);
	put_byte(reply, checksum(HOST_DESTINATION, reply->bytes, reply->len));
}

/* The null message: what a display says when it has nothing to say. */
void lcdboard_ddc_reply_null(struct lcdboard_ddc_reply *reply)
{
	begin(reply);
	finish(reply, LENGTH_FLAG);
}

/**
 * lcdboard_ddc_reply_vcp() - answer a Get
 * @reply: the result
 * @code: the feature
 * @momentary: it is an action
 * @reading: its value, or NULL to say that it is unsupported
 */
void lcdboard_ddc_reply_vcp(struct lcdboard_ddc_reply *reply, u8 code, bool momentary,
			    const struct lcdboard_vcp_reading *reading)
{
	begin(reply);
	put_byte(reply, LCDBOARD_DDC_GET_REPLY);
	put_byte(reply, reading ? RESULT_OK : RESULT_UNSUPPORTED);
	put_byte(reply, code);
	put_byte(reply, momentary);
	put_word(reply, reading ? reading->max : 0);
	put_word(reply, reading ? reading->value : 0);
	finish(reply, LENGTH_FLAG);
}

/**
 * lcdboard_ddc_reply_timing() - answer Get Timing Report
 * @reply: the result
 * @line_rate_hz: 0 if there is no signal
 * @refresh_millihz: likewise
 *
 * No board measures the sync polarities, so their bits are 0.
 */
void lcdboard_ddc_reply_timing(struct lcdboard_ddc_reply *reply, u32 line_rate_hz,
			       u32 refresh_millihz)
{
	const u32 horizontal = line_rate_hz / 10, vertical = refresh_millihz / 10;
	const bool fits = horizontal <= 0xffff && vertical <= 0xffff;

	begin(reply);
	put_byte(reply, LCDBOARD_DDC_TIMING_REPLY);
	put_byte(reply, (fits ? 0 : TIMING_OUT_OF_RANGE) |
			(horizontal && vertical ? 0 : TIMING_UNSTABLE));
	put_word(reply, fits ? horizontal : 0xffff);
	put_word(reply, fits ? vertical : 0xffff);

	/* This is the one message whose length the standard gives without the flag. */
	finish(reply, 0);
}

/**
 * lcdboard_ddc_reply_fragment() - answer a Capabilities Request
 * @reply: the result
 * @offset: where the fragment starts in the string
 * @fragment: its characters
 * @len: up to LCDBOARD_DDC_FRAGMENT_MAX; 0 tells the host that the string has ended
 */
void lcdboard_ddc_reply_fragment(struct lcdboard_ddc_reply *reply, u16 offset,
				 const char *fragment, size_t len)
{
	begin(reply);
	put_byte(reply, LCDBOARD_DDC_CAPABILITIES_REPLY);
	put_word(reply, offset);
	for (size_t i = 0; i < len; i++)
		put_byte(reply, fragment[i]);
	finish(reply, LENGTH_FLAG);
}
