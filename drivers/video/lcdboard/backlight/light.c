// SPDX-License-Identifier: GPL-2.0
/* The light: the one path that sends it, and the one that takes the board's own. */

#include "private.h"

/* Find out whether the firmware has the model's switch, or lcdboard_light() must be soft power. */
int lcdboard_find_light(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_control *light = board->roles[LCDBOARD_ROLE_LIGHT];
	int ret;

	/* A board that does not answer cannot say, and what it has said before still holds. */
	if (!light || lcdboard_status(board) == LCDBOARD_OFFLINE)
		return 0;

	ret = lcdboard_check(job, light, &(struct lcdboard_value){ });
	if (!ret || ret == -EOPNOTSUPP)
		WRITE_ONCE(board->backlight->lacks_switch, ret == -EOPNOTSUPP);

	return ret == -EOPNOTSUPP || ret == -ETIMEDOUT ? 0 : ret;
}

/* A user has switched the light by another way than bl_power, so bl_power must follow. */
void lcdboard_take_light(struct lcdboard_backlight *bl, bool lit)
{
	lockdep_assert_held(&bl->lock);

	if (lit)
		bl->blank_reasons &= ~lcdboard_shown_reasons(bl->board);
	else
		bl->blank_reasons |= LCDBOARD_BLANK_USER;
}

/*
 * Send the light, whoever has asked for it. The caller has raised LCDBOARD_BEGUN. After a failure
 * the state is as it was, so a light that was pending still is.
 */
int lcdboard_send_light(struct lcdboard_job *job, const struct lcdboard_control *control, bool lit)
{
	struct lcdboard_backlight *bl = job->board->backlight;
	const enum lcdboard_setting_event outcome = lcdboard_outcome_of_write(job->board, control);
	const int ret = lcdboard_write_number(job, control, lit, LCDBOARD_RETRY);

	if (ret)
		return ret;

	bl->light_known = true;

	guard(spinlock)(&bl->lock);
	lcdboard_setting_event(bl, &bl->light, outcome);
	if (!(bl->blank_reasons & LCDBOARD_BLANK_SUSPEND))
		bl->darkened = false;

	return 0;
}

/* Send the light if it is pending. Return: 0, or the error for which it is to be tried again. */
int lcdboard_send_pending_light(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	const struct lcdboard_control *control;
	bool lit;
	int ret;

	if (!lcdboard_is_pending(&bl->light))
		return 0;

	ret = lcdboard_find_light(job);
	if (ret)
		return ret;
	control = lcdboard_light(board);

	scoped_guard(spinlock, &bl->lock) {
		lcdboard_setting_event(bl, &bl->light, LCDBOARD_BEGUN);
		lit = lcdboard_wants_light(bl);
	}

	/* Suspend meant to use a switch that the firmware lacks. Standby needs the user's consent. */
	if (READ_ONCE(bl->blank_reasons) == LCDBOARD_BLANK_SUSPEND && !lcdboard_blanks(bl))
		return 0;

	ret = lcdboard_send_light(job, control, lit);
	if (!ret)
		return 0;

	/*
	 * A board that falls silent on "off" has obeyed. Do not repeat that "off": the user may have
	 * switched the board on since.
	 */
	if (!lit && ret == -ETIMEDOUT && job->writes && control->role == LCDBOARD_ROLE_POWER &&
	    lcdboard_status(board) == LCDBOARD_OFFLINE) {
		lcdboard_tell_setting(bl, &bl->light, LCDBOARD_ENDED);
		return 0;
	}

	/* Darkness that suspend has caused is never given up, or it would pass for the user's. */
	if (!lcdboard_may_give_up(board, &bl->light, control, lit, ret) || (lit && READ_ONCE(bl->darkened)))
		return ret;

	if (lcdboard_tell_setting(bl, &bl->light, LCDBOARD_ENDED))
		dev_warn_ratelimited(&board->dev, "cannot switch the backlight %s: %d\n",
				     lit ? "on" : "off", ret);

	return 0;
}

/* Take the board's light, unless ours is pending. */
int lcdboard_adopt_light(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	struct lcdboard_backlight *bl = board->backlight;
	s32 lit;
	int ret;

	ret = lcdboard_find_light(job) ?:
	      lcdboard_read_number(job, lcdboard_light(board), LCDBOARD_ANY_AGE, &lit);
	if (ret)
		return ret;

	scoped_guard(spinlock, &bl->lock) {
		if (!lcdboard_is_pending(&bl->light) && lit)
			lcdboard_take_light(bl, true);
		else if (!lcdboard_is_pending(&bl->light) && !bl->blank_reasons)
			bl->blank_reasons = bl->light_known ? LCDBOARD_BLANK_USER : LCDBOARD_BLANK_FOUND;
	}
	bl->light_known = true;

	return 0;
}
