// SPDX-License-Identifier: GPL-2.0
/* Quirks, given and learnt; and firmware that takes a damaged request for another one. */
#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define BOARD		"lcdboard101"
#define VOLUME		"audio/volume"

#define RIG		struct __test_metadata *_metadata
#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))
#define WRITE(...)	ASSERT_EQ(0, board_write(BOARD, __VA_ARGS__))

FIXTURE(quirks) {
	int log;
};

FIXTURE_SETUP(quirks)
{
	NEED_SIMULATOR();
	self->log = klog_open();
}

FIXTURE_TEARDOWN(quirks)
{
	if (board_exists(BOARD))
		spare_detach();
}

static void new_board(RIG, const char *model, const char *style)
{
	ASSERT_EQ(0, sim_new_board(PORT, model));
	SIM("style %s", style);
}

static int attach(const char *model, const char *quirks)
{
	return port_attach(spare_tty(), "model=%s baud=%d number=101 %s%s", model, FAST_BAUD,
			   *quirks ? "quirks=" : "", quirks);
}

/* Afterwards only the test's own requests go out. */
static void start(RIG, const char *model, const char *style, const char *quirks)
{
	new_board(_metadata, model, style);
	ASSERT_EQ(0, attach(model, quirks));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	WRITE("poll_interval_ms", "0");
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
}

static bool dims(long level, long step)
{
	return !backlight_write(BOARD, "brightness", "%ld", level) &&
	       sim_wait_int(PORT, "backlight", step) && board_wait(BOARD, "backlight_status", "done");
}

static const char *digest(char text[NAME_SIZE])
{
	return sim_query(PORT, text, NAME_SIZE, "digest") ? NULL : text;
}

TEST_F(quirks, an_unknown_name_is_refused_with_the_known_ones)
{
	new_board(_metadata, "galaxy-4", "default");
	EXPECT_EQ(-EINVAL, attach("galaxy-4", "no-probe,no-ping"));
	EXPECT_FALSE(board_exists(BOARD));
	EXPECT_EQ(1, klog_count(self->log, "are: backlight-max=1..255 reply-ms=100..3000"));

	ASSERT_EQ(0, attach("galaxy-4", "gap-ms=1"));
	EXPECT_EQ(-EINVAL, board_write(BOARD, "quirks", "no-probe answers-sets"));
	EXPECT_STREQ("gap-ms=1", board_get(BOARD, "quirks"));
	WRITE("quirks", "\n");
	EXPECT_STREQ("", board_get(BOARD, "quirks"));
}

TEST_F(quirks, backlight_max_rescales_a_running_board)
{
	start(_metadata, "galaxy-4", "silent-dimming", "");
	WRITE("quirks", "backlight-max=138");
	EXPECT_TRUE(dims(138, 138));
	WRITE("quirks", "backlight-max=69");
	EXPECT_TRUE(dims(100, 50));
	EXPECT_STREQ("138", backlight_get(BOARD, "max_brightness"));
}

TEST_F(quirks, reply_ms_waits_for_a_slow_board)
{
	start(_metadata, "g19al-02", "default", "");
	SIM("fault late 1500 all");
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "7"));

	WRITE("quirks", "reply-ms=3000");
	ASSERT_TRUE(WAIT_FOR(!board_write(BOARD, VOLUME, "8")));
	EXPECT_EQ(8, sim_number(PORT, "get volume"));
	EXPECT_EQ(8, board_number(BOARD, VOLUME));
}

TEST_F(quirks, gap_ms_keeps_requests_apart)
{
	long long first, second;
	char text[NAME_SIZE];

	start(_metadata, "g19al-02", "default", "gap-ms=500");
	WRITE(VOLUME, "7");
	ASSERT_EQ(0, sim_query(PORT, text, sizeof(text), "changed volume"));
	first = atoll(text);
	WRITE(VOLUME, "8");
	ASSERT_EQ(0, sim_query(PORT, text, sizeof(text), "changed volume"));
	second = atoll(text);
	EXPECT_LE(500000, second - first);
}

TEST_F(quirks, no_probe_tries_a_command_that_is_denied)
{
	start(_metadata, "galaxy-4", "default", "");
	SIM("replay > C4 38 30 < C4 38 30 30");
	EXPECT_STREQ("<EOPNOTSUPP>", board_get(BOARD, VOLUME));
	EXPECT_EQ(-EOPNOTSUPP, board_write(BOARD, VOLUME, "7"));
	WRITE("quirks", "no-probe");
	WRITE(VOLUME, "7");
	EXPECT_EQ(7, sim_number(PORT, "get volume"));
}

