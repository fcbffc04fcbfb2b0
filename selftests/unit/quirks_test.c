// SPDX-License-Identifier: GPL-2.0
/* The list of quirks, as users type it. */

#include "selftests/lib/patient_harness.h"

#include "drivers/video/lcdboard/boards/list.h"

#define REFUSED "<refused>"

static const char *parsed(const struct lcdboard_model *model, const char *text)
{
	static char shown[LCDBOARD_QUIRKS_SIZE];
	struct lcdboard_quirks quirks = { };
	const int ret = lcdboard_quirks_parse(model->protocol, text, strlen(text), &quirks);

	lcdboard_quirks_format(&quirks, shown, sizeof(shown));

	return ret && !*shown ? REFUSED : shown;
}

#define EXPECT_LIST(expected, text) EXPECT_STREQ(expected, parsed(&lcdboard_galaxy_4, text))

TEST(spellings)
{
	EXPECT_LIST("", "");
	EXPECT_LIST("", " ,\r\n");
	EXPECT_LIST("reply-ms=500 no-probe", "no-probe,reply-ms=500");
	EXPECT_LIST("reply-ms=500 no-probe", "No-Probe+REPLY-MS=500\r\n");
	EXPECT_LIST("gap-ms=7", "gap-ms=5 gap-ms=7");
	EXPECT_LIST("backlight-max=255 reply-ms=3000 gap-ms=1000",
		    "backlight-max=255,reply-ms=3000,gap-ms=1000");
}

TEST(a_mistake_refuses_the_whole_list)
{
	static const char *const lists[] = {
		"no-probe,no-prob", "no-probe=1", "no-probes", "gap-ms", "gap-ms=", "gap-ms=0",
		"gap-ms=-1", "gap-ms=1001", "gap-ms=5ms", "reply-ms=99", "reply-ms=65636",
		"backlight-max=256", "backlight-max=0x16", "=", "write-only;no-probe",
	};

	for (size_t i = 0; i < sizeof(lists) / sizeof(*lists); i++)
		EXPECT_LIST(REFUSED, lists[i]);
}

TEST(another_protocols_quirk_is_refused)
{
	EXPECT_LIST(REFUSED, "answers-sets");
	EXPECT_STREQ("answers-sets", parsed(&lcdboard_po_series, "answers-sets"));
	EXPECT_STREQ(REFUSED, parsed(&lcdboard_g19al_02, "no-echo"));
}

TEST(the_list_of_all_fits_its_buffer)
{
	char list[LCDBOARD_QUIRKS_SIZE];

	EXPECT_GT(sizeof(list) - 1, lcdboard_quirks_list(&lcdboard_opcode_protocol, list, sizeof(list)));
	EXPECT_NE(NULL, strstr(list, "backlight-max=1..255 "));

	/* In this protocol, 255 is the query. */
	lcdboard_quirks_list(&lcdboard_set_id_protocol, list, sizeof(list));
	EXPECT_NE(NULL, strstr(list, "backlight-max=1..254 "));
}

TEST_HARNESS_MAIN
