// SPDX-License-Identifier: GPL-2.0
/*
 * Rules that every command table must keep, and the manual's table of controls.
 * Run it with LCDBOARD_REWRITE=1 to write that table anew.
 */

#include <fnmatch.h>
#include "selftests/lib/patient_harness.h"
#include <linux/lcdboard/model.h>

#define MANUAL_TABLE "Documentation/admin-guide/lcdboard/controls.csv"

TEST(backlight_ranges_and_rates_are_those_of_the_interface)
{
	static const struct {
		const char *name;
		u32 baud;
		s32 max;
	} expected[] = {
		{ "G19AL-02", 9600, 63 }, { "sgx-1920", 2400, 191 },
		{ "galaxy-4", 2400, 138 }, { "po-series", 115200, 100 },
		{ "lg-signage", 9600, 100 }, { "lg-tv", 9600, 100 }, { "digital-view", 9600, 100 },
		{ "nec-multisync", 9600, 100 }, { "samsung-mdc", 9600, 100 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		const struct lcdboard_model *model = lcdboard_find_model(expected[i].name);

		ASSERT_NE(NULL, model);
		EXPECT_EQ(model, lcdboard_models[i]);
		EXPECT_EQ(expected[i].baud, model->baud);
		EXPECT_EQ(expected[i].max, lcdboard_find_role(model, LCDBOARD_ROLE_LEVEL)->max);
		EXPECT_NE(NULL, lcdboard_find_role(model, LCDBOARD_ROLE_POWER));
		if (model->dimming)
			EXPECT_EQ(expected[i].max, model->dimming->pwm[0]);
	}
}

/* The top step is the PWM period in ticks of a fixed clock, which exposes a misprint. */
TEST(dimming_ranges_fall_with_the_frequency)
{
	lcdboard_for_each_model(model) {
		for (int i = 0; model->dimming && i < LCDBOARD_PWM_RATES; i++) {
			const int hz = LCDBOARD_PWM_MIN + i * LCDBOARD_PWM_STEP;
			const int scaled = model->dimming->pwm[0] * LCDBOARD_PWM_MIN / hz;

			EXPECT_LE(abs(model->dimming->pwm[i] - scaled), 1)
				TH_LOG("%s at %d Hz", model->name, hz);
		}
	}
}

TEST(names_roles_and_text_slots_are_unique)
{
	lcdboard_for_each_model(model) {
		unsigned long slots = 0;

		lcdboard_for_each_control(control, model) {
			EXPECT_EQ(control, lcdboard_find_control(model, control->name));
			EXPECT_TRUE(control->get || control->set);
			if (control->role)
				EXPECT_EQ(control, lcdboard_find_role(model, control->role));
			if (control->kind != LCDBOARD_TEXT)
				continue;
			EXPECT_LT(control->slot, LCDBOARD_TEXT_SLOTS);
			EXPECT_FALSE(slots & BIT(control->slot));
			slots |= BIT(control->slot);
		}
	}
}

TEST(models_differ_in_all_that_identifies_them)
{
	lcdboard_for_each_model(model) {
		EXPECT_GE(13, strlen(model->edid_name));
		for (int source = 0; source < LCDBOARD_NUM_SOURCES; source++)
			EXPECT_TRUE(!model->inputs[source] || lcdboard_has_modes(model));
		lcdboard_for_each_model(other) {
			if (other == model)
				continue;
			EXPECT_STRNE(model->name, other->name);
			EXPECT_STRNE(model->compatible, other->compatible);
			EXPECT_NE(model->edid_product, other->edid_product);
		}
	}
}

static bool has_words(const struct lcdboard_model *model, const char *name)
{
	const struct lcdboard_control *control = lcdboard_find_control(model, name);

	return control && control->words;
}

/* The core looks these names up without a check, and takes the first rule for a control. */
TEST(rules_name_controls_that_have_words)
{
	lcdboard_for_each_model(model) {
		for (const struct lcdboard_rule *rule = model->rules; rule && rule->written; rule++) {
			EXPECT_NE(NULL, lcdboard_find_control(model, rule->written));
			EXPECT_TRUE(has_words(model, rule->first) && has_words(model, rule->second));
			EXPECT_TRUE(!rule->unless_off || has_words(model, rule->unless_off));
			for (const struct lcdboard_rule *later = rule + 1; later->written; later++)
				EXPECT_STRNE(rule->written, later->written);
		}
	}
}

/* What a reset leaves is known only from a query, and it must not darken the screen. */
TEST(only_readable_settings_have_a_reset_form)
{
	lcdboard_for_each_model(model) {
		lcdboard_for_each_control(control, model) {
			if (!(control->flags & LCDBOARD_HAS_DEFAULT))
				continue;
			EXPECT_TRUE(control->get && control->set);
			EXPECT_TRUE(control->words || control->kind == LCDBOARD_NUMBER);
			EXPECT_FALSE(control->flags & (LCDBOARD_ACTION | LCDBOARD_HIDDEN));
			EXPECT_FALSE(control->role == LCDBOARD_ROLE_POWER);
		}
	}
}

static s32 lowest(const struct lcdboard_control *control)
{
	return control->words ? 0 : control->min;
}

TEST(every_value_survives_text_and_the_wire)
{
	lcdboard_for_each_model(model) {
		lcdboard_for_each_control(control, model) {
			const bool coded = control->get && !(control->flags & LCDBOARD_ACTION);

			if (control->kind == LCDBOARD_TEXT || control->kind == LCDBOARD_FAULTS)
				continue;
			for (s32 value = lowest(control); lcdboard_value_is_valid(control, value);
			     value += control->step ?: control->scale ?: 1) {
				const u32 wire = lcdboard_value_to_wire(control, value);
				char text[32];
				s32 back = value + 1;
				int len = lcdboard_value_format(control, value, text, sizeof(text));

				ASSERT_EQ(0, lcdboard_value_parse(control, text, len, &back));
				ASSERT_EQ(value, back);
				/* A word with an opcode may have its code in replies only. */
				if (!coded || (control->replies && control->words[value].opcode))
					continue;
				ASSERT_EQ(0, lcdboard_value_from_wire(control, wire, &back));
				ASSERT_EQ(value, back)
					TH_LOG("%s %s", model->name, control->name);
			}
		}
	}
}

/* Return: the name under which the manual lists a control, or NULL if another stands for it. */
static const char *listed_name(const char *name, char *buf, size_t size)
{
	const char *file = strchr(name, '/');

	if (fnmatch("source_*/*", name, 0))
		return name;
	if (fnmatch("source_vga/*", name, 0) || !fnmatch("*_[5689][05]00", name, 0))
		return NULL;

	if (fnmatch("*_user", name, 0))
		snprintf(buf, size, "source_*%s", file);
	else
		snprintf(buf, size, "source_*%.*s*", (int)(strlen(file) - strlen("user")), file);

	return buf;
}

static void print_cell(FILE *out, const struct lcdboard_control *control)
{
	char range[256];

	fputs(",\"", out);
	if (!control) {
		fputc('"', out);
		return;
	}

	if (control->flags & LCDBOARD_ACTION)
		fputs("action: ", out);
	else if (!control->set)
		fputs("read: ", out);
	else if (!control->get)
		fputs("write: ", out);
	if (control->kind == LCDBOARD_CURVE)
		fputs("curve of ", out);

	lcdboard_range_format(control, range, sizeof(range));
	if (control->kind == LCDBOARD_TEXT) {
		fputs("text", out);
	} else if (control->kind == LCDBOARD_FAULTS) {
		fputs("faults", out);
	} else if (control->words) {
		for (const char *c = range; *c != '\n'; c++)
			fprintf(out, "%s%c", *c == '`' ? "\\" : "", *c);
	} else {
		fprintf(out, "%d to %d", control->min, control->max);
		if (control->step)
			fprintf(out, " by %u", control->step);
	}
	if (control->flags & LCDBOARD_HAS_DEFAULT)
		fputs("; default", out);
	fputc('"', out);
}

static int by_path(const void *a, const void *b)
{
	const char *first = *(const char *const *)a, *second = *(const char *const *)b;

	return !!strchr(first, '/') - !!strchr(second, '/') ?: strcmp(first, second);
}

static void print_table(FILE *out)
{
	static const char *names[1024];
	size_t count = 0;

	fputs("File", out);
	lcdboard_for_each_model(model) {
		fprintf(out, ",%s", model->name);
		lcdboard_for_each_control(control, model)
			if (!(control->flags & LCDBOARD_HIDDEN) && count < ARRAY_SIZE(names))
				names[count++] = control->name;
	}
	qsort(names, count, sizeof(*names), by_path);

	for (size_t i = 0; i < count; i++) {
		char buf[64];
		const char *name = listed_name(names[i], buf, sizeof(buf));

		if (!name || (i && !strcmp(names[i], names[i - 1])))
			continue;
		fprintf(out, "\n``%s``", name);
		lcdboard_for_each_model(model)
			print_cell(out, lcdboard_find_control(model, names[i]));
	}
	fputc('\n', out);
}

TEST(the_manual_lists_what_the_tables_hold)
{
	static char found[65536];
	char *expected = NULL;
	size_t len;
	FILE *file = open_memstream(&expected, &len);

	ASSERT_NE(NULL, file);
	print_table(file);
	fclose(file);

	if (getenv("LCDBOARD_REWRITE")) {
		file = fopen(MANUAL_TABLE, "w");
		ASSERT_NE(NULL, file);
		fputs(expected, file);
		fclose(file);
	}

	file = fopen(MANUAL_TABLE, "r");
	ASSERT_NE(NULL, file);
	EXPECT_EQ(len, fread(found, 1, sizeof(found) - 1, file));
	fclose(file);
	EXPECT_EQ(0, strcmp(expected, found))
		TH_LOG("to update " MANUAL_TABLE ", run this test with LCDBOARD_REWRITE=1");
	free(expected);
}

TEST_HARNESS_MAIN