/* A reply is late on a slow host too. This board takes the command, whatever it has said. */
TEST_F(quirks, a_late_denial_is_not_believed)
{
	start(_metadata, "galaxy-4", "default", "");
	SIM("replay > C4 38 30 < C4 38 30 30");
	SIM("fault late 300 1");
	EXPECT_EQ(sim_number(PORT, "get volume"), board_number(BOARD, VOLUME));
	WRITE(VOLUME, "7");
	EXPECT_EQ(7, sim_number(PORT, "get volume"));
	EXPECT_EQ(1, link_counter(spare_tty(), "timeouts"));
}

TEST_F(quirks, a_late_denial_makes_no_success_of_a_missing_command)
{
	start(_metadata, "galaxy-4", "default", "");
	SIM("lack 80");
	SIM("fault late 300 1 query:available");
	EXPECT_EQ(-ETIMEDOUT, board_write(BOARD, VOLUME, "7"));
	EXPECT_STREQ("online", board_get(BOARD, "status"));
	EXPECT_STREQ("", board_get(BOARD, "quirks"));

	/* The silence has made the driver ask again. */
	EXPECT_EQ(-EOPNOTSUPP, board_write(BOARD, VOLUME, "7"));
}

TEST_F(quirks, write_only_drives_a_board_that_never_answers)
{
	for (const struct model_facts *model = all_models; !model->is_plain; model++) {
		new_board(_metadata, model->name, "default");
		SIM("fault drop reply 100");
		ASSERT_EQ(0, attach(model->name, "write-only,backlight-max=60"));
		EXPECT_STREQ("<ENODATA>", board_get(BOARD, VOLUME)) TH_LOG("%s", model->name);
		WRITE(VOLUME, "7");
		EXPECT_TRUE(sim_wait_int(PORT, "volume", 7)) TH_LOG("%s", model->name);
		EXPECT_EQ(7, board_number(BOARD, VOLUME));
		EXPECT_TRUE(dims(model->max_brightness, 60)) TH_LOG("%s", model->name);

		for (int lit = 0; lit < 2; lit++) {
			ASSERT_EQ(0, backlight_write(BOARD, "bl_power", lit ? "0" : "4"));
			EXPECT_TRUE(sim_wait_int(PORT, "backlight_on", lit)) TH_LOG("%s", model->name);
		}
		EXPECT_STREQ("unknown", board_get(BOARD, "status"));
		EXPECT_EQ(0, sim_number(PORT, "count queries")) TH_LOG("%s", model->name);
		ASSERT_EQ(0, spare_detach());
	}
}

TEST_F(quirks, what_is_learnt_is_logged_once)
{
	start(_metadata, "galaxy-4", "value-only", "");
	WRITE("poll_interval_ms", "100");
	SIM("power off");
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	SIM("power on");
	ASSERT_TRUE(board_wait(BOARD, "quirks", "no-echo"));
	EXPECT_EQ(1, klog_count(self->log, "learnt the quirk no-echo"));
}

/* As when systemd restores the level of a board that is switched on after the host. */
TEST_F(quirks, a_waiting_level_does_not_hide_a_wider_range)
{
	new_board(_metadata, "galaxy-4", "high-backlight");
	SIM("power off");
	ASSERT_EQ(0, attach("galaxy-4", ""));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "69"));
	SIM("power on");
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 69));
	EXPECT_STREQ("backlight-max=138", board_get(BOARD, "quirks"));
	EXPECT_STREQ("", board_get(BOARD, "quirks_given"));
}

TEST_F(quirks, three_lost_replies_are_no_absence)
{
	new_board(_metadata, "galaxy-4", "default");
	SIM("set backlight 20");
	SIM("fault lose 3 query:dimming_mode");
	ASSERT_EQ(0, attach("galaxy-4", ""));
	EXPECT_TRUE(board_wait(BOARD, "backlight_level", "20"));
	EXPECT_TRUE(dims(138, 138));
	EXPECT_STREQ("", board_get(BOARD, "quirks"));
}

TEST_F(quirks, write_only_keeps_no_old_measurement)
{
	start(_metadata, "galaxy-4", "default", "");
	EXPECT_STREQ("1280", board_get(BOARD, "signal/width"));
	WRITE("quirks", "write-only");
	EXPECT_STREQ("<ENODATA>", board_get(BOARD, "signal/width"));
}

TEST_F(quirks, write_only_takes_no_written_step_for_a_wider_range)
{
	start(_metadata, "sgx-1920", "default", "");
	WRITE("quirks", "write-only");
	ASSERT_TRUE(dims(151, 151));
	WRITE("dimming/mode", "analog");
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 25));
	EXPECT_STREQ("write-only", board_get(BOARD, "quirks"));
}

