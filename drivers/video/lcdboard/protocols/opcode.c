// SPDX-License-Identifier: GPL-2.0
/*
 * The opcode protocol: an opcode with bit 7 set, then ASCII. The reply is the
 * request again and then the value, with no terminator and no checksum.
 */

#include <linux/kernel.h>
#include <linux/lcdboard/protocol.h>
#include <linux/string.h>

#define OPCODE_BIT		0x80
#define OPCODE_ACKNOWLEDGE	0xc1
#define OPCODE_AVAILABLE	0xc4
#define OPCODE_POWER		0xc8
#define OPCODE_EXTENDED		0xee

#define OPCODE_SUCCESS		'1'
#define OPCODE_LINE_END		'\n'
#define OPCODE_RESET		'r'
#define OPCODE_VERSION_MIN	4
#define OPCODE_INPUT_LEN	2
/* A refresh rate counts in tenths of a hertz, but one under this can only be in hertz. */
#define OPCODE_RATE_MIN		200

static void put_string(struct lcdboard_request *request, const char *string)
{
	while (*string)
		lcdboard_put_byte(request, *string++);
}

/* The letter after OPCODE_EXTENDED, which is part of the command's identity. */
static u8 extension(const struct lcdboard_request *request)
{
	return (request->control->set ?: request->control->get)[0];
}

static void put_value(struct lcdboard_request *request)
{
	const struct lcdboard_control *control = request->control;

	if (control->kind == LCDBOARD_TEXT) {
		put_string(request, request->text);
		lcdboard_put_byte(request, OPCODE_LINE_END);
	} else if (control->form == LCDBOARD_FORM_HEX) {
		lcdboard_put_hex(request, request->wire, control->digits);
	} else {
		for (unsigned int i = control->digits; i--;)
			lcdboard_put_byte(request, request->wire >> (8 * i));
	}
}

static void put_command(struct lcdboard_request *request)
{
	const struct lcdboard_control *control = request->control;

	lcdboard_put_byte(request, request->opcode);
	if (control->kind == LCDBOARD_CURVE)
		lcdboard_put_hex(request, request->point, 2);

	if (request->op == LCDBOARD_SET) {
		put_string(request, control->set);
		put_value(request);
	} else if (request->op == LCDBOARD_SET_DEFAULT) {
		put_string(request, control->set);
		lcdboard_put_byte(request, OPCODE_RESET);
	} else {
		put_string(request, control->get);
	}
}

static void opcode_encode(struct lcdboard_request *request)
{
	request->len = 0;

	if (request->op == LCDBOARD_PROBE) {
		lcdboard_put_byte(request, OPCODE_AVAILABLE);
		lcdboard_put_hex(request, request->opcode, 2);
		if (request->opcode == OPCODE_EXTENDED)
			lcdboard_put_hex(request, extension(request), 2);
	} else {
		put_command(request);
	}

	request->reply_len = request->len + request->control->digits + 1;
}

static u32 take_chars(const u8 *buf, size_t len)
{
	u32 wire = 0;

	for (size_t i = 0; i < len; i++)
		wire = wire << 8 | (buf[i] >= 'a' && buf[i] <= 'z' ? buf[i] - 'a' + 'A' : buf[i]);

	return wire;
}

static enum lcdboard_match whole_if(bool condition)
{
	return condition ? LCDBOARD_MATCH_WHOLE : LCDBOARD_MATCH_NONE;
}

static enum lcdboard_match take_version(const u8 *buf, size_t len, struct lcdboard_reply *reply)
{
	if (len < OPCODE_VERSION_MIN || len > LCDBOARD_VERSION_MAX)
		return LCDBOARD_MATCH_NONE;

	for (size_t i = 0; i < len; i++) {
		if (buf[i] <= ' ' || buf[i] > '~')
			return LCDBOARD_MATCH_NONE;
		reply->text[i] = buf[i];
	}
	reply->text[len] = '\0';

	return LCDBOARD_MATCH_IF_SILENT;
}

/* One board sends no scan letter; its signal is taken to be progressive. */
static enum lcdboard_match take_rate(const struct lcdboard_control *control, const u8 *buf,
				     size_t len, struct lcdboard_reply *reply)
{
	const size_t digits = control->digits;
	u32 scan;

	if (len < digits || len > digits + 1 ||
	    lcdboard_take_hex(buf, digits, &reply->wire) != digits)
		return LCDBOARD_MATCH_NONE;

	scan = len > digits ? take_chars(buf + digits, 1) : 'P';
	if (control->form == LCDBOARD_FORM_SCAN)
		reply->wire = scan;
	else if (reply->wire < OPCODE_RATE_MIN)
		reply->wire *= 10;

	return len > digits ? whole_if(scan == 'P' || scan == 'I') : LCDBOARD_MATCH_IF_SILENT;
}

/*
 * The datasheets print a comma between the two inputs; sibling boards send none.
 * A board with one window sends one input.
 */
static enum lcdboard_match take_input(const struct lcdboard_control *control, const u8 *buf,
				      size_t len, struct lcdboard_reply *reply)
{
	const bool comma = len > OPCODE_INPUT_LEN && buf[OPCODE_INPUT_LEN] == ',';

	if (len == OPCODE_INPUT_LEN) {
		reply->wire = take_chars(control->form == LCDBOARD_FORM_PIP_INPUT ?
					 (const u8 *)"00" : buf, len);
		return LCDBOARD_MATCH_IF_SILENT;
	}
	if (len != 2U * OPCODE_INPUT_LEN + comma)
		return LCDBOARD_MATCH_NONE;

	if (control->form == LCDBOARD_FORM_PIP_INPUT)
		buf += len - OPCODE_INPUT_LEN;
	reply->wire = take_chars(buf, OPCODE_INPUT_LEN);

	return LCDBOARD_MATCH_WHOLE;
}

