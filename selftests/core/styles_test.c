// SPDX-License-Identifier: GPL-2.0
/*
 * The main job, with no option given, on firmware in each of the simulator's styles, and in
 * mixes of three.
 *
 *   styles_test [MIXES [SEED]]
 */
#include "harness.h"
#include "rig.h"
#include "settings.h"

#define PORT		"spare"
#define MAX_STYLES	48
#define LIMIT_S		3600
/* A mix waits this long for a new source and for warm-up. A style alone takes its full time. */
#define SHORT_MS	2500

#define CONTRAST	37
#define VOLUME		23

/* What the job leaves on plain firmware, and under the latest style. */
static struct settings plain, styled;

static long mixes = 4, seed = 1;

/* What the job makes the driver learn. Under any other style it must learn nothing. */
static const struct {
	const char *style;
	const char *quirks;
	const char *only_model;
} learnt[] = {
	{ "no-power-query", "no-power-query" },
	{ "no-power", "no-power-query" },
	{ "one-command", "no-overlap", "sgx-1920" },
	{ "value-only", "no-echo" },
	{ "silent-c4", "no-probe" },
	{ "short-c4", "no-probe" },
	{ "silent-dimming", "backlight-max=138 no-dimming-query no-frequency-query", "galaxy-4" },
	{ "silent-dimming", "no-dimming-query no-frequency-query" },
	{ "voltage-dimming", "backlight-max=31 no-dimming-query no-frequency-query", "sgx-1920" },
	{ "voltage-dimming", "no-dimming-query no-frequency-query" },
	{ "high-backlight", "backlight-max=191", "sgx-1920" },
	{ "high-backlight", "backlight-max=138" },
	{ "no-per-source", "no-per-source", "sgx-1920" },
	{ "answers-sets", "answers-sets" },
	{ "needs-gap", "reply-ms=800 gap-ms=600" },
};

FIXTURE(styles) {
	char list[VALUE_SIZE];
	const char *names[MAX_STYLES];
	unsigned int count;

	char style[VALUE_SIZE];
	char board[NAME_SIZE];
};

#define RIG		struct __test_metadata *_metadata, FIXTURE_DATA(styles) * self
#define UNDER		TH_LOG("under '%s'", self->style)
#define SIM(...)	ASSERT_EQ(0, sim_do(PORT, __VA_ARGS__)) UNDER
#define WRITE(...)	ASSERT_EQ(0, board_write(self->board, __VA_ARGS__)) UNDER

static bool has_style(FIXTURE_DATA(styles) * self, const char *name)
{
	char padded[VALUE_SIZE + 2], word[NAME_SIZE];

	snprintf(padded, sizeof(padded), " %s ", self->style);
	snprintf(word, sizeof(word), " %s ", name);
	return strstr(padded, word);
}

static const struct model_facts *facts(void)
{
	return model_facts(test_model());
}

static bool is_opcode(void)
{
	return facts()->protocol == PROTOCOL_OPCODE;
}

/* It is written at once after the attach, as systemd does with the level that it saved. */
static void dim(RIG)
{
	const long max = facts()->max_brightness;
	const long top = is_opcode() ? sim_number(PORT, "get backlight_top") : max;
	const long first = sim_number(PORT, "get backlight");
	long level = max, step = top + 1;

	for (int i = 0; i < 2; i++, level /= 2) {
		/* Where 100% has fallen back on a step that was held, a lower level may be above that. */
		const long before = i && step < top && step == first ? top + 1 : step;
		char text[NAME_SIZE];

		snprintf(text, sizeof(text), "%ld", level);
		ASSERT_EQ(0, backlight_write(self->board, "brightness", "%s", text));
		ASSERT_TRUE(board_wait(self->board, "backlight_status", "done")) UNDER;
		ASSERT_TRUE(WAIT_FOR((step = sim_number(PORT, "get backlight")) < before &&
				     (i || step >= first))) UNDER;
		EXPECT_STREQ(text, backlight_get(self->board, "actual_brightness")) UNDER;

		/* These hide the top step, so the driver can know only a lower one. */
		if (!has_style(self, "silent-dimming") && !has_style(self, "high-backlight") &&
		    !has_style(self, "old-backlight"))
			EXPECT_TRUE(sim_wait_int(PORT, "backlight", (level * top + max / 2) / max)) UNDER;
	}
}

