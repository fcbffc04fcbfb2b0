/* SPDX-License-Identifier: GPL-2.0 */
/* A board whose rows are an array, for the tests and the fuzzer of the DDC/CI code. */
#ifndef UNIT_DDC_H
#define UNIT_DDC_H

#include <stdio.h>
#include <stdlib.h>

#include <linux/lcdboard/ddc.h>

#include "drivers/video/lcdboard/boards/list.h"

#define MOST_ROWS	1024

struct screen {
	struct lcdboard_monitor monitor;
	s32 values[MOST_ROWS];
	const char *firmware;
	/* What every read and write fails with. */
	int error;
	unsigned int reads;
	unsigned int writes;
	const struct lcdboard_control *written;
	/* The changed codes, still to be reported. */
	const char *changes;
};

static inline s32 *screen_value(struct screen *screen, const struct lcdboard_control *control)
{
	return &screen->values[control - screen->monitor.model->controls];
}

static inline int screen_get(struct lcdboard_monitor *monitor,
			     const struct lcdboard_control *control, s32 *number,
			     char text[LCDBOARD_TEXT_MAX + 1])
{
	struct screen *screen = (struct screen *)monitor;

	screen->reads++;
	*number = *screen_value(screen, control);
	snprintf(text, LCDBOARD_TEXT_MAX + 1, "%s", screen->firmware);

	return screen->error;
}

static inline int screen_set(struct lcdboard_monitor *monitor,
			     const struct lcdboard_control *control, s32 number)
{
	struct screen *screen = (struct screen *)monitor;

	if (!control->set || !lcdboard_value_is_valid(control, number))
		abort();

	screen->writes++;
	screen->written = control;
	*screen_value(screen, control) = number;

	return screen->error;
}

static inline u8 screen_changed(struct lcdboard_monitor *monitor, bool take)
{
	struct screen *screen = (struct screen *)monitor;

	return take && *screen->changes ? *screen->changes++ : *screen->changes;
}

static inline void screen_init(struct screen *screen, const struct lcdboard_model *model)
{
	static const struct lcdboard_monitor_ops ops = { screen_get, screen_set, screen_changed };

	*screen = (struct screen){
		.monitor = { model, &ops },
		.changes = "",
		.firmware = "01.02.03",
	};

	if (model->num_controls > MOST_ROWS)
		abort();
	lcdboard_for_each_control(control, model)
		*screen_value(screen, control) = control->min;
}

static inline u8 xor_of(u8 sum, const u8 *bytes, size_t len)
{
	for (size_t i = 0; i < len; i++)
		sum ^= bytes[i];

	return sum;
}

#endif /* UNIT_DDC_H */
