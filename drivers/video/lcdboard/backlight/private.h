/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's own state. Each file here calls only those after it:
 *
 *   device.c   the class device
 *   request.c  reads and writes by the front ends
 *   power.c    the reasons for darkness; sleep and removal
 *   work.c     the work item: what to do in each run
 *   sync.c     its steps: send or adopt the level or the light, and publish them
 *   range.c    the board's range, and the steps in it
 */
#ifndef _LCDBOARD_BACKLIGHT_PRIVATE_H
#define _LCDBOARD_BACKLIGHT_PRIVATE_H

#include <linux/backlight.h>
#include <linux/completion.h>

#include "backlight.h"
#include "compat/compat.h"

/**
 * enum lcdboard_state - where the level or the light stands; design.rst draws these
 * @LCDBOARD_IDLE: nothing is to be sent, and the class device follows the board
 * @LCDBOARD_PENDING: the class device's value is still to be sent
 * @LCDBOARD_SENDING: the work item is sending it
 * @LCDBOARD_UNCONFIRMED: it went to a board that has never answered, and may be off
 */
enum lcdboard_state {
	LCDBOARD_IDLE,
	LCDBOARD_PENDING,
	LCDBOARD_SENDING,
	LCDBOARD_UNCONFIRMED,
};

struct lcdboard_setting {
	u8 state;	/* enum lcdboard_state */
	u8 failures;	/* only the work item uses this */
};

/* The reasons for darkness. A backlight is lit when there is none. */
#define LCDBOARD_BLANK_USER	BIT(0)	/* bl_power, soft_power, or the board's buttons */
#define LCDBOARD_BLANK_FOUND	BIT(1)	/* the board was dark when it was first heard */
#define LCDBOARD_BLANK_PIPELINE	BIT(2)
#define LCDBOARD_BLANK_SUSPEND	BIT(3)

/**
 * enum lcdboard_phase - how much the work item does
 * @LCDBOARD_RUNNING: everything
 * @LCDBOARD_FLUSHING: it only sends what is pending, before a sleep or a removal
 * @LCDBOARD_HELD: it only serves requests
 */
enum lcdboard_phase {
	LCDBOARD_RUNNING,
	LCDBOARD_FLUSHING,
	LCDBOARD_HELD,
};

/* A write, or a read of the level, that the work item makes for a caller who waits for it. */
struct lcdboard_backlight_request {
	struct list_head node;
	struct completion done;
	ktime_t start;
	const struct lcdboard_control *written;	/* NULL for a read */
	enum lcdboard_age age;
	bool taken;				/* the work item has begun it */
	s32 number;
	int error;
};

struct lcdboard_backlight {
	struct lcdboard *board;
	struct delayed_work work;
	struct notifier_block listener;

	struct mutex device_mutex;	/* guards the class device and its parent */
	struct backlight_device *device;

	spinlock_t lock;		/* guards the members from here to the requests */
	u32 brightness;			/* the class device's two values */
	int power;
	struct lcdboard_setting level;
	struct lcdboard_setting light;
	s16 level_error;		/* why the latest level was given up, or 0 */
	u8 blank_reasons;
	u8 phase;			/* enum lcdboard_phase */
	u8 wakes_left;			/* how often a pending "on" may still go out unheard */
	u8 retries;			/* timed runs since something last happened */
	bool may_blank;			/* blank_on_suspend, or its default if it has a switch */
	bool may_blank_is_set;
	bool panel_disabled;		/* see lcdboard_update_status() */
	bool darkened;			/* suspend has switched the light off, and it still is */
	bool lacks_switch;		/* the firmware has said so */
	bool reset;			/* take the board's level even if its range has changed */
	bool cancelled;			/* the caller of the write being served has left */
	bool level_written;		/* since this run of the work item began */
	struct list_head requests;

	/* Only the work item writes these. */
	u16 actual;			/* the latest level that the board confirmed */
	u16 top_step;			/* the board's range at that time; 0 until then */
	u8 stated_top;			/* the range that its dimming mode or a given quirk states */
	u8 held_step;			/* in a guessed range, the highest that it is known to take */
	bool held_is_top;		/* and it takes none above that */
	s32 analog;			/* its dimming mode and frequency, as last known */
	s32 hertz;
	bool light_known;		/* it has been read or sent */
	bool announced_dark;		/* bl_power, when poll() was last woken for it */
	bool unannounced;		/* no uevent has followed the latest actual level */
	unsigned long announced_at;
};

