// SPDX-License-Identifier: GPL-2.0
/* The data that models share, and look-ups in a command table. */

#include <linux/string.h>

#include "table.h"

#if LCDBOARD_BUILT(MODES)
/* The G19AL-02's datasheet says only "480i to 1080i", and the Galaxy 4's only "SD" and "HD". */
static const struct lcdboard_mode_row hd_rows[] = {
	INTERLACED(720, 480, 15734, 59940),
	INTERLACED(720, 576, 15625, 50000),
	PRESET(720, 480, 31469, 59940),
	PRESET(720, 576, 31250, 50000),
	PRESET(1280, 720, 45000, 60000),
	PRESET(1280, 720, 37500, 50000),
	INTERLACED(1920, 1080, 33750, 60000),
	INTERLACED(1920, 1080, 28125, 50000),
};

/* NTSC and NTSC 4.43; then PAL, PAL M and SECAM. */
static const struct lcdboard_mode_row sd_rows[] = {
	INTERLACED(720, 480, 15700, 60000),
	INTERLACED(720, 576, 15600, 50000),
};

const struct lcdboard_mode_table lcdboard_sd_modes = { MODE_ROWS(sd_rows, VIDEO) };
const struct lcdboard_mode_table lcdboard_hd_modes = { MODE_ROWS(hd_rows, VIDEO) };
#endif

const struct lcdboard_word lcdboard_off_on[] = { { "0", 0 }, { "1", 1 }, { } };
const struct lcdboard_word lcdboard_trigger[] = { { "1" }, { } };
const struct lcdboard_word lcdboard_confirm[] = { { "confirm" }, { } };
const struct lcdboard_word lcdboard_trigger_or_confirm[] = { { "1" }, { "confirm" }, { } };

const struct lcdboard_control *lcdboard_find_control(const struct lcdboard_model *model,
						     const char *name)
{
	lcdboard_for_each_control(control, model)
		if (!strcasecmp(name, control->name))
			return control;

	return NULL;
}

const struct lcdboard_control *lcdboard_find_role(const struct lcdboard_model *model,
						  enum lcdboard_role role)
{
	lcdboard_for_each_control(control, model)
		if (control->role == role)
			return control;

	return NULL;
}
