// SPDX-License-Identifier: GPL-2.0
/* The Set ID protocol. The first letter of the power command tells its two families apart. */
#include "base/message.h"
#include "search.h"

#define BROADCAST_ID	(lcdboard_set_id_protocol.broadcast_id)
#define FACTORY_ID	1
/* The first letter of each command of a model whose table gives none. */
#define PLAIN_PREFIX	'S'
#define DISPLAY_TRIES	3
/* Replies carry their display's ID, so a late one still counts. */
#define SET_WAIT_MS	40

/* In both probes, the first CR ends whatever the display has made of the earlier ones. */
static struct bytes plain_request(const struct probe *probe, unsigned int try)
{
	return bytes_printf("\rSa %02X FF\r", try ? FACTORY_ID : BROADCAST_ID);
}

/* The newer displays of this family give no reply to the broadcast ID, so it is asked last. */
static struct bytes two_letter_request(const struct probe *probe, unsigned int try)
{
	const u16 own_id = probe->set_id == LCDBOARD_NO_SET_ID ? FACTORY_ID : probe->set_id;

	return bytes_printf("\rka %02X FF\r", try ? BROADCAST_ID : own_id);
}

/* Adds the displays that have answered to @ids. */
static void collect_ids(const struct bytes *heard, struct set_ids *ids)
{
	char *text __autofree = bytes_as_text(heard);

	for (const char *at = text; (at = strstr(at, "a ")); at++) {
		char verdict[3];
		unsigned int id;

		if (sscanf(at, "a %4x %2s", &id, verdict) == 2 && id <= MAX_SET_ID &&
		    (streq(verdict, "ok") || streq(verdict, "ng"))) {
			ids->count += !ids->has[id];
			ids->has[id] = true;
		}
	}
}

static bool is_reply(const struct probe *probe, const struct bytes *heard)
{
	struct set_ids ids = {};

	collect_ids(heard, &ids);
	return ids.count;
}

/* Drops the answers to the broadcast ID. They overlap, so they name no display for sure. */
static void wait_for_silence(struct search *search)
{
	long long deadline = now_ms() + USUAL_WAIT_MS;
	struct bytes heard = {};

	while (serial_receive(&search->serial, &heard, deadline))
		deadline = now_ms() + OTHER_WAIT_MS;
}

/* Collects replies for @wait_ms, or until that of @id is whole. @id may be LCDBOARD_NO_SET_ID. */
static void listen_for(struct search *search, u16 id, int wait_ms, struct bytes *heard)
{
	const long long deadline = now_ms() + wait_ms;

	while (serial_receive(&search->serial, heard, deadline)) {
		collect_ids(heard, &search->ids);
		if (id != LCDBOARD_NO_SET_ID && search->ids.has[id] &&
		    (heard->data[heard->len - 1] | 0x20) == 'x')
			break;
	}
	collect_ids(heard, &search->ids);
	if (heard->len > sizeof(heard->data) / 2)
		heard->len = 0;
}

static void find_ids(struct search *search, const struct probe *probe, bool gently)
{
	const char prefix = probe->family->prefix ?: PLAIN_PREFIX;
	struct bytes heard = {};

	wait_for_silence(search);
	for (u16 id = 0; id <= MAX_SET_ID; id++) {
		const struct bytes request = bytes_printf("%ca %02X FF\r", prefix, id);

		if (!search->candidates.has[id] || id == BROADCAST_ID)
			continue;
		progress("asking for set %d", id);
		serial_send(&search->serial, &request, gently);
		listen_for(search, id, SET_WAIT_MS, &heard);
	}
	/* The last wait lets the displays finish their answers. */
	listen_for(search, LCDBOARD_NO_SET_ID, USUAL_WAIT_MS, &heard);

	search->ids.count -= search->ids.has[BROADCAST_ID];
	search->ids.has[BROADCAST_ID] = false;
}

/* Asks the first display that was found, or else all. Returns whether it gave a reply. */
static bool ask_display_once(struct search *search, const struct lcdboard_control *control,
			     struct lcdboard_reply *reply)
{
	const long long deadline = now_ms() + 2 * USUAL_WAIT_MS;
	struct bytes sent = {}, heard = {};
	struct lcdboard_request request;
	enum lcdboard_match match = LCDBOARD_MATCH_NONE;
	size_t seen = 0;

	lcdboard_request_init(&request, LCDBOARD_GET, control);
	request.set_id = search->ids.count ? set_ids_from(&search->ids, 0) : BROADCAST_ID;
	lcdboard_set_id_protocol.encode(&request);
	memcpy(sent.data, request.bytes, request.len);
	sent.len = request.len;
	serial_send(&search->serial, &sent, false);

	for (bool more = true; more && !match;) {
		more = serial_receive(&search->serial, &heard, deadline);
		while (seen < heard.len && !match)
			match = lcdboard_set_id_protocol.decode(&request, heard.data, ++seen, reply);
	}
	return match;
}

/* One lost reply must not make it another model. */
static bool ask_display(struct search *search, const struct lcdboard_control *control,
			struct lcdboard_reply *reply)
{
	for (int try = 0; try < DISPLAY_TRIES; try++)
		if (ask_display_once(search, control, reply))
			return true;
	return false;
}

/* A display in standby refuses all but its power query, and then cannot be told from another. */
static const struct lcdboard_model *find_display(struct search *search)
{
	const struct lcdboard_model *plain = NULL;

	lcdboard_for_each_model(model) {
		const struct lcdboard_control *source = lcdboard_find_role(model, LCDBOARD_ROLE_SOURCE);
		struct lcdboard_reply reply = {};

		if (!probe_suits(&search->answered, model))
			continue;
		if (!ask_display(search, source, &reply) || reply.refused)
			return search->only_model;
		if (!model->detect_control)
			plain = plain ?: model;
		else if (ask_display(search, lcdboard_find_control(model, model->detect_control),
				     &reply) && !reply.refused)
			return model;
	}
	return search->only_model ?: plain;
}

static const struct check checks[] = {
	{ "A query with two-digit fields is answered, with the set's ID", ROLE(POWER) },
	{ "The source can be read", ROLE(SOURCE) },
	TOP_CHECK,
	{ "The sub input is 0 or 1", .control = "pip/source" },
	{ "The backlight's switch can be read", ROLE(LIGHT) },
	{ "The hours of use have at most five digits", .control = "info/runtime_minutes" },
	{ "The display says whether its network port stays open in standby", ROLE(STAYS_OPEN) },
	SPEED_CHECK,
	{}
};

static const char *const unchecked[] = {
	"on a board with no backlight command, whether brightness dims it, and power blanks it",
	"what a set answers in standby, unless it is in standby now",
	"whether the displays of a chain answer ID 0 all at once",
	NULL
};

const struct protocol set_id_protocol = {
	.driver = &lcdboard_set_id_protocol,
	.families = (const struct family[]){
		{
			.prefix = 'k',
			.usual_baud = 9600,
			.usual_tries = 2,
			.request = two_letter_request,
			.find_model = find_display,
			.silence = " whose Set ID is not 1: 'detect --model' tries the others",
		},
		{
			.usual_baud = 9600,
			.usual_tries = 2,
			.request = plain_request,
		},
		{}
	},
	.is_reply = is_reply,
	.find_ids = find_ids,
	.checks = checks,
	.unchecked = unchecked,
};
