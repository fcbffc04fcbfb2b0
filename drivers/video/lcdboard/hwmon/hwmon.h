/* SPDX-License-Identifier: GPL-2.0 */
/* The hwmon front end, for a board that measures its temperature. It has no lock. */
#ifndef _LCDBOARD_HWMON_H
#define _LCDBOARD_HWMON_H

#include <linux/kconfig.h>

struct lcdboard;

#if IS_ENABLED(CONFIG_LCDBOARD_HWMON)
int lcdboard_hwmon_add(struct lcdboard *board);
void lcdboard_hwmon_remove(struct lcdboard *board);
#else
static inline int lcdboard_hwmon_add(struct lcdboard *board) { return 0; }
static inline void lcdboard_hwmon_remove(struct lcdboard *board) { }
#endif

#endif /* _LCDBOARD_HWMON_H */
