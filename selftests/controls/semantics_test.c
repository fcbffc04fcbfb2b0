// SPDX-License-Identifier: GPL-2.0
/* How controls bear on each other. */
#include <errno.h>

#include "expected.h"
#include "spare.h"

/* Values stay cached for longer than a test runs. */
#define RARELY	"60000"

TEST_F(spare, a_lacking_command_is_learnt_once)
{
	for_each_model(model, DV) {
		long before;

		ATTACH(model, "lack 8A");
		EXPECT_EQ(-EOPNOTSUPP, WRITE("sharpness", "1"));

		before = rig_bytes_sent(RIG);
		EXPECT_EQ(-EOPNOTSUPP, WRITE("sharpness", "2"));
		EXPECT_STREQ("<EOPNOTSUPP>", READ("sharpness"));
		EXPECT_EQ(-EINVAL, WRITE("sharpness", "99"));
		EXPECT_EQ(before, rig_bytes_sent(RIG));

		/* A command that is there is asked about once, too. */
		EXPECT_EQ(0, WRITE("pip/x", "1"));
		SIM("clear");
		EXPECT_EQ(0, WRITE("pip/x", "2"));
		EXPECT_STREQ("2", READ("pip/x"));
		EXPECT_EQ(0, COUNT("queries available"));
		EXPECT_STREQ("online", READ("status"));
	}
}

TEST_F(spare, a_lacking_subcommand_spares_the_others)
{
	ATTACH(SGX, "lack EE48");
	EXPECT_EQ(-EOPNOTSUPP, WRITE("osd/ir_lock", "1"));
	EXPECT_EQ(0, WRITE("pip/auto_off", "1"));
	EXPECT_TRUE(rig_holds(RIG, "pip_auto_off", 1));
}

/* After @cause the board holds another value for @file than the driver has cached. */
struct side_effect {
	unsigned int models;
	const char *file, *before;
	const char *cause, *value;
	const char *after;
};

TEST_F(spare, side_effects_drop_cached_values)
{
	static const struct side_effect effects[] = {
		{ SGX, "contrast", "7", "source", "dvi", "100" },
		{ SGX, "source_dvi/contrast", "7", "contrast", "8", "8" },
		{ SGX, "contrast", "9", "source_dvi/contrast", "10", "10" },
		{ SGX, "source_dvi/red_6500", "7", "color/red", "8", "8" },
		{ SGX, "pip/size", "3", "pip/mode", "off", "off" },
		{ SGX, "pip/mode", "off", "pip/size", "3", "pip" },
		{ GALAXY, "pip/size", "large", "pip/mode", "off", "off" },
		{ DV, "color/red", "7", "color/temperature", "5000", "80" },
		{ DV, "color/blue_offset", "7", "color/temperature", "user", "128" },
		{ DV, "pip/size", "pbp", "pip/mode", "default", "off" },
		{ DV, "freeze", "1", "zoom/level", "default", "<ENODATA>" },
		{ DV, "freeze", "1", "zoom/level", "7", "<ENODATA>" },
		{ DV, "freeze", "1", "zoom/x", "7", "<ENODATA>" },
		{ DV, "freeze", "1", "zoom/y", "7", "<ENODATA>" },
		{ DV, "freeze", "1", "sizing/x", "7", "1" },
		{ DV, "geometry/phase", "7", "auto_adjust", "1", "16" },
		{ SGX, "source", "vga", "pip/swap", "1", "svideo2" },
		{ SGX, "pip/source", "vga", "pip/swap", "1", "svideo2" },
		{ GALAXY, "source", "vga", "pip/swap", "1", "component" },
		{ DV | PO, "audio/volume", "7", "osd/key", "right", "8" },
		{ DV, "audio/volume", "7", "factory_reset", "confirm", "15" },
		{ G19, "contrast", "7", "picture_mode", "vivid", "48" },
		{ G19, "brightness", "7", "picture_mode", "standard", "40" },
		{ G19, "color/red", "7", "color/temperature", "9300", "27" },
		{ G19, "audio/bass", "7", "audio/mode", "movie", "50" },
		{ G19, "zoom/level", "7", "scaling", "zoom", "20" },
		{ G19, "source", "dvi", "pip/main", "video", "composite" },
		{ G19, "pip/main", "video", "source", "vga", "graphics" },
		{ G19 | PO, "audio/volume", "7", "factory_reset", "confirm", "30" },
		{ PO, "color/red", "17", "color/temperature", "9300", "42" },
		{ PO, "source", "dvi", "osd/key", "source", "vga" },
	};

	for_each_model(model, FIRST) {
		ATTACH(model, NULL);
		ASSERT_EQ(0, rig_prove(RIG));
		ASSERT_EQ(0, WRITE("poll_interval_ms", RARELY));

		for (const struct side_effect *e = effects; e < effects + COUNT_OF(effects); e++) {
			if (!(e->models & model))
				continue;
			EXPECT_EQ(0, WRITE(e->file, e->before));
			EXPECT_STREQ(e->before, READ(e->file));
			EXPECT_EQ(0, WRITE(e->cause, e->value));
			EXPECT_STREQ(e->after, READ(e->file))
				TH_LOG("%s after %s on the %s", e->file, e->cause, READ("model"));
		}
	}
}

