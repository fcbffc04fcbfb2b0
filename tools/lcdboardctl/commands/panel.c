// SPDX-License-Identifier: GPL-2.0
/* The panel command: from switches to a panel, and from a panel to its switches. */
#include "base/json.h"
#include "base/message.h"
#include "picture/target.h"
#include "commands.h"

#define FIELD_SIZE 80

static const struct {
	const char *key;
	const char *label;
	bool is_number;
} fields[LCDBOARD_PANEL_NUM_FIELDS] = {
	[LCDBOARD_PANEL_RESOLUTION] = { "resolution", "Resolution" },
	[LCDBOARD_PANEL_NAME] = { "name", "Panel" },
	[LCDBOARD_PANEL_SW3] = { "sw3", "SW3" },
	[LCDBOARD_PANEL_SW4] = { "sw4", "SW4" },
	[LCDBOARD_PANEL_LVDS_PORTS] = { "lvds_ports", "LVDS ports", true },
	[LCDBOARD_PANEL_VIDEO_LOCK] = { "video_lock", "Video lock" },
	[LCDBOARD_PANEL_PIXEL_FORMAT] = { "pixel_format", "Pixel format" },
	[LCDBOARD_PANEL_BIT_DEPTH] = { "bit_depth", "Bit depth", true },
	[LCDBOARD_PANEL_LVDS_MAPPING] = { "lvds_mapping", "LVDS mapping" },
};

/* In a buffer that the next call overwrites, or NULL if it is not known. */
static const char *field_text(const struct lcdboard_panel *panel, enum lcdboard_panel_field field)
{
	static char text[FIELD_SIZE];

	return lcdboard_panel_format(panel, field, text, sizeof(text)) ? text : NULL;
}

static void draw_switches(const char *name, const char *bits)
{
	if (!bits)
		return;

	printf("\n  %-4s", name);
	for (size_t i = 0; bits[i]; i++)
		printf("  %zu ", i + 1);

	for (char side = '1'; side >= '0'; side--) {
		printf("\n  %-4s", side == '1' ? "ON" : "OFF");
		for (size_t i = 0; bits[i]; i++)
			printf(" [%c]", bits[i] == side ? '#' : ' ');
	}
	putchar('\n');
}

static void show_fields(const struct lcdboard_panel *panel)
{
	for (int field = 0; field < LCDBOARD_PANEL_NUM_FIELDS; field++) {
		const char *text = field_text(panel, field);

		if (json_mode && text && fields[field].is_number)
			json_int(fields[field].key, atoi(text));
		else if (json_mode)
			json_string(fields[field].key, text);
		else if (text)
			printf("%-13s %s\n", fields[field].label, text);
	}

	if (!json_mode) {
		draw_switches("SW3", field_text(panel, LCDBOARD_PANEL_SW3));
		draw_switches("SW4", field_text(panel, LCDBOARD_PANEL_SW4));
	}
}

/* Whether a row of the selector is worth showing beside what was asked for. */
static bool is_candidate(const struct lcdboard_panel_type *type, const struct lcdboard_panel *panel,
			 const char *name)
{
	if (panel->type)
		return type != panel->type && name && lcdboard_panel_type_matches(type, name);
	if (panel->width)
		return type->width == panel->width && type->height == panel->height;
	return !panel->has_sw4;
}

static const char *heading_for(const struct lcdboard_panel *panel)
{
	if (panel->type)
		return "\nThe name also matches:\n";
	return panel->width ? "\nListed panels of this size:\n" : "";
}

static void show_candidates(const struct lcdboard_sink *sink, const char *name)
{
	const struct lcdboard_panel *panel = &sink->panel;
	const char *heading = heading_for(panel);
	const struct lcdboard_panel_type *type;
	unsigned int shown = 0;

	for (unsigned int i = 0; (type = lcdboard_panel_type(i)); i++) {
		const int code = lcdboard_panel_sw3(sink->model, type);
		const struct lcdboard_panel row = { .sw3 = code, .has_sw3 = true };
		const char *sw3 = field_text(&row, LCDBOARD_PANEL_SW3);
		const char *size = size_name(type->width, type->height, false);

		if (code < 0 || !is_candidate(type, panel, name))
			continue;

		if (json_mode) {
			json_object(NULL);
			json_string("name", type->name);
			json_string("resolution", size);
			json_string("sw3", sw3);
			json_end();
			continue;
		}
		if (!shown++)
			printf("%sSW3       RESOLUTION  PANEL\n", heading);
		printf("%s  %-10s  %s\n", sw3, size, type->name);
	}

	if (!json_mode && !shown && panel->width && !panel->type)
		puts("\nNo SW3 code has this size: such a panel needs special firmware.");
}

int cmd_panel(const struct args *args)
{
	struct target target;
	int status = target_find_board(args, &target);
	const struct lcdboard_panel *panel = &target.sink.panel;

	if (status)
		return status;
	if (!target.sink.model->selector && !panel->width)
		return fail("no panel is stated, and the %s has no list of them; give --panel 1366x768",
			    target.sink.model->name);

	if (json_mode) {
		json_object(NULL);
		json_string("model", target.sink.model->name);
	}
	show_fields(panel);

	if (json_mode)
		json_array("listed");
	if (target.sink.model->selector)
		show_candidates(&target.sink, args->option[OPT_NAME] ?: args->option[OPT_PANEL]);
	if (json_mode) {
		json_end();
		json_end();
	}
	return EXIT_DONE;
}
