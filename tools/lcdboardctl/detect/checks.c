// SPDX-License-Identifier: GPL-2.0
/*
 * The points that the protocol pages mark as assumed, or as taken from a sibling board. No request
 * here may change a setting, even on firmware that lacks its form or loses the end of it.
 */
#include <linux/kernel.h>

#include "checks.h"

#define ROLE(which)	.role = LCDBOARD_ROLE_##which
#define QUIRK(which)	.quirk = BIT(LCDBOARD_##which)
#define ASSUMED(value)	.values = { { value, AS_ASSUMED } }
#define PROBE		.kind = CHECK_PROBE
#define HEX		"[0-9A-F]"
#define INPUT		"[0@A-Z][0-9]"

#define TOP_CHECK	{ "The backlight's step is within the table's range", ROLE(LEVEL), \
			  .kind = CHECK_TOP }
#define SPEED_CHECK	{ "Replies come within the usual wait", ROLE(LEVEL), .kind = CHECK_SPEED }

static const struct check opcode_checks[] = {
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

static const char *const opcode_unchecked[] = {
	"what a set, a key, a bad value or an unknown opcode gets",
	"whether any byte from 0x80 starts a command",
	"a top step of the backlight above the present one",
	"the forms of source seek and de-interlacing, which other firmware may take for sets",
	"commands without a query: freeze, the markers, the display mark and the text",
	"which end of the PIP's transparency is opaque, and which inputs the PIP can mix",
	"how many writes the memory lasts",
	NULL
};

static const struct check set_id_checks[] = {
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

static const char *const set_id_unchecked[] = {
	"on a board with no backlight command, whether brightness dims it, and power blanks it",
	"what a set answers in standby, unless it is in standby now",
	"whether the displays of a chain answer ID 0 all at once",
	NULL
};

#define UNTRUSTED .otherwise = "a read gives the last value written"

static const struct check checksum_checks[] = {
	{ "Power Status is answered", ROLE(POWER), ASSUMED(".*"),
	  .otherwise = "the status stays 'unknown', and writes are still sent" },
	{ "Get Brightness answers 'Label : number'", ROLE(LEVEL), UNTRUSTED },
	{ "Get Contrast answers in the same way", .control = "contrast", UNTRUSTED },
	{ "Input Status is 0 for VGA and 1 for DVI", ROLE(SOURCE), UNTRUSTED },
	{ "Get Sharpness counts from 0 to 8", .control = "sharpness", UNTRUSTED },
	{}
};

static const char *const checksum_unchecked[] = {
	"whether a Set is answered too",
	"whether a Get counts as its Set does; the driver tests that at each control's first write",
	NULL
};

static const struct check_list lists[] = {
	{ &lcdboard_opcode_protocol, REPLY_AFTER_ECHO, opcode_checks, opcode_unchecked },
	{ &lcdboard_set_id_protocol, REPLY_FRAMED, set_id_checks, set_id_unchecked },
	{ &lcdboard_checksum_protocol, REPLY_AFTER_LABEL, checksum_checks, checksum_unchecked },
};

const struct check_list *checks_for(const struct lcdboard_protocol *protocol)
{
	for (size_t i = 0; i < ARRAY_SIZE(lists); i++)
		if (lists[i].protocol == protocol)
			return &lists[i];
	return NULL;
}
