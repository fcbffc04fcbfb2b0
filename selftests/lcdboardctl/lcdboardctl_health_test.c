// SPDX-License-Identifier: GPL-2.0
/* check, metrics, and what status and monitor add. lcdboard0 is a Galaxy 4, and lcdboard1 the spare. */
#include "harness.h"
#include "ctl.h"

#define SIM(...)	ASSERT_EQ(0, sim_do("spare", __VA_ARGS__))
#define LABELS		"{board=\"lcdboard1\",label=\"\",model=\"samsung-mdc\""
#define EXPECT_NOT_SAID(text) EXPECT_EQ(NULL, strstr(said, text)) TH_LOG("it said: %.2000s", said)

/* With polling off, each read asks the board, so a change shows at once. */
static int attach_unpolled(const char *model, const char *options)
{
	return sim_do("spare", "model %s", model) ?: sim_do("spare", "baud 115200") ?:
	       ctl("attach %s -m %s -b 115200 %s", spare_tty(), model, options) ?:
	       board_write("lcdboard1", "poll_interval_ms", "0");
}

static bool has_been_written(void)
{
	char count[NAME_SIZE];

	return sim_query("spare", count, sizeof(count), "count writes") || strcmp(count, "0");
}

FIXTURE(health) {
};

FIXTURE_SETUP(health)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, ctl("detach --all --forget"));
	ASSERT_TRUE(board_wait("lcdboard0", "status", "online"));
}

FIXTURE_TEARDOWN(health)
{
}

TEST_F(health, check_takes_each_of_its_exits)
{
	ASSERT_EQ(0, attach_unpolled("samsung-mdc", ""));
	SIM("set temperature 50");
	EXPECT_EQ(0, ctl_as_nobody("check --temperature 50,60"));
	EXPECT_STREQ("OK: 2 of 2 boards fine | ok=2;;;0;2 warning=0;;;0;2 critical=0;;;0;2 unknown=0;;;0;2 lcdboard1_temperature=50;~:50;~:60",
		     said);
	EXPECT_CTL(1, "WARNING: lcdboard1: temperature 50 C is above 49", "check --temperature 49,50");
	EXPECT_CTL(2, "CRITICAL: lcdboard1: temperature 50 C is above 49", "check --temperature 9,49");

	SIM("signal none");
	EXPECT_CTL(1, "WARNING: lcdboard1: no signal - 1 of 2 boards fine |", "check");
	SIM("set fault_fan 1");
	EXPECT_CTL(2, "CRITICAL: lcdboard1: fault: fan, no signal", "check");
	EXPECT_JSON(2, "\"state\":\"CRITICAL\",\"findings\":\"fault: fan, no signal\"", "check");
	EXPECT_CTL(0, "OK: 1 of 1", "check -d lcdboard0");
	EXPECT_CTL(0, "  temperature 50 C\n  faults      fan", "status -d lcdboard1");
	EXPECT_JSON(0, "\"temperature\":50.000,\"faults\":[\"fan\"]", "status -d lcdboard1");

	SIM("fault late 3000 1 query");
	EXPECT_CTL(3, "UNKNOWN: lcdboard1: ", "check -d lcdboard1 --timeout 0.1");
	EXPECT_CTL(3, "UNKNOWN: no board 'lobby'", "check -d lobby");

	SIM("power off");
	EXPECT_CTL(2, "CRITICAL: lcdboard1: offline", "check --timeout 200");
	EXPECT_FALSE(has_been_written());
}

TEST_F(health, what_is_dark_or_silent_by_design_is_no_alarm)
{
	ASSERT_EQ(0, attach_unpolled("galaxy-4", ""));
	SIM("signal none");
	EXPECT_CTL(1, "no signal", "check");
	ASSERT_EQ(0, ctl("-d lcdboard1 set backlight_power off"));
	EXPECT_CTL(0, "[OK] lcdboard1: backlight off", "check");
	ASSERT_EQ(0, ctl("-d lcdboard1 set soft_power 0"));
	EXPECT_CTL(0, "[OK] lcdboard1: in standby", "check");

	ASSERT_EQ(0, ctl("detach --all"));
	ASSERT_EQ(0, attach_unpolled("g19al-02", ""));
	SIM("style silent-standby");
	ctl("-d lcdboard1 set soft_power 0");
	EXPECT_CTL(0, "[OK] lcdboard1: silent since it was sent standby", "check");
	EXPECT_CTL(0, "model=\"g19al-02\"} 1", "metrics | grep ^lcdboard_silence_expected");

	ASSERT_EQ(0, ctl("detach --all"));
	ASSERT_EQ(0, attach_unpolled("g19al-02", "--quirk write-only"));
	EXPECT_CTL(0, "[OK] lcdboard1: need not answer", "check");
	EXPECT_CTL(0, "", "metrics");
	EXPECT_NOT_SAID("lcdboard_up{board=\"lcdboard1\"");
}

