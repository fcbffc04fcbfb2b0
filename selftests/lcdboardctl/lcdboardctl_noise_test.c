// SPDX-License-Identifier: GPL-2.0
/* On a line that loses bytes, save holds every setting or fails. */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define ON "-d lcdboard1 "
/* The driver sends a query this often before a read fails. */
#define DRIVER_TRIES 3

FIXTURE(noise) {
};

FIXTURE_SETUP(noise)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, ctl("detach --all"));
	ASSERT_EQ(0, attach_fast("galaxy-4"));
	/* A setting that was never answered could pass for one that the firmware lacks. */
	ASSERT_EQ(0, board_write("lcdboard1", "poll_interval_ms", "0"));
	ASSERT_EQ(0, ctl(ON "get contrast hue"));
	ASSERT_EQ(0, sim_do("spare", "clear"));
}

FIXTURE_TEARDOWN(noise)
{
}

TEST_F(noise, one_failed_read_leaves_nothing_out)
{
	for (int lost = DRIVER_TRIES; lost < 2 * DRIVER_TRIES; lost++) {
		ASSERT_EQ(0, sim_do("spare", "fault lose %d query:hue", lost));
		EXPECT_CTL(0, "\nhue = ", ON "save - hue contrast");
	}
}

TEST_F(noise, a_noisy_line_gets_more_reads)
{
	ASSERT_EQ(0, sim_do("spare", "fault drop-byte 82 41 3F"));
	ASSERT_EQ(0, sim_do("spare", "fault lose %d query:hue", 3 * DRIVER_TRIES));
	EXPECT_CTL(0, "\nhue = ", ON "save - contrast hue");
	EXPECT_EQ(1, sim_number("spare", "count damaged"));
}

/* Without its letter, a per-source query is a write. The driver repairs that, and asks again. */
TEST_F(noise, two_damaged_queries_are_no_refusal)
{
	ASSERT_EQ(0, spare_detach() ?: attach_fast("sgx-1920"));
	/* The gap leaves time to set the second fault. */
	ASSERT_EQ(0, board_write("lcdboard1", "quirks", "gap-ms=300"));
	ASSERT_EQ(0, sim_do("spare", "fault drop-byte 81 6F"));
	EXPECT_EQ(0, shell(said, VALUE_SIZE,
			   "lcdboardctl " ON "save - source_vga/brightness source_vga/contrast & "
			   "while [ $(simctl spare count writes brightness) -lt 2 ] && kill -0 $!; "
			   "do :; done; simctl spare fault drop-byte 81 6F; wait $!"));
	EXPECT_SAID("\nsource_vga/brightness = ");
}

TEST_F(noise, a_steady_refusal_is_left_out)
{
	ASSERT_EQ(0, sim_do("spare", "force sharpness 40"));
	EXPECT_CTL(0, "# sharpness is left out", ON "save - contrast sharpness");
}

TEST_HARNESS_MAIN