static void blank_and_light(RIG)
{
	const bool lacks_switch = model_is("nec-multisync") && has_style(self, "old-model");

	for (int lit = 0; lit < 2; lit++) {
		ASSERT_EQ(0, backlight_write(self->board, "bl_power", lit ? "0" : "4"));
		ASSERT_TRUE(sim_wait_int(PORT, lacks_switch ? "power" : "backlight_on", lit)) UNDER;
	}
}

static void switch_off_and_on(RIG)
{
	const int error = board_write(self->board, "soft_power", "0");

	if (has_style(self, "no-power")) {
		/* Whether the board says so depends on its 0xC4. */
		ASSERT_TRUE(error == -EOPNOTSUPP || error == -ETIMEDOUT) UNDER;
		return;
	}

	ASSERT_TRUE(!error || (error == -ETIMEDOUT && has_style(self, "silent-standby")))
		TH_LOG("error %d under '%s'", error, self->style);
	ASSERT_TRUE(sim_wait_int(PORT, "power", 0)) UNDER;
	WRITE("soft_power", "1");
}

/* A read may fail, but only by saying that this firmware cannot tell. */
static void expect_true_or_none(RIG, const char *file, const char *truth)
{
	const char *value = board_get(self->board, file);

	if (strcmp(value, "<ENODATA>") && strcmp(value, "<EOPNOTSUPP>"))
		EXPECT_STREQ(truth, value) TH_LOG("%s under '%s'", file, self->style);
}

static void read_back(RIG)
{
	EXPECT_STREQ(facts()->digital, board_get(self->board, "source")) UNDER;
	expect_true_or_none(_metadata, self, "soft_power", "1");
	if (is_opcode())
		EXPECT_STREQ("dvi", board_get(self->board, "signal/source")) UNDER;
	if (facts()->is_plain)
		return;

	EXPECT_EQ(CONTRAST, board_number(self->board, "contrast")) UNDER;
	expect_true_or_none(_metadata, self, "audio/volume",
			    has_style(self, "no-speakers") ? "<EREMOTEIO>" : "23");
	if (model_is("lg-signage"))
		EXPECT_STREQ(sim_get(PORT, "serial"), board_get(self->board, "info/serial")) UNDER;
	if (!is_opcode())
		return;

	EXPECT_EQ(VOLUME, board_number(self->board, "audio/volume")) UNDER;
	EXPECT_EQ(60000, board_number(self->board, "signal/refresh_millihz")) UNDER;
}

/* Every setting is that of plain firmware, except where a style changes how the board dims. */
static void save_to(RIG, struct settings *saved)
{
	char level[NAME_SIZE];
	const char *contrast;

	snprintf(level, sizeof(level), "%d", facts()->max_brightness / 2);
	expect_true_or_none(_metadata, self, "backlight_level", level);
	ASSERT_EQ(0, settings_read(self->board, "", saved)) UNDER;
	EXPECT_STREQ(facts()->digital, settings_get(saved, "source") ?: "") UNDER;
	contrast = settings_get(saved, "contrast") ?: "0";
	EXPECT_EQ(facts()->is_plain ? 0 : CONTRAST, atoi(contrast)) UNDER;

	for (const struct setting *s = saved->all; s < saved->all + saved->count; s++) {
		if (s->error || !strncmp(s->name, "dimming/", strlen("dimming/")))
			continue;
		if (has_style(self, "pc-codes") && !strcmp(s->name, "source_type")) {
			EXPECT_STREQ("pc", s->value);
			continue;
		}
		EXPECT_STREQ(settings_get(&plain, s->name) ?: "<none>", s->value)
			TH_LOG("%s under '%s'", s->name, self->style);
	}
}

