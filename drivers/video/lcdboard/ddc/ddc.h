/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The DDC/CI front end: an I2C adapter on which a board looks like a monitor.
 *
 * Lock order: board_lock, mirror_lock, then the mailboxes' spinlock or the locks
 * of the layers below. The first two are held across the wire.
 */
#ifndef _LCDBOARD_DDC_H
#define _LCDBOARD_DDC_H

#include <linux/kconfig.h>

struct lcdboard;

#if IS_ENABLED(CONFIG_LCDBOARD_DDC)
int lcdboard_ddc_init(void);
void lcdboard_ddc_exit(void);
int lcdboard_ddc_add(struct lcdboard *board);
void lcdboard_ddc_remove(struct lcdboard *board);
#else
static inline int lcdboard_ddc_init(void) { return 0; }
static inline void lcdboard_ddc_exit(void) { }
static inline int lcdboard_ddc_add(struct lcdboard *board) { return 0; }
static inline void lcdboard_ddc_remove(struct lcdboard *board) { }
#endif

#endif /* _LCDBOARD_DDC_H */
