// SPDX-License-Identifier: GPL-2.0
/* Stored attachments find their adapters again. ttyUSB0 has the same serial number as ttyUSB1. */
#include "harness.h"
#include "ctl.h"

#define STORE "/etc/lcdboard/"
#define BY_ID "/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_LCD0001-if00-port0"
#define BY_PATH "/dev/serial/by-path/usb-0:"

/* As udev would: the adapter that comes last takes the shared name. */
static int link_adapter(int number)
{
	return shell(NULL, 0, "mkdir -p /dev/serial/by-id /dev/serial/by-path && "
		     "ln -sf /dev/ttyUSB%d " BY_ID " && ln -sf /dev/ttyUSB%d " BY_PATH "%d",
		     number, number, number);
}

static bool plug_twin(void)
{
	return !sim_do("host", "plug") && WAIT_FOR(!access("/dev/ttyUSB1", F_OK)) && !link_adapter(1);
}

FIXTURE(store) {
};

FIXTURE_SETUP(store)
{
	NEED_USB();
	ASSERT_EQ(0, ctl("detach --all --forget"));
	if (!access("/dev/ttyUSB1", F_OK))
		sim_do("host", "unplug");
	ASSERT_TRUE(WAIT_FOR(!access("/dev/ttyUSB0", F_OK) && access("/dev/ttyUSB1", F_OK)));
	ASSERT_EQ(0, shell(NULL, 0, "rm -rf /dev/serial") ?: link_adapter(0));
	EXPECT_CTL(0, "for " BY_ID, "attach ttyUSB0 -m sgx-1920 --label left --persist");
}

FIXTURE_TEARDOWN(store)
{
}

TEST_F(store, twins)
{
	ASSERT_TRUE(plug_twin());
	EXPECT_CTL(0, "for " BY_PATH "1", "attach ttyUSB1 -m g19al-02 --label right --persist");
	for (int last = 0; last < 2; last++) {
		EXPECT_CTL(0, "", "detach --all");
		ASSERT_EQ(0, link_adapter(last));
		EXPECT_CTL(0, "lcdboard1: g19al-02 on ttyUSB1", "attach --saved ttyUSB1");
		EXPECT_FALSE(board_exists("lcdboard0"));
		EXPECT_CTL(0, "lcdboard0: sgx-1920 on ttyUSB0", "attach --saved ttyUSB0");
	}
	EXPECT_CTL(0, "--label left", "list --saved");
	EXPECT_CTL(0, "removed " STORE "lcdboard1.conf", "detach --forget ttyUSB1");
	EXPECT_EQ(0, access(STORE "lcdboard0.conf", F_OK));
}

/* The twin may lead to something else, which must not get our commands. */
TEST_F(store, a_twin_that_is_not_stored)
{
	EXPECT_CTL(0, "", "detach --all");
	ASSERT_TRUE(plug_twin());
	EXPECT_EQ(0, ctl("attach --saved ttyUSB1"));
	EXPECT_STREQ("", said);
	EXPECT_CTL(0, "on ttyUSB0", "attach --saved");
}

/* The first release stored no socket. */
TEST_F(store, a_twin_of_an_old_file)
{
	ASSERT_EQ(0, shell(NULL, 0, "grep -q ^socket " STORE "*.conf && sed -i /^socket/d " STORE "*.conf"));
	ASSERT_TRUE(plug_twin());
	EXPECT_CTL(0, "lcdboard1.conf", "attach ttyUSB1 -m g19al-02 --persist");
	EXPECT_CTL(0, "", "detach --all");
	EXPECT_CTL(0, "sgx-1920 on ttyUSB0\nlcdboard1: g19al-02 on ttyUSB1", "attach --saved");
}

TEST_F(store, a_lost_link)
{
	EXPECT_CTL(0, "", "detach --all && rm -r /dev/serial");
	EXPECT_CTL(0, "lcdboard0: sgx-1920", "attach --saved ttyUSB0");

	EXPECT_CTL(0, "", "detach --all && sed -i s/LCD0001/OTHER/ " STORE "lcdboard0.conf");
	EXPECT_CTL(0, "udev has not made its link", "attach --saved ttyUSB0");
	EXPECT_FALSE(board_exists("lcdboard0"));
}

