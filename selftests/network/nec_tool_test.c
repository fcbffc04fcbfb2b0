// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl and other clients on NEC's displays, on a wire and on their own TCP port. It needs --no-serdev. */

#include "signage.h"

#define OWN_PORT	7142
#define ADDRESS		"tcp://127.0.0.1:7142"

TEST_F(signage, setup_finds_a_chain_and_settings_are_restored)
{
	SIM("model nec-multisync 1,2");
	SIM("baud %d", FAST_BAUD);
	SIM("style m-series");
	ASSERT_RUN("lcdboardctl setup %s -b %d --set-ids 1-2 && grep -r model " STORE, spare_tty(), FAST_BAUD);
	EXPECT_SAID("model = nec-multisync");
	ASSERT_RUN("lcdboardctl -d " BOARD " report | grep -A 40 checks");
	EXPECT_SAID("as assumed");
	EXPECT_EQ(NULL, strstr(said, "differs") ?: strstr(said, "no answer")) TH_LOG("%s", said);
	ASSERT_RUN("cat " BOARD_CLASS "/" BOARD "/hwmon*/temp1_input");
	EXPECT_SAID("37000");
	ASSERT_RUN("brightnessctl -q -d " BOARD " set 40%% && ddcutil -d 1 setvcp 12 41");
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 40));
	EXPECT_TRUE(sim_wait_int(PORT, "contrast", 41));

	/* Without polling nothing is cached, so the tool sees what the test changes at the display. */
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_RUN("lcdboardctl -d " BOARD " save " STORE "/saved");
	ASSERT_RUN("lcdboardctl -d " BOARD " set sharpness 100%%");
	EXPECT_EQ(10, sim_number(PORT, "get sharpness"));
	SIM("set wall_enable 1");
	SIM("set source hdmi2");
	ASSERT_RUN("lcdboardctl -d " BOARD " restore " STORE "/saved");
	EXPECT_EQ(5, sim_number(PORT, "get sharpness"));
	EXPECT_EQ(0, sim_number(PORT, "get wall_enable"));
	EXPECT_EQ(0x11, sim_number(PORT, "get source"));

	ASSERT_RUN("lcdboardctl -d all wall 2 1");
	EXPECT_EQ(2, sim_number(PORT, "get wall_rows 2"));
	EXPECT_EQ(2, sim_number(PORT, "get wall_position 2"));
	EXPECT_EQ(1, sim_number(PORT, "get wall_enable 1"));

	SIM("set standby_mode 2");
	EXPECT_EQ(1, RUN("lcdboardctl -d " BOARD " set soft_power off"));
	EXPECT_SAID("ECO");
}

TEST_F(signage, clients_work_on_the_own_port_and_settings_are_stored)
{
	SIM("style old-model");
	serve(_metadata, self, OWN_PORT);
	ASSERT_RUN("lcdboardctl attach " ADDRESS " --model nec-multisync");
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	ASSERT_RUN("brightnessctl -q -d " BOARD " set 40%% && ddcutil setvcp 12 41");
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 40));
	EXPECT_TRUE(sim_wait_int(PORT, "contrast", 41));
	ASSERT_RUN("ddcutil --terse getvcp 92");
	EXPECT_SAID("VCP 92 C 50 63");
	EXPECT_TRUE(sim_wait_int(PORT, "unsaved", 0));
	EXPECT_EQ(1, RUN("lcdboardctl set backlight_power off"));
	EXPECT_SAID("no other way to go dark, so switch its LAN power on");

	SIM("style default");
	EXPECT_EQ(1, RUN("lcdboardctl set soft_power off"));
	EXPECT_SAID("LAN power");
	SIM("set network_standby 1");
	ASSERT_RUN("lcdboardctl set soft_power off");
	ASSERT_RUN("lcdboardctl set soft_power on && lcdboardctl set contrast 42 && lcdboardctl detach " BOARD);
	EXPECT_EQ(42, sim_number(PORT, "get contrast"));
	EXPECT_EQ(0, sim_number(PORT, "get unsaved"));
}

/* The manual's way to ask a display that the driver does not know. */
TEST_F(signage, a_borrowed_model_sends_only_the_raw_bytes)
{
	ASSERT_RUN("lcdboardctl attach %s --model lg-signage --baud %d --quirk write-only", spare_tty(),
		   FAST_BAUD);
	ASSERT_RUN("lcdboardctl -d %s raw 01 30 41 30 41 30 36 02 30 31 44 36 03 74 0D", spare_tty());
	EXPECT_SAID("30 30 30 31 03 74 0D");
	EXPECT_EQ(15, sim_number(PORT, "count request_bytes"));
}

TEST_HARNESS_MAIN
