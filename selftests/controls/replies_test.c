// SPDX-License-Identifier: GPL-2.0
/* What the driver makes of each way to answer. */
#include <errno.h>

#include "spare.h"

TEST_F(spare, po_read_backs_must_earn_trust)
{
	ATTACH(PO, "force contrast 77");
	EXPECT_STREQ("<ENODATA>", READ("contrast"));
	EXPECT_STREQ("<ENODATA>", READ("audio/volume"));

	/* An answer that differs from the value written proves nothing. */
	EXPECT_EQ(0, WRITE("contrast", "10"));
	EXPECT_TRUE(rig_holds(RIG, "contrast", 10));
	EXPECT_STREQ("10", READ("contrast"));
	EXPECT_STREQ("<ENODATA>", READ("audio/volume"));

	SIM("behave");
	ASSERT_EQ(0, rig_prove(RIG));
	EXPECT_STREQ("30", READ("audio/volume"));

	/* One control's proof does not stand for another's. */
	EXPECT_STREQ("<ENODATA>", READ("color/red"));

	/* The power dumps never tell the state. */
	EXPECT_STREQ("<ENODATA>", READ("soft_power"));
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	for (int dump = 0; dump < 7; dump++)
		EXPECT_STREQ("0", READ("soft_power"));
}

TEST_F(spare, po_works_without_answers)
{
	static const char *const styles[][2] = {
		{ "style silent", "unknown" }, { "style power-only", "online" },
	};

	for (size_t i = 0; i < COUNT_OF(styles); i++) {
		ATTACH(PO, styles[i][0]);
		EXPECT_STREQ("<ENODATA>", READ("contrast"));
		EXPECT_EQ(0, WRITE("contrast", "10"));
		EXPECT_TRUE(rig_holds(RIG, "contrast", 10));

		SIM("set contrast 11");
		EXPECT_STREQ("10", READ("contrast"));
		EXPECT_EQ(0, WRITE("contrast", "10"));
		EXPECT_TRUE(rig_holds(RIG, "contrast", 10));

		EXPECT_EQ(0, WRITE("factory_reset", "confirm"));
		EXPECT_TRUE(rig_holds(RIG, "contrast", 50));
		EXPECT_STREQ("<ENODATA>", READ("contrast"));
		EXPECT_TRUE(board_wait(RIG->board, "status", styles[i][1]));
	}
}

TEST_F(spare, every_way_to_spell_a_reply)
{
	static const struct {
		unsigned int model;
		const char *style;
	} cases[] = {
		{ G19, "short" }, { G19, "lower" }, { G19, "lower-ok" }, { G19, "upper-x" },
		{ G19, "ng-data" }, { G19, "echo" }, { G19, "crlf" }, { G19, "own-id" },
		{ G19, "short lower lower-ok upper-x ng-data echo crlf own-id" },
		{ SGX, "lower" }, { GALAXY, "lower" },
		{ PO, "no-terminator" }, { PO, "bit7" }, { PO, "no-terminator bit7" },
	};

	for (size_t i = 0; i < COUNT_OF(cases); i++) {
		TH_LOG("style %s", cases[i].style);
		if (!i || cases[i].model != cases[i - 1].model)
			ATTACH(cases[i].model, NULL);
		SIM("style %s", cases[i].style);
		ASSERT_EQ(0, rig_prove(RIG));

		/* 0A and 1B have a leading zero, and a letter. */
		EXPECT_EQ(0, WRITE("audio/volume", "10"));
		EXPECT_TRUE(rig_holds(RIG, "volume", 10));
		SIM("set volume 27");
		EXPECT_STREQ("27", READ("audio/volume"));

		SIM("refuse volume");
		EXPECT_EQ(-EREMOTEIO, WRITE("audio/volume", "10"));
		SIM("behave");
		EXPECT_STREQ("27", READ("audio/volume"));
	}
}

TEST_F(spare, replies_of_uncertain_length)
{
	for_each_model(model, DV) {
		ATTACH(model, "style old-version no-scan-letter scaling-echo");
		EXPECT_STREQ("1200", READ("info/firmware"));
		EXPECT_STREQ("60000", READ("signal/refresh_millihz"));
		EXPECT_EQ(0, WRITE("scaling", "aspect"));
		EXPECT_TRUE(rig_holds(RIG, "scaling", 2));
		EXPECT_STREQ("aspect", READ("scaling"));

		/* The echo alone does not say that the board took it. */
		SIM("refuse scaling");
		EXPECT_EQ(-EREMOTEIO, WRITE("scaling", "fill"));
		EXPECT_STREQ("aspect", READ("scaling"));
	}
}

/* The datasheets let a board hold more values than can be written to it. */
TEST_F(spare, values_that_only_the_board_chooses)
{
	static const struct {
		unsigned int model;
		const char *command, *file, *text;
	} cases[] = {
		{ SGX, "set video_standard 4", "video/standard", "ntsc" },
		{ SGX, "set video_standard 9", "video/standard", "pal" },
		{ GALAXY, "set video_standard 8", "video/standard", "ntsc" },
	};

	for (size_t i = 0; i < COUNT_OF(cases); i++) {
		const char *seen;

		ATTACH(cases[i].model, cases[i].command);
		seen = READ(cases[i].file);
		EXPECT_EQ(0, strncmp(cases[i].text, seen, strlen(cases[i].text)))
			TH_LOG("%s is %s after %s", cases[i].file, seen, cases[i].command);
	}
}

TEST_F(spare, a_video_standard_replaces_its_variant)
{
	for_each_model(model, DV) {
		ATTACH(model, "set video_standard 4");
		EXPECT_STREQ("ntsc", READ("video/standard"));
		EXPECT_EQ(0, WRITE("video/standard", "ntsc"));
		EXPECT_TRUE(rig_holds(RIG, "video_standard", 1));

		EXPECT_EQ(0, WRITE("video/standard", "ntsc"));
		EXPECT_EQ(1, COUNT("writes video_standard"));
	}
}

TEST_F(spare, hd_component_is_a_source_on_the_component_input)
{
	char modes[VALUE_SIZE];

	ATTACH(GALAXY, "signal 1280 720 45000 60000");
	ASSERT_EQ(0, WRITE("source", "component"));
	ASSERT_EQ(0, board_read(RIG->board, "modes", modes, sizeof(modes)));

	ASSERT_EQ(0, WRITE("source", "component-hd"));
	EXPECT_STREQ("component", READ("signal/source"));
	EXPECT_STREQ("preset", READ("signal/verdict"));
	EXPECT_STREQ(modes, READ("modes"));

	/* Whether the two can be shown together is left to the board. */
	EXPECT_EQ(-EINVAL, WRITE("pip/source", "component-hd"));
	EXPECT_EQ(0, WRITE("pip/source", "component"));
}

TEST_F(spare, a_board_in_standby_can_be_woken)
{
	for_each_model(model, FIRST) {
		ATTACH(model, "style standby");
		EXPECT_EQ(0, WRITE("soft_power", "0"));
		EXPECT_TRUE(rig_holds(RIG, "power", 0));
		EXPECT_STREQ("0", READ("soft_power"));

		EXPECT_EQ(0, WRITE("soft_power", "1"));
		EXPECT_EQ(0, WRITE("audio/volume", "3"));
		EXPECT_TRUE(rig_holds(RIG, "volume", 3));
	}
}

TEST_HARNESS_MAIN
