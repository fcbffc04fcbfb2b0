// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <sys/utsname.h>

#include "base/json.h"
#include "base/message.h"
#include "board/raw.h"
#include "detect/survey.h"
#include "config/group.h"
#include "commands.h"
#include "show.h"

#define DEBUG_DIR "/sys/kernel/debug/lcdboard"
#define PTY_DELAY_MS 400
#define MODULE_DIR "/sys/module/lcdboard"

static void report_line(const char *key, const char *value)
{
	if (json_mode)
		json_string(key, value);
	else
		printf("%-12s %s\n", key, value ?: "unknown");
}

/* The driver writes _ for each / in the port's name. */
static char *debug_dir(const struct board *board)
{
	char *dir = xasprintf(DEBUG_DIR "/%s", board->port);

	for (char *slash = dir + strlen(DEBUG_DIR "/"); (slash = strchr(slash, '/'));)
		*slash = '_';
	return dir;
}

static void report_debug_file(const struct board *board, const char *file, const char *key)
{
	char *dir __autofree = debug_dir(board);
	char *text __autofree = file_text(dir, file);

	if (json_mode)
		json_string(key, text);
	else
		printf("\n== %s: %s\n%s\n", board->name, key, text ?: "(not readable)");
}

static int ask_board(const void *board, const struct bytes *request, struct bytes *reply)
{
	char *hex __autofree = bytes_format(request);

	progress("asking %s", hex);
	return raw_exchange(board, request, true, reply);
}

/* "lcdboard-sim --replay" reads the lines of bytes, so their form is fixed. */
static void print_survey(const struct survey *survey)
{
	for_each_finding(finding, survey) {
		char *request __autofree = bytes_format(&finding->request);

		puts(finding->check->what);
		for (unsigned int try = 0; try < finding->tries; try++) {
			char *reply __autofree = bytes_format(&finding->replies[try]);

			printf("  > %s <%s%s\n", request, *reply ? " " : "", reply);
		}
		printf("  %s\n", finding->verdict);
	}
	if (survey->remark)
		printf("\n%s\n", survey->remark);
	puts("\nNot checked, since no query can settle it:");
	for (const char *const *point = survey->protocol->unchecked; *point; point++)
		printf("- %s\n", *point);
}

static void survey_to_json(const struct survey *survey)
{
	json_array("checks");
	for_each_finding(finding, survey) {
		char *request __autofree = bytes_format(&finding->request);

		json_object(NULL);
		json_string("check", finding->check->what);
		json_string("request", request);
		json_array("replies");
		for (unsigned int try = 0; try < finding->tries; try++) {
			char *reply __autofree = bytes_format(&finding->replies[try]);

			json_string(NULL, reply);
		}
		json_end();
		json_string("verdict", finding->verdict);
		json_end();
	}
	json_end();
	json_string("checks_note", survey->remark);
	json_array("not_checked");
	for (const char *const *point = survey->protocol->unchecked; *point; point++)
		json_string(NULL, *point);
	json_end();
}

static void report_checks(const struct board *board, const struct survey *survey, int err)
{
	char *problem __autofree = err ? raw_explain(board, err) : NULL;

	progress_clear();
	if (problem)
		note("the checks of %s are skipped: %s", board->name, problem);
	if (!json_mode)
		printf("\n== %s: checks\n", board->name);

	if (problem && json_mode)
		json_string("checks_note", problem);
	else if (problem)
		printf("(skipped: %s)\n", problem);
	else if (json_mode)
		survey_to_json(survey);
	else
		print_survey(survey);
}

static int allowance_ms(const struct board *board, const struct lcdboard_model *model)
{
	if (strchr(board->port, '/'))
		return PTY_DELAY_MS;
	return model ? model->quirks.values[LCDBOARD_REPLY_MS] : 0;
}

static void report_board(const struct board *board)
{
	/* All values would take a slow board many minutes. */
	static char *const few[] = { "status", "soft_power", "source", "backlight" };
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	struct survey survey __autofree_survey = {
		.model = model,
		.set_id = board->set_id,
		.ask = ask_board,
		.context = board,
		.allowance_ms = allowance_ms(board, model),
	};
	struct controls controls __autofree_controls = controls_scan(board, true);
	char *dir __autofree = debug_dir(board);
	char *quirks __autofree = NULL;
	bool slow;
	int err;

	if (!file_exists(dir, "traffic"))
		note("the wire traffic is missing; use sudo, with debugfs mounted on /sys/kernel/debug");

	if (json_mode)
		json_object(NULL);
	/* First, because reading the values pushes what went wrong out of the record. */
	report_debug_file(board, "traffic", "traffic");
	err = model ? survey_run(&survey) : -EOPNOTSUPP;
	slow = !err && survey_is_slow(&survey);
	progress_clear();
	if (slow)
		note("%s answers slowly, so only a few values are read", board->name);
	if (!json_mode)
		printf("\n== %s: values\n", board->name);
	show_controls(board, &controls, few, slow ? ARRAY_SIZE(few) : 0, true);
	report_debug_file(board, "traffic", "traffic_after");
	report_debug_file(board, "counters", "counters");
	report_checks(board, &survey, err);

	/* Last, because the driver learns quirks while the values are read. */
	quirks = file_text(board->dir, "quirks");
	if (json_mode) {
		board_to_json(board);
		json_end();
	} else {
		printf("\n== %s: quirks\n%s\n", board->name, quirks && *quirks ? quirks : "(none)");
	}
}

int cmd_report(const struct args *args)
{
	char *kernel __autofree = NULL;
	char *driver __autofree = file_text(MODULE_DIR, "version");
	struct board_group group __autofree_group = {};
	struct utsname uts;

	if (!args->devices.count)
		group.count = board_list(&group.board);
	else if (group_select(args, &group))
		return EXIT_FAILED;
	for (size_t i = 0; i < group.missing.count; i++)
		note("%s is stored, but not attached", group.missing.name[i]);
	if (!uname(&uts))
		kernel = xasprintf("%s %s %s", uts.release, uts.version, uts.machine);

	if (json_mode)
		json_object(NULL);
	report_line("lcdboardctl", LCDBOARD_VERSION);
	report_line("driver", file_exists(CLASS_DIR, ".") ? driver : "not loaded");
	report_line("kernel", kernel);

	if (json_mode)
		json_array("boards");
	else if (!group.count)
		puts("\nNo board is attached.");
	for (size_t i = 0; i < group.count; i++)
		report_board(&group.board[i]);
	if (json_mode) {
		json_end();
		json_end();
	}
	return EXIT_DONE;
}
