// SPDX-License-Identifier: GPL-2.0
/*
 * An SGX-1920 with an 800x600 panel on its VGA input, at the end of PL111's pipeline, which stops
 * at 1024x768. Where the tree has a DAC before the board, the DAC's driver makes the connector.
 */
#include <fcntl.h>

#include <xf86drm.h>
#include <xf86drmMode.h>

#include "harness.h"
#include "picture.h"
#include "rig.h"

#define BOARD		test_board()
#define CONNECTOR	"card0-VGA-1"
#define CONNECTOR_DIR	"/sys/class/drm/" CONNECTOR
#define OVERRIDE	"/sys/kernel/debug/dri/0/VGA-1/edid_override"

#define VALID_MODES								\
	"800x600 60.32 preferred\n1024x768 75.03\n1024x768 70.07\n1024x768 60.00\n"	\
	"800x600 75.00\n800x600 72.19\n800x600 56.25\n"				\
	"640x480 75.00\n640x480 72.81\n640x480 59.94\n720x400 70.08"

static const drmModeModeInfo svga_60 = { 40000, 800, 840, 968, 1056, 0, 600, 601, 605, 628 };
static const drmModeModeInfo svga_85 = { 56250, 800, 832, 896, 1048, 0, 600, 601, 604, 631 };

static bool has_dac(void)
{
	return !access("/proc/device-tree/dac", F_OK);
}

static bool has_pipeline(void)
{
	if (has_dac() && access("/sys/module/simple_bridge", F_OK))
		shell(NULL, 0, "insmod simple-bridge.ko");

	return !shell(NULL, 0, "test -d " BOARD_CLASS "/%s/device/of_node/port", BOARD);
}

static void await_pipeline(struct __test_metadata *_metadata)
{
	/* PL111 does not stop DRM's poll timer when it is unbound. Hotplug events need no polling. */
	ASSERT_EQ(0, file_write("/sys/module/drm_kms_helper/parameters/poll", "0"));
	ASSERT_TRUE(WAIT_FOR(!access(CONNECTOR_DIR, F_OK)));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
}

static const char *modetest_modes(void)
{
	static char modes[VALUE_SIZE];

	shell(modes, sizeof(modes), "modetest -M pl111 -c | awk '/^ *#[0-9]/ "
	      "{ print $2, $3 (/preferred/ ? \" preferred\" : \"\") }'");
	return modes;
}

static const char *probed_status(void)
{
	file_write(CONNECTOR_DIR "/status", "detect");
	return file_get(CONNECTOR_DIR "/status");
}

/* modetest keeps the mode until its input ends. */
static FILE *modetest_set(const char *mode)
{
	char command[96];

	snprintf(command, sizeof(command), "modetest -M pl111 -s VGA-1:%s >/dev/null 2>&1", mode);
	return popen(command, "we");
}

/* modetest sets only listed modes, so this hands the kernel any. NULL switches the output off. */
static int set_mode(int fd, const drmModeModeInfo *wanted)
{
	struct drm_mode_create_dumb buffer = { .width = 800, .height = 600, .bpp = 16 };
	drmModeRes *card = drmModeGetResources(fd);
	drmModeModeInfo mode = wanted ? *wanted : svga_60;
	uint32_t frame = 0;
	int ret;

	if (!card)
		return -errno;

	if (!wanted)
		ret = drmModeSetCrtc(fd, card->crtcs[0], 0, 0, 0, NULL, 0, NULL);
	else if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer) ||
		 drmModeAddFB(fd, 800, 600, 16, 16, buffer.pitch, buffer.handle, &frame))
		ret = -ENOMEM;
	else
		ret = drmModeSetCrtc(fd, card->crtcs[0], frame, 0, 0, card->connectors, 1, &mode);

	drmModeFreeResources(card);
	return ret;
}

static bool light_becomes(long on)
{
	return sim_wait_int("main", "backlight_on", on);
}

/* These tests suit any model. */
FIXTURE(light) {
	int fd;
};

FIXTURE_SETUP(light)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(has_pipeline(), "no graph leads to the board");
	await_pipeline(_metadata);
	self->fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);
	ASSERT_GE(self->fd, 0);
}

