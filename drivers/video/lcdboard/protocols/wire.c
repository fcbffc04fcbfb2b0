// SPDX-License-Identifier: GPL-2.0
/* What the protocols share: building a request, and judging its reply. */

#include <linux/lcdboard/protocol.h>

/**
 * lcdboard_request_init() - start a request
 * @request: the request to fill in
 * @op: what it asks
 * @control: the control that it is about
 */
void lcdboard_request_init(struct lcdboard_request *request, enum lcdboard_op op,
			   const struct lcdboard_control *control)
{
	*request = (struct lcdboard_request){
		.op = op,
		.control = control,
		.opcode = control->opcode,
	};
}

/**
 * lcdboard_request_set_value() - give a request the value to set
 * @request: a request for any control but a text
 * @value: a valid value of that control
 */
void lcdboard_request_set_value(struct lcdboard_request *request, s32 value)
{
	const struct lcdboard_word *word = lcdboard_word_of(request->control, value);

	request->value = value;
	request->wire = lcdboard_value_to_wire(request->control, value);
	if (word && word->opcode)
		request->opcode = word->opcode;
}

/**
 * lcdboard_is_refusal() - judge a reply
 * @request: what was asked
 * @reply: what was answered
 *
 * Return: whether the board said no, or holds another value than the one set.
 */
bool lcdboard_is_refusal(const struct lcdboard_request *request,
			 const struct lcdboard_reply *reply)
{
	s32 held;

	if (reply->refused)
		return true;
	if (request->op != LCDBOARD_SET || reply->bare)
		return false;
	if (!request->control->replies)
		return reply->wire != request->wire;

	/* This control's replies have codes of their own, so compare what they mean. */
	return lcdboard_value_from_wire(request->control, reply->wire, &held) ||
	       held != request->value;
}

void lcdboard_put_byte(struct lcdboard_request *request, u8 byte)
{
	if (request->len < sizeof(request->bytes))
		request->bytes[request->len++] = byte;
}

void lcdboard_put_hex(struct lcdboard_request *request, u32 value, unsigned int digits)
{
	while (digits--)
		lcdboard_put_byte(request, "0123456789ABCDEF"[(value >> (4 * digits)) & 0xf]);
}
