// SPDX-License-Identifier: GPL-2.0
/*
 * Unmodified ddcutil, on the one board of the machine: the board
 * under test, or else one that this attaches to the USB adapter. ddcutil spends
 * its time asleep, so the two versions read side by side, and write in turn.
 */

#include "ddc.h"
#include "harness.h"
#include "rig.h"

#define DATA_HOME	"/tmp/share"
#define DEFINITIONS	"XDG_DATA_HOME=" DATA_HOME " "

static const char *const programs[] = { "ddcutil", "ddcutil2" };
static char output[16384];

FIXTURE(ddcutil) {
	const char *port;
	/* ddcutil 2 is not in every guest. */
	size_t versions;
};

FIXTURE_SETUP(ddcutil)
{
	char tty[NAME_SIZE];

	NEED_SIMULATOR();
	if (!board_exists(test_board())) {
		NEED_USB();
		ASSERT_EQ(0, usb_plug(tty));
		ASSERT_EQ(0, sim_do("usb", "baud 115200"));
		ASSERT_EQ(0, port_attach(tty, "model=%s baud=115200", test_model()));
	}
	self->port = strstr(board_get(test_board(), "port"), "ttyUSB") ? "usb" : "main";
	self->versions = shell(output, sizeof(output), "command -v ddcutil2") ? 1 : 2;
	ASSERT_TRUE(board_wait(test_board(), "status", "online"));
}

FIXTURE_TEARDOWN(ddcutil)
{
	if (!self->port)
		return;
	sim_do(self->port, "style default");
	sim_do(self->port, "set power 1");
	board_write(test_board(), "soft_power", "1");
}

static bool has(const char *file)
{
	return board_has(test_board(), file);
}

/* Two sources of the model: one to start from, and one to switch to. */
static const struct source {
	const char *name;
	unsigned int code;
	const char *label;
} *source(bool second)
{
	static const struct source usual[] = { { "vga", 1, "VGA-1" }, { "dvi", 3, "DVI-1" } };
	static const struct source lg[] = { { "hdmi", 0x11, "HDMI-1" }, { "hdmi2", 0x12, "HDMI-2" } };

	return (has("energy_saving") ? lg : usual) + second;
}

/* Known values, for the tests that read them back. */
static int set_source_and_contrast(void)
{
	return board_write(test_board(), "source", "%s", source(false)->name) ?:
	       has("contrast") ? board_write(test_board(), "contrast", "20") : 0;
}

/* Each version's output is left in /tmp/PROGRAM.NAME. Return: 0 if all succeeded. */
static int run_all(const char *environment, const char *name, const char *arguments)
{
	return shell(NULL, 0, "failed=0; jobs=\n"
		     "for p in ddcutil ddcutil2; do\n"
		     "  command -v $p >/dev/null || continue\n"
		     "  { %s$p %s >/tmp/$p.%s 2>&1 || ! cat /tmp/$p.%s; } & jobs=\"$jobs $!\"\n"
		     "done\n"
		     "for job in $jobs; do wait $job || failed=1; done; exit $failed",
		     environment, arguments, name, name);
}

/* Whether a line of each version's output matches an extended regular expression. */
static bool all_say(size_t versions, const char *name, const char *pattern)
{
	for (size_t i = 0; i < versions; i++)
		if (shell(NULL, 0, "grep -qE '%s' /tmp/%s.%s || ! cat /tmp/%s.%s", pattern,
			  programs[i], name, programs[i], name))
			return false;

	return true;
}

static bool none_complains(const char *name)
{
	return shell(NULL, 0, "grep -iE 'error|fail|invalid disp|unable|busy' /tmp/ddcutil*.%s",
		     name) == 1;
}

/* What the simulator holds for a contrast of @steps. */
static long contrast_code(long steps)
{
	return steps + (model_is("sgx-1920") || model_is("galaxy-4") ? 0x1c : 0);
}

/* With --bus, ddcutil 2 gives up on a display that does not answer Get VCP 10. */
static int run_on_bus(const char *arguments)
{
	return shell(NULL, 0, "ddcutil2 --bus %d %s", ddc_bus(test_board()), arguments);
}

/* This comes first: nothing has been written yet, so a PO Series cannot be read. */
TEST_F(ddcutil, bus_reaches_a_new_board)
{
	SKIP_UNLESS(self->versions == 2, "needs ddcutil 2");

	ASSERT_EQ(0, sim_number(self->port, "count writes"));
	EXPECT_EQ(0, run_on_bus("setvcp 10 40"));
	EXPECT_STREQ("40", sim_get(self->port, "backlight"));
}

TEST_F(ddcutil, bus_wakes_a_board_from_standby)
{
	static const char *const styles[] = { "standby", "silent-standby" };

	SKIP_UNLESS(self->versions == 2, "needs ddcutil 2");

	for (size_t i = 0; i < ARRAY_SIZE(styles); i++) {
		ASSERT_EQ(0, board_write(test_board(), "soft_power", "0"));
		ASSERT_EQ(0, sim_do(self->port, "style %s", styles[i]));
		ASSERT_STREQ("0", sim_get(self->port, "power"));
		ASSERT_TRUE(board_wait(test_board(), "status", i ? "offline" : "online"));

		EXPECT_EQ(0, run_on_bus("setvcp d6 1"));
		ASSERT_STREQ("1", sim_get(self->port, "power"))
			TH_LOG("style %s", styles[i]);
	}
}

