// SPDX-License-Identifier: GPL-2.0
/*
 * NEC's External Control. A frame is SOH, "0", its destination, its source, its type and two digits
 * of length. Then come STX, the body, ETX, a check code and CR. The check code can be any byte, so
 * only the length finds a frame's end. nec.h explains the patterns of the bodies.
 */

#include <linux/kernel.h>
#include <linux/lcdboard/nec.h>
#include <linux/string.h>

#define SOH		0x01
#define STX		0x02
#define ETX		0x03
#define RESERVED	'0'
#define HOST		'0'
#define EVERY_DISPLAY	'*'
/* A display's address is its ID above this. */
#define ADDRESS_BASE	0x40
/* The body of the NULL message, and its type whatever the request's. */
#define BUSY		"BE"
#define BUSY_TYPE	'B'

enum offset { AT_SOH, AT_RESERVED, AT_TO, AT_FROM, AT_TYPE, AT_LENGTH, AT_STX = 7, AT_BODY };

#define LENGTH_DIGITS	2
/* The length counts STX and ETX too. */
#define LENGTH_EXTRA	2
/* ETX, the check code and CR. */
#define TAIL_LEN	3
#define FRAME_EXTRA	(AT_BODY + TAIL_LEN)

/* Return: the check code of a frame of this length. It covers all from after SOH to ETX. */
static u8 check_code(const u8 *frame, size_t len)
{
	u8 code = 0;

	for (size_t i = AT_RESERVED; i <= len - TAIL_LEN; i++)
		code ^= frame[i];

	return code;
}

static const char *request_pattern(const struct lcdboard_request *request)
{
	return lcdboard_is_write(request) ? request->control->set : request->control->get;
}

static const char *reply_pattern(const struct lcdboard_request *request)
{
	return strchr(request_pattern(request), ' ') + 1;
}

/* Return: how many digits the field has that begins at @pattern. */
static size_t field_len(const char *pattern)
{
	size_t len = 1;

	while (pattern[len] == *pattern)
		len++;

	return len;
}

static void nec_encode(struct lcdboard_request *request)
{
	const char *pattern = request_pattern(request);
	const char *reply = reply_pattern(request);
	const char type = *pattern++;

	request->len = 0;
	lcdboard_put_byte(request, SOH);
	lcdboard_put_byte(request, RESERVED);
	lcdboard_put_byte(request, request->set_id == NEC_EVERY_DISPLAY ? EVERY_DISPLAY :
									 ADDRESS_BASE + request->set_id);
	lcdboard_put_byte(request, HOST);
	lcdboard_put_byte(request, type);
	lcdboard_put_hex(request, reply - 1 - pattern + LENGTH_EXTRA, LENGTH_DIGITS);
	lcdboard_put_byte(request, STX);

	for (size_t digits; *pattern != ' '; pattern += digits) {
		digits = strchr("pov", *pattern) ? field_len(pattern) : 1;
		if (*pattern == 'p')
			lcdboard_put_hex(request, request->control->prefix, digits);
		else if (*pattern == 'o')
			lcdboard_put_hex(request, request->opcode, digits);
		else if (*pattern == 'v')
			lcdboard_put_hex(request, request->wire, digits);
		else
			lcdboard_put_byte(request, *pattern);
	}

	lcdboard_put_byte(request, ETX);
	lcdboard_put_byte(request, check_code(request->bytes, request->len - 1 + TAIL_LEN));
	lcdboard_put_byte(request, '\r');

	request->reply_len = strchr(reply, '*') ? LCDBOARD_REPLY_MAX : strlen(reply) + FRAME_EXTRA;
}

/* Return: the fault that a code of the self-diagnosis stands for, or 0 for none. */
static u32 fault_of(u32 code)
{
	switch (code) {
	case 0x00:
	case 0xb0:	/* no signal */
		return 0;
	case 0x70 ... 0x78:
		return LCDBOARD_FAULT_POWER;
	case 0x80 ... 0x83:
		return LCDBOARD_FAULT_FAN;
	case 0x90 ... 0x91:
		return LCDBOARD_FAULT_LAMP;
	case 0xa0 ... 0xa2:
		return LCDBOARD_FAULT_TEMPERATURE;
	default:
		return LCDBOARD_FAULT_OTHER;
	}
}

static bool take_faults(const u8 *at, size_t len, struct lcdboard_reply *reply)
{
	u32 code;

	if (!len || len % 2)
		return false;

	for (size_t i = 0; i < len; i += 2) {
		if (lcdboard_take_hex(at + i, 2, &code) != 2)
			return false;
		reply->wire |= fault_of(code);
	}

	return true;
}

/* A text ends at its first NUL, if it has one. A display that has no text to give has refused. */
static bool take_text(const struct lcdboard_control *control, const u8 *at, size_t len,
		      struct lcdboard_reply *reply)
{
	const size_t width = control->form == LCDBOARD_FORM_HEX_TEXT ? 2 : 1;
	char text[LCDBOARD_TEXT_MAX];
	size_t size = 0;

	if (len % width || len / width > sizeof(text))
		return false;

	for (size_t i = 0; i < len; i += width) {
		u32 character = at[i];

		if (width > 1 && lcdboard_take_hex(at + i, width, &character) != width)
			return false;
		if (!character)
			break;
		text[size++] = character;
	}
	reply->refused = lcdboard_text_parse(text, size, reply->text);

