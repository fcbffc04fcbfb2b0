// SPDX-License-Identifier: GPL-2.0
/* The checks of "lcdboardctl report", put to the simulator in each of its styles. */
#include <errno.h>

#include "detect/survey.h"

#undef ARRAY_SIZE
#include "simulator.h"

static int ask(const void *context, const struct bytes *request, struct bytes *reply)
{
	send_bytes(request->data, request->len);
	memcpy(reply->data, heard, heard_len);
	reply->len = heard_len;
	return heard_len ? 0 : -ETIMEDOUT;
}

/* Each verdict that is not "as assumed" and any remark, with a bar after each. */
static const char *differences(const char *model)
{
	const struct lcdboard_model *known = lcdboard_find_model(model);
	struct survey survey __autofree_survey = {
		known, known->has_silent_broadcast ? known->default_set_id : LCDBOARD_NO_SET_ID, ask
	};
	char *text __autofree = NULL;
	static char result[2048];

	if (survey_run(&survey) || !survey.count)
		return "failed";
	for_each_finding(finding, &survey)
		if (!streq(finding->verdict, AS_ASSUMED))
			xappend(&text, "%s|", finding->verdict);
	snprintf(result, sizeof(result), "%s%s", text ?: "", survey.remark ?: "");
	return result;
}

static bool prepare(const char *model, const char *commands)
{
	char *copy __autofree = xstrdup(commands);
	char *rest = copy;
	const char *line;

	start(model);
	while ((line = strsep(&rest, ";")))
		if (*line && !starts_with(command(line), "ok"))
			return false;
	return true;
}

#define NO_PROBE(verdict) verdict ": use quirk no-probe|"
#define TWICE(text) text "" text
#define SIX(text) TWICE(TWICE(text)) TWICE(text)

TEST(verdicts)
{
	/* The model, what the simulator is told, and the differences. */
	static const char *const cases[][3] = {
		{ "sgx-1920", "", "" }, { "galaxy-4", "", "" }, { "g19al-02", "", "" },
		{ "po-series", "", "" }, { "samsung-mdc", "", "" },
		{ "nec-multisync", "", "" }, { "nec-multisync", "style m-series", "" },
		{ "samsung-mdc", "style chatter pc-codes old-model", "" },
		{ "sgx-1920", "style lower old-version no-scan-letter;set sharpness -3", "" },
		{ "g19al-02", "style echo short lower lower-ok upper-x crlf own-id", "" },
		{ "po-series", "style bit7 no-terminator", "" },

		{ "galaxy-4", "style no-power-query", "no answer: use quirk no-power-query|" },
		{ "galaxy-4", "style no-power",
		  "no answer: use quirk no-power-query|differs: use quirk no-power-query|" },
		{ "galaxy-4", "style no-c1", "differs: the driver does without it|" },
		{ "sgx-1920", "style value-only", "differs: use quirk no-echo|" },
		{ "galaxy-4", "style silent-c4", SIX(NO_PROBE("no answer")) },
		{ "galaxy-4", "style short-c4", SIX(NO_PROBE("differs")) },
		{ "galaxy-4", "style silent-dimming;set backlight 9",
		  "no answer: the driver tries the command itself|"
		  "no answer: the driver tries the command itself|"
		  "no answer: use quirk no-dimming-query|no answer: use quirk no-frequency-query|" },
		{ "galaxy-4", "style voltage-dimming",
		  "differs: use quirk no-dimming-query|differs: use quirk no-frequency-query|"
		  "no answer: use quirk no-dimming-query|no answer: use quirk no-frequency-query|" },
		{ "galaxy-4", "style high-backlight",
		  "differs: use quirk backlight-max=80 or higher; the table ends at 22|" },
		{ "g19al-02", "force backlight 100",
		  "differs: use quirk backlight-max=100 or higher; the table ends at 63|" },
		{ "sgx-1920", "style no-per-source", "no answer: use quirk no-per-source|" },
		{ "sgx-1920", "style hertz", "differs: it counts in hertz, and so does the driver|" },
		{ "sgx-1920", "style one-window",
		  "differs: it names one, which the driver takes for the main picture|" },
		{ "sgx-1920", "style one-command",
		  "differs: one is lost, so the driver sends one at a time|" },
		{ "sgx-1920", "force sharpness 40", "differs: the driver fails a read of this value|" },
		{ "po-series", "style signed-sharpness;set sharpness 1",
		  "differs: a read gives the last value written|" },

		/* Silence that has another cause names no quirk of the firmware. */
		{ "sgx-1920", "style standby;set power 0",
		  "no answer|The board is in standby. Switch it on to check the rest." },
		{ "po-series", "style silent", "no answer|no answer|no answer|"
		  "No query was answered, so the rest is not checked. This board need not answer." },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_TRUE(prepare(cases[i][0], cases[i][1]));
		EXPECT_STREQ(cases[i][2], differences(cases[i][0]))
			TH_LOG("%s: %s", cases[i][0], cases[i][1]);
	}
}

TEST(a_dead_board_is_asked_little)
{
	ASSERT_TRUE(prepare("sgx-1920", "power off"));
	EXPECT_TRUE(starts_with(differences("sgx-1920"), "no answer|no answer|no answer|No query"));
}

static void expect_no_change(struct __test_metadata *_metadata, const char *model,
			     const char *first, const char *second)
{
	char *line __autofree = xasprintf("style %s %s;clear", first, second);
	char *before __autofree = NULL;

	ASSERT_TRUE(prepare(model, line));
	before = xstrdup(command("digest"));
	differences(model);
	/* This would complete a command that the last check had left open. */
	differences(model);
	EXPECT_TRUE(streq(before, command("digest")) && streq("ok 0", command("count writes")) &&
		    streq("ok 0", command("count actions")))
		TH_LOG("%s: %s", model, line);
}

TEST(no_pair_of_styles_lets_a_check_change_anything)
{
	lcdboard_for_each_model(model) {
		char *list __autofree = NULL;
		const char *styles[64];
		size_t count = 0;

		start(model->name);
		list = xstrdup(command("styles") + strlen("ok "));
		for (char *rest = list; rest && count < ARRAY_SIZE(styles);)
			styles[count++] = strsep(&rest, " ");
		for (size_t i = 0; i < count; i++)
			for (size_t j = i; j < count; j++)
				expect_no_change(_metadata, model->name, styles[i], styles[j]);
	}
}

/* A name that no table has would drop its check without a word. */
TEST(every_check_applies_to_some_model)
{
	lcdboard_for_each_model(model) {
		ASSERT_NE(NULL, protocol_of(model));
		for (const struct check *check = protocol_of(model)->checks; check->what;
		     check++) {
			bool found = !check->control;

			lcdboard_for_each_model(other)
				found = found || (other->protocol == model->protocol &&
						  lcdboard_find_control(other, check->control));
			EXPECT_TRUE(found)
				TH_LOG("%s", check->what);
		}
	}
}

TEST_HARNESS_MAIN
