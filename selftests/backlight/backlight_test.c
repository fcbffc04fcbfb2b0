// SPDX-License-Identifier: GPL-2.0
/* The backlight class device, at the board's own baud rate. */

#include "backlight.h"

#define DRAG_WRITES	150
#define UEVENT_GAP_MS	100

static bool has_dimming(void)
{
	return model_is("sgx-1920") || model_is("galaxy-4");
}

static long count(const char *counter)
{
	char text[32];

	return sim_query("main", text, sizeof(text), "count %s", counter) ?: atol(text);
}

TEST_F(backlight, is_raw_with_the_models_range)
{
	EXPECT_STREQ("raw", backlight_get(self->board, "type"));
	EXPECT_EQ(max_level(), backlight_int("max_brightness"));
	EXPECT_EQ(-EINVAL, backlight_write(self->board, "brightness", "%ld", max_level() + 1));
	EXPECT_TRUE(set_level(max_level()));
}

TEST_F(backlight, the_newest_value_wins)
{
	NEED_SIMULATOR();

	/* While the first reply is held back, all the writes return, and only the last is kept. */
	ASSERT_EQ(0, sim_do("main", "fault late 150 all"));
	ASSERT_EQ(0, sim_do("main", "clear"));
	for (int round = 0; round < 10; round++)
		for (long level = 21; level <= 60; level++)
			ASSERT_EQ(0, backlight_write(self->board, "brightness", "%ld", level));
	ASSERT_TRUE(set_level(7));
	if (clock_is_simulated())
		EXPECT_LT(count("writes backlight"), 200);
}

TEST_F(backlight, bl_power_blanks_and_level_0_does_not)
{
	NEED_SIMULATOR();

	ASSERT_TRUE(set_level(0));
	EXPECT_STREQ("1", sim_get("main", "backlight_on"));
	ASSERT_TRUE(set_level(30));

	ASSERT_EQ(0, backlight_write(self->board, "bl_power", "%d", BLANK));
	EXPECT_TRUE(sim_wait_int("main", "backlight_on", 0));
	EXPECT_STREQ(has_switch(test_model()) ? "1" : "0", sim_get("main", "power"));
	EXPECT_EQ(30, backlight_int("actual_brightness"));
	EXPECT_STREQ("30", sim_get("main", "backlight"));

	ASSERT_EQ(0, backlight_write(self->board, "bl_power", "0"));
	EXPECT_TRUE(sim_wait_int("main", "backlight_on", 1));
}

TEST_F(backlight, a_level_written_in_standby_is_applied_on_waking)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, sim_do("main", "style standby"));
	ASSERT_EQ(0, board_write(self->board, "soft_power", "0"));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "33"));
	sleep_ms(300);
	EXPECT_STREQ("20", sim_get("main", "backlight"));

	ASSERT_EQ(0, board_write(self->board, "soft_power", "1"));
	EXPECT_TRUE(sim_wait_int("main", "backlight", 33));
	EXPECT_TRUE(backlight_wait(self->board, "actual_brightness", "33"));
	EXPECT_TRUE(backlight_wait(self->board, "bl_power", "0"));
}

TEST_F(backlight, follows_the_boards_buttons)
{
	int uevents;

	NEED_SIMULATOR();

	uevents = uevent_open();
	ASSERT_EQ(0, sim_do("main", "set backlight 41"));
	ASSERT_TRUE(backlight_wait(self->board, "brightness", "41"));
	EXPECT_EQ(41, backlight_int("actual_brightness"));
	EXPECT_TRUE(uevent_wait(uevents, self->board, "SOURCE=hotkey"));
	close(uevents);

	/* The PO Series cannot say whether it is on. */
	if (model_is("po-series"))
		return;
	ASSERT_EQ(0, sim_do("main", "set backlight_on 0"));
	ASSERT_TRUE(backlight_wait(self->board, "bl_power", "4"));
	ASSERT_EQ(0, backlight_write(self->board, "bl_power", "0"));
	EXPECT_TRUE(sim_wait_int("main", "backlight_on", 1));
}

TEST_F(backlight, the_same_level_again_undoes_the_buttons)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));
	ASSERT_EQ(0, sim_do("main", "set backlight 41"));
	EXPECT_TRUE(set_level(20));
}

TEST_F(backlight, a_refused_level_gives_way_to_the_boards)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, sim_do("main", "clamp backlight 25"));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "50"));
	EXPECT_TRUE(backlight_wait(self->board, "brightness", "25"));
	EXPECT_EQ(25, backlight_int("actual_brightness"));
}

TEST_F(backlight, agrees_with_the_brightness_control)
{
	SKIP_UNLESS(!has_switch(test_model()), "this model's brightness is another setting");

	ASSERT_EQ(0, board_write(self->board, "brightness", "44"));
	EXPECT_EQ(44, backlight_int("brightness"));
	EXPECT_EQ(44, backlight_int("actual_brightness"));

	ASSERT_EQ(0, backlight_write(self->board, "brightness", "12"));
	EXPECT_STREQ("12", board_get(self->board, "brightness"));
}