/* Plasma makes the same check through ddcutil's library, and drops a display that fails it. */
TEST_F(ddcutil, a_level_below_the_minimum_passes_the_check)
{
	ASSERT_EQ(0, board_write(test_board(), "backlight_min", "15"));
	EXPECT_EQ(0, shell(NULL, 0, "ddcutil --bus %d --verify setvcp 10 3", ddc_bus(test_board())));
	EXPECT_TRUE(sim_wait_int(self->port, "backlight", 15));
	EXPECT_EQ(0, shell(NULL, 0, "ddcutil --bus %d --terse getvcp 10 | grep -q ' C 15 '",
			   ddc_bus(test_board())));
	EXPECT_EQ(0, board_write(test_board(), "backlight_min", "0"));
}

TEST_F(ddcutil, detect_and_capabilities)
{
	ASSERT_EQ(0, run_all("", "detect", "detect"));
	EXPECT_TRUE(all_say(self->versions, "detect", "^Display 1"));
	EXPECT_TRUE(all_say(self->versions, "detect", "Serial number: +lcdboard0"));
	EXPECT_TRUE(all_say(self->versions, "detect", "VCP version: +2.2"));
	EXPECT_TRUE(none_complains("detect"));

	ASSERT_EQ(0, run_all("", "capabilities", "capabilities"));
	EXPECT_TRUE(all_say(self->versions, "capabilities", test_model()));
	EXPECT_TRUE(all_say(self->versions, "capabilities", "Feature: 10 .Brightness"));
	EXPECT_TRUE(all_say(self->versions, "capabilities", source(true)->label));
	EXPECT_TRUE(all_say(self->versions, "capabilities", "Feature: DF"));
	EXPECT_TRUE(none_complains("capabilities"));
}

TEST_F(ddcutil, getvcp_known)
{
	ASSERT_EQ(0, set_source_and_contrast());
	ASSERT_EQ(0, backlight_write(test_board(), "brightness", "33"));
	if (has("audio/mute")) {
		ASSERT_EQ(0, shell(NULL, 0, "ddcutil setvcp 8d 0x0201"));
		EXPECT_STREQ("1", board_get(test_board(), "audio/mute"));
	}
	ASSERT_EQ(0, run_all("", "known", "getvcp known"));
	EXPECT_TRUE(all_say(self->versions, "known", "0x10 .*current value = +33,"));
	EXPECT_TRUE(all_say(self->versions, "known", source(false)->label));
	if (has("contrast")) {
		EXPECT_TRUE(all_say(self->versions, "known", "0x12 .*current value = +20,"));
		EXPECT_TRUE(all_say(self->versions, "known", "0x8d .*Mute the audio.*Unblank the screen"));
	}
	EXPECT_TRUE(all_say(self->versions, "known", "0xdf .*2.2"));
	EXPECT_TRUE(none_complains("known"));
}

TEST_F(ddcutil, setvcp)
{
	ASSERT_EQ(0, set_source_and_contrast());
	for (size_t i = 0; i < self->versions; i++) {
		char count[NAME_SIZE];

		ASSERT_EQ(0, sim_do(self->port, "clear"));
		ASSERT_EQ(0, board_write(test_board(), "source", "%s", source(false)->name));
		EXPECT_EQ(0, shell(NULL, 0, "%s setvcp 10 %zu %s 60 %u", programs[i], 40 + i,
				   has("contrast") ? "12 + 5 1e 1" : "", source(true)->code));

		EXPECT_TRUE(sim_wait_int(self->port, "backlight", 40 + i));
		EXPECT_STREQ(source(true)->name, board_get(test_board(), "source"));
		ASSERT_EQ(0, sim_query(self->port, count, sizeof(count), "name source"));
		EXPECT_STREQ(source(true)->name, count);
		if (!has("contrast"))
			continue;

		ASSERT_EQ(0, sim_query(self->port, count, sizeof(count),
				       "count actions auto_adjust"));
		EXPECT_STREQ("1", count);

		/* A board may keep a contrast for each source. */
		ASSERT_EQ(0, board_write(test_board(), "source", "%s", source(false)->name));
		EXPECT_TRUE(sim_wait_int(self->port, "contrast", contrast_code(25 + 5 * i)));
	}
}

