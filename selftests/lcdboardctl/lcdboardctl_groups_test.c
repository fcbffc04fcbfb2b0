// SPDX-License-Identifier: GPL-2.0
/*
 * Labels and groups. The firmware gives lcdboard0 the label "menu". lcdboard1 to lcdboard3 are a
 * chain on the spare port.
 */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define STORE "/tmp/lcdboard"
#define STORED STORE "/lcdboard1.conf"
#define SETTINGS "/tmp/settings.conf"
#define CHAIN "attach %s -m g19al-02 -b 115200 --set-ids 1-3 "
#define LABELS "--set-label 1-2=menu --set-label '3=door, #2 a=b' "
#define LONG_LABEL "departures-hall-of-terminal-2-north-wing-gates-1-to-39-upstairs"
#define DOOR "-d 'door, #2 a=b' "

static int attach_chain(void)
{
	return ctl(CHAIN LABELS "--persist", spare_tty()) ?: ctl("-d all wait --timeout 200");
}

FIXTURE(groups) {
};

FIXTURE_SETUP(groups)
{
	NEED_SIMULATOR();
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_EQ(0, sim_do("spare", "model g19al-02 1,2,3") ?: sim_do("spare", "baud 115200"));
}

FIXTURE_TEARDOWN(groups)
{
	ctl("detach --all --forget");
}

TEST_F(groups, labels_come_from_the_firmware_and_from_a_parameter)
{
	char parameters[VALUE_SIZE];

	EXPECT_STREQ("menu", board_get("lcdboard0", "label"));

	snprintf(parameters, sizeof(parameters),
		 "port=%s model=g19al-02 baud=115200 set_ids=1-3 set_labels=3=right,1=left", spare_tty());
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_CTL(0, "3", "-d right get set_id");
	EXPECT_CTL(0, "1", "-d left get set_id");
	ASSERT_EQ(0, module_reload(""));
}

