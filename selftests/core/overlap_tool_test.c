// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl gains from overlapped queries, and copes with what interrupts them. */

#include "overlap.h"

#define CTL(words)	shell(NULL, 0, "lcdboardctl -d " BOARD " " words " 2>/dev/null")
#define SAME(a, b)	(!shell(NULL, 0, "diff " a " " b))

static void save_single(RIG)
{
	ASSERT_EQ(0, CTL("save >/tmp/single"));
	allow_overlap(_metadata, self);
}

TEST_F(overlap, each_command_gains_and_reads_the_same)
{
	static const char *const commands[] = {
		"save >/tmp/both", "show", "diff /tmp/single", "restore /tmp/single", "get gamma/red",
	};

	save_single(_metadata, self);
	slow_down(_metadata, self);
	SIM("clear");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const long before = overlapped();

		EXPECT_EQ(0, shell(NULL, 0, "exec >/dev/null 2>&1; lcdboardctl -d " BOARD " %s",
				   commands[i]));
		EXPECT_LT(before, overlapped()) TH_LOG("%s", commands[i]);
	}
	EXPECT_TRUE(SAME("/tmp/single", "/tmp/both"));
	EXPECT_FALSE(has_fallen_back());
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
}

TEST_F(overlap, save_survives_a_short_power_cut)
{
	save_single(_metadata, self);
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "500"));
	slow_down(_metadata, self);
	SIM("fault cut 4000 1 query:zoom_y");
	EXPECT_EQ(0, CTL("save >/tmp/both"));
	EXPECT_TRUE(SAME("/tmp/single", "/tmp/both"));
}

TEST_F(overlap, save_names_a_control_that_is_ignored)
{
	allow_overlap(_metadata, self);
	slow_down(_metadata, self);
	SIM("fault lose all query:zoom_x");
	EXPECT_EQ(0, CTL("save >/tmp/both"));
	EXPECT_EQ(0, shell(NULL, 0, "grep -q '^# zoom/x is left out' /tmp/both"));
}

TEST_HARNESS_MAIN
