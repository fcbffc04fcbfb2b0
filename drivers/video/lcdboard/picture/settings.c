// SPDX-License-Identifier: GPL-2.0
/* The panel, the wired input and the connector. No board can report them, so users state them. */

#include <linux/ctype.h>
#include <linux/string.h>

#include "private.h"

/* Every model with mode tables has it, and its limits are the stricter ones. */
#define DEFAULT_INPUT	LCDBOARD_SOURCE_DVI

static bool is_none(const char *text)
{
	return !text || !strcasecmp(text, "none");
}

/* These two leave @settings as they were after a failure. */
static int parse_input(const char *name, const char *text,
		       struct lcdboard_picture_settings *settings)
{
	const struct lcdboard_model *model = settings->sink.model;
	enum lcdboard_source input = DEFAULT_INPUT;

	if (!is_none(text) && (!lcdboard_sink_parse_source(text, &input) || !model->inputs[input]))
		return lcdboard_error(name, -EINVAL, "the %s has no input \"%.20s\"", model->name,
				      text);

	settings->sink.source = input;
	settings->has_input = !is_none(text);

	return 0;
}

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
	char why[LCDBOARD_REASON_SIZE];

	settings->sink.model = model;
	if (!lcdboard_has_modes(model) && !(is_none(words->panel.panel) && is_none(words->input)))
		return lcdboard_error(name, -EINVAL, "the %s has its own EDID, so state no panel or input",
				      model->name);
	if (!lcdboard_panel_state(&settings->sink.panel, model, &words->panel, why, sizeof(why)))
		return lcdboard_error(name, -EINVAL, "%s", why);

	return parse_input(name, words->input, settings) ?:
	       parse_connector(name, words->connector, settings);
}

struct lcdboard_picture_settings lcdboard_picture_get(struct lcdboard *board)
{
	guard(mutex)(&board->picture->lock);

	return board->picture->settings;
}

static void notify_panel(struct lcdboard *board, bool new_modes)
{
	lcdboard_notify(board, LCDBOARD_EVENT_PANEL, NULL);
	if (new_modes)
		lcdboard_notify(board, LCDBOARD_EVENT_MODES, NULL);
}

int lcdboard_picture_set_panel(struct lcdboard *board, enum lcdboard_panel_field field,
			       const char *text)
{
	struct lcdboard_picture *picture = board->picture;
	struct lcdboard_panel *panel = &picture->settings.sink.panel;
	char why[LCDBOARD_REASON_SIZE];
	struct lcdboard_panel before;
	bool ok, resized;

	scoped_guard(mutex, &picture->lock) {
		before = *panel;
		ok = lcdboard_panel_set(panel, board->model, field, text, why, sizeof(why));
		resized = panel->width != before.width || panel->height != before.height;
	}
	if (!ok)
		return lcdboard_error(dev_name(&board->dev), -EINVAL, "%s", why);

	notify_panel(board, resized);

	return 0;
}

int lcdboard_picture_set_input(struct lcdboard *board, const char *text)
{
	struct lcdboard_picture *picture = board->picture;
	enum lcdboard_source before;
	bool changed;
	int ret;

	scoped_guard(mutex, &picture->lock) {
		before = picture->settings.sink.source;
		ret = parse_input(dev_name(&board->dev), text, &picture->settings);
		changed = picture->settings.sink.source != before;
	}
	if (!ret)
		notify_panel(board, changed);

	return ret;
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