TEST_F(groups, a_wrong_label_is_refused)
{
	static const char *const bad[] = {
		"door", "=door", "1=", "4=door", "1=a --set-label 1=b", "'1=a\n2=b'", "'1=a\"b'",
		"1=$(printf %064d 0)",
	};
	static const char *const lines[] = {
		"door", "1=", "4=door", "-1=door", "1=a set-label=1=b", "1=$(printf %064d 0)",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_CTL(2, "label", CHAIN "--set-label %s", spare_tty(), bad[i]);
	EXPECT_CTL(2, "--label", "attach %s -m galaxy-4 --set-label 1=a", spare_tty());
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		EXPECT_NE(0, shell(NULL, 0, "echo %s model=g19al-02 set-ids=1-3 set-label=%s >/sys/class/lcdboard/attach",
				   spare_tty(), lines[i]));
	EXPECT_FALSE(board_exists("lcdboard1"));
}

TEST_F(groups, each_display_of_a_long_chain_has_a_label)
{
	EXPECT_CTL(1, "use shorter labels",
		   "attach %s -m g19al-02 --set-ids 1-99 "
		   "$(for id in $(seq 99); do echo --set-label $id=$(printf %%060d $id); done)", spare_tty());
	EXPECT_CTL(0, "lcdboard99", "attach %s -m g19al-02 -b 115200 --set-ids 1-99 "
		   "$(for id in $(seq 99); do echo --set-label $id=departures-gate-$id; done)", spare_tty());
	EXPECT_STREQ("departures-gate-99", board_get("lcdboard99", "label"));
}

/* Adopting a port stores a line for each display, which is more than the driver reads. */
TEST_F(groups, a_long_label_that_many_share_comes_back)
{
	ASSERT_EQ(0, ctl("attach %s -m g19al-02 -b 115200 --set-ids 1-99 --label " LONG_LABEL
			 " --set-label 1-60=a", spare_tty()));
	ASSERT_EQ(0, ctl("attach %s --persist", spare_tty()) ?: ctl("detach lcdboard1"));
	EXPECT_CTL(0, "lcdboard99", "attach --saved");
	EXPECT_STREQ("a", board_get("lcdboard60", "label"));
	EXPECT_STREQ(LONG_LABEL, board_get("lcdboard61", "label"));
}

TEST_F(groups, a_missing_display_keeps_its_label)
{
	ASSERT_EQ(0, ctl("attach %s -m lg-signage --set-label 1=menu --persist", spare_tty()));
	ASSERT_EQ(0, ctl("detach lcdboard1"));
	EXPECT_CTL(2, "lcdboard1 (menu): missing", "check -d menu");
	EXPECT_CTL(0, "a stored port with the label 'menu' is not attached", "-d menu set contrast 33");
	EXPECT_STREQ("33", sim_get("main", "contrast"));
}

TEST_F(groups, labels_are_stored)
{
	ASSERT_EQ(0, attach_chain());
	EXPECT_CTL(0, "already stored", "setup %s", spare_tty());
	EXPECT_CTL(0, "already stored", "setup %s --set-label 2=menu", spare_tty());
	EXPECT_CTL(1, "another label", "setup %s --set-label 2=bar", spare_tty());
	EXPECT_CTL(1, "another label", "attach %s --persist --label menu", spare_tty());
	EXPECT_CTL(0, " --set-label 2=menu --set-label \"3=door, #2 a=b\"", "list --saved");
	EXPECT_JSON(0, "\"set-label\":{\"1\":\"menu\",\"2\":\"menu\",\"3\":\"door, #2 a=b\"}", "list --saved");

	ASSERT_EQ(0, ctl("detach lcdboard1") ?: ctl("attach --saved"));
	EXPECT_STREQ("door, #2 a=b", board_get("lcdboard3", "label"));

	/* --label is for the displays that have none of their own. */
	ASSERT_EQ(0, ctl("detach lcdboard1"));
	EXPECT_CTL(0, "stored in", "setup %s --label hall --set-label 2=bar", spare_tty());
	ASSERT_EQ(0, ctl("detach lcdboard1") ?: ctl("attach --saved"));
	EXPECT_CTL(0, "lcdboard1: hall\nlcdboard2: bar\nlcdboard3: hall", "-d %s get label", spare_tty());
	ASSERT_EQ(0, ctl("detach lcdboard1"));
	EXPECT_CTL(0, "no display gets the label 'hall'", "setup %s --label hall --set-label 1-3=bar",
		   spare_tty());

	ASSERT_EQ(0, ctl("detach lcdboard1"));
	EXPECT_CTL(0, "stored in", "attach %s --persist --label hall --set-label none", spare_tty());
	EXPECT_NE(0, shell(NULL, 0, "grep -q ^set-label " STORED));
	ASSERT_EQ(0, shell(NULL, 0, "echo 'set-label = 2 = bar' >>" STORED));
	EXPECT_JSON(0, "{\"2\":\"bar\"}", "list --saved");
	ASSERT_EQ(0, shell(NULL, 0, "echo 'set-label = 1=gate #4' >>" STORED));
	EXPECT_CTL(1, "put the label in quotes", "list --saved");
}

TEST_F(groups, words_pick_boards_in_their_order)
{
	ASSERT_EQ(0, attach_chain());
	EXPECT_CTL(0, "", "-d all set contrast 10");
	EXPECT_CTL(0, "", "-d menu set contrast 20");
	ASSERT_EQ(0, ctl(DOOR "-d 0 -d menu get contrast"));
	EXPECT_STREQ("lcdboard3: 10\nlcdboard0: 20\nlcdboard1: 20\nlcdboard2: 20", said);
	EXPECT_JSON(0, "[{\"board\":\"lcdboard1\"", "-d %s get contrast", spare_tty());
	EXPECT_JSON(0, "}],[{\"board\":\"lcdboard0\"", DOOR "-d 0 get contrast hue");
	EXPECT_CTL(0, "== lcdboard3\n", DOOR "-d 0 show contrast");
	EXPECT_JSON(0, "lcdboard2", "-d menu wait");

	/* One word for one board is no list. */
	ASSERT_EQ(0, ctl(DOOR "get contrast"));
	EXPECT_STREQ("10", said);

	EXPECT_CTL(1, "no board 'mneu'", "-d 0 -d mneu set contrast 30");
	EXPECT_STREQ("20", sim_get("main", "contrast"));
	EXPECT_CTL(2, "several boards", "-d menu save");
	EXPECT_CTL(2, "give -d once", "-d 0 -d 1 save");
	EXPECT_CTL(2, "take one board", "-d menu restore --saved");

	ASSERT_EQ(0, put_file(SETTINGS, "contrast = 20"));
	EXPECT_CTL(0, "", "-d menu diff " SETTINGS);
	EXPECT_CTL(1, "lcdboard3: contrast: 10 -> 20", "-d 0 " DOOR "diff " SETTINGS);
}

TEST_F(groups, a_dead_display_fails_only_itself)
{
	ASSERT_EQ(0, attach_chain());
	ASSERT_EQ(0, sim_do("spare", "power off 1"));
	ASSERT_TRUE(board_wait("lcdboard1", "status", "offline"));
	EXPECT_JSON(1, "\"value\":31},{\"board\":\"lcdboard1\",\"error\":", "-d menu set contrast 31");
	EXPECT_SAID("{\"board\":\"lcdboard2\",\"name\":\"contrast\",\"value\":31}]");
	EXPECT_STREQ("31", sim_get("main", "contrast"));
	EXPECT_STREQ("31", sim_get("spare", "contrast 2"));

	/* The same goes for a stored port that is unplugged. */
	ASSERT_EQ(0, ctl("detach lcdboard1"));
	EXPECT_JSON(1, "{\"board\":\"door, #2 a=b\",\"error\":", DOOR "-d 0 set contrast 32");
	EXPECT_STREQ("32", sim_get("main", "contrast"));
	EXPECT_CTL(2, "lcdboard3", DOOR "check");
}

/* lcdboard0 is first in the list, but takes long to warm up. */
TEST_F(groups, ports_work_side_by_side)
{
	ASSERT_EQ(0, attach_chain());
	ASSERT_EQ(0, sim_do("main", "power off") ?: sim_do("spare", "set contrast 9"));
	ASSERT_TRUE(board_wait("lcdboard0", "status", "offline"));
	ASSERT_EQ(0, put_file(SETTINGS, "soft_power = 1\ncontrast = 41"));
	ASSERT_EQ(0, sim_do("main", "style warm-up") ?: sim_do("main", "set power 0") ?:
		  sim_do("main", "power on"));
	ASSERT_TRUE(board_wait("lcdboard0", "status", "online"));

	EXPECT_CTL(0, "lcdboard0: 2 of 2 settings changed\nlcdboard1: contrast: 9 -> 41\n",
		   "-d 0 -d 1 restore " SETTINGS);
	EXPECT_EQ(0, shell(NULL, 0, "[ $(simctl spare changed contrast) -lt $(simctl main changed contrast) ]"));
	ASSERT_EQ(0, sim_do("main", "reset"));
}

TEST_HARNESS_MAIN
