// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "base/json.h"
#include "base/message.h"
#include "board/explain.h"
#include "board/models.h"
#include "apply/ahead.h"
#include "config/group.h"
#include "commands.h"
#include "show.h"

#define COLUMNS 80
#define VALUE_COLUMNS 13
/* The table's groups are the everyday controls, the other plain ones, each folder, and the rest. */
enum group { GROUP_EVERYDAY, GROUP_PLAIN, GROUP_FOLDER, GROUP_DRIVER };

static const char *const everyday[] = {
	"status", "soft_power", "source", "backlight", "backlight_power", "brightness", "contrast",
	"audio/volume", "audio/mute",
};

struct row {
	struct control *control;
	enum group group;
	size_t rank;
	char title[32];
};

/* Versions and names are text, whatever they look like. */
static bool is_text(const struct control *control)
{
	const struct lcdboard_control *row = control_row(control);

	if (row)
		return row->kind == LCDBOARD_TEXT;
	return streq(control->name, "label") || control_in_folder(control, "info") ||
	       control_in_folder(control, "panel");
}

static bool is_numeric(struct control *control)
{
	const struct range range = control_range(control);

	/* Measurements state no range. */
	if (range.type == RANGE_ANY)
		return control->kind == CONTROL_MEASUREMENT && !is_text(control);
	if (range.type == RANGE_WORDS)
		return range.words[strspn(range.words, "0123456789 ")] == '\0';
	return range.type == RANGE_NUMBER;
}

/* Adds each word of @list to an array, as a number if @numbers. */
static void list_to_json(const char *key, const char *list, bool numbers)
{
	char *copy __autofree = xstrdup(list);
	char *rest = copy;
	const char *word;
	int number;

	json_array(key);
	while ((word = strsep(&rest, " "))) {
		if (numbers && parse_int(word, &number))
			json_int(NULL, number);
		else
			json_string(NULL, word);
	}
	json_end();
}

void value_to_json(const char *key, struct control *control, const char *value)
{
	int number;

	/* Only the board knows what its default is. */
	if (value && control_resets(control, value))
		json_string(key, NULL);
	else if (value && control_is_curve(control) && !strchr(value, ':'))
		list_to_json(key, value, true);
	else if (value && is_numeric(control) && parse_int(value, &number))
		json_int(key, number);
	else
		json_string(key, value);
}

static void control_to_json(struct control *control, const char *value, int err)
{
	static const char *const kinds[] = {
		[CONTROL_SETTING] = "setting",
		[CONTROL_MEASUREMENT] = "measurement",
		[CONTROL_ACTION] = "action",
	};
	const struct range range = control_range(control);

	json_object(NULL);
	json_string("name", control->name);
	json_string("kind", kinds[control->kind]);
	value_to_json("value", control, value);
	if (err)
		json_string("error", error_label(err));

	if (range.type == RANGE_WORDS) {
		list_to_json("choices", range.words, is_numeric(control));
	} else if (range.type == RANGE_TEXT) {
		json_int("max_length", range.max);
	} else if (range.type != RANGE_ANY) {
		json_int("min", range.min);
		json_int("step", range.step);
		json_int("max", range.max);
	}
	if (range.has_default)
		json_bool("has_default", true);
	json_end();
}

/* Prints @text from column @at, and goes on at @indent when a line is full. Returns the column. */
static int print_wrapped(const char *text, int at, int indent)
{
	while (*text) {
		const int gap = strspn(text, " ");
		const int len = min((int)strcspn(text + gap, " "), COLUMNS - indent);

		if (at + gap + len > COLUMNS)
			at = printf("\n%*s%.*s", indent, "", len, text + gap) - 1;
		else
			at += printf("%.*s", gap + len, text);
		text += gap + len;
	}
	return at;
}

/* What stands in the table in place of a value. JSON keeps the label of the error itself. */
static const char *gap_label(int err, bool in_standby)
{
	if (!err)
		return "action";
	if (in_standby && (err == -EREMOTEIO || err == -ETIMEDOUT))
		return "in standby";
	return err == -EREMOTEIO ? "no value" : error_label(err);
}

static void print_control(struct control *control, const char *value, const char *gap, int width)
{
	const struct range range = control_range(control);
	char *valid __autofree = range_describe(&range);
	char *shown __autofree = NULL, *bracketed __autofree = xasprintf("[%s]", valid);
	const int value_at = width + 2, range_at = value_at + VALUE_COLUMNS + 2;
	int at;

	if (!value)
		shown = xasprintf("(%s)", gap);
	else
		shown = xasprintf(range.type == RANGE_TEXT ? "\"%s\"" : "%s", value);

	progress_clear();
	at = print_wrapped(shown, printf("%-*s", value_at, control->name), value_at);
	if (*valid) {
		if (at + 2 > range_at)
			printf("\n%*s", range_at, "");
		else
			printf("%*s", range_at - at, "");
		print_wrapped(bracketed, range_at, range_at + 1);
	}
	putchar('\n');
}

