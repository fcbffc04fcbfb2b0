// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl saves the same settings from firmware in each of the simulator's styles. */
#include "harness.h"
#include "rig.h"

#define PORT		"spare"
#define BOARD		"lcdboard101"
#define LIMIT_S		3600
#define CONTRAST	37
#define VOLUME		23

#define PLAIN_FILE	"/tmp/plain.conf"
#define STYLED_FILE	"/tmp/styled.conf"

#define UNDER		TH_LOG("under '%s'", style)
#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__)) UNDER

static void save_under(struct __test_metadata *_metadata, const char *style, const char *file)
{
	const struct model_facts *facts = model_facts(test_model());
	char output[VALUE_SIZE];

	SIM("model %s", facts->name);
	SIM("baud %d", FAST_BAUD);
	SIM("style %s", style);
	if (!facts->is_plain)
		SIM("set volume %d", VOLUME);
	ASSERT_EQ(0, port_attach(spare_tty(), "model=%s baud=%d number=101", facts->name, FAST_BAUD));

	ASSERT_EQ(0, backlight_write(BOARD, "brightness", "%d", facts->max_brightness / 2));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "done")) UNDER;
	ASSERT_EQ(0, board_write(BOARD, "source", "%s", facts->digital)) UNDER;
	if (!facts->is_plain)
		ASSERT_EQ(0, board_write(BOARD, "contrast", "%d", CONTRAST)) UNDER;

	ASSERT_EQ(0, shell(output, sizeof(output), "lcdboardctl -d " BOARD " save --force %s", file))
		TH_LOG("under '%s': %s", style, output);
	EXPECT_EQ(0, shell(NULL, 0, "grep -qx 'source = %s' %s", facts->digital, file)) UNDER;
	EXPECT_EQ(facts->is_plain, shell(NULL, 0, "grep -qx 'contrast = %d' %s", CONTRAST, file)) UNDER;
	EXPECT_EQ(0, sim_number(PORT, "count actions")) UNDER;
	EXPECT_EQ(0, sim_number(PORT, "count forbidden")) UNDER;
	ASSERT_EQ(0, spare_detach());
}

FIXTURE(styles) {};

FIXTURE_SETUP(styles)
{
	NEED_SIMULATOR();
}

FIXTURE_TEARDOWN(styles)
{
	if (board_exists(BOARD))
		spare_detach();
}

/* A style may change how the board dims or which type its source has, or hide a setting. */
TEST_F_TIMEOUT(styles, save_gives_the_values_of_plain_firmware, LIMIT_S)
{
	char list[VALUE_SIZE], *rest = list;
	const char *style;

	save_under(_metadata, "default", PLAIN_FILE);
	ASSERT_EQ(0, sim_query(PORT, list, sizeof(list), "styles"));
	while ((style = strsep(&rest, " "))) {
		save_under(_metadata, style, STYLED_FILE);
		EXPECT_EQ(1, shell(NULL, 0, "grep -v -e '^#' -e '^$' -e ^dimming/ -e ^source_type " STYLED_FILE
				   " | grep -vxFf " PLAIN_FILE)) UNDER;
	}
}

TEST_HARNESS_MAIN
