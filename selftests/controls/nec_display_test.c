// SPDX-License-Identifier: GPL-2.0
/* What is special about NEC's displays. It asserts times, so it runs on the simulated clock. */
#include <errno.h>

#include "later.h"

#define BACKLIGHT(...)	backlight_write(self->rig.board, "brightness", __VA_ARGS__)
#define STORES		COUNT("actions store")
/* Longer than the driver waits for the end of a burst, and than it waits to doubt a quirk. */
#define QUIET_MS	6000
#define DOUBT_MS	16000

static void attach_with(struct __test_metadata *_metadata, FIXTURE_DATA(later) * self, const char *ids,
			const char *style, const char *options)
{
	*RIG = (struct rig){ .port = "spare", .board = "lcdboard11", .model = NEC };
	SIM("model nec-multisync %s", ids);
	SIM("style %s", style);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=nec-multisync set-ids=%s number=11 %s", ids, options));
	ASSERT_TRUE(board_wait(RIG->board, "status", "online"));
}

TEST_F(later, ranges_come_from_the_display)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style m-series"));
	EXPECT_EQ(-EINVAL, WRITE("sharpness", "11"));
	EXPECT_EQ(-EINVAL, WRITE("broadcast", "sharpness 11"));
	EXPECT_EQ(0, COUNT("writes") + COUNT("refused"));
	EXPECT_STREQ("[0 1 10]", READ("sharpness_available"));
	EXPECT_EQ(0, WRITE("sharpness", "10"));

	/* A range that has grown is asked for again. */
	SIM("range sharpness 24");
	EXPECT_EQ(0, WRITE("sharpness", "24"));
	EXPECT_STREQ("[0 1 24]", READ("sharpness_available"));

	/* One that has shrunk shows in the reply to the write, even if that repeats the value. */
	SIM("style unchanged");
	SIM("range sharpness 12");
	EXPECT_EQ(-EREMOTEIO, WRITE("sharpness", "20"));

	SIM("range color_temperature 39");
	EXPECT_STREQ("[2600 100 6500]", READ("color/temperature_available"));
}

TEST_F(later, the_level_is_scaled_to_the_range_of_the_display)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "range backlight 50"));
	ASSERT_EQ(0, BACKLIGHT("60"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", 30));
	EXPECT_STREQ("100", backlight_get(RIG->board, "max_brightness"));
}

TEST_F(later, a_fade_is_stored_once)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, NULL));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, STORES);

	for (int level = 1; level <= 100; level++) {
		ASSERT_EQ(0, BACKLIGHT("%d", level));
		sleep_ms(200);
	}
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(0, STORES);
	sleep_ms(10 * QUIET_MS);
	EXPECT_EQ(1, STORES);
	EXPECT_TRUE(rig_holds(RIG, "unsaved", 0));

	/* Neither a value that it holds nor darkness is a reason to store. */
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(1, STORES);
}

TEST_F(later, darkness_is_not_stored_with_a_setting)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style forgets-unsaved"));
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, WRITE("contrast", "13"));
	sleep_ms(20 * QUIET_MS);
	EXPECT_EQ(1, STORES);

	EXPECT_EQ(0, WRITE("backlight_power", "on"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(2, STORES);

	/* A screen that is dimmed and then blanked is lit after a mains cut, and no blink is stored. */
	EXPECT_EQ(0, BACKLIGHT("30"));
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	EXPECT_EQ(0, WRITE("backlight_power", "on"));
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(3, STORES);
	ASSERT_EQ(0, spare_detach());
	SIM("power off");
	SIM("power on");
	EXPECT_TRUE(rig_holds(RIG, "backlight_on", 1) && rig_holds(RIG, "backlight", 30));
	RIG->port = NULL;
}

TEST_F(later, what_waits_is_stored_before_the_display_is_out_of_reach)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, NULL));
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_TRUE(rig_holds(RIG, "unsaved", 0));

	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_EQ(0, WRITE("contrast", "13"));
	ASSERT_EQ(0, host_suspend(""));
	EXPECT_EQ(2, STORES);

	ASSERT_EQ(0, BACKLIGHT("14"));
	ASSERT_EQ(0, spare_detach());
	EXPECT_TRUE(rig_holds(RIG, "backlight", 14) && rig_holds(RIG, "unsaved", 0));
	EXPECT_EQ(0, COUNT("forbidden"));
	RIG->port = NULL;
}

