// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl on ports that it attaches itself, with whichever model shows a behaviour best. */
#include <fcntl.h>

#include "harness.h"
#include "ctl.h"

#define STORE "/tmp/lcdboard"
#define FILE_NAME "/tmp/settings.conf"
#define BOARD "lcdboard1"
#define ON "-d " BOARD " "

static int load(const char *settings)
{
	return put_file(FILE_NAME, settings) ?: ctl(ON "restore " FILE_NAME);
}

FIXTURE(port) {
	const char *tty;
};

FIXTURE_SETUP(port)
{
	NEED_SIMULATOR();
	self->tty = spare_tty();
	ASSERT_NE(NULL, self->tty);
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
	/* A failed assertion skips the teardown. */
	ASSERT_EQ(0, ctl("detach --all --forget"));
}

FIXTURE_TEARDOWN(port)
{
	if (sim_present())
		ctl("detach --all --forget");
}

TEST_F(port, attach_and_detach)
{
	char path[64];
	int holder;

	EXPECT_CTL(1, "system console", "attach $(cat /sys/class/tty/console/active) -m sgx-1920");
	EXPECT_CTL(1, "system console", "detect /dev/console");
	EXPECT_CTL(1, "cannot be detached", "detach lcdboard0");
	EXPECT_CTL(1, "is not attached", "detach %s", self->tty);
	EXPECT_CTL(2, "a label has at most", "attach %s -m sgx-1920 --label %0200d", self->tty, 0);
	EXPECT_CTL(1, "number is taken", "attach %s -m sgx-1920 --number 0", self->tty);

	snprintf(path, sizeof(path), "/dev/%s", self->tty);
	holder = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	EXPECT_CTL(1, "in use by lcdboardctl_po", "detect %s", path);
	EXPECT_CTL(1, "in use by lcdboardctl_po", "attach %s -m sgx-1920", path);
	close(holder);

	ASSERT_EQ(0, shell(NULL, 0, "ln -sf %s /tmp/link", path));
	EXPECT_JSON(0, "\"label\":\"the hall\"",
		    "attach /tmp/link -m SGX1920 -b 9600 --label 'the hall' --sw3 01100000 --number 5");
	EXPECT_STREQ("9600", board_get("lcdboard5", "baud"));
	EXPECT_STREQ("01100000", board_get("lcdboard5", "panel/sw3"));

	EXPECT_CTL(2, "pick one with -d: lcdboard0, lcdboard5", "get port");
	EXPECT_CTL(0, self->tty, "-d 'The Hall' get port");
	EXPECT_CTL(1, "attached as lcdboard5", "detect %s", path);
	EXPECT_EQ(1, ctl_as_nobody("detach lcdboard5"));
	EXPECT_SAID("use sudo");
	EXPECT_JSON(0, "[{\"detached\":", "detach /tmp/link");
	EXPECT_FALSE(board_exists("lcdboard5"));
}

TEST_F(port, attach_loads_the_module)
{
	ASSERT_EQ(0, module_unload());
	EXPECT_CTL(0, "lcdboard5: po-series", "attach %s -m po-series --number 5", self->tty);
	EXPECT_TRUE(WAIT_FOR(board_exists("lcdboard0")));
}

TEST_F(port, persist)
{
	EXPECT_CTL(0, BOARD, "attach %s -m galaxy-4 --panel 1366x768 --label 'a #1'", self->tty);
	EXPECT_CTL(1, "with another model", "attach %s -m sgx-1920 --persist", self->tty);
	EXPECT_CTL(0, "stored in " STORE "/" BOARD ".conf", "attach %s --persist", self->tty);
	EXPECT_CTL(0, "add --forget", "detach %s", self->tty);

	EXPECT_CTL(0, BOARD, "attach --saved /dev/%s", self->tty);
	EXPECT_STREQ("a #1", board_get(BOARD, "label"));
	EXPECT_STREQ("1366x768", board_get(BOARD, "panel/resolution"));
	EXPECT_EQ(0, ctl("attach --saved %s", self->tty));
	EXPECT_STREQ("", said);
	EXPECT_CTL(0, "removed", "detach --forget %s", self->tty);
	EXPECT_JSON(0, "[]", "list --saved");

	/* The numbers of an absent chain stay free. */
	ASSERT_EQ(0, put_file(STORE "/lcdboard1.conf",
			      "port = /dev/ttyNone\nmodel = g19al-02\nset-ids = 4,9\nnumber = 1"));
	EXPECT_CTL(1, "kept for another port", "attach %s -m po-series --number 2", self->tty);
	EXPECT_CTL(0, "lcdboard3: po-series", "attach %s -m po-series", self->tty);
	EXPECT_CTL(0, "", "detach lcdboard3");

	/* What cannot be stored is not attached either. */
	setenv("LCDBOARD_CONFIG_DIR", "/proc/none", 1);
	EXPECT_CTL(1, "cannot store", "attach %s -m po-series --persist", self->tty);
	EXPECT_FALSE(board_exists(BOARD));
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);
}