	return true;
}

/* Return: whether a field that has this @letter in the pattern can hold the @number. */
static bool take_field(const struct lcdboard_request *request, char letter, u32 number,
		       struct lcdboard_reply *reply)
{
	switch (letter) {
	case 'p':
		return number == request->control->prefix;
	case 'o':
		return number == request->opcode;
	case 'v':
		reply->wire = number;
		break;
	case 'b':
		reply->wire = number >> 3;
		break;
	case 'm':
		reply->max = number;
		break;
	case 'r':
		reply->refused = number;
		return number <= 1;
	}

	return true;
}

/* Return: whether the @len bytes of a body, from @at, fit the pattern of the request's reply. */
static bool take_body(const struct lcdboard_request *request, const u8 *at, size_t len,
		      struct lcdboard_reply *reply)
{
	const char *pattern = reply_pattern(request);

	for (size_t digits; *pattern && *pattern != '*'; pattern += digits, at += digits, len -= digits) {
		const bool is_field = strchr("povbmr.", *pattern);
		u32 number;

		digits = is_field ? field_len(pattern) : 1;
		if (len < digits)
			return false;
		if (!is_field && *at != *pattern)
			return false;

		/* In a refusal, only the fields that name the request are filled in. */
		if (!is_field || (reply->refused && !strchr("po", *pattern)))
			continue;
		if (lcdboard_take_hex(at, digits, &number) != digits ||
		    !take_field(request, *pattern, number, reply))
			return false;
	}

	if (reply->refused)
		return true;
	if (!*pattern)
		return !len;

	return request->control->kind == LCDBOARD_FAULTS ? take_faults(at, len, reply) :
							   take_text(request->control, at, len, reply);
}

/*
 * The reply to a set only repeats the request. That is proof enough for a number within the range,
 * and for a switch. But a list has holes, which differ from model to model. And a screen that could
 * stay dark is worth a query.
 */
static void judge_echo(const struct lcdboard_request *request, struct lcdboard_reply *reply)
{
	const struct lcdboard_control *control = request->control;
	const bool has_value = strchr(reply_pattern(request), 'v');
	const bool needs_proof = control->kind == LCDBOARD_WORD ||
				 (control->role == LCDBOARD_ROLE_LIGHT && request->value);

	if (control->kind == LCDBOARD_NUMBER && reply->max && reply->wire > reply->max)
		reply->refused = true;
	reply->bare = !has_value || (needs_proof && reply->wire == request->wire);
}

/* Return: the length of the frame for the host that the @len bytes end in, or 0 if there is none. */
static size_t find_frame(const u8 *buf, size_t len)
{
	if (len < FRAME_EXTRA || buf[len - 1] != '\r' || buf[len - TAIL_LEN] != ETX)
		return 0;

	for (size_t size = FRAME_EXTRA; size <= len; size++) {
		const u8 *frame = buf + len - size;
		u32 length;

		if (frame[AT_SOH] == SOH && frame[AT_RESERVED] == RESERVED && frame[AT_TO] == HOST &&
		    frame[AT_STX] == STX &&
		    lcdboard_take_hex(frame + AT_LENGTH, LENGTH_DIGITS, &length) == LENGTH_DIGITS &&
		    length == size - FRAME_EXTRA + LENGTH_EXTRA)
			return size;
	}

	return 0;
}

static enum lcdboard_match nec_decode(const struct lcdboard_request *request, const u8 *buf,
				      size_t len, struct lcdboard_reply *reply)
{
	const size_t size = find_frame(buf, len);
	const u8 *frame = buf + len - size;
	struct lcdboard_reply taken = { };

	if (!size)
		return LCDBOARD_MATCH_NONE;
	if (check_code(frame, size) != frame[size - 2])
		return LCDBOARD_MATCH_DAMAGED;
	if (request->set_id != NEC_EVERY_DISPLAY && frame[AT_FROM] != ADDRESS_BASE + request->set_id)
		return LCDBOARD_MATCH_NONE;

	if (frame[AT_TYPE] == BUSY_TYPE && size == FRAME_EXTRA + strlen(BUSY) &&
	    !memcmp(frame + AT_BODY, BUSY, strlen(BUSY))) {
		*reply = (struct lcdboard_reply){ .refused = true, .is_busy = true };
		return LCDBOARD_MATCH_WHOLE;
	}

	/* A reply's type is the letter after its request's. */
	if (frame[AT_TYPE] != *request_pattern(request) + 1 ||
	    !take_body(request, frame + AT_BODY, size - FRAME_EXTRA, &taken))
		return LCDBOARD_MATCH_NONE;

	if (lcdboard_is_write(request))
		judge_echo(request, &taken);
	*reply = taken;

	/* Other displays may yet answer a broadcast. */
	return request->op == LCDBOARD_SET_ALL ? LCDBOARD_MATCH_IF_SILENT : LCDBOARD_MATCH_WHOLE;
}

const struct lcdboard_protocol lcdboard_nec_protocol = {
	.encode = nec_encode,
	.decode = nec_decode,
	.quirks = BIT(LCDBOARD_PORT_STAYS_OPEN),
	.max_step = 0xff,
	.broadcast_id = NEC_EVERY_DISPLAY,
	.has_set_ids = true,
	.has_checksum = true,
	.tells_max = true,
};
