// SPDX-License-Identifier: GPL-2.0
/* Samsung's protocol, against replies that owners have recorded, and frames worked out by hand. */

#include <linux/lcdboard/mdc.h>

#include "examples.h"

#define ERRORS		"AA 0D 00 00 0D"
#define WALL		"AA 89 00 00 89"
#define LAMP		"AA 58 00 00 58"

/* Anti-T97, from a QM55B-T, in issue 15 of https://github.com/vgavro/samsung-mdc */
TEST(recorded_by_anti_t97)
{
	CHECK(samsung_mdc, SET, 0,
	      { "info/runtime_minutes", NULL, "AA 83 00 00 83", "AA FF 00 05 41 83 00 06 86 54", "16700",
		true });
}

/* helge000, in issue 2 of the same. The wall of no size answered a malformed write. */
TEST(recorded_by_helge000)
{
	CHECK(samsung_mdc, SET, 0,
	      { "wall/rows", NULL, WALL, "AA FF 00 04 41 89 22 03 F2", "2", true },
	      { "wall/columns", NULL, WALL, "AA FF 00 04 41 89 22 03 F2", "2", true },
	      { "wall/position", NULL, WALL, "AA FF 00 04 41 89 22 03 F2", "3", true },
	      { "wall/position", NULL, WALL, "AA FF 00 04 41 89 00 00 CD", REFUSED, true },
	      { "wall/enable", NULL, "AA 84 00 00 84", "AA FF 00 03 41 84 00 C7", "0" },
	      { "wall/enable", "1", "AA 84 00 01 01 86", "AA FF 00 03 41 84 01 C8", TAKEN },
	      { "wall/enable", "1", "AA 84 00 01 01 86", "AA FF 00 03 41 84 00 C7", REFUSED });
}

/* The driver has no use for the status. This reads one of its bytes as the control @name. */
static const char *in_status(const char *name, u8 index, u16 set_id, const char *reply)
{
	struct lcdboard_control control = *lcdboard_find_control(&lcdboard_samsung_mdc, name);
	struct lcdboard_request request;

	control.opcode = 0;
	control.query = index;
	lcdboard_request_init(&request, LCDBOARD_GET, &control);
	request.set_id = set_id;

	return feed(&lcdboard_samsung_mdc, &request, reply, &(bool){ false });
}

#define ERRORS_OF_1(name, result) \
	{ name, NULL, "AA 0D 01 00 0E", "AA FF 01 08 41 0D 00 00 02 00 36 00 8E", result, true }

/* Museums Victoria, in https://github.com/museumsvictoria/nodel-recipes */
TEST(recorded_by_museums_victoria)
{
	static const char status[] = "AA FF 00 09 41 00 01 00 00 14 10 00 00 6E";

	EXPECT_STREQ("1", in_status("soft_power", 0, 0, status));
	EXPECT_STREQ("0", in_status("audio/volume", 1, 0, status));
	EXPECT_STREQ("vga", in_status("source", 3, 0, status));
	EXPECT_STREQ("16:9", in_status("scaling", 4, 0, status));

	CHECK(samsung_mdc, SET, 1,
	      ERRORS_OF_1("temperature", "54"), ERRORS_OF_1("info/faults", "none"),
	      ERRORS_OF_1("signal/present", "1"));
	CHECK(samsung_mdc, SET, 0,
	      { "soft_power", "0", "AA 11 00 01 00 12", "AA FF 00 03 41 11 00 54", TAKEN },
	      { "osd/ir_lock", NULL, "AA 36 00 00 36", "AA FF 00 03 41 36 01 7A", "0" });
	CHECK(samsung_mdc, SET, 2,
	      { "idle_power_off_hours", "4", "AA C6 02 02 81 01 4C", "AA FF 02 04 41 C6 81 01 8E", TAKEN });
}

/* magik1969, in https://github.com/peternewman/samsung-lfd. A stray byte comes before the status. */
TEST(recorded_by_magik1969)
{
	static const char status[] = "AA FF 03 03 41 11 01 58 00 AA FF 03 09 41 00 01 14 00 22 01 00 00 84";

	CHECK(samsung_mdc, SET, 3,
	      { "soft_power", "1", "AA 11 03 01 01 16", "AA FF 03 03 41 11 01 58", TAKEN });
	EXPECT_STREQ("20", in_status("audio/volume", 1, 3, status));
	EXPECT_STREQ("hdmi", in_status("source", 3, 3, status));
	EXPECT_STREQ("16:9", in_status("scaling", 4, 3, status));
}

