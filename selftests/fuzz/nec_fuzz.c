// SPDX-License-Identifier: GPL-2.0
/*
 * Any body, in a frame of NEC's protocol. protocols_fuzz.c gives that decoder any bytes, but chance
 * seldom gets their length and their check code right.
 */

#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "drivers/video/lcdboard/boards/list.h"
#include "pick.h"

/* The input is a control, an ID, and some choices; then the body. */
#define HEADER_BYTES	3
#define IS_SET		0x01
#define IS_TYPE_B	0x02
#define FRAME_HEAD	8
#define FRAME_TAIL	3

static void check_value(const struct lcdboard_control *control, const struct lcdboard_reply *reply)
{
	s32 value;

	if (control->kind == LCDBOARD_TEXT) {
		assert(reply->text[0] && !reply->text[LCDBOARD_TEXT_MAX]);
		for (const char *c = reply->text; *c; c++)
			assert(*c >= ' ' && *c <= '~');
	} else if (!lcdboard_value_from_wire(control, reply->wire, &value)) {
		assert(lcdboard_value_is_valid(control, value));
	}
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct lcdboard_model *model = &lcdboard_nec_multisync;
	const size_t body_len = size - HEADER_BYTES, len = FRAME_HEAD + body_len + FRAME_TAIL;
	const struct lcdboard_control *control;
	struct lcdboard_request request;
	struct lcdboard_reply reply = { };
	enum lcdboard_match match;
	u8 *frame, code = 0;

	if (size < HEADER_BYTES || len > LCDBOARD_REPLY_MAX)
		return 0;

	control = &model->controls[data[0] % model->num_controls];
	lcdboard_request_init(&request, data[2] & IS_SET && control->set ? LCDBOARD_SET : LCDBOARD_GET,
			      control);
	request.set_id = 1 + data[1] % model->max_set_id;
	model->protocol->encode(&request);

	/* The frame has a buffer of just the right size, so that any overrun shows. */
	frame = malloc(len);
	assert(frame);
	snprintf((char *)frame, len, "\00100%c%c%02zX\002", request.bytes[2],
		 data[2] & IS_TYPE_B ? 'B' : request.bytes[4] + 1, body_len + 2);
	memcpy(frame + FRAME_HEAD, data + HEADER_BYTES, body_len);
	frame[len - 3] = 0x03;
	for (size_t i = 1; i < len - 2; i++)
		code ^= frame[i];
	frame[len - 2] = code;
	frame[len - 1] = '\r';

	match = model->protocol->decode(&request, frame, len, &reply);
	if (match == LCDBOARD_MATCH_WHOLE && !reply.refused && request.op == LCDBOARD_GET)
		check_value(control, &reply);

	/* No frame has two check codes. */
	frame[len - 2] ^= data[1] | 1;
	assert(match != LCDBOARD_MATCH_WHOLE ||
	       model->protocol->decode(&request, frame, len, &reply) == LCDBOARD_MATCH_DAMAGED);
	free(frame);

	return 0;
}
