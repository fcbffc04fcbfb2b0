/* SPDX-License-Identifier: GPL-2.0 */
/* A settings file, checked against a board and put into the order in which to write it. */
#ifndef LCDBOARDCTL_PLAN_H
#define LCDBOARDCTL_PLAN_H

#include "base/keyfile.h"
#include "board/control.h"

/* A write may change the values of later stages, and is not meant to change earlier ones. */
enum stage {
	/* The driver's own settings, which need no board. */
	STAGE_HOST,
	/* Switched on before the rest and off after it. */
	STAGE_POWER,
	/* The main and the PIP input, which limit each other. */
	STAGE_INPUTS,
	STAGE_LAYOUT,
	STAGE_PRESETS,
	/* Sizes that limit a position, and what a preset may overwrite. */
	STAGE_VALUES,
	STAGE_POSITIONS,
	/* From here on nothing is disturbed by another write, so nothing is read twice. */
	STAGE_STORED,
	STAGE_OVERLAYS,
};

/**
 * struct step - one setting to reach
 * @control: which
 * @value: as the control would read it back; "default" until the board has said what that is
 * @line: where the file says so; 0 for a step that the file only implies
 * @stage: when
 * @rank: the order within the stage
 * @sent: it has been written in this pass
 * @error: the negative errno of the latest write
 */
struct step {
	struct control *control;
	char *value;
	unsigned int line;
	enum stage stage;
	unsigned int rank;
	bool sent;
	int error;
};

struct plan {
	struct step *step;
	size_t count;
	const char *path;
};

#define for_each_step(each, plan) \
	for (struct step *each = (plan)->step; each != (plan)->step + (plan)->count; each++)

/* Returns NULL, or an allocated message with a line for each mistake in the file. */
char *plan_build(struct plan *plan, const struct board *board, const struct controls *controls,
		 const struct keyfile *file, const char *path);
/* The controls that a plan for @file may need. */
struct controls plan_controls(const struct board *board, const struct keyfile *file);
/* Adds a step in its place, and so moves the others. */
void plan_add(struct plan *plan, struct control *control, const char *value, unsigned int line);
struct step *plan_find(const struct plan *plan, const char *name);
/* The name in a per-source folder of the plain control @name, at this source and temperature. */
char *twin_name(const char *name, const char *source, const char *temperature);
/* Removes the per-source steps for which the plan also has the plain control, and warns if they differ. */
void plan_drop_twins(struct plan *plan, const char *source, const char *temperature);
/* Removes the steps that switch the board or its light. */
void plan_drop_power(struct plan *plan);
void plan_free(struct plan *plan);
#define __autofree_plan __attribute__((__cleanup__(plan_free)))

#endif /* LCDBOARDCTL_PLAN_H */
