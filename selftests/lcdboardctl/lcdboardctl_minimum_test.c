// SPDX-License-Identifier: GPL-2.0
/* The ways to give backlight_min, and what the tool does with a level below it. */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define BOARD "lcdboard1"
#define ON "-d " BOARD " "
#define STORE "/tmp/lcdboard"
#define SETTINGS "/tmp/settings.conf"
#define PORT "%s -m %s -b 115200 "
#define ON_PORT spare_tty(), test_model()

static const char *stored_line(void)
{
	shell(said, VALUE_SIZE, "grep ^backlight " STORE "/" BOARD ".conf");
	return said;
}

FIXTURE(minimum) {
};

FIXTURE_SETUP(minimum)
{
	NEED_SIMULATOR();
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
	/* A failed assertion skips the teardown, so the cleaning is here. */
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_EQ(0, sim_new_board("spare", test_model()));
	ASSERT_EQ(0, sim_do("spare", "set backlight 40"));
}

FIXTURE_TEARDOWN(minimum)
{
	ctl("detach --all --forget");
}

TEST_F(minimum, comes_from_the_firmware_and_from_a_parameter)
{
	char parameters[VALUE_SIZE];

	EXPECT_STREQ("7", board_get(test_board(), "backlight_min"));

	snprintf(parameters, sizeof(parameters), "port=%s model=%s baud=115200 backlight_min=12", ON_PORT);
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_CTL(0, "12", "-d %s get backlight_min", spare_tty());
	EXPECT_CTL(0, "state the same backlight-min there", "setup %s --backlight-min 13", spare_tty());
	ASSERT_EQ(0, module_reload(""));
}

TEST_F(minimum, a_wrong_one_is_refused)
{
	static const char *const bad[] = { "-1", "192", "101%", "5+", "low", "''" };

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++)
		EXPECT_CTL(2, "backlight-min", "attach " PORT "--backlight-min %s", ON_PORT, bad[i]);
	EXPECT_FALSE(board_exists(BOARD));
}

TEST_F(minimum, is_stored_and_changed_by_setup)
{
	char half[NAME_SIZE];

	EXPECT_CTL(0, "stored in", "attach " PORT "--backlight-min 50%% --persist", ON_PORT);
	snprintf(half, sizeof(half), "%d", (model_facts(test_model())->max_brightness + 1) / 2);
	EXPECT_STREQ(half, board_get(BOARD, "backlight_min"));

	EXPECT_CTL(0, "stored in", "setup %s --backlight-min 15", spare_tty());
	EXPECT_STREQ("15", board_get(BOARD, "backlight_min"));
	EXPECT_CTL(0, "already stored", "setup %s", spare_tty());
	EXPECT_STREQ("backlight-min = 15", stored_line());
	EXPECT_JSON(0, "\"backlight-min\":15", "list --saved");
	ASSERT_EQ(0, ctl("detach " BOARD) ?: ctl("attach --saved"));
	EXPECT_STREQ("15", board_get(BOARD, "backlight_min"));

	EXPECT_CTL(0, "stored in", "setup %s --backlight-min 0", spare_tty());
	EXPECT_STREQ("0", board_get(BOARD, "backlight_min"));
	EXPECT_STREQ("", stored_line());
}

TEST_F(minimum, the_search_for_the_top_step_leaves_the_light_on)
{
	SKIP_UNLESS(model_is("galaxy-4"), "needs a board with dimming modes");
	ASSERT_EQ(0, sim_do("spare", "style silent-dimming value-only"));
	ASSERT_EQ(0, sim_do("spare", "set backlight 0"));

	EXPECT_CTL(0, "the top step is 138", "setup " PORT "--backlight-min 50%%", ON_PORT);
	EXPECT_STREQ("1", sim_get("spare", "backlight"));
	ASSERT_EQ(0, ctl(ON "set backlight 0"));
	EXPECT_STREQ("69", sim_get("spare", "backlight"));
}

TEST_F(minimum, set_and_restore_say_what_was_sent)
{
	ASSERT_EQ(0, ctl("attach " PORT "--backlight-min 15", ON_PORT));
	EXPECT_JSON(0, "\"value\":15", ON "set backlight 3");
	EXPECT_STREQ("15", sim_get("spare", "backlight"));
	EXPECT_CTL(0, "backlight_min is 15", ON "set backlight 5-");

	ASSERT_EQ(0, ctl(ON "set backlight 40") ?: put_file(SETTINGS, "backlight = 0\n"));
	EXPECT_CTL(0, "40 -> 15", ON "restore " SETTINGS);
	EXPECT_STREQ("15", sim_get("spare", "backlight"));
	EXPECT_CTL(0, "backlight_min is 15", ON "diff " SETTINGS);

	/* The file's own backlight_min counts, and save leaves it out like all that the host keeps. */
	ASSERT_EQ(0, put_file(SETTINGS, "backlight = 0\nbacklight_min = 5\n"));
	EXPECT_CTL(0, "15 -> 5", ON "restore " SETTINGS);
	EXPECT_STREQ("5", sim_get("spare", "backlight"));
	ASSERT_EQ(0, ctl(ON "save -"));
	EXPECT_EQ(NULL, strstr(said, "backlight_min"));
}

TEST_HARNESS_MAIN
