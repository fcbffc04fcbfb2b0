// SPDX-License-Identifier: GPL-2.0
/* Overlapped queries give the values that single ones do, and change nothing, on any firmware. */

#include "overlap.h"
#include "settings.h"

static struct settings single;

static void read_singly(RIG)
{
	ASSERT_EQ(0, settings_read(BOARD, "", &single));
	allow_overlap(_metadata, self);
}

/* Each setting but @silent, which may be NULL, is as when one query went out at a time. */
static void expect_the_same(RIG, const char *silent)
{
	static struct settings now;

	ASSERT_EQ(0, settings_read(BOARD, "", &now));
	ASSERT_EQ(single.count, now.count);
	for (size_t i = 0; i < now.count; i++) {
		const struct setting *old = &single.all[i];
		const bool is_silent = silent && !strcmp(old->name, silent);

		EXPECT_EQ(is_silent ? -ETIMEDOUT : old->error, now.all[i].error)
			TH_LOG("in %s", old->name);
		EXPECT_STREQ(is_silent ? "" : old->value, now.all[i].value)
			TH_LOG("in %s", old->name);
	}
}

/* A name that ends in "/" is a folder, and "" stands for all the settings. */
static int read_files(const char *name)
{
	static struct settings settings;
	char value[VALUE_SIZE];

	if (*name && name[strlen(name) - 1] != '/')
		return board_read(BOARD, name, value, sizeof(value));
	return settings_read(BOARD, name, &settings);
}

TEST_F(overlap, settings_and_curves_gain_and_read_the_same)
{
	char curve[VALUE_SIZE];
	long before;

	read_singly(_metadata, self);
	slow_down(_metadata, self);
	SIM("clear");
	expect_the_same(_metadata, self, NULL);
	before = overlapped();
	EXPECT_LT(0, before);

	strcpy(curve, sim_get(PORT, "gamma_red"));
	EXPECT_STREQ(curve, board_get(BOARD, "gamma/red"));
	EXPECT_LT(before, overlapped());
	EXPECT_FALSE(has_fallen_back());
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
}

TEST_F(overlap, firmware_that_loses_them_fails_the_proof)
{
	read_singly(_metadata, self);
	SIM("style one-command");
	SIM("clear");
	expect_the_same(_metadata, self, NULL);
	EXPECT_TRUE(has_fallen_back());
	EXPECT_GE(3, overlapped());
	EXPECT_EQ(0, sim_number(PORT, "count writes"));
}

/* Without its letter, this query of a source's green gain writes the present one. */
TEST_F(overlap, a_later_loss_is_repaired_and_ends_it)
{
	read_singly(_metadata, self);
	slow_down(_metadata, self);
	SIM("fault drop-byte E9 6F");
	expect_the_same(_metadata, self, NULL);
	EXPECT_EQ(2, sim_number(PORT, "count writes green_offset"));
}

/* This firmware waits for the lost byte, and would take the next opcode for a digit. */
TEST_F(overlap, a_lost_question_mark_writes_nothing)
{
	static const char *const losses[][2] = {
		{ "E9 3F", "color/" }, { "91 3F", "osd/" }, { "BF 31 30 30 3F", "gamma/red" },
	};

	read_singly(_metadata, self);
	SIM("style counts-digits");
	slow_down(_metadata, self);
	for (size_t i = 0; i < ARRAY_SIZE(losses); i++) {
		ASSERT_EQ(0, board_write(BOARD, "quirks", "\n"));
		ASSERT_EQ(0, read_files(""));
		SIM("clear");
		SIM("fault drop-byte %s", losses[i][0]);
		EXPECT_EQ(0, read_files(losses[i][1]));
		EXPECT_EQ(1, sim_number(PORT, "count damaged"));
		EXPECT_EQ(0, sim_number(PORT, "count writes")) TH_LOG("%s", losses[i][1]);
	}
}

TEST_F(overlap, firmware_that_begins_to_lose_them_is_left_alone)
{
	read_singly(_metadata, self);
	slow_down(_metadata, self);
	ASSERT_EQ(0, read_files("gamma/red"));
	ASSERT_LT(3, overlapped());
	ASSERT_FALSE(has_fallen_back());

	SIM("style one-command");
	expect_the_same(_metadata, self, NULL);
	EXPECT_TRUE(has_fallen_back());
}

TEST_F(overlap, a_control_that_is_ignored_is_no_loss)
{
	read_singly(_metadata, self);
	slow_down(_metadata, self);
	SIM("fault lose all query:zoom_x");
	expect_the_same(_metadata, self, "zoom/x");
	EXPECT_FALSE(has_fallen_back());
}

TEST_HARNESS_MAIN
