/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the backlight share. A port is a simulator's name. */
#ifndef LCDTEST_LIGHT_H
#define LCDTEST_LIGHT_H

#include "rig.h"

#define BLANK	4
/* Half of what the driver allows for a reply. */
#define LATE_MS	100

/* Otherwise, blanking the model means standby. */
bool has_switch(const char *model);

/* These two wait until the board is lit at that level. */
bool shows(const char *port, long level);
bool takes_level(const char *board, const char *port, long level);
/* 1, 0, or an errno. */
long has_held(const char *port, const char *key, long value, long mark);

/* Make the board slow to answer, and write several levels, so that @last is still pending. */
int write_levels(const char *board, const char *port, long last);
/* Write soft_power, and wait for the board to obey, whether or not it answers. */
bool enters_standby(const char *board, const char *port);

#endif /* LCDTEST_LIGHT_H */
