// SPDX-License-Identifier: GPL-2.0
/* Boards that say little or nothing while they are dark, each in turn on the spare port. */

#include "standby.h"

#define SETS		40
/* Longer than the driver waits before it tries again. */
#define QUIET_MS	3000

#define for_each_set(id) for (int id = 1; id <= SETS; id++)

static bool blanks_by_standby(const struct kind *kind)
{
	return !has_switch(kind->model) || kind->lacks_switch;
}

static long requests(bool with_pings)
{
	return link_counter(spare_tty(), "requests") -
	       (with_pings ? 0 : link_counter(spare_tty(), "pings"));
}

/* The two counters are not read at one moment, so a change counts only if it lasts. */
static bool stays_quiet(bool with_pings)
{
	const long before = requests(with_pings);

	return !WAIT_FOR_MS(requests(with_pings) != before && requests(with_pings) != before,
			    QUIET_MS);
}

TEST_F(offline, soft_power_wakes_it)
{
	ASSERT_TRUE(enters_standby(BOARD, PORT));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "33"));

	ASSERT_EQ(0, board_write(BOARD, "soft_power", "1"));
	EXPECT_TRUE(shows(PORT, 33));
	EXPECT_TRUE(board_wait(BOARD, "status", "online"));
}

/* A board with a switch does not blank by standby, so it falls silent in another way. */
static const char *fall_silent(const struct kind *kind)
{
	return blanks_by_standby(kind) ? "fault none" : "fault lose all";
}

static const char *light_key(const struct kind *kind)
{
	return blanks_by_standby(kind) ? "power" : "backlight_on";
}

TEST_F(offline, bl_power_lights_it)
{
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "%d", BLANK));
	ASSERT_TRUE(sim_wait_int(PORT, light_key(&variant->kind), 0));
	SIM("%s", fall_silent(&variant->kind));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));

	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
	EXPECT_TRUE(shows(PORT, LEVEL));
}

/* As at a boot: the board is dark, and bl_power reads 0 because nothing has been heard. */
FIXTURE(boot) {};

FIXTURE_VARIANT(boot) {
	struct kind kind;
};

FIXTURE_VARIANT_ADD(boot, g19al_02) { { "g19al-02", "silent-standby" } };
FIXTURE_VARIANT_ADD(boot, po_series) { { "po-series", "silent standby" } };
FIXTURE_VARIANT_ADD(boot, sgx_1920) { { "sgx-1920", "default" } };

FIXTURE_SETUP(boot)
{
	NEED_SIMULATOR();
	new_board(_metadata, &variant->kind);
	SIM("set backlight %d", LEVEL);
	SIM("set backlight_on 0");
	SIM("%s", fall_silent(&variant->kind));
	ASSERT_EQ(0, attach(variant->kind.model));
}

FIXTURE_TEARDOWN(boot)
{
	detach();
}

TEST_F(boot, unblank_lights_it)
{
	if (strcmp(variant->kind.model, "po-series"))
		ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	ASSERT_STREQ("0", backlight_get(BOARD, "bl_power"));
	ASSERT_STREQ("0", sim_get(PORT, "backlight_on"));

	EXPECT_STREQ("1", board_get(BOARD, "unblank_available"));
	EXPECT_EQ(-EINVAL, board_write(BOARD, "unblank", "0"));
	ASSERT_EQ(0, board_write(BOARD, "unblank", "1"));
	EXPECT_TRUE(shows(PORT, LEVEL));
}

FIXTURE(blanking_is_standby) {};

FIXTURE_VARIANT(blanking_is_standby) {
	struct kind kind;
};

FIXTURE_VARIANT_ADD(blanking_is_standby, g19al_02) { { "g19al-02", "standby" } };
FIXTURE_VARIANT_ADD(blanking_is_standby, silent_g19al_02) { { "g19al-02", "silent-standby" } };
FIXTURE_VARIANT_ADD(blanking_is_standby, po_series) { { "po-series", "standby" } };
FIXTURE_VARIANT_ADD(blanking_is_standby, silent_po_series) { { "po-series", "silent" } };
FIXTURE_VARIANT_ADD(blanking_is_standby, without_switch) { { "sgx-1920", "standby", true } };