FIXTURE_TEARDOWN(light)
{
	if (self->fd <= 0)
		return;
	sim_do("main", "fault none");
	sim_do("main", "style default");
	close(self->fd);
}

static bool has_switch(void)
{
	return model_facts(test_model())->protocol == PROTOCOL_OPCODE;
}

/* This comes first: the pipeline has been neither on nor off yet. */
TEST_F(light, enable_lights_a_board_that_was_found_dark)
{
	char driver[VALUE_SIZE], device[VALUE_SIZE], path[96];

	snprintf(path, sizeof(path), BOARD_CLASS "/%s/device", BOARD);
	ASSERT_TRUE(driver_of(path, driver, device));
	ASSERT_EQ(0, driver_write(driver, "unbind", device));
	ASSERT_EQ(0, sim_do("main", "set backlight_on 0"));
	ASSERT_EQ(0, driver_write(driver, "bind", device));
	ASSERT_TRUE(backlight_wait(BOARD, "bl_power", "4"));

	ASSERT_EQ(0, set_mode(self->fd, &svga_60));
	EXPECT_TRUE(light_becomes(1));
	EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "0"));
}

TEST_F(light, enable_lights_a_board_that_is_offline)
{
	ASSERT_EQ(0, set_mode(self->fd, &svga_60));
	ASSERT_TRUE(light_becomes(1));
	ASSERT_EQ(0, sim_do("main", "style silent-standby"));
	ASSERT_EQ(0, set_mode(self->fd, NULL));
	ASSERT_TRUE(light_becomes(0));

	/* A board with a switch is not in standby, so it falls silent in another way. */
	ASSERT_EQ(0, sim_do("main", "fault %s", has_switch() ? "lose all" : "none"));
	if (!has_switch())
		EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "4"));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));

	ASSERT_EQ(0, set_mode(self->fd, &svga_60));
	EXPECT_TRUE(light_becomes(1));
	EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "0"));
}

TEST_F(light, enable_leaves_dark_what_the_user_darkened)
{
	long mark;

	ASSERT_EQ(0, set_mode(self->fd, &svga_60));
	ASSERT_TRUE(light_becomes(1));
	ASSERT_TRUE(backlight_wait(BOARD, "bl_power", "0"));
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "4"));
	ASSERT_TRUE(light_becomes(0));

	mark = sim_number("main", "mark");
	ASSERT_EQ(0, set_mode(self->fd, NULL));
	ASSERT_EQ(0, set_mode(self->fd, &svga_60));
	EXPECT_TRUE(link_falls_quiet(board_get(BOARD, "port")));
	EXPECT_EQ(0, sim_number("main", "held backlight_on 1 %ld", mark));

	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
	EXPECT_TRUE(light_becomes(1));
}

FIXTURE(pipeline) {};

FIXTURE_SETUP(pipeline)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(has_pipeline(), "no graph leads to the board");
	await_pipeline(_metadata);
}

FIXTURE_TEARDOWN(pipeline) {}

TEST_F(pipeline, modetest_lists_just_the_valid_modes)
{
	EXPECT_STREQ(VALID_MODES, modetest_modes());
	EXPECT_EQ(0, shell(NULL, 0, "lcdboardctl edid -s vga | cmp - " CONNECTOR_DIR "/edid"));
	EXPECT_STREQ(CONNECTOR, backlight_parent(BOARD));
	EXPECT_STREQ(CONNECTOR, board_get(BOARD, "connector"));
	EXPECT_STREQ("attached", board_get(BOARD, "bridge"));

	/* They are those of the wired input, whichever is on show. */
	ASSERT_EQ(0, board_write(BOARD, "source", "composite"));
	EXPECT_STREQ(VALID_MODES, modetest_modes());
	ASSERT_EQ(0, board_write(BOARD, "source", "vga"));

	/* The G19AL-02's EDID has modes at 85 Hz, which only mode_valid() can remove. */
	ASSERT_EQ(0, shell(NULL, 0, "lcdboardctl edid -m g19al-02 -s vga --panel 640x480 >" OVERRIDE));
	EXPECT_EQ(0, strncmp(modetest_modes(), "640x480 59.94 preferred", 23));
	EXPECT_EQ(NULL, strstr(modetest_modes(), " 85."));
	ASSERT_EQ(0, file_write(OVERRIDE, "reset"));
	EXPECT_STREQ(VALID_MODES, modetest_modes());
}