/* The datasheets' reset forms, each with a value that a new board does not hold. */
static const struct reset_form {
	unsigned int models;
	const char *file, *other, *request;
} reset_forms[] = {
	{ DV, "source", "dvi", "98 72" },
	{ DV, "brightness", "7", "81 72" },
	{ DV, "contrast", "7", "82 41 72" },
	{ DV, "saturation", "7", "83 72" },
	{ DV, "hue", "7", "84 72" },
	{ DV, "sharpness", "7", "8A 72" },
	{ DV, "scaling", "aspect", "8C 72" },
	{ DV, "auto_power_off", "0", "9F 72" },
	{ GALAXY, "orientation", "rotate-180", "8E 72" },
	{ GALAXY, "source_seek", "0", "99 72" },
	{ DV, "audio/volume", "7", "80 41 72" },
	{ DV, "audio/mute", "1", "80 4D 72" },
	{ DV, "color/temperature", "user", "B3 72" },
	{ DV, "color/red", "7", "B4 72" },
	{ DV, "color/green", "7", "B5 72" },
	{ DV, "color/blue", "7", "B6 72" },
	{ DV, "color/red_offset", "7", "E8 72" },
	{ DV, "color/green_offset", "7", "E9 72" },
	{ DV, "color/blue_offset", "7", "EA 72" },
	{ DV, "color/channels", "red", "E2 72" },
	{ DV, "dimming/mode", "analog", "E5 72" },
	{ DV, "dimming/frequency", "200", "E6 72" },
	{ DV, "dimming/invert", "1", "E7 72" },
	{ SGX, "dimming/sensor", "1", "EE 4A 72" },
	{ DV, "gamma/preset", "2.2", "9D 72" },
	{ DV, "geometry/wxga_mode", "1366", "D9 72" },
	{ DV, "info/runtime_minutes", "60", "A1 72" },
	{ DV, "zoom/level", "7", "A8 72" },
	{ DV, "zoom/x", "7", "A9 72" },
	{ DV, "zoom/y", "7", "AA 72" },
	{ DV, "sizing/width", "7", "AD 72" },
	{ DV, "sizing/height", "7", "B0 72" },
	{ DV, "sizing/x", "7", "B1 72" },
	{ DV, "sizing/y", "7", "B2 72" },
	{ SGX, "pip/mode", "pbp", "9A 72" },
	{ GALAXY, "pip/mode", "pbp", "A6 72" },
	{ DV, "pip/size", "pbp", "A6 72" },
	{ DV, "pip/source", "dvi", "A7 72" },
	{ DV, "pip/brightness", "7", "A2 72" },
	{ DV, "pip/contrast", "7", "A3 72" },
	{ DV, "pip/x", "7", "A4 72" },
	{ DV, "pip/y", "7", "A5 72" },
	{ SGX, "pip/transparency", "7", "ED 72" },
	{ DV, "video/standard", "pal", "9B 72" },
	{ DV, "video/afm", "0", "CA 33 72" },
	{ DV, "video/tnr", "0", "CA 34 72" },
	{ DV, "video/madi", "0", "CA 35 72" },
	{ GALAXY, "video/ladi", "0", "CA 36 72" },
	{ SGX, "video/dcdi", "0", "CA 37 72" },
	{ DV, "osd/x", "7", "90 72" },
	{ DV, "osd/y", "7", "91 72" },
	{ DV, "osd/transparency", "1", "92 72" },
	{ DV, "osd/timeout", "30", "93 72" },
	{ DV, "osd/language", "chinese", "95 72" },
	{ DV, "osd/hotkey1", "zoom", "A0 31 72" },
	{ DV, "osd/hotkey2", "zoom", "A0 32 72" },
	{ SGX, "osd/ir_lock", "1", "EE 48 72" },
};

static const struct reset_form *find_reset_form(unsigned int model, const char *file)
{
	for (size_t i = 0; i < COUNT_OF(reset_forms); i++)
		if ((reset_forms[i].models & model) && !strcmp(reset_forms[i].file, file))
			return &reset_forms[i];

	return NULL;
}