FIXTURE_SETUP(blanking_is_standby)
{
	NEED_SIMULATOR();
	attach_lit(_metadata, &variant->kind);
	/* This shows that the driver has found that there is no switch. */
	ASSERT_TRUE(board_wait(BOARD, "blank_on_suspend", "0"));
}

FIXTURE_TEARDOWN(blanking_is_standby)
{
	detach();
}

/* The backlight class drops a write of the value that bl_power has, so a stale one loses it. */
TEST_F(blanking_is_standby, soft_power_and_bl_power_never_come_apart)
{
	ASSERT_TRUE(enters_standby(BOARD, PORT));
	ASSERT_STREQ("4", backlight_get(BOARD, "bl_power"));
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
	ASSERT_TRUE(shows(PORT, LEVEL));
	EXPECT_TRUE(board_wait(BOARD, "soft_power", "1"));

	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "%d", BLANK));
	ASSERT_TRUE(sim_wait_int(PORT, "power", 0));
	ASSERT_EQ(0, board_write(BOARD, "soft_power", "1"));
	ASSERT_STREQ("0", backlight_get(BOARD, "bl_power"));
	ASSERT_TRUE(shows(PORT, LEVEL));

	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "%d", BLANK));
	EXPECT_TRUE(sim_wait_int(PORT, "power", 0));
}

FIXTURE(spare) {};

FIXTURE_SETUP(spare)
{
	NEED_SIMULATOR();
}

FIXTURE_TEARDOWN(spare)
{
	detach();
}

TEST_F(spare, on_is_tried_a_few_times_and_again_when_the_board_returns)
{
	attach_lit(_metadata, &(struct kind){ "g19al-02", "default" });
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "100"));
	ASSERT_TRUE(enters_standby(BOARD, PORT));
	SIM("fault lose all");
	SIM("refuse power");
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));

	SIM("clear");
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "0"));
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count writes power") > 0));
	ASSERT_TRUE(WAIT_FOR(stays_quiet(false)));
	EXPECT_GE(3, sim_number(PORT, "count writes power"));

	SIM("behave");
	SIM("fault none");
	EXPECT_TRUE(shows(PORT, LEVEL));
}

TEST_F(spare, an_unanswered_off_does_not_undo_the_power_button)
{
	long mark;

	attach_lit(_metadata, &(struct kind){ "g19al-02", "silent-standby" });
	ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "%d", BLANK));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	ASSERT_TRUE(WAIT_FOR(stays_quiet(false)));

	SIM("press power");
	mark = sim_number(PORT, "mark");
	EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "0"));
	EXPECT_EQ(0, has_held(PORT, "power", 0, mark));
}

TEST_F(spare, on_is_not_given_up_after_a_resume)
{
	SKIP_UNLESS(has_s3(), "needs S3");

	attach_lit(_metadata, &(struct kind){ "sgx-1920", "default" });
	ASSERT_EQ(0, host_suspend(PORT " refuse backlight_on"));
	/* Any other refused value gets four writes. */
	ASSERT_TRUE(WAIT_FOR(sim_number(PORT, "count refused backlight_on") > 6));
	SIM("behave");
	EXPECT_TRUE(shows(PORT, LEVEL));
}

/* The board has no mains from its sleep to its removal, so it is still dark when it comes back. */
static void remove_in_darkness(struct __test_metadata *_metadata, bool is_blanked)
{
	attach_lit(_metadata, &(struct kind){ "sgx-1920", "default" });
	ASSERT_EQ(0, host_suspend(PORT " power off"));
	ASSERT_TRUE(board_wait(BOARD, "status", "offline"));
	if (is_blanked)
		ASSERT_EQ(0, backlight_write(BOARD, "bl_power", "%d", BLANK));
	ASSERT_EQ(0, spare_detach());

	SIM("power on");
	ASSERT_STREQ("0", sim_get(PORT, "backlight_on"));
	SIM("clear");
	ASSERT_EQ(0, attach("sgx-1920"));
}