TEST_F(quirks, a_wrong_no_to_the_backlight_is_asked_again)
{
	new_board(_metadata, "galaxy-4", "default");
	SIM("lack E0");
	ASSERT_EQ(0, attach("galaxy-4", ""));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "50"));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "refused"));
	SIM("behave");
	EXPECT_TRUE(dims(60, 60));
}

TEST_F(quirks, a_refused_on_is_given_up_and_logged)
{
	start(_metadata, "g19al-02", "default", "");
	WRITE("backlight_power", "off");
	SIM("refuse power");
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
	EXPECT_TRUE(WAIT_FOR_MS(klog_count(self->log, "cannot switch the backlight on"), 60000));
	EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "4"));
}

TEST_F(quirks, a_failed_read_back_is_tried_again)
{
	start(_metadata, "po-series", "default", "");
	SIM("fault lose all query:backlight");
	for (int level = 20; level < 23; level++)
		ASSERT_TRUE(dims(level, level));
	SIM("fault none");
	sleep_ms(15000);

	ASSERT_TRUE(dims(60, 60));
	SIM("set backlight 11");
	EXPECT_EQ(11, board_number(BOARD, "backlight_level"));
}

/* Each attach stands for a boot, at which systemd restores the same level. */
TEST_F(quirks, a_wider_range_does_not_shrink_from_boot_to_boot)
{
	static const struct {
		const char *style;
		int level, step;
	} cases[] = {
		{ "silent-dimming", 69, 69 }, { "high-backlight", 69, 69 },
		{ "high-backlight", 120, 80 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		new_board(_metadata, "galaxy-4", cases[i].style);
		SIM("set backlight 80");
		for (int boot = 0; boot < 3; boot++) {
			ASSERT_EQ(0, attach("galaxy-4", ""));
			ASSERT_EQ(0, backlight_write(BOARD, "brightness", "%d", cases[i].level));
			EXPECT_TRUE(board_wait(BOARD, "backlight_status", "done"));
			EXPECT_EQ(cases[i].step, sim_number(PORT, "get backlight"))
				TH_LOG("case %zu, boot %d", i, boot);
			ASSERT_EQ(0, spare_detach());
		}
	}
}

/* The board starts at step 80, and its range ends at 100. */
TEST_F(quirks, a_wider_range_keeps_its_scale)
{
	start(_metadata, "sgx-1920", "high-backlight", "");
	EXPECT_TRUE(dims(40, 40));
	SIM("refuse backlight");
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "82"));
	EXPECT_TRUE(board_wait(BOARD, "backlight_status", "refused"));
	SIM("behave");

	EXPECT_TRUE(dims(191, 80));
	EXPECT_TRUE(board_wait(BOARD, "backlight_level", "191"));
	EXPECT_EQ(1, klog_count(self->log, "does not take step 191, so it gets 80;"));
	EXPECT_TRUE(dims(95, 95));
	EXPECT_TRUE(dims(20, 20));
	EXPECT_TRUE(dims(110, 95));
}

static void start_guessing(RIG, const char *style, const char *quirks, int hertz, int step)
{
	new_board(_metadata, "sgx-1920", style);
	SIM("set dimming_frequency %d", hertz);
	SIM("set backlight %d", step);
	ASSERT_EQ(0, attach("sgx-1920", quirks));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "done"));
}

