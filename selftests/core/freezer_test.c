// SPDX-License-Identifier: GPL-2.0
/* What the freezer does to the tasks that wait for a busy line. */
#include "busy.h"

#define SLOW_BAUD	600
#define SETS		20

#define NEED_FREEZER()	SKIP_UNLESS(can_suspend(), "this guest cannot suspend")

/* One exchange for each of these readers would take longer than the freezer waits. */
TEST_F(busy, waiting_readers_freeze)
{
	struct readers *readers;

	NEED_FREEZER();
	ASSERT_EQ(0, spare_attach("sgx-1920", SLOW_BAUD, self->board));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "0"));
	ASSERT_TRUE(board_wait(self->board, "status", "online"));
	readers = readers_start(self->board, curves_and_contrast, 160);
	ASSERT_NE(NULL, readers);
	ASSERT_TRUE(readers_are_waiting(readers));

	EXPECT_EQ(0, host_freeze());
	EXPECT_TRUE(readers_are_waiting(readers));
	EXPECT_EQ(0, readers_stop(readers));
}

/* A reader ends at any error, such as the kernel's own ERESTARTSYS. */
TEST_F(busy, freezing_goes_unnoticed)
{
	struct readers *readers;
	struct child *writer;

	NEED_FREEZER();
	attach(_metadata, self, "sgx-1920");
	readers = readers_start(self->board, curves_and_contrast, 12);
	ASSERT_NE(NULL, readers);
	writer = keep_writing(self->board, "color/red_offset");

	for (int i = 0; i < 5; i++) {
		const long requests = link_counter(spare_tty(), "requests");

		ASSERT_TRUE(WAIT_FOR(link_counter(spare_tty(), "requests") > requests + 10));
		EXPECT_EQ(0, host_freeze());
	}
	EXPECT_EQ(CHILD_KILLED, child_stop(writer));
	EXPECT_TRUE(readers_get_through(readers));
	EXPECT_EQ(0, readers_stop(readers));
}

/* Together the actions take longer than the freezer waits. One is on the wire when it comes. */
TEST_F(busy, slow_actions_on_a_chain_freeze)
{
	char sets[SETS][NAME_SIZE];
	struct child *writers[SETS];

	NEED_FREEZER();
	SIM("model g19al-02 1-%d", SETS);
	SIM("baud %d", FAST_BAUD);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 baud=%d set-ids=1-%d number=101",
				 FAST_BAUD, SETS));
	for (int i = 0; i < SETS; i++) {
		snprintf(sets[i], NAME_SIZE, "lcdboard%d", 101 + i);
		ASSERT_EQ(0, board_write(sets[i], "poll_interval_ms", "0"));
		ASSERT_TRUE(board_wait(sets[i], "status", "online"));
	}

	SIM("fault late 2000 all write:auto_adjust");
	for (int i = 0; i < SETS; i++)
		writers[i] = queue_write(_metadata, sets[i], "auto_adjust", "1");
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count actions") > 0));
	EXPECT_EQ(0, host_freeze());
	if (clock_is_simulated())
		EXPECT_GT(SETS, sim_number(PORT, "count actions"));

	SIM("fault none");
	for (int i = 0; i < SETS; i++) {
		EXPECT_EQ(0, child_result(writers[i]));
		EXPECT_EQ(1, sim_number(PORT, "count actions auto_adjust %d", i + 1));
	}
}

/*
 * The backlight does not freeze, and each of its timeouts keeps the port for seconds.
 * This takes minutes on a real clock, so the guests leave it out.
 */
TEST_F(busy, the_poller_freezes_behind_a_slow_backlight)
{
	char board[NAME_SIZE];

	SIM("model lg-signage 1-8");
	SIM("baud 9600");
	ASSERT_EQ(0, port_attach(spare_tty(),
				 "model=lg-signage baud=9600 set-ids=1-8 number=101 quirks=reply-ms=3000"));
	sleep_ms(10000);

	/* Each suspend meets the poller at another point of its round. */
	for (int id = 1; id <= 8; id++) {
		snprintf(board, sizeof(board), "lcdboard%d", 100 + id);
		SIM("power off %d", id);
		ASSERT_EQ(0, board_write(board, "unblank", "1"));
		sleep_ms(500 * id);
		EXPECT_EQ(0, host_suspend(""));
		SIM("power on %d", id);
		sleep_ms(60000);
	}
}

TEST_HARNESS_MAIN