static void run_job(RIG, bool shorten, struct settings *saved)
{
	char before[NAME_SIZE], after[NAME_SIZE];
	long step, source, contrast;
	const int64_t began = now_ms();

	SIM("model %s", test_model());
	SIM("baud %d", FAST_BAUD);
	SIM("style %s", self->style);
	if (shorten) {
		SIM("style-time slow-source %d", SHORT_MS);
		SIM("style-time warm-up %d", SHORT_MS);
	}
	if (!facts()->is_plain)
		SIM("set volume %d", VOLUME);
	source = sim_number(PORT, "get source");
	step = sim_number(PORT, "get backlight");
	SIM("set source %s", facts()->digital);
	contrast = facts()->is_plain ? 0 : sim_number(PORT, "get contrast");
	SIM("set source %ld", source);
	ASSERT_EQ(0, sim_query(PORT, before, sizeof(before), "digest"));

	ASSERT_EQ(0, port_attach(spare_tty(), "model=%s baud=%d", test_model(), FAST_BAUD));
	ASSERT_EQ(0, port_board(spare_tty(), self->board));
	dim(_metadata, self);
	blank_and_light(_metadata, self);
	switch_off_and_on(_metadata, self);
	WRITE("source", "%s", facts()->digital);
	if (!facts()->is_plain) {
		WRITE("contrast", "%d", CONTRAST);
		EXPECT_TRUE(sim_wait_int(PORT, "contrast", CONTRAST + facts()->contrast_zero)) UNDER;
	}
	EXPECT_EQ(1, sim_number(PORT, "get power")) UNDER;
	read_back(_metadata, self);
	save_to(_metadata, self, saved);
	EXPECT_STREQ(has_style(self, "silent") ? "unknown" : "online", board_get(self->board, "status"))
		UNDER;

	/* With the job undone at the buttons, nothing else may differ. */
	if (!facts()->is_plain)
		SIM("set contrast %ld", contrast);
	SIM("set source %ld", source);
	SIM("set backlight %ld", step);
	ASSERT_EQ(0, sim_query(PORT, after, sizeof(after), "digest"));
	EXPECT_STREQ(before, after) UNDER;
	EXPECT_EQ(0, sim_number(PORT, "count actions")) UNDER;
	EXPECT_EQ(0, sim_number(PORT, "count forbidden")) UNDER;
	printf("# %s: %d s, quirks: %s\n", self->style, (int)((now_ms() - began) / 1000),
	       board_get(self->board, "quirks"));
}

static const char *quirks_of(const char *style)
{
	for (size_t i = 0; i < ARRAY_SIZE(learnt); i++)
		if (!strcmp(learnt[i].style, style) &&
		    (!learnt[i].only_model || model_is(learnt[i].only_model)))
			return learnt[i].quirks;
	/* These are the model's own. */
	if (model_is("nec-multisync"))
		return "reply-ms=800";
	if (model_is("samsung-mdc"))
		return "reply-ms=1000";
	return strncmp(test_model(), "lg-", strlen("lg-")) ? "" : "reply-ms=500";
}

FIXTURE_SETUP(styles)
{
	char *rest = self->list;

	NEED_SIMULATOR();
	if (!port_board(spare_tty(), self->board))
		spare_detach();

	strcpy(self->style, "default");
	run_job(_metadata, self, false, &plain);
	EXPECT_STREQ(quirks_of(self->style), board_get(self->board, "quirks"));
	ASSERT_EQ(0, spare_detach());

	ASSERT_EQ(0, sim_query(PORT, self->list, sizeof(self->list), "styles"));
	while (rest && self->count < MAX_STYLES)
		self->names[self->count++] = strsep(&rest, " ");
	ASSERT_EQ(NULL, rest);
	ASSERT_LE(3, self->count);
}

FIXTURE_TEARDOWN(styles)
{
}

TEST_F_TIMEOUT(styles, each_alone, LIMIT_S)
{
	for (unsigned int i = 0; i < self->count; i++) {
		strcpy(self->style, self->names[i]);
		run_job(_metadata, self, false, &styled);
		EXPECT_STREQ(quirks_of(self->style), board_get(self->board, "quirks")) UNDER;
		ASSERT_EQ(0, spare_detach());
	}
}

/* Nothing tells the driver when this board has begun to listen again. */
TEST_F(styles, slow_and_never_answering)
{
	SKIP_UNLESS(model_is("po-series"), "only a PO Series may never answer");
	strcpy(self->style, "silent slow-source warm-up");
	run_job(_metadata, self, true, &styled);

	SIM("set power 0");
	WRITE("soft_power", "1");
	ASSERT_EQ(0, backlight_write(self->board, "brightness", "12"));
	EXPECT_TRUE(sim_wait_int(PORT, "backlight", 12));
}

TEST_F_TIMEOUT(styles, mixes_of_three, LIMIT_S)
{
	srandom(seed);
	for (long mix = 0; mix < mixes; mix++) {
		for (unsigned int i = 0; i < 3; i++) {
			const unsigned int pick = i + random() % (self->count - i);
			const char *name = self->names[pick];

			self->names[pick] = self->names[i];
			self->names[i] = name;
		}
		snprintf(self->style, sizeof(self->style), "%s %s %s", self->names[0], self->names[1],
			 self->names[2]);
		run_job(_metadata, self, true, &styled);
		ASSERT_EQ(0, spare_detach());
	}
}

int main(int argc, char **argv)
{
	if (leading_numbers(&argc, &argv, (long *const[]){ &mixes, &seed }, 2))
		return KSFT_FAIL;
	return test_harness_run(argc, argv);
}
