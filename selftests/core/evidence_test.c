// SPDX-License-Identifier: GPL-2.0
/* What the driver knows about a board is not undone by one silence, or by one damaged reply. */
#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define BOARD		"lcdboard101"
/* After this long the driver asks again about a query that is absent. */
#define TRY_AGAIN_MS	16000

#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

TEST(silence_does_not_undo_a_no)
{
	ASSERT_EQ(0, sim_new_board(PORT, "sgx-1920"));
	SIM("lack E1");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=sgx-1920 baud=%d number=101", FAST_BAUD));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_TRUE(board_wait(BOARD, "quirks", "no-switch-query"));
	sleep_ms(TRY_AGAIN_MS);

	/* A new poll asks again, and that probe loses its last byte. */
	SIM("fault drop-byte C4 45 31");
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "500"));
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count damaged") == 1));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));

	/* With no switch, the light is still soft power. */
	EXPECT_EQ(0, board_write(BOARD, "backlight_power", "off"));
	EXPECT_EQ(0, sim_number(PORT, "get power"));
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
