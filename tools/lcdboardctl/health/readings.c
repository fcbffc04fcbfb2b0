// SPDX-License-Identifier: GPL-2.0
/* The readings that take more than one file: the temperature, and drift from the settings file. */
#include <glob.h>

#include "board/presence.h"
#include "apply/apply.h"
#include "config/settings.h"
#include "health.h"

int read_millidegrees(const struct board *board)
{
	char *pattern __autofree = xasprintf("%s/hwmon[0-9]*", board->dir);
	int millidegrees = UNTOLD;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		millidegrees = file_number(found.gl_pathv[0], "temp1_input");
	globfree(&found);
	return millidegrees;
}

/* Opening hours and screen savers switch the power by design. The slow controls take a minute. */
static void keep_comparable(struct plan *plan, const struct board *board)
{
	size_t count = 0;

	for_each_step(step, plan) {
		const struct control *control = step->control;

		if (control_is_power(control) || control_is_slow(control) ||
		    control_resets(control, step->value) || board_cannot_confirm(board, control->name))
			free(step->value);
		else
			plan->step[count++] = *step;
	}
	plan->count = count;
}

/* Gives the names of the settings that differ. Returns NULL, or an allocated message. */
static char *compare(const struct board *board, const char *path, char **names)
{
	struct controls controls __autofree_controls = {};
	struct keyfile file __autofree_keyfile = {};
	struct changes changes __autofree_changes = {};
	struct plan plan __autofree_plan = {};
	char *problem = keyfile_load_stored(&file, path);

	if (problem)
		return problem;
	controls = plan_controls(board, &file);
	problem = plan_build(&plan, board, &controls, &file, path);
	if (problem)
		return problem;

	keep_comparable(&plan, board);
	problem = plan_apply(&plan, board, &controls, APPLY_DRY_RUN, &changes);
	for_each_change(change, &changes)
		if (change->from)
			xappend(names, "%s%s", *names ? ", " : "", change->control->name);
	return problem;
}

void read_drift(struct health *health)
{
	char *path __autofree = settings_find(&health->board);
	char *names __autofree = NULL;
	char *problem __autofree = path ? compare(&health->board, path, &names) : NULL;

	snprintf(health->drift_text, sizeof(health->drift_text), "%s", names ?: problem ?: "");
	if (names)
		health->drift = DRIFT_FOUND;
	else if (problem)
		health->drift = DRIFT_TROUBLE;
	else
		health->drift = path ? DRIFT_NONE : DRIFT_NOT_COMPARED;
}
