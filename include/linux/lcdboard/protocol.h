/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The protocols/ layer: it turns a request into bytes, and bytes into a reply.
 * It is pure: no lock, allocation or I/O.
 */
#ifndef _LINUX_LCDBOARD_PROTOCOL_H
#define _LINUX_LCDBOARD_PROTOCOL_H

#include <linux/lcdboard/control.h>
#include <linux/lcdboard/quirks.h>
#include <linux/types.h>

/* The longest request is a line of overlay text, with five bytes around it. */
#define LCDBOARD_REQUEST_MAX	(LCDBOARD_TEXT_MAX + 6)
/* The longest reply is its echo and a status; decoders need no more history. */
#define LCDBOARD_REPLY_MAX	48
#define LCDBOARD_VERSION_MAX	15
#define LCDBOARD_SET_ID_MAX	1000
/* Stands where there is no set ID. 0 cannot, since a protocol may give it to a display. */
#define LCDBOARD_NO_SET_ID	U16_MAX
/* The most boards on one port. */
#define LCDBOARD_MAX_CHAIN	99
#define LCDBOARD_NUM_FEATURES	256

/**
 * enum lcdboard_op - what a request asks
 * @LCDBOARD_GET: a control's value
 * @LCDBOARD_SET: take a value, and confirm it
 * @LCDBOARD_SET_DEFAULT: go back to the control's default, and confirm that
 * @LCDBOARD_SET_BLIND: take a value; no reply is expected
 * @LCDBOARD_SET_AND_PING: the same, and then answer a ping. The reply is bare unless
 *	the set was answered too.
 * @LCDBOARD_SET_ALL: take a value, every set on the port; the replies collide
 * @LCDBOARD_PING: any answer at all
 * @LCDBOARD_PROBE: whether the firmware has the control's command
 * @LCDBOARD_RAW: whatever a user's bytes ask; no protocol sees these
 */
enum lcdboard_op {
	LCDBOARD_GET,
	LCDBOARD_SET,
	LCDBOARD_SET_DEFAULT,
	LCDBOARD_SET_BLIND,
	LCDBOARD_SET_AND_PING,
	LCDBOARD_SET_ALL,
	LCDBOARD_PING,
	LCDBOARD_PROBE,
	LCDBOARD_RAW,
};

/**
 * struct lcdboard_request - one request, and its bytes
 * @op: what it asks
 * @control: what it is about
 * @text: the line to set, for a text control; only the encoder reads it
 * @value: the value to set
 * @wire: its code
 * @opcode: the control's opcode, or that of the word to set
 * @point: the point of a curve
 * @set_id: the address, where the protocol has one
 * @label: the label that its reply must have, where replies have one; or 0
 * @may_lack_echo: its reply may be the value alone
 * @has_damaged_byte: the UART has flagged a byte since it was sent
 * @was_lost_early: it went out while others were in flight, and got no reply
 * @len: from the encoder: the length of @bytes
 * @reply_len: from the encoder: the longest usual reply, or 0 if none comes
 * @bytes: from the encoder: what to send
 */
struct lcdboard_request {
	enum lcdboard_op op;
	const struct lcdboard_control *control;
	const char *text;
	s32 value;
	u32 wire;
	u8 opcode;
	u8 point;
	u16 set_id;
	u8 label;
	bool may_lack_echo;
	bool has_damaged_byte;
	bool was_lost_early;
	u8 len;
	u16 reply_len;
	u8 bytes[LCDBOARD_REQUEST_MAX];
};

/**
 * struct lcdboard_reply - what a board answered
 * @wire: the code that it holds, in the numbering of replies
 * @max: the highest code that the control takes, where replies say so; or 0
 * @refused: it said no; @wire means nothing
 * @is_busy: it @refused to look at the request, perhaps because that was damaged or came too soon
 * @bare: it confirmed a set without repeating the value; @wire means nothing
 * @lacks_echo: it was the value alone
 * @is_doubtful: it may not be the request's own reply, which would then still come
 * @label: a hash of its label, where replies have one
 * @text: a version or a serial number
 */
