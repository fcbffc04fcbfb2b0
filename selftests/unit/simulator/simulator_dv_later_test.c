// SPDX-License-Identifier: GPL-2.0
/* The simulated later Digital View board. */
#include "../simulator.h"

TEST(commands)
{
	static const struct step steps[] = {
		{ NULL, "E0 36 34", "E0 36 34 36 34", "baud", "ok 9600" },
		{ NULL, "E0 36 35", "", "get backlight", "ok 100" },
		{ NULL, "E1 30", "E1 30 30", "get backlight_on", "ok 0" },
		{ NULL, "98 48 33", "98 48 33 48 33", "name source", "ok hdmi3" },
		{ NULL, "98 42 31", "" },
		{ "set source displayport", "C9", "C9 50 31 30 30" },
		{ "signal none", "C9", "C9 30 30 30 30" },
		{ NULL, "CB 31", "CB 31 34 31 37 35 35" },
		{ "press left", "81 3F", "", "show",
		  "ok digital-view: backlight off, source displayport, backlight 100/100, no sound" },
		{ NULL, "C8 30", "C8 30 30", "get power", "ok 0" },
		{ "fault acks-off", "C8 3F", "" },
		{ NULL, "C1 31", "C1 31 31" },
		{ "lack E1", "C4 45 31", "C4 45 31 30" },
	};

	start("digital-view");
	PLAY(send_hex, steps);
}

TEST(only_eight_opcodes_are_confirmed)
{
	start("digital-view");

	for (int opcode = 0x80; opcode <= 0xff; opcode++) {
		char request[MAX_FRAME];

		/* 0xEE is asked about together with a sub-command. */
		snprintf(request, sizeof(request), "\xc4%02X%s", opcode, opcode == 0xee ? "41" : "");
		EXPECT_STREQ(strchr("\xe0\xe1\xc8\x98\xc9\xcb\xc4\xc1", opcode) ? "1" : "0",
			     send_text(request) + strlen(request));
	}
}

TEST(styles_and_replay)
{
	static const struct step steps[] = {
		{ "style old-backlight", "E0 46 46", "E0 46 46 46 46", "get backlight_top", "ok 255" },
		{ "style no-power", "E0 3F", "E0 3F 36 34" },
		{ NULL, "C8 30", "", "get power", "ok 1" },
		{ NULL, "C4 43 38", "C4 43 38 30" },
		{ "style one-window", "98 50 31", "98 50 31 50 31" },
		{ NULL, "C9", "C9 50 31" },
		{ "replay > E0 3F < E0 3F 43 38", "E0 3F", "E0 3F 43 38", "get backlight", "ok 200" },
		{ "replay > BA < BA 30 33 43", "BA", "BA 30 33 43", "style", "ok one-window" },
	};

	start("digital-view");
	PLAY(send_hex, steps);
}

TEST_HARNESS_MAIN
