// SPDX-License-Identifier: GPL-2.0
/*
 * The opcode protocol. Its boards act on single bytes, and with acknowledgements off they give no
 * sign that they are there. So the queries are chosen for what a board at another speed would hear:
 *
 * - One that was set to a higher speed hears slower bytes as runs of bits. The "?" of most queries
 *   would make a key press at three times the speed; the input status query makes nothing.
 * - One that is silent at 2400 baud hears a short burst at 9600 or more as 0xfe or 0xff, which are
 *   no commands. At 4800 a zero byte goes first, and keeps the low bits clear of the keys' codes.
 */
#include <ctype.h>
#include <fnmatch.h>

#include "search.h"

#define OPCODE_BIT		0x80
#define OPCODE_POWER_QUERY	"\xc8?"
#define POWER_QUERY_TRIES	2
#define OPCODE_INPUT_STATUS	0xc9
#define OPCODE_AVAILABILITY	0xc4

static struct bytes probe_request(const struct probe *probe, unsigned int try)
{
	/* In standby a board may answer the power query only. */
	if (probe_is_usual(probe) && try < POWER_QUERY_TRIES)
		return bytes_printf(OPCODE_POWER_QUERY);
	if (probe->baud == 2 * SLOWEST_BAUD)
		return bytes_printf("%c%c", 0, OPCODE_INPUT_STATUS);
	return bytes_printf("%c", OPCODE_INPUT_STATUS);
}

/* The byte that follows an echo of @request as 0 or 1, or -1. */
static int bit_after_echo(const struct bytes *request, const struct bytes *heard)
{
	for (size_t at = 0; at + request->len < heard->len; at++) {
		const u8 next = heard->data[at + request->len];

		if (!memcmp(heard->data + at, request->data, request->len) &&
		    (next == '0' || next == '1'))
			return next - '0';
	}
	return -1;
}

/* The opcode, then a letter or 0, and a digit, for each of the two pictures. */
static bool has_input_status(const struct bytes *heard)
{
	for (size_t at = 0; at + 4 < heard->len; at++) {
		const u8 *reply = heard->data + at;

		if (reply[0] == OPCODE_INPUT_STATUS && isalnum(reply[1]) && isdigit(reply[2]) &&
		    (isalnum(reply[3]) || reply[3] == ','))
			return true;
	}
	return false;
}

static bool is_reply(const struct probe *probe, const struct bytes *heard)
{
	const struct bytes request = probe_request(probe, 0);

	return (probe_is_usual(probe) && bit_after_echo(&request, heard) >= 0) ||
	       has_input_status(heard);
}

/* The short replies are the value alone, and the input of one window. */
static bool is_short_reply(const struct bytes *heard)
{
	static const char *const forms[] = {
		"[01]", "[0A-Z][0-9]", "[0A-Z][0-9][0@A-Z][0-9]", "[0A-Z][0-9],[0@A-Z][0-9]",
	};
	const size_t echo = heard->len > 2 && heard->data[0] == OPCODE_INPUT_STATUS;

	char *value __autofree = xasprintf("%.*s", (int)(heard->len - echo), heard->data + echo);

	for (size_t i = 0; i < ARRAY_SIZE(forms); i++)
		if (strlen(value) == heard->len - echo && !fnmatch(forms[i], value, 0))
			return true;
	return false;
}

static struct bytes availability_request(u8 opcode)
{
	return bytes_printf("%c%02X", OPCODE_AVAILABILITY, opcode);
}

static int availability_answer(u8 opcode, const struct bytes *heard)
{
	const struct bytes request = availability_request(opcode);

	if (heard->len == 1 && (heard->data[0] == '0' || heard->data[0] == '1'))
		return heard->data[0] - '0';
	return bit_after_echo(&request, heard);
}

static bool query_is_answered(u8 opcode, const struct bytes *heard)
{
	const size_t echo = heard->len > 2 && heard->data[0] == opcode ? 2 : 0;

	return heard->len > echo && isxdigit(heard->data[echo]);
}

