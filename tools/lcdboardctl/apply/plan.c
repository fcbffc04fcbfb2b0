// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>

#include "base/message.h"
#include "board/explain.h"
#include "plan.h"

#define MAX_MISTAKES 10

/* The first match counts, and rows of one stage are written from the top down. */
static const struct {
	const char *pattern;
	enum stage stage;
} order[] = {
	{ "soft_power", STAGE_POWER },
	{ "source", STAGE_INPUTS },
	{ "source_type", STAGE_INPUTS },
	{ "pip/source", STAGE_INPUTS },
	{ "pip/mode", STAGE_LAYOUT },
	{ "pip/size", STAGE_LAYOUT },
	{ "pip/main", STAGE_LAYOUT },
	{ "geometry/*_mode", STAGE_PRESETS },
	{ "video/standard", STAGE_PRESETS },
	{ "picture_mode", STAGE_PRESETS },
	{ "energy_saving", STAGE_PRESETS },
	{ "color/space", STAGE_PRESETS },
	{ "color/temperature", STAGE_PRESETS },
	{ "gamma/preset", STAGE_PRESETS },
	{ "audio/mode", STAGE_PRESETS },
	{ "scaling", STAGE_PRESETS },
	{ "sizing/mode", STAGE_PRESETS },
	{ "dimming/*", STAGE_PRESETS },
	{ "wall/enable", STAGE_VALUES },
	{ "wall/position", STAGE_POSITIONS },
	{ "wall/*", STAGE_VALUES },
	{ "*/[xy]", STAGE_POSITIONS },
	{ "backlight", STAGE_POSITIONS },
	{ PER_SOURCE_PREFIX "*/*", STAGE_STORED },
	{ "gamma/all", STAGE_STORED },
	{ "gamma/*", STAGE_STORED },
	/* The board draws these with the position and the background that it has by then. */
	{ "text/line*", STAGE_OVERLAYS },
	{ "mark/symbol", STAGE_OVERLAYS },
	{ "freeze", STAGE_OVERLAYS },
	{ "backlight_power", STAGE_OVERLAYS },
	{ "*", STAGE_VALUES },
};

static bool goes_before(const struct step *a, const struct step *b)
{
	return a->stage != b->stage ? a->stage < b->stage : a->rank < b->rank;
}

void plan_add(struct plan *plan, struct control *control, const char *value, unsigned int line)
{
	struct step step = { .control = control, .value = xstrdup(value), .line = line };
	size_t at;

	while (fnmatch(order[step.rank].pattern, control->name, 0))
		step.rank++;
	step.stage = control_is_host_side(control) ? STAGE_HOST : order[step.rank].stage;

	plan->step = xgrow(plan->step, plan->count, sizeof(step));
	for (at = plan->count++; at && goes_before(&step, &plan->step[at - 1]); at--)
		plan->step[at] = plan->step[at - 1];
	plan->step[at] = step;
}

struct step *plan_find(const struct plan *plan, const char *name)
{
	for_each_step(step, plan)
		if (streq(step->control->name, name))
			return step;
	return NULL;
}

static void plan_remove(struct plan *plan, struct step *step)
{
	free(step->value);
	memmove(step, step + 1, (plan->step + --plan->count - step) * sizeof(*step));
}

/* A display may refuse a size and a position while its wall is off, and they do nothing then. */
static void drop_unused_wall(struct plan *plan)
{
	const struct step *enable = plan_find(plan, "wall/enable");

	if (!enable || !streq(enable->value, "0"))
		return;
	for (size_t i = plan->count; i--;)
		if (control_is_wall_layout(plan->step[i].control))
			plan_remove(plan, &plan->step[i]);
}

