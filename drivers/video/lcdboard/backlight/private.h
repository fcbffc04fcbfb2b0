/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight's own state. Each file here calls only those after it:
 *
 *   device.c    the class device
 *   controls.c  reads and writes by the front ends, which wait for the board
 *   power.c     the reasons for darkness; sleep and removal
 *   work.c      the work item, which sends what is pending and follows the board
 *   light.c     sends the light, or adopts the board's
 *   level.c     sends the level, or adopts the board's
 *   range.c     turns a level into a step of the board's range, and back
 *   publish.c   makes the class device's files show the result
 *   setting.c   the state of the level, and that of the light
 */
#ifndef _LCDBOARD_BACKLIGHT_PRIVATE_H
#define _LCDBOARD_BACKLIGHT_PRIVATE_H

#include <linux/backlight.h>

#include "backlight.h"
#include "compat/compat.h"

/**
 * enum lcdboard_state - where the level or the light stands
 * @LCDBOARD_IDLE: nothing is to be sent, and the class device follows the board
 * @LCDBOARD_PENDING: the wanted value is still to be sent
 * @LCDBOARD_UNCONFIRMED: it went to a board that has never answered, and may be off
 */
enum lcdboard_state {
	LCDBOARD_IDLE,
	LCDBOARD_PENDING,
	LCDBOARD_UNCONFIRMED,
};

/**
 * enum lcdboard_setting_event - what happens to the level or the light; design.rst has the table
 * @LCDBOARD_WANTED: there is a new wanted value
 * @LCDBOARD_BEGUN: a value is about to be sent, and replaces all that were wanted so far
 * @LCDBOARD_ENDED: the board has taken that value, or it is given up
 * @LCDBOARD_UNHEARD: it has gone to a board that has never answered
 * @LCDBOARD_MISSED: it has gone to a board that cannot confirm it, and may not have listened
 * @LCDBOARD_HEARD: the board is online
 * @LCDBOARD_CUT_OFF: the board has gone offline
 */
enum lcdboard_setting_event {
	LCDBOARD_WANTED,
	LCDBOARD_BEGUN,
	LCDBOARD_ENDED,
	LCDBOARD_UNHEARD,
	LCDBOARD_MISSED,
	LCDBOARD_HEARD,
	LCDBOARD_CUT_OFF,
};

/**
 * struct lcdboard_setting - the level or the light
 * @state: see &enum lcdboard_state
 * @is_overtaken: another value has become wanted since the latest one began to be sent
 * @failures: counts against the wanted value; the send_lock guards it
 * @is_repeated: the wanted value has been made pending again by a cut-off
 * @begun_at: when the latest value began to be sent
 */
struct lcdboard_setting {
	enum lcdboard_state state;
	bool is_overtaken;
	u8 failures;
	bool is_repeated;
	ktime_t begun_at;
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
 * @LCDBOARD_HELD: nothing
 */
enum lcdboard_phase {
	LCDBOARD_RUNNING,
	LCDBOARD_FLUSHING,
	LCDBOARD_HELD,
};

/**
 * struct lcdboard_range - what is known about the board's own steps
 * @is_analog: its dimming mode, as last known or as assumed
 * @hertz: the same for its PWM frequency
 * @is_told: the board has just told those two, or they do not matter
 * @may_be_analog: it has not told its dimming mode, and is taken to dim by PWM
 * @rests_on_guess: it had not told those two when the quirk backlight-max was learnt
 * @was_doubted: see lcdboard_doubt_top_step()
 * @is_in_doubt: a level has failed or the dimming was written, so the cache is no good for those two
 * @stated_top: the top step that follows from those, or from a given quirk
 * @held_step: the highest step that the board has held in that range
 * @refused_step: the lowest that it has not taken, if the range is a guess; or 0
 */
struct lcdboard_range {
	s32 is_analog;
	s32 hertz;
	bool is_told;
	bool may_be_analog;
	bool rests_on_guess;
	bool was_doubted;
	bool is_in_doubt;
	u16 stated_top;
	u16 held_step;
	u16 refused_step;
};

struct lcdboard_backlight {
	struct lcdboard *board;
	struct delayed_work work;
	struct notifier_block listener;

	struct mutex device_mutex;	/* guards the class device, its parent, and the next three */
	struct backlight_device *device;
	bool announced_dark;		/* bl_power, when poll() was last woken for it */
	bool unannounced;		/* no uevent has followed the latest actual level */
	unsigned long announced_at;

	spinlock_t lock;		/* guards the members from here to the send_lock */
	u32 brightness;			/* the class device's two values, as we last saw them */
	int power;
	u32 wanted;			/* the level to send while that is pending; else the actual one */
	struct lcdboard_setting level;
	struct lcdboard_setting light;
	s16 level_error;		/* why the latest level was given up, or 0 */
	u8 blank_reasons;
	u8 phase;			/* enum lcdboard_phase */
	u8 wakes_left;			/* how often a pending "on" may still go to an offline board */
	u8 retries;			/* the work item's timed runs since something last happened */
	bool has_news;			/* something is to be sent, so adoption must give way */
	bool may_blank;			/* blank_on_suspend, or its default if there is a switch */
	bool may_blank_is_set;
	bool panel_disabled;		/* see lcdboard_update_status() */
	bool darkened;			/* suspend has switched the light off, and it still is */