struct lcdboard_reply {
	u32 wire;
	u16 max;
	bool refused;
	bool is_busy;
	bool bare;
	bool lacks_echo;
	bool is_doubtful;
	u8 label;
	char text[LCDBOARD_TEXT_MAX + 1];
};

/**
 * enum lcdboard_match - whether the bytes so far end in the reply
 * @LCDBOARD_MATCH_NONE: no
 * @LCDBOARD_MATCH_IF_SILENT: yes, unless more bytes follow
 * @LCDBOARD_MATCH_WHOLE: yes
 * @LCDBOARD_MATCH_DAMAGED: yes, but its checksum is wrong, so there is nothing more to wait for
 */
enum lcdboard_match {
	LCDBOARD_MATCH_NONE,
	LCDBOARD_MATCH_IF_SILENT,
	LCDBOARD_MATCH_WHOLE,
	LCDBOARD_MATCH_DAMAGED,
};

/**
 * struct lcdboard_protocol - one way of talking
 * @encode: fills in a request's bytes
 * @decode: is given the latest bytes, after each one. It looks for a reply
 *	that ends with the last, so noise before a reply needs no handling.
 * @feature: the number, under LCDBOARD_NUM_FEATURES, of what LCDBOARD_PROBE
 *	would ask about. NULL if the protocol cannot ask.
 * @terminator: the bytes that harmlessly end a request of which one byte was lost.
 *	NULL if the next request does that.
 * @quirks: a bit for each quirk that only this protocol can have
 * @max_step: the highest backlight step that a request can carry
 * @broadcast_id: with @has_set_ids, the ID that every display on the port obeys
 * @has_set_ids: several boards can share a port
 * @has_checksum: @decode passes no damaged reply, so one reply is proof enough
 * @tells_max: replies give the highest number that a setting takes, which may be below its table's
 * @may_be_silent: a working board may never answer
 */
struct lcdboard_protocol {
	void (*encode)(struct lcdboard_request *request);
	enum lcdboard_match (*decode)(const struct lcdboard_request *request, const u8 *buf,
				      size_t len, struct lcdboard_reply *reply);
	unsigned int (*feature)(const struct lcdboard_request *request);
	const char *(*terminator)(const struct lcdboard_request *request);
	u32 quirks;
	u16 max_step;
	u16 broadcast_id;
	bool has_set_ids;
	bool has_checksum;
	bool tells_max;
	bool may_be_silent;
};

_Static_assert(LCDBOARD_NUM_QUIRKS <= 32, "struct lcdboard_protocol has a bit for each quirk");

extern const struct lcdboard_protocol lcdboard_set_id_protocol;
extern const struct lcdboard_protocol lcdboard_opcode_protocol;
extern const struct lcdboard_protocol lcdboard_checksum_protocol;
extern const struct lcdboard_protocol lcdboard_mdc_protocol;
extern const struct lcdboard_protocol lcdboard_nec_protocol;

static inline bool lcdboard_is_write(const struct lcdboard_request *request)
{
	return request->op != LCDBOARD_GET && request->op != LCDBOARD_PING &&
	       request->op != LCDBOARD_PROBE;
}

/* Whether every board on the port may obey the request. */
static inline bool lcdboard_is_for_all(const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_SET_ALL || request->op == LCDBOARD_RAW;
}

/* A ping asks for soft power, so any request about soft power gets the same reply as a ping. */
static inline bool lcdboard_is_like_ping(const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_PING ||
	       (request->control->role == LCDBOARD_ROLE_POWER && request->op != LCDBOARD_PROBE);
}

/* protocols/wire.c */
void lcdboard_request_init(struct lcdboard_request *request, enum lcdboard_op op,
			   const struct lcdboard_control *control);
void lcdboard_request_set_value(struct lcdboard_request *request, s32 value);
bool lcdboard_is_refusal(const struct lcdboard_request *request,
			 const struct lcdboard_reply *reply);
void lcdboard_put_byte(struct lcdboard_request *request, u8 byte);
void lcdboard_put_hex(struct lcdboard_request *request, u32 value, unsigned int digits);
size_t lcdboard_take_hex(const u8 *buf, size_t len, u32 *value);

#endif /* _LINUX_LCDBOARD_PROTOCOL_H */
