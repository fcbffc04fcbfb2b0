// SPDX-License-Identifier: GPL-2.0
/*
 * The everyday controls of the board that the firmware describes, at its own
 * speed. On a physical board the tests that need no simulator still run, and
 * put back what they change.
 */
#include <errno.h>

#include "harness.h"
#include "rig.h"

/* A value of a file, and what the datasheet says that the board then holds. */
struct example {
	unsigned int models;
	const char *file;
	const char *text;
	const char *key;
	long wire;
};

#define NEED_PICTURE_AND_SOUND() SKIP_UNLESS(RIG->model != NEW_DV, "this model has no such controls")

FIXTURE(everyday) {
	struct rig rig;
};

FIXTURE_SETUP(everyday)
{
	rig_main(RIG);
	ASSERT_NE(0, RIG->model);
	ASSERT_EQ(0, rig_stop_polling(RIG));
}

FIXTURE_TEARDOWN(everyday)
{
	if (sim_present()) {
		sim_do(RIG->port, "behave");
		sim_do(RIG->port, "power on");
	}
	WRITE("poll_interval_ms", "2000");
}

static long contrast_on_wire(const struct rig *rig, long contrast)
{
	return rig->model & DV ? contrast + 0x1c : contrast;
}

/* The harness runs the fixture's tests after this one, so the interval is still the default. */
TEST(a_new_board)
{
	EXPECT_STREQ(test_model(), board_get(test_board(), "model"));
	EXPECT_STREQ("2000", board_get(test_board(), "poll_interval_ms"));
	if (sim_present())
		EXPECT_TRUE(board_wait(test_board(), "status", "online"));
}

/* Early, because each file that has been read makes a round of polling longer. */
TEST_F(everyday, poll_wakes_on_a_change)
{
	int volume, contrast;

	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));
	ASSERT_EQ(0, WRITE("audio/volume", "5"));
	ASSERT_EQ(0, WRITE("contrast", "20"));
	volume = board_watch(RIG->board, "audio/volume");
	contrast = board_watch(RIG->board, "contrast");
	ASSERT_TRUE(volume >= 0 && contrast >= 0);

	EXPECT_EQ(0, WRITE("audio/volume", "5"));
	EXPECT_FALSE(watch_wakes(volume, 0));
	EXPECT_EQ(0, WRITE("audio/volume", "6"));
	EXPECT_TRUE(watch_wakes(volume, WAIT_LIMIT_MS));

	close(volume);
	volume = board_watch(RIG->board, "audio/volume");
	ASSERT_EQ(0, WRITE("poll_interval_ms", "100"));
	SIM("set volume 9");
	EXPECT_TRUE(watch_wakes(volume, WAIT_LIMIT_MS));
	EXPECT_STREQ("9", READ("audio/volume"));

	EXPECT_FALSE(watch_wakes(contrast, 0));
}

TEST_F(everyday, write_and_read)
{
	static const struct example examples[] = {
		{ EVERY, "soft_power", "0", "power", 0 },
		{ EVERY, "soft_power", "1", "power", 1 },
		{ G19, "source", "dvi", "source", 0 },
		{ SGX, "source", "hdmi", "source", 0x4831 },
		{ GALAXY, "source", "dvi", "source", 0x4631 },
		{ PO, "source", "dvi", "source", 1 },
		{ LG, "source", "hdmi2", "source", 0x91 },
		{ NEW_DV, "source", "dvi", "source", 0x4631 },
		{ G19 | PO, "brightness", "33", "backlight", 33 },
		{ DV, "brightness", "0", "brightness", 0x4e },
		{ G19 | PO | LG, "contrast", "21", "contrast", 21 },
		{ DV, "contrast", "0", "contrast", 0x1c },
		{ G19, "saturation", "100", "saturation", 0x64 },
		{ DV, "saturation", "0", "saturation", 0x01 },
		{ G19, "hue", "-7", "hue", 0x32 - 7 },
		{ DV, "hue", "-7", "hue", 0x79 - 7 },
		{ G19, "sharpness", "15", "sharpness", 0xf },
		{ DV, "sharpness", "-3", "sharpness", -3 },
		{ PO, "sharpness", "-3", "sharpness", 1 },
		{ G19, "scaling", "aspect", "scaling", 1 },
		{ DV, "scaling", "aspect", "scaling", 2 },
		{ FIRST | LG, "audio/volume", "7", "volume", 7 },
		{ G19 | DV | LG, "audio/mute", "1", "mute", 0 },
		{ PO, "audio/mute", "1", "mute", 1 },
		{ G19, "color/temperature", "user", "color_temperature", 3 },
		{ DV, "color/temperature", "user", "color_temperature", 4 },
		{ PO, "color/temperature", "user", "color_temperature", 7 },
		{ G19 | PO, "color/red", "9", "red", 9 },
		{ DV, "color/red", "9", "red", 0x9c + 9 },
		{ G19, "pip/mode", "pop", "pip_mode", 2 },
		{ SGX, "pip/mode", "pbp-tall", "pip_mode", 3 },
		{ GALAXY, "pip/mode", "pbp", "pip_size", 4 },
		{ G19, "pip/size", "2", "pip_size", 2 },
		{ DV, "pip/x", "17", "pip_x", 17 },
	};

	for (const struct example *e = examples; e < examples + COUNT_OF(examples); e++) {
		char before[VALUE_SIZE];
		bool restorable;

		if (!(e->models & RIG->model))
			continue;

		restorable = !sim_present() &&
			     !board_read(RIG->board, e->file, before, sizeof(before));
		EXPECT_EQ(0, board_write(RIG->board, e->file, "%s\n", e->text));
		EXPECT_STREQ(e->text, READ(e->file))
			TH_LOG("in %s", e->file);

		if (restorable)
			WRITE(e->file, before);
		if (sim_present())
			EXPECT_TRUE(rig_holds(RIG, e->key, e->wire));
	}
}

