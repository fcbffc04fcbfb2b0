// SPDX-License-Identifier: GPL-2.0
/* The commands that read a settings file: restore, and diff, which is a dry run with a verdict. */
#include <errno.h>

#include "base/json.h"
#include "base/message.h"
#include "base/process.h"
#include "board/presence.h"
#include "apply/dim.h"
#include "apply/apply.h"
#include "apply/reapply.h"
#include "config/binding.h"
#include "config/group.h"
#include "config/settings.h"
#include "commands.h"
#include "show.h"

/* A board that is starting may answer once, and then fall silent again. */
#define MAX_TRIES 5
/* How long a board that need not answer gets to do so, before it is written blindly. */
#define SILENT_LIMIT_MS 5000
/* How often "on" goes to a board that does not answer, since it may be in standby. */
#define WAKE_EVERY_MS 15000
/* The unit takes this for no failure: a shutdown, a detach or a new --settings ended its wait. */
#define EXIT_CALLED_OFF 3

enum diff_status {
	DIFF_SAME,
	DIFF_DIFFERENT,
	DIFF_TROUBLE,
};

/* diff sets *@differs if a board does. */
struct settings_file {
	const char *path;
	bool *differs;
	struct keyfile lines;
};

static char *pass_begin(struct pass *pass, const struct board *board,
			const struct settings_file *file)
{
	char *problem;

	pass->controls = plan_controls(board, &file->lines);
	problem = plan_build(&pass->plan, board, &pass->controls, &file->lines, file->path);
	pass->settings = pass->plan.count;
	return problem;
}

/* Prints it, or adds it to the open JSON array. */
static void print_change(const struct change *change)
{
	if (json_mode) {
		json_object(NULL);
		json_string("name", change->control->name);
		value_to_json("from", change->control, change->from);
		value_to_json("to", change->control, change->to);
		json_end();
	} else if (control_is_curve(change->control)) {
		say("%s: another curve\n", change->control->name);
	} else {
		say("%s: %s -> %s\n", change->control->name, change->from ?: "(not set)", change->to);
	}
}

/* Ends the open JSON object. */
static int conclude(char *problem)
{
	if (problem)
		return fail_within(problem);
	if (json_mode)
		json_end();
	return EXIT_DONE;
}

/* After a failure, the changes may also have a step on the way, which is no setting of the file. */
static size_t count_changed_settings(const struct pass *pass)
{
	size_t count = 0;

	for_each_change(change, &pass->changes) {
		const struct step *step = plan_find(&pass->plan, change->control->name);

		count += step && step->line;
	}
	return count;
}

int pass_print(const struct pass *pass, const struct board *board, bool dry_run, char *problem)
{
	if (json_mode) {
		json_object(NULL);
		json_string("board", board->name);
		json_bool("dry_run", dry_run);
		json_array("changes");
	}
	for_each_change(change, &pass->changes)
		print_change(change);
	if (json_mode)
		json_end();
	else if (!problem || pass->changes.count)
		say("%zu of %zu settings %s\n", count_changed_settings(pass), pass->settings,
		    dry_run ? "differ" : "changed");

	if (problem && !dry_run && pass->changes.count && pass->plan.path)
		xappend(&problem, " (the file is applied only in part)");
	return conclude(problem);
}

/* Why there is no point in waiting any longer. Allocated, or NULL. */
static char *called_off(const struct board *board, const struct args *args, const char *path)
{
	char *stored __autofree = args->option[OPT_SAVED] ? settings_find(board) : xstrdup(path);

	if (process_is_interrupted())
		return xstrdup("interrupted");
	if (!file_exists(board->dir, "status"))
		return xasprintf("%s is gone; its port was detached or unplugged", board->name);
	return stored && streq(stored, path) ? NULL : xasprintf("%s is no longer to be applied", path);
}

