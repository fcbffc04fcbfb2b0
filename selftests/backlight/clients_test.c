// SPDX-License-Identifier: GPL-2.0
/* The main job with real clients, and the removal of the real module. */

#include <fcntl.h>
#include <sys/syscall.h>

#include "backlight.h"

TEST_F(backlight, brightnessctl_dims_it)
{
	long level;

	ASSERT_EQ(0, shell(NULL, 0, "brightnessctl -q -d %s set 50%%", self->board));
	level = backlight_int("brightness");
	EXPECT_LE(labs(2 * level - max_level()), 1);
	EXPECT_TRUE(WAIT_FOR(backlight_int("actual_brightness") == level));
	if (sim_present())
		EXPECT_TRUE(sim_wait_int("main", "backlight", level));
}

TEST_F(backlight, echo_and_cat_switch_its_source)
{
	const char *source = model_facts(test_model())->digital;
	char seen[VALUE_SIZE];

	NEED_SIMULATOR();

	ASSERT_STRNE(source, board_get(self->board, "source"));
	EXPECT_EQ(0, shell(seen, sizeof(seen), "cd %s/%s && echo %s >source && cat source",
			   BOARD_CLASS, self->board, source));
	EXPECT_STREQ(source, seen);
	EXPECT_TRUE(WAIT_FOR(!sim_query("main", seen, sizeof(seen), "name source") &&
			     !strcmp(source, seen)));
}

TEST_F(backlight, rmmod_sends_the_newest_level)
{
	char board[NAME_SIZE];

	NEED_SIMULATOR();

	ASSERT_EQ(0, spare_attach(test_model(), FAST_BAUD, board));
	ASSERT_TRUE(takes_level(board, "spare", 20));
	ASSERT_EQ(0, write_levels(board, "spare", 50));
	ASSERT_EQ(0, write_levels(self->board, "main", 50));
	/* Starting rmmod would give the levels time to land. */
	ASSERT_EQ(0, syscall(SYS_delete_module, "lcdboard", O_NONBLOCK));
	EXPECT_TRUE(shows("main", 50));
	EXPECT_TRUE(shows("spare", 50));
	EXPECT_EQ(0, module_load(""));
}

TEST_HARNESS_MAIN
