// SPDX-License-Identifier: GPL-2.0
/*
 * Samsung's Multiple Display Control. Nothing is escaped, and nothing ends a frame but its length:
 *
 *   a request   AA COMMAND ID LENGTH DATA... SUM
 *   a reply     AA FF ID LENGTH 41 COMMAND DATA... SUM
 *   a refusal   AA FF ID 03 4E COMMAND ERROR SUM
 *
 * A control's get and set hold its sub-command, if it has one. That is the first byte of the data.
 */

#include <linux/kernel.h>
#include <linux/lcdboard/mdc.h>
#include <linux/string.h>

#define MDC_START	0xaa
#define MDC_REPLY	0xff
#define MDC_ACK		0x41
#define MDC_NAK		0x4e
#define MDC_EVERY_ID	0xfe
/* Other codes in the error status mean "good" or "not fitted". */
#define MDC_FAULT	0x01

/* The bytes of a reply, up to its data. */
enum { AT_START, AT_REPLY, AT_ID, AT_LENGTH, AT_VERDICT, AT_COMMAND, AT_DATA };

/* A frame's length leaves out the bytes before the verdict, and the sum. */
#define UNCOUNTED	(AT_VERDICT + 1)
#define SHORTEST_REPLY	(AT_DATA + 2)

/* @len counts the bytes of a frame that stand before its sum. */
static u8 sum_of(const u8 *frame, size_t len)
{
	u8 sum = 0;

	for (size_t i = AT_START + 1; i < len; i++)
		sum += frame[i];

	return sum;
}

static const char *sub_command(const struct lcdboard_request *request)
{
	return lcdboard_is_write(request) ? request->control->set : request->control->get;
}

static void mdc_encode(struct lcdboard_request *request)
{
	const struct lcdboard_control *control = request->control;
	const char *sub = sub_command(request);
	unsigned int bytes = lcdboard_is_write(request) ? control->digits ?: 1 : 0;

	request->len = 0;
	lcdboard_put_byte(request, MDC_START);
	lcdboard_put_byte(request, request->opcode);
	lcdboard_put_byte(request, request->set_id);
	lcdboard_put_byte(request, strlen(sub) + bytes);
	while (*sub)
		lcdboard_put_byte(request, *sub++);
	while (bytes--)
		lcdboard_put_byte(request, request->wire >> 8 * bytes);
	lcdboard_put_byte(request, sum_of(request->bytes, request->len));

	request->reply_len = control->kind == LCDBOARD_TEXT ? LCDBOARD_REPLY_MAX :
							      SHORTEST_REPLY + MDC_ERROR_BYTES;
}

/* Whether these bytes start as the request's reply, and are as many as that start says. */
static bool is_reply(const struct lcdboard_request *request, const u8 *frame, size_t len)
{
	return frame[AT_START] == MDC_START && frame[AT_REPLY] == MDC_REPLY &&
	       (frame[AT_ID] == request->set_id || request->set_id == MDC_OLD_ID_0) &&
	       frame[AT_LENGTH] + UNCOUNTED == len &&
	       (frame[AT_VERDICT] == MDC_ACK || frame[AT_VERDICT] == MDC_NAK) &&
	       frame[AT_COMMAND] == request->opcode;
}

/* NULs may pad a text. Return: whether there is one. */
static bool take_text(const u8 *data, size_t len, struct lcdboard_reply *reply)
{
	const u8 *nul = memchr(data, '\0', len);
	const char *text = (const char *)data;

	len = lcdboard_trim(&text, nul ? (size_t)(nul - data) : len);
	len = min(len, sizeof(reply->text) - 1);
	for (size_t i = 0; i < len; i++)
		reply->text[i] = text[i] >= ' ' && text[i] <= '~' ? text[i] : '?';
	reply->text[len] = '\0';

	return len;
}

static u32 faults_in(const u8 *status)
{
	return (status[MDC_LAMP] == MDC_FAULT ? LCDBOARD_FAULT_LAMP : 0) |
	       (status[MDC_HEAT] == MDC_FAULT ? LCDBOARD_FAULT_TEMPERATURE : 0) |
	       (status[MDC_LIGHT_SENSOR] == MDC_FAULT ? LCDBOARD_FAULT_SENSOR : 0) |
	       (status[MDC_FAN] == MDC_FAULT ? LCDBOARD_FAULT_FAN : 0);
}

