// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "control.h"
#include "level.h"
#include "models.h"

#define AVAILABLE "_available"
#define TEXT_LINE "text/line"

static bool is_one_of(const char *name, const char *const *list)
{
	while (*list && !streq(name, *list))
		list++;
	return *list;
}

static struct control *add(struct controls *controls, const char *dir, const char *name,
			   mode_t mode)
{
	struct control control = { .name = xstrdup(name), .dir = xstrdup(dir) };

	control.early = xzalloc(sizeof(*control.early));
	control.file = control_is_backlight(&control) ? "brightness" : control.name;
	if (!(mode & S_IWUSR))
		control.kind = CONTROL_MEASUREMENT;
	else if (!(mode & S_IRUSR))
		control.kind = CONTROL_ACTION;
	controls->control = xgrow(controls->control, controls->count, sizeof(control));
	controls->control[controls->count] = control;
	return &controls->control[controls->count++];
}

/* No file says so, so this comes from the model's table. */
static bool has_default(const struct control *control)
{
	const struct lcdboard_control *row =
		control->model ? lcdboard_find_control(control->model, control->name) : NULL;

	return row && (row->flags & LCDBOARD_HAS_DEFAULT);
}

static bool names_per_source(const char *name)
{
	return !strncasecmp(name, PER_SOURCE_PREFIX, strlen(PER_SOURCE_PREFIX));
}

/* Adds the files of @folder, which is empty or ends in a slash. Returns the folders in it. */
static struct names scan_folder(struct controls *controls, const struct board *board,
				const char *folder)
{
	char *dir __autofree = xasprintf("%s/%s", board->dir, folder);
	/* The driver core's own, those that are not one value, and those behind "backlight". */
	static const char *const others[] = {
		"uevent", "power", "broadcast", "edid", "modes", "backlight_level", "backlight_status",
		"backlight_top_step", "unblank", "raw", "repeated_requests", "quirks_given",
		"unconfirmed", "connected", NULL
	};
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	struct names files __autofree_names = dir_list(dir);
	/* In sysfs, a walk along the whole path costs more than the look at the file. */
	const int fd = open(dir, O_PATH | O_CLOEXEC);
	struct names folders = {};

	for (size_t i = 0; i < files.count; i++) {
		const char *file = files.name[i];
		char *name __autofree = NULL;
		struct stat st;

		if (ends_with(file, AVAILABLE) || (!*folder && is_one_of(file, others)) ||
		    fstatat(fd, file, &st, AT_SYMLINK_NOFOLLOW))
			continue;
		name = xasprintf("%s%s", folder, file);
		if (S_ISREG(st.st_mode))
			add(controls, board->dir, name, st.st_mode)->model = model;
		else if (S_ISDIR(st.st_mode))
			names_add(&folders, xasprintf("%s/", name));
	}
	close(fd);
	return folders;
}

struct controls controls_scan(const struct board *board, bool per_source)
{
	char *backlight __autofree = xasprintf(BACKLIGHT_DIR "/%s", board->name);
	struct names folders __autofree_names = {};
	struct controls controls = {};

	if (file_exists(backlight, "brightness"))
		add(&controls, backlight, "backlight", S_IRUSR | S_IWUSR);
	folders = scan_folder(&controls, board, "");

	for (size_t i = 0; i < folders.count; i++) {
		/* A folder with a uevent file is a child device, such as the I2C adapter. */
		char *uevent __autofree = xasprintf("%suevent", folders.name[i]);
		struct names deeper __autofree_names = {};

		if ((per_source || !names_per_source(folders.name[i])) &&
		    !file_exists(board->dir, uevent))
			deeper = scan_folder(&controls, board, folders.name[i]);
	}
	return controls;
}

struct controls controls_scan_for(const struct board *board, char *const *names, size_t count)
{
	bool per_source = false;

	for (size_t i = 0; i < count; i++)
		per_source |= names_per_source(names[i]);
	return controls_scan(board, per_source);
}

void controls_forget_early(const struct controls *controls)
{
	for_each_control(control, controls) {
		free(control->early->value);
		*control->early = (struct early){};
	}
}

void controls_free(struct controls *controls)
{
	controls_forget_early(controls);
	for_each_control(control, controls) {
		free(control->name);
		free(control->dir);
		free(control->available);
		free(control->early);
	}
	free(controls->control);
	*controls = (struct controls){};
}

