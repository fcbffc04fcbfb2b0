// SPDX-License-Identifier: GPL-2.0
/* setup and "edid --install", on a mock GPU that has eDP-1, HDMI-A-1 and VGA-1. */
#include <fcntl.h>

#include "harness.h"
#include "ctl.h"
#include "ddc.h"
#include "rig.h"

#define STORE "/tmp/lcdboard"
#define BOARD "lcdboard1"
#define STORED STORE "/" BOARD ".conf"
#define EDIDS "/lib/firmware/edid/lcdboard"
#define LIST "/sys/module/drm/parameters/edid_firmware"
#define MOCK "/sys/module/mock_gpu/parameters/"
#define HDMI "/sys/class/drm/card0-HDMI-A-1"
#define VGA "/sys/class/drm/card0-VGA-1"
#define OURS "HDMI-A-1:edid/lcdboard/HDMI-A-1.bin"
#define INITRAMFS "/bin/update-initramfs"
#define FAST "-m sgx-1920 -b 115200 "
#define WIRED "--connector HDMI-A-1 --panel 1366x768 "

#define EXPECT_SHELL(text, ...)							\
	do {									\
		shell(said, VALUE_SIZE, __VA_ARGS__);				\
		EXPECT_STREQ(text, said);					\
	} while (0)

/* All that setup may change, as text. The next call but one overwrites it. */
static const char *host_state(void)
{
	static char states[2][16384];
	static int turn;

	turn = !turn;
	shell(states[turn], sizeof(states[turn]),
	      "find " STORE " /lib/firmware/edid -type f -exec md5sum {} +; ls /lib/firmware/edid; "
	      "cat " LIST " " HDMI "/modes " VGA "/modes; cd " BOARD_CLASS "; "
	      "grep . */connector */panel/input */panel/resolution */panel/sw[34]");
	return states[turn];
}

static bool adapter_serves(const char *board, const char *path)
{
	uint8_t served[256], held[256], offset = 0;
	const int file = open(path, O_RDONLY | O_CLOEXEC), adapter = ddc_open(board);
	const ssize_t size = read(file, held, sizeof(held));
	const bool same = size >= 128 && !i2c_write(adapter, EDID_ADDRESS, &offset, 1) &&
			  !i2c_read(adapter, EDID_ADDRESS, served, size) &&
			  !memcmp(served, held, size);

	close(file);
	close(adapter);
	return same;
}

static int put_initramfs_tool(const char *script)
{
	return shell(NULL, 0, "printf '#!/bin/sh\\n%s\\n' >" INITRAMFS "; chmod +x " INITRAMFS, script);
}

/* Runs setup on a pty, with @typed waiting there. Returns its exit status. */
static int setup_at_terminal(const char *words, const char *typed)
{
	const int terminal = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC);
	size_t len = 0;
	ssize_t got;
	int status;

	if (terminal < 0 || unlockpt(terminal) || write(terminal, typed, strlen(typed)) < 0)
		return -errno;
	status = ctl("setup %s %s <>%s >&0 2>&0", spare_tty(), words, ptsname(terminal));
	while ((got = read(terminal, said + len, VALUE_SIZE)) > 0)
		len += got;
	said[len] = '\0';
	close(terminal);
	return status;
}

FIXTURE(host) {
	const char *tty;
};

FIXTURE_SETUP(host)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(!access("mock_gpu.ko", F_OK), "needs mock_gpu.ko");
	self->tty = spare_tty();
	setenv("LCDBOARD_CONFIG_DIR", STORE, 1);

	/* A failed assertion skips the teardown, so the cleaning is here. */
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_EQ(0, shell(said, VALUE_SIZE,
			   "rmmod mock_gpu; modprobe drm_kms_helper; printf '\\0' >" LIST "; "
			   "rm -rf /lib/firmware " INITRAMFS " /tmp/calls " STORE "; "
			   "cd " BOARD_CLASS "/lcdboard0; "
			   "echo none | tee connector panel/input panel/resolution; cd -; "
			   "insmod mock_gpu.ko && echo detect | tee /sys/class/drm/card0-*/status"))
		TH_LOG("%s", said);
	ASSERT_EQ(0, sim_do("spare", "model sgx-1920"));
	ASSERT_EQ(0, sim_do("spare", "baud 115200"));
}

