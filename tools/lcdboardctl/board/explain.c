// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <grp.h>
#include <sys/stat.h>

#include "base/address.h"
#include "base/message.h"
#include "explain.h"
#include "models.h"
#include "presence.h"

char *explain_value(struct control *control, const char *value)
{
	const struct range range = control_range(control);

	char *valid __autofree = range_describe(&range);
	char *text = xasprintf("'%.40s%s' is not a value of %s; it takes %s%s", value,
			       strlen(value) > 40 ? "..." : "", control->name,
			       range.type == RANGE_WORDS ? "one of: " : "", valid);

	if (range.type == RANGE_NUMBER && strchr(value, '%'))
		xappend(&text, ", 0%% to 100%%, or a step such as 5%%+ or 5%%-");
	if (range.has_default)
		xappend(&text, ", or " VALUE_DEFAULT);
	return text;
}

void remark_on_value(struct control *control, const char *value, const char *where)
{
	const struct range range = control_range(control);
	char *word __autofree = trim(xstrdup(value));

	if (range.type == RANGE_NUMBER && range.min >= 0 && *word == '+')
		note("%s%s is the number %s; a step up is written %s+", where, word, word + 1, word + 1);
	if (range.type == RANGE_TEXT && *word && *value == ' ')
		note("%sthe spaces before the text are dropped; text/offset indents the lines", where);
}

static char *permission_cure(const struct control *control)
{
	char *path __autofree = xasprintf("%s/%s", control->dir, control->file);
	const struct group *group = NULL;
	struct stat st;

	if (!stat(path, &st) && st.st_gid && (st.st_mode & S_IWGRP))
		group = getgrgid(st.st_gid);
	if (group)
		return xasprintf("permission denied; join the group '%s', or use sudo",
				 group->gr_name);
	return xstrdup("permission denied; only root may, so use sudo");
}

static char *quirks_problem(const struct board *board, const char *list)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	struct lcdboard_quirks quirks;

	return model ? quirks_check(model, list, &quirks) : NULL;
}

/* A model that can be mistaken for a sibling has a control that tells the two apart. */
static bool seems_another_model(const struct board *board)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);
	char *text __autofree = NULL;

	return model && model->detect_control &&
	       file_read_text(board->dir, model->detect_control, &text) == -EREMOTEIO;
}

/* An old LG display refuses or ignores even the query of the usual command for the source. */
static char *advise_kb(const struct board *board, const struct control *control)
{
	const char *quirk = lcdboard_quirk_name(LCDBOARD_SOURCE_BY_KB);
	char *quirks __autofree = NULL, *source __autofree = NULL;

	if (!starts_with(board->model, "lg-") || !starts_with(control->name, "source"))
		return NULL;
	quirks = file_text(board->dir, "quirks");
	source = file_text(board->dir, "source");
	if (source || !quirks || strstr(quirks, quirk))
		return NULL;
	return xasprintf("the display does not take the command xb. An older one lacks it, and needs the quirk %s; a TV also refuses it while it plays media",
			 quirk);
}

/* The driver gives one errno for a refusal, and for a reply with a value that it does not know. */
static char *cause_of_refusal(const struct board *board, const struct control *control, bool is_write)
{
	char *saving __autofree = control_is_backlight(control) ? file_text(board->dir, "energy_saving") :
								  NULL;
	char *text;

	if (saving && (streq(saving, "maximum") || streq(saving, "auto")))
		return xasprintf("the display refused, since energy_saving is %s", saving);

	text = xstrdup(is_write ? "the board refused, or took another value" :
				  "the board answered with no value that the driver knows");
	xappend(&text, "; it may not apply to this source or mode");
	if (seems_another_model(board)) {
		xappend(&text, ". Its model may not be %s, since it lacks a command that those have",
			board->model);
		board_advise_detect(board, &text);
	} else if (!is_write) {
		xappend(&text, ", or its menu may have more values");
	}
	return text;
}

static char *cause_of_no_standby(const struct board *board, const struct control *control)
{
	const struct lcdboard_model *model = lcdboard_find_model(board->model);

	return xasprintf("standby may close the display's %s port, and nothing could then wake it. %s %s, or give the quirk port-stays-open",
			 is_address(board->port) ? "network" : "serial",
			 streq(control->name, "soft_power") ? "Use 'set backlight_power off'; or" :
							      "The display has no other way to go dark, so",
			 model && model->standby_advice ? model->standby_advice : "look in its menu");
}

static char *cause(const struct board *board, const struct control *control, const char *value,
		   int err)
{
	const char *standby = streq(control->name, "soft_power") ?
			      "the board says that it is still in standby" :
			      "the board is in standby; set soft_power to 1 first";
	bool mixes = streq(control->name, "source") || control_in_folder(control, "pip");

	switch (-err) {
	case EACCES:
	case EPERM:
		return permission_cure(control);
	case EINVAL:
		if (value && streq(control->name, "quirks"))
			return quirks_problem(board, value) ?: xstrdup(strerror(EINVAL));
		return xstrdup(mixes ? "one input cannot be both the main and the PIP picture; change pip/source or source first" :
				       "the driver does not take this value");
	case EOPNOTSUPP:
		if (board_cannot_write(board, control_row(control)))
			return xstrdup("the board must be asked first, and the quirk write-only rules that out");
		return xstrdup("this board's firmware lacks the command");
	case ENODATA:
		if (streq(control->name, "panel/input"))
			return xstrdup("it is not stated, so the driver assumes dvi; 'lcdboardctl setup --input' states it");
		return xstrdup("the board cannot report it, and it has not been set yet");
	case ENOLINK:
		return cause_of_no_standby(board, control);
	case EIO:
		return xstrdup("the line is too noisy; check the cable and its ground, or lower the baud rate");
	case EINTR:
		return xstrdup("interrupted");
	case ENODEV:
	case ENOENT:
		return xasprintf("%s is gone; its port was detached or unplugged", board->name);
	case EINPROGRESS:
		if (board_in_standby(board))
			return xasprintf("%s is in standby; it will get the level when it is switched on",
					 board->name);
		return xasprintf("%s is away; it will get the level when it answers again",
				 board->name);
	case ETIME:
		return xasprintf("the board answers, but ignored the level; check that its model is %s",
				 board->model);
	case EREMOTEIO:
		if (board_in_standby(board))
			return xstrdup(standby);
		return advise_kb(board, control) ?: cause_of_refusal(board, control, value);
	case ETIMEDOUT:
		if (board_is_connected(board) && board_in_standby(board))
			return xstrdup(standby);
		if (board_ignores(board, err))
			return advise_kb(board, control) ?:
			       xstrdup("the board is online, but ignores this; it may not apply to this source or mode");
		return board_explain_absence(board);
	default:
		return xstrdup(strerror(-err));
	}
}

char *explain_error(const struct board *board, const struct control *control, const char *value,
		    int err)
{
	char *why __autofree = cause(board, control, value, err);

	if (!value)
		return xasprintf("cannot read %s: %s", control->name, why);
	if (err == -EINPROGRESS)
		return xstrdup(why);
	return xasprintf("cannot set %s to '%.40s': %s", control->name, value, why);
}

int fail_control(const struct board *board, const struct control *control, const char *value,
		 int err)
{
	return fail_with(explain_error(board, control, value, err));
}

const char *error_label(int err)
{
	switch (-err) {
	case ENODATA:
		return "not set";
	case EOPNOTSUPP:
		return "unsupported";
	case EREMOTEIO:
		return "refused";
	case ETIMEDOUT:
		return "no answer";
	default:
		return strerror(-err);
	}
}
