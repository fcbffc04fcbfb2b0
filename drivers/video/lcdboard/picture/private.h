/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDBOARD_PICTURE_PRIVATE_H
#define _LCDBOARD_PICTURE_PRIVATE_H

#include <linux/string.h>

#include "picture.h"

/* Every model with mode tables has it, and its limits are the stricter ones. */
#define DEFAULT_INPUT	LCDBOARD_SOURCE_DVI

/* A measurement, and the input that it is of. With no signal, the rates are all zero. */
struct lcdboard_signal {
	struct lcdboard_rates rates;
	enum lcdboard_source source;
};

struct lcdboard_picture {
	struct lcdboard *board;
	struct notifier_block listener;
	struct work_struct work;	/* measures the signal after an event */
	atomic_t events;		/* counts those, to detect one during a measurement */

	struct mutex lock;		/* guards the rest */
	struct lcdboard_picture_settings settings;
	struct lcdboard_signal signal;
	bool has_signal;
};

static inline bool is_none(const char *text)
{
	return !text || !strcasecmp(text, "none");
}

/* signal.c */
int lcdboard_signal_watch(struct lcdboard_picture *picture);
void lcdboard_signal_unwatch(struct lcdboard_picture *picture);

/* panel.c. @settings has its model. */
int lcdboard_picture_parse_panel(const char *name, const struct lcdboard_picture_words *words,
				 struct lcdboard_picture_settings *settings);

#endif /* _LCDBOARD_PICTURE_PRIVATE_H */