TEST_F(port, usb_adapter)
{
	char tty[NAME_SIZE];

	NEED_USB();
	ASSERT_EQ(0, sim_do("usb", "model galaxy-4"));
	ASSERT_EQ(0, sim_do("usb", "baud 2400"));
	ASSERT_EQ(0, usb_plug(tty));
	/* The link that udev would make. */
	ASSERT_EQ(0, shell(NULL, 0, "mkdir -p /dev/serial/by-id && ln -sf ../../%s %s", tty,
			   "/dev/serial/by-id/usb-adapter"));

	EXPECT_CTL(0, "galaxy-4 at 2400 baud", "detect %s", tty);

	/* Under Linux 7.3, QEMU's adapter is deaf at every second open, for any program. */
	if (!strcmp(getenv("LCDBOARD_KERNEL") ?: "", "backports")) {
		ASSERT_EQ(0, usb_unplug());
		ASSERT_TRUE(WAIT_FOR(!usb_plug(tty)));
	}

	EXPECT_CTL(0, "for /dev/serial/by-id/usb-adapter", "attach %s -m galaxy-4 --persist", tty);
	EXPECT_CTL(0, "", ON "set hue -5");
	EXPECT_STREQ("116", sim_get("usb", "hue"));

	ASSERT_EQ(0, usb_unplug());
	ASSERT_TRUE(WAIT_FOR(!board_exists(BOARD)));
	ASSERT_TRUE(WAIT_FOR(!usb_plug(tty)));
	EXPECT_CTL(0, BOARD, "attach --saved %s", tty);
	EXPECT_CTL(0, "-5", ON "get hue");

	ASSERT_EQ(0, usb_unplug());
	ASSERT_TRUE(WAIT_FOR(!board_exists(BOARD)));
	EXPECT_CTL(0, "removed", "detach --forget /dev/serial/by-id/usb-adapter");
	shell(NULL, 0, "rm -r /dev/serial");
}

TEST_F(port, chain)
{
	char value[16];

	ASSERT_EQ(0, sim_do("spare", "model g19al-02 2,3,7"));
	EXPECT_CTL(0, "--set-ids 2,3,7", "detect %s -m g19al-02 --set-ids 1-8", self->tty);
	EXPECT_CTL(0, ", set 7", "attach %s -m g19al-02 --set-ids 2-3,7", self->tty);
	EXPECT_CTL(2, "takes no step", ON "set --all-sets contrast 1+");
	EXPECT_CTL(1, "attached with --set-ids", "-d lcdboard0 set --all-sets contrast 1");

	EXPECT_CTL(0, "", "-d %s set --all-sets backlight 100%%", self->tty);
	for (const char *id = "237"; *id; id++)
		EXPECT_TRUE(WAIT_FOR(!sim_query("spare", value, sizeof(value), "get backlight %c",
						*id) && !strcmp(value, "63")));
}

/* Each state follows one from which the direct way is forbidden. */
TEST_F(port, restore_obeys_the_pip_mix)
{
	static const char *const states[][3] = {
		{ "vga", "dvi", "pip" }, { "dvi", "vga", "pbp" }, { "vga", "vga", "off" },
		{ "vga", "dvi", "pip" }, { "vga", "vga", "off" }, { "dvi", "dvi", "off" },
		{ "vga", "dvi", "pip" },
	};
	char settings[128];

	ASSERT_EQ(0, attach_fast("galaxy-4"));
	for (size_t i = 0; i < ARRAY_SIZE(states); i++) {
		snprintf(settings, sizeof(settings), "pip/mode = %s\npip/source = %s\nsource = %s",
			 states[i][2], states[i][1], states[i][0]);
		EXPECT_EQ(0, load(settings))
			TH_LOG("state %zu: %s", i, said);
		EXPECT_STREQ(states[i][0], board_get(BOARD, "source"));
		EXPECT_STREQ(states[i][1], board_get(BOARD, "pip/source"));
		EXPECT_STREQ(states[i][2], board_get(BOARD, "pip/mode"));
	}

	EXPECT_CTL(0, "", ON "set pip/size large");
	EXPECT_EQ(0, load("source = dvi\npip/source = vga"));
	EXPECT_STREQ("large", board_get(BOARD, "pip/size"));
	EXPECT_EQ(1, load("hue = 3\nsource = vga"));
	EXPECT_SAID("would both be vga");
	EXPECT_STREQ("0", board_get(BOARD, "hue"));
	EXPECT_CTL(1, "both the main and the PIP picture", ON "set source vga");
}

