// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/output.h"
#include "base/process.h"
#include "apply/plan.h"
#include "apply/reapply.h"
#include "settings.h"

/* Allocated, or NULL. In a stored attachment, a relative path starts at the store's folder. */
static char *path_in(const struct attachment *attachment)
{
	const char *path = attachment->value[OPT_SETTINGS];

	if (!is_stated(path))
		return NULL;
	return *path == '/' ? xstrdup(path) : xasprintf("%s/%s", store_dir(), path);
}

static char *path_for(const struct board *board)
{
	return xasprintf("%s/%s.settings", store_dir(), board->name);
}

/* Beside the file of path_for(), this empty one stands for --reapply. */
static char *mark_for(const struct board *board)
{
	return xasprintf("%s/%s.reapply", store_dir(), board->name);
}

int settings_take(struct attachment *attachment)
{
	const char *given = attachment->value[OPT_SETTINGS];
	char *dir __autofree = NULL, *path __autofree = NULL;
	struct keyfile file __autofree_keyfile = {};
	char *problem;
	struct stat st;

	if (!is_stated(given))
		return EXIT_DONE;
	if (streq(given, "-") || (!stat(given, &st) && !S_ISREG(st.st_mode)))
		return fail_usage("--settings needs an ordinary file, since it is read again later");
	problem = keyfile_load(&file, given);
	if (problem)
		return fail_with(problem);
	if (*given == '/')
		return EXIT_DONE;

	dir = get_current_dir_name();
	if (!dir)
		return fail("cannot find the full path of %s: %s", given, strerror(errno));
	path = xasprintf("%s/%s", streq(dir, "/") ? "" : dir, given);
	attachment_set(attachment, OPT_SETTINGS, path);
	return EXIT_DONE;
}

int settings_check_reapply(const struct args *args, const struct attachment *attachment)
{
	if (args->option[OPT_REAPPLY] && !attachment_reapplies(attachment))
		return fail_usage("--reapply needs --settings FILE");
	return EXIT_DONE;
}

static void warn_of_darkness(const struct board *board, const struct plan *plan)
{
	const char *level = control_same_as(board, "backlight") ?: "backlight";

	for_each_step(step, plan)
		if ((control_is_power(step->control) || streq(step->control->name, level)) &&
		    (streq(step->value, "0") || streq(step->value, "off")))
			note("%s:%u: with %s = %s, the screen may be dark after each boot", plan->path,
			     step->line, step->control->name, step->value);
}

/* The boards of a port are of one model, so the first stands for all. */
int settings_check(const struct port *port, const struct attachment *attachment)
{
	char *path __autofree = path_in(attachment);
	struct controls controls __autofree_controls = {};
	struct keyfile file __autofree_keyfile = {};
	struct plan plan __autofree_plan = {};
	struct board *boards __autofree = NULL;
	char *problem;

	if (!path || !board_list_port(port->name, &boards))
		return EXIT_DONE;
	problem = keyfile_load_stored(&file, path);
	if (!problem) {
		controls = plan_controls(boards, &file);
		problem = plan_build(&plan, boards, &controls, &file, path);
	}
	if (problem) {
		xappend(&problem, "\nmend that file, or give --settings none");
		return fail_with(problem);
	}
	warn_of_darkness(boards, &plan);
	return EXIT_DONE;
}

/* A file under the link's name is the user's own, and may be their only copy. */
static int link_board(const struct board *board, const char *path)
{
	char *link __autofree = path_for(board);
	struct stat st, target;

	if (!lstat(link, &st) && !S_ISLNK(st.st_mode))
		return path && !stat(path, &target) && st.st_ino == target.st_ino ? 0 : -EEXIST;
	if (!path)
		return file_remove(link);
	if (streq(path, link))
		return 0;
	return dir_make(store_dir()) ?: file_link(link, path);
}

/* A new file keeps the mark of the old one, as it keeps a stored --reapply. */
static int mark_board(const struct board *board, const struct attachment *attachment)
{
	char *mark __autofree = mark_for(board);

	if (!is_stated(attachment->value[OPT_SETTINGS]))
		return file_remove(mark);
	return attachment_reapplies(attachment) ? file_replace(mark, "", 0) : 0;
}

void settings_link(const struct port *port, const struct attachment *attachment)
{
	char *path __autofree = path_in(attachment);
	struct board *boards __autofree = NULL;
	const size_t count = board_list_port(port->name, &boards);

	umask(022);
	for (size_t i = 0; i < count; i++) {
		const int err = link_board(&boards[i], path) ?: mark_board(&boards[i], attachment);

		if (err)
			note("cannot change %s/%s.settings, so the next boot does not know of --settings: %s",
			     store_dir(), boards[i].name,
			     err == -EEXIST ? "it is a file, so move it away first" : strerror(-err));
	}
}

static bool start_unit(const struct board *board)
{
	char *unit __autofree = xasprintf("lcdboard-settings@%s.service", board->name);

	return process_has_units() &&
	       !process_run((char *const[]){ "systemctl", "restart", "--no-block", unit, NULL });
}

void settings_start(const struct port *port, const struct attachment *attachment, bool is_stored)
{
	char *path __autofree = path_in(attachment);
	struct board *boards __autofree = NULL;
	const size_t count = board_list_port(port->name, &boards);

	/* Without the option, even as "none", an earlier process is still wanted. */
	for (size_t i = 0; attachment->value[OPT_SETTINGS] && i < count; i++) {
		char *const argv[] = { "lcdboardctl", "-d", boards[i].name, "restore",
				       is_stored || attachment_reapplies(attachment) ? "--reapply" : "--wait",
				       is_stored ? "--saved" : path, NULL };
		int err;

		reapply_stop(&boards[i]);
		if (!path || (is_stored && start_unit(&boards[i])))
			continue;
		err = process_start_self(argv);
		if (err)
			note("cannot start to apply %s to %s: %s", path, boards[i].name,
			     strerror(-err));
	}
}

static char *find(const struct board *board, bool *reapplies)
{
	char *mark __autofree = mark_for(board);
	struct store store __autofree_store = store_load();
	const struct stored *entry = NULL;
	struct port port;
	struct stat st;
	char *path;

	if (!port_find(board->port, &port))
		entry = store_find_port(&store, &port);
	path = entry ? path_in(&entry->attachment) : NULL;
	*reapplies = path ? attachment_reapplies(&entry->attachment) : !access(mark, F_OK);
	if (path)
		return path;

	path = path_for(board);
	if (!lstat(path, &st))
		return path;
	free(path);
	return NULL;
}

char *settings_find(const struct board *board)
{
	bool reapplies;

	return find(board, &reapplies);
}

bool settings_reapply(const struct board *board)
{
	bool reapplies;

	free(find(board, &reapplies));
	return reapplies;
}
