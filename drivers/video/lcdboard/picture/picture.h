/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A board's picture: the panel, input and connector that the integrator has stated,
 * and the verdict on the signal that the board measures.
 *
 * Its one mutex is never held across a call to another layer. So a front end may
 * call in with its own locks held, and lcdboard_picture_get() suits a listener too.
 */
#ifndef _LCDBOARD_PICTURE_H
#define _LCDBOARD_PICTURE_H

#include <linux/lcdboard/edid.h>

#include "core/core.h"

#define LCDBOARD_CONNECTOR_NAME_SIZE	40

/**
 * enum lcdboard_picture_event - what this layer reports on a board's notifier
 * @LCDBOARD_EVENT_PANEL: something about the panel or the wired input was stated
 * @LCDBOARD_EVENT_MODES: that has changed the modes, and so the EDID
 * @LCDBOARD_EVENT_CONNECTOR: the connector was stated
 * @LCDBOARD_EVENT_SIGNAL: the signal changed. The data is the name of its verdict,
 *	or NULL if it was not measured.
 */
enum lcdboard_picture_event {
	LCDBOARD_EVENT_PANEL = LCDBOARD_NUM_CORE_EVENTS,
	LCDBOARD_EVENT_MODES,
	LCDBOARD_EVENT_CONNECTOR,
	LCDBOARD_EVENT_SIGNAL,
};

/* The settings as a user typed them. Any may be NULL. */
struct lcdboard_picture_words {
	struct lcdboard_panel_words panel;
	const char *input;
	const char *connector;
};

/**
 * struct lcdboard_picture_settings - what has been stated
 * @sink: the model, the input that this host is wired to, and the panel
 * @has_input: the input was stated, and is not the default
 * @connector: the DRM connector that feeds the board, or empty
 */
struct lcdboard_picture_settings {
	struct lcdboard_sink sink;
	bool has_input;
	char connector[LCDBOARD_CONNECTOR_NAME_SIZE];
};

/* picture.c */
int lcdboard_picture_create(struct lcdboard *board,
			    const struct lcdboard_picture_settings *settings);
void lcdboard_picture_destroy(struct lcdboard *board);

/* settings.c. Bad words give -EINVAL, with the reason logged. */
int lcdboard_picture_parse(const char *name, const struct lcdboard_model *model,
			   const struct lcdboard_picture_words *words,
			   struct lcdboard_picture_settings *settings);
struct lcdboard_picture_settings lcdboard_picture_get(struct lcdboard *board);
int lcdboard_picture_set_connector(struct lcdboard *board, const char *text);

/* panel.c. This and signal.c are only for a model that has mode tables. */
int lcdboard_picture_set_panel(struct lcdboard *board, enum lcdboard_panel_field field,
			       const char *text);
int lcdboard_picture_set_input(struct lcdboard *board, const char *text);

/* signal.c */
int lcdboard_picture_source(struct lcdboard *board, enum lcdboard_age age,
			    enum lcdboard_source *source);
int lcdboard_signal_judge(struct lcdboard *board, const char **verdict, char *why, size_t size);

static inline bool lcdboard_signal_is_measured(const struct lcdboard *board)
{
	return lcdboard_has_modes(board->model) && lcdboard_find_control(board->model, "signal/width");
}

#endif /* _LCDBOARD_PICTURE_H */
