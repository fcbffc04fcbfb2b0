// SPDX-License-Identifier: GPL-2.0
/*
 * Whatever happens to the host, a board ends lit at its level, unless the user
 * had darkened it. A board on each kind of port goes through each event side by
 * side with the others, once for each way of behaving in standby.
 */

#include "harness.h"
#include "light.h"

enum port { SERDEV, BUILT_IN, USB, PORTS };

enum state {
	LIT,
	BLANKED,	/* through bl_power */
	IN_STANDBY,	/* through soft_power */
};

static const char *const sims[PORTS] = { "main", "spare", "usb" };
static const char *const boards[PORTS] = { "lcdboard0", "lcdboard1", "lcdboard2" };

#define USB_TTY "ttyUSB0"
#define for_each_port(port) for (enum port port = 0; port < (usb_present() ? PORTS : USB); port++)
#define ON_PORT(port) TH_LOG("on %s, at level %ld", sims[port], self->level)

FIXTURE(darkness) {
	bool started;
	bool opted_in;		/* blank_on_suspend was set to 1 */
	long level;
	enum state states[PORTS];
	long marks[PORTS];
};

#define RIG struct __test_metadata *_metadata, FIXTURE_DATA(darkness) * self

FIXTURE_VARIANT(darkness) {
	const char *style;
};

FIXTURE_VARIANT_ADD(darkness, answers_all) { "default" };
FIXTURE_VARIANT_ADD(darkness, answers_power) { "standby" };
FIXTURE_VARIANT_ADD(darkness, silent_in_standby) { "silent-standby" };
FIXTURE_VARIANT_ADD(darkness, never_answers) { "silent standby" };

static bool blanking_is_standby(void)
{
	return !has_switch(test_model());
}

static bool has_usb_tty(void)
{
	char tty[NAME_SIZE];

	return usb_find(tty);
}

static bool has_backlight(enum port port)
{
	return WAIT_FOR(!backlight_read_int(boards[port], "bl_power", &(long){ 0 }));
}

static void plug(RIG)
{
	char tty[NAME_SIZE];

	ASSERT_EQ(0, usb_plug(tty));
	ASSERT_STREQ(USB_TTY, tty);
}

FIXTURE_SETUP(darkness)
{
	NEED_SIMULATOR();
	SKIP_UNLESS(strcmp(variant->style, "silent standby") || model_is("po-series"),
		    "only a PO Series may never answer");

	self->started = true;
	self->level = 20;
	ASSERT_EQ(0, module_unload());
	for_each_port(port) {
		ASSERT_EQ(0, sim_new_board(sims[port], test_model()));
		ASSERT_EQ(0, sim_do(sims[port], "style %s", variant->style));
	}

	ASSERT_EQ(0, module_load(""));
	ASSERT_EQ(0, port_store(spare_tty(), test_model(), BUILT_IN));
	if (usb_present()) {
		plug(_metadata, self);
		ASSERT_EQ(0, port_store(USB_TTY, test_model(), USB));
	}
	for_each_port(port)
		ASSERT_TRUE(has_backlight(port));
}

FIXTURE_TEARDOWN(darkness)
{
	if (!self->started)
		return;
	EXPECT_EQ(0, module_unload());
	EXPECT_EQ(0, ports_forget());
	if (has_usb_tty())
		EXPECT_EQ(0, usb_unplug());
}

static bool all_lit(FIXTURE_DATA(darkness) * self)
{
	for_each_port(port)
		if (self->states[port] != LIT)
			return false;
	return true;
}

/* Give each board a new level, and have the user leave it in that state. */
static void prepare(RIG, enum state serdev, enum state built_in, enum state usb)
{
	self->states[SERDEV] = serdev;
	self->states[BUILT_IN] = built_in;
	self->states[USB] = usb;
	self->level++;

	for_each_port(port) {
		if (self->opted_in)
			ASSERT_EQ(0, board_write(boards[port], "blank_on_suspend", "1"));
		ASSERT_TRUE(takes_level(boards[port], sims[port], self->level)) ON_PORT(port);
	}
	for_each_port(port)
		if (self->states[port] == BLANKED)
			ASSERT_EQ(0, backlight_write(boards[port], "bl_power", "%d", BLANK));
	for_each_port(port) {
		if (self->states[port] == IN_STANDBY)
			ASSERT_TRUE(enters_standby(boards[port], sims[port])) ON_PORT(port);
		if (self->states[port] == BLANKED)
			ASSERT_TRUE(sim_wait_int(sims[port], "backlight_on", 0)) ON_PORT(port);
		self->marks[port] = sim_number(sims[port], "mark");
	}
}

static void expect_still_dark(RIG, enum port port)
{
	const char *key = self->states[port] == BLANKED ? "backlight_on" : "power";

	EXPECT_EQ(0, has_held(sims[port], key, 1, self->marks[port])) ON_PORT(port);
}

static void light_again(RIG, enum port port)
{
	if (self->states[port] == BLANKED && !blanking_is_standby()) {
		ASSERT_TRUE(backlight_wait(boards[port], "bl_power", "4")) ON_PORT(port);
		ASSERT_EQ(0, backlight_write(boards[port], "bl_power", "0"));
	} else {
		ASSERT_EQ(0, board_write(boards[port], "soft_power", "1")) ON_PORT(port);
	}
}