/* Return: whether the data has the @field. Newer displays may send more bytes than we know of. */
static bool take_field(u8 field, const u8 *data, size_t len, u32 *wire)
{
	const u16 wall = len < MDC_WALL_BYTES ? 0 : data[0] << 8 | data[1];

	switch (field) {
	case MDC_NUMBER:
		*wire = 0;
		for (size_t i = 0; i < len; i++)
			*wire = *wire << 8 | data[i];
		return len && len <= sizeof(*wire);
	case MDC_FAULTS:
		*wire = len < MDC_ERROR_BYTES ? 0 : faults_in(data);
		return len >= MDC_ERROR_BYTES;
	case MDC_ROWS:
		*wire = MDC_ROWS_OF(wall);
		return wall;
	case MDC_COLUMNS:
		*wire = MDC_COLUMNS_OF(wall);
		return wall;
	case MDC_POSITION:
		*wire = MDC_POSITION_OF(wall);
		return wall;
	default:
		*wire = field < len ? data[field] : 0;
		return field < len;
	}
}

/*
 * A doubled byte or a smaller length moves a byte of data into the place of the sum, where it fits
 * by chance once in 256 times. The true end of the frame then follows, so only silence rules that
 * out. A write needs no such wait, since its reply must hold the value that was sent.
 */
static bool may_be_cut_short(const struct lcdboard_request *request, const u8 *frame, size_t len)
{
	const bool has_one_length = request->control->kind != LCDBOARD_TEXT && !request->control->query;

	return request->op == LCDBOARD_GET &&
	       (!has_one_length || len > SHORTEST_REPLY || frame[AT_DATA] == frame[AT_COMMAND]);
}

static enum lcdboard_match take_frame(const struct lcdboard_request *request, const u8 *frame,
				      size_t len, struct lcdboard_reply *reply)
{
	const size_t sub_len = strlen(sub_command(request));
	const u8 *data = frame + AT_DATA + sub_len;
	const size_t data_len = frame + len - 1 - data;

	/* No meaning of a refusal's error code is published. It has no sub-command. */
	if (frame[AT_VERDICT] == MDC_NAK) {
		reply->refused = true;
		return LCDBOARD_MATCH_WHOLE;
	}
	if (memcmp(frame + AT_DATA, sub_command(request), sub_len))
		return LCDBOARD_MATCH_NONE;

	if (request->control->kind == LCDBOARD_TEXT)
		reply->refused = !take_text(data, data_len, reply);
	else
		reply->refused = !take_field(request->control->query, data, data_len, &reply->wire);

	return may_be_cut_short(request, frame, len) ? LCDBOARD_MATCH_IF_SILENT : LCDBOARD_MATCH_WHOLE;
}

/*
 * A display that is starting or stopping may refuse everything, or answer with garbage. So its
 * refusal of the power query or of "on" counts as silence, and so does garbage after a ping. The
 * core then waits for the display, and asks slowly, since many requests can clog its receiver.
 */
static bool waits_for_start(const struct lcdboard_request *request)
{
	return request->control->role == LCDBOARD_ROLE_POWER &&
	       (!lcdboard_is_write(request) || request->value);
}

static enum lcdboard_match mdc_decode(const struct lcdboard_request *request, const u8 *buf,
				      size_t len, struct lcdboard_reply *reply)
{
	enum lcdboard_match match = LCDBOARD_MATCH_NONE;

	for (size_t size = SHORTEST_REPLY; size <= len; size++) {
		const u8 *frame = buf + len - size;

		if (!is_reply(request, frame, size))
			continue;
		if (sum_of(frame, size - 1) != frame[size - 1])
			match = request->op == LCDBOARD_PING ? LCDBOARD_MATCH_NONE : LCDBOARD_MATCH_DAMAGED;
		else if (frame[AT_VERDICT] == MDC_ACK || !waits_for_start(request))
			return take_frame(request, frame, size, reply);
	}

	return match;
}

const struct lcdboard_protocol lcdboard_mdc_protocol = {
	.encode = mdc_encode,
	.decode = mdc_decode,
	.quirks = BIT(LCDBOARD_PORT_STAYS_OPEN),
	.max_step = 0xfe,
	.broadcast_id = MDC_EVERY_ID,
	.has_set_ids = true,
	.has_checksum = true,
};
