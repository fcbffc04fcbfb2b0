// SPDX-License-Identifier: GPL-2.0
/* One damaged frame leaves no screen dark, and replaces no level. */
#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define BOARD		"lcdboard101"
#define NOISE_SEEDS	20

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

/* Noise can turn "on" into a write of 1 to another control, whose reply looks the same. */
TEST(on_is_read_back_where_replies_have_no_echo)
{
	ASSERT_EQ(0, sim_new_board(PORT, "sgx-1920"));
	SIM("style value-only");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=sgx-1920 baud=%d number=101", FAST_BAUD));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));

	for (int seed = 1; seed <= NOISE_SEEDS; seed++) {
		ASSERT_EQ(0, board_write(BOARD, "backlight_power", "off"));
		ASSERT_TRUE(link_falls_quiet(spare_tty()));
		SIM("seed %d", seed);
		SIM("fault corrupt request 40");
		ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
		sleep_ms(20);
		SIM("fault none");
		ASSERT_TRUE(sim_wait_int(PORT, "backlight_on", 1)) TH_LOG("with seed %d", seed);
	}
	EXPECT_LT(0, sim_number(PORT, "count damaged"));
	EXPECT_EQ(0, spare_detach());
}

/* A resume sends the level again, so one that was misheard would become the display's own. */
TEST(one_reply_does_not_replace_a_forgotten_level)
{
	struct child *writer;

	ASSERT_EQ(0, sim_new_board(PORT, "lg-tv"));
	ASSERT_EQ(0, port_attach(spare_tty(), "model=lg-tv baud=%d number=101", FAST_BAUD));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "100"));
	ASSERT_TRUE(sim_wait_int(PORT, "backlight", 100));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));

	/* A new source has the level read anew, and only the first reply is wrong. */
	SIM("clear");
	SIM("force backlight 16");
	SIM("fault late 300 1 query:backlight");
	writer = write_in_child(BOARD, "source", "hdmi2");
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count queries backlight") == 1));
	SIM("behave");
	EXPECT_EQ(0, child_result(writer));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));

	EXPECT_EQ(0, host_suspend(""));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
	EXPECT_EQ(100, sim_number(PORT, "get backlight"));
	EXPECT_EQ(0, spare_detach());
}

TEST_HARNESS_MAIN