/*
 * A board that the user darkened has stayed dark, and can be lit. Then all are lit at their
 * level. @may_blank says that the event was a suspend.
 */
static void judge(RIG, bool may_blank)
{
	char level[NAME_SIZE];

	for_each_port(port)
		ASSERT_TRUE(has_backlight(port));

	/* The boards came back together, so the time that one port takes to settle serves all. */
	if (!all_lit(self))
		ASSERT_TRUE(link_falls_quiet(spare_tty()));
	for_each_port(port) {
		if (self->states[port] == LIT)
			continue;
		expect_still_dark(_metadata, self, port);
		light_again(_metadata, self, port);
	}

	snprintf(level, sizeof(level), "%ld", self->level);
	for_each_port(port) {
		const bool blanks = may_blank &&
				    (self->opted_in || (port != USB && !blanking_is_standby()));

		ASSERT_TRUE(shows(sims[port], self->level)) ON_PORT(port);
		ASSERT_TRUE(backlight_wait(boards[port], "bl_power", "0")) ON_PORT(port);
		/* A PO Series that is attached anew cannot be asked for its level. */
		if (!model_is("po-series"))
			ASSERT_TRUE(backlight_wait(boards[port], "brightness", level)) ON_PORT(port);
		if (self->states[port] != LIT)
			continue;

		EXPECT_EQ(blanks, has_held(sims[port], "backlight_on", 0, self->marks[port]))
			ON_PORT(port);
		EXPECT_EQ(blanks && blanking_is_standby(),
			  has_held(sims[port], "power", 0, self->marks[port])) ON_PORT(port);
	}
}

/* QEMU's USB port loses power in S3, so the adapter is probed anew even if it stays in. */
static void suspend(RIG, bool unplug)
{
	char tty[NAME_SIZE];

	ASSERT_EQ(0, host_suspend(unplug ? "host unplug" : ""));
	if (has_s3()) {
		ASSERT_TRUE(WAIT_FOR(!board_exists(boards[USB])));
		if (unplug) {
			ASSERT_TRUE(WAIT_FOR(!has_usb_tty()));
			plug(_metadata, self);
		}
		ASSERT_TRUE(WAIT_FOR(usb_find(tty)));
		ASSERT_STREQ(USB_TTY, tty) TH_LOG("the adapter has a new name");
		ASSERT_EQ(0, ports_attach_stored());
	}
	judge(_metadata, self, true);
}

TEST_F(darkness, suspend)
{
	prepare(_metadata, self, LIT, LIT, LIT);
	suspend(_metadata, self, false);

	self->opted_in = true;
	prepare(_metadata, self, LIT, LIT, LIT);
	suspend(_metadata, self, false);
	prepare(_metadata, self, BLANKED, IN_STANDBY, BLANKED);
	suspend(_metadata, self, false);
}

TEST_F(darkness, unplug_in_sleep)
{
	SKIP_UNLESS(has_s3(), "needs S3 and QEMU's USB adapter");

	prepare(_metadata, self, IN_STANDBY, BLANKED, LIT);
	suspend(_metadata, self, true);

	self->opted_in = true;
	prepare(_metadata, self, LIT, LIT, LIT);
	suspend(_metadata, self, true);
}

static void hibernate(RIG)
{
	ASSERT_EQ(0, host_hibernate());
	ASSERT_EQ(0, ports_attach_stored());
	judge(_metadata, self, false);
}

TEST_F(darkness, hibernation)
{
	SKIP_UNLESS(can_hibernate(), "the kernel cannot hibernate");

	prepare(_metadata, self, LIT, LIT, LIT);
	hibernate(_metadata, self);

	self->opted_in = true;
	prepare(_metadata, self, LIT, LIT, LIT);
	hibernate(_metadata, self);
}

/* With the backports kernel, QEMU's adapter is deaf when it is opened a second time. */
static void attach_again(RIG)
{
	if (usb_present() && !strcmp(getenv("LCDBOARD_KERNEL") ?: "", "backports")) {
		ASSERT_EQ(0, usb_unplug());
		plug(_metadata, self);
	}
	ASSERT_EQ(0, ports_attach_stored());
	judge(_metadata, self, false);
}

static void detach(RIG)
{
	ASSERT_EQ(0, main_unbind());
	ASSERT_EQ(0, spare_detach());
	if (usb_present())
		ASSERT_EQ(0, port_detach(USB_TTY));
	ASSERT_EQ(0, count_boards());

	ASSERT_EQ(0, main_bind());
	attach_again(_metadata, self);
}

static void reload(RIG)
{
	ASSERT_EQ(0, module_reload(""));
	attach_again(_metadata, self);
}

TEST_F(darkness, detach_and_reload)
{
	for (int round = 0; round < 2; round++) {
		self->opted_in = round;
		prepare(_metadata, self, LIT, LIT, LIT);
		detach(_metadata, self);
		prepare(_metadata, self, LIT, LIT, LIT);
		reload(_metadata, self);
	}

	prepare(_metadata, self, BLANKED, BLANKED, IN_STANDBY);
	detach(_metadata, self);
	prepare(_metadata, self, IN_STANDBY, BLANKED, BLANKED);
	reload(_metadata, self);
}

TEST_HARNESS_MAIN