/* Whether the firmware says that it has @opcode: 1, 0, or -1 if it does not say. */
static int is_available(struct search *search, const struct lcdboard_model *model, u8 opcode)
{
	const struct bytes request = availability_request(opcode);
	int answer = -1;

	for (int try = 0; try < 2 && answer < 0; try++) {
		const long long deadline = now_ms() + USUAL_WAIT_MS;
		struct bytes heard = {};

		serial_send(&search->serial, &request, false);
		/* A lone digit may be the end of an earlier reply, so it counts only at the end. */
		while (serial_receive(&search->serial, &heard, deadline) &&
		       (heard.len == 1 || availability_answer(opcode, &heard) < 0))
			;
		answer = availability_answer(opcode, &heard);
	}
	return answer;
}

/* Whether it answers the plain query that @model's table has for @opcode: 1 or 0. */
static int is_answered(struct search *search, const struct lcdboard_model *model, u8 opcode)
{
	const struct bytes request = bytes_printf("%c?", opcode);
	struct bytes heard = {};
	bool has_query = false;
	long long deadline;

	lcdboard_for_each_control(control, model)
		has_query |= control->opcode == opcode && control->get && streq(control->get, "?");
	if (!has_query)
		return 0;

	serial_send(&search->serial, &request, false);
	deadline = now_ms() + USUAL_WAIT_MS;
	while (serial_receive(&search->serial, &heard, deadline))
		;
	return query_is_answered(opcode, &heard);
}

/* @present is how many of @model's own opcodes the firmware has. */
struct candidate {
	const struct lcdboard_model *model;
	int present;
	int absent;
};

/*
 * Of the models that speak the protocol, take the one with most of its own opcodes present.
 * In a tie, take the one with fewest absent, and then the one that the user named.
 */
static struct candidate rank_models(struct search *search,
				    int (*has)(struct search *, const struct lcdboard_model *, u8))
{
	struct candidate best = { .present = -1 };

	lcdboard_for_each_model(model) {
		struct candidate next = { model };
		int lead;

		if (!probe_suits(&search->answered, model))
			continue;
		for (const char *opcode = model->detect_opcodes ?: ""; *opcode; opcode++) {
			const int answer = has(search, model, *opcode);

			if (answer < 0)
				return (struct candidate){};
			next.present += answer;
			next.absent += !answer;
		}
		lead = (next.present - best.present) ?: best.absent - next.absent;
		if (lead > 0 || (!lead && model == search->only_model))
			best = next;
	}
	return best;
}

/* Firmware may not say which opcodes it has, or deny them all. Its queries then tell. */
static const struct lcdboard_model *find_model(struct search *search)
{
	const struct candidate said = rank_models(search, is_available);
	const struct candidate shown = said.present ? said : rank_models(search, is_answered);

	if (shown.present)
		return shown.model;
	if (said.model || !shown.model)
		return said.model;
	/* A board that is awake, and has none of those opcodes, is the model that has none. */
	if (is_answered(search, shown.model,
			lcdboard_find_role(shown.model, LCDBOARD_ROLE_LEVEL)->opcode))
		return shown.model;
	return NULL;
}

/* The length of the command of @request that @reply repeats at @at, or 0. */
static size_t echo_at(const struct bytes *request, const struct bytes *reply, size_t at)
{
	const u8 *command = memchr(request->data, reply->data[at], request->len);
	size_t len = 1;

	if (!command || !(*command & OPCODE_BIT))
		return 0;
	while (command + len < request->data + request->len && !(command[len] & OPCODE_BIT))
		len++;
	return at + len <= reply->len && !memcmp(command, reply->data + at, len) ? len : 0;
}

static char *value_after_echo(const struct bytes *request, const struct bytes *reply, bool *echoed)
{
	char *value = xzalloc(reply->len + 1);

	for (size_t at = 0, len = 0; at < reply->len;) {
		const size_t echo = echo_at(request, reply, at);
		const u8 byte = reply->data[at];

		/* No pattern takes a space, so it stands for what is not text. */
		if (!echo)
			value[len++] = byte > ' ' && byte <= '~' ? byte : ' ';
		*echoed |= echo > 0;
		at += echo ?: 1;
	}
	return value;
}

static bool repeats_another(const struct bytes *request, const struct bytes *reply)
{
	return reply->len && (reply->data[0] & OPCODE_BIT) &&
	       !memchr(request->data, reply->data[0], request->len);
}

#define HEX	"[0-9A-F]"
#define INPUT	"[0@A-Z][0-9]"

