/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A board's backlight: its class device, its level and its light.
 *
 * Lock order: the send_lock, device_mutex, the class device's ops_lock, then the spinlock.
 * Only the send_lock is held across the wire, and only the functions of controls.c wait for it.
 * So a front end may call the others with its own locks held.
 */
#ifndef _LCDBOARD_BACKLIGHT_H
#define _LCDBOARD_BACKLIGHT_H

#include "core/core.h"

/* device.c */
int lcdboard_backlight_create(struct lcdboard *board, bool may_blank);
void lcdboard_backlight_destroy(struct lcdboard *board);
int lcdboard_backlight_register(struct lcdboard *board);
void lcdboard_backlight_unregister(struct lcdboard *board);
void lcdboard_backlight_move(struct lcdboard *board, struct device *parent);
bool lcdboard_backlight_moved_to(struct lcdboard *board, char *name, size_t size);

/* power.c */
void lcdboard_backlight_set_pipeline(struct lcdboard *board, bool enabled);
void lcdboard_backlight_unblank(struct lcdboard *board);
bool lcdboard_backlight_blanks_on_suspend(struct lcdboard *board);
void lcdboard_backlight_set_blank_on_suspend(struct lcdboard *board, bool blank);
void lcdboard_backlight_hold(struct lcdboard *board);
void lcdboard_backlight_suspend(struct lcdboard *board);
void lcdboard_backlight_leave(struct lcdboard *board);
void lcdboard_backlight_await_flush(struct lcdboard *board);
void lcdboard_backlight_restore(struct lcdboard *board);
void lcdboard_backlight_resume(struct lcdboard *board);

/* controls.c */
u32 lcdboard_backlight_brightness(struct lcdboard *board);
const char *lcdboard_backlight_status(struct lcdboard *board);
int lcdboard_backlight_read_level(struct lcdboard *board, enum lcdboard_age age, s32 *level);
int lcdboard_backlight_offer_level(struct lcdboard *board, s32 level);
int lcdboard_backlight_set_min(struct lcdboard *board, u32 level);
u32 lcdboard_backlight_top_step(struct lcdboard *board);
int lcdboard_backlight_read_light(struct lcdboard *board);
int lcdboard_backlight_write_light(struct lcdboard *board, bool lit);

/*
 * Front ends read and write every control with these. Those that concern the
 * backlight take its paths, and the others go straight to the core.
 */
int lcdboard_get(struct lcdboard *board, const struct lcdboard_control *control,
		 struct lcdboard_value *value);
int lcdboard_set(struct lcdboard *board, const struct lcdboard_control *control,
		 const struct lcdboard_value *value);
int lcdboard_set_all(struct lcdboard *board, const struct lcdboard_control *control, s32 number);

static inline u32 lcdboard_backlight_min(const struct lcdboard *board)
{
	return READ_ONCE(board->backlight_min);
}

#endif /* _LCDBOARD_BACKLIGHT_H */
