/* SPDX-License-Identifier: GPL-2.0 */
/* A board's controls, found by looking at its files, so that new ones need no change here. */
#ifndef LCDBOARDCTL_CONTROL_H
#define LCDBOARDCTL_CONTROL_H

#include "base/value.h"
#include "board.h"

#define BACKLIGHT_DIR "/sys/class/backlight"
#define PER_SOURCE_PREFIX "source_"

/* The file's mode tells which. */
enum control_kind {
	CONTROL_SETTING,
	CONTROL_MEASUREMENT,
	CONTROL_ACTION,
};

/* The result of a read that read_ahead() has made. */
struct early {
	bool is_read;
	int err;
	char *value;
};

/* The folder @dir holds @file. That is @name, except for the backlight. */
struct control {
	char *name;
	char *dir;
	const char *file;
	enum control_kind kind;
	/* NULL for the backlight, and for a model that the tool does not know. */
	const struct lcdboard_model *model;
	/* Read on first use, by control_range(). */
	char *available;
	struct early *early;
};

/* The backlight, the files at the top, then each folder. */
struct controls {
	struct control *control;
	size_t count;
};

#define for_each_control(each, set) \
	for (struct control *each = (set)->control; each != (set)->control + (set)->count; each++)

/* The per-source folders hold most of the files, so they are looked at only on request. */
struct controls controls_scan(const struct board *board, bool per_source);
/* The same, with those folders if one of the @count @names calls for them. */
struct controls controls_scan_for(const struct board *board, char *const *names, size_t count);
/* Drops what read_ahead() has read, and nobody has asked for. */
void controls_forget_early(const struct controls *controls);
void controls_free(struct controls *controls);
#define __autofree_controls __attribute__((__cleanup__(controls_free)))

/* Any letter case. NULL if there is none. */
struct control *controls_find(const struct controls *controls, const char *name);
/* Why controls_find() found nothing, with the nearest name. Allocated. */
char *controls_not_found(const struct controls *controls, const struct board *board,
			 const char *name);

bool control_is_backlight(const struct control *control);
/* That, or the control that stands in for it on this model. */
bool control_is_level(const struct board *board, const struct control *control);
/* Whether it can switch the screen off. */
bool control_is_power(const struct control *control);
bool control_is_curve(const struct control *control);
bool control_is_per_source(const struct control *control);
/* Kept by the driver, not by the board. */
bool control_is_host_side(const struct control *control);
/* One of the hundreds that take long to read, and that few people want. */
bool control_is_slow(const struct control *control);
/* Whether writing @value, as value_resolve() gives it, has the board choose the value. */
bool control_resets(const struct control *control, const char *value);
bool control_in_folder(const struct control *control, const char *folder);
/* Whether one of the @count @names is its name or its folder. */
bool control_is_named(const struct control *control, char *const *names, size_t count);

struct range control_range(struct control *control);
/* These return 0 or a negative errno. A write returns when the board has the value. */
int control_read(const struct board *board, const struct control *control, char **value);
/* For a value that decides what is written: a level comes from the board, not from the driver. */
int control_read_for_change(const struct board *board, const struct control *control, char **value);
int control_write(const struct board *board, const struct control *control, const char *value);

/* The control that @name is only a second name of on this board, or NULL. */
const char *control_same_as(const struct board *board, const char *name);

#endif /* LCDBOARDCTL_CONTROL_H */