static const struct check checks[] = {
	{ "Soft power can be read", ROLE(POWER), QUIRK(NO_POWER_QUERY) },
	{ "A reply repeats the request", ROLE(LEVEL), .kind = CHECK_ECHO, ASSUMED(HEX "{2}") },
	{ "The firmware's version is text", .control = "info/firmware", ASSUMED("[!-~]{4,15}") },

	{ "0xC4 confirms soft power", ROLE(POWER), PROBE, QUIRK(NO_POWER_QUERY) },
	{ "0xC4 confirms the acknowledge switch", .request = "C4 43 31", PROBE,
	  .otherwise = "the driver does without it" },
	{ "0xC4 confirms the backlight", ROLE(LEVEL), PROBE,
	  .otherwise = "the driver cannot dim this board" },
	{ "0xC4 confirms the dimming mode", ROLE(DIMMING_MODE), PROBE, QUIRK(NO_DIMMING_QUERY) },
	{ "0xC4 confirms the PWM frequency", ROLE(DIMMING_RATE), PROBE, QUIRK(NO_FREQUENCY_QUERY) },
	{ "0xC4 confirms a command of two bytes", .control = "pip/auto_off", PROBE,
	  .otherwise = "the driver does not use the command" },

	{ "The dimming mode can be read", ROLE(DIMMING_MODE), QUIRK(NO_DIMMING_QUERY) },
	{ "The PWM frequency can be read", ROLE(DIMMING_RATE), QUIRK(NO_FREQUENCY_QUERY) },
	TOP_CHECK,
	{ "The backlight's switch can be read", ROLE(LIGHT), QUIRK(NO_SWITCH_QUERY) },

	{ "The firmware has the per-source and limit forms", ROLE(PER_SOURCE),
	  QUIRK(NO_PER_SOURCE) },
	{ "Contrast keeps its selector in them", .control = "limits/contrast_max",
	  .follows = true },

	{ "The refresh rate counts in 0.1 Hz", .control = "signal/refresh_millihz", .values = {
		{ "000[ip]?", AS_ASSUMED ", but check again with a picture on the input" },
		{ "0([0-9AB]" HEX "|C[0-7])[ip]?", "differs: it counts in hertz, and so does the driver" },
		{ HEX "{3}[ip]?", AS_ASSUMED } } },
	{ "The input status names two windows", .control = "signal/source", .values = {
		{ INPUT ",?" INPUT, AS_ASSUMED },
		{ INPUT, "differs: it names one, which the driver takes for the main picture" } } },
	{ "Sharpness is two's complement", .control = "sharpness" },
	{ "The pan of custom sizing is two's complement", .control = "sizing/x" },
	{ "The pan of the zoom is two's complement", .control = "zoom/x" },
	{ "The OSD timeout moves in steps of 5 s", .control = "osd/timeout" },
	{ "A gamma curve has 256 points", .control = "gamma/red" },
	{ "The light sensor's reading has two digits", .control = "dimming/ambient" },

	/* Each is whole in one byte, so a board that loses one is left with no half command. */
	{ "Two queries in one go are both answered", .control = "signal/width",
	  .request = "B7 B8", .values = {
		{ HEX "{6}", AS_ASSUMED },
		{ HEX "{3}", "differs: one is lost, so the driver sends one at a time" } } },
	SPEED_CHECK,
	{}
};

static const char *const unchecked[] = {
	"what a set, a key, a bad value or an unknown opcode gets",
	"whether any byte from 0x80 starts a command",
	"a top step of the backlight above the present one",
	"the forms of source seek and de-interlacing, which other firmware may take for sets",
	"commands without a query: freeze, the markers, the display mark and the text",
	"which end of the PIP's transparency is opaque, and which inputs the PIP can mix",
	"how many writes the memory lasts",
	NULL
};

const struct protocol opcode_protocol = {
	.driver = &lcdboard_opcode_protocol,
	.families = (const struct family[]){
		{
			.usual_baud = SLOWEST_BAUD,
			/* The last try is for firmware that lacks the power query. */
			.usual_tries = POWER_QUERY_TRIES + 1,
			.request = probe_request,
			.find_model = find_model,
			.silence = " with acknowledgements off: the driver turns them on",
		},
		{}
	},
	.acts_on_noise = true,
	.is_reply = is_reply,
	.is_short_reply = is_short_reply,
	.checks = checks,
	.unchecked = unchecked,
	.take_value = value_after_echo,
	.answers_another = repeats_another,
	.has_fixed_digits = true,
};
