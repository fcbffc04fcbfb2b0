// SPDX-License-Identifier: GPL-2.0
/* What is special about Samsung's displays. It asserts times, so it runs on the simulated clock. */
#include <errno.h>

#include "later.h"

static void attach_ids(struct __test_metadata *_metadata, FIXTURE_DATA(later) * self,
		       const char *simulated, const char *words)
{
	*RIG = (struct rig){ .port = "spare", .board = "lcdboard11", .model = SAMSUNG };
	SIM("model samsung-mdc %s", simulated);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=samsung-mdc number=11 %s", words));
}

TEST_F(later, id_0_is_one_display_of_a_chain)
{
	attach_ids(_metadata, self, "0,1,253", "set-ids=0,1,253");
	EXPECT_STREQ("0", READ("set_id"));
	ASSERT_EQ(0, WRITE("contrast", "11"));
	ASSERT_EQ(0, board_write("lcdboard13", "contrast", "13"));
	EXPECT_EQ(11, rig_number(RIG, "get contrast 0"));
	EXPECT_EQ(70, rig_number(RIG, "get contrast 1"));
	EXPECT_EQ(13, rig_number(RIG, "get contrast 253"));

	ASSERT_EQ(0, WRITE("broadcast", "audio/volume 7"));
	EXPECT_STREQ("7", board_get("lcdboard12", "audio/volume"));
	EXPECT_EQ(-EINVAL, WRITE("broadcast", "wall/rows 2"));
	SIM("refuse volume 0");
	EXPECT_EQ(-EREMOTEIO, WRITE("broadcast", "audio/volume 8"));
}

TEST_F(later, an_old_display_has_id_0_as_255)
{
	attach_ids(_metadata, self, "0", "set-ids=255");
	SIM("style id-ff");
	EXPECT_TRUE(WAIT_FOR(!WRITE("contrast", "11")));
	SIM("style id-ff own-id");
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(-EINVAL, port_attach("ttyUSB0", "model=samsung-mdc set-ids=256"));
}

TEST_F(later, a_code_that_is_only_reported_is_its_socket)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "style pc-codes"));
	EXPECT_EQ(0, WRITE("source", "dvi"));
	EXPECT_STREQ("dvi", READ("source"));
	EXPECT_EQ(0, WRITE("source", "dvi"));
	EXPECT_EQ(1, COUNT("writes source"));

	/* The teardown finds a write of such a code, since it is forbidden. */
	SIM("refuse source");
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "hdmi"));
	EXPECT_EQ(-EINVAL, WRITE("source", "0x22"));
}

TEST_F(later, the_player_has_two_codes_and_others_have_no_word)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "set source browser"));
	EXPECT_STREQ("0x65", READ("source"));
	SIM("style few-inputs");
	EXPECT_EQ(0, WRITE("source", "player"));
	EXPECT_TRUE(rig_holds(RIG, "source", 0x60));
	EXPECT_STREQ("player", READ("source"));
}

/* Polling is off, so nothing has told the driver of the standby. */
TEST_F(later, no_value_from_standby_is_believed)
{
	static const char *const files[] = { "audio/mute", "info/faults", "signal/present" };
	static const char *const truths[] = { "0", "none", "1" };

	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "style standby-values"));
	for (size_t i = 0; i < COUNT_OF(files); i++) {
		SIM("set power 0");
		EXPECT_STREQ("<EREMOTEIO>", READ(files[i]));
		SIM("set power 1");
		EXPECT_STREQ(truths[i], READ(files[i]));
		SIM("set power 0");
		EXPECT_STREQ("<EREMOTEIO>", READ(files[i]));
		SIM("set power 1");
		EXPECT_STREQ("1", READ("soft_power"));
	}
}

TEST_F(later, a_write_waits_for_a_display_that_starts)
{
	static const char *const styles[] = { "", "busy-replies", "clogs", "slow-off busy-replies" };

	for (size_t i = 0; i < COUNT_OF(styles); i++) {
		const int log = klog_open();

		if (i)
			ASSERT_EQ(0, spare_detach());
		ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "set power 0"));
		SIM("style warm-up %s", styles[i]);
		ASSERT_EQ(0, WRITE("poll_interval_ms", "2000"));
		SIM("clear");

		EXPECT_EQ(0, WRITE("soft_power", "1")) TH_LOG("%s", styles[i]);
		EXPECT_EQ(0, backlight_write(RIG->board, "brightness", "33"));
		EXPECT_EQ(0, WRITE("source", "hdmi2")) TH_LOG("%s", styles[i]);
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 33));
		EXPECT_EQ(0, klog_count(log, "offline"));
		/* The start takes up to 40 s, and has at most one request in each. */
		EXPECT_GT(70, COUNT("requests"));
	}
}

