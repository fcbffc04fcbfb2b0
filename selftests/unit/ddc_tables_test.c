// SPDX-License-Identifier: GPL-2.0
/*
 * The manual's table of VCP codes and ddcutil's feature definition files must say
 * what the command tables do. With LCDBOARD_REWRITE=1 this writes them anew.
 */

#include <ctype.h>
#include "selftests/lib/patient_harness.h"

#include <linux/lcdboard/ddc.h>

#define MANUAL_TABLE	"Documentation/admin-guide/lcdboard/vcp.csv"
#define DEFINITIONS	"packaging/mccs"
#define FIRST_OWN_CODE	0xe0

/* As the EDID gives them. The selftests see that ddcutil finds each file. */
#define VENDOR		"LNX"

/* The standard codes whose values ddcutil would misname, or call invalid. */
static const char *const redefined[256] = {
	[VCP_COLOR_PRESET] = "Select color preset",
	[VCP_INPUT] = "Input Source",
	[VCP_VOLUME] = "Audio speaker volume",
	[VCP_SCALING] = "Display Scaling",
	[VCP_MUTE] = "Audio mute",
	[VCP_TREBLE] = "Audio Treble",
	[VCP_BASS] = "Audio Bass",
	[VCP_PICTURE_MODE] = "Display Mode",
};

static const char *const described[256] = {
	[VCP_NEW_VALUE] = "``01`` no, ``02`` yes",
	[VCP_ACTIVE_CONTROL] = "read only",
	[VCP_H_MIRROR] = "0, 1: mirror left and right",
	[VCP_V_MIRROR] = "0, 1: mirror top and bottom",
	[VCP_H_FREQUENCY] = "read only, in Hz",
	[VCP_V_FREQUENCY] = "read only, in 0.01 Hz",
	[VCP_TECHNOLOGY] = "03, TFT LCD",
	[VCP_USAGE_TIME] = "read only, in hours",
	[VCP_FIRMWARE] = "read only",
	[VCP_VERSION] = "2.2",
};

static const char *label(const struct lcdboard_control *control, const struct lcdboard_word *word)
{
	if (control->kind != LCDBOARD_SWITCH)
		return word->name;

	return word == control->words ? "off" : "on";
}

static void print_values(FILE *out, const struct lcdboard_vcp_feature *feature)
{
	const struct lcdboard_control *control = feature->control;
	struct lcdboard_vcp_reading reading;

	if (described[feature->code]) {
		fputs(described[feature->code], out);
	} else if (control->flags & LCDBOARD_ACTION) {
		fputs("write 1", out);
	} else if (control->words) {
		for (const struct lcdboard_word *word = control->words; word->name; word++)
			fprintf(out, "%s``%0*X`` %s", word == control->words ? "" : ", ",
				feature->code == VCP_GAMMA ? 4 : 2, word->vcp, label(control, word));
	} else {
		lcdboard_vcp_encode(feature, control->min, "", &reading);
		fprintf(out, "%s0 to %u", control->set ? "" : "read only, ", reading.max);
	}
}

static const char *meaning(const struct lcdboard_vcp_feature *feature)
{
	static const char *const meanings[256] = {
		[VCP_NEW_VALUE] = "(a value has changed)",
		[VCP_LUMINANCE] = "(the backlight)",
		[VCP_ACTIVE_CONTROL] = "(the changed code)",
		[VCP_TECHNOLOGY] = "(technology)",
		[VCP_VERSION] = "(MCCS version)",
	};

	return meanings[feature->code] ?: feature->control->name;
}

