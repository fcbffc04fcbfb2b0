// SPDX-License-Identifier: GPL-2.0
/* Playing back the exchanges of a report. */
#include "../simulator.h"

/* A step that only adds a line. */
#define RECORD(line)	{ "replay " line, "", "" }

TEST(recorded_requests_get_recorded_replies)
{
	static const struct step steps[] = {
		{ "replay > CB 30 < CB 30 45 30 2E 39", "CB 30", "CB 30 45 30 2E 39" },
		{ "replay > E5 3F <", "E5 3F", "" },
		{ NULL, "E5 31", "E5 31 31" },
		{ NULL, "E5 3F", "" },
		{ NULL, "E6 3F", "E6 3F 30 36 34" },
		{ "replay > e5 3f < e5 3f 30", "E5 3F", "E5 3F 30" },
		/* The model knows none of these three. */
		{ "replay > 9A 3F < 9A 3F 32", "9A 3F", "9A 3F 32" },
		{ "replay > 81 6D < 81 6D 42 32", "81 6D", "81 6D 42 32" },
		{ "replay > C4 E0 < C4 E0 31", "C4 E0", "C4 E0 31" },
		{ NULL, "9A C8 3F", "C8 3F 31" },
		{ "replay > C8 30 <", "C8 30", "", "get power", "ok 0" },
		{ "power off", "9A 3F", "", "power on", "ok" },
		{ "replay clear", "9A 3F", "" },
	};

	start("galaxy-4");
	PLAY(send_hex, steps);
}

TEST(values_become_the_state)
{
	static const struct step steps[] = {
		RECORD("> 81 3F < 81 3F 36 61"),
		{ "replay > 98 3F < 98 3F 46 31", "81 3F", "81 3F 36 61",
		  "get brightness@dvi", "ok 106" },
		{ NULL, "81 37 30", "81 37 30 37 30" },
		{ NULL, "81 3F", "81 3F 37 30" },
		{ NULL, "98 48 31", "98 48 31 48 31" },
		{ NULL, "81 3F", "81 3F 38 30" },
		{ "replay > 8A 3F < 8A 3F 46 45", "", "", "get sharpness", "ok -2" },
		{ "set sharpness 3", "8A 3F", "8A 3F 30 33" },
		/* The model cannot hold these. */
		{ "replay > B3 3F < B3 3F 39", "B3 3F", "B3 3F 39", "get red", "ok 236" },
		{ "replay > 80 41 3F < 80 41 3F 33 32", "80 41 3F", "80 41 3F 33 32" },
		{ NULL, "80 41 30 46", "80 41 30 46 30 46" },
		{ NULL, "80 41 3F", "80 41 3F 30 46" },
	};

	start("sgx-1920");
	PLAY(send_hex, steps);
}

TEST(a_high_step_widens_the_top)
{
	static const struct step steps[] = {
		RECORD("> E0 3F < E0 3F 35 30"),
		{ "replay > E5 3F < E5 3F 31", "E0 3F", "E0 3F 35 30", "get backlight", "ok 80" },
		{ NULL, "E0 34 30", "E0 34 30 34 30" },
		{ NULL, "E0 35 31", "", "get backlight_top", "ok 80" },
		{ "replay > E0 3F < E0 3F 46 46", "E0 46 45", "E0 46 45 46 45" },
		{ "replay clear", "E0 3F", "E0 3F 31 36" },
	};

	start("galaxy-4");
	PLAY(send_hex, steps);
}

TEST(styles_are_inferred)
{
	static const struct step steps[] = {
		{ "replay > C8 3F < 31", "81 3F", "38 30", "style", "ok value-only" },
		{ "replay > C4 45 30 <", "C4 38 31", "" },
		{ "replay > C4 45 35 < 30", "C4 38 31", "31" },
		{ "replay > C8 3F E1 3F < 31", "E1 3F E1 3F", "31" },
		{ "replay clear", "81 3F", "81 3F 38 30", "style", "ok" },
		{ "replay > C1 31 C8 3F < C1 31 31", "C1 31 C8 3F", "C1 31 31" },
		{ "replay > C8 3F <", "", "", "style", "ok" },
		{ "replay > C9 < C9 41 31", "98 46 31", "98 46 31 46 31" },
		{ NULL, "C9", "C9 46 31" },
		{ "replay > BA < BA 30 34 42", "BA", "BA 30 34 42",
		  "get signal_refresh", "ok 750" },
		{ "signal 640 480 31500 60000", "BA", "BA 30 33 43" },
		{ "replay clear", "", "" },
		RECORD("> E1 3F < E1 3F 30"),
		{ "replay > C4 43 38 < C4 43 30 38", "C4 43 38", "C4 43 30 38" },
		{ NULL, "C4 45 30", "C4 45 30 30" },
		{ NULL, "E1 3F", "E1 3F 30" },
		{ "set backlight_on 1", "E1 3F", "E1 3F 31" },
	};

	start("sgx-1920");
	PLAY(send_hex, steps);

	command("reset");
	command("style hertz");
	command("replay > BA < BA 30 33 43 70");
	command("replay clear");
	EXPECT_STREQ("ok hertz", command("style"));
}

