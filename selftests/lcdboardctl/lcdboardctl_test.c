// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl's commands about one board, on each model. */
#include "harness.h"
#include "ctl.h"
#include "scramble.h"

#define SAVED "/tmp/saved.conf"
#define TYPED "/tmp/typed.conf"

static long number(const char *file)
{
	long value = -1;

	board_read_int(test_board(), file, &value);
	return value;
}

static bool nothing_written(void)
{
	char writes[16], actions[16];

	return !sim_query("main", writes, sizeof(writes), "count writes") && !strcmp(writes, "0") &&
	       !sim_query("main", actions, sizeof(actions), "count actions") && !strcmp(actions, "0");
}

/* Switches the board on, and waits until the driver has heard it. */
static bool settle(void)
{
	return WAIT_FOR(!board_write(test_board(), "soft_power", "1")) &&
	       board_wait(test_board(), "status", "online");
}

FIXTURE(board) {
};

FIXTURE_SETUP(board)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, sim_do("main", "fault none"));
	ASSERT_EQ(0, sim_do("main", "style default"));
	ASSERT_TRUE(settle());
	ASSERT_EQ(0, board_write(test_board(), "factory_reset", "confirm"));
	ASSERT_EQ(0, prove_settings(test_board()));
	ASSERT_EQ(0, board_write(test_board(), "contrast", "21"));
	ASSERT_EQ(0, board_write(test_board(), "source", "vga"));
	ASSERT_EQ(0, sim_do("main", "clear"));
}

FIXTURE_TEARDOWN(board)
{
}

TEST_F(board, look_and_set)
{
	long level, max;

	EXPECT_CTL(0, test_model(), "list");
	EXPECT_JSON(0, "\"status\":\"online\"", "list");
	EXPECT_CTL(0, "audio/volume", "show");
	EXPECT_EQ(NULL, strstr(said, "source_vga/"));
	EXPECT_EQ(NULL, strstr(said, "power/"));
	EXPECT_JSON(0, "{\"name\":\"audio/mute\",\"kind\":\"setting\",\"value\":0,\"choices\":[0,1]",
		    "show audio");
	EXPECT_JSON(0, "{\"board\":\"lcdboard0\",\"name\":\"contrast\",\"value\":21}",
		    "get Contrast");

	EXPECT_CTL(1, "did you mean 'audio/volume'", "set volume 3");
	EXPECT_JSON(1, "it takes 0 to ", "set contrast 1000");
	EXPECT_CTL(1, "one of: vga dvi", "set source scart");
	EXPECT_CTL(1, "can only be read", "set status online");
	EXPECT_CTL(1, "is an action", "get auto_adjust");
	EXPECT_CTL(1, "no board 'lcdboard9'", "-d lcdboard9 get hue");
	EXPECT_EQ(1, ctl_as_nobody("set contrast 5"));
	EXPECT_SAID("use sudo");
	EXPECT_TRUE(nothing_written());

	EXPECT_JSON(0, "\"value\":26", "set contrast 5+");
	EXPECT_EQ(26, number("contrast"));
	EXPECT_CTL(0, "", "set audio/volume 100%%-");
	EXPECT_STREQ("0", sim_get("main", "volume"));

	/* It returns only when the board has the level. */
	ASSERT_EQ(0, backlight_read_int(test_board(), "max_brightness", &max));
	ASSERT_EQ(0, sim_do("main", "fault delay request 100 10"));
	EXPECT_CTL(0, "", "set backlight 40%%");
	ASSERT_EQ(0, sim_get_int("main", "backlight", &level));
	EXPECT_EQ((max * 40 + 50) / 100, level);
}

/* With the values that can only be written. lcdboardctl_rounds_test has more rounds. */
TEST_F(board, restore_reaches_the_saved_state)
{
	srand(1);
	scramble(test_board(), true);
	ASSERT_EQ(0, ctl("save " SAVED))
		TH_LOG("%s", said);
	EXPECT_EQ(1, shell(NULL, 0, "grep -E '^[^#]*(runtime|_reset|poll_|panel/|gamma/red)' " SAVED));

	EXPECT_CTL(0, "", "set factory_reset confirm");
	EXPECT_CTL(0, " -> ", "restore " SAVED);
	EXPECT_EQ(0, shell(NULL, 0, "lcdboardctl save 2>/dev/null | diff " SAVED " -"));

	scramble(test_board(), true);
	EXPECT_JSON(0, "\"changes\":[{", "restore " SAVED);
	/* A setting that was unset then may be set now. */
	EXPECT_EQ(1, shell(NULL, 0, "lcdboardctl save 2>/dev/null | grep -vxFf - " SAVED
			   " | grep -v '^#'"));
}

TEST_F(board, restore_writes_only_what_differs)
{
	ASSERT_EQ(0, put_file(TYPED, "\ufeff# mine\r\n\r\nCONTRAST = 21\r\nsource=RGB\r\n"));
	EXPECT_CTL(0, "0 of 2 settings changed", "restore " TYPED);

	ASSERT_EQ(0, put_file(TYPED, "contrast = 9\ncontrst = 1\naudio/mute = 7\nauto_adjust = 1"));
	EXPECT_CTL(1, ":2: the ", "restore " TYPED);
	EXPECT_SAID(":3: '7' is not a value of audio/mute");
	EXPECT_SAID(":4: auto_adjust is an action");
	ASSERT_EQ(0, put_file(TYPED, "contrast = 9\nmodel = other"));
	EXPECT_CTL(1, ":2: the file is for the other", "restore " TYPED);

	ASSERT_EQ(0, put_file(TYPED, "contrast = 9\nsource = vga"));
	EXPECT_CTL(0, "contrast: 21 -> 9\n1 of 2 settings differ", "restore --dry-run " TYPED);
	EXPECT_EQ(1, ctl_as_nobody("restore " TYPED));
	EXPECT_SAID("use sudo");
	EXPECT_TRUE(nothing_written());

	/* A board in standby is woken for the write, and put back. */
	ASSERT_EQ(0, sim_do("main", "style standby"));
	EXPECT_CTL(0, "", "set soft_power off");
	EXPECT_CTL(0, "1 of 2 settings changed", "restore - <" TYPED);
	EXPECT_TRUE(sim_wait("main", "power", "0"));
	EXPECT_CTL(0, "", "set soft_power on");
	EXPECT_EQ(9, number("contrast"));
}

TEST_F(board, detect)
{
	const int baud = model_is("po-series") ? 115200 : model_is("g19al-02") ? 9600 : 2400;
	char before[32], after[32], found[64];

	ASSERT_EQ(0, sim_do("spare", "model %s", test_model()));
	ASSERT_EQ(0, sim_do("spare", "baud %d", baud));
	ASSERT_EQ(0, sim_query("spare", before, sizeof(before), "digest"));
	snprintf(found, sizeof(found), "\"model\":\"%s\",\"baud\":%d,", test_model(), baud);
	EXPECT_JSON(0, found, "detect %s --set-ids 1-3", spare_tty());
	ASSERT_EQ(0, sim_query("spare", after, sizeof(after), "digest"));
	EXPECT_STREQ(before, after);
	ASSERT_EQ(0, sim_query("spare", after, sizeof(after), "count actions"));
	EXPECT_STREQ("0", after);
}

TEST_HARNESS_MAIN