TEST_F(everyday, actions)
{
	static const struct example actions[] = {
		{ FIRST | LG, "auto_adjust", "1\n", "auto_adjust" },
		{ DV, "pip/swap", "1\n", "pip_swap" },
		{ DV | PO, "osd/key", "UP\n", "key_up" },
		{ FIRST, "factory_reset", "confirm\n", "factory_reset" },
	};

	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	SIM("clear");

	for (const struct example *a = actions; a < actions + COUNT_OF(actions); a++) {
		if (!(a->models & RIG->model))
			continue;
		EXPECT_EQ(0, WRITE(a->file, a->text));
		EXPECT_TRUE(WAIT_FOR(rig_number(RIG, "count actions %s", a->key) == 1));
	}
}

TEST_F(everyday, available)
{
	static const struct example ranges[] = {
		{ G19, "contrast_available", "[0 1 63]" },
		{ DV, "contrast_available", "[0 1 200]" },
		{ PO | LG, "contrast_available", "[0 1 100]" },
		{ G19, "hue_available", "[-50 1 50]" },
		{ DV, "hue_available", "[-38 1 38]" },
		{ G19, "sharpness_available", "[0 1 15]" },
		{ SGX, "sharpness_available", "[-12 1 12]" },
		{ GALAXY, "sharpness_available", "[-15 1 15]" },
		{ PO, "sharpness_available", "[-4 1 4]" },
		{ FIRST | LG, "audio/mute_available", "0 1" },
		{ EVERY, "soft_power_available", "0 1" },
		{ FIRST, "factory_reset_available", "confirm" },
		{ PO, "hue_available", "<ENOENT>" },
	};

	for (const struct example *r = ranges; r < ranges + COUNT_OF(ranges); r++)
		if (r->models & RIG->model)
			EXPECT_STREQ(r->text, READ(r->file));
}

TEST_F(everyday, spellings)
{
	/* Each differs from the value before it, so that each must be understood. */
	static const struct {
		unsigned int models;
		const char *file, *typed, *read;
	} spellings[] = {
		{ FIRST | LG, "contrast", "08", "8" },
		{ FIRST | LG, "contrast", "  010 \r\n", "10" },
		{ FIRST | LG, "contrast", "\n9\n\n", "9" },
		{ FIRST | LG, "audio/mute", "On\n", "1" },
		{ FIRST | LG, "audio/mute", " OFF\r\n", "0" },
		{ EVERY & ~TV, "source", " DVI\r\n", "dvi" },
		{ FIRST, "source", "rgb", "vga" },
		{ G19 | SGX, "source", "CVBS", "composite" },
		{ G19 | SGX, "source", "S-Video\n", "svideo" },
		{ FIRST, "source", "aRGB\n", "vga" },
		{ FIRST, "color/temperature", "User", "user" },
		{ FIRST, "color/temperature", "6500\n", "6500" },
	};

	NEED_SIMULATOR();

	for (size_t i = 0; i < COUNT_OF(spellings); i++) {
		if (!(spellings[i].models & RIG->model))
			continue;
		EXPECT_EQ(0, WRITE(spellings[i].file, spellings[i].typed));
		EXPECT_STREQ(spellings[i].read, READ(spellings[i].file));
	}
}

/* Only a later model may lack the file. */
static void expect_invalid(struct __test_metadata *_metadata, const struct rig *rig,
			   const char *file, const char *value)
{
	if (!(rig->model & FIRST) && !board_has(rig->board, file))
		return;
	EXPECT_EQ(-EINVAL, board_write(rig->board, file, "%s", value))
		TH_LOG("\"%s\" in %s", value, file);
}