/* Decode the @len bytes that followed the echo. */
static enum lcdboard_match take_value(const struct lcdboard_request *request, const u8 *buf,
				      size_t len, struct lcdboard_reply *reply)
{
	const struct lcdboard_control *control = request->control;

	if (request->op == LCDBOARD_PROBE)
		return whole_if(len == 1 && lcdboard_take_hex(buf, 1, &reply->wire) &&
				reply->wire <= 1);
	if (request->op == LCDBOARD_PING)
		return whole_if(len == control->digits &&
				lcdboard_take_hex(buf, len, &reply->wire) == len);

	/* What follows the echo of a reset form is not printed; it is probably the new value. */
	if (request->op == LCDBOARD_SET_DEFAULT) {
		reply->bare = true;
		return len >= control->digits ? LCDBOARD_MATCH_WHOLE : LCDBOARD_MATCH_IF_SILENT;
	}

	switch (control->form) {
	case LCDBOARD_FORM_HEX:
		return whole_if(len == control->digits &&
				lcdboard_take_hex(buf, len, &reply->wire) == len);
	case LCDBOARD_FORM_CHARS_OR_ECHO:
		reply->bare = !len && request->op == LCDBOARD_SET;
		if (reply->bare)
			return LCDBOARD_MATCH_IF_SILENT;
		fallthrough;
	case LCDBOARD_FORM_CHARS:
		reply->wire = take_chars(buf, len);
		return whole_if(len == control->digits);
	case LCDBOARD_FORM_STATUS:
		reply->bare = true;
		reply->refused = len && buf[0] != OPCODE_SUCCESS;
		return whole_if(len == 1);
	case LCDBOARD_FORM_KEY:
		reply->bare = true;
		return whole_if(!len);
	case LCDBOARD_FORM_VERSION:
		return take_version(buf, len, reply);
	case LCDBOARD_FORM_RATE:
	case LCDBOARD_FORM_SCAN:
		return take_rate(control, buf, len, reply);
	case LCDBOARD_FORM_MAIN_INPUT:
	case LCDBOARD_FORM_PIP_INPUT:
		return take_input(control, buf, len, reply);
	default:
		/* The other forms are those of other protocols. */
		return LCDBOARD_MATCH_NONE;
	}
}

/* Any ping takes the reply to these two, since it may be an earlier ping's that is late. */
static bool is_ping_reply(const u8 *buf, size_t len)
{
	return len == 3 && (buf[2] == '0' || buf[2] == '1') &&
	       ((buf[0] == OPCODE_POWER && buf[1] == '?') ||
		(buf[0] == OPCODE_ACKNOWLEDGE && buf[1] == '1'));
}

static enum lcdboard_match opcode_decode(const struct lcdboard_request *request, const u8 *buf,
					 size_t len, struct lcdboard_reply *reply)
{
	const size_t echo = request->len;
	size_t start = len - 1;

	/* Only an opcode has bit 7 set, so a reply begins at the last such byte. */
	while (start && !(buf[start] & OPCODE_BIT))
		start--;

	/* Nothing marks a value that stands alone, so it must be all that comes, and no byte damaged. */
	if (!(buf[start] & OPCODE_BIT) && request->may_lack_echo && !request->has_damaged_byte) {
		reply->lacks_echo = true;
		return take_value(request, buf, len, reply) == LCDBOARD_MATCH_NONE ?
		       LCDBOARD_MATCH_NONE : LCDBOARD_MATCH_IF_SILENT;
	}

	if (request->op == LCDBOARD_PING && is_ping_reply(buf + start, len - start))
		return LCDBOARD_MATCH_WHOLE;
	if (len - start < echo || memcmp(buf + start, request->bytes, echo))
		return LCDBOARD_MATCH_NONE;

	/* Noise can easily imitate a one-byte echo, so accept that only as the first byte. */
	if (echo == 1 && start)
		return LCDBOARD_MATCH_NONE;

	return take_value(request, buf + start + echo, len - start - echo, reply);
}

/* Opcodes fill the upper half of the numbers, and extensions the lower. */
static unsigned int opcode_feature(const struct lcdboard_request *request)
{
	return request->opcode == OPCODE_EXTENDED ? extension(request) : request->opcode;
}

/*
 * Firmware that waits for a lost byte may take the next opcode in its place. A question mark
 * makes the command a query again, or else fills a set that is to be repeated anyway. The line
 * feed also frees a board that was left in a text before the driver knew it.
 */
static const char *opcode_terminator(const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_SET && request->control->kind == LCDBOARD_TEXT ? "\n" : "?\n";
}

const struct lcdboard_protocol lcdboard_opcode_protocol = {
	.encode = opcode_encode,
	.decode = opcode_decode,
	.feature = opcode_feature,
	.terminator = opcode_terminator,
	.max_step = 0xff,
	.quirks = BIT(LCDBOARD_NO_ECHO) | BIT(LCDBOARD_NO_KEY_ECHO) | BIT(LCDBOARD_NO_POWER_QUERY) |
		  BIT(LCDBOARD_NO_SWITCH_QUERY) | BIT(LCDBOARD_NO_DIMMING_QUERY) |
		  BIT(LCDBOARD_NO_FREQUENCY_QUERY) | BIT(LCDBOARD_NO_PER_SOURCE) |
		  BIT(LCDBOARD_NO_OVERLAP),
};
