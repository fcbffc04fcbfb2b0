// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <signal.h>
#include <sys/file.h>
#include <unistd.h>

#include "base/json.h"
#include "base/keyfile.h"
#include "base/message.h"
#include "board/explain.h"
#include "board/level.h"
#include "board/models.h"
#include "commands.h"
#include "show.h"

#define STEP_WAIT_SECONDS 10

/* The words of "set", as pairs. */
struct request {
	struct names names;
	struct names values;
};

static void result_to_json(const struct board *board, struct control *control, const char *value)
{
	json_object(NULL);
	json_string("board", board->name);
	json_string("name", control->name);
	value_to_json("value", control, value);
	json_end();
}

static void print_value(const struct board *board, struct control *control, const char *value,
			bool with_name)
{
	char *line __autofree = NULL;

	if (json_mode) {
		result_to_json(board, control, value);
	} else if (with_name) {
		keyfile_append(&line, control->name, value);
		say("%s", line);
	} else {
		say("%s\n", value);
	}
}

static int get_values(const struct board *board, const struct args *args, const void *unused)
{
	struct controls controls __autofree_controls = controls_scan_for(board, args->word,
									 args->count);
	const bool several = args->count > 1;

	for (int i = 0; i < args->count; i++) {
		const struct control *control = controls_find(&controls, args->word[i]);

		if (!control)
			return fail_with(controls_not_found(&controls, board, args->word[i]));
		if (control->kind == CONTROL_ACTION)
			return fail("%s is an action and has no value; 'lcdboardctl set' starts it",
				    control->name);
	}

	if (json_mode && several)
		json_array(NULL);
	for (int i = 0; i < args->count; i++) {
		struct control *control = controls_find(&controls, args->word[i]);
		char *value __autofree = NULL;
		const int err = control_read(board, control, &value);

		if (err)
			return fail_control(board, control, NULL, err);
		print_value(board, control, value, several);
	}
	if (json_mode && several)
		json_end();
	return EXIT_DONE;
}

int cmd_get(const struct args *args)
{
	return board_each(args, get_values, NULL);
}

static char *write_to_all_sets(const struct board *board, const struct control *control,
			       const char *value)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	const struct lcdboard_control *command = NULL;
	struct control broadcast = *control;
	char *line __autofree = NULL;
	int err;

	/* These two have no file in the board's folder, but the broadcast knows their commands. */
	if (model && control_is_backlight(control))
		command = lcdboard_find_role(model, LCDBOARD_ROLE_LEVEL);
	else if (model && streq(control->name, "backlight_power"))
		command = lcdboard_find_role(model, LCDBOARD_ROLE_LIGHT) ?:
			  lcdboard_find_role(model, LCDBOARD_ROLE_POWER);
	line = xasprintf("%s %s", command ? command->name : control->name, value);
	broadcast.dir = (char *)board->dir;
	broadcast.file = "broadcast";
	err = file_write_text(broadcast.dir, broadcast.file, line);
	return err ? explain_error(board, &broadcast, value, err) : NULL;
}

static void end_wait(int number)
{
}

/*
 * A held key starts several steps at once, and each must start from the result of the last.
 * Any reader of the file can take the lock, so the wait has a limit. Returns its descriptor.
 */
static int wait_for_other_steps(const struct control *control)
{
	char *path __autofree = xasprintf("%s/%s", control->dir, control->file);
	const int fd = open(path, O_RDONLY | O_CLOEXEC);

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = end_wait }, NULL);
	alarm(STEP_WAIT_SECONDS);
	flock(fd, LOCK_EX);
	alarm(0);
	return fd;
}

static int check_value(const struct board *board, struct control *control, const char *text,
		       bool all_sets)
{
	const struct range range = control_range(control);
	char *lowest __autofree = xasprintf("%d", range.min);
	char *value __autofree = value_resolve(&range, text, lowest);

	if (control->kind == CONTROL_MEASUREMENT)
		return fail("%s can only be read", control->name);
	if (all_sets && value_is_step(&range, text))
		return fail_usage("--all-sets sends one value to all, so it takes no step");
	if (!value)
		return fail_with(explain_value(control, text));
	if (all_sets && !file_exists(board->dir, "broadcast"))
		return fail("--all-sets needs displays that were attached with --set-ids");
	if (all_sets && control_is_host_side(control))
		return fail("%s is kept by the driver, so it cannot be sent to all displays",
			    control->name);
	remark_on_value(control, text, "");
	return EXIT_DONE;
}

