// SPDX-License-Identifier: GPL-2.0
/* Any bytes, as the reply to any request of any protocol. */

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "pick.h"

#define HEADER_BYTES	(PICK_BYTES + 3)
#define ECHO_FIRST	0x80
#define MAY_LACK_ECHO	0x40
#define HAS_LABEL	0x20

static bool make_request(const u8 *data, struct lcdboard_request *request)
{
	static const enum lcdboard_op ops[] = {
		LCDBOARD_GET, LCDBOARD_SET, LCDBOARD_PING, LCDBOARD_PROBE,
		LCDBOARD_GET, LCDBOARD_SET, LCDBOARD_SET_DEFAULT, LCDBOARD_SET_AND_PING,
	};
	const struct lcdboard_model *model = pick_model(data);
	const enum lcdboard_op op = ops[data[PICK_BYTES] % 8];
	const struct lcdboard_control *control =
		op == LCDBOARD_PING ? lcdboard_find_role(model, LCDBOARD_ROLE_POWER) : pick_control(data);
	const s32 value = control->min + data[PICK_BYTES + 1];

	if ((op == LCDBOARD_GET && !control->get) || (op == LCDBOARD_SET && !control->set) ||
	    (op == LCDBOARD_SET_DEFAULT && !(control->flags & LCDBOARD_HAS_DEFAULT)) ||
	    (op == LCDBOARD_SET_AND_PING && !(control->set && model->protocol->may_be_silent)) ||
	    (op == LCDBOARD_PROBE && !model->protocol->feature))
		return false;

	lcdboard_request_init(request, op, control);
	request->set_id = data[PICK_BYTES + 2] == 0xff ? model->max_set_id : data[PICK_BYTES + 2];
	request->text = "Text";
	request->may_lack_echo = data[PICK_BYTES] & MAY_LACK_ECHO;
	request->label = data[PICK_BYTES] & HAS_LABEL ? data[PICK_BYTES + 1] : 0;
	if (op == LCDBOARD_SET && control->kind != LCDBOARD_TEXT) {
		if (!lcdboard_value_is_valid(control, value))
			return false;
		lcdboard_request_set_value(request, value);
	}
	model->protocol->encode(request);

	return true;
}

/* The decoder gets a buffer of just the right size, so that any overrun shows. */
static void decode(const struct lcdboard_protocol *protocol, const struct lcdboard_request *request,
		   const u8 *bytes, size_t len)
{
	struct lcdboard_reply reply = { };
	u8 *copy = malloc(len);
	s32 value;

	assert(copy);
	memcpy(copy, bytes, len);
	if (protocol->decode(request, copy, len, &reply) != LCDBOARD_MATCH_NONE &&
	    !lcdboard_is_refusal(request, &reply) && request->op == LCDBOARD_GET) {
		if (request->control->kind == LCDBOARD_TEXT)
			assert(reply.text[0] && !reply.text[LCDBOARD_TEXT_MAX]);
		else if (!lcdboard_value_from_wire(request->control, reply.wire, &value))
			assert(lcdboard_value_is_valid(request->control, value));
	}
	free(copy);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct lcdboard_request request;
	u8 line[256];
	size_t len = 0;

	if (size < HEADER_BYTES || size > sizeof(line) - LCDBOARD_REQUEST_MAX ||
	    !make_request(data, &request))
		return 0;

	/* Most of a decoder lies behind the echo, which chance would seldom spell. */
	if (data[PICK_BYTES] & ECHO_FIRST) {
		len = request.len;
		memcpy(line, request.bytes, len);
	}
	memcpy(line + len, data + HEADER_BYTES, size - HEADER_BYTES);
	len += size - HEADER_BYTES;

	for (size_t end = 1; end <= len; end++) {
		const size_t window = end < LCDBOARD_REPLY_MAX ? end : LCDBOARD_REPLY_MAX;

		decode(pick_model(data)->protocol, &request, line + end - window, window);
	}

	return 0;
}