FIXTURE_TEARDOWN(host)
{
}

TEST_F(host, one_command_and_its_undoing)
{
	const char *before = host_state();
	const int events = uevent_open();

	ASSERT_EQ(0, sim_do("spare", "baud 2400"));
	EXPECT_CTL(0, BOARD ": sgx-1920 on", "setup %s --connector card0-hdmi-a-1 --panel LC420W02",
		   self->tty);
	EXPECT_SAID("installed the EDID of the hdmi input, which prefers 1366x768");
	EXPECT_SAID("\n  lcdboardctl edid --uninstall --connector HDMI-A-1\n"
		    "  lcdboardctl detach --forget " BOARD);
	EXPECT_SAID("the board shows vga");
	EXPECT_SAID("there is no update-initramfs");
	EXPECT_SAID("udev is not running");
	EXPECT_SAID("boot script run 'lcdboardctl edid --saved'");
	EXPECT_EQ(1, uevent_count(events, "card0", "SYNTH_ARG_LCDBOARD=1"));

	EXPECT_SHELL("1366x768", "head -n 1 " HDMI "/modes");
	EXPECT_CTL(0, "HDMI-A-1, into the hdmi input", "-d " BOARD " drm-check");
	EXPECT_EQ(NULL, strstr(said, "warning"));
	EXPECT_TRUE(adapter_serves(BOARD, HDMI "/edid"));

	/* As after a reboot. */
	EXPECT_CTL(0, "", "detach " BOARD);
	ASSERT_EQ(0, shell(NULL, 0, "printf '\\0' >" LIST "; echo detect >" HDMI "/status"));
	EXPECT_SHELL("1024x768", "head -n 1 " HDMI "/modes");
	EXPECT_JSON(0, "{\"connectors\":[\"HDMI-A-1\"]}", "edid --saved");
	EXPECT_CTL(0, BOARD, "attach --saved");
	EXPECT_TRUE(adapter_serves(BOARD, HDMI "/edid"));

	EXPECT_CTL(0, "removed " EDIDS "/HDMI-A-1.bin", "edid --uninstall --connector HDMI-A-1");
	EXPECT_CTL(0, "removed", "detach --forget " BOARD);
	EXPECT_EQ(0, rmdir(STORE));
	EXPECT_STREQ(before, host_state());
	EXPECT_CTL(0, "no EDID is installed", "edid --uninstall");
}

TEST_F(host, a_second_run_changes_nothing)
{
	const char *before;
	int events;

	ASSERT_EQ(0, put_initramfs_tool("echo \"$@\" | tee -a /tmp/calls"));
	EXPECT_JSON(0, "\"changed\":true,\"in_use\":true",
		    "setup %s " FAST WIRED "--label 'a #1, b' --quirk no-probe", self->tty);
	ASSERT_EQ(0, shell(NULL, 0, "echo '# a comment' >>" STORED));
	ASSERT_EQ(0, board_write(BOARD, "quirks", "no-probe,gap-ms=5"));
	before = host_state();
	events = uevent_open();

	EXPECT_CTL(0, "already stored", "setup %s " FAST WIRED, self->tty);
	EXPECT_SAID("already has the EDID");
	EXPECT_CTL(0, "already stored", "setup 'a #1, b'");
	EXPECT_CTL(0, "already has the EDID", "-d " BOARD " edid --install");
	EXPECT_EQ(0, uevent_count(events, "card0", NULL));
	EXPECT_CTL(0, "", "detach " BOARD);
	EXPECT_CTL(0, "already stored", "setup %s " WIRED, self->tty);
	EXPECT_STREQ(before, host_state());
	EXPECT_STREQ("-u -k all", file_get("/tmp/calls"));
}

TEST_F(host, the_wiring_changes)
{
	EXPECT_CTL(0, "installed", "setup %s " FAST "--connector HDMI-A-1 --sw3 01100000", self->tty);
	EXPECT_CTL(0, "removed " EDIDS "/HDMI-A-1.bin",
		   "setup " BOARD " --connector VGA-1 --input vga --panel 1280x1024");
	EXPECT_SHELL("1280x1024", "head -n 1 " VGA "/modes");
	EXPECT_SHELL("1024x768", "head -n 1 " HDMI "/modes");
	EXPECT_TRUE(adapter_serves(BOARD, VGA "/edid"));
	EXPECT_CTL(0, "--panel 1280x1024 --input vga --connector VGA-1", "list --saved");
	EXPECT_CTL(1, "with another baud", "setup " BOARD " -b 9600");
}

