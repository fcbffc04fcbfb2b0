// SPDX-License-Identifier: GPL-2.0
/* The commands of LG's displays that are more than one value each: the inputs, and the wall. */
#include <errno.h>

#include "later.h"

#define EXPECT_WALL(rows, columns, position)				\
	EXPECT_TRUE(rig_holds(RIG, "wall_enable", 1) &&			\
		    rig_holds(RIG, "wall_rows", rows) &&		\
		    rig_holds(RIG, "wall_columns", columns) &&		\
		    rig_holds(RIG, "wall_position", position))

TEST_F(later, an_input_without_a_word_can_be_selected_again)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set source player3"));
	EXPECT_STREQ("0xe2", READ("source"));
	ASSERT_EQ(0, WRITE("source", "hdmi"));
	EXPECT_EQ(0, WRITE("source", "0xe2"));
	EXPECT_TRUE(rig_holds(RIG, "source", 0xe2));
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "0xe7"));
	EXPECT_EQ(-EINVAL, WRITE("source", "0xff"));
	EXPECT_STREQ("0xe2", READ("source"));
}

TEST_F(later, each_socket_has_a_code_for_a_pc)
{
	static const struct {
		const char *source;
		long video, pc;
	} sockets[] = {
		{ "hdmi2", 0x91, 0xa1 }, { "hdmi3", 0x96, 0xa6 }, { "dvi", 0x80, 0x70 },
		{ "displayport", 0xc0, 0xd0 }, { "ops", 0x98, 0xa8 }, { "usb-c", 0xc1, 0xd1 },
		{ "hdbaset", 0xc3, 0xd3 },
	};

	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "style hdmi3-a6"));
	for (size_t i = 0; i < COUNT_OF(sockets); i++) {
		ASSERT_EQ(0, WRITE("source", sockets[i].source));
		EXPECT_STREQ("video", READ("source_type"));
		EXPECT_EQ(0, WRITE("source_type", "pc"));
		EXPECT_TRUE(rig_holds(RIG, "source", sockets[i].pc));
		EXPECT_STREQ(sockets[i].source, READ("source"));
		EXPECT_STREQ("pc", READ("source_type"));
		EXPECT_EQ(0, WRITE("source_type", "video"));
		EXPECT_TRUE(rig_holds(RIG, "source", sockets[i].video));
	}

	ASSERT_EQ(0, WRITE("source", "player"));
	EXPECT_EQ(-EREMOTEIO, WRITE("source_type", "pc"));
	EXPECT_TRUE(rig_holds(RIG, "source", 0xe0));
}

TEST_F(later, an_old_display_has_its_source_by_a_quirk)
{
	static const struct {
		const char *source;
		long code;
	} inputs[] = {
		{ "tuner", 0 }, { "composite", 2 }, { "component", 4 }, { "component2", 5 },
		{ "0x06", 6 }, { "vga", 7 }, { "hdmi", 8 },
	};

	ASSERT_EQ(0, rig_attach(RIG, TV, "style kb-only"));
	EXPECT_STREQ("<EREMOTEIO>", READ("source"));
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "vga"));
	EXPECT_TRUE(rig_holds(RIG, "source", 8));

	ASSERT_EQ(0, WRITE("quirks", "source-by-kb"));
	for (size_t i = 0; i < COUNT_OF(inputs); i++) {
		EXPECT_EQ(0, WRITE("source", inputs[i].source));
		EXPECT_TRUE(rig_holds(RIG, "source", inputs[i].code));
		EXPECT_STREQ(inputs[i].source, READ("source"));
	}
	EXPECT_EQ(0, WRITE("source_type", "pc"));
	EXPECT_TRUE(rig_holds(RIG, "source", 9));
	EXPECT_STREQ("hdmi", READ("source"));
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "hdmi3"));

	EXPECT_EQ(0, WRITE("broadcast", "source vga"));
	EXPECT_TRUE(rig_holds(RIG, "source", 7));
}

TEST_F(later, a_new_standby_mode_shows_at_once)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	ASSERT_EQ(0, WRITE("poll_interval_ms", "3600000"));
	EXPECT_STREQ("0", READ("info/network_in_standby"));
	ASSERT_EQ(0, WRITE("standby_mode", "network-ready"));
	EXPECT_STREQ("1", READ("info/network_in_standby"));
}

TEST_F(later, only_enable_switches_a_wall_on)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	ASSERT_EQ(0, WRITE("poll_interval_ms", "3600000"));
	EXPECT_STREQ("2", READ("wall/rows"));
	EXPECT_STREQ("<EREMOTEIO>", READ("wall/position"));

	EXPECT_EQ(0, WRITE("wall/position", "11"));
	EXPECT_EQ(0, WRITE("wall/rows", "3"));
	EXPECT_EQ(0, WRITE("wall/columns", "4"));
	EXPECT_EQ(0, COUNT("writes wall_size"));
	EXPECT_STREQ("0", READ("wall/enable"));
	EXPECT_STREQ("3", READ("wall/rows"));
	EXPECT_STREQ("11", READ("wall/position"));

	EXPECT_EQ(0, WRITE("wall/enable", "1"));
	EXPECT_WALL(3, 4, 11);
	EXPECT_EQ(0, WRITE("wall/enable", "0"));
	EXPECT_TRUE(rig_holds(RIG, "wall_enable", 0));
	EXPECT_EQ(0, WRITE("wall/enable", "1"));
	EXPECT_WALL(3, 4, 11);
}

TEST_F(later, a_row_becomes_a_column_by_way_of_one_display)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set wall_size 0x31"));
	EXPECT_EQ(0, WRITE("wall/columns", "1"));
	EXPECT_STREQ("1", READ("wall/enable"));
	EXPECT_STREQ("1", READ("wall/columns"));
	EXPECT_EQ(0, WRITE("wall/rows", "3"));
	EXPECT_EQ(0, WRITE("wall/position", "2"));
	EXPECT_WALL(3, 1, 2);
}

TEST_F(later, a_wall_from_the_menu_replaces_what_was_kept)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	ASSERT_EQ(0, WRITE("wall/rows", "7"));
	SIM("set wall_size 0x43");
	EXPECT_STREQ("3", READ("wall/rows"));
	SIM("set wall_enable 0");
	EXPECT_STREQ("3", READ("wall/rows"));
}

TEST_F(later, the_order_of_rows_and_columns_is_learnt)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "style rows-swapped"));
	SIM("set wall_size 0x32");
	EXPECT_EQ(0, WRITE("wall/rows", "4"));
	EXPECT_WALL(4, 3, 1);
	EXPECT_STREQ("reply-ms=500 wall-rows-first", READ("quirks"));
	EXPECT_STREQ("4", READ("wall/rows"));
	EXPECT_STREQ("3", READ("wall/columns"));
}

TEST_F(later, a_wall_that_cannot_be_is_refused)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set wall_size 0xf2"));
	EXPECT_EQ(-EINVAL, WRITE("wall/rows", "15"));
	EXPECT_EQ(-EREMOTEIO, WRITE("wall/position", "31"));
	EXPECT_EQ(-EINVAL, WRITE("broadcast", "wall/rows 3"));
	EXPECT_EQ(-EINVAL, WRITE("broadcast", "source_type pc"));
	ASSERT_EQ(0, WRITE("quirks", "write-only"));
	EXPECT_EQ(-EOPNOTSUPP, WRITE("wall/rows", "3"));
	EXPECT_WALL(2, 15, 1);
}

TEST_HARNESS_MAIN
