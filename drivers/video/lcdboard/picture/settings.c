// SPDX-License-Identifier: GPL-2.0
/* The panel, the wired input and the connector. No board can report them, so users state them. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "private.h"

/* This leaves @settings as they were after a failure. */
static int parse_connector(const char *name, const char *text,
			   struct lcdboard_picture_settings *settings)
{
	size_t len = 0;

	if (is_none(text)) {
		*settings->connector = '\0';
		return 0;
	}

	while (isalnum(text[len]) || text[len] == '-')
		len++;
	if (text[len] || len >= sizeof(settings->connector) || !isalpha(*text) ||
	    !strchr(text, '-') || !isdigit(text[len - 1]))
		return lcdboard_error(name, -EINVAL,
				      "\"%.40s\" is no connector's name, as HDMI-A-1 is", text);

	strscpy(settings->connector, text, sizeof(settings->connector));

	return 0;
}

/* @name is the port's, for the log. */
int lcdboard_picture_parse(const char *name, const struct lcdboard_model *model,
			   const struct lcdboard_picture_words *words,
			   struct lcdboard_picture_settings *settings)
{
	settings->sink.model = model;
	if (lcdboard_has_modes(model))
		return lcdboard_picture_parse_panel(name, words, settings) ?:
		       parse_connector(name, words->connector, settings);

	if (!is_none(words->panel.panel) || !is_none(words->panel.sw3) ||
	    !is_none(words->panel.sw4) || !is_none(words->input))
		return lcdboard_error(name, -EINVAL, "the %s has its own EDID, so state no panel or input",
				      model->name);
	settings->sink.source = DEFAULT_INPUT;

	return parse_connector(name, words->connector, settings);
}

struct lcdboard_picture_settings lcdboard_picture_get(struct lcdboard *board)
{
	guard(mutex)(&board->picture->lock);

	return board->picture->settings;
}

int lcdboard_picture_set_connector(struct lcdboard *board, const char *text)
{
	int ret;

	scoped_guard(mutex, &board->picture->lock)
		ret = parse_connector(dev_name(&board->dev), text, &board->picture->settings);
	if (!ret)
		lcdboard_notify(board, LCDBOARD_EVENT_CONNECTOR, NULL);

	return ret;
}
