// SPDX-License-Identifier: GPL-2.0
/* How many requests the first write to a control takes. */
#include <errno.h>

#include "spare.h"

/* A PO Series gets a ping behind its first set, in one request. So this counts the driver's. */
static long count_requests(const struct rig *rig, const char *file, const char *value)
{
	char line[512];
	long count = 0;
	FILE *requests;
	int error;

	error = requests_trace() ?: board_write(rig->board, file, "%s", value);
	requests_stop();
	requests = requests_open();
	while (requests && fgets(line, sizeof(line), requests))
		count += strstr(line, spare_tty()) && strstr(line, "bytes=");
	if (requests)
		fclose(requests);

	return error ?: count;
}

TEST_F(spare, a_reply_that_holds_the_value_needs_no_other_request)
{
	for_each_model(model, G19 | DV | LG) {
		ATTACH(model, NULL);
		EXPECT_EQ(1, count_requests(RIG, "audio/volume", "12")) TH_LOG("model %u", model);
		EXPECT_EQ(1, count_requests(RIG, "contrast", "11")) TH_LOG("model %u", model);
		EXPECT_TRUE(rig_holds(RIG, "volume", 12));
	}
}

TEST_F(spare, the_same_value_is_sent_only_once)
{
	for_each_model(model, G19 | DV | LG) {
		ATTACH(model, "set volume 12");
		for (int i = 0; i < 3; i++)
			EXPECT_EQ(1, count_requests(RIG, "audio/volume", "12"));
		EXPECT_EQ(1, COUNT("writes volume")) TH_LOG("model %u", model);
	}
}

TEST_F(spare, a_value_that_was_dropped_is_asked_for)
{
	ATTACH(G19, NULL);
	ASSERT_EQ(0, WRITE("contrast", "12"));
	ASSERT_EQ(0, WRITE("source", "dvi"));
	SIM("set contrast 12");
	EXPECT_EQ(0, WRITE("contrast", "12"));
	EXPECT_EQ(1, COUNT("writes contrast"));
}

TEST_F(spare, any_other_write_takes_two)
{
	ATTACH(PO, NULL);
	ASSERT_TRUE(board_wait(RIG->board, "status", "online"));
	EXPECT_EQ(2, count_requests(RIG, "contrast", "11"));
	EXPECT_EQ(1, count_requests(RIG, "contrast", "12"));

	ATTACH(SGX, NULL);
	EXPECT_EQ(2, count_requests(RIG, "contrast", "default"));
	EXPECT_EQ(2, count_requests(RIG, "auto_adjust", "1"));
	EXPECT_EQ(2, count_requests(RIG, "osd/key", "menu"));

	ATTACH(SIGNAGE, NULL);
	EXPECT_EQ(2, count_requests(RIG, "source", "hdmi2"));
}

TEST_F(spare, a_command_that_the_firmware_lacks_is_sent_once)
{
	long bytes;

	ATTACH(GALAXY, "lack 80");
	EXPECT_EQ(-EOPNOTSUPP, WRITE("audio/volume", "12"));
	bytes = rig_bytes_sent(RIG);
	EXPECT_EQ(-EOPNOTSUPP, WRITE("audio/volume", "13"));
	EXPECT_EQ(bytes, rig_bytes_sent(RIG));
	EXPECT_STREQ("online", READ("status"));
}

TEST_F(spare, a_first_write_that_is_lost_is_repeated)
{
	for_each_model(model, FIRST | LG) {
		ATTACH(model, NULL);
		ASSERT_TRUE(board_wait(RIG->board, "status", "online"));
		SIM("power off");
		SIM("fault boot 100");
		SIM("power on");
		EXPECT_EQ(0, WRITE("audio/volume", "12")) TH_LOG("model %u", model);
		EXPECT_TRUE(rig_holds(RIG, "volume", 12));
	}
}

TEST_HARNESS_MAIN