TEST_F(health, drift_and_a_missing_board)
{
	ASSERT_EQ(0, put_file("/tmp/wanted", "soft_power = 1\ncontrast = 31\naudio/volume = 4\n"));
	ASSERT_EQ(0, attach_unpolled("g19al-02", "--persist --settings /tmp/wanted"));
	ASSERT_TRUE(WAIT_FOR(shell(NULL, 0, "grep -qs '(lcdboardctl) [^Z]' /proc/[0-9]*/stat")));
	EXPECT_EQ(0, ctl_as_nobody("check")) TH_LOG("%s", said);

	SIM("set contrast 32");
	SIM("clear");
	EXPECT_EQ(1, ctl_as_nobody("check"));
	EXPECT_SAID("WARNING: lcdboard1: differs from its settings file in contrast - ");
	EXPECT_FALSE(has_been_written());
	SIM("set power 0");
	EXPECT_CTL(0, "in standby", "check");
	SIM("set power 1");
	ASSERT_EQ(0, put_file("/tmp/wanted", "contrst = 31\n"));
	EXPECT_CTL(3, "settings not compared: /tmp/wanted:1: ", "check");

	ASSERT_EQ(0, ctl("detach %s", spare_tty()));
	EXPECT_EQ(2, ctl_as_nobody("check"));
	EXPECT_SAID("CRITICAL: lcdboard1: missing - 1 of 2 boards fine");
	EXPECT_CTL(0, "lcdboard_up{board=\"lcdboard1\",label=\"\",model=\"g19al-02\"} 0", "metrics");
}

TEST_F(health, metrics_are_never_stale)
{
	static const char *const values[] = {
		"lcdboard_power_on" LABELS "} 1\n",
		"lcdboard_backlight_on" LABELS "} 1\n",
		"lcdboard_backlight_ratio" LABELS "} 0.35\n",
		"lcdboard_signal_present" LABELS "} 1\n",
		"lcdboard_temperature_celsius" LABELS "} 37\n",
		"lcdboard_fault" LABELS ",fault=\"fan\"} 0\n",
		"lcdboard_fault" LABELS ",fault=\"lamp\"} 1\n",
	};

	ASSERT_EQ(0, attach_unpolled("samsung-mdc", ""));
	ASSERT_EQ(0, ctl("-d lcdboard1 set backlight 35"));
	SIM("set fault_lamp 1");
	SIM("fault lose 1 query");
	EXPECT_EQ(0, ctl_as_nobody("metrics -d lcdboard1"));
	EXPECT_SAID("lcdboard_up" LABELS "} 1\n");
	EXPECT_SAID("lcdboard_timeouts_total" LABELS "} ");
	EXPECT_NOT_SAID("lcdboard_timeouts_total" LABELS "} 0");
	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		EXPECT_SAID(values[i]);
	EXPECT_JSON(0, "\"model\":\"samsung-mdc\",\"fault\":\"lamp\",\"value\":1}", "metrics");

	SIM("power off");
	EXPECT_CTL(0, "lcdboard_up" LABELS "} 0\n", "metrics -d lcdboard1 --timeout 200");
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		char series[64];

		snprintf(series, sizeof(series), "\n%.*s", (int)strcspn(values[i], "{"), values[i]);
		EXPECT_NOT_SAID(series);
	}
}

TEST_F(health, a_label_stays_text)
{
	ASSERT_EQ(0, attach_unpolled("lg-signage", "--label 'a\\n|b=1'"));
	EXPECT_CTL(0, "label=\"a\\\\n|b=1\"", "metrics");
	SIM("signal none");
	EXPECT_CTL(1, "WARNING: lcdboard1 (a\\n\u00a6b=1): no signal", "check");
	EXPECT_EQ(0, shell(said, VALUE_SIZE, "cat " BOARD_CLASS "/lcdboard1/hwmon*/temp1_label"));
	EXPECT_SAID("a\\n|b=1");
}

TEST_F(health, monitor_prints_only_what_is_named)
{
	const int uevents = uevent_open();

	EXPECT_CTL(1, "did you mean 'signal/present'", "monitor signal/presnt");
	ASSERT_EQ(0, attach_fast("g19al-02"));
	ASSERT_EQ(0, ctl("monitor -d 0 -d 1 -c 1 signal/present >/tmp/changes 2>/tmp/notes &"));
	ASSERT_TRUE(WAIT_FOR(strstr(file_get("/tmp/notes"), "watching 2")));
	ASSERT_EQ(0, ctl("-d all set contrast 5+"));
	ASSERT_EQ(0, sim_do("main", "signal none"));
	EXPECT_TRUE(WAIT_FOR(*file_get("/tmp/changes")));
	EXPECT_STREQ("lcdboard0 signal/present = 0", file_get("/tmp/changes"));
	EXPECT_TRUE(uevent_wait(uevents, "lcdboard0", "LCDBOARD_SIGNAL_PRESENT=0"));
	EXPECT_EQ(0, sim_do("main", "signal 1280 1024 64000 60000"));
	EXPECT_TRUE(board_wait("lcdboard0", "signal/present", "1"));
	close(uevents);
}

TEST_HARNESS_MAIN
