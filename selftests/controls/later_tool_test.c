// SPDX-License-Identifier: GPL-2.0
/* lcdboardctl on LG's displays. */
#include <errno.h>

#include "later.h"

#define CTL(format, ...) \
	shell(said, sizeof(said), "lcdboardctl -d %s " format " 2>&1", self->rig.board, ##__VA_ARGS__)

static char said[VALUE_SIZE];

TEST_F(later, a_refused_level_is_a_failure)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set energy_saving 3"));
	EXPECT_EQ(1, CTL("set backlight 30"));
	ASSERT_EQ(0, WRITE("energy_saving", "off"));
	EXPECT_EQ(0, CTL("set backlight 30")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "backlight", 30));
}

/* None of the sets answers ID 0. */
TEST_F(later, a_write_to_all_sets_is_checked)
{
	attach_chain(_metadata, self);
	EXPECT_EQ(0, CTL("set --all-sets backlight 31")) TH_LOG("%s", said);
	EXPECT_EQ(31, rig_number(RIG, "get backlight 256"));
	EXPECT_TRUE(backlight_wait("lcdboard13", "brightness", "31"));

	SIM("set energy_saving 3 1");
	EXPECT_EQ(1, CTL("set --all-sets backlight 32"));
	SIM("power off");
	EXPECT_EQ(1, CTL("set --all-sets backlight_power on"));
}

TEST_F(later, save_and_restore_give_the_same_display)
{
	static const char *const changes[] = {
		"set picture_mode 2", "set backlight 9", "set contrast 3", "set source hdmi2",
		"set color_temperature 120", "set key_lock 1", "set balance 7", "set energy_saving 3",
	};
	static const char *const keys[] = {
		"picture_mode", "backlight", "contrast", "source", "color_temperature", "key_lock",
		"balance", "energy_saving",
	};
	long before[COUNT_OF(keys)];

	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set backlight 61"));
	ASSERT_EQ(0, CTL("save /tmp/lg.conf")) TH_LOG("%s", said);
	for (size_t i = 0; i < COUNT_OF(keys); i++)
		before[i] = rig_number(RIG, "get %s", keys[i]);
	for (size_t i = 0; i < COUNT_OF(changes); i++)
		SIM("%s", changes[i]);

	EXPECT_EQ(1, CTL("diff /tmp/lg.conf"));
	EXPECT_EQ(0, CTL("restore /tmp/lg.conf")) TH_LOG("%s", said);
	for (size_t i = 0; i < COUNT_OF(keys); i++)
		EXPECT_TRUE(rig_holds(RIG, keys[i], before[i]));
}

TEST_F(later, a_saved_file_restores_at_any_energy_saving)
{
	static const char *const savings[] = { "off", "minimum", "maximum", "auto" };

	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	for (size_t i = 0; i < COUNT_OF(savings); i++) {
		ASSERT_EQ(0, CTL("set energy_saving off backlight 40 energy_saving %s", savings[i]));
		ASSERT_EQ(0, CTL("save /tmp/saving.conf")) TH_LOG("%s", said);
		EXPECT_EQ(0, CTL("restore /tmp/saving.conf")) TH_LOG("%s", said);
		EXPECT_NE(NULL, strstr(said, "0 of ")) TH_LOG("%s", said);
		EXPECT_EQ(0, CTL("diff /tmp/saving.conf")) TH_LOG("%s", said);

		ASSERT_EQ(0, CTL("set energy_saving medium backlight 90"));
		EXPECT_EQ(0, CTL("restore /tmp/saving.conf")) TH_LOG("%s", said);
		EXPECT_EQ(NULL, strstr(said, "left as it is")) TH_LOG("%s", said);
		EXPECT_TRUE(rig_holds(RIG, "backlight", 40));
		EXPECT_STREQ(savings[i], READ("energy_saving"));
	}

	/* From one mode that takes no level to the other. */
	ASSERT_EQ(0, CTL("set energy_saving off backlight 90 energy_saving maximum"));
	EXPECT_EQ(0, CTL("restore /tmp/saving.conf")) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "backlight is left as it is")) TH_LOG("%s", said);
	EXPECT_STREQ("auto", READ("energy_saving"));
	EXPECT_EQ(0, COUNT("refused backlight"));
}

