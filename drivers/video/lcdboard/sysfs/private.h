/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDBOARD_SYSFS_PRIVATE_H
#define _LCDBOARD_SYSFS_PRIVATE_H

#include <linux/sysfs.h>

#include "backlight/backlight.h"
#include "picture/picture.h"
#include "sysfs.h"

struct lcdboard_sysfs {
	struct lcdboard *board;
	struct notifier_block listener;
	spinlock_t raw_lock;		/* guards the next */
	struct lcdboard_bytes raw;	/* the reply to the latest raw request */
	s8 has_signal;			/* 0, 1, or -1 before it is known; see health.c */
};

/* backlight.c */
extern const struct attribute_group lcdboard_backlight_group;

/* controls.c */
void lcdboard_sysfs_notify_control(struct lcdboard *board, const struct lcdboard_control *control);
void lcdboard_sysfs_uevent(struct lcdboard *board, const char *name, const char *value);

/* firmware.c */
extern const struct attribute_group lcdboard_firmware_group;

/* health.c */
extern const struct attribute_group lcdboard_statistics_group;
int lcdboard_sysfs_add_presence(struct lcdboard *board);
void lcdboard_sysfs_follow_signal(struct lcdboard *board, const struct lcdboard_control *control);

/* modes.c, which is built only with CONFIG_LCDBOARD_MODES */
extern const struct attribute_group lcdboard_modes_group;
extern const struct attribute_group lcdboard_panel_group;
extern const struct attribute_group lcdboard_verdict_group;

/* picture.c. A word's buffer is longer than the longest name of a panel. */
#define LCDBOARD_WORD_SIZE	80

extern const struct attribute_group lcdboard_picture_group;
int lcdboard_take_word(const char *buf, size_t count, char word[LCDBOARD_WORD_SIZE]);

#endif /* _LCDBOARD_SYSFS_PRIVATE_H */
