// SPDX-License-Identifier: GPL-2.0
/*
 * Reads and writes by the front ends. A caller who waits for the level or the light sends it
 * itself, by the same functions as the work item. A value that fails is then not kept pending.
 */

#include "private.h"

static int lock_backlight(struct lcdboard_backlight *bl)
{
	return mutex_lock_interruptible(&bl->send_lock) ? -ERESTARTSYS : 0;
}

/* Show what the caller has done, and leave the rest to the work item. Return: @ret. */
static int unlock_backlight(struct lcdboard_backlight *bl, const char *source, int ret)
{
	lcdboard_publish(bl, source);
	mutex_unlock(&bl->send_lock);
	lcdboard_backlight_run(bl);

	return ret;
}

/* Get the level that the board holds, after any pending one was sent. */
int lcdboard_backlight_read_level(struct lcdboard *board, enum lcdboard_age age, s32 *level)
{
	struct lcdboard_backlight *bl = board->backlight;
	struct lcdboard_job job = LCDBOARD_JOB(board);
	int ret;

	/* This query comes before the lock, so that readers share it, and keep no writer waiting. */
	ret = lcdboard_read_number(&job, board->roles[LCDBOARD_ROLE_LEVEL], age, level);
	if (ret == -ENODATA || !ret)
		ret = lock_backlight(bl);
	if (ret)
		return ret;

	job.priority = LCDBOARD_URGENT;
	if (ktime_before(bl->tried_at, job.start))
		lcdboard_send_pending_level(&job);
	ret = lcdboard_adopt_level(&job, LCDBOARD_ONCE);
	*level = bl->actual;

	return unlock_backlight(bl, "SOURCE=hotkey", ret == -EAGAIN ? -EREMOTEIO : ret);
}

/* Read a value that is at most one poll interval old. */
int lcdboard_get(struct lcdboard *board, const struct lcdboard_control *control,
		 struct lcdboard_value *value)
{
	if (control->role == LCDBOARD_ROLE_LEVEL)
		return lcdboard_backlight_read_level(board, LCDBOARD_ONE_INTERVAL, &value->number);

	return lcdboard_read(&LCDBOARD_JOB(board), control, LCDBOARD_ONE_INTERVAL, value);
}

static int set_level(struct lcdboard_job *job, u32 level)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	int ret;

	lcdboard_tell_setting(bl, &bl->level, LCDBOARD_BEGUN);
	ret = lcdboard_send_level(job, level);
	if (ret == -EREMOTEIO || (ret == -ETIMEDOUT && lcdboard_is_awake(job->board)))
		lcdboard_log_level(job->board, level, ret);

	return ret;
}

static int set_light(struct lcdboard_job *job, const struct lcdboard_control *control, bool lit)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	bool may_have_worked;
	int ret;

	lcdboard_tell_setting(bl, &bl->light, LCDBOARD_BEGUN);
	ret = lcdboard_send_light(job, control, lit);
	may_have_worked = ret && ret != -EREMOTEIO && job->writes;

	guard(spinlock)(&bl->lock);
	/* An older value that is still pending must not undo this one, nor darken a board that returns. */
	if (may_have_worked && (lcdboard_wants_light(bl) != lit ||
				(!lit && lcdboard_status(job->board) == LCDBOARD_OFFLINE)))
		lcdboard_setting_event(bl, &bl->light, LCDBOARD_ENDED);
	/* After an unanswered "off" bl_power shows darkness, or the class would drop a later "on". */
	if (!ret || (may_have_worked && !lit))
		lcdboard_take_light(bl, lit);

	return ret;
}

/* A new dimming mode or frequency changes the board's range, so the level is sent again in it. */
static int set_dimming(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	int ret = 0;

	/* The level to keep is the one that the board shows now. */
	if (!lcdboard_is_pending(&bl->level))
		ret = lcdboard_adopt_level(job, LCDBOARD_ONCE);
	if (ret == -ETIMEDOUT)
		return ret;

	ret = lcdboard_write_number(job, control, number, LCDBOARD_RETRY);
	bl->range.is_in_doubt = true;
	if (job->writes && bl->top_step)
		lcdboard_tell_setting(bl, &bl->level, LCDBOARD_WANTED);

	return ret;
}

/* Write a control of the backlight. NULL stands for the light, whichever control that is. */
static int set_backlight(struct lcdboard *board, const struct lcdboard_control *control, s32 number)
{
	struct lcdboard_backlight *bl = board->backlight;
	struct lcdboard_job job = LCDBOARD_URGENT_JOB(board);
	int ret;

	WRITE_ONCE(bl->has_news, true);
	ret = lock_backlight(bl);
	if (ret) {
		lcdboard_backlight_run(bl);
		return ret;
	}

	if (!control)
		ret = lcdboard_find_light(&job) ?: set_light(&job, lcdboard_light(board), number);
	else if (control->role == LCDBOARD_ROLE_LEVEL)
		ret = set_level(&job, number);
	else if (lcdboard_is_dimming(control))
		ret = set_dimming(&job, control, number);
	else
		ret = set_light(&job, control, number);

	return unlock_backlight(bl, "SOURCE=sysfs", ret);
}

