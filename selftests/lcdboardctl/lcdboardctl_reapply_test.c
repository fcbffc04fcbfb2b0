// SPDX-License-Identifier: GPL-2.0
/* --reapply without systemd, and the order in which restore dims and lights. */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define BOARD "lcdboard1"
#define STORE "/tmp/lcdboard"
#define SETTINGS "/tmp/settings.conf"
#define OTHER "/tmp/other.conf"
#define ATTACH "attach %s -m g19al-02 -b 115200 --settings " SETTINGS " "
/* Long enough for the process to look at the board several times. */
#define QUIET_SECONDS 4

static int processes(void)
{
	shell(said, VALUE_SIZE, "cat /proc/[0-9]*/stat 2>/dev/null | grep -c '(lcdboardctl) [^Z]'");
	return atoi(said);
}

static long writes(const char *key)
{
	char text[VALUE_SIZE];

	return sim_query("spare", text, sizeof(text), "count writes %s", key) ? -1 : atol(text);
}

static bool goes_away(const char *command)
{
	return !sim_do("spare", "%s", command) && board_wait(BOARD, "status", "offline");
}

static bool comes_back(const char *command)
{
	return !sim_do("spare", "%s", command) && board_wait(BOARD, "status", "online");
}

/* The pause lets the process read the values back, and so end its pass. */
static bool has_settings(void)
{
	return sim_wait("spare", "contrast", "17") && sim_wait("spare", "backlight", "33") && !sleep(1);
}

FIXTURE(reapply) {
};

FIXTURE_SETUP(reapply)
{
	NEED_SIMULATOR();
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_TRUE(WAIT_FOR(!processes()));
	ASSERT_EQ(0, sim_do("spare", "model g19al-02") ?: sim_do("spare", "baud 115200"));
	ASSERT_EQ(0, put_file(SETTINGS, "soft_power = 1\ncontrast = 17\nbacklight = 33\n"));
}

FIXTURE_TEARDOWN(reapply)
{
	ctl("detach --all --forget");
}

TEST_F(reapply, a_new_display_gets_the_file)
{
	EXPECT_CTL(2, "needs --settings", "attach %s -m g19al-02 --reapply", spare_tty());
	ASSERT_EQ(0, ctl(ATTACH "--reapply", spare_tty()));
	ASSERT_TRUE(has_settings());

	ASSERT_TRUE(goes_away("power off"));
	ASSERT_TRUE(comes_back("reset"));
	ASSERT_TRUE(has_settings());

	/* A change by a person stays while the display does, and the file is read anew. */
	ASSERT_EQ(0, sim_do("spare", "set contrast 60") ?: put_file(SETTINGS, "contrast = 18\n"));
	sleep(QUIET_SECONDS);
	EXPECT_STREQ("60", sim_get("spare", "contrast"));
	ASSERT_TRUE(goes_away("power off") && comes_back("power on"));
	EXPECT_TRUE(sim_wait("spare", "contrast", "18"));
}

TEST_F(reapply, a_standby_stays)
{
	ASSERT_EQ(0, ctl(ATTACH "--reapply", spare_tty()));
	ASSERT_TRUE(has_settings());

	/* The display returns in standby, and gets the file once somebody switches it on. */
	ASSERT_TRUE(goes_away("power off"));
	ASSERT_EQ(0, sim_do("spare", "set power 0") ?: sim_do("spare", "set contrast 60") ?:
		  sim_do("spare", "clear"));
	ASSERT_TRUE(comes_back("power on"));
	sleep(QUIET_SECONDS);
	EXPECT_EQ(0, writes(""));
	ASSERT_EQ(0, sim_do("spare", "press power"));
	ASSERT_TRUE(has_settings());

	/* This outlasts the 15 seconds after which the first pass would send "on". */
	ASSERT_EQ(0, sim_do("spare", "style silent-standby") ?: sim_do("spare", "clear"));
	ASSERT_TRUE(goes_away("press power"));
	sleep(17);
	EXPECT_STREQ("0", sim_get("spare", "power"));
	ASSERT_EQ(0, sim_do("spare", "set contrast 60"));
	ASSERT_TRUE(comes_back("press power"));
	EXPECT_TRUE(has_settings());
	EXPECT_EQ(0, writes("power"));
}

TEST_F(reapply, a_line_that_flaps_causes_few_writes)
{
	ASSERT_EQ(0, ctl(ATTACH "--reapply", spare_tty()));
	ASSERT_TRUE(has_settings());
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "200") ?: sim_do("spare", "clear"));

	for (int i = 0; i < 6; i++)
		ASSERT_TRUE(goes_away("power off") && comes_back("power on") && !usleep(300000));
	EXPECT_EQ(0, writes("contrast"));

	/* This display forgets its contrast each time. Five returns get it, and the next must wait. */
	for (int i = 0; i < 7; i++) {
		ASSERT_TRUE(goes_away("power off") && !sim_do("spare", "set contrast 60"));
		ASSERT_TRUE(comes_back("power on"));
		ASSERT_TRUE(i < 5 ? has_settings() : !sleep(2));
	}
	EXPECT_EQ(5, writes("contrast"));
}