/* This display gives its level, but may take none. */
TEST_F(later, a_samsung_file_restores_at_any_energy_saving)
{
	ASSERT_EQ(0, rig_attach(RIG, SAMSUNG, "set backlight 40"));
	ASSERT_EQ(0, CTL("set energy_saving minimum")) TH_LOG("%s", said);
	ASSERT_EQ(0, CTL("save /tmp/samsung.conf")) TH_LOG("%s", said);

	ASSERT_EQ(0, CTL("set energy_saving off backlight 90"));
	EXPECT_EQ(0, CTL("restore /tmp/samsung.conf")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "backlight", 40) && rig_holds(RIG, "energy_saving", 1));

	SIM("set backlight 90");
	SIM("refuse backlight");
	EXPECT_EQ(0, CTL("restore /tmp/samsung.conf")) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "backlight is left as it is")) TH_LOG("%s", said);

	/* Without energy saving, nothing excuses a refusal. */
	ASSERT_EQ(0, shell(said, sizeof(said), "sed -i s/minimum/off/ /tmp/samsung.conf"));
	EXPECT_EQ(1, CTL("restore /tmp/samsung.conf")) TH_LOG("%s", said);
}

TEST_F(later, a_saved_source_keeps_its_code)
{
	static const long codes[] = { 0xa0, 0x90, 0xd1, 0xe0, 0xe2 };

	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	for (size_t i = 0; i < COUNT_OF(codes); i++) {
		SIM("set source %ld", codes[i]);
		ASSERT_EQ(0, CTL("save /tmp/source.conf")) TH_LOG("%s", said);
		SIM("set source 0xa1");
		EXPECT_EQ(0, CTL("restore /tmp/source.conf")) TH_LOG("%s", said);
		EXPECT_TRUE(rig_holds(RIG, "source", codes[i]));
	}

	EXPECT_EQ(0, CTL("--json status"));
	EXPECT_NE(NULL, strstr(said, "\"source\":\"0xe2\"")) TH_LOG("%s", said);
	EXPECT_EQ(0, CTL("set source 0XE1")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "source", 0xe1));
	EXPECT_EQ(1, CTL("set source 0xff"));
	EXPECT_NE(NULL, strstr(said, "not a value")) TH_LOG("%s", said);
}

TEST_F(later, a_saved_file_restores_on_a_display_that_never_answers)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, "set contrast 41"));
	ASSERT_EQ(0, CTL("save /tmp/unheard.conf contrast source_type wall")) TH_LOG("%s", said);
	ASSERT_EQ(0, CTL("set source_type pc contrast 42 wall/enable 1 quirks write-only")) TH_LOG("%s", said);

	EXPECT_EQ(0, CTL("restore /tmp/unheard.conf")) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "source_type is left as it is")) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "wall/enable is left as it is")) TH_LOG("%s", said);
	EXPECT_TRUE(sim_wait_int(RIG->port, "contrast", 41));

	EXPECT_EQ(1, CTL("set source_type video"));
	EXPECT_NE(NULL, strstr(said, "write-only")) TH_LOG("%s", said);
}

TEST_F(later, an_old_display_is_told_its_quirk)
{
	ASSERT_EQ(0, rig_attach(RIG, TV, NULL));
	EXPECT_EQ(1, CTL("set source 0xe1"));
	EXPECT_EQ(NULL, strstr(said, "source-by-kb")) TH_LOG("%s", said);

	SIM("style kb-only");
	EXPECT_EQ(1, CTL("set source vga"));
	EXPECT_NE(NULL, strstr(said, "source-by-kb")) TH_LOG("%s", said);
	EXPECT_EQ(0, CTL("set quirks source-by-kb source vga")) TH_LOG("%s", said);
	EXPECT_TRUE(rig_holds(RIG, "source", 7));
}

TEST_F(later, no_modes_are_made_up)
{
	ASSERT_EQ(0, rig_attach(RIG, SIGNAGE, NULL));
	EXPECT_FALSE(board_has(RIG->board, "modes") || board_has(RIG->board, "edid") ||
		     board_has(RIG->board, "panel"));
	EXPECT_NE(0, CTL("modes"));
	EXPECT_NE(NULL, strstr(said, "own EDID")) TH_LOG("%s", said);
	EXPECT_EQ(0, CTL("report")) TH_LOG("%s", said);
	EXPECT_EQ(0, CTL("show")) TH_LOG("%s", said);
	ASSERT_EQ(0, spare_detach());

	EXPECT_EQ(-EINVAL, port_attach(spare_tty(), "model=lg-signage panel=800x600"));
	EXPECT_EQ(0, shell(said, sizeof(said),
			   "export LCDBOARD_CONFIG_DIR=/tmp/stored; lcdboardctl setup %s -b 115200 --panel 800x600 2>&1",
			   spare_tty())) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "lg-signage")) TH_LOG("%s", said);
	EXPECT_NE(NULL, strstr(said, "own EDID")) TH_LOG("%s", said);
}

TEST_HARNESS_MAIN