TEST_F(pipeline, the_backlight_follows_modetest)
{
	char output[VALUE_SIZE];

	/* The second round starts dark, and so shows that the pipeline lights it. */
	for (int round = 0; round < 2; round++) {
		FILE *modetest = modetest_set("1024x768-70.07");

		ASSERT_NE(NULL, modetest);
		EXPECT_TRUE(WAIT_FOR(!strcmp(file_get(CONNECTOR_DIR "/enabled"), "enabled")));
		EXPECT_TRUE(light_becomes(1));
		EXPECT_EQ(0, shell(NULL, 0,
				   "lcdboardctl drm-check | sed -n 2p | grep '1024x768 *70.07.*(current)'"));
		EXPECT_EQ(0, pclose(modetest));
		EXPECT_TRUE(light_becomes(0));
	}

	shell(output, sizeof(output), "modetest -M pl111 -s VGA-1:800x600-85.06 </dev/null");
	EXPECT_NE(NULL, strstr(output, "failed to find mode"));
	EXPECT_STREQ("disabled", file_get(CONNECTOR_DIR "/enabled"));
}

TEST_F(pipeline, the_kernel_refuses_an_invalid_mode)
{
	int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);

	ASSERT_GE(fd, 0);
	EXPECT_EQ(-EINVAL, set_mode(fd, &svga_85));
	EXPECT_EQ(0, set_mode(fd, &svga_60));
	EXPECT_TRUE(light_becomes(1));
	EXPECT_EQ(0, set_mode(fd, NULL));
	EXPECT_TRUE(light_becomes(0));
	close(fd);
}

/* The DAC's driver does not listen for hotplug news, and only asks. */
static bool announced(int uevents)
{
	return has_dac() || uevent_wait(uevents, "card0", "HOTPLUG=1");
}

TEST_F(pipeline, a_loose_serial_plug_keeps_the_picture)
{
	int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);

	ASSERT_EQ(0, set_mode(fd, &svga_60));
	ASSERT_TRUE(light_becomes(1));
	ASSERT_EQ(0, sim_do("main", "fault lose all"));
	EXPECT_TRUE(board_wait(BOARD, "status", "offline"));
	EXPECT_STREQ("connected", probed_status());
	EXPECT_STREQ(VALID_MODES, modetest_modes());
	EXPECT_STREQ("enabled", file_get(CONNECTOR_DIR "/enabled"));

	/* The quirk takes effect at once, and so does its withdrawal. */
	EXPECT_EQ(0, board_write(BOARD, "quirks", "offline-disconnects"));
	EXPECT_TRUE(WAIT_FOR(!strcmp(probed_status(), "disconnected")));
	EXPECT_EQ(0, board_write(BOARD, "quirks", "\n"));
	EXPECT_STREQ("connected", probed_status());

	ASSERT_EQ(0, sim_do("main", "fault none"));
	close(fd);
}

TEST_F(pipeline, hotplug)
{
	int uevents;

	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "200"));
	ASSERT_EQ(0, board_write(BOARD, "quirks", "offline-disconnects"));
	ASSERT_STREQ("connected", probed_status());
	uevents = uevent_open();

	ASSERT_EQ(0, sim_do("main", "power off"));
	EXPECT_TRUE(announced(uevents));
	EXPECT_TRUE(board_wait(BOARD, "status", "offline"));
	EXPECT_TRUE(WAIT_FOR(!strcmp(probed_status(), "disconnected")));

	uevent_count(uevents, NULL, NULL);
	ASSERT_EQ(0, sim_do("main", "power on"));
	EXPECT_TRUE(announced(uevents));
	EXPECT_TRUE(WAIT_FOR(!strcmp(probed_status(), "connected")));

	uevent_count(uevents, NULL, NULL);
	ASSERT_EQ(0, board_write(BOARD, "panel/resolution", "800x480"));
	EXPECT_TRUE(announced(uevents));
	EXPECT_EQ(0, strncmp(modetest_modes(), "800x480 59.98 preferred\n", 24));

	EXPECT_EQ(0, board_write(BOARD, "panel/resolution", "800x600"));
	EXPECT_EQ(0, board_write(BOARD, "poll_interval_ms", "2000"));
	EXPECT_EQ(0, board_write(BOARD, "quirks", "\n"));
	close(uevents);
}