TEST_F(spare, the_next_attach_ends_the_darkness_of_a_suspend)
{
	SKIP_UNLESS(has_s3(), "needs S3");

	remove_in_darkness(_metadata, false);
	EXPECT_TRUE(shows(PORT, LEVEL));
}

TEST_F(spare, the_next_attach_keeps_the_darkness_that_a_user_has_taken_over)
{
	SKIP_UNLESS(has_s3(), "needs S3");

	remove_in_darkness(_metadata, true);
	EXPECT_TRUE(backlight_wait(BOARD, "bl_power", "4"));
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
}

/* Only pings, which look for a board that is offline, may go on. */
static void resume_in_standby(struct __test_metadata *_metadata, const char *style, bool offline)
{
	attach_lit(_metadata, &(struct kind){ "sgx-1920", style });
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	ASSERT_TRUE(enters_standby(BOARD, PORT));

	ASSERT_EQ(0, host_suspend(""));
	EXPECT_TRUE(WAIT_FOR(stays_quiet(!offline)));
	EXPECT_STREQ("0", sim_get(PORT, "power"));

	ASSERT_EQ(0, board_write(BOARD, "soft_power", "1"));
	EXPECT_TRUE(shows(PORT, LEVEL));
}

TEST_F(spare, a_board_in_standby_is_left_alone_after_a_resume)
{
	resume_in_standby(_metadata, "standby", false);
}

TEST_F(spare, a_silent_board_is_only_pinged_after_a_resume)
{
	resume_in_standby(_metadata, "silent-standby", true);
}

/* The result lasts until the next call. */
static const char *set(int id)
{
	static char name[NAME_SIZE];

	snprintf(name, sizeof(name), "lcdboard%d", 100 + id);
	return name;
}

static void attach_chain(struct __test_metadata *_metadata)
{
	SIM("model g19al-02 1-%d", SETS);
	SIM("baud %d", FAST_BAUD);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 baud=%d set-ids=1-%d number=101",
				 FAST_BAUD, SETS));
	for_each_set(id) {
		ASSERT_EQ(0, board_write(set(id), "poll_interval_ms", "%d", NEVER_POLL_MS));
		ASSERT_EQ(0, backlight_write(set(id), "brightness", "%d", LEVEL));
	}
	for_each_set(id)
		ASSERT_TRUE(backlight_wait(set(id), "actual_brightness", "20"));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));
}

/* The mains fail just before the suspend, and are back before the resume. */
static long timeouts_in_suspend(struct __test_metadata *_metadata)
{
	const long before = link_counter(spare_tty(), "timeouts");

	SIM("power off");
	ASSERT_EQ(0, host_suspend(PORT " power on"));
	return link_counter(spare_tty(), "timeouts") - before;
}

TEST_F(spare, a_dead_set_costs_a_suspend_two_timeouts_at_most)
{
	long timeouts;

	SKIP_UNLESS(has_s3(), "needs S3");

	attach_chain(_metadata);
	ASSERT_GT(SETS / 2, timeouts_in_suspend(_metadata));
	ASSERT_TRUE(link_falls_quiet(spare_tty()));

	for_each_set(id)
		ASSERT_EQ(0, board_write(set(id), "blank_on_suspend", "1"));
	timeouts = timeouts_in_suspend(_metadata);
	EXPECT_LT(0, timeouts);
	EXPECT_GE(2 * SETS, timeouts);

	ASSERT_TRUE(link_falls_quiet(spare_tty()));
	for_each_set(id) {
		EXPECT_EQ(1, sim_number(PORT, "get power %d", id));
		EXPECT_EQ(LEVEL, sim_number(PORT, "get backlight %d", id));
	}
}