TEST_F(later, a_store_that_fails_is_repeated_and_then_logged)
{
	const int log = klog_open();

	ASSERT_EQ(0, rig_attach(RIG, NEC, NULL));
	EXPECT_EQ(0, WRITE("contrast", "12"));
	SIM("refuse store");
	sleep_ms(2 * QUIET_MS);
	SIM("behave");
	EXPECT_TRUE(sim_wait_int(RIG->port, "unsaved", 0));
	EXPECT_EQ(0, klog_count(log, "could not store"));

	EXPECT_EQ(0, WRITE("contrast", "13"));
	SIM("refuse store");
	sleep_ms(20 * QUIET_MS);
	EXPECT_EQ(1, klog_count(log, "could not store"));
}

TEST_F(later, a_chain_obeys_and_stores_a_broadcast)
{
	attach_with(_metadata, self, "1,64,100", "all-answer", "");
	ASSERT_TRUE(board_wait("lcdboard13", "status", "online"));
	EXPECT_EQ(0, board_write("lcdboard13", "contrast", "13"));
	EXPECT_EQ(13, rig_number(RIG, "get contrast 100"));
	EXPECT_EQ(50, rig_number(RIG, "get contrast 64"));

	EXPECT_EQ(0, WRITE("broadcast", "audio/volume 7"));
	EXPECT_STREQ("7", board_get("lcdboard12", "audio/volume"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(1, rig_number(RIG, "count actions store 64"));
	EXPECT_EQ(1, rig_number(RIG, "count actions store 100"));

	/* Displays can be told not to answer a broadcast. */
	SIM("set answers_all 0 1");
	SIM("set answers_all 0 64");
	SIM("set answers_all 0 100");
	EXPECT_EQ(0, WRITE("broadcast", "audio/volume 8"));
	EXPECT_EQ(8, rig_number(RIG, "get volume 100"));
}

TEST_F(later, ids_end_at_100)
{
	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=nec-multisync set-ids=101"));
}

static void read_in_a_row(struct __test_metadata *_metadata, const char *board)
{
	for (int i = 0; i < 5; i++)
		EXPECT_STREQ("50", board_get(board, "contrast"));
}

TEST_F(later, the_gap_is_learnt_and_soon_kept_for_good)
{
	attach_with(_metadata, self, "1", "needs-gap", "");
	ASSERT_EQ(0, WRITE("poll_interval_ms", "0"));
	read_in_a_row(_metadata, RIG->board);
	EXPECT_STREQ("reply-ms=800 gap-ms=600", READ("quirks"));

	for (int i = 0; i < 10; i++) {
		sleep_ms(DOUBT_MS);
		read_in_a_row(_metadata, RIG->board);
		EXPECT_EQ(0, board_write(RIG->board, "audio/volume", "%d", i));
	}
	EXPECT_EQ(4, COUNT("early"));
}

TEST_F(later, each_display_of_a_chain_learns_the_gap)
{
	static const char *const boards[] = { "lcdboard11", "lcdboard12", "lcdboard13" };

	attach_with(_metadata, self, "1-3", "needs-gap", "");
	for (int round = 0; round < 3; round++)
		for (size_t i = 0; i < COUNT_OF(boards); i++)
			EXPECT_EQ(0, board_write(boards[i], "contrast", "%d", round));
}

TEST_F(later, a_display_that_dies_teaches_its_chain_no_gap)
{
	attach_with(_metadata, self, "1-3", "default", "");
	sleep_ms(QUIET_MS);
	SIM("power off 2");
	ASSERT_EQ(0, backlight_write("lcdboard12", "brightness", "5"));
	for (int i = 0; strcmp(board_get("lcdboard12", "status"), "offline"); i++) {
		ASSERT_LT(i, 1000);
		ASSERT_EQ(0, board_write(RIG->board, "contrast", "%d", i % 100));
	}
	EXPECT_STREQ("reply-ms=800", READ("quirks"));
}

TEST_F(later, the_gap_is_learnt_from_a_display_that_is_first_heard_as_it_wakes)
{
	*RIG = (struct rig){ .port = "spare", .board = "lcdboard11", .model = NEC };
	SIM("model nec-multisync");
	SIM("style needs-gap silent-standby");
	SIM("set power 0");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=nec-multisync number=11"));
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_EQ(0, WRITE("contrast", "13"));
}

TEST_F(later, a_given_gap_is_never_broken)
{
	attach_with(_metadata, self, "1", "needs-gap", "quirks=gap-ms=600");
	for (int i = 0; i < 3; i++) {
		read_in_a_row(_metadata, RIG->board);
		sleep_ms(DOUBT_MS);
	}
	EXPECT_EQ(0, COUNT("early"));
}

TEST_F(later, a_given_gap_holds_across_a_new_attach)
{
	attach_with(_metadata, self, "1", "needs-gap", "quirks=gap-ms=600");
	ASSERT_EQ(0, WRITE("contrast", "11"));
	ASSERT_EQ(0, spare_detach());
	ASSERT_EQ(0, port_attach(spare_tty(), "model=nec-multisync number=11 quirks=write-only"));
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_TRUE(sim_wait_int(RIG->port, "contrast", 12));
	EXPECT_EQ(0, COUNT("early"));
}

TEST_F(later, a_gap_that_noise_has_taught_is_dropped)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, NULL));
	EXPECT_STREQ("30", READ("audio/volume"));
	SIM("fault lose 1 query:contrast");
	EXPECT_STREQ("50", READ("contrast"));
	EXPECT_STREQ("reply-ms=800", READ("quirks"));

	SIM("fault lose 2 query:contrast");
	EXPECT_STREQ("50", READ("contrast"));
	EXPECT_STREQ("reply-ms=800 gap-ms=600", READ("quirks"));
	sleep_ms(DOUBT_MS);
	read_in_a_row(_metadata, RIG->board);
	EXPECT_STREQ("reply-ms=800", READ("quirks"));
}