static void check_reset(struct __test_metadata *_metadata, const struct rig *rig,
			const struct reset_form *form, const char *key)
{
	char factory[VALUE_SIZE], wire[VALUE_SIZE], request[32];

	ASSERT_EQ(0, board_read(rig->board, form->file, factory, sizeof(factory)));
	EXPECT_STRNE(form->other, factory);
	EXPECT_EQ(0, board_write(rig->board, form->file, "%s", form->other));

	ASSERT_EQ(0, sim_do(rig->port, "clear"));
	EXPECT_EQ(0, board_write(rig->board, form->file, "default\n"));
	EXPECT_STREQ(factory, board_get(rig->board, form->file));
	EXPECT_EQ(1, rig_number(rig, "count writes %s", key));

	snprintf(request, sizeof(request), "> %s <", form->request);
	ASSERT_EQ(0, sim_query(rig->port, wire, sizeof(wire), "wire"));
	EXPECT_NE(NULL, strstr(wire, request))
		TH_LOG("%s sent %s", form->file, wire);
}

TEST_F(spare, default_sends_the_reset_form)
{
	for_each_model(model, DV) {
		ATTACH(model, NULL);
		ASSERT_EQ(0, WRITE("poll_interval_ms", RARELY));

		for (const struct expectation *e = expectations(model); *e->file; e++) {
			const struct reset_form *form = find_reset_form(model, e->file);

			if (form)
				check_reset(_metadata, RIG, form, e->key);
		}
	}
}

TEST_F(spare, default_is_refused_without_a_reset_form)
{
	for_each_model(model, FIRST) {
		long before;

		ATTACH(model, NULL);
		before = rig_bytes_sent(RIG);

		for (const struct expectation *e = expectations(model); *e->file; e++) {
			if (e->read_only || e->kind == ELSEWHERE || e->kind == TEXT ||
			    find_reset_form(model, e->file))
				continue;
			EXPECT_EQ(-EINVAL, WRITE(e->file, "default"))
				TH_LOG("for %s", e->file);
		}
		EXPECT_EQ(before, rig_bytes_sent(RIG));
	}
}

/* The driver cannot know the factory value, so the board judges the mix. */
TEST_F(spare, default_beside_the_pip)
{
	for_each_model(model, DV) {
		ATTACH(model, "set source dvi");
		ASSERT_EQ(0, WRITE("pip/mode", "pip"));
		EXPECT_EQ(0, WRITE("source", "default"));
		EXPECT_STREQ("vga", READ("source"));
		EXPECT_EQ(0, WRITE("pip/source", "default"));
	}
}

TEST_F(spare, a_source_chosen_at_the_board_drops_cached_values)
{
	ATTACH(SGX, "set contrast@hdmi 0x20");
	EXPECT_STREQ("vga", READ("source"));
	ASSERT_EQ(0, WRITE("contrast", "7"));
	SIM("set source hdmi");
	EXPECT_STREQ("hdmi", READ("source"));

	ASSERT_EQ(0, WRITE("poll_interval_ms", RARELY));
	EXPECT_STREQ("4", READ("contrast"));
}

TEST_F(spare, the_dimming_mode_keeps_the_fraction)
{
	for_each_model(model, DV) {
		long top = model == SGX ? 0xbf : 0x8a;

		ATTACH(model, NULL);
		ASSERT_EQ(0, backlight_write(RIG->board, "brightness", "%ld", top));
		ASSERT_TRUE(sim_wait_int(RIG->port, "backlight", top));

		/* The board clamps on the way down, but only the driver can raise it again. */
		EXPECT_EQ(0, WRITE("dimming/mode", "analog"));
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", model == SGX ? 0x1f : 0x16));
		EXPECT_EQ(0, WRITE("dimming/mode", "pwm"));
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", top));

		EXPECT_EQ(0, WRITE("dimming/mode", "analog"));
		EXPECT_EQ(0, WRITE("dimming/mode", "default"));
		EXPECT_TRUE(sim_wait_int(RIG->port, "backlight", top));
	}
}