TEST(worked_frames)
{
	CHECK(samsung_mdc, SET, 0,
	      { "soft_power", NULL, "AA 11 00 00 11", "AA FF 00 03 41 11 01 55", "1" },
	      { "backlight", NULL, LAMP, "AA FF 00 03 41 58 50 EB", "80" },
	      { "backlight", NULL, LAMP, "AA FF 00 03 4E 58 01 A9", REFUSED },
	      { "backlight", "81", "AA 58 00 01 51 AA", "AA FF 00 03 41 58 51 EC", TAKEN },
	      { "backlight", "15", "AA 58 00 01 0F 68", "AA FF 00 03 41 58 0F AA", TAKEN },
	      { "backlight_switch", "0", "AA F9 00 01 01 FB", "AA FF 00 03 41 F9 01 3D", TAKEN },
	      { "source", "hdmi", "AA 14 00 01 21 36", "AA FF 00 03 41 14 21 78", TAKEN },
	      { "source", "hdmi", "AA 14 00 01 21 36", "AA FF 00 03 41 14 22 79", TAKEN },
	      { "info/model", NULL, "AA 8A 00 00 8A", "AA FF 00 09 41 8A 51 4D 35 35 42 2D 54 9E",
		"QM55B-T", true },
	      { "signal/present", NULL, ERRORS, "AA FF 00 08 41 0D 00 00 02 01 29 02 83", "0", true },
	      { "info/faults", NULL, ERRORS, "AA FF 00 08 41 0D 00 00 02 01 29 02 83", "none", true },
	      { "wall/rows", NULL, WALL, "AA FF 00 04 41 89 23 04 F4", "2", true },
	      { "wall/columns", NULL, WALL, "AA FF 00 04 41 89 23 04 F4", "3", true },
	      { "idle_power_off_hours", NULL, "AA C6 00 01 81 48", "AA FF 00 04 41 C6 81 00 8B", "0",
		true });
	CHECK(samsung_mdc, SET_ALL, 0xfe, { "soft_power", "0", "AA 11 FE 01 00 10" });
}

TEST(odd_replies)
{
	CHECK(samsung_mdc, SET, 0,
	      { "info/faults", NULL, ERRORS, "AA FF 00 08 41 0D 01 01 01 02 29 01 84",
		"fan lamp temperature sensor", true },
	      { "signal/present", NULL, ERRORS, "AA FF 00 08 41 0D 01 01 01 02 29 01 84", "1", true },
	      { "info/faults", NULL, ERRORS, "AA FF 00 03 41 0D 00 50", REFUSED, true },
	      { "audio/mute", NULL, "AA 13 00 00 13", "AA FF 00 03 41 13 FF 55", OUT_OF_RANGE },
	      { "info/runtime_minutes", NULL, "AA 83 00 00 83", "AA FF 00 04 41 83 06 86 53", "16700",
		true },
	      { "info/serial", NULL, "AA 0B 00 00 0B", "AA FF 00 07 41 0B 41 0A 42 00 00 DF", "A?B", true },
	      { "idle_power_off_hours", NULL, "AA C6 00 01 81 48", "AA FF 00 03 4E C6 01 17", REFUSED },
	      { "idle_power_off_hours", NULL, "AA C6 00 01 81 48", "AA FF 00 04 41 C6 82 00 8C", NO_MATCH },
	      { "soft_power", NULL, "AA 11 00 00 11", "AA FF 00 03 4E 11 01 62", NO_MATCH },
	      { "soft_power", "0", "AA 11 00 01 00 12", "AA FF 00 03 4E 11 01 62", REFUSED },
	      { "backlight", NULL, LAMP, "AA FF 01 03 41 58 50 EC", NO_MATCH },
	      { "backlight", NULL, LAMP, "AA FF 00 03 41 24 50 B7", NO_MATCH });
	CHECK(samsung_mdc, SET, MDC_OLD_ID_0,
	      { "backlight", NULL, "AA 58 FF 00 57", "AA FF 00 03 41 58 50 EB", "80" });
}

/* The second reply is that of level 0 with one byte doubled. It starts as the first does. */
TEST(a_frame_that_may_be_cut_short_needs_silence)
{
	CHECK(samsung_mdc, SET, 13,
	      { "backlight", NULL, "AA 58 0D 00 65", "AA FF 0D 03 41 58 58 00", "88", true },
	      { "backlight", NULL, "AA 58 0D 00 65", "AA FF 0D 03 41 58 58 00 A8", NO_MATCH });
}

TEST_HARNESS_MAIN