TEST_F(later, a_busy_display_is_waited_for)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style busy-replies slow-source slow-off warm-up"));
	EXPECT_EQ(0, WRITE("source", "hdmi2"));
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_EQ(0, WRITE("contrast", "13"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1) && rig_holds(RIG, "contrast", 13));
}

TEST_F(later, a_deaf_display_is_waited_for)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style slow-source slow-off warm-up"));
	SIM("style-time warm-up 29000");
	EXPECT_EQ(0, WRITE("source", "hdmi2"));
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_STREQ("0", READ("soft_power"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_EQ(0, WRITE("contrast", "13"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1) && rig_holds(RIG, "contrast", 13));
}

TEST_F(later, a_display_that_stays_busy_holds_no_caller_for_ever)
{
	int64_t began;

	ASSERT_EQ(0, rig_attach(RIG, NEC, "style busy-replies slow-source"));
	SIM("style-time slow-source 60000");
	began = now_ms();
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "hdmi2"));
	EXPECT_LT(now_ms() - began, 40000);
}

TEST_F(later, an_old_model_refuses_what_it_lacks_at_once)
{
	int64_t began;

	ASSERT_EQ(0, rig_attach(RIG, NEC, "style old-model"));
	began = now_ms();
	EXPECT_STREQ("<EREMOTEIO>", READ("info/firmware"));
	EXPECT_LT(now_ms() - began, 500);
	sleep_ms(QUIET_MS);
	EXPECT_STREQ("<EREMOTEIO>", READ("info/firmware"));

	SIM("set runtime 95");
	EXPECT_STREQ("90", READ("info/runtime_minutes"));
	EXPECT_STREQ("[0 1 63]", READ("brightness_available"));
	EXPECT_STREQ("<EREMOTEIO>", READ("info/network_in_standby"));
	EXPECT_STREQ("reply-ms=800", READ("quirks"));
}