/* @text has been checked. Returns NULL, or an allocated message. */
static char *set_value(const struct board *board, struct control *control, const char *text,
		       bool all_sets)
{
	char *present __autofree = NULL, *value __autofree = NULL, *taken __autofree = NULL;
	const struct range range = control_range(control);
	int err = 0;

	if (value_is_step(&range, text))
		err = control_read_for_change(board, control, &present);
	/* A board that cannot say may be in standby, and a toggle must be able to end that. */
	if (err && !control_is_power(control))
		return explain_error(board, control, NULL, err);
	value = value_resolve(&range, text, present ?: "");
	if (!value)
		return explain_value(control, text);
	if (!all_sets && control_is_level(board, control)) {
		char *min __autofree = file_text(board->dir, "backlight_min");

		level_raise(&value, min);
	}

	if (all_sets) {
		char *problem = write_to_all_sets(board, control, value);

		if (problem)
			return problem;
	} else {
		err = control_write(board, control, value);
		if (err)
			return explain_error(board, control, value, err);
	}
	if (json_mode && control_resets(control, value))
		control_read(board, control, &taken);
	if (json_mode)
		result_to_json(board, control, taken ?: value);
	return NULL;
}

static int set_values(const struct board *board, const struct args *args, const void *context)
{
	const struct request *request = context;
	const struct names *names = &request->names;
	struct controls controls __autofree_controls = controls_scan_for(board, names->name,
									 names->count);
	const bool all_sets = args->option[OPT_ALL_SETS];

	for (size_t i = 0; i < names->count; i++) {
		struct control *control = controls_find(&controls, names->name[i]);
		const int status = control ?
			check_value(board, control, request->values.name[i], all_sets) :
			fail_with(controls_not_found(&controls, board, names->name[i]));

		if (status)
			return status;
	}

	if (json_mode && names->count > 1)
		json_array(NULL);
	for (size_t i = 0; i < names->count; i++) {
		struct control *control = controls_find(&controls, names->name[i]);
		const struct range range = control_range(control);
		const char *text = request->values.name[i];
		const int lock = value_is_step(&range, text) ? wait_for_other_steps(control) : -1;
		char *problem = set_value(board, control, text, all_sets);

		if (lock >= 0)
			close(lock);
		if (problem && names->count > 1)
			xappend(&problem, " (the values before it are set, and those after it are not)");
		if (problem)
			return fail_with(problem);
	}
	if (json_mode && names->count > 1)
		json_end();
	return EXIT_DONE;
}

/* No name holds an equals sign, so NAME=VALUE cannot be mistaken for a NAME. */
static bool split_pairs(const struct args *args, struct request *request)
{
	for (int i = 0; i < args->count; i++) {
		const char *word = args->word[i], *equals = strchr(word, '=');

		if (!equals && ++i == args->count)
			return false;
		names_add(&request->names, equals ? trim(xasprintf("%.*s", (int)(equals - word), word)) :
						    xstrdup(word));
		names_add(&request->values, xstrdup(equals ? equals + 1 : args->word[i]));
	}
	return true;
}

int cmd_set(const struct args *args)
{
	struct request request = {};
	struct board board;
	int status;

	if (!split_pairs(args, &request))
		status = fail_usage("'%.40s' has no value; usage: lcdboardctl set NAME VALUE [NAME VALUE...], with quotes around a value that has spaces",
				    args->word[args->count - 1]);
	else if (args->option[OPT_ALL_SETS])
		status = board_select_line(args, &board) ?: set_values(&board, args, &request);
	else
		status = board_each(args, set_values, &request);
	names_free(&request.names);
	names_free(&request.values);
	return status;
}
