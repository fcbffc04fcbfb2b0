// SPDX-License-Identifier: GPL-2.0
/* The panel and the wired input, of a model that has mode tables. */

#include "private.h"

/* This leaves @settings as they were after a failure. */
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

int lcdboard_picture_parse_panel(const char *name, const struct lcdboard_picture_words *words,
				 struct lcdboard_picture_settings *settings)
{
	struct lcdboard_sink *sink = &settings->sink;
	char why[LCDBOARD_REASON_SIZE];

	if (!lcdboard_panel_state(&sink->panel, sink->model, &words->panel, why, sizeof(why)))
		return lcdboard_error(name, -EINVAL, "%s", why);

	return parse_input(name, words->input, settings);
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
