// SPDX-License-Identifier: GPL-2.0
/*
 * Any data, in a frame of Samsung's protocol. protocols_fuzz.c gives that decoder any bytes, but
 * chance seldom gets their sum right.
 */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "drivers/video/lcdboard/boards/list.h"
#include "pick.h"

/* The input is a control, an ID, and whether the frame is a refusal; then the data. */
#define HEADER_BYTES	3
#define FRAME_HEAD	6

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	const struct lcdboard_model *model = &lcdboard_samsung_mdc;
	const size_t len = size - HEADER_BYTES + FRAME_HEAD + 1;
	struct lcdboard_request request;
	struct lcdboard_reply reply = { };
	enum lcdboard_match match;
	u8 *frame, sum = 0;
	s32 value;

	if (size < HEADER_BYTES || len > LCDBOARD_REPLY_MAX)
		return 0;

	lcdboard_request_init(&request, LCDBOARD_GET, &model->controls[data[0] % model->num_controls]);
	request.set_id = data[1];
	model->protocol->encode(&request);

	/* The frame has a buffer of just the right size, so that any overrun shows. */
	frame = malloc(len);
	assert(frame);
	memcpy(frame, (const u8[]){ 0xaa, 0xff, data[1], len - 5, data[2] & 1 ? 0x4e : 0x41, request.opcode },
	       FRAME_HEAD);
	memcpy(frame + FRAME_HEAD, data + HEADER_BYTES, size - HEADER_BYTES);
	for (size_t i = 1; i < len - 1; i++)
		sum += frame[i];
	frame[len - 1] = sum;

	match = model->protocol->decode(&request, frame, len, &reply);
	assert(match != LCDBOARD_MATCH_DAMAGED);
	assert(match || size == HEADER_BYTES || *request.control->get ||
	       request.control->role == LCDBOARD_ROLE_POWER);
	if (match && !reply.refused && request.control->kind == LCDBOARD_TEXT) {
		assert(reply.text[0] && !reply.text[LCDBOARD_TEXT_MAX]);
		for (const char *c = reply.text; *c; c++)
			assert(*c >= ' ' && *c <= '~');
	} else if (match && !reply.refused && !lcdboard_value_from_wire(request.control, reply.wire, &value)) {
		assert(lcdboard_value_is_valid(request.control, value));
	}
	free(frame);

	return 0;
}