TEST_F(host, the_edid_follows_each_change)
{
	EXPECT_CTL(0, "of the vga input", "setup %s " FAST "--connector VGA-1 --panel 1920x1200",
		   self->tty);
	EXPECT_CTL(0, "of the hdmi input", "setup " BOARD " --connector HDMI-A-1");
	EXPECT_SAID("removed " EDIDS "/VGA-1.bin");
	EXPECT_CTL(0, "which prefers 800x600", "setup " BOARD " --panel 800x600");
	EXPECT_TRUE(adapter_serves(BOARD, HDMI "/edid"));
	EXPECT_CTL(0, "", "detach " BOARD);
	EXPECT_CTL(0, "of the vga input", "setup %s --connector VGA-1", self->tty);
	EXPECT_CTL(0, "of the hdmi input", "-d " BOARD " edid --install --connector HDMI-A-1");
	EXPECT_CTL(0, "removed " EDIDS "/HDMI-A-1.bin", "setup " BOARD " --connector none");
	EXPECT_STREQ("", file_get(LIST));
}

/* Without --number, it has the serial number of lcdboard0. */
TEST_F(host, an_edid_that_was_made_for_a_model_is_kept)
{
	EXPECT_CTL(0, "installed", "edid --install -m galaxy-4 --connector VGA-1 --panel 800x600");
	EXPECT_CTL(0, "installed", "setup lcdboard0 " WIRED);
	EXPECT_SHELL("800x600", "head -n 1 " VGA "/modes");
}

TEST_F(host, a_full_boot_disk_does_not_keep_the_screen_dark)
{
	EXPECT_CTL(0, "installed", "edid --install " WIRED);
	ASSERT_EQ(0, put_initramfs_tool("exit 1"));
	EXPECT_CTL(1, "With --force", "edid --uninstall");
	EXPECT_CTL(0, "a boot may bring the EDID back", "edid --uninstall --force");
	EXPECT_SHELL("1024x768", "head -n 1 " HDMI "/modes");
}

TEST_F(host, no_terminal_and_no_panel_means_no_edid)
{
	EXPECT_CTL(0, "give --connector and --panel", "setup %s " FAST "--connector HDMI-A-1",
		   self->tty);
	EXPECT_JSON(0, "\"edid\":null", "setup %s --panel 1366x768", self->tty);
	EXPECT_EQ(0, access(STORED, F_OK));
	EXPECT_NE(0, access(EDIDS, F_OK));
	EXPECT_STREQ("", file_get(LIST));
}

TEST_F(host, a_terminal_gets_questions)
{
	const char *before = host_state();

	/* Ctrl-D at the second question. */
	EXPECT_EQ(1, setup_at_terminal(FAST, "HDMI-A-1\n\004"));
	EXPECT_SAID("feeds the board? [none]");
	EXPECT_SAID("nothing is changed");
	EXPECT_STREQ(before, host_state());

	ASSERT_EQ(0, shell(NULL, 0, "echo off >" VGA "/status"));
	EXPECT_EQ(0, setup_at_terminal(FAST, "eDP-1\n\nscart\n\n99x99\n1366x768\n"));
	EXPECT_SAID("feeds the board? [HDMI-A-1]");
	EXPECT_SAID("this computer's own panel");
	EXPECT_SAID("has a signal on vga");
	EXPECT_SAID("no input 'scart'");
	EXPECT_SAID("not 99x99");
	EXPECT_SAID("installed the EDID of the vga input, which prefers 1366x768");
	EXPECT_SAID("only through a converter");
	EXPECT_TRUE(adapter_serves(BOARD, HDMI "/edid"));

	before = host_state();
	EXPECT_EQ(0, setup_at_terminal("", "\n\n\n"));
	EXPECT_SAID("already has the EDID");
	EXPECT_STREQ(before, host_state());
}