/* Returns as board_wait_online(), but -ETIMEDOUT only if @may_give_up and the board need not answer. */
static int wait_and_wake(struct pass *pass, const struct board *board, const struct args *args,
			 bool may_give_up)
{
	const struct plan *plan = &pass->plan;
	const struct step *power = plan_find(plan, "soft_power");

	for (int ms = SILENT_LIMIT_MS;; ms = WAKE_EVERY_MS) {
		const int err = board_wait_online(board, now_ms() + ms);
		char *reason __autofree = called_off(board, args, plan->path);

		if (reason || err != -ETIMEDOUT || (may_give_up && board_may_be_silent(board)))
			return reason ? -ECANCELED : err;
		if (power && streq(power->value, "1") && !board_may_be_silent(board) &&
		    !control_write(board, power->control, "1"))
			plan_dim(plan, board, &pass->controls, &pass->changes);
	}
}

/*
 * Applies the plan once the board answers, and again if it fell silent half-way. A board that need
 * not answer gets it without an answer too, and again if one comes: it may have been switched off.
 */
static char *apply_when_online(struct pass *pass, const struct board *board, const struct args *args)
{
	char *problem = NULL;
	bool is_sent = false;

	for (int try = 0; try < MAX_TRIES; try++) {
		const int err = wait_and_wake(pass, board, args, !is_sent);

		free(problem);
		pass->is_called_off = err && err != -ETIMEDOUT;
		if (pass->is_called_off)
			return called_off(board, args, pass->plan.path) ?:
			       xasprintf("%s was attached anew", board->name);
		problem = plan_apply(&pass->plan, board, &pass->controls, APPLY_UNATTENDED,
				     &pass->changes);
		pass->is_called_off = problem && (process_is_interrupted() ||
						  !file_exists(board->dir, "status"));
		is_sent = !problem || !file_holds(board->dir, "status", "offline");
		if (pass->is_called_off || (is_sent && board_is_write_only(board)) ||
		    (!err && (!problem || board_is_online(board))))
			break;
		if (is_sent && err && !board_is_online(board))
			note("%s has not answered; the file was sent, and is sent again if it does",
			     board->name);
	}
	return problem;
}

static bool waits(const struct args *args)
{
	return args->option[OPT_WAIT] || args->option[OPT_SAVED] || args->option[OPT_REAPPLY];
}

/* The file is read anew, so that it can be edited or replaced while this process runs. */
static void apply_again(struct reapply *reapply, const char *path)
{
	const struct board *board = reapply->board;
	struct settings_file file = { path };
	struct pass pass __autofree_pass = {};
	char *problem = keyfile_load_stored(&file.lines, path) ?: pass_begin(&pass, board, &file);
	bool has_written = false;

	if (!problem) {
		plan_drop_power(&pass.plan);
		pass.settings = pass.plan.count;
		problem = plan_apply(&pass.plan, board, &pass.controls, APPLY_WHILE_ON, &pass.changes);
	}
	for_each_step(step, &pass.plan)
		has_written |= step->sent;
	reapply_note(reapply, has_written || pass.changes.count, problem);
	pass_print(&pass, board, false, problem);
	keyfile_free(&file.lines);
}

/* Lasts until a signal or a detach. */
static void apply_at_each_return(const struct board *board, const char *path)
{
	struct reapply reapply;

	reapply_begin(&reapply, board);
	fflush(stdout);
	while (reapply_wait(&reapply)) {
		apply_again(&reapply, path);
		fflush(stdout);
	}
	reapply_end(&reapply);
}

static int restore_board(const struct board *board, const struct args *args, const void *file)
{
	const bool dry_run = args->option[OPT_DRY_RUN];
	struct pass pass __autofree_pass = {};
	char *problem = pass_begin(&pass, board, file);
	int status;

	if (problem)
		xappend(&problem, " (nothing was written)");
	else if (!dry_run)
		problem = pass_check_permissions(&pass, board);
	if (problem)
		return fail_with(problem);

	if (args->option[OPT_REAPPLY])
		reapply_claim(board);
	if (waits(args))
		problem = apply_when_online(&pass, board, args);
	else
		problem = plan_apply(&pass.plan, board, &pass.controls,
				     dry_run ? APPLY_DRY_RUN : APPLY_WRITE, &pass.changes);
	status = pass_print(&pass, board, dry_run, problem);
	if (pass.is_called_off)
		return args->option[OPT_SAVED] ? EXIT_CALLED_OFF : status;
	if (!args->option[OPT_REAPPLY] || (args->option[OPT_SAVED] && !settings_reapply(board)))
		return status;

	apply_at_each_return(board, pass.plan.path);
	return EXIT_DONE;
}

