// SPDX-License-Identifier: GPL-2.0
/* What users may write to a control, and what they may not. */

#include "selftests/lib/patient_harness.h"

#include "drivers/video/lcdboard/boards/list.h"

#define INVALID "<invalid>"

static const struct lcdboard_control *row(const char *name)
{
	return lcdboard_find_control(&lcdboard_sgx_1920, name);
}

/* Return: the value as it would be read back. */
static const char *parse_bytes(const char *name, const char *text, size_t len)
{
	static char result[32];
	s32 value;

	if (lcdboard_value_parse(row(name), text, len, &value))
		return INVALID;
	if (value == LCDBOARD_DEFAULT)
		return "default";
	result[lcdboard_value_format(row(name), value, result, sizeof(result)) - 1] = '\0';

	return result;
}

#define PARSE(name, literal) parse_bytes(name, literal, sizeof(literal) - 1)

TEST(numbers_are_decimal)
{
	EXPECT_STREQ("8", PARSE("contrast", "08"));
	EXPECT_STREQ("10", PARSE("contrast", " \t010 \r\n"));
	EXPECT_STREQ("200", PARSE("contrast", "000000000000000000000200"));
	EXPECT_STREQ("-38", PARSE("hue", "-38"));
	EXPECT_STREQ("38", PARSE("hue", "+38"));
	EXPECT_STREQ("6500", PARSE("color/temperature", "06500"));
}

TEST(bad_numbers_are_refused)
{
	static const char *const bad[] = {
		"", "\n", "201", "-1", "12abc", "0x10", "1 2", "1.0", "-", "--1", "- 1", "on",
		"4294967297", "18446744073709551617", "-4294967295", "5\xa0",
	};

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_STREQ(INVALID, parse_bytes("contrast", bad[i], strlen(bad[i])))
			TH_LOG("for '%s'", bad[i]);
	}
	EXPECT_STREQ(INVALID, PARSE("contrast", "1\0"));
	EXPECT_STREQ(INVALID, PARSE("dimming/frequency", "110"));
}

TEST(words_take_any_case_and_their_aliases)
{
	EXPECT_STREQ("hdmi", PARSE("source", " HDMI\r\n"));
	EXPECT_STREQ("vga", PARSE("source", "RGB"));
	EXPECT_STREQ("vga", PARSE("source", "argb"));
	EXPECT_STREQ("composite", PARSE("source", "CVBS"));
	EXPECT_STREQ("svideo", PARSE("source", "S-Video"));
	EXPECT_STREQ("1", PARSE("audio/mute", "ON"));
	EXPECT_STREQ("0", PARSE("audio/mute", "off"));
	EXPECT_STREQ("off", PARSE("pip/size", "off"));

	EXPECT_STREQ(INVALID, PARSE("source", "hdm"));
	EXPECT_STREQ(INVALID, PARSE("source", "hdmi\0"));
	EXPECT_STREQ(INVALID, PARSE("source", "off"));
	EXPECT_STREQ(INVALID, PARSE("source", "0"));
	EXPECT_STREQ(INVALID, PARSE("pip/size", "on"));
	EXPECT_STREQ(INVALID, PARSE("audio/mute", "2"));
	EXPECT_STREQ(INVALID, PARSE("factory_reset", "1"));
}

TEST(default_needs_a_reset_form)
{
	EXPECT_STREQ("default", PARSE("contrast", " Default\n"));
	EXPECT_STREQ("default", PARSE("source", "default"));
	EXPECT_STREQ(INVALID, PARSE("contrast", "2147483647"));
	EXPECT_STREQ(INVALID, PARSE("soft_power", "default"));
	EXPECT_STREQ(INVALID, PARSE("gamma/red", "default"));
}

/* Return: what a reply with this code reads as. */
static const char *reading(const struct lcdboard_model *model, const char *name, u32 wire)
{
	const struct lcdboard_control *control = lcdboard_find_control(model, name);
	static char result[32];
	s32 value;

	if (lcdboard_value_from_wire(control, wire, &value))
		return INVALID;
	result[lcdboard_value_format(control, value, result, sizeof(result)) - 1] = '\0';

	return result;
}

TEST(sizing_uses_all_three_digits)
{
	EXPECT_STREQ("4095", reading(&lcdboard_sgx_1920, "sizing/width", 0xfff));
	EXPECT_STREQ("241", reading(&lcdboard_galaxy_4, "sizing/height", 0x0f1));
	EXPECT_STREQ("2047", reading(&lcdboard_sgx_1920, "sizing/x", 0x7ff));
	EXPECT_STREQ("-120", reading(&lcdboard_sgx_1920, "sizing/x", 0xf88));
	EXPECT_STREQ("-2048", reading(&lcdboard_galaxy_4, "sizing/y", 0x800));
}

TEST(the_revision_is_a_number)
{
	EXPECT_STREQ("16", reading(&lcdboard_sgx_1920, "info/revision", 0x10));
}

TEST(only_the_galaxy_4_has_a_word_for_hd_component)
{
	const u32 g1 = 'G' << 8 | '1';

	EXPECT_STREQ("component-hd", reading(&lcdboard_galaxy_4, "source", g1));
	EXPECT_STREQ("component-hd", reading(&lcdboard_galaxy_4, "pip/source", g1));
	EXPECT_STREQ("component", reading(&lcdboard_galaxy_4, "signal/source", g1));
	EXPECT_STREQ("component", reading(&lcdboard_sgx_1920, "source", g1));
	EXPECT_STREQ(INVALID, PARSE("source", "component-hd"));
}