TEST(g19al_replies_keep_their_shape)
{
	static const struct step steps[] = {
		{ "replay > 53 67 20 30 31 20 46 46 0D < 67 20 31 20 6F 6B 31 31 58 0D 0A",
		  "Sg 01 FF\r", "g 1 ok11X\r\n", "get contrast", "ok 17" },
		{ NULL, "Sg 01 22\r", "g 01 OK22x" },
		{ NULL, "Sg 01 FF\r", "g 1 ok22X\r\n" },
		{ "replay > 53 61 20 30 30 20 46 46 0D <", "Sa 00 FF\r", "" },
	};

	start("g19al-02");
	PLAY(send_text, steps);
}

TEST(po_replies_keep_their_label)
{
	static const struct step steps[] = {
		{ "replay > 04 21 09 D2 < 0D 43 3A 20 31 45", "04 21 09 D2", "0D 43 3A 20 31 45",
		  "get contrast", "ok 30" },
		{ NULL, "08 22 01 00 00 00 64 71", "" },
		{ NULL, "04 21 09 D2", "0D 43 3A 20 36 34" },
		{ "replay > 04 21 0A D1 < 53 3A 2D 33", "", "", "get sharpness", "ok 1" },
		{ "replay > 04 21 16 C5 <", "04 21 16 C5", "" },
	};

	start("po-series");
	PLAY(send_hex, steps);
}

TEST(bad_lines_are_refused)
{
	static const char *const lines[] = {
		"replay", "replay >", "replay > <", "replay > C8 3F", "replay > C8 3 <",
		"replay > C83F <", "replay > C8 3F < 31 fine", "replay > C8 < 31 < 31",
	};
	char line[MAX_LINE];

	start("sgx-1920");
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		EXPECT_EQ(0, strncmp("error ", command(lines[i]), strlen("error ")))
			TH_LOG("%s", lines[i]);
	}

	for (int i = 0; i <= 512; i++) {
		snprintf(line, sizeof(line), "replay > DF %02X %02X <", i / 64, i % 64);
		EXPECT_STREQ(i < 512 ? "ok" : "error there is room for only 512 different requests",
			     command(line));
	}
	EXPECT_STREQ("ok", command("replay > DF 00 00 < 31"));
}

/* The sanitizers do most of the checking here. */
TEST(boards_survive_random_replies)
{
	static const char *const cases[][2] = {
		{ "sgx-1920", "98 3F" }, { "sgx-1920", "B3 3F" }, { "sgx-1920", "E6 3F" },
		{ "sgx-1920", "A6 3F" }, { "galaxy-4", "BA" }, { "galaxy-4", "C9" },
		{ "galaxy-4", "E0 3F" }, { "g19al-02", "53 62 20 30 31 20 46 46 0D" },
		{ "lg-signage", "78 62 20 31 20 66 66 0D" }, { "digital-view", "98 3F" },
		{ "lg-signage", "64 78 20 31 20 66 66 0D" },
		{ "lg-signage", "73 76 20 31 20 32 20 66 66 0D" },
		{ "po-series", "04 21 07 D4" }, { "po-series", "04 21 0A D1" },
	};
	static const char *const pieces[] = {
		"30", "31", "39", "46", "2D", "3A", "4F 4B", "20", "00", "FF",
	};
	unsigned int seed = 1;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start(cases[i][0]);
		for (int n = 0; n < 500; n++) {
			char line[MAX_LINE];
			int len = snprintf(line, sizeof(line), "replay > %s <", cases[i][1]);

			for (int left = rand_r(&seed) % 6; left; left--)
				len += snprintf(line + len, sizeof(line) - len, " %s",
						pieces[rand_r(&seed) % ARRAY_SIZE(pieces)]);
			EXPECT_STREQ("ok", command(line));
			command("press source");
			send_hex(cases[i][1]);
			command("show");
		}
	}
}

TEST_HARNESS_MAIN