TEST_F(port, curves_text_and_refusals)
{
	ASSERT_EQ(0, attach_fast("galaxy-4"));
	EXPECT_EQ(0, load("gamma/red = 1: 200 201\ngamma/preset = user\ntext/line2 = 'a # b'"));
	EXPECT_STREQ("201", sim_get("spare", "gamma_red@2"));
	EXPECT_CTL(0, "gamma/red = 0 200 201 3 4 ", ON "save");
	EXPECT_SAID("text/line2 = \"a # b\"");
	EXPECT_EQ(1, load("text/line2 = Gate #4"));
	EXPECT_SAID("put the text in quotes");
	EXPECT_EQ(0, load("text/line2 = \"\""));
	EXPECT_STREQ("", sim_get("spare", "text_line2"));

	ASSERT_EQ(0, sim_do("spare", "refuse contrast"));
	EXPECT_EQ(1, load("contrast = 3\nhue = 4"));
	EXPECT_SAID("cannot set contrast to '3': the board refused");
	EXPECT_STREQ("4", board_get(BOARD, "hue"));
}

TEST_F(port, an_edited_value_wins)
{
	ASSERT_EQ(0, attach_fast("sgx-1920"));
	EXPECT_EQ(0, load("source_vga/contrast = 9\nsource_dvi/contrast = 8\ncontrast = 7\n"
			     "source_vga/red_6500 = 6\ncolor/red = 5"));
	EXPECT_STREQ("7", board_get(BOARD, "source_vga/contrast"));
	EXPECT_STREQ("8", board_get(BOARD, "source_dvi/contrast"));
	EXPECT_STREQ("5", board_get(BOARD, "color/red"));
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, attach_fast("g19al-02"));
	EXPECT_EQ(0, load("contrast = 7\npicture_mode = vivid"));
	EXPECT_STREQ("7", board_get(BOARD, "contrast"));

	/* Some sets leave a preset when one of its values is written. */
	ASSERT_EQ(0, sim_do("spare", "force picture_mode 2"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	EXPECT_EQ(0, load("contrast = 8\npicture_mode = standard"));
	EXPECT_SAID("picture_mode is now 'user'");
	EXPECT_STREQ("8", board_get(BOARD, "contrast"));
}

TEST_F(port, a_silent_board)
{
	ASSERT_EQ(0, attach_fast("g19al-02"));
	EXPECT_JSON(0, "\"traffic\":\"", ON "report");
	EXPECT_SAID("\"name\":\"audio/bass\"");
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_EQ(0, sim_do("spare", "power off"));

	ASSERT_EQ(0, put_file(FILE_NAME, "precious"));
	EXPECT_CTL(1, "check its power", ON "save " FILE_NAME);
	EXPECT_STREQ("precious", file_get(FILE_NAME));
	EXPECT_JSON(1, "\"value\":null,\"error\":\"no answer\"", ON "show");
	EXPECT_CTL(1, BOARD " is away", ON "set backlight 9");
	ASSERT_EQ(0, sim_do("spare", "power on"));
	EXPECT_TRUE(sim_wait("spare", "backlight", "9"));
}

static bool next_line_has(FILE *stream, const char *text)
{
	while (fgets(said, 256, stream))
		if (strstr(said, text))
			return true;
	return false;
}

TEST_F(port, monitor)
{
	FILE *monitor;

	ASSERT_EQ(0, attach_fast("g19al-02"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "100"));
	monitor = popen("timeout 250 lcdboardctl " ON "monitor --count 4 2>&1", "r");
	ASSERT_NE(NULL, monitor);
	ASSERT_TRUE(next_line_has(monitor, "watching 1 board"));

	ASSERT_EQ(0, board_write(BOARD, "osd/blue_screen", "%d",
				 !atoi(board_get(BOARD, "osd/blue_screen"))));
	EXPECT_TRUE(next_line_has(monitor, BOARD " osd/blue_screen = "));
	ASSERT_EQ(0, sim_do("spare", "set volume 3"));
	EXPECT_TRUE(next_line_has(monitor, BOARD " audio/volume = 3\n"));
	ASSERT_EQ(0, spare_detach());
	EXPECT_TRUE(next_line_has(monitor, BOARD " status = removed\n"));
	ASSERT_EQ(0, attach_fast("g19al-02"));
	EXPECT_TRUE(next_line_has(monitor, BOARD " status = added\n"));
	EXPECT_EQ(0, pclose(monitor));
}

TEST_HARNESS_MAIN