TEST(an_input_without_a_word_is_a_number_on_every_model)
{
	lcdboard_for_each_model(model) {
		const struct lcdboard_control *source = lcdboard_find_role(model, LCDBOARD_ROLE_SOURCE);
		const bool has_letters = source->form == LCDBOARD_FORM_CHARS;
		const u32 code = has_letters ? 'Q' << 8 | '7' : 0xe7;
		const char *text = has_letters ? "0x5137" : "0xe7";
		s32 value;

		EXPECT_STREQ(text, reading(model, "source", code));
		ASSERT_EQ(0, lcdboard_value_parse(source, text, strlen(text), &value));
		EXPECT_TRUE(lcdboard_value_is_valid(source, value));
		EXPECT_EQ(code, lcdboard_value_to_wire(source, value));
	}
	EXPECT_STREQ("0x5137", reading(&lcdboard_sgx_1920, "pip/source", 0x5137));
	EXPECT_STREQ("0x5137", reading(&lcdboard_digital_view, "signal/source", 0x5137));
	EXPECT_STREQ(INVALID, reading(&lcdboard_lg_signage, "scaling", 0x10));
}

TEST(a_code_never_makes_a_set_another_request)
{
	static const char *const bad[] = {
		"0xff", "0x100", "0x", "0x-1", "0xe1x", "0x00e1", "0x1", "225", "0xa0",
	};
	const struct lcdboard_control *source = lcdboard_find_control(&lcdboard_lg_signage, "source");
	s32 value;

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, lcdboard_value_parse(source, bad[i], strlen(bad[i]), &value))
			TH_LOG("for '%s'", bad[i]);
	}
	/* A query, a reset, soft power, and half a code. */
	EXPECT_STREQ(INVALID, PARSE("source", "0x3f31"));
	EXPECT_STREQ(INVALID, PARSE("source", "0x5231"));
	EXPECT_STREQ(INVALID, PARSE("source", "0xc830"));
	EXPECT_STREQ(INVALID, PARSE("source", "0x41"));
	EXPECT_STREQ(INVALID, PARSE("scaling", "0x31"));
	EXPECT_STREQ("dvi", PARSE("source", " 0X4631\n"));
}

TEST(faults_are_words_with_spaces_between_them)
{
	const struct lcdboard_control faults = { .kind = LCDBOARD_FAULTS, .max = LCDBOARD_ALL_FAULTS };
	char text[64];
	s32 value;

	lcdboard_value_format(&faults, 0, text, sizeof(text));
	EXPECT_STREQ("none\n", text);
	ASSERT_EQ(0, lcdboard_value_from_wire(&faults, LCDBOARD_FAULT_LAMP | LCDBOARD_FAULT_POWER, &value));
	lcdboard_value_format(&faults, value, text, sizeof(text));
	EXPECT_STREQ("lamp power\n", text);
	lcdboard_value_format(&faults, LCDBOARD_ALL_FAULTS, text, sizeof(text));
	EXPECT_STREQ("fan lamp temperature power sensor other\n", text);
	EXPECT_EQ(-ERANGE, lcdboard_value_from_wire(&faults, LCDBOARD_ALL_FAULTS + 1, &value));
}

TEST(overlay_text_stays_text)
{
	char text[LCDBOARD_TEXT_MAX + 1], line[LCDBOARD_TEXT_MAX + 1];

	for (unsigned int byte = 0; byte <= 0xff; byte++) {
		const char input[] = { 'a', byte, 'b' };

		EXPECT_EQ(byte >= 0x20 && byte <= 0x7e ? 0 : -EINVAL,
			  lcdboard_text_parse(input, sizeof(input), line));
	}

	memset(text, 'x', sizeof(text));
	EXPECT_EQ(0, lcdboard_text_parse(text, LCDBOARD_TEXT_MAX, line));
	EXPECT_EQ(-EINVAL, lcdboard_text_parse(text, LCDBOARD_TEXT_MAX + 1, line));
	EXPECT_EQ(-EINVAL, lcdboard_text_parse("\n", 1, line));
	EXPECT_EQ(0, lcdboard_text_parse(" Gate 5\r\n", 9, line));
	EXPECT_STREQ("Gate 5", line);
}

TEST(curves)
{
	static const char *const bad[] = {
		"", "3:", ":1", "-1: 1", "256: 1", "255: 1 2", "1 256", "1,2", "1: 2: 3",
	};
	u8 points[LCDBOARD_CURVE_POINTS];
	unsigned int first;

	EXPECT_EQ(3, lcdboard_curve_parse(row("gamma/red"), "0 9\n255\n", 8, points, &first));
	EXPECT_EQ(0, first);
	EXPECT_EQ(0, memcmp(points, "\x00\x09\xff", 3));
	EXPECT_EQ(2, lcdboard_curve_parse(row("gamma/red"), "254:7 8", 7, points, &first));
	EXPECT_EQ(254, first);

	for (size_t i = 0; i < ARRAY_SIZE(bad); i++) {
		EXPECT_EQ(-EINVAL, lcdboard_curve_parse(row("gamma/red"), bad[i], strlen(bad[i]),
							points, &first))
			TH_LOG("for '%s'", bad[i]);
	}
}

TEST(ranges)
{
	char text[64];

	lcdboard_range_format(row("hue"), text, sizeof(text));
	EXPECT_STREQ("[-38 1 38]\n", text);
	lcdboard_range_format(row("dimming/frequency"), text, sizeof(text));
	EXPECT_STREQ("[100 20 440]\n", text);
	lcdboard_range_format(row("pip/mode"), text, sizeof(text));
	EXPECT_STREQ("off pip pbp pbp-tall\n", text);
}

TEST_HARNESS_MAIN
