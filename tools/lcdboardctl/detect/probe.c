// SPDX-License-Identifier: GPL-2.0
/*
 * Set ID and checksum boards act only on well-formed frames, which noise does not make. Opcode
 * boards act on single bytes, and with acknowledgements off they give no sign that they are there.
 * So everything here is chosen for what an opcode board would hear:
 *
 * - They are asked first at each speed of the first sweep, in which speeds only rise, so one that
 *   answers is found before it gets anything faster than its own.
 * - One that was set to a higher speed hears slower bytes as runs of bits. The "?" of most queries
 *   would make a key press at three times the speed; the input status query makes nothing.
 * - One that is silent at 2400 baud hears a short burst at 9600 or more as 0xfe or 0xff, which are
 *   no commands. At 4800 a zero byte goes first, and keeps the low bits clear of the keys' codes.
 * - The checksum protocol's power query, the only one that is known to be answered, ends in 0xc5:
 *   their auto-calibration. It is the last resort.
 */
#include <ctype.h>
#include <fnmatch.h>

#include "probe.h"

#define OPCODE_POWER_QUERY	"\xc8?"
#define POWER_QUERY_TRIES	2
#define OPCODE_INPUT_STATUS	0xc9
#define OPCODE_AVAILABILITY	0xc4
#define CHECKSUM_GET_BRIGHTNESS	"\x04\x21\x08\xd3"
#define CHECKSUM_GET_POWER	"\x04\x21\x16\xc5"

const int probe_speeds[] = { SLOWEST_BAUD, 4800, 9600, 19200, 38400, 57600, 115200, 0 };

enum family family_of(const struct lcdboard_model *model)
{
	if (model->protocol->has_set_ids)
		return model->controls->prefix ? FAMILY_TWO_LETTERS : FAMILY_SET_ID;
	return model->protocol->may_be_silent ? FAMILY_CHECKSUM : FAMILY_OPCODE;
}

bool probe_is_usual(const struct probe *probe)
{
	static const int usual[NUM_FAMILIES] = {
		[FAMILY_OPCODE] = SLOWEST_BAUD,
		[FAMILY_TWO_LETTERS] = 9600,
		[FAMILY_SET_ID] = 9600,
		[FAMILY_CHECKSUM] = 115200,
	};

	return probe->baud == usual[probe->family];
}

unsigned int probe_sweep(const struct probe *probe)
{
	if (probe->family == FAMILY_OPCODE || probe_is_usual(probe))
		return 1;
	/* The others' long frames wait until no board has answered that they could upset. */
	return probe->baud >= 4 * SLOWEST_BAUD ? 2 : 0;
}

unsigned int probe_tries(const struct probe *probe)
{
	/* The third is for firmware that lacks the power query. */
	if (probe->family == FAMILY_OPCODE && probe_is_usual(probe))
		return POWER_QUERY_TRIES + 1;
	/* A board at 57600 would hear two queries at 38400 as the digits of a backlight level. */
	return probe_is_usual(probe) ? 2 : 1;
}

static __printf(1, 2) struct bytes format_bytes(const char *format, ...)
{
	struct bytes bytes = {};
	va_list args;

	va_start(args, format);
	bytes.len = vsnprintf((char *)bytes.data, sizeof(bytes.data), format, args);
	va_end(args);
	return bytes;
}

struct bytes set_id_request(enum family family, int id)
{
	return format_bytes("%ca %02X FF\r", family == FAMILY_SET_ID ? 'S' : 'k', id);
}

struct bytes probe_request(const struct probe *probe, unsigned int try)
{
	switch (probe->family) {
	case FAMILY_OPCODE:
		/* In standby a board may answer this one only. */
		if (probe_is_usual(probe) && try < POWER_QUERY_TRIES)
			return format_bytes(OPCODE_POWER_QUERY);
		if (probe->baud == 2 * SLOWEST_BAUD)
			return format_bytes("%c%c", 0, OPCODE_INPUT_STATUS);
		return format_bytes("%c", OPCODE_INPUT_STATUS);
	case FAMILY_TWO_LETTERS:
		/* The newer of these give no reply to ID 0. */
		return format_bytes("\rka %02X FF\r", try ? 0 : probe->set_id ?: 1);
	case FAMILY_SET_ID:
		/* The CR ends whatever the set has made of the earlier probes. */
		return format_bytes("\rSa %02X FF\r", try);
	default:
		return format_bytes("%s", try ? CHECKSUM_GET_POWER : CHECKSUM_GET_BRIGHTNESS);
	}
}

size_t probe_burst(int baud)
{
	if (baud == 2 * SLOWEST_BAUD)
		return 2;
	/* The burst lasts two slow bits: the start bit, and the lowest bit of a byte. */
	return max(1, baud / (5 * SLOWEST_BAUD));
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

struct bytes availability_request(u8 opcode)
{
	return format_bytes("%c%02X", OPCODE_AVAILABILITY, opcode);
}

int availability_answer(u8 opcode, const struct bytes *heard)
{
	const struct bytes request = availability_request(opcode);

	if (heard->len == 1 && (heard->data[0] == '0' || heard->data[0] == '1'))
		return heard->data[0] - '0';
	return bit_after_echo(&request, heard);
}

struct bytes query_request(u8 opcode)
{
	return format_bytes("%c?", opcode);
}

bool query_is_answered(u8 opcode, const struct bytes *heard)
{
	const size_t echo = heard->len > 2 && heard->data[0] == opcode ? 2 : 0;

	return heard->len > echo && isxdigit(heard->data[echo]);
}

void set_id_collect(const struct bytes *heard, struct set_ids *ids)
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

bool probe_is_answered(const struct probe *probe, const struct bytes *heard)
{
	char *text __autofree = bytes_as_text(heard);
	const struct bytes request = probe_request(probe, 0);
	struct set_ids ids = {};

	switch (probe->family) {
	case FAMILY_OPCODE:
		return (probe_is_usual(probe) && bit_after_echo(&request, heard) >= 0) ||
		       has_input_status(heard);
	case FAMILY_TWO_LETTERS:
	case FAMILY_SET_ID:
		set_id_collect(heard, &ids);
		return ids.count;
	default:
		return strstr(text, "power :") || strstr(text, "brightness :");
	}
}

bool probe_is_answered_briefly(const struct bytes *heard)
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
