// SPDX-License-Identifier: GPL-2.0
/* "lcdboardctl wall", on a chain of six displays with the IDs 1 to 6. */
#include "later.h"

#define DISPLAYS	6
#define CTL(format, ...) \
	shell(said, sizeof(said), "lcdboardctl -d %s " format " 2>&1", spare_tty(), ##__VA_ARGS__)
#define EXPECT_SAID(text)	EXPECT_NE(NULL, strstr(said, text)) TH_LOG("%s", said)

static char said[4 * VALUE_SIZE];

static void attach_wall(struct __test_metadata *_metadata, FIXTURE_DATA(later) * self)
{
	*RIG = (struct rig){ .port = "spare", .board = "lcdboard8", .model = SIGNAGE };
	SIM("model lg-signage 1,2,3,4,5,6");
	SIM("baud 115200");
	/* The numbers pass 9, so that the order of their names would be wrong. */
	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-signage baud=115200 set-ids=1-6 number=8"));
}

static bool is_wall(const struct rig *rig, long rows, long columns)
{
	for (int id = 1; id <= DISPLAYS; id++)
		if (rig_number(rig, "get wall_enable %d", id) != 1 ||
		    rig_number(rig, "get wall_rows %d", id) != rows ||
		    rig_number(rig, "get wall_columns %d", id) != columns ||
		    rig_number(rig, "get wall_position %d", id) != id)
			return false;

	return true;
}

static bool is_off(const struct rig *rig)
{
	for (int id = 1; id <= DISPLAYS; id++)
		if (rig_number(rig, "get wall_enable %d", id))
			return false;

	return true;
}

TEST_F(later, each_display_gets_its_position)
{
	attach_wall(_metadata, self);
	SIM("set power 0 3");
	EXPECT_EQ(0, CTL("wall 2 3")) TH_LOG("%s", said);
	EXPECT_TRUE(is_wall(RIG, 2, 3));
	EXPECT_EQ(0, rig_number(RIG, "get power 3"));
	SIM("set power 1 3");

	EXPECT_EQ(0, CTL("wall 1 6")) TH_LOG("%s", said);
	EXPECT_TRUE(is_wall(RIG, 1, 6));
	EXPECT_EQ(0, CTL("wall 6 1")) TH_LOG("%s", said);
	EXPECT_TRUE(is_wall(RIG, 6, 1));

	EXPECT_EQ(0, CTL("--json wall 6 1"));
	EXPECT_SAID("[{\"board\":\"lcdboard8\",\"dry_run\":false,\"changes\":[]},");
	EXPECT_EQ(0, CTL("wall off")) TH_LOG("%s", said);
	EXPECT_TRUE(is_off(RIG));
}

TEST_F(later, the_order_is_that_of_the_words)
{
	attach_wall(_metadata, self);
	EXPECT_EQ(0, shell(said, sizeof(said), "lcdboardctl -d 10 -d 8 -d 9 wall 1 3 2>&1"))
		TH_LOG("%s", said);
	EXPECT_EQ(1, rig_number(RIG, "get wall_position 3"));
	EXPECT_EQ(2, rig_number(RIG, "get wall_position 1"));
	EXPECT_EQ(3, rig_number(RIG, "get wall_position 2"));
	EXPECT_EQ(0, rig_number(RIG, "get wall_enable 4"));
}

TEST_F(later, the_other_makers_take_the_same_command)
{
	static const char *const models[] = { "nec-multisync", "samsung-mdc" };

	*RIG = (struct rig){ .port = "spare", .board = "lcdboard8" };
	for (size_t i = 0; i < COUNT_OF(models); i++) {
		if (i)
			ASSERT_EQ(0, spare_detach());
		SIM("model %s 1-6", models[i]);
		SIM("baud 115200");
		ASSERT_EQ(0, port_attach(spare_tty(), "model=%s baud=115200 set-ids=1-6 number=8", models[i]));

		EXPECT_EQ(0, CTL("wall 2 3")) TH_LOG("%s: %s", models[i], said);
		EXPECT_TRUE(is_wall(RIG, 2, 3));
		EXPECT_EQ(0, CTL("wall 6 1")) TH_LOG("%s: %s", models[i], said);
		EXPECT_TRUE(is_wall(RIG, 6, 1));
		EXPECT_EQ(0, CTL("wall off")) TH_LOG("%s: %s", models[i], said);
		EXPECT_TRUE(is_off(RIG));
	}
}

TEST_F(later, nothing_is_written_unless_all_can_be)
{
	attach_wall(_metadata, self);
	EXPECT_EQ(1, CTL("wall 2 2"));
	EXPECT_SAID("has 4 displays, but 6 are picked");
	EXPECT_EQ(0, CTL("wall --dry-run 2 3"));
	EXPECT_SAID("lcdboard13: wall/enable: 0 -> 1");

	/* The board of the main port is of the same model, and makes seven. */
	EXPECT_EQ(2, shell(said, sizeof(said), "lcdboardctl wall 1 7 2>&1"));
	EXPECT_SAID("several ports");
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-signage baud=115200 set-ids=1-16 number=8"));
	EXPECT_EQ(1, CTL("wall 1 16"));
	EXPECT_SAID("'16' is not a value of wall/columns");
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-signage baud=115200 set-ids=1-7 number=8"));
	EXPECT_EQ(1, shell(said, sizeof(said), "lcdboardctl -d all wall 2 4 2>&1"));
	EXPECT_SAID("lcdboard14: cannot read wall/enable");
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, port_attach(spare_tty(), "model=samsung-mdc baud=115200 quirks=write-only number=8"));
	EXPECT_EQ(1, CTL("wall 1 1"));
	EXPECT_SAID("write-only rules that out (nothing was written)");
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-tv baud=115200 set-ids=1-6 number=8"));
	EXPECT_EQ(1, CTL("wall 2 3"));
	EXPECT_SAID("the lg-tv has no video wall (nothing was written)");
	EXPECT_EQ(0, COUNT("writes"));
	EXPECT_STREQ("0", sim_get("main", "wall_enable"));
}

TEST_F(later, a_saved_wall_is_restored)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	ASSERT_EQ(0, CTL("save /tmp/off.conf")) TH_LOG("%s", said);
	EXPECT_EQ(NULL, strstr(said, "wall/")) TH_LOG("%s", said);
	SIM("set wall_size 0x43");
	SIM("set wall_position 11");
	ASSERT_EQ(0, CTL("save /tmp/on.conf")) TH_LOG("%s", said);

	EXPECT_EQ(0, CTL("restore /tmp/off.conf")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "wall_enable", 0));
	SIM("set wall_size 0x12");
	EXPECT_EQ(0, CTL("restore /tmp/on.conf")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "wall_size", 0x43) && rig_holds(RIG, "wall_position", 11));

	/* A user who edits that file to end the wall need not remove the other lines. */
	ASSERT_EQ(0, shell(said, sizeof(said), "sed -i '/wall.enable/s/1/0/; /wall.rows/s/3/5/' /tmp/on.conf"));
	EXPECT_EQ(0, CTL("restore /tmp/on.conf")) TH_LOG("%s", said);
	EXPECT_SAID("1 of ");
	EXPECT_TRUE(rig_holds(RIG, "wall_enable", 0));
}

TEST_HARNESS_MAIN
