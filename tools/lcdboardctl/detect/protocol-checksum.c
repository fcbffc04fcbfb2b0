// SPDX-License-Identifier: GPL-2.0
/* The checksum protocol. Its replies are text: a label, a colon, and a decimal number. */
#include "probe.h"

#define GET_BRIGHTNESS	"\x04\x21\x08\xd3"
#define GET_POWER	"\x04\x21\x16\xc5"

/*
 * Only the power query is known to be answered. But it ends in 0xc5, which starts the
 * auto-calibration of a board that acts on single bytes. So it is the last resort.
 */
static struct bytes probe_request(const struct probe *probe, unsigned int try)
{
	return bytes_printf("%s", try ? GET_POWER : GET_BRIGHTNESS);
}

static bool is_reply(const struct probe *probe, const struct bytes *heard)
{
	char *text __autofree = bytes_as_text(heard);

	return strstr(text, "power :") || strstr(text, "brightness :");
}

static char *value_after_label(const struct bytes *request, const struct bytes *reply, bool *echoed)
{
	char *text __autofree = bytes_as_text(reply);
	char *colon = strstr(text, " :");

	return xstrdup(colon ? trim(colon + 2) : "");
}

#define UNTRUSTED .otherwise = "a read gives the last value written"

static const struct check checks[] = {
	{ "Power Status is answered", ROLE(POWER), ASSUMED(".*"),
	  .otherwise = "the status stays 'unknown', and writes are still sent" },
	{ "Get Brightness answers 'Label : number'", ROLE(LEVEL), UNTRUSTED },
	{ "Get Contrast answers in the same way", .control = "contrast", UNTRUSTED },
	{ "Input Status is 0 for VGA and 1 for DVI", ROLE(SOURCE), UNTRUSTED },
	{ "Get Sharpness counts from 0 to 8", .control = "sharpness", UNTRUSTED },
	{}
};

static const char *const unchecked[] = {
	"whether a Set is answered too",
	"whether a Get counts as its Set does; the driver tests that at each control's first write",
	NULL
};

const struct protocol checksum_protocol = {
	.driver = &lcdboard_checksum_protocol,
	.families = (const struct family[]){
		{
			.usual_baud = 115200,
			.usual_tries = 2,
			.request = probe_request,
			.levels = "probably has logic levels, which RS-232 would destroy: measure first",
			.silence = ", which need not answer at all: its status stays 'unknown'",
		},
		{}
	},
	.is_reply = is_reply,
	.checks = checks,
	.unchecked = unchecked,
	.take_value = value_after_label,
	.counts_in_decimal = true,
};
