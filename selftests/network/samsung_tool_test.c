// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl on Samsung's displays, on a wire and on their own TCP port. It needs --no-serdev. */

#include "signage.h"

#define OWN_PORT	1515
#define ADDRESS		"tcp://127.0.0.1:1515"

TEST_F(signage, setup_stores_id_0_and_a_wall_is_restored)
{
	SIM("model samsung-mdc 0,2");
	SIM("baud %d", FAST_BAUD);
	ASSERT_RUN("lcdboardctl setup %s -b %d && grep -r set-ids " STORE, spare_tty(), FAST_BAUD);
	EXPECT_SAID("set-ids = 0,2");
	ASSERT_EQ(0, port_detach(spare_tty()));
	ASSERT_RUN("lcdboardctl attach --saved && lcdboardctl -d " BOARD " set contrast 9");
	EXPECT_STREQ("0", board_get(BOARD, "set_id"));
	EXPECT_EQ(9, sim_number(PORT, "get contrast 0"));
	EXPECT_EQ(70, sim_number(PORT, "get contrast 2"));

	ASSERT_RUN("lcdboardctl -d " BOARD " report | grep -A 40 checks");
	EXPECT_SAID("as assumed");
	EXPECT_EQ(NULL, strstr(said, "differs") ?: strstr(said, "no answer")) TH_LOG("%s", said);
	ASSERT_RUN("cat " BOARD_CLASS "/" BOARD "/hwmon*/temp1_input");
	EXPECT_SAID("37000");

	/* With polling off, no read is cached, and a change at the buttons shows at once. */
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_RUN("lcdboardctl -d " BOARD " save " STORE "/plain");
	SIM("set wall_enable 1");
	SIM("set wall_layout 0x2305");
	ASSERT_RUN("lcdboardctl -d " BOARD " save " STORE "/wall");
	SIM("set wall_layout 0x1101");
	ASSERT_RUN("lcdboardctl -d " BOARD " restore " STORE "/plain");
	EXPECT_EQ(0, sim_number(PORT, "get wall_enable"));
	ASSERT_RUN("lcdboardctl -d " BOARD " restore " STORE "/wall");
	EXPECT_EQ(0x2305, sim_number(PORT, "get wall_layout"));

	ASSERT_RUN("lcdboardctl -d all wall 2 1");
	EXPECT_EQ(0x2101, sim_number(PORT, "get wall_layout 0"));
	EXPECT_EQ(0x2102, sim_number(PORT, "get wall_layout 2"));
}

TEST_F(signage, a_write_after_on_waits_for_the_connection)
{
	struct child *writer;

	serve(_metadata, self, OWN_PORT);
	ASSERT_RUN("lcdboardctl attach " ADDRESS " --model samsung-mdc");
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	ASSERT_RUN("brightnessctl -q -d " BOARD " set 40%% && ddcutil setvcp 12 41");
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 40));
	EXPECT_TRUE(sim_wait_int(PORT, "contrast", 41));

	EXPECT_EQ(1, RUN("lcdboardctl set soft_power off"));
	EXPECT_SAID("Network Standby");
	SIM("set network_standby 1");
	ASSERT_RUN("lcdboardctl set soft_power off");

	SIM("style warm-up");
	ASSERT_EQ(0, board_write(BOARD, "soft_power", "1"));
	server_kill(self->server);
	ASSERT_TRUE(board_wait(BOARD, "connected", "0"));
	writer = write_in_child(BOARD, "contrast", "42");
	EXPECT_TRUE(WAIT_FOR(child_is_waiting(writer) || child_has_ended(writer)));

	SIM("style default");
	serve(_metadata, self, OWN_PORT);
	EXPECT_EQ(0, child_result(writer));
	EXPECT_EQ(42, sim_number(PORT, "get contrast"));
}

TEST_F(signage, tls_is_explained)
{
	const int log = klog_open();

	SIM("style tls");
	serve(_metadata, self, OWN_PORT);
	ASSERT_RUN("lcdboardctl attach " ADDRESS " --model samsung-mdc");
	EXPECT_EQ(1, RUN("lcdboardctl get contrast"));
	EXPECT_SAID("Secured Protocol is off");
	EXPECT_EQ(1, klog_count(log, "the display asks for TLS"));
}

TEST_HARNESS_MAIN