static char *add_entry(struct plan *plan, const struct board *board,
		       const struct controls *controls, const struct keyfile_entry *entry)
{
	char *value __autofree = NULL;
	char *where __autofree = xasprintf("%s:%u: ", plan->path, entry->line);
	struct control *control = controls_find(controls, control_same_as(board, entry->name) ?:
							  entry->name);
	const struct step *earlier;
	struct range range;

	if (!control)
		return controls_not_found(controls, board, entry->name);
	if (control->kind != CONTROL_SETTING)
		return xasprintf("%s %s, so it is not a setting; remove the line", control->name,
				 control->kind == CONTROL_ACTION ? "is an action" :
								   "can only be read");

	range = control_range(control);
	if (range.type == RANGE_TEXT && entry->cut_at_hash)
		return xstrdup("put the text in quotes, since # and ; otherwise start a comment");
	if (value_is_step(&range, entry->value))
		return xasprintf("'%.40s' is a step; a file gives the value itself", entry->value);
	value = control_resolve(control, entry->value, NULL);
	if (!value)
		return explain_value(control, entry->value);
	remark_on_value(control, entry->value, where);

	earlier = plan_find(plan, control->name);
	if (earlier && !streq(earlier->value, value))
		return xasprintf("line %u gives %s another value; remove one of the two",
				 earlier->line, control->name);
	if (!earlier)
		plan_add(plan, control, value, entry->line);
	return NULL;
}

char *plan_build(struct plan *plan, const struct board *board, const struct controls *controls,
		 const struct keyfile *file, const char *path)
{
	unsigned int mistakes = 0;
	char *message = NULL;

	*plan = (struct plan){ .path = path };
	for (size_t i = 0; i < file->count; i++) {
		const struct keyfile_entry *entry = &file->entry[i];

		if (streq(entry->name, "model") && !same_letters(entry->value, board->model))
			return xasprintf("%s:%u: the file is for the %.20s, but %s is the %s, where the same numbers mean something else",
					 path, entry->line, entry->value, board->name,
					 board->model);
	}

	for (size_t i = 0; i < file->count && mistakes < MAX_MISTAKES; i++) {
		char *mistake __autofree = NULL;
		const struct keyfile_entry *entry = &file->entry[i];

		if (!streq(entry->name, "model"))
			mistake = add_entry(plan, board, controls, entry);
		if (mistake)
			xappend(&message, "%s%s:%u: %s", mistakes++ ? "\n" : "", path, entry->line,
				mistake);
	}
	drop_unused_wall(plan);
	if (!message && !plan->count)
		return xasprintf("%s: there is no NAME = VALUE setting in it", path);
	return message;
}

struct controls plan_controls(const struct board *board, const struct keyfile *file)
{
	bool per_source = false;

	/* With a source or a temperature, a plain control may have to be compared with its twin. */
	for (size_t i = 0; i < file->count; i++)
		per_source |= starts_with(file->entry[i].name, "source") ||
			      streq(file->entry[i].name, "color/temperature");
	return controls_scan(board, per_source);
}

char *twin_name(const char *name, const char *source, const char *temperature)
{
	if (starts_with(name, "color/"))
		return xasprintf(PER_SOURCE_PREFIX "%s/%s_%s", source, name + strlen("color/"),
				 temperature);
	return xasprintf(PER_SOURCE_PREFIX "%s/%s", source, name);
}

void plan_drop_twins(struct plan *plan, const char *source, const char *temperature)
{
	/* The twins come later in the plan, so removing one moves no plain step. */
	for_each_step(step, plan) {
		char *name __autofree = twin_name(step->control->name, source, temperature);
		struct step *twin = plan_find(plan, name);

		if (!twin)
			continue;
		if (!streq(twin->value, step->value))
			note("%s:%u: %s = %s is not used: it is the same setting as %s = %s in line %u, with the source %s; change or remove one of the two",
			     plan->path, twin->line, name, twin->value, step->control->name,
			     step->value, step->line, source);
		plan_remove(plan, twin);
	}
}

void plan_drop_power(struct plan *plan)
{
	for (size_t i = plan->count; i--;)
		if (control_is_power(plan->step[i].control))
			plan_remove(plan, &plan->step[i]);
}

void plan_free(struct plan *plan)
{
	for_each_step(step, plan)
		free(step->value);
	free(plan->step);
	*plan = (struct plan){};
}