/* Were the driver's maximum too high the board would refuse it, and too low it would show. */
TEST_F(spare, each_pwm_frequency_has_its_own_maximum)
{
	static const unsigned char maxima[][2] = {
		{ 0xbf, 0x8a }, { 0x9f, 0x73 }, { 0x88, 0x63 }, { 0x77, 0x56 }, { 0x6a, 0x4d },
		{ 0x5f, 0x45 }, { 0x56, 0x3e }, { 0x4f, 0x39 }, { 0x49, 0x35 }, { 0x44, 0x31 },
		{ 0x3f, 0x2e }, { 0x3b, 0x2b }, { 0x37, 0x28 }, { 0x34, 0x26 }, { 0x31, 0x24 },
		{ 0x2f, 0x22 }, { 0x2d, 0x20 }, { 0x2b, 0x1f },
	};

	for_each_model(model, DV) {
		ATTACH(model, "set dimming_frequency 440");
		ASSERT_EQ(0, backlight_write(RIG->board, "brightness", "0"));
		ASSERT_TRUE(sim_wait_int(RIG->port, "backlight", 0));
		ASSERT_EQ(0, backlight_write(RIG->board, "brightness", "%s",
					     backlight_get(RIG->board, "max_brightness")));

		for (int i = COUNT_OF(maxima) - 1; i >= 0; i--) {
			ASSERT_EQ(0, board_write(RIG->board, "dimming/frequency", "%d",
						 100 + 20 * i));
			ASSERT_TRUE(sim_wait_int(RIG->port, "backlight", maxima[i][model != SGX]));
		}
		EXPECT_EQ(0, COUNT("refused"));
	}
}

TEST_F(spare, overlay_text_stays_text)
{
	static const char *const good[] = {
		"Send Text", "MiXed case", "two  spaces", "?", "+", "r", "100%s %n", "default",
		"1234567890123456789012345678901234",
		"!\"#$%&'()*,-./:;<=>@[\\]^_`{|}~",
	};
	static const char *const bad[] = {
		"12345678901234567890123456789012345", "a\nb", "a\rb", "a\tb", "a\177b", "a\001b",
		"a\316b", "\3100", "caf\303\251",
	};

	for_each_model(model, DV) {
		long before;

		ATTACH(model, NULL);
		for (size_t i = 0; i < COUNT_OF(good); i++) {
			EXPECT_EQ(0, board_write(RIG->board, "text/line2", "%s\n", good[i]));
			EXPECT_STREQ(good[i], sim_get(RIG->port, "text_line2"));
			EXPECT_STREQ(good[i], READ("text/line2"));
		}

		before = rig_bytes_sent(RIG);
		for (size_t i = 0; i < COUNT_OF(bad); i++)
			EXPECT_EQ(-EINVAL, WRITE("text/line2", bad[i]));
		EXPECT_EQ(-EINVAL, board_write_bytes(RIG->board, "text/line2", "a\0b", 3));
		EXPECT_EQ(before, rig_bytes_sent(RIG));

		EXPECT_EQ(0, WRITE("text/line2", "from DOS\r\n"));
		EXPECT_STREQ("from DOS", sim_get(RIG->port, "text_line2"));
		EXPECT_EQ(0, WRITE("text/clear", "2"));
		EXPECT_STREQ("", sim_get(RIG->port, "text_line2"));
		EXPECT_STRNE("from DOS", READ("text/line2"));
	}
}

TEST_F(spare, no_source_beside_itself)
{
	for_each_model(model, DV) {
		ATTACH(model, NULL);
		ASSERT_EQ(0, WRITE("pip/source", "dvi"));
		ASSERT_EQ(0, WRITE("pip/mode", "pip"));
		SIM("clear");
		EXPECT_EQ(-EINVAL, WRITE("pip/source", "vga"));
		EXPECT_EQ(-EINVAL, WRITE("source", "dvi"));
		EXPECT_EQ(0, COUNT("writes"));

		ASSERT_EQ(0, WRITE("pip/mode", "off"));
		EXPECT_EQ(0, WRITE("source", "dvi"));
		SIM("clear");
		EXPECT_EQ(-EINVAL, WRITE("pip/mode", "pip"));
		EXPECT_EQ(-EINVAL, WRITE("pip/mode", "pbp"));
		EXPECT_EQ(-EINVAL, WRITE("pip/size", model == SGX ? "1" : "small"));
		EXPECT_EQ(0, COUNT("writes"));

		/* The rule follows the board, not what the driver last wrote. */
		SIM("set source vga");
		EXPECT_EQ(0, WRITE("pip/mode", "pip"));
	}
}

TEST_F(spare, what_cannot_be_asked_is_enodata_until_written)
{
	ATTACH(SGX, NULL);
	EXPECT_STREQ("<ENODATA>", READ("freeze"));
	EXPECT_STREQ("<ENODATA>", READ("text/line1"));
	EXPECT_EQ(0, WRITE("freeze", "1"));
	EXPECT_STREQ("1", READ("freeze"));

	/* The driver cannot know that the board still holds it, so it must write again. */
	SIM("set freeze 0");
	EXPECT_EQ(0, WRITE("freeze", "1"));
	EXPECT_TRUE(rig_holds(RIG, "freeze", 1));
}

TEST_HARNESS_MAIN
