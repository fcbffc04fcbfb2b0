/* SPDX-License-Identifier: GPL-2.0 */
/* Holds a protocol's encoder and decoder to examples of its bytes. */
#ifndef UNIT_EXAMPLES_H
#define UNIT_EXAMPLES_H

#include "selftests/lib/patient_harness.h"

#include "drivers/video/lcdboard/boards/list.h"

#define NO_MATCH	"<no match>"
#define REFUSED		"<refused>"
#define TAKEN		"<taken>"
#define OUT_OF_RANGE	"<out of range>"

/**
 * struct example - one exchange
 * @name: the control
 * @value: what a user writes, or NULL for a query
 * @request: the bytes to send: hex, or after a quote, text
 * @reply: the bytes that come back, or NULL
 * @result: what a query gives, or one of the verdicts above
 * @after_silence: the reply counts only once the line is quiet
 */
struct example {
	const char *name;
	const char *value;
	const char *request;
	const char *reply;
	const char *result;
	bool after_silence;
};

static size_t to_bytes(const char *text, u8 *bytes)
{
	size_t len = 0;
	char *end;

	if (*text == '\'')
		return stpcpy((char *)bytes, text + 1) - (char *)bytes;

	for (; *text; text = end)
		bytes[len++] = strtoul(text, &end, 16);

	return len;
}

/* Feed bytes one at a time, as the core does, and describe the outcome. */
static const char *feed(const struct lcdboard_model *model, const struct lcdboard_request *request,
			const char *text, bool *after_silence)
{
	enum lcdboard_match match = LCDBOARD_MATCH_NONE;
	static struct lcdboard_reply reply;
	static char result[64];
	u8 bytes[128];
	const size_t len = to_bytes(text, bytes);
	s32 value;

	for (size_t end = 1; end <= len && match != LCDBOARD_MATCH_WHOLE; end++) {
		const size_t size = end < LCDBOARD_REPLY_MAX ? end : LCDBOARD_REPLY_MAX;

		reply = (struct lcdboard_reply){ };
		match = model->protocol->decode(request, bytes + end - size, size, &reply);
	}
	*after_silence = match == LCDBOARD_MATCH_IF_SILENT;

	if (match == LCDBOARD_MATCH_NONE)
		return NO_MATCH;
	if (lcdboard_is_refusal(request, &reply))
		return REFUSED;
	if (request->op == LCDBOARD_PROBE)
		return reply.wire ? "1" : "0";
	if (request->op != LCDBOARD_GET)
		return TAKEN;
	if (request->control->kind == LCDBOARD_TEXT)
		return reply.text;
	if (lcdboard_value_from_wire(request->control, reply.wire, &value))
		return OUT_OF_RANGE;

	result[lcdboard_value_format(request->control, value, result, sizeof(result)) - 1] = '\0';

	return result;
}

/* @op is for the examples that have a value, or for all if it is neither a get nor a set. */
static void check(struct __test_metadata *_metadata, const struct lcdboard_model *model,
		  enum lcdboard_op op, u16 set_id, const struct example *example)
{
	for (; example->name; example++) {
		const struct lcdboard_control *control = lcdboard_find_control(model, example->name);
		const bool query = !example->value && op != LCDBOARD_PING && op != LCDBOARD_PROBE;
		struct lcdboard_request request;
		bool after_silence;
		u8 expected[64];
		s32 value;

		ASSERT_NE(NULL, control)
			TH_LOG("no control %s", example->name);
		lcdboard_request_init(&request, query ? LCDBOARD_GET : op, control);
		request.set_id = set_id;
		request.point = 0x1f;
		request.may_lack_echo = op == LCDBOARD_PING;
		request.text = example->value;
		if (example->value && control->kind != LCDBOARD_TEXT) {
			ASSERT_EQ(0, lcdboard_value_parse(control, example->value,
							  strlen(example->value), &value));
			lcdboard_request_set_value(&request, value);
		}
		model->protocol->encode(&request);

		EXPECT_TRUE(to_bytes(example->request, expected) == request.len &&
			    !memcmp(expected, request.bytes, request.len))
			TH_LOG("%s is not sent as %s", example->name, example->request);
		EXPECT_EQ(request.op == LCDBOARD_SET_BLIND, !request.reply_len);
		if (!example->reply)
			continue;

		EXPECT_STREQ(example->result, feed(model, &request, example->reply, &after_silence))
			TH_LOG("%s, answered by %s", example->name, example->reply);
		EXPECT_EQ(example->after_silence, after_silence)
			TH_LOG("%s, answered by %s", example->name, example->reply);
	}
}

#define CHECK(model, op, set_id, ...) \
	check(_metadata, &lcdboard_##model, LCDBOARD_##op, set_id, \
	      (const struct example[]){ __VA_ARGS__, { } })

#endif /* UNIT_EXAMPLES_H */
