// SPDX-License-Identifier: GPL-2.0
/* The command that makes a video wall of several displays, or ends one. */
#include <errno.h>

#include "base/message.h"
#include "base/process.h"
#include "board/explain.h"
#include "board/presence.h"
#include "apply/apply.h"
#include "config/group.h"
#include "commands.h"

/* The displays are in the order of their positions. A wall that is to be off has no rows. */
struct wall {
	struct board_group group;
	int rows;
	int columns;
};

/* Returns NULL, or an allocated message. */
static char *plan_value(struct pass *pass, const struct board *board, const char *name, int number)
{
	struct control *control = controls_find(&pass->controls, name);
	char *text __autofree = xasprintf("%d", number);
	char *value __autofree = control ? control_resolve(control, text, NULL) : NULL;

	if (!control)
		return xasprintf("the %s has no video wall", board->model);
	if (!value)
		return explain_value(control, text);
	if (board_cannot_write(board, control_row(control)))
		return explain_error(board, control, value, -EOPNOTSUPP);
	plan_add(&pass->plan, control, value, ++pass->settings);
	return NULL;
}

/* @board is one of the wall's. Returns NULL, or an allocated message. */
static char *plan_display(struct pass *pass, const struct wall *wall, const struct board *board)
{
	char *problem;

	pass->controls = controls_scan(board, false);
	problem = plan_value(pass, board, "wall/enable", wall->rows > 0);
	if (problem || !wall->rows)
		return problem;

	return plan_value(pass, board, "wall/columns", wall->columns) ?:
	       plan_value(pass, board, "wall/rows", wall->rows) ?:
	       plan_value(pass, board, "wall/position", board - wall->group.board + 1);
}

/* A display in standby may not say whether it has a wall, and one that never answers cannot. */
static char *check_answer(const struct pass *pass, const struct board *board)
{
	const struct control *enable = controls_find(&pass->controls, "wall/enable");
	char *value __autofree = NULL;
	const int err = control_read(board, enable, &value);

	if (!err || err == -ENODATA || board_in_standby(board))
		return NULL;
	return explain_error(board, enable, NULL, err);
}

/* Half a wall is worse than none, so every display is checked before the first is written. */
static int check_displays(const struct wall *wall, bool dry_run)
{
	char *message = NULL;

	for (size_t i = 0; i < wall->group.count; i++) {
		const struct board *board = &wall->group.board[i];
		struct pass pass __autofree_pass = {};
		char *problem __autofree = plan_display(&pass, wall, board);

		if (!problem && !dry_run)
			problem = pass_check_permissions(&pass, board);
		if (!problem)
			problem = check_answer(&pass, board);
		if (problem)
			xappend(&message, "%s%s: %s", message ? "\n" : "", board->name, problem);
	}
	if (!message)
		return EXIT_DONE;
	xappend(&message, " (nothing was written)");
	return fail_with(message);
}

static int set_display(const struct board *board, const struct args *args, const void *wall)
{
	const bool dry_run = args->option[OPT_DRY_RUN];
	struct pass pass __autofree_pass = {};
	char *problem = plan_display(&pass, wall, board) ?:
			plan_apply(&pass.plan, board, &pass.controls,
				   dry_run ? APPLY_DRY_RUN : APPLY_WRITE, &pass.changes);

	return pass_print(&pass, board, dry_run, problem);
}

static bool parse_size(const struct args *args, struct wall *wall)
{
	if (args->count == 1)
		return !strcasecmp(args->word[0], "off");

	return parse_int(args->word[0], &wall->rows) && wall->rows > 0 &&
	       parse_int(args->word[1], &wall->columns) && wall->columns > 0;
}

static int make_wall(const struct args *args, const struct wall *wall)
{
	const long long needed = (long long)wall->rows * wall->columns;
	int status;

	if (!args->devices.count && !boards_share_a_line(wall->group.board, wall->group.count))
		return fail_usage("there are boards on several ports; pick a port or a label with -d, or give -d all");
	if (wall->group.missing.count)
		return fail("a stored port of %s is not attached (nothing was written)",
			    wall->group.missing.name[0]);
	if (wall->rows && needed != (long long)wall->group.count)
		return fail("a wall of %d by %d has %lld displays, but %zu %s picked; -d takes a port, a label or all",
			    wall->rows, wall->columns, needed, wall->group.count,
			    wall->group.count == 1 ? "is" : "are");

	status = check_displays(wall, args->option[OPT_DRY_RUN]);
	if (status)
		return status;
	process_catch_signals();
	return group_run(&wall->group, args, set_display, wall);
}

int cmd_wall(const struct args *args)
{
	struct wall wall = {};
	int status;

	if (!parse_size(args, &wall))
		return fail_usage("wall takes the numbers of rows and of columns, as in 'wall 2 3'; or off");

	status = group_select(args, &wall.group) ?: make_wall(args, &wall);
	group_free(&wall.group);
	return status;
}