TEST_F(host, refusals_change_nothing)
{
	const char *before = host_state();

	EXPECT_CTL(1, "own panel", "setup %s " FAST "--connector eDP-1 --panel 1366x768", self->tty);
	EXPECT_CTL(1, "own panel", "edid --install --connector edp-1");
	EXPECT_CTL(1, "there are: HDMI-A-1 VGA-1 eDP-1", "edid --install --connector 'VGA-1:x,DP-1'");
	EXPECT_CTL(1, "only interlaced", "setup %s " FAST WIRED "--input composite", self->tty);
	EXPECT_CTL(2, "no input 'hdmi'", "setup %s -m galaxy-4 --input hdmi", self->tty);
	EXPECT_CTL(2, "with --connector", "edid --install");
	EXPECT_EQ(1, ctl_as_nobody("edid --install -m sgx-1920 " WIRED));
	EXPECT_SAID("use sudo");

	ASSERT_EQ(0, file_write(MOCK "min_width", "4000"));
	EXPECT_CTL(1, "HDMI-A-1 can drive no mode", "setup %s " FAST WIRED, self->tty);
	EXPECT_CTL(1, "HDMI-A-1 can drive no mode", "edid --install " WIRED);
	EXPECT_STREQ(before, host_state());

	/* While another program has the card, nobody can tell. The next run can. */
	EXPECT_CTL(0, "its modes are not checked", "edid --install " WIRED "7<>/dev/dri/card0");
	ASSERT_EQ(0, file_write(HDMI "/status", "detect"));
	EXPECT_CTL(1, "can drive no mode", "edid --install --connector HDMI-A-1 --panel 800x600");
}

TEST_F(host, a_failure_half_way_is_undone)
{
	static const char *const failures[] = { "exit 1", "kill -TERM $PPID $$" };
	const char *before = host_state();

	ASSERT_EQ(0, put_initramfs_tool("exit 1"));
	EXPECT_JSON(1, "update-initramfs", "setup %s " FAST WIRED, self->tty);
	EXPECT_STREQ(before, host_state());

	ASSERT_EQ(0, put_initramfs_tool("true"));
	EXPECT_CTL(0, "installed", "setup %s " FAST WIRED "--sw4 001000", self->tty);
	before = strdup(host_state());
	for (size_t i = 0; i < ARRAY_SIZE(failures); i++) {
		ASSERT_EQ(0, put_initramfs_tool(failures[i]));
		EXPECT_CTL(1, "as they were", "setup " BOARD " --connector VGA-1 --panel 800x600");
		EXPECT_CTL(1, "as they were", "-d " BOARD " edid --install --input dvi");
		EXPECT_CTL(1, "as they were", "edid --uninstall");
		EXPECT_STREQ(before, host_state());
	}

	ASSERT_EQ(0, shell(NULL, 0, "rm " INITRAMFS "; mount -o bind,ro " EDIDS " " EDIDS
			   "; mount -o remount,bind,ro " EDIDS));
	EXPECT_CTL(1, "Read-only", "setup " BOARD " --connector HDMI-A-1 --panel 800x600");
	EXPECT_EQ(0, shell(NULL, 0, "umount " EDIDS));
	EXPECT_STREQ(before, host_state());
	free((char *)before);
}

TEST_F(host, other_overrides_are_kept)
{
	/* The kernel would give HDMI-A-10 our EDID if ours came first. */
	static const char others[] = "HDMI-A-10:ten.bin,all.bin,HDMI-A-1:old.bin,DP-2:two.bin";

	ASSERT_EQ(0, shell(NULL, 0, "mkdir /lib/firmware; cd /lib/firmware; "
			   "lcdboardctl edid -m sgx-1920 -s dvi --panel 800x600 >old.bin"));
	ASSERT_EQ(0, file_write(LIST, "%s\n", others));
	EXPECT_CTL(0, "installed", "edid --install -m galaxy-4 " WIRED);
	EXPECT_STREQ("HDMI-A-10:ten.bin,all.bin," OURS ",HDMI-A-1:old.bin,DP-2:two.bin",
		     file_get(LIST));
	EXPECT_SHELL("1366x768", "head -n 1 " HDMI "/modes");

	EXPECT_JSON(0, "{\"removed\":[\"" EDIDS "/HDMI-A-1.bin\"]}", "edid --uninstall");
	EXPECT_STREQ(others, file_get(LIST));
	EXPECT_SHELL("800x600", "head -n 1 " HDMI "/modes");
}

