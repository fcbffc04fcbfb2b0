/* SPDX-License-Identifier: GPL-2.0 */
/* The fixture of the tests of overlapped queries. None of them may change a setting. */
#ifndef CORE_OVERLAP_H
#define CORE_OVERLAP_H

#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define BOARD		"lcdboard7"
#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__))

FIXTURE(overlap) {
	char digest[NAME_SIZE];
};

#define RIG struct __test_metadata *_metadata, FIXTURE_DATA(overlap) * self

static long overlapped(void)
{
	return link_counter(spare_tty(), "overlapped");
}

static bool has_fallen_back(void)
{
	return strstr(board_get(BOARD, "quirks"), "no-overlap");
}

/* Neighbours differ, so that a reply that went to the wrong reader would show. */
static void scramble(RIG)
{
	static const char *const keys[] = { "red", "green", "blue", "red_offset", "blue_offset" };
	static const char *const sources[] = { "vga", "dvi", "sdi2" };

	for (size_t i = 0; i < ARRAY_SIZE(keys) * ARRAY_SIZE(sources) * 2; i++)
		SIM("set %s@%s:%zu %zu", keys[i % 5], sources[i % 3], i % 2, 0xa0 + i);
	ASSERT_EQ(0, board_write(BOARD, "gamma/red", "7: 200 3 90 14 255 0 61"));
}

/* The board starts with one query at a time. */
FIXTURE_SETUP(overlap)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, sim_new_board(PORT, "sgx-1920"));
	ASSERT_EQ(0, port_attach(spare_tty(), "model=sgx-1920 baud=%d number=7 quirks=no-overlap",
				 FAST_BAUD));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "done"));
	ASSERT_EQ(0, board_write(BOARD, "poll_interval_ms", "0"));
	scramble(_metadata, self);
	ASSERT_EQ(0, sim_query(PORT, self->digest, sizeof(self->digest), "digest"));
}

FIXTURE_TEARDOWN(overlap)
{
	char digest[NAME_SIZE];

	if (!*self->digest)
		return;
	EXPECT_EQ(0, sim_query(PORT, digest, sizeof(digest), "digest"));
	EXPECT_STREQ(self->digest, digest);
	EXPECT_EQ(0, spare_detach());
}

static void allow_overlap(RIG)
{
	ASSERT_EQ(0, overlapped());
	ASSERT_EQ(0, board_write(BOARD, "quirks", "\n"));
}

/* At this speed a slow guest has each reply before it sends the next query. */
static void slow_down(RIG)
{
	SIM("fault late 5 all");
}

#endif /* CORE_OVERLAP_H */
