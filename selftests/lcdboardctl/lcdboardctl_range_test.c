// SPDX-License-Identifier: GPL-2.0
/* setup finds the backlight's top step, only where there is a sign, and puts the level back. */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define STORE "/tmp/lcdboard"
#define BOARD "lcdboard1"
#define SEARCHES "shows signs of another backlight range"

static int new_board(const char *model, const char *style, int step)
{
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
	return ctl("detach --all --forget") ?: sim_do("spare", "model %s", model) ?:
	       sim_do("spare", "baud %d", FAST_BAUD) ?: sim_do("spare", "style %s", style) ?:
	       sim_do("spare", "set backlight %d", step) ?: sim_do("spare", "clear");
}

static int set_up(const char *model, const char *options)
{
	return ctl("setup %s -m %s -b %d %s", spare_tty(), model, FAST_BAUD, options);
}

/* Runs a shell command once the search has moved the level. It has setup's process ID in $pid. */
static int setup_disturbed(const char *command)
{
	return shell(said, VALUE_SIZE,
		     "lcdboardctl setup %s -m galaxy-4 -b %d & pid=$!; "
		     "while [ $(simctl spare get backlight) = 80 ] && kill -0 $pid; do :; done; "
		     "%s; wait $pid", spare_tty(), FAST_BAUD, command);
}

static const char *stored_quirks(void)
{
	static char quirks[256];

	shell(quirks, sizeof(quirks), "cat " STORE "/*.conf 2>/dev/null | sed -n 's/^quirks = //p'");
	return quirks;
}

static long step(void)
{
	return sim_number("spare", "get backlight");
}

static long writes(void)
{
	return sim_number("spare", "count writes");
}

FIXTURE(style) {
};

FIXTURE_VARIANT(style) {
	const char *model;
	const char *style;
	int start;
	int top;
};

FIXTURE_VARIANT_ADD(style, high_backlight) { "galaxy-4", "high-backlight", 80, 100 };
/* Of the 101 levels in a range of 255 steps, none is step 151. */
FIXTURE_VARIANT_ADD(style, old_backlight) { "digital-view", "old-backlight", 151, 255 };
FIXTURE_VARIANT_ADD(style, silent_dimming) { "galaxy-4", "silent-dimming value-only", 0, 138 };
FIXTURE_VARIANT_ADD(style, voltage_dimming) { "sgx-1920", "voltage-dimming unchanged", 9, 31 };
FIXTURE_VARIANT_ADD(style, at_a_known_top) { "sgx-1920", "voltage-dimming", 31, 31 };

FIXTURE_SETUP(style)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, new_board(variant->model, variant->style, variant->start));
}

FIXTURE_TEARDOWN(style)
{
}

TEST_F(style, top_step_is_stored)
{
	const long mark = sim_number("spare", "mark");
	char quirk[32];

	snprintf(quirk, sizeof(quirk), "backlight-max=%d", variant->top);
	EXPECT_EQ(0, set_up(variant->model, ""));
	EXPECT_SAID(SEARCHES);
	EXPECT_SAID(quirk);
	EXPECT_STREQ(quirk, stored_quirks());
	EXPECT_STREQ(quirk, board_get(BOARD, "quirks_given"));
	EXPECT_EQ(variant->start, step());
	EXPECT_EQ(writes(), sim_number("spare", "count writes backlight"));
	for (int lower = 0; lower < variant->start; lower++)
		EXPECT_EQ(0, sim_number("spare", "held backlight %d %ld", lower, mark));

	ASSERT_EQ(0, sim_do("spare", "clear"));
	EXPECT_EQ(0, set_up(variant->model, ""));
	EXPECT_SAID("already stored");
	EXPECT_EQ(0, writes());

	EXPECT_CTL(0, "", "-d " BOARD " set backlight 100%%");
	EXPECT_EQ(variant->top, step());
}

FIXTURE(range) {
};

FIXTURE_SETUP(range)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, new_board("galaxy-4", "high-backlight unchanged", 80));
}

FIXTURE_TEARDOWN(range)
{
}

TEST_F(range, no_sign_means_no_write)
{
	ASSERT_EQ(0, new_board("galaxy-4", "default", 80));
	EXPECT_EQ(0, set_up("galaxy-4", ""));
	EXPECT_STREQ("", stored_quirks());
	EXPECT_EQ(0, writes());
}