static void print_table(FILE *out, const struct lcdboard_model *unused)
{
	fputs("Code,Control", out);
	for (unsigned int id = 0; id < lcdboard_num_models; id++)
		fprintf(out, ",%s", lcdboard_models[id]->name);

	for (unsigned int code = 0; code < 256; code++) {
		struct lcdboard_vcp_feature feature;
		const char *name = NULL;

		for (unsigned int id = 0; id < lcdboard_num_models; id++)
			if (lcdboard_vcp_find(lcdboard_models[id], code, &feature))
				name = meaning(&feature);
		if (!name)
			continue;

		fprintf(out, *name == '(' ? "\n``%02X``,%s" : "\n``%02X``,``%s``", code, name);
		for (unsigned int id = 0; id < lcdboard_num_models; id++) {
			fputs(",\"", out);
			if (lcdboard_vcp_find(lcdboard_models[id], code, &feature))
				print_values(out, &feature);
			fputc('"', out);
		}
	}
	fputc('\n', out);
}

static void print_definitions(FILE *out, const struct lcdboard_model *model)
{
	struct lcdboard_vcp_feature feature;

	/* In two pieces, so that it is not taken for this file's own tag. */
	fprintf(out, "# SPDX-%s: GPL-2.0\n", "License-Identifier");
	fputs("# Feature definitions for ddcutil, made by " __FILE__ ".\n\n", out);
	fprintf(out, "MFG_ID " VENDOR "\nMODEL %s\nPRODUCT_CODE %d\n", model->edid_name,
		model->edid_product);

	lcdboard_for_each_vcp(&feature, model) {
		const struct lcdboard_control *control = feature.control;

		if (feature.code < FIRST_OWN_CODE && !redefined[feature.code])
			continue;

		fprintf(out, "\nFEATURE_CODE 0x%02X %s\n", feature.code,
			redefined[feature.code] ?: control->name);
		if (control->flags & LCDBOARD_ACTION) {
			fputs("  ATTRS WO NC\n  VALUE 0x00 idle\n  VALUE 0x01 run\n", out);
			continue;
		}

		fprintf(out, "  ATTRS RW %s\n", control->words ? "NC" : "C");
		for (const struct lcdboard_word *word = control->words; word && word->name; word++)
			fprintf(out, "  VALUE 0x%02X %s\n", word->vcp, label(control, word));
	}
}

static bool is_current(const char *path, void (*print)(FILE *, const struct lcdboard_model *),
		       const struct lcdboard_model *model)
{
	static char expected[16384], found[sizeof(expected)];
	FILE *file = getenv("LCDBOARD_REWRITE") ? fopen(path, "w") : NULL;

	if (file) {
		print(file, model);
		fclose(file);
	}

	file = fmemopen(expected, sizeof(expected), "w");
	if (!file)
		return false;
	print(file, model);
	fclose(file);

	file = fopen(path, "r");
	if (!file)
		return false;
	found[fread(found, 1, sizeof(found) - 1, file)] = '\0';
	fclose(file);

	return !strcmp(expected, found);
}

TEST(the_manual_lists_every_code)
{
	EXPECT_TRUE(is_current(MANUAL_TABLE, print_table, NULL))
		TH_LOG("to update " MANUAL_TABLE ", run this test with LCDBOARD_REWRITE=1");
}

TEST(a_code_means_one_control_on_every_model)
{
	const char *names[256] = { };

	for (unsigned int id = 0; id < lcdboard_num_models; id++) {
		struct lcdboard_vcp_feature feature;

		lcdboard_for_each_vcp(&feature, lcdboard_models[id]) {
			if (!names[feature.code])
				names[feature.code] = meaning(&feature);
			EXPECT_STREQ(names[feature.code], meaning(&feature));
		}
	}
}

TEST(each_model_has_its_definition_file)
{
	for (unsigned int id = 0; id < lcdboard_num_models; id++) {
		char name[16], path[64];

		snprintf(name, sizeof(name), "%s", lcdboard_models[id]->edid_name);
		for (char *c = name; *c; c++)
			if (!isalnum(*c))
				*c = '_';
		snprintf(path, sizeof(path), DEFINITIONS "/" VENDOR "-%s-%u.mccs", name,
			 lcdboard_models[id]->edid_product);

		EXPECT_TRUE(is_current(path, print_definitions, lcdboard_models[id]))
			TH_LOG("to update %s, run this test with LCDBOARD_REWRITE=1", path);
	}
}

TEST_HARNESS_MAIN
