// SPDX-License-Identifier: GPL-2.0
/* The state of the level, and that of the light. Both follow the same rules. */

#include "private.h"

/* Noise or a slow start can fail a write, but a board that is awake is not tried for ever. */
#define MAX_FAILURES	6
/* A refusal counts as this many failures. A timeout counts as one, and so does a refused "on". */
#define REFUSAL_WEIGHT	3
/* A relay takes about 2 s to find that its connection is dead, and may have lost that much. */
#define MAY_BE_LOST_MS	4000

/* An older value has arrived, and the board's buttons may have replaced it since. */
static bool may_be_lost(const struct lcdboard_setting *setting)
{
	return setting->state == LCDBOARD_UNCONFIRMED && !setting->is_repeated &&
	       ktime_ms_delta(ktime_get(), setting->begun_at) < MAY_BE_LOST_MS;
}

/*
 * The one function that changes a setting's state. The caller holds the spinlock.
 * Return: false if the event is about a value that a newer one has overtaken, and so is ignored.
 */
bool lcdboard_setting_event(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			    enum lcdboard_setting_event event)
{
	static const enum lcdboard_state outcomes[] = {
		[LCDBOARD_ENDED] = LCDBOARD_IDLE,
		[LCDBOARD_UNHEARD] = LCDBOARD_UNCONFIRMED,
		[LCDBOARD_MISSED] = LCDBOARD_PENDING,
	};

	lockdep_assert_held(&bl->lock);

	switch (event) {
	case LCDBOARD_WANTED:
		WRITE_ONCE(setting->state, LCDBOARD_PENDING);
		setting->is_overtaken = true;
		setting->is_repeated = false;
		WRITE_ONCE(bl->has_news, true);
		break;
	case LCDBOARD_BEGUN:
		if (setting->is_overtaken)
			setting->failures = 0;
		setting->is_overtaken = false;
		setting->begun_at = ktime_get();
		break;
	case LCDBOARD_HEARD:
		if (setting->state == LCDBOARD_UNCONFIRMED)
			WRITE_ONCE(setting->state, LCDBOARD_PENDING);
		break;
	case LCDBOARD_CUT_OFF:
		if (may_be_lost(setting)) {
			WRITE_ONCE(setting->state, LCDBOARD_PENDING);
			setting->is_repeated = true;
		}
		break;
	default:
		if (setting->is_overtaken)
			return false;
		WRITE_ONCE(setting->state, outcomes[event]);
	}

	return true;
}

/* As lcdboard_setting_event(), for a caller that does not hold the spinlock. */
bool lcdboard_tell_setting(struct lcdboard_backlight *bl, struct lcdboard_setting *setting,
			   enum lcdboard_setting_event event)
{
	guard(spinlock)(&bl->lock);

	return lcdboard_setting_event(bl, setting, event);
}

/* Return: the event for a write of the control that goes out about now, and does not fail. */
enum lcdboard_setting_event lcdboard_outcome_of_write(struct lcdboard *board,
						      const struct lcdboard_control *control)
{
	const bool is_unheard = lcdboard_is_unheard(board);

	if (!is_unheard && (!board->model->protocol->may_be_silent || lcdboard_can_read(board, control)))
		return LCDBOARD_ENDED;

	/* A board may hear nothing while it settles, and nothing but its power command in standby. */
	if ((is_unheard && lcdboard_settling_ms(board)) ||
	    (control->role != LCDBOARD_ROLE_POWER && lcdboard_standby_assumed(board)))
		return LCDBOARD_MISSED;

	return is_unheard ? LCDBOARD_UNHEARD : LCDBOARD_ENDED;
}

/*
 * A pending write of @number to the control has failed with @error. Count that against the
 * setting, unless the board was not listening. Return: whether it has now failed too often.
 */
bool lcdboard_may_give_up(struct lcdboard *board, struct lcdboard_setting *setting,
			  const struct lcdboard_control *control, s32 number, int error)
{
	const bool is_power = control->role == LCDBOARD_ROLE_POWER;

	/* A board may take nothing in standby, and may have entered or left that since its last poll. */
	if (!is_power && lcdboard_board_failed(error) && lcdboard_status(board) == LCDBOARD_ONLINE)
		lcdboard_refresh(&LCDBOARD_URGENT_JOB(board), board->roles[LCDBOARD_ROLE_POWER],
				 LCDBOARD_ASK_BOARD, &(struct lcdboard_value){ }, LCDBOARD_ONCE);

	if (lcdboard_status(board) == LCDBOARD_OFFLINE || (!is_power && lcdboard_standby_assumed(board)))
		return false;

	/* A board that is settling may refuse everything too. */
	if (error == -ETIMEDOUT)
		setting->failures++;
	else if ((error == -EREMOTEIO && !lcdboard_settling_ms(board)) || error == -EOPNOTSUPP ||
		 error == -ENOLINK)
		setting->failures += lcdboard_is_on(control, number) ? 1 : REFUSAL_WEIGHT;

	setting->failures = min_t(u8, setting->failures, MAX_FAILURES);

	return setting->failures == MAX_FAILURES;
}
