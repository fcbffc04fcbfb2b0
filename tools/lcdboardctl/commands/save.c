// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "base/json.h"
#include "base/keyfile.h"
#include "base/message.h"
#include "base/output.h"
#include "base/text.h"
#include "board/explain.h"
#include "board/presence.h"
#include "apply/ahead.h"
#include "commands.h"
#include "show.h"

/* By how many the settings that the board does not give may outnumber those read so far. */
#define MAX_MISSING 8
/* How long a board that was answering gets to come back. */
#define RETURN_LIMIT_MS 10000
/* A setting is left out only after this many reads in a row have failed alike, without noise. */
#define FAILURES_ON_GOOD_LINE 2
#define FAILURES_ON_NOISY_LINE 4
#define MAX_READS 6

/* Why a setting is left out. */
enum gap {
	GAP_NONE,
	GAP_IGNORED,
	GAP_REFUSED,
	GAP_UNREADABLE,
	GAP_UNUSED,
	NUM_GAPS
};

static const char *const reasons[NUM_GAPS] = {
	[GAP_IGNORED] = "the board ignores it, so it may not apply to this source",
	[GAP_REFUSED] = "the board says that it does not apply now",
	[GAP_UNREADABLE] = "the board cannot report it, and it has not been set yet",
	[GAP_UNUSED] = "gamma/preset is not user; --all saves it anyway",
};

struct saved {
	char *value;
	enum gap gap;
};

/**
 * struct backup - what is read from a board
 * @board: the board
 * @args: the command line
 * @controls: all of its controls
 * @saved: one for each of those
 * @count: how many have a value
 * @repeated: how many requests the driver had repeated before the first read
 */
struct backup {
	const struct board *board;
	const struct args *args;
	struct controls controls;
	struct saved *saved;
	size_t count;
	int repeated;
};

static struct saved *saved_of(const struct backup *backup, const struct control *control)
{
	return &backup->saved[control - backup->controls.control];
}

static bool has_names(const struct args *args)
{
	return args->count > 1;
}

static bool is_saved(const struct backup *backup, const struct control *control)
{
	const struct args *args = backup->args;

	if (has_names(args) ? !control_is_named(control, args->word + 1, args->count - 1) :
			      !!control_same_as(backup->board, control->name))
		return false;
	/* What can be written in info/ counts by itself, and gamma/all only repeats the curves. */
	return control->kind == CONTROL_SETTING && !control_is_host_side(control) &&
	       !control_in_folder(control, "info") && !streq(control->name, "gamma/all");
}

/* Only the user preset is worth the curves' 768 queries, unless they are asked for. */
static bool wants_curves(const struct backup *backup)
{
	const struct control *preset = controls_find(&backup->controls, "gamma/preset");
	const char *value = preset ? saved_of(backup, preset)->value : NULL;

	return backup->args->option[OPT_ALL] || has_names(backup->args) ||
	       (value && streq(value, "user"));
}

/* Beside a wall that is off, restore would not use its size and its position. */
static bool is_unused_wall(const struct backup *backup, const struct control *control)
{
	const struct control *enable = controls_find(&backup->controls, "wall/enable");

	return control_is_wall_layout(control) && enable && is_saved(backup, enable) &&
	       file_holds(backup->board->dir, enable->name, "0");
}

static int read_once(const struct board *board, const struct control *control, bool was_online,
		     char **value)
{
	const int err = control_read(board, control, value);

	/* One late reply is enough to make a board offline for a moment. */
	if (err == -ETIMEDOUT && was_online && !board_is_online(board) &&
	    !board_wait_online(board, now_ms() + RETURN_LIMIT_MS))
		return control_read(board, control, value);
	return err;
}

/* The gap for a read that has failed with @err, or GAP_NONE if that error fails the save. */
static enum gap gap_of(const struct board *board, int err)
{
	if (board_ignores(board, err))
		return GAP_IGNORED;
	if (err == -EREMOTEIO && !board_in_standby(board))
		return GAP_REFUSED;
	return err == -ENODATA ? GAP_UNREADABLE : GAP_NONE;
}

