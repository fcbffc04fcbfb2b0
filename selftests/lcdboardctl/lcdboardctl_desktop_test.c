// SPDX-License-Identifier: GPL-2.0
/*
 * What setup says is left to do for each desktop. Scripts stand in for the desktops' programs.
 * "make test-desktop" shows that the advice works on the real ones.
 */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define BOARD "lcdboard0"
#define SETUP "setup %s -m sgx-1920 -b 115200 "
#define WIRED "--connector HDMI-A-1 --panel 1366x768"
#define PROGRAMS "/usr/bin/gnome-shell /usr/bin/plasmashell /usr/bin/kded6 /usr/libexec/mutter-*"
#define NEW_LOGIN "log out and in again"

#define EXPECT_NOT_SAID(text) EXPECT_EQ(NULL, strstr(said, text)) TH_LOG("it said: %.2000s", said)

static int install(const char *path)
{
	return shell(NULL, 0, "mkdir -p /usr/bin /usr/libexec; "
		     "printf '#!/bin/sh\\nsleep 1000 & wait\\n' >%s; chmod +x %s", path, path);
}

static bool start(const char *program)
{
	return !shell(NULL, 0, "/usr/bin/%s >/dev/null 2>&1 &", program) &&
	       WAIT_FOR(!shell(NULL, 0, "grep -qsx %s /proc/[0-9]*/comm", program));
}

static void remove_desktops(void)
{
	shell(said, VALUE_SIZE, "killall gnome-shell plasmashell; rm -f " PROGRAMS);
	WAIT_FOR(shell(NULL, 0, "grep -qsxE 'gnome-shell|plasmashell' /proc/[0-9]*/comm"));
}

FIXTURE(desktop) {
	const char *tty;
};

FIXTURE_SETUP(desktop)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(!access("mock_gpu.ko", F_OK), "needs mock_gpu.ko");
	self->tty = spare_tty();
	setenv("LCDBOARD_CONFIG_DIR", "/tmp/lcdboard", 1);

	/* A failed assertion skips the teardown, so the cleaning is here. */
	remove_desktops();
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_EQ(0, module_reload(""));
	ASSERT_EQ(0, shell(said, VALUE_SIZE,
			   "rmmod mock_gpu; modprobe drm_kms_helper; rm -rf /lib/firmware; "
			   "printf '\\0' >/sys/module/drm/parameters/edid_firmware; "
			   "insmod mock_gpu.ko && echo detect | tee /sys/class/drm/card0-*/status"))
		TH_LOG("%s", said);
	ASSERT_EQ(0, sim_new_board("spare", "sgx-1920"));
}

FIXTURE_TEARDOWN(desktop)
{
	if (self->tty)
		remove_desktops();
}

TEST_F(desktop, gnome_48)
{
	ASSERT_EQ(0, install("/usr/bin/gnome-shell"));
	EXPECT_CTL(0, BOARD, SETUP, self->tty);
	EXPECT_NOT_SAID("GNOME");

	ASSERT_TRUE(start("gnome-shell"));
	EXPECT_CTL(0, "If its brightness keys do not reach " BOARD ", " NEW_LOGIN, SETUP, self->tty);
	EXPECT_CTL(0, "Before its brightness keys reach " BOARD ", " NEW_LOGIN, SETUP WIRED, self->tty);
	EXPECT_SAID("'systemctl --user restart org.gnome.SettingsDaemon.Power.target'");
	EXPECT_NOT_SAID("one slider");

	ASSERT_EQ(0, port_attach("ttyS1", "model=sgx-1920"));
	EXPECT_CTL(0, "GNOME has one slider, and may give it to lcdboard1", SETUP, self->tty);
}

TEST_F(desktop, gnome_49)
{
	ASSERT_EQ(0, install("/usr/bin/gnome-shell") ?: install("/usr/libexec/mutter-backlight-helper"));
	ASSERT_TRUE(start("gnome-shell"));
	EXPECT_CTL(0, "run setup again with --connector", SETUP, self->tty);
	EXPECT_NOT_SAID(NEW_LOGIN);
	EXPECT_CTL(0, "no backlight on HDMI", SETUP "--connector HDMI-A-1", self->tty);
	EXPECT_SAID("enable --now lcdboard-keys");
	EXPECT_CTL(0, NEW_LOGIN, SETUP "--connector VGA-1", self->tty);
	EXPECT_NOT_SAID("systemctl");
}

TEST_F(desktop, plasma_6)
{
	ASSERT_EQ(0, install("/usr/bin/plasmashell") ?: install("/usr/bin/kded6"));
	EXPECT_CTL(0, "run setup again with --connector and --panel", SETUP, self->tty);
	EXPECT_CTL(0, "installed the EDID", SETUP WIRED, self->tty);
	EXPECT_NOT_SAID("Plasma");

	/* Only the desktop that runs counts. */
	ASSERT_EQ(0, install("/usr/bin/gnome-shell") ?: install("/usr/libexec/mutter-backlight-helper"));
	ASSERT_TRUE(start("plasmashell"));
	EXPECT_CTL(0, "'systemctl --user restart plasma-powerdevil'", SETUP, self->tty);
	EXPECT_NOT_SAID("GNOME");
}

TEST_F(desktop, plasma_6_without_ddc)
{
	ASSERT_EQ(0, install("/usr/bin/plasmashell") ?: install("/usr/bin/kded6"));
	ASSERT_EQ(0, module_reload("ddc=0"));
	EXPECT_CTL(0, "the module has ddc=0", SETUP WIRED, self->tty);
}

TEST_F(desktop, plasma_6_and_a_display_with_its_own_edid)
{
	ASSERT_EQ(0, install("/usr/bin/plasmashell") ?: install("/usr/bin/kded6"));
	ASSERT_EQ(0, sim_new_board("spare", "lg-signage"));
	EXPECT_CTL(0, "keeps its own EDID", "setup %s -m lg-signage -b 115200", self->tty);
	EXPECT_SAID("enable --now lcdboard-keys");
}

TEST_F(desktop, plasma_5)
{
	ASSERT_EQ(0, install("/usr/bin/plasmashell"));
	ASSERT_TRUE(start("plasmashell"));
	EXPECT_CTL(0, "'systemctl --user restart plasma-powerdevil'", SETUP, self->tty);
	EXPECT_NOT_SAID("only by its EDID");
}

TEST_HARNESS_MAIN