/* A level that is too high gives the highest step that was held, or that every PWM range has. */
TEST_F(quirks, a_guessed_range_may_end_early)
{
	static const struct {
		const char *style, *quirks;
		int hertz, step, top;
	} cases[] = {
		{ "silent-dimming", "", 160, 60, 60 },
		{ "silent-dimming", "", 160, 35, 43 },
		{ "default", "no-frequency-query", 440, 0, 43 },
		{ "voltage-dimming high-backlight", "", 100, 50, 50 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		start_guessing(_metadata, cases[i].style, cases[i].quirks, cases[i].hertz,
			       cases[i].step);
		ASSERT_TRUE(dims(191, cases[i].top)) TH_LOG("case %zu", i);
		EXPECT_TRUE(dims(35, 35));
		EXPECT_TRUE(dims(150, cases[i].top));
		ASSERT_EQ(0, spare_detach());
	}
}

TEST_F(quirks, lost_replies_do_not_end_a_guessed_range)
{
	start(_metadata, "sgx-1920", "high-backlight", "");
	SIM("fault lose 3 write:backlight");
	EXPECT_TRUE(dims(90, 90));
	EXPECT_TRUE(dims(95, 95));
}

TEST_F(quirks, a_fallback_sends_no_step_in_between)
{
	start_guessing(_metadata, "silent-dimming", "", 160, 60);
	ASSERT_TRUE(dims(50, 50));
	SIM("clear");
	EXPECT_TRUE(dims(191, 60));
	EXPECT_EQ(1, sim_number(PORT, "count writes") - sim_number(PORT, "count refused"));
}

TEST_F(quirks, a_range_that_the_buttons_narrow_still_gives_light)
{
	start_guessing(_metadata, "default", "no-frequency-query", 100, 150);
	ASSERT_TRUE(dims(0, 0));
	SIM("set dimming_frequency 440");
	EXPECT_TRUE(dims(191, 43));
}

TEST_F(quirks, a_guess_of_voltage_dimming_is_tested_without_a_write)
{
	start_guessing(_metadata, "silent-dimming", "", 100, 19);
	SIM("clamp backlight 31");
	ASSERT_TRUE(dims(150, 24));
	EXPECT_EQ(1, klog_count(self->log, "does not take step 150, so it gets 24;"));
	SIM("behave");
	EXPECT_TRUE(WAIT_FOR_MS(sim_number(PORT, "get backlight") == 150, 60000));
}

/* The line is good again, so the board tells its range, and the level is sent in that. */
TEST_F(quirks, lost_replies_cap_no_backlight_for_good)
{
	new_board(_metadata, "galaxy-4", "default");
	SIM("set backlight 20");
	SIM("fault lose 5 query:dimming_mode");
	ASSERT_EQ(0, attach("galaxy-4", ""));
	WRITE("poll_interval_ms", "0");
	ASSERT_TRUE(board_wait(BOARD, "quirks", "no-dimming-query"));
	ASSERT_TRUE(dims(138, 22));

	EXPECT_TRUE(WAIT_FOR_MS(sim_number(PORT, "get backlight") == 138, 60000));
	EXPECT_STREQ("", board_get(BOARD, "quirks"));
}

TEST_F(quirks, a_passing_refusal_shows_no_top_step)
{
	static const char *const quirks[] = { "no-dimming-query", "no-frequency-query" };
	static const int steps[] = { 0, 25, 40 };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(steps); i++) {
		start_guessing(_metadata, "default", quirks[i % 2], 100, steps[i / 2]);
		SIM("refuse backlight");
		ASSERT_EQ(0, backlight_write(BOARD, "brightness", "150"));
		EXPECT_TRUE(board_wait(BOARD, "backlight_status", "refused")) TH_LOG("case %zu", i);
		SIM("behave");
		EXPECT_TRUE(dims(191, 191)) TH_LOG("case %zu", i);
		ASSERT_EQ(0, spare_detach());
	}
}

static bool reaches_under_new_levels(long step)
{
	static long turn;

	return !backlight_write(BOARD, "brightness", "%ld", 180 + turn++ % 10) &&
	       sim_number(PORT, "get backlight") == step;
}

/* As from a light sensor, or a key that is held. */
TEST_F(quirks, new_high_levels_do_not_hold_up_the_fallback)
{
	start_guessing(_metadata, "default", "no-frequency-query", 440, 0);
	EXPECT_TRUE(WAIT_FOR(reaches_under_new_levels(43)));
}

TEST_F(quirks, a_fallback_keeps_no_screen_dark)
{
	start_guessing(_metadata, "default", "no-frequency-query", 440, 0);
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "4"));
	ASSERT_TRUE(sim_wait_int(PORT, "backlight_on", 0));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "191"));

	WRITE("backlight_power", "on");
	EXPECT_EQ(1, sim_number(PORT, "get backlight_on"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 43));
}

TEST_F(quirks, a_top_step_that_rises_unseen_is_followed)
{
	start_guessing(_metadata, "default", "no-frequency-query", 440, 40);
	EXPECT_TRUE(dims(191, 43));
	SIM("set dimming_frequency 100");
	EXPECT_TRUE(dims(190, 190));
}

TEST_F(quirks, a_key_without_an_echo_is_pressed_once)
{
	start(_metadata, "galaxy-4", "no-key-echo", "");
	WRITE("osd/key", "menu");
	WRITE("osd/key", "menu");
	EXPECT_EQ(2, sim_number(PORT, "count actions key_menu"));
	EXPECT_STREQ("no-key-echo", board_get(BOARD, "quirks"));
}

TEST_F(quirks, a_lost_line_feed_locks_nobody_out)
{
	start(_metadata, "sgx-1920", "waits-for-lf", "");
	SIM("fault drop-byte 0A");
	WRITE("text/line1", "Gate 7");
	ASSERT_EQ(1, sim_number(PORT, "count damaged"));
	EXPECT_STREQ("Gate 7", sim_get(PORT, "text_line1"));
	EXPECT_TRUE(dims(50, 50));
}

