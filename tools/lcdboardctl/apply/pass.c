// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <unistd.h>

#include "board/explain.h"
#include "pass.h"

void pass_free(struct pass *pass)
{
	changes_free(&pass->changes);
	plan_free(&pass->plan);
	controls_free(&pass->controls);
}

char *pass_check_permissions(const struct pass *pass, const struct board *board)
{
	for_each_step(step, &pass->plan) {
		const struct control *control = step->control;
		char *path __autofree = xasprintf("%s/%s", control->dir, control->file);

		if (access(path, W_OK))
			return explain_error(board, control, step->value, -errno);
	}
	return NULL;
}