	/* Whoever talks to the board about the backlight holds this, and alone writes the rest. */
	struct mutex send_lock;
	struct lcdboard_range range;
	u16 actual;			/* the latest level that the board has confirmed */
	u16 step;			/* the board's step for that level */
	u16 top_step;			/* the board's range at that time; 0 until then */
	bool is_guessed;		/* a user wanted that level, and the range was a guess */
	ktime_t tried_at;		/* when the latest try of a pending level began */
	bool lacks_switch;		/* the firmware has said so */
	bool light_known;		/* the light has been read or sent */
};

/* A confirmed level gets a uevent, but a drag no more than one in this time. */
#define LCDBOARD_ANNOUNCE_MS	100

#define LCDBOARD_URGENT_JOB(board_) \
	((struct lcdboard_job){ .board = (board_), .start = ktime_get(), .priority = LCDBOARD_URGENT })

/* power.c */
void lcdboard_change_reasons(struct lcdboard_backlight *bl, u8 clear, u8 set);
void lcdboard_relight_if_left_dark(struct lcdboard_backlight *bl);
void lcdboard_report_removal(struct lcdboard_backlight *bl);

/* work.c */
void lcdboard_backlight_work(struct work_struct *work);
void lcdboard_backlight_run(struct lcdboard_backlight *bl);

/* light.c, level.c and range.c; these need the send_lock */
int lcdboard_find_light(struct lcdboard_job *job);
void lcdboard_take_light(struct lcdboard_backlight *bl, bool lit);
int lcdboard_send_light(struct lcdboard_job *job, const struct lcdboard_control *control, bool lit);
int lcdboard_send_pending_light(struct lcdboard_job *job);
int lcdboard_adopt_light(struct lcdboard_job *job);
int lcdboard_send_level(struct lcdboard_job *job, u32 level);
int lcdboard_send_pending_level(struct lcdboard_job *job);
int lcdboard_adopt_level(struct lcdboard_job *job, enum lcdboard_retry retry);
void lcdboard_log_level(struct lcdboard *board, u32 level, int error);
int lcdboard_read_range(struct lcdboard_job *job, enum lcdboard_age age, enum lcdboard_retry retry);
int lcdboard_fit_range(struct lcdboard_job *job, s32 step);
void lcdboard_doubt_top_step(struct lcdboard_backlight *bl);
int lcdboard_write_in_range(struct lcdboard_job *job, u32 level);
u32 lcdboard_top_step(const struct lcdboard_backlight *bl);

/* publish.c */
void lcdboard_notify_level(struct lcdboard_backlight *bl, bool is_new);
void lcdboard_publish(struct lcdboard_backlight *bl, const char *source);

/* setting.c */
bool lcdboard_setting_event(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			    enum lcdboard_setting_event event);
bool lcdboard_tell_setting(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			   enum lcdboard_setting_event event);
enum lcdboard_setting_event lcdboard_outcome_of_write(struct lcdboard *board,
						      const struct lcdboard_control *control);
bool lcdboard_may_give_up(struct lcdboard *board, struct lcdboard_setting *setting,
			  const struct lcdboard_control *control, s32 number, int error);

/* With the spinlock, make @level pending. The caller runs the work item. */
static inline void lcdboard_want_level(struct lcdboard_backlight *bl, u32 level)
{
	bl->wanted = level;
	bl->level_error = 0;
	lcdboard_setting_event(bl, &bl->level, LCDBOARD_WANTED);
}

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

static inline bool lcdboard_on_is_pending(const struct lcdboard_backlight *bl)
{
	return lcdboard_is_pending(&bl->light) && lcdboard_wants_light(bl);
}

static inline u32 lcdboard_max_brightness(const struct lcdboard *board)
{
	return board->roles[LCDBOARD_ROLE_LEVEL]->max;
}

/* Turn a level into a step, or a step into a level. @from and @to are the tops of the scales. */
static inline u32 lcdboard_rescale(u32 value, u32 from, u32 to)
{
	return DIV_ROUND_CLOSEST(min(value, from) * to, from);
}

/* Return: the step to send for a @level. Rounding must not take it below backlight_min. */
static inline u32 lcdboard_step_of(const struct lcdboard *board, u32 level, u32 top_step)
{
	const u32 max_level = lcdboard_max_brightness(board);
	const u32 lowest = DIV_ROUND_UP(lcdboard_backlight_min(board) * top_step, max_level);

	return max(lcdboard_rescale(level, max_level, top_step), lowest);
}

/* Return: the backlight's switch, or soft power on a board that has none. */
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

/* Whether suspend darkens the board. It uses standby for that only if the user has asked for it. */
static inline bool lcdboard_blanks(const struct lcdboard_backlight *bl)
{
	return READ_ONCE(bl->may_blank) &&
	       (READ_ONCE(bl->may_blank_is_set) || !lcdboard_light_is_power(bl->board));
}

/* Return: the reasons that bl_power shows. Where the light is soft power, the two must agree. */
static inline u8 lcdboard_shown_reasons(const struct lcdboard *board)
{
	return LCDBOARD_BLANK_USER | LCDBOARD_BLANK_FOUND |
	       (lcdboard_light_is_power(board) ? LCDBOARD_BLANK_PIPELINE : 0);
}

/* Whether a write of this control needs the send_lock. */
static inline bool lcdboard_is_backlight(const struct lcdboard *board,
					 const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_LEVEL || control == lcdboard_light(board) ||
	       lcdboard_is_dimming(control);
}

#endif /* _LCDBOARD_BACKLIGHT_PRIVATE_H */