TEST_F(range, a_given_top_means_no_write)
{
	EXPECT_EQ(0, set_up("galaxy-4", "--quirk backlight-max=90,no-dimming-query"));
	EXPECT_STREQ("backlight-max=90,no-dimming-query", stored_quirks());
	EXPECT_EQ(0, writes());
}

TEST_F(range, standby_means_no_write)
{
	ASSERT_EQ(0, sim_do("spare", "set power 0"));
	EXPECT_EQ(0, set_up("galaxy-4", "--quirk no-dimming-query"));
	EXPECT_SAID("in standby");
	EXPECT_EQ(0, writes());
}

TEST_F(range, lost_replies_and_other_quirks)
{
	ASSERT_EQ(0, sim_do("spare", "fault lose 4 write:backlight"));
	EXPECT_EQ(0, set_up("galaxy-4", "--quirk no-probe"));
	EXPECT_STREQ("backlight-max=100,no-probe", stored_quirks());
	EXPECT_STREQ("backlight-max=100 no-probe", board_get(BOARD, "quirks_given"));
	EXPECT_EQ(80, step());

	EXPECT_EQ(0, set_up("galaxy-4", "--quirk no-probe"));
	EXPECT_SAID("already stored");
}

/* The driver then goes on sending a level, which must not become full light in the new range. */
TEST_F(range, no_write_is_answered)
{
	ASSERT_EQ(0, new_board("digital-view", "old-backlight", 253));
	ASSERT_EQ(0, sim_do("spare", "fault lose all write:backlight"));
	EXPECT_EQ(0, set_up("digital-view", ""))
		TH_LOG("it said: %s", said);
	EXPECT_STREQ("backlight-max=255", stored_quirks());
	ASSERT_EQ(0, sim_do("spare", "fault none"));
	EXPECT_STREQ("99", board_get(BOARD, "backlight_level"));
	EXPECT_EQ(253, step());
}

TEST_F(range, a_refusing_board_gets_no_top)
{
	ASSERT_EQ(0, sim_do("spare", "refuse backlight"));
	EXPECT_EQ(0, set_up("galaxy-4", ""));
	EXPECT_SAID("was not found");
	EXPECT_STREQ("", stored_quirks());
	EXPECT_STREQ("", board_get(BOARD, "quirks_given"));
	EXPECT_EQ(80, step());
}

TEST_F(range, a_signal_puts_the_level_back)
{
	ASSERT_EQ(0, ctl("attach %s -m galaxy-4 -b %d", spare_tty(), FAST_BAUD));
	EXPECT_EQ(1, setup_disturbed("kill $pid"));
	EXPECT_SAID("interrupted");
	EXPECT_EQ(80, step());
	EXPECT_STREQ("", stored_quirks());
	EXPECT_STREQ("", board_get(BOARD, "quirks_given"));
}

TEST_F(range, a_board_that_goes_away_gets_its_level_later)
{
	ASSERT_EQ(0, ctl("attach %s -m galaxy-4 -b %d", spare_tty(), FAST_BAUD));
	EXPECT_EQ(1, setup_disturbed("simctl spare power off"));
	EXPECT_SAID("cannot put the backlight");
	EXPECT_STREQ("", stored_quirks());
	ASSERT_EQ(0, sim_do("spare", "power on"));
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 80));
	EXPECT_CTL(0, "", "-d " BOARD " set quirks ''");
	EXPECT_STREQ("", board_get(BOARD, "quirks_given"));
}

TEST_F(range, a_failure_to_store_takes_the_quirk_back)
{
	ASSERT_EQ(0, ctl("attach %s -m galaxy-4 -b %d", spare_tty(), FAST_BAUD));
	setenv("LCDBOARD_CONFIG_DIR", "/dev/null/lcdboard", 1);
	EXPECT_EQ(1, set_up("galaxy-4", ""));
	EXPECT_SAID("the top step is 100");
	EXPECT_STREQ("", board_get(BOARD, "quirks_given"));
	EXPECT_EQ(80, step());
}

TEST_F(range, a_board_of_the_firmware_is_told_where_to_keep_it)
{
	ASSERT_EQ(0, main_unbind());
	ASSERT_EQ(0, sim_do("main", "style high-backlight unchanged"));
	ASSERT_EQ(0, main_bind());
	EXPECT_CTL(0, "so give the quirk backlight-max=100 there", "setup %s", test_board());
	EXPECT_EQ(80, sim_number("main", "get backlight"));
	EXPECT_EQ(0, main_unbind() ?: sim_do("main", "reset") ?: main_bind());
}

TEST_HARNESS_MAIN