/* Write any control, and wait for the board. A text must have passed lcdboard_text_parse(). */
int lcdboard_set(struct lcdboard *board, const struct lcdboard_control *control,
		 const struct lcdboard_value *value)
{
	int ret;

	if (!control->set ||
	    (control->kind != LCDBOARD_TEXT && !lcdboard_value_is_valid(control, value->number)))
		return -EINVAL;

	ret = lcdboard_is_on(control, value->number) ? 0 : lcdboard_wait_if_unheard(board);
	if (ret)
		return ret;
	if (lcdboard_is_backlight(board, control))
		return set_backlight(board, control, value->number);

	return lcdboard_write(&LCDBOARD_JOB(board), control, value, LCDBOARD_RETRY);
}

/*
 * As lcdboard_set() for the level, but one that a board cannot take now, because it is away or in
 * standby, becomes pending like that of the class device. That is no failure.
 */
int lcdboard_backlight_offer_level(struct lcdboard *board, s32 level)
{
	const struct lcdboard_control *control = board->roles[LCDBOARD_ROLE_LEVEL];
	struct lcdboard_backlight *bl = board->backlight;
	int ret;

	if (!lcdboard_value_is_valid(control, level))
		return -EINVAL;

	if (lcdboard_status(board) != LCDBOARD_OFFLINE) {
		ret = lcdboard_set(board, control, &(struct lcdboard_value){ .number = level });
		if (!lcdboard_board_failed(ret) || lcdboard_is_awake(board))
			return ret;
	}

	scoped_guard(spinlock, &bl->lock)
		lcdboard_want_level(bl, level);
	lcdboard_publish(bl, "SOURCE=sysfs");
	lcdboard_backlight_run(bl);

	return 0;
}

/* Unlike a write to bl_power, this waits for the board. */
int lcdboard_backlight_write_light(struct lcdboard *board, bool lit)
{
	const int ret = lit ? 0 : lcdboard_wait_if_unheard(board);

	return ret ?: set_backlight(board, NULL, lit);
}

/* A broadcast takes no display below its backlight_min. Each then gets its own level by itself. */
static u32 level_for_all(struct lcdboard_port *port, u32 level)
{
	struct lcdboard *board;

	for (unsigned int i = 0; (board = lcdboard_port_board(port, i)); i++)
		level = max(level, lcdboard_backlight_min(board));

	return level;
}

/* Send a valid value to every display of the board's chain, in one frame. */
int lcdboard_set_all(struct lcdboard *board, const struct lcdboard_control *control, s32 number)
{
	const u32 max_level = lcdboard_max_brightness(board);
	struct lcdboard_broadcast sent = { control, number, number };

	if (control->role == LCDBOARD_ROLE_LEVEL)
		sent.scaled = lcdboard_step_of(board, level_for_all(board->port, number),
					       lcdboard_quirk(board, LCDBOARD_BACKLIGHT_MAX) ?: max_level);

	return lcdboard_broadcast(&LCDBOARD_JOB(board), &sent);
}

/* Return: 1 if bl_power says on, or will once it has followed the board; 0 for off; or an errno. */
int lcdboard_backlight_read_light(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;
	struct lcdboard_value light = { };
	int ret = lcdboard_get(board, lcdboard_light(board), &light);

	if (ret == -EOPNOTSUPP)
		ret = lcdboard_get(board, board->roles[LCDBOARD_ROLE_POWER], &light);

	/* Where the board cannot say, or does not have the last word, the reasons for darkness decide. */
	guard(spinlock)(&bl->lock);
	if (!ret && bl->light.state == LCDBOARD_IDLE && (light.number || !bl->blank_reasons))
		ret = light.number;
	else if (!ret || ret == -ENODATA || (ret == -ETIMEDOUT && (bl->light_known || bl->blank_reasons)))
		ret = !(bl->blank_reasons & lcdboard_shown_reasons(board));

	return ret;
}

/* This waits for a level that is under way, so that no lower one is sent after it has returned. */
int lcdboard_backlight_set_min(struct lcdboard *board, u32 level)
{
	const int ret = lock_backlight(board->backlight);

	if (ret)
		return ret;
	WRITE_ONCE(board->backlight_min, level);
	mutex_unlock(&board->backlight->send_lock);

	return 0;
}

/* Return: the highest step of the board's own range, or 0 while that is not known. */
u32 lcdboard_backlight_top_step(struct lcdboard *board)
{
	return READ_ONCE(board->backlight->top_step);
}

/* Return: the class device's level, whether or not the board has it. */
u32 lcdboard_backlight_brightness(struct lcdboard *board)
{
	return READ_ONCE(board->backlight->brightness);
}

/* Return: what has become of the class device's level, as the file backlight_status shows it. */
const char *lcdboard_backlight_status(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	guard(spinlock)(&bl->lock);
	if (bl->level_error)
		return bl->level_error == -ETIMEDOUT ? "ignored" : "refused";
	if (!bl->top_step)
		return "unknown";

	return lcdboard_is_pending(&bl->level) ? "pending" : "done";
}