/* Noise can pass for a board that ignores or refuses a setting, so one failure proves nothing. */
static int read_setting(struct backup *backup, const struct control *control, bool was_online)
{
	const struct board *board = backup->board;
	struct saved *saved = saved_of(backup, control);
	int repeated = board_repeated_requests(board);
	int failures = 0, last_err = 0;

	progress("reading %s", control->name);
	for (int i = 0; i < MAX_READS; i++) {
		const int err = read_once(board, control, was_online, &saved->value);
		const int repeated_before = repeated;
		enum gap gap;

		backup->count += !err;
		if (!err || err == -EOPNOTSUPP)
			return EXIT_DONE;
		gap = gap_of(board, err);
		if (!gap && err != -EIO)
			return fail_control(board, control, NULL, err);

		repeated = board_repeated_requests(board);
		if (err == -EIO || repeated != repeated_before)
			failures = 0;
		else
			failures = err == last_err ? failures + 1 : 1;
		last_err = err;
		if (failures >= (repeated == backup->repeated ? FAILURES_ON_GOOD_LINE :
							       FAILURES_ON_NOISY_LINE)) {
			saved->gap = gap;
			return EXIT_DONE;
		}
	}
	return fail_control(board, control, NULL, -EIO);
}

static int read_settings(struct backup *backup)
{
	struct control **in_order __autofree = xzalloc((backup->controls.count + 1) * sizeof(*in_order));
	size_t count = 0, missing = 0;
	bool was_online = false;

	backup->repeated = board_repeated_requests(backup->board);
	/* An older module knows the backlight's level only once the board has answered. */
	for (int round = 0; round < 2; round++)
		for_each_control(control, &backup->controls)
			if (round == (control_is_curve(control) || control_is_backlight(control)) &&
			    is_saved(backup, control) && !is_unused_wall(backup, control))
				in_order[count++] = control;

	for (size_t i = 0; i < count; i++) {
		struct saved *saved = saved_of(backup, in_order[i]);

		was_online = was_online || board_is_online(backup->board);
		read_ahead(backup->board, in_order + i, count - i);
		if (control_is_curve(in_order[i]) && !wants_curves(backup))
			saved->gap = GAP_UNUSED;
		else if (read_setting(backup, in_order[i], was_online))
			return EXIT_FAILED;
		missing += saved->gap == GAP_IGNORED || saved->gap == GAP_REFUSED;
		/* A board that cannot report its power may be in standby. */
		if (missing > backup->count + MAX_MISSING)
			return fail("%s answers for few of its settings; if it is in standby, set soft_power to 1 first",
				    backup->board->name);
	}
	progress_clear();
	if (!backup->count)
		return fail("nothing to save: the board gives none of these settings, and none was set since it was attached");
	return EXIT_DONE;
}

/* A board shows only the values of the source and the colour temperature that are selected. */
static const char *hidden_values(const struct backup *backup)
{
	for_each_control(control, &backup->controls)
		if (control_is_per_source(control) && saved_of(backup, control)->value)
			return NULL;
	if (has_names(backup->args) || !controls_find(&backup->controls, "color/red"))
		return NULL;
	return "the gains of the other colour temperatures, and any values of the other sources, are left out: the board cannot report them";
}

/* The names with this gap. A folder that has it throughout is named once. Allocated, or NULL. */
static char *names_with_gap(const struct backup *backup, enum gap gap)
{
	char *names = NULL;

	for_each_control(control, &backup->controls) {
		char *name __autofree = xstrdup(control->name);
		char *slash = strchr(name, '/');
		bool whole = slash;

		if (saved_of(backup, control)->gap != gap)
			continue;
		if (slash)
			slash[1] = '\0';
		for_each_control(other, &backup->controls)
			if (whole && starts_with(other->name, name) && is_saved(backup, other))
				whole = saved_of(backup, other)->gap == gap;
		if (!whole || !names || !ends_with(names, name))
			xappend(&names, "%s%s", names ? ", " : "", whole ? name : control->name);
	}
	return names;
}

static void remark_on_gaps(const struct backup *backup)
{
	for (enum gap gap = GAP_NONE + 1; gap < NUM_GAPS; gap++) {
		char *names __autofree = names_with_gap(backup, gap);

		if (names)
			note("%s%s is left out: %s", strchr(names, ',') ? "each of " : "", names,
			     reasons[gap]);
	}
	if (hidden_values(backup))
		note("%s", hidden_values(backup));
}

static char *format_backup(const struct backup *backup)
{
	char *text = xasprintf("# Load with: lcdboardctl restore FILE\nformat = %d\n", KEYFILE_FORMAT);

	keyfile_append(&text, "model", backup->board->model);
	xappend(&text, "\n");
	for_each_control(control, &backup->controls) {
		const struct saved *saved = saved_of(backup, control);

		if (saved->value)
			keyfile_append(&text, control->name, saved->value);
		else if (saved->gap)
			xappend(&text, "# %s is left out: %s\n", control->name, reasons[saved->gap]);
	}
	if (hidden_values(backup))
		xappend(&text, "# %s\n", hidden_values(backup));
	return text;
}

