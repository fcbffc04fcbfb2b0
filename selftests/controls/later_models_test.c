// SPDX-License-Identifier: GPL-2.0
/* What is special about LG's displays and Digital View's later boards. */
#include <errno.h>

#include "later.h"

#define BACKLIGHT(...)	backlight_write(self->rig.board, "brightness", __VA_ARGS__)

TEST_F(later, a_late_or_doubled_contrast_is_never_the_level)
{
	char level[VALUE_SIZE];

	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set contrast 11"));
	SIM("set backlight 77");

	/* Each of these is late for its own request, and may land in any that follows. */
	for (int late_ms = 600; late_ms <= 1500; late_ms += 300) {
		SIM("fault late %d 1 query:contrast", late_ms);
		READ("contrast");
		EXPECT_TRUE(WAIT_FOR(*strcpy(level, READ("backlight_level")) != '<'));
		EXPECT_STREQ("77", level);
	}

	SIM("style doubled");
	for (int i = 0; i < 10; i++) {
		EXPECT_STREQ("11", READ("contrast"));
		EXPECT_STREQ("77", READ("backlight_level"));
	}
}

TEST_F(later, a_refusal_is_not_learnt)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set energy_saving 3"));
	ASSERT_EQ(0, BACKLIGHT("30"));
	EXPECT_TRUE(board_wait(RIG->board, "backlight_status", "refused"));
	ASSERT_EQ(0, WRITE("energy_saving", "off"));
	ASSERT_EQ(0, BACKLIGHT("30"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 30));

	ASSERT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_STREQ("<EREMOTEIO>", READ("contrast"));
	ASSERT_EQ(0, BACKLIGHT("44"));
	ASSERT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 44));
	EXPECT_STREQ("70", READ("contrast"));
	EXPECT_STREQ("reply-ms=500", READ("quirks"));
	EXPECT_STREQ("", READ("quirks_given"));
}

TEST_F(later, on_to_a_display_that_is_on_succeeds)
{
	ASSERT_EQ(0, rig_attach(RIG, TV, NULL));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	SIM("refuse power");
	SIM("set power 0");
	EXPECT_EQ(-EREMOTEIO, WRITE("soft_power", "1"));
}

TEST_F(later, a_refusal_of_the_light_may_pass)
{
	for (int waking = 0; waking < 2; waking++) {
		ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set backlight_on 0"));
		ASSERT_TRUE(backlight_wait(RIG->board, "bl_power", "4"));
		if (waking)
			ASSERT_EQ(0, WRITE("soft_power", "0"));
		SIM("refuse backlight_on");
		ASSERT_EQ(0, backlight_write(RIG->board, "bl_power", "0"));
		if (waking)
			ASSERT_EQ(0, WRITE("soft_power", "1"));

		/* A refused level gets six writes in all. */
		ASSERT_TRUE(WAIT_FOR(COUNT("refused backlight_on") > 6));
		SIM("behave");
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight_on", 1));
		if (!waking)
			ASSERT_EQ(0, spare_detach());
	}
}

/* An owner's remote can do this, and "on" must then still bring the picture back. */
TEST_F(later, energy_saving_never_darkens_and_can_end_darkness)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	EXPECT_EQ(-EINVAL, WRITE("energy_saving", "5"));
	SIM("set energy_saving 5");
	EXPECT_EQ(0, WRITE("energy_saving", "off"));
	EXPECT_TRUE(rig_holds(RIG, "screen_off", 0));
}

TEST_F(later, hdmi3_is_found_under_another_code)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "style hdmi3-a6"));
	EXPECT_EQ(0, WRITE("source", "hdmi3"));
	EXPECT_TRUE(rig_holds(RIG, "source", 0x96));
	EXPECT_STREQ("hdmi3", READ("source"));
}

TEST_F(later, a_chain_has_ids_up_to_1000)
{
	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=lg-signage set-ids=1001"));
	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=lg-signage set-ids=1-100"));
	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=g19al-02 set-ids=100"));
	attach_chain(_metadata, self);
	EXPECT_STREQ("1000", board_get("lcdboard13", "set_id"));
	EXPECT_EQ(0, board_write("lcdboard13", "contrast", "13"));
	EXPECT_EQ(13, rig_number(RIG, "get contrast 1000"));
	EXPECT_EQ(70, rig_number(RIG, "get contrast 256"));
}

TEST_F(later, a_quirk_gives_the_older_backlight_range)
{
	RIG->port = "spare";
	SIM("model digital-view");
	SIM("style old-backlight");
	SIM("baud 115200");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=digital-view baud=115200 quirks=backlight-max=255"));
	ASSERT_EQ(0, port_board(spare_tty(), RIG->board));
	EXPECT_STREQ("100", backlight_get(RIG->board, "max_brightness"));
	ASSERT_EQ(0, BACKLIGHT("100"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 255));
	ASSERT_EQ(0, spare_detach());

	/* A board that is bright shows its range by itself. */
	ASSERT_EQ(0, port_attach(spare_tty(), "model=digital-view baud=115200"));
	EXPECT_TRUE(board_wait(RIG->board, "quirks", "backlight-max=255"));
	ASSERT_EQ(0, BACKLIGHT("20"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 51));
}

TEST_HARNESS_MAIN
