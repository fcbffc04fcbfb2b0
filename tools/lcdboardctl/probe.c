// SPDX-License-Identifier: GPL-2.0
/*
 * The G19AL-02 and the PO Series act only on well-formed frames, which noise does not make. The
 * SGX-1920 and the Galaxy 4 act on single bytes, and with acknowledgements off they give no sign
 * that they are there. So everything here is chosen for what one of those would hear:
 *
 * - They are asked first at each speed, and speeds only rise, so one that answers is found before
 *   it gets anything faster than its own.
 * - One that is silent at 2400 baud hears a short burst at 9600 or more as 0xfe or 0xff, which are
 *   no commands. At 4800 it could hear a key press, so that speed is tried only on request.
 * - The PO Series' power query, the only one that is known to be answered, ends in 0xc5: their
 *   auto-calibration. It is the last resort.
 */
#include <ctype.h>

#include "probe.h"

#define OPCODE_POWER_QUERY	"\xc8?"
#define OPCODE_AVAILABILITY	0xc4
#define CHECKSUM_GET_BRIGHTNESS	"\x04\x21\x08\xd3"
#define CHECKSUM_GET_POWER	"\x04\x21\x16\xc5"

const struct probe probes[] = {
	{ FAMILY_OPCODE, .baud = SLOWEST_BAUD, .usual = true },
	{ FAMILY_OPCODE, .baud = 9600 },
	{ FAMILY_SET_ID, .baud = 9600, .usual = true },
	{ FAMILY_OPCODE, .baud = 19200 },
	{ FAMILY_SET_ID, .baud = 19200 },
	{ FAMILY_OPCODE, .baud = 38400 },
	{ FAMILY_SET_ID, .baud = 38400 },
	{ FAMILY_OPCODE, .baud = 57600 },
	{ FAMILY_SET_ID, .baud = 57600 },
	{ FAMILY_OPCODE, .baud = 115200 },
	{ FAMILY_SET_ID, .baud = 115200 },
	{ FAMILY_CHECKSUM, .baud = 115200, .usual = true },
	{}
};

static __printf(1, 2) struct bytes format_bytes(const char *format, ...)
{
	struct bytes bytes = {};
	va_list args;

	va_start(args, format);
	bytes.len = vsnprintf((char *)bytes.data, sizeof(bytes.data), format, args);
	va_end(args);
	return bytes;
}

struct bytes set_id_request(int id)
{
	return format_bytes("Sa %02X FF\r", id);
}

struct bytes probe_request(enum family family, unsigned int try)
{
	switch (family) {
	case FAMILY_OPCODE:
		return format_bytes(OPCODE_POWER_QUERY);
	case FAMILY_SET_ID:
		/* The CR ends whatever the set has made of the earlier probes. */
		return format_bytes("\rSa %02X FF\r", try);
	default:
		return format_bytes("%s", try ? CHECKSUM_GET_POWER : CHECKSUM_GET_BRIGHTNESS);
	}
}

size_t probe_burst(int baud)
{
	/* Ten of these bits last 2.5 slow ones, and end before the slow second bit is sampled. */
	return max(1, baud / (4 * SLOWEST_BAUD));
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

	return bit_after_echo(&request, heard);
}

/* The bytes as a string in lower case, without bit 7, which the PO Series sets at random. */
static char *as_text(const struct bytes *heard)
{
	char *text = xzalloc(heard->len + 1);

	for (size_t i = 0; i < heard->len; i++)
		text[i] = tolower(heard->data[i] & 0x7f) ?: '.';
	return text;
}

void set_id_collect(const struct bytes *heard, struct set_ids *ids)
{
	char *text __autofree = as_text(heard);

	for (const char *at = text; (at = strstr(at, "a ")); at++) {
		char verdict[3];
		unsigned int id;

		if (sscanf(at, "a %2x %2s", &id, verdict) == 2 && id <= MAX_SET_ID &&
		    (streq(verdict, "ok") || streq(verdict, "ng"))) {
			ids->count += !ids->has[id];
			ids->has[id] = true;
		}
	}
}

bool probe_is_answered(enum family family, const struct bytes *heard)
{
	const struct bytes request = probe_request(family, 0);
	char *text __autofree = as_text(heard);
	struct set_ids ids = {};

	switch (family) {
	case FAMILY_OPCODE:
		return bit_after_echo(&request, heard) >= 0;
	case FAMILY_SET_ID:
		set_id_collect(heard, &ids);
		return ids.count;
	default:
		return strstr(text, "power :") || strstr(text, "brightness :");
	}
}