static void backup_to_json(const struct backup *backup)
{
	json_object(NULL);
	json_int("format", KEYFILE_FORMAT);
	json_string("model", backup->board->model);
	json_object("settings");
	for_each_control(control, &backup->controls)
		if (saved_of(backup, control)->value)
			value_to_json(control->name, control, saved_of(backup, control)->value);
	json_end();
	json_array("left_out");
	for_each_control(control, &backup->controls)
		if (saved_of(backup, control)->gap)
			json_string(NULL, control->name);
	json_end();
	json_end();
}

/* Line by line, since one stray line must not make a backup count as empty. */
static size_t count_settings(const char *path, bool *is_attachment)
{
	char *data __autofree = NULL, *text __autofree = NULL;
	size_t size, count = 0;
	const char *line;
	char *rest;

	if (!file_read(*path == '/' ? "" : ".", path, &data, &size))
		text = text_decode((const u8 *)data, size);
	for (rest = text; (line = strsep(&rest, "\r\n"));) {
		struct keyfile one __autofree_keyfile = {};

		free(keyfile_parse(&one, path, line, strlen(line)));
		count += one.count && !streq(one.entry->name, "model");
		*is_attachment |= one.count && streq(one.entry->name, "port");
	}
	return count;
}

/* Refuses to put @count settings in the place of more than twice as many. */
static int check_loss(const struct backup *backup, const struct output *output, size_t count)
{
	bool is_attachment = false;
	size_t old_count;

	if (!output->path || output->fd < 0 || backup->args->option[OPT_FORCE])
		return EXIT_DONE;
	old_count = count_settings(output->path, &is_attachment);
	if (is_attachment)
		return fail("%s stores a port, and not settings; choose another name",
			    backup->args->word[0]);
	if (old_count <= 2 * count)
		return EXIT_DONE;
	return fail("%s holds %zu settings, and would get only %zu, so it is left as it is; --force replaces it",
		    backup->args->word[0], old_count, count);
}

static int check_names(const struct backup *backup)
{
	const struct args *args = backup->args;

	for (int i = 0; has_names(args) && i < args->count; i++) {
		size_t named = 0, settings = 0;

		for_each_control(control, &backup->controls) {
			const bool is_named = control_is_named(control, &args->word[i], 1);

			named += is_named;
			settings += is_named && is_saved(backup, control);
		}
		if (!i && named)
			return fail_usage("the file comes before the names; write ./%s for a file of that name, or - for standard output",
					  args->word[0]);
		if (i && !named)
			return fail_with(controls_not_found(&backup->controls, backup->board,
							    args->word[i]));
		if (i && !settings)
			return fail("%s is no setting of the board, so it cannot be saved", args->word[i]);
	}
	return EXIT_DONE;
}

static int make_backup(struct backup *backup, const char *path)
{
	const char *name = streq(path, "-") ? "the output" : path;
	struct output output __autoclose_output = OUTPUT_INIT;
	char *text __autofree = NULL;
	int status = check_names(backup);
	int err = status ? 0 : output_open(&output, path);
	size_t most = 0;

	if (err)
		return fail("cannot write %s: %s", name, strerror(-err));
	for_each_control(control, &backup->controls)
		most += is_saved(backup, control);
	status = status ?: check_loss(backup, &output, most) ?: read_settings(backup);
	if (status)
		return status;
	remark_on_gaps(backup);
	if (check_loss(backup, &output, backup->count))
		return EXIT_FAILED;

	text = format_backup(backup);
	err = json_mode && streq(path, "-") ? 0 : output_write(&output, text, strlen(text));
	if (err)
		return fail("cannot write %s: %s", name, strerror(-err));
	if (output.loses_owner)
		note("%s is now yours, since only root can keep another user as its owner", name);
	if (json_mode)
		backup_to_json(backup);
	return EXIT_DONE;
}

static int save_board(const struct board *board, const struct args *args, const void *unused)
{
	struct backup backup = { .board = board, .args = args, .controls = controls_scan(board, true) };
	int status;

	backup.saved = xzalloc((backup.controls.count + 1) * sizeof(*backup.saved));
	status = make_backup(&backup, args->count ? args->word[0] : "-");
	for (size_t i = 0; i < backup.controls.count; i++)
		free(backup.saved[i].value);
	free(backup.saved);
	controls_free(&backup.controls);
	return status;
}

int cmd_save(const struct args *args)
{
	struct board board;

	/* One file holds one board, so this refuses "-d all". */
	return board_select(args, &board) ?: board_run(&board, args, save_board, NULL);
}
