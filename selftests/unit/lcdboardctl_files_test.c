// SPDX-License-Identifier: GPL-2.0
/* The syntax of settings files, and the values in them. */
#include "base/keyfile.h"
#include "base/value.h"

/* Last, as it defines some of the same macros. */
#include "selftests/lib/patient_harness.h"

/* The entries as "LINE:NAME=VALUE|", or the message. */
static const char *parse(const void *data, size_t size)
{
	static char result[256];
	struct keyfile file __autofree_keyfile = {};
	char *text __autofree = keyfile_parse(&file, "f", data, size);

	for (size_t i = 0; i < file.count; i++)
		xappend(&text, "%u:%s=%s|", file.entry[i].line, file.entry[i].name,
			file.entry[i].value);
	snprintf(result, sizeof(result), "%s", text ?: "");
	return result;
}

#define PARSE(literal) parse(literal, sizeof(literal) - sizeof((literal)[0]))

TEST(typed_forms)
{
	EXPECT_STREQ("3:hue=-5|4:a/b=X y|", PARSE("# c\n\n  HUE=-5  # c\n\tA/b :\tX y ; c"));
	EXPECT_STREQ("1:a=1|2:b=2|3:c=3|", PARSE("a=1\r\nb=2\rc=3\n\x1a"));
	EXPECT_STREQ("1:scaling=16:9|2:t=a=b#c|", PARSE("scaling: 16:9\nt = a=b#c"));
	EXPECT_STREQ("1:t=a # \"b\\|2:u= ' |3:v=\\|",
		     PARSE("t = \"a # \\\"b\\\\\" # c\nu = \" ' \"\nv = '\\'"));
	EXPECT_STREQ("1:hue=-5|", PARSE("hue\u00a0=\u00a0\u22125\u200b"));
	EXPECT_STREQ("1:a=1|", PARSE("\uff21\uff1d\uff11"));
	EXPECT_STREQ("2:a=1|", PARSE("# caf\xe9\na=1 # caf\xe9"));
	EXPECT_STREQ("", PARSE(""));
}

TEST(encodings)
{
	EXPECT_STREQ("1:a=1|", PARSE("\ufeffa=1"));
	EXPECT_STREQ("1:a=1|", PARSE("\377\376a\0=\0001\0\r\0\n\0"));
	EXPECT_STREQ("1:a=1|", PARSE("\xfe\xff\0a\0=\0001"));
	EXPECT_STREQ("1:a=1|", PARSE("\0a\0=\0001"));
	EXPECT_STREQ("1:a=\u00e9\u4e2d\U0001f5a5|", PARSE(u"a=\u00e9\u4e2d\U0001f5a5"));
	EXPECT_STREQ("1:a=\U0001f5a5|", PARSE(U"\ufeffa=\U0001f5a5"));
}

TEST(mistakes_name_their_line)
{
	EXPECT_STREQ("f:2: expected NAME = VALUE, or a comment that starts with #",
		     PARSE("a=1\r\ncontrast 5"));
	EXPECT_STREQ("f:1: the closing quotation mark is missing", PARSE("a = \"b\\\""));
	EXPECT_STREQ("f:1: this line is not UTF-8; save the file as UTF-8", PARSE("a = caf\xe9"));
	EXPECT_STREQ("f: this is not a text file", PARSE("a=1\n\0\0"));
	EXPECT_STREQ("f: this is not a text file", PARSE("\377\376a\0="));
}

TEST(format_version)
{
	EXPECT_STREQ("2:a=1|", PARSE("FORMAT = 1\na=1"));
	EXPECT_STREQ("f:1: this format needs a newer lcdboardctl", PARSE("format = 2\n[new]"));
	EXPECT_STREQ("f:1: the format must be a number, such as 1", PARSE("format = one"));
}

TEST(written_values_come_back)
{
	static const char *const values[] = {
		"", " a", "a ", "#", "a ;b", "\"", "'a'", "\\", "\\\"", "a\u00a0\u2013b", "2.35:1",
	};

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		char *expected __autofree = xasprintf("1:t=%s|", values[i]);
		char *text __autofree = NULL;

		keyfile_append(&text, "t", values[i]);
		EXPECT_STREQ(expected, parse(text, strlen(text)));
	}
}

TEST(values)
{
	/* What the control takes, its present value, what is typed, and the result. */
	static const char *const cases[][4] = {
		{ "[0 1 191]", "7", " 08 ", "8" },
		{ "[0 1 191]", "7", "192", "refused" },
		{ "[0 1 191]", "7", "4294967297", "refused" },
		{ "[0 1 191]", "7", "12abc", "refused" },
		{ "[0 1 191]", "7", "0x10", "refused" },
		{ "[0 1 191]", "7", "", "refused" },
		{ "[0 1 191]", "7", "40%", "76" },
		{ "[0 1 191]", "7", "100 %", "191" },
		{ "[0 1 191]", "7", "101%", "refused" },
		{ "[0 1 191]", "7", "+5%", "refused" },
		{ "[0 1 191]", "7", "5+", "12" },
		{ "[0 1 191]", "7", "5%+", "17" },
		{ "[0 1 191]", "7", "5%-", "0" },
		{ "[0 1 191]", "7", "2147483647+", "191" },
		{ "[0 1 191]", NULL, "5+", "refused" },
		{ "[0 1 15]", "7", "1%+", "8" },
		{ "[0 1 15]", "7", "0%+", "7" },
		{ "[-38 1 38]", "7", "-5", "-5" },
		{ "[-38 1 38]", "2", "5-", "-3" },
		{ "[-38 1 38]", "7", "50%", "0" },
		{ "[100 20 440]", "160", "150", "refused" },
		{ "[100 20 440]", "160", "1+", "180" },
		{ "[100 20 440]", "160", "10%", "140" },
		{ "0 1", NULL, "ON", "1" },
		{ "0 1", NULL, "00", "0" },
		{ "off pip", NULL, "Off", "off" },
		{ "off pip", NULL, "on", "refused" },
		{ "off pip", NULL, "pi", "refused" },
		{ "vga svideo", NULL, "ARGB", "vga" },
		{ "vga svideo", NULL, "S-Video", "svideo" },
		{ "vga svideo", NULL, "cvbs", "refused" },
		{ "6500 user", NULL, "6500K", "6500" },
		{ "text 4", NULL, " 40% ", "40%" },
		{ "text 4", NULL, "12345", "refused" },
		{ "text 4", NULL, "a\xf7", "refused" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct range range = range_parse(cases[i][0], false);

		char *value __autofree = value_resolve(&range, cases[i][2], cases[i][1]);

		EXPECT_STREQ(cases[i][3], value ?: "refused")
			TH_LOG("'%s' in %s", cases[i][2], cases[i][0]);
	}
}

TEST(curves)
{
	static const char *const cases[][2] = {
		{ "0,  01\t255", "0 1 255" }, { "0: 1", "1" }, { "254 : 1 2", "254: 1 2" },
		{ "255: 1 2", "refused" }, { "1 256", "refused" }, { "3:", "refused" },
		{ "2147483647: 1", "refused" },
	};
	const struct range range = range_parse("[0 1 255]", true);

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *value __autofree = value_resolve(&range, cases[i][0], NULL);

		EXPECT_STREQ(cases[i][1], value ?: "refused");
	}
}

TEST_HARNESS_MAIN
