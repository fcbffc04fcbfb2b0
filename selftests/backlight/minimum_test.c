// SPDX-License-Identifier: GPL-2.0
/* backlight_min: no lower level reaches a board. */

#include "harness.h"
#include "rig.h"

#define PORT	"spare"
#define BOARD	"lcdboard1"
#define SECOND	"lcdboard2"
#define MIN	15
#define START	40

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

/* A PO Series is not asked for its level before a write has shown that it can tell. */
static bool tells_its_level(void)
{
	return !model_is("po-series");
}

static int attach(const char *more)
{
	return port_attach(spare_tty(), "model=%s baud=%d number=1 %s", test_model(), FAST_BAUD, more);
}

static bool holds(long level)
{
	char text[NAME_SIZE];

	snprintf(text, sizeof(text), "%ld", level);
	return sim_wait_int(PORT, "backlight", level) && backlight_wait(BOARD, "brightness", text) &&
	       backlight_wait(BOARD, "actual_brightness", text) &&
	       board_wait(BOARD, "backlight_status", "done");
}

static long all_writes(void)
{
	return link_falls_quiet(spare_tty()) ? sim_number(PORT, "count writes") : -EBUSY;
}

FIXTURE(minimum) {
};

FIXTURE_SETUP(minimum)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, sim_new_board(PORT, test_model()));
	SIM("set backlight %d", START);
}

FIXTURE_TEARDOWN(minimum)
{
	if (sim_present())
		spare_detach();
}

TEST_F(minimum, is_0_and_takes_only_a_level)
{
	static const char *const bad[] = { "-1", "", "low", "10%", "1 2", "99999999999" };
	const int max = model_facts(test_model())->max_brightness;
	char range[NAME_SIZE];

	ASSERT_EQ(0, attach(""));
	snprintf(range, sizeof(range), "[0 1 %d]", max);
	EXPECT_STREQ(range, board_get(BOARD, "backlight_min_available"));
	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_EQ(-EINVAL, board_write(BOARD, "backlight_min", "%s\n", bad[i]));
	EXPECT_EQ(-EINVAL, board_write(BOARD, "backlight_min", "%d", max + 1));
	EXPECT_STREQ("0", board_get(BOARD, "backlight_min"));

	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "0"));
	EXPECT_TRUE(holds(0));
	ASSERT_EQ(0, board_write(BOARD, "backlight_min", "%d", max));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "0"));
	EXPECT_TRUE(holds(max));
}

TEST_F(minimum, a_wrong_one_attaches_nothing)
{
	char option[NAME_SIZE];

	snprintf(option, sizeof(option), "backlight-min=%d", model_facts(test_model())->max_brightness + 1);
	EXPECT_EQ(-EINVAL, attach(option));
	EXPECT_EQ(-EINVAL, attach("backlight-min=-1"));
	EXPECT_EQ(-EINVAL, attach("backlight-min=65551"));
	EXPECT_FALSE(board_exists(BOARD));
}

TEST_F(minimum, holds_from_the_first_write)
{
	ASSERT_EQ(0, attach("backlight-min=15"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "0"));
	EXPECT_TRUE(holds(MIN));
	EXPECT_EQ(1, all_writes() - sim_number(PORT, "count redundant"));

	/* The class device shows the level that was sent, also when the board had it already. */
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "%d", MIN - 1));
	EXPECT_TRUE(holds(MIN));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "%d", MIN + 1));
	EXPECT_TRUE(holds(MIN + 1));
}

TEST_F(minimum, holds_for_the_control_that_stands_in)
{
	ASSERT_EQ(0, attach("backlight-min=15"));
	SKIP_UNLESS(!model_facts(test_model())->has_switch && board_has(BOARD, "brightness") &&
		    !board_has(BOARD, "energy_saving"), "has no such control");

	ASSERT_EQ(0, board_write(BOARD, "brightness", "0"));
	EXPECT_TRUE(holds(MIN));
}

TEST_F(minimum, holds_for_a_level_that_waits)
{
	SIM("power off");
	ASSERT_EQ(0, attach(""));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "1"));
	ASSERT_EQ(0, board_write(BOARD, "backlight_min", "%d", MIN));
	SIM("power on");
	EXPECT_TRUE(holds(MIN));
}

TEST_F(minimum, bl_power_still_darkens)
{
	ASSERT_EQ(0, attach("backlight-min=15"));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "4"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight_on", 0));
}

TEST_F(minimum, sends_nothing_by_itself)
{
	SIM("set backlight 3");
	ASSERT_EQ(0, attach("backlight-min=15"));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	ASSERT_EQ(0, board_write(BOARD, "backlight_min", "%d", START));
	sleep_ms(5000);
	EXPECT_EQ(0, all_writes());
}

TEST_F(minimum, holds_for_the_level_that_a_resume_sends_again)
{
	SKIP_UNLESS(tells_its_level(), "cannot tell its level");
	SIM("set backlight 3");
	ASSERT_EQ(0, attach("backlight-min=15"));
	ASSERT_TRUE(holds(3));
	ASSERT_EQ(0, host_suspend(""));
	EXPECT_TRUE(holds(MIN));
}

TEST_F(minimum, is_not_rounded_down_to_a_step)
{
	SKIP_UNLESS(model_is("sgx-1920"), "one model shows it");
	ASSERT_EQ(0, attach("backlight-min=3"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "0"));
	ASSERT_TRUE(holds(3));

	/* Voltage dimming has 31 steps for the 191 levels. */
	ASSERT_EQ(0, board_write(BOARD, "dimming/mode", "analog"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 1));
	ASSERT_EQ(0, board_write(BOARD, "backlight_min", "20"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "21"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 4));
}

TEST_F(minimum, a_broadcast_takes_no_display_below_its_own)
{
	SKIP_UNLESS(model_is("g19al-02"), "one model shows it");
	SIM("model g19al-02 1,2");
	SIM("baud %d", FAST_BAUD);
	ASSERT_EQ(0, attach("set-ids=1,2"));
	ASSERT_TRUE(board_wait(SECOND, "backlight_status", "done"));
	ASSERT_EQ(0, board_write(SECOND, "backlight_min", "%d", MIN));

	SIM("clear");
	ASSERT_EQ(0, board_write(BOARD, "broadcast", "brightness 2"));
	EXPECT_TRUE(WAIT_FOR(sim_number(PORT, "get backlight 1") == 2));
	EXPECT_TRUE(backlight_wait(SECOND, "brightness", "15"));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
	EXPECT_EQ(MIN, sim_number(PORT, "get backlight 2"));
	EXPECT_EQ(1, sim_number(PORT, "count writes backlight 2") -
		     sim_number(PORT, "count redundant backlight 2"));
}

TEST_HARNESS_MAIN
