// SPDX-License-Identifier: GPL-2.0
/* What lcdboardctl says is true: it names the likely cause, and none that it can rule out. */
#include "harness.h"
#include "ctl.h"
#include "rig.h"

#define FILE_NAME "/tmp/settings.conf"
#define BOARD "lcdboard1"
#define ON "-d " BOARD " "

#define SIM(...) ASSERT_EQ(0, sim_do("spare", __VA_ARGS__))
#define EXPECT_NOT_SAID(text) EXPECT_EQ(NULL, strstr(said, text)) TH_LOG("it said: %.2000s", said)

FIXTURE(message) {
};

FIXTURE_SETUP(message)
{
	NEED_SIMULATOR();
	ASSERT_EQ(0, ctl("detach --all"));
}

FIXTURE_TEARDOWN(message)
{
	if (sim_present())
		ctl("detach --all");
}

/* The simulator plays the first model, and the driver is told the @words. */
static int attach_as(const char *model, const char *words)
{
	return sim_new_board("spare", model) ?: port_attach(spare_tty(), "%s baud=%d", words, FAST_BAUD);
}

TEST_F(message, a_board_that_never_answered_may_be_another_model)
{
	ASSERT_EQ(0, attach_as("lg-signage", "model=sgx-1920"));
	EXPECT_CTL(1, "that its model is sgx-1920", ON "get contrast");
	EXPECT_SAID("the baud rate");
	EXPECT_SAID("lcdboardctl detect");
	EXPECT_NOT_SAID("Set ID");
}

TEST_F(message, a_neighbour_rules_the_baud_rate_out)
{
	ASSERT_EQ(0, attach_as("lg-signage", "model=lg-signage set-ids=1,2"));
	ASSERT_TRUE(board_wait(BOARD, "status", "online"));
	EXPECT_CTL(1, "that its Set ID is 2", "-d lcdboard2 get contrast");
	EXPECT_NOT_SAID("baud");
}

TEST_F(message, an_earlier_answer_rules_the_settings_out)
{
	ASSERT_EQ(0, attach_fast("lg-signage"));
	ASSERT_TRUE(board_wait(BOARD, "backlight_status", "done"));
	SIM("power off");
	EXPECT_CTL(1, "it did before, so check its power and its cable", ON "set contrast 3");
	EXPECT_NOT_SAID("baud");
	EXPECT_NOT_SAID("model");
}

TEST_F(message, energy_saving_is_blamed_only_while_it_is_on)
{
	ASSERT_EQ(0, attach_fast("lg-signage"));
	SIM("refuse backlight");
	EXPECT_CTL(1, "the board refused", ON "set backlight 22");
	EXPECT_NOT_SAID("energy_saving");

	SIM("behave");
	EXPECT_CTL(0, "", ON "set energy_saving maximum");
	EXPECT_CTL(1, "since energy_saving is maximum", ON "set backlight 23");
}

TEST_F(message, an_unknown_value_is_no_refusal)
{
	ASSERT_EQ(0, attach_fast("lg-signage"));
	SIM("set energy_saving 5");
	EXPECT_CTL(1, "no value that the driver knows", ON "get energy_saving");
	EXPECT_NOT_SAID("refused");
	EXPECT_NOT_SAID("model");
}

TEST_F(message, a_tv_that_is_attached_as_signage)
{
	ASSERT_EQ(0, attach_as("lg-tv", "model=lg-signage"));
	EXPECT_CTL(1, "Its model may not be lg-signage", ON "get picture_mode");
}

TEST_F(message, show_names_the_standby)
{
	ASSERT_EQ(0, attach_fast("lg-signage"));
	EXPECT_CTL(0, "", ON "set soft_power 0");
	EXPECT_CTL(0, "(in standby)", ON "show contrast");
	EXPECT_JSON(0, "\"error\":\"refused\"", ON "show contrast");
}

TEST_F(message, numbers_are_numbers_in_json)
{
	ASSERT_EQ(0, attach_fast("lg-signage"));
	EXPECT_JSON(0, "\"value\":432600}", ON "get info/runtime_minutes");
	EXPECT_JSON(0, "\"value\":0}", ON "get info/network_in_standby");
	EXPECT_JSON(0, "\"value\":\"", ON "get info/firmware");
}

TEST_F(message, restore_lists_no_step_on_the_way)
{
	static const char *const cases[][2] = {
		{ "", "2 of 2 settings changed" },
		{ "pip/size = 5", "3 of 3 settings changed" },
		{ "pip/size = 3\npip/mode = pip", "2 of 4 settings changed" },
	};
	char settings[128];

	ASSERT_EQ(0, attach_fast("sgx-1920"));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, put_file(FILE_NAME, "source = vga\npip/source = dvi\npip/size = 3"));
		EXPECT_CTL(0, "", ON "restore " FILE_NAME);

		snprintf(settings, sizeof(settings), "source = dvi\npip/source = vga\n%s", cases[i][0]);
		ASSERT_EQ(0, put_file(FILE_NAME, settings));
		EXPECT_CTL(0, cases[i][1], ON "restore " FILE_NAME);
		EXPECT_NOT_SAID("pip/mode");
		EXPECT_EQ(i == 1, !!strstr(said, i == 1 ? "pip/size: 3 -> 5" : "pip/size"))
			TH_LOG("it said: %s", said);
	}
}

TEST_HARNESS_MAIN