TEST_F(reapply, is_stored_and_has_one_process)
{
	ASSERT_EQ(0, ctl(ATTACH "--persist", spare_tty()));
	ASSERT_TRUE(has_settings() && WAIT_FOR(!processes()));
	EXPECT_CTL(0, "stored in", "setup " BOARD " --reapply");
	EXPECT_JSON(0, "\"reapply\":true", "list --saved");
	EXPECT_CTL(0, SETTINGS " --reapply", "list --saved");

	/* A run that says nothing of the settings leaves their process alone. */
	ASSERT_TRUE(goes_away("power off") && comes_back("reset") && has_settings());
	EXPECT_CTL(0, "already stored", "setup " BOARD);
	ASSERT_TRUE(goes_away("power off") && comes_back("reset"));
	EXPECT_TRUE(has_settings());

	ASSERT_EQ(0, put_file(OTHER, "contrast = 19\n"));
	EXPECT_CTL(0, "stored in", "attach %s --persist --settings " OTHER, spare_tty());
	ASSERT_TRUE(sim_wait("spare", "contrast", "19"));
	EXPECT_TRUE(WAIT_FOR(processes() == 1));

	/* By hand, --saved applies the file once, and leaves that process alone. */
	EXPECT_CTL(0, "0 of 1 settings changed", "-d " BOARD " restore --saved");
	EXPECT_EQ(1, processes());

	ASSERT_EQ(0, ctl("detach " BOARD));
	EXPECT_TRUE(WAIT_FOR(!processes()));
	ASSERT_EQ(0, sim_do("spare", "reset") ?: ctl("attach --saved"));
	ASSERT_TRUE(sim_wait("spare", "contrast", "19"));
	ASSERT_TRUE(goes_away("power off") && comes_back("reset"));
	EXPECT_TRUE(sim_wait("spare", "contrast", "19"));

	EXPECT_CTL(0, "stored in", "attach %s --persist --settings none", spare_tty());
	EXPECT_TRUE(WAIT_FOR(!processes()));
	EXPECT_NE(0, shell(NULL, 0, "grep -q ^reapply " STORE "/" BOARD ".conf"));
}

TEST_F(reapply, serves_a_board_of_the_firmware)
{
	ASSERT_EQ(0, put_file(SETTINGS, "contrast = 17\n"));
	EXPECT_CTL(0, "", "setup lcdboard0 --settings " SETTINGS " --reapply");
	ASSERT_TRUE(sim_wait("main", "contrast", "17"));
	EXPECT_CTL(0, "", "setup lcdboard0");
	ASSERT_EQ(0, sim_do("main", "power off"));
	ASSERT_TRUE(board_wait("lcdboard0", "status", "offline"));
	ASSERT_EQ(0, sim_do("main", "reset"));
	EXPECT_TRUE(sim_wait("main", "contrast", "17"));

	EXPECT_CTL(0, "", "setup lcdboard0 --settings none");
	EXPECT_TRUE(WAIT_FOR(!processes()));
	EXPECT_NE(0, access(STORE "/lcdboard0.reapply", F_OK));
}

TEST_F(reapply, restore_dims_before_it_lights)
{
	/* The level changes before @later. One that takes none in standby gets it before all else. */
	static const struct {
		const char *model, *style, *key, *line, *later;
	} cases[] = {
		{ "sgx-1920", "default", "power", "soft_power = 1", "power" },
		{ "sgx-1920", "default", "backlight_on", "backlight_power = on", "backlight_on" },
		{ "g19al-02", "default", "power", "backlight_power = on", "power" },
		{ "g19al-02", "standby", "power", "soft_power = 1", "contrast" },
		{ "g19al-02", "silent-standby", "power", "soft_power = 1", "contrast" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *key = cases[i].key;
		const char *control = strcmp(key, "power") ? "backlight_power" : "soft_power";

		ASSERT_EQ(0, attach_fast(cases[i].model));
		ASSERT_EQ(0, sim_do("spare", "style %s", cases[i].style));
		ASSERT_EQ(0, sim_do("spare", "set %s 0", key));
		ASSERT_TRUE(WAIT_FOR(ctl("-d " BOARD " get %s", control) || !strcmp(said, "0") ||
				     !strcmp(said, "off")));
		shell(NULL, 0, "printf '%s\\ncontrast = 17\\nbacklight = 5\\n' >" SETTINGS, cases[i].line);
		EXPECT_CTL(0, "-> 5\n", "-d " BOARD " restore " SETTINGS);
		EXPECT_STREQ("1", sim_get("spare", key));
		EXPECT_STREQ("5", sim_get("spare", "backlight"));
		EXPECT_EQ(0, shell(NULL, 0, "[ $(simctl spare changed backlight) -lt $(simctl spare changed %s) ]",
				   cases[i].later))
			TH_LOG("%s, %s, %s", cases[i].model, cases[i].style, cases[i].line);
		ASSERT_EQ(0, spare_detach());
	}
}

TEST_HARNESS_MAIN