TEST_F(later, a_call_waits_for_a_display_that_stops)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "style warm-up slow-off busy-replies"));
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_STREQ("0", READ("soft_power"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_STREQ("1", READ("soft_power"));
	EXPECT_EQ(0, WRITE("broadcast", "soft_power 0"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_EQ(0, WRITE("contrast", "12"));
}

TEST_F(later, a_broadcast_starts_no_wait_for_a_display_that_is_offline)
{
	static const char *const broadcasts[] = { "source hdmi2", "soft_power 0" };

	attach_ids(_metadata, self, "1,2", "set-ids=1,2");
	SIM("power off 2");
	ASSERT_TRUE(board_wait("lcdboard12", "status", "offline"));

	for (size_t i = 0; i < ARRAY_SIZE(broadcasts); i++) {
		int64_t began;

		ASSERT_EQ(0, WRITE("broadcast", broadcasts[i]));
		began = now_ms();
		EXPECT_STREQ("<ETIMEDOUT>", board_get("lcdboard12", "contrast"));
		/* This is the manual's time for a display that is offline, with its longer reply. */
		EXPECT_GE(500 + 4 * 800, now_ms() - began);
	}
}

TEST_F(later, a_refusal_of_a_damaged_request_is_not_final)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "style nak-bad-sum"));
	SIM("fault corrupt request 1");
	for (int i = 0; i < 200; i++)
		EXPECT_EQ(0, WRITE("contrast", i % 2 ? "11" : "12"));
	EXPECT_LT(5, COUNT("damaged"));
}

TEST_F(later, a_refusal_costs_the_next_request_no_ping)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, NULL));
	EXPECT_STREQ("<EREMOTEIO>", READ("wall/rows"));
	SIM("clear");
	EXPECT_EQ(0, WRITE("contrast", "11"));
	EXPECT_EQ(1, COUNT("requests"));
}

TEST_F(later, standby_needs_a_port_that_stays_open)
{
	attach_ids(_metadata, self, "0", "own-port=1");
	EXPECT_EQ(-ENOLINK, WRITE("soft_power", "0"));
	EXPECT_EQ(-ENOLINK, WRITE("broadcast", "soft_power 0"));
	SIM("lack network_standby");
	EXPECT_EQ(-ENOLINK, WRITE("soft_power", "0"));
	EXPECT_EQ(0, COUNT("writes power"));

	SIM("behave");
	SIM("style own-port");
	SIM("set network_standby 1");
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	sleep_ms(90000);
	EXPECT_EQ(0, WRITE("soft_power", "1"));
}

TEST_F(later, the_tls_greeting_is_explained_once)
{
	const int log = klog_open();

	attach_ids(_metadata, self, "0", "");
	SIM("style tls");
	EXPECT_TRUE(board_wait(RIG->board, "status", "offline"));
	EXPECT_EQ(1, klog_count(log, "switch Secured Protocol off"));
	SIM("style default");
	EXPECT_TRUE(board_wait(RIG->board, "status", "online"));
}

TEST_F(later, a_wall_keeps_its_other_values)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, NULL));
	EXPECT_EQ(-EREMOTEIO, WRITE("wall/rows", "2"));
	ASSERT_EQ(0, WRITE("wall/enable", "1"));
	ASSERT_EQ(0, WRITE("wall/rows", "2"));
	ASSERT_EQ(0, WRITE("wall/columns", "3"));
	ASSERT_EQ(0, WRITE("wall/position", "5"));
	EXPECT_TRUE(rig_holds(RIG, "wall_layout", 0x2305));
	EXPECT_EQ(-EREMOTEIO, WRITE("wall/position", "7"));

	SIM("set wall_columns 4");
	ASSERT_EQ(0, WRITE("wall/rows", "1"));
	EXPECT_TRUE(rig_holds(RIG, "wall_layout", 0x1404));
	EXPECT_STREQ("4", READ("wall/position"));
}

TEST_HARNESS_MAIN
