// SPDX-License-Identifier: GPL-2.0
/* NEC's External Control. A display can be told not to answer "*", so ID 1 is asked first. */
#include <linux/lcdboard/nec.h>

#include "base/message.h"
#include "search.h"

#define FACTORY_ID	1
/* Replies carry their display's ID, so a late one still counts. */
#define SET_WAIT_MS	25
#define CAREFUL_WAIT_MS	(NEC_GAP_MS + 2 * SET_WAIT_MS)
/* The address of a higher ID is an opcode of other boards, so it waits until a display has answered. */
#define LAST_SAFE_ID	63

static struct lcdboard_request power_query(u16 id)
{
	static const struct lcdboard_control power = { .get = NEC_POWER_QUERY };
	struct lcdboard_request request;

	lcdboard_request_init(&request, LCDBOARD_PING, &power);
	request.set_id = id;
	lcdboard_nec_protocol.encode(&request);
	return request;
}

static struct bytes query_bytes(u16 id)
{
	const struct lcdboard_request request = power_query(id);
	struct bytes bytes = { .len = request.len };

	memcpy(bytes.data, request.bytes, request.len);
	return bytes;
}

static struct bytes probe_request(const struct probe *probe, unsigned int try)
{
	const u16 own_id = probe->set_id <= LAST_SAFE_ID ? probe->set_id : FACTORY_ID;

	return query_bytes(try ? NEC_EVERY_DISPLAY : own_id);
}

/* Whether the display with this ID has answered. "Busy" is an answer too. */
static bool has_answered(const struct bytes *heard, u16 id)
{
	const struct lcdboard_request request = power_query(id);
	struct lcdboard_reply reply;

	for (size_t len = 1; len <= heard->len; len++)
		if (lcdboard_nec_protocol.decode(&request, heard->data, len, &reply) == LCDBOARD_MATCH_WHOLE)
			return true;
	return false;
}

static bool is_reply(const struct probe *probe, const struct bytes *heard)
{
	return has_answered(heard, NEC_EVERY_DISPLAY);
}

/* Adds the candidates that have answered to the search's IDs. Returns whether any is new. */
static bool collect_ids(struct search *search, const struct bytes *heard)
{
	const unsigned int before = search->ids.count;

	if (!has_answered(heard, NEC_EVERY_DISPLAY))
		return false;
	for (u16 id = 1; id <= NEC_MAX_ID; id++) {
		if (search->candidates.has[id] && !search->ids.has[id] && has_answered(heard, id)) {
			search->ids.has[id] = true;
			search->ids.count++;
		}
	}
	return search->ids.count > before;
}

/* Listens until no new display has answered for @wait_ms. */
static void listen_for(struct search *search, int wait_ms, struct bytes *heard)
{
	long long deadline = now_ms() + wait_ms;

	while (serial_receive(&search->serial, heard, deadline)) {
		if (collect_ids(search, heard))
			deadline = now_ms() + wait_ms;

		/* Only the start of a reply that is under way is worth keeping. */
		if (heard->len > LCDBOARD_REPLY_MAX) {
			memmove(heard->data, heard->data + heard->len - LCDBOARD_REPLY_MAX, LCDBOARD_REPLY_MAX);
			heard->len = LCDBOARD_REPLY_MAX;
		}
	}
}

static void ask_id(struct search *search, u16 id, int wait_ms, bool gently, struct bytes *heard)
{
	const struct bytes request = query_bytes(id);

	serial_send(&search->serial, &request, gently);
	listen_for(search, wait_ms, heard);
}

/*
 * To keep the gap that some models need would take a minute for all IDs. So it is kept while they
 * answer in a row, and for a last query to "*", which finds a lone display.
 */
static void find_ids(struct search *search, const struct probe *probe, bool gently)
{
	struct bytes heard = {};
	bool is_in_a_row = true;

	/* Noise is more likely another maker's than a chain whose first ID is not 1. */
	if (gently && !search->only_model)
		return;

	listen_for(search, CAREFUL_WAIT_MS, &heard);
	for (u16 id = 1; id <= NEC_MAX_ID; id++) {
		if (!search->candidates.has[id] || (id > LAST_SAFE_ID && gently && !search->ids.count))
			continue;
		progress("asking for set %d", id);
		ask_id(search, id, is_in_a_row ? CAREFUL_WAIT_MS : SET_WAIT_MS, gently, &heard);
		is_in_a_row = search->ids.has[id];
	}
	listen_for(search, CAREFUL_WAIT_MS, &heard);
	if (!search->ids.count)
		ask_id(search, NEC_EVERY_DISPLAY, USUAL_WAIT_MS, gently, &heard);
}

static const struct check checks[] = {
	{ "The power query is answered, with the display's ID", ROLE(POWER) },
	{ "The source can be read", ROLE(SOURCE) },
	TOP_CHECK,
	{ "The screen mute can be read", ROLE(LIGHT),
	  .otherwise = "bl_power puts the display in standby" },
	{ "The timing report has a status and two rates", .control = "signal/present" },
	{ "The self-diagnosis is a list of codes", .control = "info/faults" },
	{ "The temperature is a signed word", ROLE(TEMPERATURE) },
	{ "The display has a setting for its network port in standby", ROLE(STAYS_OPEN),
	  .otherwise = "on its own network port, standby needs the quirk port-stays-open" },
	SPEED_CHECK,
	{}
};

static const char *const unchecked[] = {
	"whether the screen mute also switches the lamp off",
	"whether a setting that is not stored is lost at a mains cut",
	"who answers the address * on a chain",
	NULL
};

const struct protocol nec_protocol = {
	.driver = &lcdboard_nec_protocol,
	.families = (const struct family[]){
		{
			.usual_baud = 9600,
			.usual_tries = 2,
			.has_one_speed = true,
			.request = probe_request,
			.silence = " in ECO standby, or with its control port set to LAN",
		},
		{}
	},
	.is_reply = is_reply,
	.find_ids = find_ids,
	.checks = checks,
	.unchecked = unchecked,
};