TEST_F(quirks, a_lost_byte_turns_no_query_into_a_set)
{
	char before[NAME_SIZE], after[NAME_SIZE];

	start(_metadata, "sgx-1920", "counts-digits", "");
	ASSERT_TRUE(dims(150, 150));
	ASSERT_NE(NULL, digest(before));

	SIM("fault drop-byte E0 3F");
	EXPECT_EQ(150, board_number(BOARD, "backlight_level"));
	ASSERT_EQ(1, sim_number(PORT, "count damaged"));
	EXPECT_STREQ(before, digest(after));

	SIM("fault drop-byte E0 .. ..");
	EXPECT_TRUE(dims(140, 140));
	EXPECT_EQ(2, sim_number(PORT, "count damaged"));
}

TEST_F(quirks, a_per_source_query_changes_nothing)
{
	char before[NAME_SIZE], after[NAME_SIZE];

	start(_metadata, "sgx-1920", "no-per-source", "");
	ASSERT_NE(NULL, digest(before));
	EXPECT_STREQ("<EOPNOTSUPP>", board_get(BOARD, "source_vga/brightness"));
	EXPECT_EQ(-EOPNOTSUPP, board_write(BOARD, "source_vga/brightness", "3"));
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
	ASSERT_EQ(0, spare_detach());

	/* Without its letter, the query is a set on any firmware. */
	start(_metadata, "sgx-1920", "default", "");
	SIM("fault drop-byte 81 6F");
	EXPECT_EQ(50, board_number(BOARD, "source_vga/brightness"));
	ASSERT_EQ(1, sim_number(PORT, "count damaged"));
	EXPECT_STREQ(before, digest(after));
}

TEST_F(quirks, silence_shows_no_absence_while_the_level_comes_late)
{
	start(_metadata, "sgx-1920", "no-per-source", "");
	SIM("fault late 300 1 query:backlight");
	EXPECT_STREQ("<ETIMEDOUT>", board_get(BOARD, "source_vga/brightness"));
	EXPECT_STREQ("", board_get(BOARD, "quirks"));

	sleep_ms(5000);
	EXPECT_STREQ("<EOPNOTSUPP>", board_get(BOARD, "source_vga/brightness"));
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
}

/* Each value is first written, so that its read-back may be trusted, and then changed at the board. */
TEST_F(quirks, no_po_reply_is_taken_for_another)
{
	static const char *const styles[] = { "answers-sets", "hex-replies", "signed-sharpness" };

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		const bool decimal = strcmp(styles[i], "hex-replies");

		start(_metadata, "po-series", styles[i], "");
		WRITE("audio/mute", "1");
		WRITE(VOLUME, "76");
		WRITE("geometry/phase", "32");
		WRITE("contrast", "80");
		SIM("set volume 77");
		SIM("set phase 33");
		WRITE("contrast", "10");
		EXPECT_EQ(decimal ? 77 : 76, board_number(BOARD, VOLUME)) TH_LOG("%s", styles[i]);
		EXPECT_EQ(decimal ? 33 : 32, board_number(BOARD, "geometry/phase")) TH_LOG("%s", styles[i]);
		EXPECT_EQ(10, board_number(BOARD, "contrast")) TH_LOG("%s", styles[i]);

		WRITE("sharpness", "4");
		EXPECT_EQ(4, board_number(BOARD, "sharpness")) TH_LOG("%s", styles[i]);
		WRITE("sharpness", "0");
		EXPECT_TRUE(sim_wait_int(PORT, "sharpness", 4)) TH_LOG("%s", styles[i]);
		ASSERT_EQ(0, spare_detach());
	}
}

TEST_F(quirks, raw_refuses_what_is_not_bytes)
{
	static const char *const bad[] = { "\n", "C", "C83F", "C8 3G", "0xC8", "query ", "C8,3F" };
	char too_long[VALUE_SIZE] = "";

	start(_metadata, "galaxy-4", "default", "");
	SIM("clear");
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, board_write(BOARD, "raw", "%s", bad[i]));
	for (int i = 0; i < 41; i++)
		strcat(too_long, "3F ");
	EXPECT_EQ(-EINVAL, board_write(BOARD, "raw", "%s", too_long));
	EXPECT_EQ(0, sim_number(PORT, "count request_bytes"));

	WRITE("raw", "query c8 3f\n");
	EXPECT_STREQ("C8 3F 31", board_get(BOARD, "raw"));
}

TEST_HARNESS_MAIN