TEST_F(store, options_and_comments_stay)
{
	EXPECT_CTL(0, "", "detach --all");
	ASSERT_EQ(0, put_file(STORE "lcdboard0.conf",
			      "# By the door\r\nPort = " BY_ID "\r\nmodel = sgx-1920\r\n"
			      "baud = 4800 # long cable\r\nlabel = 'left' ; of two\r\nquirks = no-probe\r\n"));
	EXPECT_CTL(0, "stored in", "attach ttyUSB0 --baud 9600 --panel 1366x768 --persist");
	EXPECT_STREQ("left", board_get("lcdboard0", "label"));
	EXPECT_STREQ("no-probe", board_get("lcdboard0", "quirks"));
	EXPECT_CTL(0, "# By the door\nPort = " BY_ID "\nmodel = sgx-1920\nbaud = 9600 # long cable\n"
		   "label = 'left' ; of two\n", "list --saved && cat " STORE "lcdboard0.conf");
	EXPECT_SAID("\npanel = 1366x768");

	EXPECT_CTL(0, "", "detach --all");
	EXPECT_CTL(0, "", "attach ttyUSB0 --quirk none --persist");
	EXPECT_STREQ("", board_get("lcdboard0", "quirks"));

	EXPECT_CTL(0, "", "detach --all");
	EXPECT_CTL(0, "--baud 9600 is not kept", "attach ttyUSB0 -m galaxy-4 --persist");
	EXPECT_STREQ("left", board_get("lcdboard0", "label"));
}

TEST_F(store, a_mistake_costs_no_other_line)
{
	EXPECT_CTL(0, "", "detach --all && echo 'imput = dvi' >>" STORE "lcdboard0.conf");
	EXPECT_CTL(0, "unknown name 'imput'", "attach ttyUSB0 --baud 9600 --persist");
	EXPECT_CTL(0, "--baud 9600 --label left", "list --saved && cat " STORE "lcdboard0.conf");
	EXPECT_SAID("\n# imput = dvi");
}

/* On a Raspberry Pi this link leads to another UART once Bluetooth is switched off. */
TEST_F(store, a_link_that_outlasts_its_device)
{
	EXPECT_CTL(0, "", "detach --all --forget && ln -sf %s /dev/serial0", spare_tty());
	EXPECT_CTL(0, "for /dev/serial0", "attach /dev/serial0 -m sgx-1920 --persist");
	EXPECT_CTL(0, "for /dev/serial0", "attach %s --persist", spare_tty());

	EXPECT_CTL(0, "", "detach --all && ln -sf ttyUSB0 /dev/serial0");
	EXPECT_EQ(0, ctl("attach --saved %s", spare_tty()));
	EXPECT_FALSE(board_exists("lcdboard0"));
	EXPECT_CTL(0, "lcdboard0: sgx-1920 on ttyUSB0", "attach --saved ttyUSB0");

	EXPECT_CTL(0, "for " BY_ID, "attach " BY_ID " --persist");
	EXPECT_CTL(0, "for /dev/serial0", "attach serial0 --persist");
	EXPECT_EQ(0, unlink("/dev/serial0"));
}

TEST_F(store, settings_in_a_pipe_hang_nothing)
{
	ASSERT_EQ(0, shell(NULL, 0, "mkfifo " STORE "lcdboard0.settings"));
	EXPECT_CTL(1, "not an ordinary file", "restore --saved");
	EXPECT_CTL(0, "", "detach --all && echo 'settings = lcdboard0.settings' >>" STORE "lcdboard0.conf");
	EXPECT_CTL(1, "not an ordinary file", "attach ttyUSB0 --persist");
	EXPECT_EQ(0, unlink(STORE "lcdboard0.settings"));
}

TEST_F(store, a_chain_is_detached_whole)
{
	EXPECT_CTL(0, "", "attach %s -m g19al-02 --set-ids 1-3", spare_tty());
	EXPECT_CTL(0, "all 3 displays", "detach lcdboard2");
}

TEST_HARNESS_MAIN