TEST_F(backlight, keeps_its_fraction_in_each_dimming_mode)
{
	const bool sgx = model_is("sgx-1920");

	NEED_SIMULATOR();
	SKIP_UNLESS(has_dimming(), "this model has one range");

	/* 100 of 191 or 138, in ranges of 0x1F or 0x16, and of 0x5F or 0x45. */
	ASSERT_TRUE(set_level(100));
	ASSERT_EQ(0, board_write(self->board, "dimming/mode", "analog"));
	EXPECT_TRUE(sim_wait_int("main", "backlight", 16));
	ASSERT_TRUE(level_is_done());
	EXPECT_EQ(max_level(), backlight_int("max_brightness"));
	EXPECT_EQ(100, backlight_int("brightness"));

	/* This rounds to the same step, so it is confirmed without a write. */
	ASSERT_EQ(0, sim_do("main", "clear"));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "101"));
	EXPECT_TRUE(backlight_wait(self->board, "actual_brightness", "101"));
	EXPECT_EQ(0, count("writes"));

	ASSERT_EQ(0, board_write(self->board, "dimming/frequency", "200"));
	ASSERT_EQ(0, board_write(self->board, "dimming/mode", "pwm"));
	EXPECT_TRUE(sim_wait_int("main", "backlight", sgx ? 50 : 51));

	/* A range that the buttons change is no reason to write, so the level follows the step. */
	ASSERT_TRUE(level_is_done());
	ASSERT_EQ(0, sim_do("main", "clear"));
	ASSERT_EQ(0, sim_do("main", "set dimming_frequency 100"));
	EXPECT_TRUE(backlight_wait(self->board, "brightness", sgx ? "50" : "51"));
	EXPECT_EQ(0, count("writes"));
}

TEST_F(backlight, adopts_the_factory_level_after_a_reset)
{
	long level;

	NEED_SIMULATOR();
	SKIP_UNLESS(board_has(self->board, "factory_reset"), "this model has no reset");

	if (has_dimming())
		ASSERT_EQ(0, board_write(self->board, "dimming/mode", "analog"));
	ASSERT_TRUE(level_is_done());
	ASSERT_EQ(0, board_write(self->board, "factory_reset", "confirm"));
	ASSERT_TRUE(WAIT_FOR(backlight_int("brightness") != 20));
	ASSERT_EQ(0, sim_get_int("main", "backlight", &level));
	EXPECT_EQ(level, backlight_int("brightness"));
}

TEST_F(backlight, is_dark_in_suspend_only_with_a_switch_and_back_after)
{
	long mark;

	NEED_SIMULATOR();
	SKIP_UNLESS(can_suspend(), "this guest cannot suspend");

	mark = sim_number("main", "mark");

	/* With polling off the driver cannot learn of this, as if the board had lost power. */
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));
	sleep_ms(300);
	ASSERT_EQ(0, sim_do("main", "set backlight 5"));
	ASSERT_EQ(0, host_suspend(""));

	EXPECT_EQ(has_switch(test_model()) && !test_address(), has_held("main", "backlight_on", 0, mark));
	EXPECT_TRUE(sim_wait_int("main", "backlight_on", 1));
	EXPECT_TRUE(sim_wait_int("main", "backlight", 20));
	EXPECT_STREQ("0", backlight_get(self->board, "bl_power"));
}

/* A status bar knows the level only from actual_brightness, which it reads at each uevent. */
struct bar {
	int fd;
	int uevents;
	long shown;
};

static long bar_update(struct bar *bar)
{
	const int uevents = uevent_count(bar->fd, test_board(), "SUBSYSTEM=backlight");

	if (uevents > 0) {
		bar->uevents += uevents;
		bar->shown = backlight_int("actual_brightness");
	}
	return bar->shown;
}

TEST_F(backlight, a_status_bar_sees_each_step_of_its_wheel)
{
	struct bar bar = { .fd = uevent_open(), .shown = 20 };

	NEED_SIMULATOR();

	/* The uevent of the write itself then comes well before the board's answer. */
	ASSERT_EQ(0, sim_do("main", "fault late %d all", LATE_MS));
	for (long level = 23; level <= 32; level += 3) {
		ASSERT_EQ(0, backlight_write(self->board, "brightness", "%ld", bar.shown + 3));
		ASSERT_TRUE(WAIT_FOR(bar_update(&bar) == level))
			TH_LOG("the bar shows %ld, not %ld", bar.shown, level);
	}
	close(bar.fd);
}

TEST_F(backlight, a_drag_is_no_flood_and_the_bar_ends_on_its_last_level)
{
	const int64_t start = now_ms();
	struct bar bar = { .fd = uevent_open(), .shown = 20 };
	int writes = 0;

	for (; writes < DRAG_WRITES; writes++) {
		ASSERT_EQ(0, backlight_write(self->board, "brightness", "%d", 21 + writes % 40));
		bar_update(&bar);
		sleep_ms(10);
	}
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "7"));
	writes++;
	EXPECT_TRUE(WAIT_FOR(bar_update(&bar) == 7));

	/* The backlight class sends one for each write. */
	EXPECT_GT(bar.uevents, writes);
	if (clock_is_simulated())
		EXPECT_LE(bar.uevents - writes, (now_ms() - start) / UEVENT_GAP_MS + 2);
	close(bar.fd);
}

