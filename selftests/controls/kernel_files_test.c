// SPDX-License-Identifier: GPL-2.0
/* What takes a real kernel: a class device below the board, and a file that stays open. */
#include <errno.h>
#include <fcntl.h>
#include <glob.h>

#include "spare.h"

TEST_F(spare, the_temperature_is_a_hwmon_device)
{
	char pattern[128];
	glob_t found;

	SKIP_UNLESS(!access("/sys/class/hwmon", F_OK), "the kernel has no hwmon");
	ATTACH(SIGNAGE, "set temperature 41");
	snprintf(pattern, sizeof(pattern), BOARD_CLASS "/%s/hwmon*/temp1_input", RIG->board);
	ASSERT_EQ(0, glob(pattern, 0, NULL, &found));
	EXPECT_STREQ("41000", file_get(found.gl_pathv[0]));
	SIM("set power 0");
	EXPECT_STREQ("<EREMOTEIO>", file_get(found.gl_pathv[0]));
	globfree(&found);
	snprintf(pattern, sizeof(pattern), BOARD_CLASS "/%s/hwmon*/temp1_label", RIG->board);
	ASSERT_EQ(0, glob(pattern, 0, NULL, &found));
	EXPECT_STREQ(RIG->board, file_get(found.gl_pathv[0]));
	globfree(&found);
	EXPECT_EQ(0, COUNT("forbidden"));

	ATTACH(TV, NULL);
	EXPECT_EQ(GLOB_NOMATCH, glob(pattern, 0, NULL, &found));
	EXPECT_EQ(0, COUNT("forbidden"));
	EXPECT_EQ(0, spare_detach());
}

TEST_F(spare, a_port_that_went_away_is_enodev)
{
	char value[VALUE_SIZE];
	int fd;

	ATTACH(G19, NULL);
	fd = board_open(RIG->board, "contrast", O_RDWR);
	ASSERT_LE(0, fd);
	ASSERT_EQ(0, spare_detach());

	EXPECT_EQ(ENODEV, write(fd, "1", 1) < 0 ? errno : 0);
	EXPECT_EQ(ENODEV, read(fd, value, sizeof(value)) < 0 ? errno : 0);
}

TEST_HARNESS_MAIN
