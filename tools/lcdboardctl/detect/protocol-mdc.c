// SPDX-License-Identifier: GPL-2.0
/* Samsung's Multiple Display Control. No display answers a broadcast, so each ID is asked alone. */
#include <linux/lcdboard/mdc.h>

#include "base/message.h"
#include "search.h"

#define FACTORY_ID	0
#define COMMON_ID	1
/* A reply to the power query, and the place of its ID. */
#define REPLY_LEN	8
#define REPLY_ID	2
/* Replies carry their display's ID, so a late one still counts. */
#define SET_WAIT_MS	40

static struct lcdboard_request power_query(u16 id)
{
	static const struct lcdboard_control power = { .opcode = 0x11, .get = "" };
	struct lcdboard_request request;

	lcdboard_request_init(&request, LCDBOARD_PING, &power);
	request.set_id = id;
	lcdboard_mdc_protocol.encode(&request);
	return request;
}

static void append_query(struct bytes *bytes, u16 id)
{
	const struct lcdboard_request request = power_query(id);

	memcpy(bytes->data + bytes->len, request.bytes, request.len);
	bytes->len += request.len;
}

static bool is_own_id(unsigned int id)
{
	return id < lcdboard_mdc_protocol.broadcast_id;
}

static struct bytes probe_request(const struct probe *probe, unsigned int try)
{
	struct bytes bytes = {};

	if (try) {
		append_query(&bytes, COMMON_ID);
		append_query(&bytes, MDC_OLD_ID_0);
	} else {
		append_query(&bytes, is_own_id(probe->set_id) ? probe->set_id : FACTORY_ID);
	}
	return bytes;
}

static void add_id(struct set_ids *ids, u8 id)
{
	ids->count += !ids->has[id];
	ids->has[id] = true;
}

/* Adds the displays that have answered to @ids. A query for the old ID takes any ID's reply. */
static void collect_ids(const struct bytes *heard, struct set_ids *ids)
{
	const struct lcdboard_request any = power_query(MDC_OLD_ID_0);

	for (const u8 *at = heard->data; at + REPLY_LEN <= heard->data + heard->len; at++) {
		struct lcdboard_reply reply = {};

		if (lcdboard_mdc_protocol.decode(&any, at, REPLY_LEN, &reply) == LCDBOARD_MATCH_WHOLE)
			add_id(ids, at[REPLY_ID]);
	}
}

static bool is_reply(const struct probe *probe, const struct bytes *heard)
{
	struct set_ids ids = {};

	collect_ids(heard, &ids);
	return ids.count;
}

/* Collects replies in @ids for @wait_ms, or until that of @id has come. */
static void listen_for(struct search *search, u8 id, int wait_ms, struct bytes *heard,
		       struct set_ids *ids)
{
	const long long deadline = now_ms() + wait_ms;

	for (bool more = true; more && !ids->has[id];) {
		more = serial_receive(&search->serial, heard, deadline);
		collect_ids(heard, ids);
	}
	if (heard->len > sizeof(heard->data) / 2)
		heard->len = 0;
}

static void send_query(struct search *search, u8 id, bool gently)
{
	struct bytes request = {};

	progress("asking for set %d", id);
	append_query(&request, id);
	serial_send(&search->serial, &request, gently);
}

/* Some newer displays take the old ID for "any display". Those answer with their own, found already. */
static void find_old_id(struct search *search, bool gently)
{
	struct set_ids answered = {};
	struct bytes heard = {};

	send_query(search, MDC_OLD_ID_0, gently);
	listen_for(search, MDC_OLD_ID_0, USUAL_WAIT_MS, &heard, &answered);
	if (answered.has[FACTORY_ID] || answered.has[MDC_OLD_ID_0] ||
	    (answered.count && !search->ids.count))
		add_id(&search->ids, MDC_OLD_ID_0);
}

static void find_ids(struct search *search, const struct probe *probe, bool gently)
{
	const struct set_ids *candidates = &search->candidates;
	struct bytes heard = {};

	/* No replies to the probes can collide, so noise is no sign of a chain. */
	if (gently && !search->only_model)
		return;

	/* A reply to the old ID may still be under way, and could name ID 0. */
	for (const long long deadline = now_ms() + OTHER_WAIT_MS;
	     serial_receive(&search->serial, &heard, deadline);)
		;
	heard.len = 0;

	for (u16 id = 0; is_own_id(id); id++) {
		if (!candidates->has[id])
			continue;
		send_query(search, id, gently);
		listen_for(search, id, SET_WAIT_MS, &heard, &search->ids);
	}
	/* The last wait lets the displays finish their answers. */
	listen_for(search, lcdboard_mdc_protocol.broadcast_id, USUAL_WAIT_MS, &heard, &search->ids);

	if (!search->ids.has[FACTORY_ID] && (candidates->has[FACTORY_ID] || candidates->has[MDC_OLD_ID_0]))
		find_old_id(search, gently);
}

static const struct check checks[] = {
	{ "The power query is answered, with the display's ID", ROLE(POWER) },
	{ "The source can be read", ROLE(SOURCE) },
	TOP_CHECK,
	{ "The panel's switch can be read", ROLE(LIGHT) },
	{ "The error status has six bytes", .control = "info/faults" },
	{ "The hours of use have two or three bytes", .control = "info/runtime_minutes" },
	{ "The display says whether its network port stays open in standby", ROLE(STAYS_OPEN) },
	SPEED_CHECK,
	{}
};

static const char *const unchecked[] = {
	"whether the temperature is in degrees Celsius",
	"whether the manual lamp dims the picture, with energy saving and the eco sensor as they are",
	"which half of the wall's size is its rows",
	"what a request with a wrong sum gets, and whether half a request is dropped after a pause",
	NULL
};

const struct protocol mdc_protocol = {
	.driver = &lcdboard_mdc_protocol,
	.families = (const struct family[]){
		{
			.usual_baud = 9600,
			.usual_tries = 2,
			.has_one_speed = true,
			.request = probe_request,
			.silence = " whose ID is not 0 or 1: 'detect --model' tries the others",
		},
		{}
	},
	.is_reply = is_reply,
	.find_ids = find_ids,
	.checks = checks,
	.unchecked = unchecked,
};
