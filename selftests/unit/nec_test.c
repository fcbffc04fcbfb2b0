// SPDX-License-Identifier: GPL-2.0
/* NEC's protocol, against replies that owners have recorded, and frames worked out by hand. */

#include <linux/lcdboard/nec.h>

#include "examples.h"

#define GET_POWER	"01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D"
#define POWER_ON	"01 30 41 30 41 30 43 02 43 32 30 33 44 36 30 30 30 31 03 73 0D"
#define GET_INPUT	"01 30 41 30 43 30 36 02 30 30 36 30 03 03 0D"
#define GET_LEVEL	"01 30 41 30 43 30 36 02 30 30 31 30 03 04 0D"
#define NULL_MESSAGE	"01 30 30 41 42 30 34 02 42 45 03 01 0D"
#define IS_ON_NOW	"01 30 30 41 42 30 45 02 30 30 43 32 30 33 44 36 30 30 30 31 03 76 0D"

/* Return: a frame in hex, from its destination, source and type, and its body. */
static const char *frame(const char *head, const char *body)
{
	static char texts[64][3 * 64];
	static unsigned int count;
	char *text = texts[count++ % ARRAY_SIZE(texts)], bytes[64];
	const int len = sprintf(bytes, "0%s%02zX\002%s\003", head, strlen(body) + 2, body);
	int at = sprintf(text, "01");
	u8 code = 0;

	for (int i = 0; i < len; i++) {
		at += sprintf(text + at, " %02X", (u8)bytes[i]);
		code ^= bytes[i];
	}
	sprintf(text + at, " %02X 0D", code);

	return text;
}

#define COMMAND(request, reply)	frame("A0A", request), frame("0AB", reply)
#define GET(request, reply)	frame("A0C", request), frame("0AD", reply)
#define SET(request, reply)	frame("A0E", request), frame("0AF", reply)

/*
 * From an M551, in "documents/NEC M551 responses.txt" of https://github.com/PepperDash/epi-nec-display
 * at 0cc044a. That log cuts off the last CR. The check codes include SOH, STX and ETX.
 */
TEST(recorded_by_pepperdash)
{
	CHECK(nec_multisync, SET, 1,
	      { "soft_power", NULL, GET_POWER,
		"01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 34 03 71 0D", "0" },
	      { "soft_power", "1", POWER_ON, IS_ON_NOW, TAKEN },
	      { "soft_power", NULL, GET_POWER, NULL_MESSAGE, REFUSED },
	      { "source", NULL, GET_INPUT,
		"01 30 30 41 44 31 32 02 30 30 30 30 36 30 30 30 30 30 38 38 30 30 31 32 03 02 0D",
		"hdmi2" });
}

/* From source/api.php of https://github.com/Dartmouth-OpenAV/microservice-nec-display at c723f07 */
TEST(recorded_by_dartmouth_openav)
{
	static const struct lcdboard_control state = { "state", NEC_READING(0x00d6), .max = 4 };
	struct lcdboard_request request;
	bool after_silence;

	CHECK(nec_multisync, SET, 1,
	      { "source", "hdmi", "01 30 41 30 45 30 41 02 30 30 36 30 30 30 31 31 03 72 0D" },
	      { "audio/volume", "3", frame("A0E", "00620003"),
		"01 30 30 41 46 31 32 02 30 30 30 30 36 32 30 30 30 30 36 34 30 30 30 33 03 00 0D", TAKEN },
	      { "source", NULL, GET("0060", "0000600000800011"), "hdmi" },
	      { "source", NULL, GET("0060", "0000600000820012"), "hdmi2" },
	      { "audio/mute", NULL, GET("008D", "00008D0000020001"), "1" },
	      { "audio/mute", "0", SET("008D0002", "00008D0000020000"), TAKEN });

	/* The driver does not ask for this parameter. Its replies show that their type varies. */
	lcdboard_request_init(&request, LCDBOARD_GET, &state);
	request.set_id = 1;
	EXPECT_STREQ("1", feed(&lcdboard_nec_multisync, &request, frame("0AD", "0000D60000040001"),
			       &after_silence));
	EXPECT_STREQ("4", feed(&lcdboard_nec_multisync, &request, frame("0AD", "0000D60100040004"),
			       &after_silence));
}