struct control *controls_find(const struct controls *controls, const char *name)
{
	for_each_control(control, controls)
		if (!strcasecmp(control->name, name))
			return control;
	return NULL;
}

char *controls_not_found(const struct controls *controls, const struct board *board,
			 const char *name)
{
	struct suggestion guess = { .word = name };

	for_each_control(control, controls) {
		if (control_in_folder(control, name))
			return xasprintf("'%s' is a folder; 'lcdboardctl show %s' lists it", name,
					 name);
		suggest(&guess, control->name);
	}
	if (guess.best)
		return xasprintf("the %s has no control '%.60s'; did you mean '%s'?", board->model,
				 name, guess.best);
	return xasprintf("the %s has no control '%.60s'; 'lcdboardctl show' lists them",
			 board->model, name);
}

bool control_is_backlight(const struct control *control)
{
	return streq(control->name, "backlight");
}

bool control_is_level(const struct board *board, const struct control *control)
{
	return control_is_backlight(control) ||
	       streq(control->name, control_same_as(board, "backlight") ?: "");
}

bool control_is_power(const struct control *control)
{
	return streq(control->name, "soft_power") || streq(control->name, "backlight_power");
}

bool control_is_curve(const struct control *control)
{
	static const char *const curves[] = {
		"gamma/red", "gamma/green", "gamma/blue", "gamma/all", NULL
	};

	return is_one_of(control->name, curves);
}

bool control_is_per_source(const struct control *control)
{
	return names_per_source(control->name) && strchr(control->name, '/');
}

bool control_is_host_side(const struct control *control)
{
	static const char *const files[] = {
		"model", "status", "poll_interval_ms", "port", "baud", "label", "set_id",
		"connector", "bridge", "blank_on_suspend", "backlight_min", "quirks", NULL
	};

	return is_one_of(control->name, files) || control_in_folder(control, "panel");
}

bool control_is_slow(const struct control *control)
{
	return control_is_per_source(control) || control_is_curve(control) ||
	       control_in_folder(control, "limits");
}

bool control_resets(const struct control *control, const char *value)
{
	return streq(value, VALUE_DEFAULT) && has_default(control);
}

bool control_in_folder(const struct control *control, const char *folder)
{
	size_t len = strlen(folder) - ends_with(folder, "/");

	return !strncasecmp(control->name, folder, len) && control->name[len] == '/';
}

bool control_is_named(const struct control *control, char *const *names, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (control_in_folder(control, names[i]) || !strcasecmp(control->name, names[i]))
			return true;
	return false;
}

struct range control_range(struct control *control)
{
	struct range range;

	if (!control->available && control_is_backlight(control)) {
		char *max __autofree = file_text(control->dir, "max_brightness");

		control->available = xasprintf("[0 1 %s]", max ?: "0");
	} else if (!control->available) {
		char *name __autofree = xasprintf("%s" AVAILABLE, control->file);

		control->available = file_text(control->dir, name);
	}
	range = range_parse(control->available, control_is_curve(control));
	range.has_default = has_default(control);
	return range;
}

int control_read(const struct board *board, const struct control *control, char **value)
{
	const struct early early = *control->early;

	*control->early = (struct early){};
	if (early.is_read && !early.err)
		*value = early.value;
	if (early.is_read)
		return early.err;
	if (control_is_backlight(control))
		return level_read(board, control->dir, value);
	return file_read_text(control->dir, control->file, value);
}

int control_read_for_change(const struct board *board, const struct control *control, char **value)
{
	if (control_is_backlight(control))
		return level_ask(board, control->dir, value);
	return control_read(board, control, value);
}

int control_write(const struct board *board, const struct control *control, const char *value)
{
	int err;

	/* The driver takes no empty text. It has an action for that. */
	if (!*value && starts_with(control->name, TEXT_LINE))
		return file_write_text(control->dir, "text/clear",
				       control->name + strlen(TEXT_LINE));

	err = file_write_text(control->dir, control->file, value);
	if (!err && control_is_backlight(control))
		return level_wait(board, control->dir, value);
	return err;
}

const char *control_same_as(const struct board *board, const char *name)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	const struct lcdboard_control *level =
		model && streq(name, "backlight") ? lcdboard_find_role(model, LCDBOARD_ROLE_LEVEL) : NULL;

	if (level && !(level->flags & LCDBOARD_HIDDEN))
		return level->name;
	if (model && streq(name, "backlight_power") && !lcdboard_find_role(model, LCDBOARD_ROLE_LIGHT))
		return "soft_power";
	return NULL;
}