/* work.c */
extern struct workqueue_struct *lcdboard_backlight_wq;
void lcdboard_backlight_work(struct work_struct *work);
void lcdboard_backlight_run(struct lcdboard_backlight *bl);

/* power.c */
void lcdboard_change_reasons(struct lcdboard_backlight *bl, u8 clear, u8 set);
void lcdboard_relight_if_left_dark(struct lcdboard_backlight *bl);
void lcdboard_remember_if_dark(struct lcdboard_backlight *bl);

/* sync.c */
enum lcdboard_state lcdboard_set_state(struct lcdboard_backlight *bl,
				       struct lcdboard_setting *setting, enum lcdboard_state state);
bool lcdboard_move_state(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			 enum lcdboard_state from, enum lcdboard_state to);
int lcdboard_write_level(struct lcdboard_job *job, u32 level);
int lcdboard_send_level(struct lcdboard_job *job);
int lcdboard_send_light(struct lcdboard_job *job);
int lcdboard_adopt_level(struct lcdboard_job *job, enum lcdboard_age age);
void lcdboard_adopt_light(struct lcdboard_job *job);
void lcdboard_log_level(struct lcdboard *board, u32 level, int error);
void lcdboard_publish(struct lcdboard_backlight *bl, const char *source);

/* range.c */
u32 lcdboard_step_of(const struct lcdboard_backlight *bl, u32 level, u32 top_step);
u32 lcdboard_level_of(const struct lcdboard_backlight *bl, u32 step, u32 top_step);
int lcdboard_read_top_step(struct lcdboard_job *job, enum lcdboard_age age, bool to_write);
int lcdboard_fit_range(struct lcdboard_job *job, s32 step, int top_step);
int lcdboard_write_in_range(struct lcdboard_job *job, u32 level);

/* A confirmed level gets a uevent, but a drag no more than one in this time. */
#define LCDBOARD_ANNOUNCE_MS	100

static inline bool lcdboard_is_pending(const struct lcdboard_setting *setting)
{
	return READ_ONCE(setting->state) == LCDBOARD_PENDING;
}

/* The pipeline goes off at every sleep and shutdown too, and then counts for nothing. */
static inline bool lcdboard_wants_light(const struct lcdboard_backlight *bl)
{
	u8 reasons = READ_ONCE(bl->blank_reasons);

	if (READ_ONCE(bl->phase) != LCDBOARD_RUNNING || system_state > SYSTEM_RUNNING)
		reasons &= ~LCDBOARD_BLANK_PIPELINE;

	return !reasons;
}

/* The state that follows a good write, if the write begins now. */
static inline enum lcdboard_state lcdboard_state_once_sent(const struct lcdboard *board)
{
	return lcdboard_is_unheard(board) ? LCDBOARD_UNCONFIRMED : LCDBOARD_IDLE;
}

static inline u32 lcdboard_max_brightness(const struct lcdboard *board)
{
	return board->roles[LCDBOARD_ROLE_LEVEL]->max;
}

/* The backlight's switch, or soft power on a board that has none. */
static inline const struct lcdboard_control *lcdboard_light(const struct lcdboard *board)
{
	const struct lcdboard_control *light = board->roles[LCDBOARD_ROLE_LIGHT];

	return light && !READ_ONCE(board->backlight->lacks_switch) ?
	       light : board->roles[LCDBOARD_ROLE_POWER];
}

static inline bool lcdboard_light_is_power(const struct lcdboard *board)
{
	return lcdboard_light(board)->role == LCDBOARD_ROLE_POWER;
}

/* The reasons that bl_power shows. Where the light is soft power, the two must agree. */
static inline u8 lcdboard_shown_reasons(const struct lcdboard *board)
{
	return LCDBOARD_BLANK_USER | LCDBOARD_BLANK_FOUND |
	       (lcdboard_light_is_power(board) ? LCDBOARD_BLANK_PIPELINE : 0);
}

/* Whether the work item alone may write this control. */
static inline bool lcdboard_is_backlight(const struct lcdboard *board,
					 const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_LEVEL || control == lcdboard_light(board) ||
	       control->role == LCDBOARD_ROLE_DIMMING_MODE ||
	       control->role == LCDBOARD_ROLE_DIMMING_RATE;
}

#endif /* _LCDBOARD_BACKLIGHT_PRIVATE_H */
