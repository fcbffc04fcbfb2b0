// SPDX-License-Identifier: GPL-2.0
/* DDC/CI on a board that is silent in standby. */

#include "ddc.h"
#include "standby.h"

#define VCP_POWER 0xd6

TEST_F(offline, ddc_wakes_it)
{
	const int fd = ddc_open(BOARD);

	ASSERT_TRUE(enters_standby(BOARD, PORT));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));

	EXPECT_EQ(LEVEL, ddc_get(fd, VCP_BACKLIGHT, NULL));
	EXPECT_EQ(-ENXIO, ddc_get(fd, VCP_CONTRAST, NULL));
	ASSERT_EQ(0, ddc_set(fd, VCP_POWER, 1));
	EXPECT_TRUE(shows(PORT, LEVEL));
	close(fd);
}

TEST_HARNESS_MAIN
