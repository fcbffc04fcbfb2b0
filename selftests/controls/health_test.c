// SPDX-License-Identifier: GPL-2.0
/* What monitoring relies on: signal/present with its events, the counters, and silence in standby. */
#include <unistd.h>

#include "harness.h"
#include "rig.h"

#define POLL_MS		2000
#define SOME_SIGNAL	"signal 1280 1024 64000 60000"
#define WENT		"LCDBOARD_SIGNAL_PRESENT=0"
#define CAME		"LCDBOARD_SIGNAL_PRESENT=1"
#define CANNOT_TELL	(G19 | PO | TV)

FIXTURE(health) {
	struct rig rig;
	int uevents;
};

/* The board runs at its model's own baud rate, and nobody has read any of its controls. */
FIXTURE_SETUP(health)
{
	NEED_SIMULATOR();
	rig_main(RIG);
	RIG->port = "spare";
	self->uevents = uevent_open();
	ASSERT_EQ(0, spare_attach(test_model(), 0, RIG->board));
	ASSERT_TRUE(board_wait(RIG->board, "status", "online"));
	sleep_ms(10 * POLL_MS);
}

FIXTURE_TEARDOWN(health)
{
	close(self->uevents);
	spare_detach();
}

static long counter(const struct rig *rig, const char *file)
{
	long count = -1;

	board_read_int(rig->board, file, &count);

	return count;
}

TEST_F(health, a_change_of_the_signal_is_announced_unasked_within_the_budget)
{
	const int64_t began = now_ms();
	int64_t worst_ms = 0;
	double share;

	ASSERT_EQ(!(RIG->model & CANNOT_TELL), board_has(RIG->board, "signal/present"));
	if (RIG->model & CANNOT_TELL)
		return;
	EXPECT_EQ(0, uevent_count(self->uevents, RIG->board, CAME));

	SIM("clear");
	for (int i = 0; i < 40; i++) {
		const int64_t changed = now_ms();

		SIM("%s", i % 2 ? SOME_SIGNAL : "signal none");
		ASSERT_TRUE(uevent_wait(self->uevents, RIG->board, i % 2 ? CAME : WENT));
		if (now_ms() - changed > worst_ms)
			worst_ms = now_ms() - changed;
		/* Each change meets the poller at another point, and is announced only once. */
		sleep_ms(10 * POLL_MS + 137 * i);
		EXPECT_EQ(0, uevent_count(self->uevents, RIG->board, i % 2 ? CAME : WENT));
	}

	share = COUNT("busy_us") / 10.0 / (now_ms() - began);
	TH_LOG("worst delay %lld ms, share of the line %.1f%%", (long long)worst_ms, share);
	EXPECT_LE(worst_ms, 4 * POLL_MS);
	EXPECT_TRUE(share < 10);
}

TEST_F(health, only_a_signal_that_comes_or_goes_is_a_change)
{
	int fd;

	SKIP_UNLESS(!(RIG->model & CANNOT_TELL), "this model cannot tell");

	/* Another timing, and a standby without a signal, end as they began. */
	SIM("signal 1024 768 48400 60000");
	sleep_ms(10 * POLL_MS);
	ASSERT_EQ(0, WRITE("soft_power", "0"));
	SIM("signal none");
	sleep_ms(10 * POLL_MS);
	READ("signal/present");
	SIM(SOME_SIGNAL);
	ASSERT_EQ(0, WRITE("soft_power", "1"));
	sleep_ms(30 * POLL_MS);
	EXPECT_EQ(0, uevent_count(self->uevents, RIG->board, WENT));

	EXPECT_STREQ("1", READ("signal/present"));
	fd = board_watch(RIG->board, "signal/present");
	SIM("signal none");
	EXPECT_TRUE(watch_wakes(fd, 4 * POLL_MS));
	EXPECT_STREQ("0", READ("signal/present"));
	EXPECT_TRUE(uevent_wait(self->uevents, RIG->board, WENT));
	close(fd);

	/* A change while the board was away shows when it is back. */
	SIM("power off");
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	EXPECT_STREQ("<ETIMEDOUT>", READ("signal/present"));
	SIM(SOME_SIGNAL);
	SIM("power on");
	EXPECT_TRUE(uevent_wait(self->uevents, RIG->board, CAME));
}

