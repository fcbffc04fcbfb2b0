/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of tests that use the main board's backlight. */
#ifndef BACKLIGHT_BACKLIGHT_H
#define BACKLIGHT_BACKLIGHT_H

#include "harness.h"
#include "light.h"

static long max_level(void)
{
	return model_facts(test_model())->max_brightness;
}

static long backlight_int(const char *file)
{
	long value;

	return backlight_read_int(test_board(), file, &value) ?: value;
}

/* The board may hold a level before the driver knows it. After a late reply, it is sent again. */
static bool level_is_done(void)
{
	return board_wait(test_board(), "backlight_status", "done");
}

static bool set_level(long level)
{
	return !backlight_write(test_board(), "brightness", "%ld", level) && level_is_done() &&
	       WAIT_FOR(backlight_int("actual_brightness") == level) &&
	       (!sim_present() || sim_wait_int("main", "backlight", level));
}

FIXTURE(backlight) {
	const char *board;
};

/* A confirmed write also proves a PO Series' read-backs, without which it has no buttons. */
FIXTURE_SETUP(backlight)
{
	self->board = test_board();
	if (sim_present())
		ASSERT_TRUE(board_wait(self->board, "status", "online"));
	ASSERT_EQ(0, board_write(self->board, "poll_interval_ms", "100"));
	ASSERT_TRUE(set_level(20));
}

FIXTURE_TEARDOWN(backlight)
{
	if (sim_present()) {
		sim_do("main", "power on");
		sim_do("main", "fault none");
		sim_do("main", "style default");
		sim_do("main", "behave");
	}
	backlight_write(self->board, "bl_power", "0");
	board_write(self->board, "soft_power", "1");
	board_write(self->board, "poll_interval_ms", "2000");
}

#endif /* BACKLIGHT_BACKLIGHT_H */
