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
	bool gained[ARRAY_SIZE(commands)];

	save_single(_metadata, self);
	slow_down(_metadata, self);
	SIM("clear");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const long before = overlapped();

		ASSERT_EQ(0, shell(NULL, 0, "exec >/dev/null 2>&1; lcdboardctl -d " BOARD " %s",
				   commands[i]));
		gained[i] = overlapped() > before;
	}
	ASSERT_TRUE(SAME("/tmp/single", "/tmp/both"));
	ASSERT_EQ(0, sim_number(PORT, "count writes"));

	/* After a reply that comes too late, the driver may rightly stop overlapping. */
	ASSERT_IN_TIME(!link_counter(spare_tty(), "timeouts"));
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_TRUE(gained[i])
			TH_LOG("%s", commands[i]);
	}
	EXPECT_FALSE(has_fallen_back());
}

TEST_F(overlap, save_survives_lost_queries)
{
	/* The firmware fails the proof; it passes, and a byte is lost; it then begins to lose them. */
	static const char *const troubles[][2] = {
		{ "style one-command" },
		{ "fault drop-byte E9 6F" },
		{ "style one-command", "get gamma/red" },
	};

	save_single(_metadata, self);
	for (size_t i = 0; i < ARRAY_SIZE(troubles); i++) {
		SIM("style default");
		slow_down(_metadata, self);
		ASSERT_EQ(0, board_write(BOARD, "quirks", "\n"));
		if (troubles[i][1])
			ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl -d " BOARD " %s >/dev/null",
					   troubles[i][1]));
		SIM("%s", troubles[i][0]);
		EXPECT_EQ(0, CTL("save >/tmp/both")) TH_LOG("case %zu", i);
		EXPECT_TRUE(SAME("/tmp/single", "/tmp/both")) TH_LOG("case %zu", i);
	}
}

TEST_F(overlap, show_and_get_survive_a_lost_question_mark)
{
	static const char *const losses[][2] = {
		{ "E9 3F", "show color" }, { "91 3F", "show osd" }, { "BF 31 30 30 3F", "get gamma/red" },
	};

	SIM("style counts-digits");
	slow_down(_metadata, self);
	for (size_t i = 0; i < ARRAY_SIZE(losses); i++) {
		ASSERT_EQ(0, board_write(BOARD, "quirks", "\n"));
		ASSERT_EQ(0, CTL("show >/dev/null"));
		SIM("clear");
		SIM("fault drop-byte %s", losses[i][0]);
		EXPECT_EQ(0, shell(NULL, 0, "lcdboardctl -d " BOARD " %s >/dev/null", losses[i][1]));
		EXPECT_EQ(1, sim_number(PORT, "count damaged"));
		EXPECT_EQ(0, sim_number(PORT, "count writes")) TH_LOG("%s", losses[i][1]);
	}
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