TEST_F(pipeline, the_board_is_unbound_under_it)
{
	char driver[VALUE_SIZE], device[VALUE_SIZE], path[96];
	int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);

	snprintf(path, sizeof(path), BOARD_CLASS "/%s/device", BOARD);
	ASSERT_TRUE(driver_of(path, driver, device));
	ASSERT_EQ(0, set_mode(fd, &svga_60));
	ASSERT_TRUE(light_becomes(1));

	ASSERT_EQ(0, driver_write(driver, "unbind", device));
	EXPECT_STREQ("connected", probed_status());
	EXPECT_STREQ(VALID_MODES, modetest_modes());
	EXPECT_EQ(0, set_mode(fd, NULL));

	/* The new board learns that the pipeline went dark meanwhile. */
	ASSERT_EQ(0, driver_write(driver, "bind", device));
	EXPECT_TRUE(light_becomes(0));
	EXPECT_STREQ("connected", probed_status());
	EXPECT_STREQ(CONNECTOR, backlight_parent(BOARD));
	EXPECT_EQ(0, set_mode(fd, &svga_60));
	EXPECT_TRUE(light_becomes(1));
	close(fd);
}

/* The display driver waits for the bridge, and would take it the moment that it appeared. */
TEST_F(pipeline, a_failed_load_gives_the_display_driver_no_bridge)
{
	char driver[VALUE_SIZE], device[VALUE_SIZE];

	SKIP_UNLESS(!has_dac(), "the DAC's driver keeps its pointer to the bridge");
	ASSERT_TRUE(driver_of("/sys/class/drm/card0/device", driver, device));
	ASSERT_EQ(0, driver_write(driver, "unbind", device));
	ASSERT_EQ(0, module_unload());
	ASSERT_EQ(0, file_write("/sys/bus/amba/drivers_probe", "%s", device));

	ASSERT_EQ(1, shell(NULL, 0, "modprobe lcdboard port=%s model=none", spare_tty()));
	ASSERT_NE(0, access(CONNECTOR_DIR, F_OK));

	ASSERT_EQ(0, module_load(""));
	await_pipeline(_metadata);
	EXPECT_STREQ(VALID_MODES, modetest_modes());
}

/* This one comes last, since it ends without the module. */
TEST_F(pipeline, the_module_stays_until_the_display_driver_lets_go)
{
	char driver[VALUE_SIZE], device[VALUE_SIZE];
	int fd = open("/dev/dri/card0", O_RDWR | O_CLOEXEC);

	ASSERT_GE(fd, 0);
	ASSERT_TRUE(driver_of("/sys/class/drm/card0/device", driver, device));
	ASSERT_EQ(0, set_mode(fd, &svga_60));
	EXPECT_NE(0, shell(NULL, 0, "rmmod lcdboard"));
	/* PL111 frees its own encoder too early if it is unbound while its device is open. */
	close(fd);
	ASSERT_TRUE(light_becomes(0));

	ASSERT_EQ(0, driver_write(driver, "unbind", device));
	EXPECT_STREQ(BOARD, backlight_parent(BOARD));
	EXPECT_STREQ("detached", board_get(BOARD, "bridge"));
	EXPECT_TRUE(light_becomes(1));

	ASSERT_EQ(0, driver_write(driver, "bind", device));
	EXPECT_STREQ(VALID_MODES, modetest_modes());
	EXPECT_STREQ(CONNECTOR, backlight_parent(BOARD));
	ASSERT_EQ(0, driver_write(driver, "unbind", device));

	/* The DAC's driver keeps a pointer to the next bridge from its probe on. */
	ASSERT_EQ(0, has_dac() ? shell(NULL, 0, "rmmod simple_bridge") : 0);
	EXPECT_EQ(0, module_unload());
}

TEST_HARNESS_MAIN
