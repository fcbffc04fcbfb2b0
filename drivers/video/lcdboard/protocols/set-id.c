// SPDX-License-Identifier: GPL-2.0
/*
 * The Set ID protocol: ASCII, with an address. "Sf 01 3F\r" is answered by
 * "f 01 OK3Fx" or "f 01 NGx". A reply names only the second letter of its command.
 */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/lcdboard/protocol.h>
#include <linux/string.h>

#define SET_ID_PREFIX		'S'
#define SET_ID_QUERY		0xff
#define SET_ID_EVERY_SET	0
#define SET_ID_DIGITS		2
#define SET_ID_MAX_DIGITS	4
/* "NG" may be followed by a code, or by the request's data with its selector. */
#define SET_ID_REFUSAL_DIGITS	4
#define SET_ID_REPLY_MAX	(sizeof("f 01 OK3Fx") - 1)
#define VERSION_DIGITS		6

static void set_id_encode(struct lcdboard_request *request)
{
	const struct lcdboard_control *control = request->control;
	const bool query = request->op == LCDBOARD_GET || request->op == LCDBOARD_PING;
	const char *selector = query ? control->get : control->set;

	request->len = 0;
	lcdboard_put_byte(request, control->prefix ?: SET_ID_PREFIX);
	lcdboard_put_byte(request, request->opcode);
	lcdboard_put_byte(request, ' ');
	lcdboard_put_hex(request, request->set_id, SET_ID_DIGITS + (request->set_id > 0xff));
	lcdboard_put_byte(request, ' ');
	for (const char *c = selector; c && *c; c++)
		lcdboard_put_byte(request, *c);
	if (selector && *selector)
		lcdboard_put_byte(request, ' ');
	lcdboard_put_hex(request, query ? SET_ID_QUERY : request->wire, SET_ID_DIGITS);
	lcdboard_put_byte(request, '\r');

	/* Some displays echo the request first. */
	request->reply_len = request->len + SET_ID_REPLY_MAX +
			     (control->kind == LCDBOARD_TEXT ? LCDBOARD_TEXT_MAX : control->digits);
	if (request->op == LCDBOARD_SET_ALL)
		request->reply_len = SET_ID_REPLY_MAX * LCDBOARD_MAX_CHAIN;
}

/* Return: where the data begins, if the bytes from @at to @end start as this request's reply. */
static const u8 *skip_head(const struct lcdboard_request *request, const u8 *at, const u8 *end,
			   struct lcdboard_reply *reply)
{
	size_t digits;
	u32 id;

	if (end - at < 2 || tolower(at[0]) != request->opcode || at[1] != ' ')
		return NULL;
	at += 2;

	digits = lcdboard_take_hex(at, min((size_t)(end - at), (size_t)SET_ID_MAX_DIGITS), &id);
	at += digits;
	if (!digits || end - at < 3 || *at++ != ' ')
		return NULL;
	if (request->set_id != SET_ID_EVERY_SET && id != request->set_id)
		return NULL;

	reply->refused = !strncasecmp((const char *)at, "NG", 2);

	return reply->refused || !strncasecmp((const char *)at, "OK", 2) ? at + 2 : NULL;
}

static enum lcdboard_match take_number(const struct lcdboard_control *control, const u8 *at,
				       size_t len, struct lcdboard_reply *reply)
{
	const size_t selector = control->get && !reply->refused ? strlen(control->get) : 0;
	const size_t digits = control->digits ?: SET_ID_DIGITS;
	const size_t most = reply->refused ? SET_ID_REFUSAL_DIGITS : digits;

	if (len <= selector || tolower(at[--len]) != 'x' ||
	    (selector && strncasecmp((const char *)at, control->get, selector)))
		return LCDBOARD_MATCH_NONE;
	len -= selector;
	/* A reply that keeps its leading zero, and is short, has lost a digit. That moves its bytes. */
	if (control->form == LCDBOARD_FORM_WALL && !reply->refused && len > 1 && len < digits && *at == '0')
		return LCDBOARD_MATCH_NONE;

	return len <= most && (len || reply->refused) &&
	       lcdboard_take_hex(at + selector, len, &reply->wire) == len ?
	       LCDBOARD_MATCH_WHOLE : LCDBOARD_MATCH_NONE;
}

/* A text may hold an x itself. So it ends at the last one of its word, once no more comes. */
static enum lcdboard_match take_text(const struct lcdboard_control *control, const u8 *at,
				     size_t len, struct lcdboard_reply *reply)
{
	size_t size = 0;
	u32 digits;

	for (size_t i = 0; i < len && at[i] > ' ' && at[i] <= '~'; i++)
		if (tolower(at[i]) == 'x')
			size = i;
	if (!size || size >= sizeof(reply->text))
		return LCDBOARD_MATCH_NONE;

	if (control->form == LCDBOARD_FORM_VERSION && size == VERSION_DIGITS &&
	    lcdboard_take_hex(at, size, &digits) == size)
		scnprintf(reply->text, sizeof(reply->text), "%.2s.%.2s.%.2s", at, at + 2, at + 4);
	else
		scnprintf(reply->text, sizeof(reply->text), "%.*s", (int)size, at);

	return LCDBOARD_MATCH_IF_SILENT;
}

/* Two hex digits stand for each character. Zeroes may fill the text up. */
static enum lcdboard_match take_hex_text(const u8 *at, size_t len, struct lcdboard_reply *reply)
{
	size_t size = len / 2;

	if (len % 2 == 0 || tolower(at[len - 1]) != 'x')
		return LCDBOARD_MATCH_NONE;
	while (size && !memcmp(at + 2 * (size - 1), "00", 2))
		size--;
	if (!size || size >= sizeof(reply->text))
		return LCDBOARD_MATCH_NONE;

	for (size_t i = 0; i < size; i++) {
		u32 character;

		if (lcdboard_take_hex(at + 2 * i, 2, &character) != 2 || character < ' ' || character > '~')
			return LCDBOARD_MATCH_NONE;
		reply->text[i] = character;
	}
	reply->text[size] = '\0';

	return LCDBOARD_MATCH_WHOLE;
}

static enum lcdboard_match set_id_decode(const struct lcdboard_request *request, const u8 *buf,
					 size_t len, struct lcdboard_reply *reply)
{
	const struct lcdboard_control *control = request->control;
	const u8 *const end = buf + len;

	if (request->op == LCDBOARD_SET_ALL) {
		reply->bare = true;
		return LCDBOARD_MATCH_IF_SILENT;
	}

	/* No data holds a space, so the last head is the only one that can count. */
	for (size_t start = len; start--;) {
		const u8 *data = skip_head(request, buf + start, end, reply);

		if (data && control->form == LCDBOARD_FORM_HEX_TEXT && !reply->refused)
			return take_hex_text(data, end - data, reply);
		if (data && control->kind == LCDBOARD_TEXT && !reply->refused)
			return take_text(control, data, end - data, reply);
		if (data)
			return take_number(control, data, end - data, reply);
	}

	return LCDBOARD_MATCH_NONE;
}

const struct lcdboard_protocol lcdboard_set_id_protocol = {
	.encode = set_id_encode,
	.decode = set_id_decode,
	.quirks = BIT(LCDBOARD_PORT_STAYS_OPEN) | BIT(LCDBOARD_SOURCE_BY_KB) |
		  BIT(LCDBOARD_WALL_ROWS_FIRST),
	.max_step = SET_ID_QUERY - 1,
	.broadcast_id = SET_ID_EVERY_SET,
	.has_set_ids = true,
};