TEST_F(spare, dead_sets_keep_no_level_from_the_others_at_detach)
{
	const long frame_bytes = strlen("Sf 01 21\r");
	const int log = klog_open();

	attach_chain(_metadata);
	for (int id = 1; id <= SETS; id += 2)
		SIM("power off %d", id);
	SIM("clear");
	for_each_set(id)
		ASSERT_EQ(0, backlight_write(set(id), "brightness", "33"));

	ASSERT_EQ(0, spare_detach());
	for (int id = 2; id <= SETS; id += 2)
		EXPECT_EQ(33, sim_number(PORT, "get backlight %d", id));
	EXPECT_EQ(SETS / 2, klog_count(log, "could not send level 33"));
	EXPECT_GT(2 * SETS, sim_number(PORT, "count request_bytes") / frame_bytes);
}

TEST_F(spare, only_a_lone_board_with_a_switch_on_a_built_in_port_blanks_by_default)
{
	for (const struct model_facts *model = all_models; model->name; model++) {
		attach_lit(_metadata, &(struct kind){ model->name, "default" });
		EXPECT_EQ(has_switch(model->name), board_number(BOARD, "blank_on_suspend"))
			TH_LOG("%s", model->name);
		ASSERT_EQ(0, spare_detach());
	}

	attach_lit(_metadata, &(struct kind){ "sgx-1920", "default", true });
	ASSERT_TRUE(board_wait(BOARD, "blank_on_suspend", "0"));
	EXPECT_STREQ("0 1", board_get(BOARD, "blank_on_suspend_available"));
	EXPECT_EQ(-EINVAL, board_write(BOARD, "blank_on_suspend", "2"));
	EXPECT_EQ(0, board_write(BOARD, "blank_on_suspend", "1"));
	EXPECT_STREQ("1", board_get(BOARD, "blank_on_suspend"));
	ASSERT_EQ(0, spare_detach());

	SIM("model g19al-02 1,2");
	ASSERT_EQ(0, port_attach(spare_tty(), "model=g19al-02 set-ids=1,2 number=101"));
	EXPECT_STREQ("0", board_get(set(1), "blank_on_suspend"));
	EXPECT_STREQ("0", board_get(set(2), "blank_on_suspend"));
}

TEST_F(spare, blank_on_suspend_0_keeps_a_board_with_a_switch_lit)
{
	long mark;

	attach_lit(_metadata, &(struct kind){ "galaxy-4", "default" });
	ASSERT_EQ(0, board_write(BOARD, "blank_on_suspend", "0"));
	mark = sim_number(PORT, "mark");
	ASSERT_EQ(0, host_suspend(""));
	EXPECT_EQ(0, has_held(PORT, "backlight_on", 0, mark));
}

/* The adapter does not outlive the sleep, so the level can only go out before it. */
TEST_F(spare, suspend_sends_a_pending_level_and_usb_does_not_blank_by_default)
{
	char tty[NAME_SIZE];

	SKIP_UNLESS(has_s3(), "needs S3 and QEMU's USB adapter");

	ASSERT_EQ(0, sim_new_board("usb", "sgx-1920"));
	ASSERT_EQ(0, usb_plug(tty));
	ASSERT_EQ(0, port_attach(tty, "model=sgx-1920 baud=%d number=101", FAST_BAUD));
	EXPECT_STREQ("0", board_get(BOARD, "blank_on_suspend"));
	ASSERT_TRUE(takes_level(BOARD, "usb", LEVEL));

	ASSERT_EQ(0, write_levels(BOARD, "usb", 50));
	ASSERT_EQ(0, host_suspend(""));
	EXPECT_TRUE(shows("usb", 50));
	EXPECT_EQ(0, usb_unplug());
}

TEST_HARNESS_MAIN
