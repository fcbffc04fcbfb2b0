// SPDX-License-Identifier: GPL-2.0
/* The two ways to give quirks that only a real kernel has. */
#include "harness.h"
#include "rig.h"

#define PORT "spare"

TEST(quirks_come_from_the_firmware)
{
	SKIP_UNLESS(!access("/sys/bus/serial/devices/" SERDEV_NAME, F_OK), "needs serdev");
	EXPECT_STREQ("gap-ms=2 no-probe", board_get(test_board(), "quirks"));
}

TEST(quirks_come_from_a_parameter)
{
	char parameters[VALUE_SIZE], board[NAME_SIZE];

	NEED_SIMULATOR();
	ASSERT_EQ(0, sim_new_board(PORT, "galaxy-4"));
	ASSERT_EQ(0, sim_do(PORT, "style high-backlight"));
	snprintf(parameters, sizeof(parameters),
		 "port=%s model=galaxy-4 baud=%d quirks=backlight-max=100+no-probe", spare_tty(),
		 FAST_BAUD);
	ASSERT_EQ(0, module_reload(parameters));
	ASSERT_EQ(0, port_board(spare_tty(), board));
	EXPECT_STREQ("backlight-max=100 no-probe", board_get(board, "quirks"));
	EXPECT_EQ(0, backlight_write(board, "brightness", "138"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 100));
	ASSERT_EQ(0, module_reload(""));
}

TEST_HARNESS_MAIN