TEST(worked_frames)
{
	CHECK(nec_multisync, SET, 1,
	      { "soft_power", NULL, GET_POWER,
		"01 30 30 41 42 31 32 02 30 32 30 30 44 36 30 30 30 30 30 34 30 30 30 31 03 74 0D", "1" },
	      /* The check code is CR. */
	      { "backlight", NULL, GET_LEVEL,
		"01 30 30 41 44 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 31 38 03 0D 0D", "24" },
	      { "backlight", "80", "01 30 41 30 45 30 41 02 30 30 31 30 30 30 35 30 03 70 0D",
		"01 30 30 41 46 31 32 02 30 30 30 30 31 30 30 30 30 30 36 34 30 30 35 30 03 03 0D", TAKEN },
	      { "backlight_switch", NULL, frame("A0C", "10B6"),
		"01 30 30 41 44 31 32 02 30 31 31 30 42 36 30 30 30 30 30 30 30 30 30 30 03 73 0D", REFUSED },
	      { "temperature", NULL, frame("A0C", "0279"),
		"01 30 30 41 44 31 32 02 30 30 30 32 37 39 30 30 46 46 46 46 30 30 33 32 03 0A 0D", "50" },
	      { "info/model", NULL, frame("A0A", "C217"),
		"01 30 30 41 42 30 45 02 43 33 31 37 35 30 33 34 33 30 33 33 03 00 0D", "P403" },
	      { "info/faults", NULL, frame("A0A", "B1"),
		"01 30 30 41 42 30 38 02 41 31 38 30 42 30 03 00 0D", "fan" },
	      { "signal/present", NULL, frame("A0A", "07"),
		"01 30 30 41 42 30 45 02 34 45 30 33 31 41 35 45 31 37 37 30 03 04 0D", "1" });
	CHECK(nec_multisync, SET, 100,
	      { "backlight", NULL, "01 30 A4 30 43 30 36 02 30 30 31 30 03 E1 0D",
		frame("0\244D", "0000100000640018"), "24" });
	CHECK(nec_multisync, SET_ALL, NEC_EVERY_DISPLAY,
	      { "soft_power", "0", "01 30 2A 30 41 30 43 02 43 32 30 33 44 36 30 30 30 34 03 1D 0D",
		frame("0BB", "00C203D60004"), TAKEN, true });
}

TEST(values)
{
	CHECK(nec_multisync, SET, 1,
	      { "soft_power", NULL, COMMAND("01D6", "0200D60000040002"), "0" },
	      { "backlight_switch", "0", SET("10B60001", "0010B60000020001"), TAKEN },
	      { "color/temperature", NULL, GET("0054", "00005400004A0027"), "6500" },
	      { "temperature", NULL, GET("0279", "00027900FFFFFFCE"), "-50" },
	      { "source", NULL, GET("0060", "0000600000880013"), "hdmi3" },
	      { "source", NULL, GET("0060", "0000600000880088"), "0x88" },
	      { "signal/present", NULL, COMMAND("07", "4E8000000000"), "0" },
	      { "info/runtime_minutes", NULL, GET("00FF", "0000FF00FFFF0003"), "90" },
	      { "info/firmware", NULL, COMMAND("CA0200", "CB020000R2.401  "), "R2.401" },
	      { "info/serial", NULL, COMMAND("C216", "C31631323300FF"), "123" },
	      { "info/faults", NULL, COMMAND("B1", "A100"), "none" },
	      { "info/faults", NULL, COMMAND("B1", "A1B0"), "none" },
	      { "info/faults", NULL, COMMAND("B1", "A1709183A2EB707070707070707070707F"),
		"fan lamp temperature power other" });
}

TEST(odd_replies)
{
	CHECK(nec_multisync, SET, 1,
	      { "backlight", NULL, GET_LEVEL, NULL_MESSAGE, REFUSED },
	      { "sharpness", "11", SET("008C000B", "00008C00000A000B"), REFUSED },
	      { "contrast", "11", SET("0012000B", "000012000064000A"), REFUSED },
	      { "info/firmware", NULL, COMMAND("CA0200", "CB020100"), REFUSED },
	      { "info/serial", NULL, COMMAND("C216", "C316310A32"), REFUSED },
	      { "info/serial", NULL, COMMAND("C216", "C31600"), REFUSED },
	      /* Late replies: to another parameter, another page, a set, and from another display. */
	      { "backlight", NULL, GET("0010", "0000120000640018"), NO_MATCH },
	      { "backlight", NULL, GET("0010", "0102100000000000"), NO_MATCH },
	      { "backlight", NULL, GET_LEVEL, frame("0AF", "0000100000640018"), NO_MATCH },
	      { "backlight", NULL, GET_LEVEL, frame("0aD", "0000100000640018"), NO_MATCH },
	      { "backlight", NULL, GET_LEVEL, frame("0BB", "BE"), NO_MATCH },
	      { "soft_power", NULL, GET_POWER, IS_ON_NOW, NO_MATCH },
	      { "soft_power", NULL, GET_POWER, GET_POWER, NO_MATCH });
}

TEST(the_store_command)
{
	struct lcdboard_request request;
	bool after_silence;
	u8 expected[64];

	lcdboard_request_init(&request, LCDBOARD_SET, lcdboard_nec_multisync.store);
	request.set_id = 1;
	lcdboard_nec_protocol.encode(&request);
	ASSERT_EQ(request.len, to_bytes("01 30 41 30 41 30 34 02 30 43 03 76 0D", expected));
	EXPECT_EQ(0, memcmp(expected, request.bytes, request.len));
	EXPECT_STREQ(TAKEN, feed(&lcdboard_nec_multisync, &request,
				 "01 30 30 41 42 30 36 02 30 30 30 43 03 77 0D", &after_silence));
}

TEST_HARNESS_MAIN