TEST_F(health, the_width_stands_in_for_a_live_input_that_is_lacking)
{
	SKIP_UNLESS(RIG->model & DV, "this model measures no width");

	SIM("power off");
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	SIM("lack C9");
	SIM("power on");
	ASSERT_TRUE(board_wait(RIG->board, "signal/present", "1"));
	SIM("signal none");
	EXPECT_TRUE(uevent_wait(self->uevents, RIG->board, WENT));
}

TEST_F(health, the_counters_show_a_bad_line_and_not_an_absent_board)
{
	const long requests = counter(RIG, "statistics/requests");
	long timeouts = counter(RIG, "statistics/timeouts");

	SIM("fault lose 1");
	sleep_ms(10 * POLL_MS);
	EXPECT_EQ(timeouts + 1, counter(RIG, "statistics/timeouts"));
	EXPECT_GT(counter(RIG, "statistics/requests"), requests + 1);

	ASSERT_EQ(0, rig_stop_polling(RIG));
	timeouts = counter(RIG, "statistics/stray_bytes");
	SIM("fault inject 01 02 03");
	EXPECT_TRUE(WAIT_FOR(counter(RIG, "statistics/stray_bytes") == timeouts + 3));

	ASSERT_EQ(0, WRITE("poll_interval_ms", "2000"));
	SIM("power off");
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	timeouts = counter(RIG, "statistics/timeouts");
	sleep_ms(10 * POLL_MS);
	EXPECT_EQ(timeouts, counter(RIG, "statistics/timeouts"));
}

TEST_F(health, silence_is_expected_only_after_standby)
{
	/* This board answers in standby, so its silence is a loss of power. */
	ASSERT_EQ(0, WRITE("soft_power", "0"));
	sleep_ms(10 * POLL_MS);
	SIM("power off");
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	EXPECT_STREQ("0", READ("silent_standby"));
	SIM("power on");
	ASSERT_TRUE(WAIT_FOR(!WRITE("soft_power", "1")));
	sleep_ms(30 * POLL_MS);

	SIM("style silent-standby");
	WRITE("soft_power", "0");
	ASSERT_TRUE(board_wait(RIG->board, "status", "offline"));
	EXPECT_STREQ("1", READ("silent_standby"));

	/* A board that does not come back after "on" is missed. */
	SIM("power off");
	WRITE("soft_power", "1");
	EXPECT_STREQ("0", READ("silent_standby"));
}

/* Reading 94 displays takes 10 s here. Meanwhile no write may wait for the ping of a dead one. */
TEST_F(health, dead_displays_do_not_hold_up_a_chain_that_is_in_use)
{
	int64_t worst_ms = 0;
	char board[NAME_SIZE];

	SKIP_UNLESS(RIG->model & G19, "one model with chains is enough");

	/* Nobody reads the uevents of so many boards. */
	close(self->uevents);
	self->uevents = -1;
	ASSERT_EQ(0, spare_detach());
	SIM("model g19al-02 1-99");
	for (int id = 10; id < 99; id += 20)
		SIM("power off %d", id);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 set-ids=1-99 number=101"));
	ASSERT_TRUE(board_wait("lcdboard190", "status", "offline"));

	for (int run = 0; run < 10; run++) {
		sleep_ms(7000);
		for (int id = 1; id <= 99; id++) {
			int64_t began;

			snprintf(board, sizeof(board), "lcdboard%d", 100 + id);
			if (id % 20 == 10)
				continue;
			board_get(board, "soft_power");
			board_get(board, "source");
			board_get(board, "brightness");
			began = now_ms();
			ASSERT_EQ(0, board_write("lcdboard101", "contrast", "%d", id % 50));
			if (now_ms() - began > worst_ms)
				worst_ms = now_ms() - began;
		}
	}
	/* A round trip takes 20 ms. */
	EXPECT_LE(worst_ms, 4 * 20);

	/* A line that is never quiet still finds a display again. */
	SIM("power on 10");
	for (int i = 0; i < 2000 && strcmp("online", board_get("lcdboard110", "status")); i++)
		ASSERT_EQ(0, board_write("lcdboard101", "contrast", "%d", i % 50));
	EXPECT_STREQ("online", board_get("lcdboard110", "status"));
}

TEST_HARNESS_MAIN