static struct row make_row(struct control *control, size_t place, bool by_folder)
{
	static const char *const titles[] = {
		[GROUP_EVERYDAY] = "everyday", [GROUP_PLAIN] = "general", [GROUP_DRIVER] = "driver",
	};
	struct row row = { .control = control, .group = GROUP_PLAIN, .rank = place };

	if (control_is_host_side(control))
		row.group = GROUP_DRIVER;
	else if (strchr(control->name, '/'))
		row.group = GROUP_FOLDER;
	for (size_t i = 0; i < ARRAY_SIZE(everyday); i++) {
		if (streq(control->name, everyday[i]) && !(by_folder && row.group == GROUP_FOLDER)) {
			row.group = GROUP_EVERYDAY;
			row.rank = i;
		}
	}
	snprintf(row.title, sizeof(row.title), "%s", titles[row.group] ?: control->name);
	row.title[strcspn(row.title, "/")] = '\0';
	return row;
}

static int compare_rows(const void *first, const void *second)
{
	const struct row *a = first, *b = second;

	return a->group != b->group ? (int)a->group - (int)b->group : (int)a->rank - (int)b->rank;
}

const struct control *show_controls(const struct board *board, const struct controls *controls,
				    char *const *names, size_t count, bool all)
{
	struct row *rows __autofree = xzalloc((controls->count + 1) * sizeof(*rows));
	struct control **in_order __autofree = xzalloc((controls->count + 1) * sizeof(*in_order));
	const struct control *silent = NULL;
	bool in_standby = false;
	size_t shown = 0;
	size_t width = 0;

	for_each_control(control, controls) {
		if (count ? !control_is_named(control, names, count) : control_is_slow(control) && !all)
			continue;
		rows[shown] = make_row(control, shown, count);
		shown++;
		width = max(width, strlen(control->name));
	}

	if (json_mode)
		json_array("controls");
	else
		qsort(rows, shown, sizeof(*rows), compare_rows);
	for (size_t i = 0; i < shown; i++)
		in_order[i] = rows[i].control;
	for (const struct row *row = rows; row < rows + shown; row++) {
		struct control *control = row->control;
		char *value __autofree = NULL;
		int err = 0;

		progress_clear();
		if (!json_mode && !count && (row == rows || !streq(row->title, row[-1].title)))
			printf("%s-- %s\n", row == rows ? "" : "\n", row->title);
		if (control->kind != CONTROL_ACTION) {
			progress("reading %s", control->name);
			if (!silent)
				read_ahead(board, in_order + (row - rows), shown - (row - rows));
			/* Waiting for a silent board once for each control would take minutes. */
			if (silent && !control_is_host_side(control) && !control_is_backlight(control) &&
			    !control_is_power(control))
				err = -ETIMEDOUT;
			else
				err = control_read(board, control, &value);
			if (!silent && (err == -EREMOTEIO || err == -ETIMEDOUT))
				in_standby = in_standby || board_in_standby(board);
			if (!silent && (err == -ETIMEDOUT || err == -ENODEV) &&
			    !board_ignores(board, err))
				silent = control;
		}

		if (json_mode)
			control_to_json(control, value, err);
		else
			print_control(control, value, gap_label(err, in_standby), width);
	}
	progress_clear();
	if (json_mode)
		json_end();
	return silent;
}

static bool has_named(const struct controls *controls, char *const *name)
{
	for_each_control(control, controls)
		if (control_is_named(control, name, 1))
			return true;
	return false;
}

static int show_board(const struct board *board, const struct args *args, const void *unused)
{
	const bool all = args->option[OPT_ALL];
	struct controls controls __autofree_controls =
		all ? controls_scan(board, true) : controls_scan_for(board, args->word, args->count);
	const struct control *silent;
	bool has_more = false;

	for (int i = 0; i < args->count; i++)
		if (!has_named(&controls, &args->word[i]))
			return fail_with(controls_not_found(&controls, board, args->word[i]));
	for_each_control(control, &controls)
		has_more |= control_is_slow(control) && !all && !args->count;

	if (json_mode)
		json_object(NULL);
	else if (message_has_board())
		printf("== %s\n", board->name);
	silent = show_controls(board, &controls, args->word, args->count, all);
	if (json_mode)
		board_to_json(board);
	else if (has_more)
		puts("\nMore take longer to read: add --all, or name a folder.");

	if (silent)
		return fail_within(explain_error(board, silent, NULL,
						 file_exists(board->dir, "model") ? -ETIMEDOUT : -ENODEV));
	if (json_mode)
		json_end();
	return EXIT_DONE;
}

int cmd_show(const struct args *args)
{
	return board_each(args, show_board, NULL);
}