TEST_F(host, the_first_maker_of_an_initramfs_is_run)
{
	static const char *const makers[][2] = {
		{ "dracut", "/bin/dracut --force --regenerate-all" },
		{ "mkinitcpio", "/bin/mkinitcpio --allpresets" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(makers); i++) {
		ASSERT_EQ(0, put_initramfs_tool("echo $0 \"$@\" >/tmp/calls"));
		ASSERT_EQ(0, shell(NULL, 0, "mv " INITRAMFS " /bin/%s", makers[i][0]));
		EXPECT_CTL(0, i ? "until HOOKS in /etc/mkinitcpio.conf has lcdboard" : "installed",
			   "edid --install -m sgx-1920 " WIRED);
		EXPECT_STREQ(makers[i][1], file_get("/tmp/calls"));
		EXPECT_CTL(0, "removed", "edid --uninstall");
	}

	ASSERT_EQ(0, put_file("/etc/mkinitcpio.conf", "HOOKS=(base lcdboard udev)"));
	EXPECT_CTL(0, "installed", "edid --install -m sgx-1920 " WIRED);
	EXPECT_EQ(NULL, strstr(said, "HOOKS"));
	EXPECT_EQ(0, shell(NULL, 0, "rm /bin/dracut /bin/mkinitcpio /etc/mkinitcpio.conf"));
}

TEST_F(host, look_alikes_follow_the_panel_on_vga)
{
	static const char *const cases[][4] = {
		{ "sgx-1920", "1366x768", "geometry/wxga_mode", "1366" },
		{ "g19al-02", "1360x768", "geometry/wxga_mode", "1360" },
		{ "g19al-02", "1920x1200", "geometry/uxga_mode", "1920" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, ctl("detach --all --forget"));
		ASSERT_EQ(0, sim_do("spare", "model %s", cases[i][0]) ?: sim_do("spare", "baud 115200"));
		EXPECT_CTL(0, cases[i][2], "setup %s -m %s -b 115200 --input vga --panel %s", self->tty,
			   cases[i][0], cases[i][1]);
		EXPECT_STREQ(cases[i][3], board_get(BOARD, cases[i][2]));
	}

	/* Neither a second run nor another input writes anything. */
	ASSERT_EQ(0, sim_do("spare", "clear"));
	EXPECT_CTL(0, "", "setup " BOARD " --input vga --panel 1920x1200");
	EXPECT_EQ(NULL, strstr(said, "geometry/"));
	EXPECT_CTL(0, "", "setup " BOARD " --input dvi --panel 1366x768");
	EXPECT_EQ(0, sim_number("spare", "count writes"));

	ASSERT_EQ(0, sim_do("spare", "power off"));
	EXPECT_CTL(0, "set geometry/wxga_mode 1366'", "setup " BOARD " --input vga --panel 1366x768");
}

TEST_F(host, a_forced_connector_stays_forced)
{
	ASSERT_EQ(0, file_write(MOCK "unplugged", "11"));
	ASSERT_EQ(0, file_write(HDMI "/status", "detect"));
	EXPECT_CTL(0, "nothing is connected to HDMI-A-1", "edid --install --panel 800x600 "
		   "--connector HDMI-A-1");
	EXPECT_SAID("'echo on | sudo tee " HDMI "/status', and add video=HDMI-A-1:D to");

	ASSERT_EQ(0, file_write(HDMI "/status", "on"));
	EXPECT_SHELL("800x600", "head -n 1 " HDMI "/modes");
	EXPECT_CTL(0, "installed", "edid --install " WIRED);
	EXPECT_SHELL("connected\n1366x768", "cat " HDMI "/status; head -n 1 " HDMI "/modes");
	EXPECT_CTL(0, "removed", "edid --uninstall");
	EXPECT_SHELL("connected\n1024x768", "cat " HDMI "/status; head -n 1 " HDMI "/modes");
}

/* Whoever opens a card first is its master, and only the master can probe. */
TEST_F(host, a_compositor_is_told)
{
	const int card = open("/dev/dri/card0", O_RDWR | O_CLOEXEC), events = uevent_open();

	ASSERT_GE(card, 0);
	EXPECT_CTL(0, "has not read the EDID yet", "edid --install " WIRED);
	EXPECT_TRUE(uevent_wait(events, "card0", "SYNTH_ARG_LCDBOARD=1"));
	ASSERT_EQ(0, file_write(HDMI "/status", "detect"));
	EXPECT_SHELL("1366x768", "head -n 1 " HDMI "/modes");
	close(card);
}

TEST_F(host, each_of_two_boards_has_its_own_edid)
{
	EXPECT_CTL(0, "the firmware describes lcdboard0", "setup lcdboard0 " WIRED);
	EXPECT_NE(0, access(STORE "/lcdboard0.conf", F_OK));
	EXPECT_CTL(0, BOARD, "attach %s " FAST, self->tty);
	EXPECT_CTL(0, "setup " BOARD "' stores them",
		   "-d " BOARD " edid --install --connector VGA-1 --panel 1280x1024");
	EXPECT_TRUE(adapter_serves("lcdboard0", HDMI "/edid"));
	EXPECT_TRUE(adapter_serves(BOARD, VGA "/edid"));
	EXPECT_CTL(0, "", "edid -m sgx-1920 --number 1 --input vga --panel 1280x1024 | cmp - " VGA "/edid");

	EXPECT_CTL(2, "several EDIDs", "edid --uninstall");
	EXPECT_CTL(0, "VGA-1: removed", "-d " BOARD " edid --uninstall");
	EXPECT_STREQ(OURS, file_get(LIST));
	EXPECT_CTL(0, "HDMI-A-1: removed", "edid --uninstall --all");
}

TEST_F(host, every_command_uses_the_wired_input)
{
	EXPECT_CTL(1, "assumes dvi", "get panel/input");
	EXPECT_CTL(0, "the vga input, which the board shows", "check-mode 1024x768@60");

	EXPECT_CTL(0, BOARD, "attach %s " FAST "--input HDMI --persist", self->tty);
	EXPECT_CTL(0, "", "detach " BOARD);
	EXPECT_CTL(0, BOARD, "attach --saved");
	EXPECT_STREQ("vga", board_get(BOARD, "source"));
	EXPECT_CTL(1, "judged for the hdmi input",
		   "-d " BOARD " check-mode 193.25 1920 2056 2256 2592 1200 1203 1209 1245 2>/dev/null");
	EXPECT_CTL(0, "using the hdmi input", "-d " BOARD " edid 2>&1 >/tmp/edid");
	EXPECT_TRUE(adapter_serves(BOARD, "/tmp/edid"));
	EXPECT_CTL(0, "VGA-1, into the hdmi input", "-d " BOARD " drm-check VGA-1");
}

TEST_F(host, drm_check_minds_the_panel)
{
	EXPECT_CTL(0, "warning: the panel's own size, 1366x768, is not offered",
		   "drm-check --panel 1366x768");
	EXPECT_EQ(NULL, strstr(said, "eDP"));
	EXPECT_CTL(0, "\"panel_offered\":false", "drm-check --panel 1366x768 --json");
	EXPECT_CTL(0, "\"panel_offered\":true", "drm-check --panel 1024x768 --json");
	EXPECT_CTL(0, "card0-eDP-1, into", "drm-check eDP-1");
}

TEST_F(host, the_input_as_a_module_parameter)
{
	char parameters[96];

	snprintf(parameters, sizeof(parameters), "port=%s model=sgx-1920 baud=115200 input=hdmi",
		 self->tty);
	ASSERT_EQ(0, module_reload(parameters));
	EXPECT_STREQ("hdmi", board_get(BOARD, "panel/input"));
	EXPECT_CTL(0, "module parameters attach", "setup %s " WIRED, self->tty);
	ASSERT_EQ(0, module_reload(""));
	EXPECT_EQ(-EINVAL, port_attach(self->tty, "model=galaxy-4 input=hdmi"));
	EXPECT_TRUE(WAIT_FOR(board_exists("lcdboard0")));
}

TEST_HARNESS_MAIN