TEST_F(everyday, bad_values_send_nothing)
{
	static const char *const files[] = {
		"soft_power", "source", "brightness", "contrast", "sharpness", "audio/volume",
		"audio/mute", "color/temperature", "color/red", "auto_adjust", "factory_reset",
	};
	static const char *const values[] = {
		"\n", " ", "12abc", "4294967297", "18446744073709551617", "-4294967295", "201", "-16",
		"0x1", "1.0", "1 1", "1\n1", "-", "vg", "vgaa", "confirmed", "\xff",
	};
	long before = sim_present() ? rig_bytes_sent(RIG) : 0;

	for (size_t f = 0; f < COUNT_OF(files); f++)
		for (size_t v = 0; v < COUNT_OF(values); v++)
			expect_invalid(_metadata, RIG, files[f], values[v]);

	expect_invalid(_metadata, RIG, "factory_reset", "1");
	expect_invalid(_metadata, RIG, "auto_adjust", "0");
	expect_invalid(_metadata, RIG, "contrast", "on");
	expect_invalid(_metadata, RIG, "source", RIG->model & (G19 | GALAXY | PO) ? "hdmi" : "off");
	EXPECT_EQ(-EINVAL, WRITE("poll_interval_ms", "-1"));
	EXPECT_EQ(-EINVAL, WRITE("poll_interval_ms", "4294967297"));

	/* On a slow host the line can seem quiet before the driver has ended its first queries. */
	if (sim_present())
		ASSERT_IN_TIME(before == rig_bytes_sent(RIG));
}

TEST_F(everyday, a_write_holds_although_the_buttons_changed_it)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();

	/* Too slow to notice the change, so the cached value is the one that is written. */
	ASSERT_EQ(0, WRITE("poll_interval_ms", "60000"));
	ASSERT_EQ(0, WRITE("contrast", "30"));
	ASSERT_TRUE(rig_holds(RIG, "contrast", contrast_on_wire(RIG, 30)));
	SIM("set contrast %ld", contrast_on_wire(RIG, 31));

	EXPECT_EQ(0, WRITE("contrast", "30"));
	EXPECT_TRUE(rig_holds(RIG, "contrast", contrast_on_wire(RIG, 30)));
}

TEST_F(everyday, no_write_that_changes_nothing)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));
	ASSERT_EQ(0, WRITE("audio/volume", "11"));
	SIM("clear");

	EXPECT_EQ(0, WRITE("audio/volume", "11"));

	/* The same with a value that was only read. A PO Series must prove each reply first. */
	if (RIG->model & (G19 | DV))
		EXPECT_EQ(0, WRITE("color/blue", READ("color/blue")));

	EXPECT_STREQ("11", READ("audio/volume"));
	/* A query that is answered too late does not spare the write. */
	ASSERT_IN_TIME(COUNT("writes") == 0);
}

TEST_F(everyday, with_polling_off_a_read_asks_the_board)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));

	SIM("set volume 3");
	EXPECT_STREQ("3", READ("audio/volume"));
	SIM("press right");
	EXPECT_STREQ("4", READ("audio/volume"));
}

TEST_F(everyday, a_read_is_at_most_one_interval_old)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));
	ASSERT_EQ(0, WRITE("poll_interval_ms", "300"));
	ASSERT_EQ(0, WRITE("contrast", "40"));

	SIM("set contrast %ld", contrast_on_wire(RIG, 41));
	sleep_ms(400);
	EXPECT_STREQ("41", READ("contrast"));
}

TEST_F(everyday, a_refusal_is_eremoteio)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));
	ASSERT_EQ(0, WRITE("audio/volume", "4"));

	SIM("refuse volume");
	EXPECT_EQ(-EREMOTEIO, WRITE("audio/volume", "20"));
	EXPECT_STREQ("4", READ("audio/volume"));

	SIM("behave");
	SIM("clamp volume 13");
	/* NEC's reply only repeats the request, so there it takes a query to show a clamp. */
	EXPECT_EQ(RIG->model == NEC ? 0 : -EREMOTEIO, WRITE("audio/volume", "20"));
	EXPECT_STREQ("13", READ("audio/volume"));

	if (RIG->model != PO && board_has(RIG->board, "auto_adjust")) {
		SIM("refuse auto_adjust");
		EXPECT_EQ(-EREMOTEIO, WRITE("auto_adjust", "1"));
	}
}

TEST_F(everyday, silence_is_etimedout)
{
	NEED_SIMULATOR();
	NEED_PICTURE_AND_SOUND();
	ASSERT_EQ(0, rig_prove(RIG));
	/* A PO Series is not asked for a control whose read-back it has never proven. */
	ASSERT_EQ(0, WRITE("contrast", "20"));

	SIM("power off");
	EXPECT_EQ(-ETIMEDOUT, WRITE("audio/volume", "2"));
	EXPECT_STREQ("<ETIMEDOUT>", READ("contrast"));
	EXPECT_STREQ("offline", READ("status"));

	/* A board that is offline gets only one attempt. */
	SIM("power on");
	ASSERT_IN_TIME(WRITE("audio/volume", "2") == 0);
	EXPECT_TRUE(rig_holds(RIG, "volume", 2));
	EXPECT_STREQ("online", READ("status"));
}

TEST_HARNESS_MAIN