TEST_F(backlight, backlight_level_sends_what_is_pending_and_asks_the_board)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "%d", NEVER_POLL_MS));
	ASSERT_EQ(0, write_levels(self->board, "main", 30));
	EXPECT_STREQ("30", board_get(self->board, "backlight_level"));
	EXPECT_STREQ("done", board_get(self->board, "backlight_status"));

	ASSERT_EQ(0, sim_do("main", "set backlight 41"));
	EXPECT_STREQ("41", board_get(self->board, "backlight_level"));

	ASSERT_EQ(0, sim_do("main", "power off"));
	EXPECT_STREQ("<ETIMEDOUT>", board_get(self->board, "backlight_level"));
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "33"));
	EXPECT_STREQ("pending", board_get(self->board, "backlight_status"));

	ASSERT_EQ(0, sim_do("main", "power on"));
	EXPECT_TRUE(level_is_done());
	EXPECT_TRUE(sim_wait_int("main", "backlight", 33));
}

TEST_F(backlight, the_level_is_unknown_until_the_board_gives_or_takes_one)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, sim_do("main", "power off"));
	ASSERT_EQ(0, module_reload(""));
	ASSERT_TRUE(WAIT_FOR(!backlight_int("bl_power")));
	EXPECT_STREQ("unknown", board_get(self->board, "backlight_status"));
	EXPECT_GT(0, board_number(self->board, "backlight_level"));
	EXPECT_STREQ(board_get(self->board, "source"), board_get(self->board, "backlight_level"));

	ASSERT_EQ(0, sim_do("main", "power on"));
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
	if (model_is("po-series")) {
		EXPECT_STREQ("<ENODATA>", board_get(self->board, "backlight_level"));
		EXPECT_STREQ("unknown", board_get(self->board, "backlight_status"));
		ASSERT_TRUE(set_level(20));
	}
	EXPECT_TRUE(level_is_done());
	EXPECT_STREQ("20", board_get(self->board, "backlight_level"));
}

/* The board is to end at @kept, though it is sent 50. */
static void expect_given_up(struct __test_metadata *_metadata, const char *how, const char *kept)
{
	const char *board = test_board();
	const int log = klog_open();
	char line[64];

	snprintf(line, sizeof(line), "%s: the board %s level 50", board, how);
	ASSERT_EQ(0, backlight_write(board, "brightness", "50"));
	EXPECT_TRUE(backlight_wait(board, "brightness", kept));
	EXPECT_STREQ(kept, board_get(board, "backlight_level"));
	EXPECT_STREQ(how, board_get(board, "backlight_status"));
	EXPECT_EQ(1, klog_count(log, line));
	close(log);

	ASSERT_EQ(0, sim_do("main", "fault none"));
	ASSERT_EQ(0, sim_do("main", "behave"));
	EXPECT_TRUE(set_level(20));
}

TEST_F(backlight, a_refused_or_clamped_level_is_reported_once)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, sim_do("main", "refuse backlight"));
	expect_given_up(_metadata, "refused", "20");
	ASSERT_EQ(0, sim_do("main", "clamp backlight 25"));
	if (!model_is("nec-multisync")) {
		expect_given_up(_metadata, "refused", "25");
		return;
	}

	/* NEC's reply only repeats the request, so there the next poll shows a clamp. */
	ASSERT_EQ(0, backlight_write(test_board(), "brightness", "50"));
	EXPECT_TRUE(backlight_wait(test_board(), "brightness", "25"));
}

TEST_F(backlight, an_ignored_level_is_reported_once)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(clock_is_simulated(), "this is too slow for real time");
	SKIP_UNLESS(!model_is("po-series"), "this model answers no write");

	ASSERT_EQ(0, sim_do("main", "refuse backlight"));
	ASSERT_EQ(0, sim_do("main", "fault lose all write:backlight"));
	expect_given_up(_metadata, "ignored", "20");
}

TEST_F(backlight, unbind_sends_the_newest_level_and_light)
{
	NEED_SIMULATOR();

	ASSERT_EQ(0, backlight_write(self->board, "bl_power", "%d", BLANK));
	ASSERT_TRUE(sim_wait_int("main", "backlight_on", 0));

	ASSERT_EQ(0, write_levels(self->board, "main", 50));
	ASSERT_EQ(0, backlight_write(self->board, "bl_power", "0"));
	ASSERT_EQ(0, main_unbind());
	EXPECT_TRUE(shows("main", 50));
	EXPECT_EQ(0, main_bind());
}

TEST_F(backlight, detach_sends_the_newest_level)
{
	char board[NAME_SIZE];

	NEED_SIMULATOR();

	ASSERT_EQ(0, spare_attach(test_model(), 0, board));
	ASSERT_TRUE(takes_level(board, "spare", 20));
	EXPECT_EQ(0, write_levels(board, "spare", 50));
	ASSERT_EQ(0, spare_detach());
	EXPECT_TRUE(shows("spare", 50));
}

TEST_HARNESS_MAIN
