// SPDX-License-Identifier: GPL-2.0
/* A port's tracepoints, counters and traffic show what the simulator saw on the line. */
#include <limits.h>

#include "harness.h"
#include "rig.h"
#include "tty.h"

#define TRACING		"/sys/kernel/tracing"
#define REQUEST_BYTES	9

FIXTURE(tracing) {
	const char *tty;
};

FIXTURE_SETUP(tracing)
{
	NEED_SIMULATOR();
	self->tty = spare_tty();
}

FIXTURE_TEARDOWN(tracing)
{
	if (self->tty)
		EXPECT_EQ(0, spare_detach());
}

static int count_traced(const char *event, const char *tty, const char *bytes)
{
	char text[NAME_SIZE];

	shell(text, sizeof(text), "grep -c '%s: port=%s set_id=1 bytes=%s *$' " TRACING "/trace",
	      event, tty, bytes);
	return atoi(text);
}

/* Whether the simulator has counted what was @sent, but for at most @most_missing. */
static bool arrived(long sent, const char *count, long most_missing)
{
	const long missing = sent - sim_number("spare", "%s", count);

	if (missing)
		ksft_print_msg("%s: %ld of %ld did not arrive\n", count, missing, sent);

	return missing >= 0 && missing <= most_missing;
}

TEST_F(tracing, tracepoints_and_counters_match_the_line)
{
	static const char request[] = "53 63 20 30 31 20 31 34 0d";
	static const char reply[] = "63 20 30 31 20 4f 4b 31 34 78";
	const char *tty = self->tty;
	char path[PATH_MAX];
	long timeouts, discarded;

	SIM("spare", "model g19al-02 1");
	SIM("spare", "baud %d", FAST_BAUD);
	ASSERT_EQ(0, file_write(TRACING "/events/lcdboard/enable", "1"));
	ASSERT_EQ(0, port_attach(tty, "model=g19al-02 baud=%d set-ids=1 number=7", FAST_BAUD));
	ASSERT_EQ(0, board_write("lcdboard7", "poll_interval_ms", "0"));
	SIM("spare", "fault lose 1 write:volume");
	EXPECT_EQ(0, board_write("lcdboard7", "audio/volume", "20"));

	/* Bytes are stray only while no reply is awaited, and the backlight may still be asking. */
	ASSERT_TRUE(link_falls_quiet(tty));
	EXPECT_TRUE(WAIT_FOR(link_counter(tty, "bytes_stray") >= 3 || sim_do("spare", "fault inject 55 55 55")));
	ASSERT_TRUE(link_falls_quiet(tty));
	EXPECT_EQ(0, file_write(TRACING "/events/lcdboard/enable", "0"));

	timeouts = link_counter(tty, "timeouts");
	EXPECT_LE(1, timeouts);
	EXPECT_LE(1, link_counter(tty, "retries"));
	EXPECT_LE(2, link_counter(tty, "pings"));
	EXPECT_LE(3, link_counter(tty, "bytes_stray"));
	EXPECT_EQ(link_counter(tty, "requests") - timeouts, link_counter(tty, "replies"));
	EXPECT_EQ(sim_number("spare", "count reply_bytes"), link_counter(tty, "bytes_received"));

	/*
	 * The lost reply is one timeout. A busy host can add others, whose requests the driver may
	 * discard before they have left the port. With no such timeout these counts are exact.
	 */
	discarded = timeouts - 1;
	EXPECT_TRUE(arrived(link_counter(tty, "requests"), "count requests", discarded));
	EXPECT_TRUE(arrived(link_counter(tty, "bytes_sent"), "count request_bytes",
			    discarded * REQUEST_BYTES));
	EXPECT_TRUE(arrived(count_traced("lcdboard_request", tty, request), "count writes", discarded));

	EXPECT_EQ(link_counter(tty, "requests"), count_traced("lcdboard_request", tty, ".*"));
	EXPECT_EQ(1, count_traced("lcdboard_reply", tty, reply));
	EXPECT_EQ(timeouts, count_traced("lcdboard_timeout", tty, ".*"));

	snprintf(path, sizeof(path), BOARD_DEBUGFS "/%s/traffic", tty);
	EXPECT_EQ(0, shell(NULL, 0, "grep -q 'timeout > %s <' %s", request, path));
	EXPECT_EQ(0, shell(NULL, 0, "grep -q 'ok *> %s < %s' %s", request, reply, path));
}

TEST_HARNESS_MAIN
