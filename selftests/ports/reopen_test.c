// SPDX-License-Identifier: GPL-2.0
/* A real serial driver's port works as before once a silence has had it opened again. */
#include "harness.h"
#include "rig.h"
#include "tty.h"

#define BOARD	"lcdboard7"
#define WORDS	"model=galaxy-4 baud=%d number=%d"
#define BAUD	19200

static bool was_reopened(int log, int *count)
{
	*count += klog_count(log, "so the port is opened again");
	return *count == 1 + usb_present();
}

TEST(a_board_that_was_off_gets_its_level)
{
	const int log = klog_open();
	char usb[NAME_SIZE];
	int count = 0;

	NEED_SIMULATOR();
	ASSERT_EQ(0, sim_new_board("spare", "galaxy-4"));
	SIM("spare", "baud %d", BAUD);
	SIM("spare", "power off");
	ASSERT_EQ(0, port_attach(spare_tty(), WORDS, BAUD, 7));
	if (usb_present()) {
		ASSERT_EQ(0, sim_new_board("usb", "galaxy-4"));
		SIM("usb", "power off");
		ASSERT_EQ(0, usb_plug(usb) ?: port_attach(usb, WORDS, FAST_BAUD, 8));
	}
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "17"));
	ASSERT_TRUE(WAIT_FOR(was_reopened(log, &count)));

	SIM("spare", "power on");
	EXPECT_TRUE(sim_wait_int("spare", "backlight", 17));
	EXPECT_TRUE(drives(BOARD, "spare"));
	if (usb_present()) {
		SIM("usb", "power on");
		EXPECT_TRUE(drives("lcdboard8", "usb"));
		EXPECT_EQ(0, shell(NULL, 0, "cd /sys/class/tty; grep -qx 1 %s/rx_trig_bytes && "
					    "grep -qx 1 %s/device/latency_timer", spare_tty(), usb));
		EXPECT_EQ(0, usb_unplug());
	}

	EXPECT_EQ(0, spare_detach());
	EXPECT_EQ(0, klog_count(log, "port count"));
	EXPECT_TRUE(is_free(spare_tty()));
}

TEST_HARNESS_MAIN