TEST_F(later, soft_power_is_the_light_only_while_the_screen_mute_is_absent)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style old-model"));
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	EXPECT_TRUE(rig_holds(RIG, "power", 0));
	EXPECT_EQ(0, WRITE("backlight_power", "on"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1));

	SIM("style default");
	EXPECT_STREQ("50", READ("contrast"));
	sleep_ms(DOUBT_MS);
	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1) && rig_holds(RIG, "backlight_on", 0));

	/* Once it has answered, a refusal is only a refusal. */
	EXPECT_EQ(0, WRITE("backlight_power", "on"));
	SIM("lack backlight_on");
	EXPECT_EQ(-EREMOTEIO, WRITE("backlight_power", "off"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1));
}

TEST_F(later, newer_forms_stand_in_for_older_ones)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style m-series"));
	EXPECT_EQ(0, WRITE("auto_power_off", "1"));
	EXPECT_TRUE(rig_holds(RIG, "no_signal_off", 1));
	SIM("set no_signal_off 2");
	EXPECT_STREQ("1", READ("auto_power_off"));
	EXPECT_EQ(0, WRITE("auto_power_off", "0"));
	EXPECT_TRUE(rig_holds(RIG, "no_signal_off", 0));

	SIM("style uhd-inputs");
	EXPECT_EQ(0, WRITE("source", "hdmi4"));
	EXPECT_TRUE(rig_holds(RIG, "source", 0x83));
}

TEST_F(later, the_echo_of_an_input_or_of_light_proves_nothing)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "style m-series unchanged"));
	EXPECT_EQ(-EREMOTEIO, WRITE("source", "dvi"));
	EXPECT_STREQ("hdmi", READ("source"));

	EXPECT_EQ(0, WRITE("backlight_power", "off"));
	SIM("refuse backlight_on");
	EXPECT_EQ(-EREMOTEIO, WRITE("backlight_power", "on"));
}

TEST_F(later, the_temperature_is_that_of_the_first_sensor)
{
	char input[96];

	ASSERT_EQ(0, rig_attach(RIG, NEC, "set sensor 2"));
	snprintf(input, sizeof(input), "/sys/class/hwmon/%s/temp1_input", RIG->board);
	SIM("set half_degree 1");
	EXPECT_STREQ("37500", file_get(input));
	SIM("set temperature -25");
	EXPECT_STREQ("-24500", file_get(input));
	EXPECT_EQ(1, COUNT("writes sensor"));
	sleep_ms(QUIET_MS);
	EXPECT_EQ(0, STORES);
}

TEST_F(later, eco_standby_is_refused_on_a_wire_too)
{
	ASSERT_EQ(0, rig_attach(RIG, NEC, "set standby_mode 2"));
	EXPECT_EQ(-ENOLINK, WRITE("soft_power", "0"));
	EXPECT_EQ(-ENOLINK, WRITE("broadcast", "soft_power 0"));
	SIM("set network_standby 1");
	EXPECT_STREQ("0", READ("info/network_in_standby"));

	/* No answer is no permission. */
	SIM("fault lose all query:standby_mode");
	EXPECT_EQ(-ETIMEDOUT, WRITE("soft_power", "0"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1));

	/* A display that has no such mode still hears its wire. */
	SIM("fault none");
	SIM("lack standby_mode");
	SIM("set standby_mode 1");
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_TRUE(rig_holds(RIG, "power", 0));
}

TEST_F(later, standby_needs_a_network_port_that_stays_open)
{
	attach_with(_metadata, self, "1", "own-port", "own-port=1");
	EXPECT_EQ(-ENOLINK, WRITE("soft_power", "0"));
	SIM("set network_standby 1");
	EXPECT_EQ(0, WRITE("soft_power", "0"));
	EXPECT_EQ(0, WRITE("soft_power", "1"));
	EXPECT_TRUE(rig_holds(RIG, "power", 1));
}

TEST_HARNESS_MAIN