/* The file is read once, since it may be a pipe. */
static int with_file(const struct args *args, struct settings_file *file, const struct board *board,
		     board_job *job)
{
	char *problem = args->option[OPT_SAVED] ? keyfile_load_stored(&file->lines, file->path) :
						  keyfile_load(&file->lines, file->path);
	int status;

	if (!file->differs && !args->option[OPT_DRY_RUN])
		process_catch_signals();
	if (problem)
		status = fail_with(problem);
	else
		status = board ? job(board, args, file) : board_each(args, job, file);
	keyfile_free(&file->lines);
	return status;
}

static int restore_stored(const struct board *board, const struct args *args, const void *unused)
{
	char *path __autofree = settings_find(board);

	if (!path)
		return fail("no settings file is stored for %s; 'lcdboardctl setup %s --settings FILE' stores one",
			    board->name, board->name);
	return with_file(args, &(struct settings_file){ path }, board, restore_board);
}

int cmd_restore(const struct args *args)
{
	struct board_group group __autofree_group = {};

	if (!args->count == !args->option[OPT_SAVED])
		return fail_usage("restore takes either a FILE or --saved");
	if (waits(args) && args->devices.count && group_select(args, &group))
		return EXIT_FAILED;
	if (group.is_several)
		return fail_usage("--wait, --saved and --reapply take one board, since one that is off would hold up the others");
	if (waits(args) && args->option[OPT_DRY_RUN])
		return fail_usage("--dry-run does not wait; run 'lcdboardctl wait' before it");
	if (args->option[OPT_REAPPLY] && args->count && streq(args->word[0], "-"))
		return fail_usage("--reapply needs an ordinary file, since it is read again later");
	if (args->count)
		return with_file(args, &(struct settings_file){ args->word[0] }, NULL, restore_board);
	return board_each(args, restore_stored, NULL);
}

/* Only the board knows what its default is. */
static bool is_comparable(const struct change *change)
{
	return change->from && !control_resets(change->control, change->to);
}

static int diff_board(const struct board *board, const struct args *args, const void *context)
{
	const struct settings_file *file = context;
	struct pass pass __autofree_pass = {};
	char *problem = pass_begin(&pass, board, file);
	char *unknown __autofree = NULL;
	size_t different = 0, unknowns = 0;

	if (problem)
		return fail_with(problem);
	problem = plan_apply(&pass.plan, board, &pass.controls, APPLY_DRY_RUN, &pass.changes);

	if (json_mode) {
		json_object(NULL);
		json_string("board", board->name);
		json_array("changes");
	}
	for_each_step(step, &pass.plan) {
		const struct change *change = changes_find(&pass.changes, step->control);

		if (change && is_comparable(change)) {
			print_change(change);
			different++;
		} else if (change || (!control_is_host_side(step->control) &&
				      board_cannot_confirm(board, step->control->name))) {
			xappend(&unknown, " %s", step->control->name);
			unknowns++;
		}
	}
	if (json_mode) {
		json_end();
		json_words("not_compared", unknown ?: "");
	}

	if (!problem && unknowns == pass.plan.count)
		problem = xstrdup("the board can report none of these settings, so nothing was compared");
	else if (!problem && unknown)
		note("the board cannot report these, so they are not compared:%s", unknown);
	*file->differs |= different > 0;
	return conclude(problem);
}

int cmd_diff(const struct args *args)
{
	bool *differs = process_share(sizeof(*differs));

	if (!differs) {
		fail("out of memory");
		return DIFF_TROUBLE;
	}
	if (with_file(args, &(struct settings_file){ args->word[0], differs }, NULL, diff_board) ||
	    binding_note_missing(args))
		return DIFF_TROUBLE;
	return *differs ? DIFF_DIFFERENT : DIFF_SAME;
}