TEST_F(ddcutil, dumpvcp_and_loadvcp)
{
	char before[NAME_SIZE], after[NAME_SIZE];

	ASSERT_EQ(0, set_source_and_contrast());
	if (has("color/red")) {
		ASSERT_EQ(0, board_write(test_board(), "color/temperature", "user"));
		ASSERT_EQ(0, board_write(test_board(), "color/red", "17"));
	}
	ASSERT_EQ(0, backlight_write(test_board(), "brightness", "21"));
	ASSERT_EQ(0, run_all("", "log", "dumpvcp /tmp/$p.vcp"));
	EXPECT_TRUE(all_say(self->versions, "vcp", has("color/red") ? "^VCP 16 +17$" : "^VCP 10 +21$"));
	ASSERT_EQ(0, sim_query(self->port, before, sizeof(before), "digest"));

	for (size_t i = 0; i < self->versions; i++) {
		if (has("color/red")) {
			ASSERT_EQ(0, board_write(test_board(), "color/red", "3"));
			ASSERT_EQ(0, board_write(test_board(), "color/temperature", "6500"));
		}
		if (has("contrast"))
			ASSERT_EQ(0, board_write(test_board(), "contrast", "4"));
		ASSERT_EQ(0, backlight_write(test_board(), "brightness", "5"));

		/* Unless it is told the display, 2.2.7 fails an assertion here on any monitor. */
		EXPECT_EQ(0, shell(NULL, 0, "%s loadvcp /tmp/%s.vcp %s", programs[i], programs[i],
				   i ? "--display 1" : ""));
		ASSERT_EQ(0, sim_query(self->port, after, sizeof(after), "digest"));
		EXPECT_STREQ(before, after);
	}
}

TEST_F(ddcutil, finds_the_feature_definitions)
{
	const bool has_pip = board_has(test_board(), "pip/mode");

	ASSERT_EQ(0, shell(NULL, 0, "mkdir -p " DATA_HOME " && cp -r mccs " DATA_HOME "/ddcutil"));
	ASSERT_EQ(0, prove_settings(test_board()));
	ASSERT_EQ(0, board_write(test_board(), "source", "%s", has("color/red") ? "vga" : "hdmi3"));
	ASSERT_EQ(0, run_all(DEFINITIONS, "all", "getvcp all"));
	EXPECT_EQ(1, shell(NULL, 0, "grep -iE '(unrecognized|invalid) value' /tmp/ddcutil*.all"));
	if (!has("color/red")) {
		EXPECT_TRUE(all_say(self->versions, "all", "0x60 .*hdmi3"));
		return;
	}

	ASSERT_EQ(0, board_write(test_board(), "audio/volume", "0"));
	ASSERT_EQ(0, board_write(test_board(), "color/temperature", "6500"));

	ASSERT_EQ(0, run_all(DEFINITIONS, "own", has_pip ? "getvcp 14 62 e0" : "getvcp 14 62 f0"));
	EXPECT_TRUE(all_say(self->versions, "own", has_pip ? "pip/mode.*: off" : "space.*: full"));
	EXPECT_TRUE(all_say(self->versions, "own", "0x62 .*current value = +0,"));
	EXPECT_TRUE(all_say(self->versions, "own", "0x14 .*: 6500 .sl"));
	EXPECT_TRUE(none_complains("own"));

	/* A code that is defined anew must stay in a profile. */
	ASSERT_EQ(0, run_all(DEFINITIONS, "log", "dumpvcp /tmp/$p.vcp"));
	EXPECT_TRUE(all_say(self->versions, "vcp", "^VCP 14 +5$"));
}

/* ddcutil's check of its own write would fail whenever another's came between. */
TEST_F(ddcutil, shares_the_backlight_with_brightnessctl_and_echo)
{
	char pattern[64];
	long level;

	EXPECT_EQ(0, shell(output, sizeof(output),
			   "rm -f /tmp/stop; jobs=\n"
			   "repeat() { while [ ! -e /tmp/stop ]; do\n"
			   "  eval \"$1\" || echo failed: $1; usleep 200000; done; }\n"
			   "repeat 'brightnessctl -q -d %s set $((RANDOM %% 20 + 1))' &\n"
			   "repeat 'echo $((RANDOM %% 20 + 21)) >" BACKLIGHT_CLASS "/%s/brightness' &\n"
			   "for p in ddcutil ddcutil2; do\n"
			   "  command -v $p >/dev/null || continue\n"
			   "  $p --noverify setvcp 10 41 10 42 10 43 10 44 & jobs=\"$jobs $!\"\n"
			   "done\n"
			   "for job in $jobs; do wait $job || echo ddcutil failed; done\n"
			   "touch /tmp/stop; wait", test_board(), test_board()));
	EXPECT_STREQ("", output);

	ASSERT_EQ(0, backlight_read_int(test_board(), "brightness", &level));
	EXPECT_TRUE(sim_wait_int(self->port, "backlight", level));
	ASSERT_EQ(0, shell(output, sizeof(output), "brightnessctl -d %s get", test_board()));
	EXPECT_EQ(level, atol(output));
	ASSERT_EQ(0, run_all("", "level", "getvcp 10"));
	snprintf(pattern, sizeof(pattern), "current value = +%ld,", level);
	EXPECT_TRUE(all_say(self->versions, "level", pattern));
}

TEST_HARNESS_MAIN
