// SPDX-License-Identifier: GPL-2.0
/* The writes that are refused because of what else the board holds. */

#include <linux/sched/signal.h>
#include <linux/string.h>

#include "private.h"

/* Return: the model's rule for writes of the control, or NULL. */
const struct lcdboard_rule *lcdboard_find_rule(const struct lcdboard_model *model,
					       const struct lcdboard_control *control)
{
	for (const struct lcdboard_rule *rule = model->rules; rule && rule->written; rule++)
		if (!strcmp(rule->written, control->name))
			return rule;

	return NULL;
}

/* Return: the word that the control @name would hold after the write; NULL if that is not known. */
static const struct lcdboard_word *word_after(struct lcdboard_job *job, const char *name,
					      const struct lcdboard_control *written, s32 number)
{
	const struct lcdboard_control *control = lcdboard_find_control(job->board->model, name);
	struct lcdboard_value value = { };

	if (control == written)
		return lcdboard_word_of(control, number);
	if (lcdboard_refresh(job, control, LCDBOARD_ONE_INTERVAL, &value, LCDBOARD_ONCE))
		return NULL;

	return lcdboard_word_of(control, value.number);
}

/* Where a word is not known, the rule counts as kept, and the board itself may refuse. */
bool lcdboard_breaks_rule(struct lcdboard_job *job, const struct lcdboard_rule *rule,
			  const struct lcdboard_control *written, s32 number)
{
	const struct lcdboard_word *first, *second;

	if (rule->unless_off) {
		const struct lcdboard_word *word = word_after(job, rule->unless_off, written, number);

		if (!word || word == lcdboard_find_control(job->board->model, rule->unless_off)->words)
			return false;
	}

	first = word_after(job, rule->first, written, number);
	second = word_after(job, rule->second, written, number);

	return first && second && !strcmp(first->name, second->name);
}

/*
 * Refuse a number above the board's own range, since nobody knows what the board would make of it.
 * The range may have changed, so only a new reply refuses. Return: 0, -EINVAL, or a query's error.
 */
int lcdboard_check_range(struct lcdboard_job *job, const struct lcdboard_control *control,
			 s32 number)
{
	struct lcdboard *board = job->board;

	if (!lcdboard_is_told_max(board, control) || !lcdboard_can_read(board, control) ||
	    (lcdboard_cache_knows_max(board, control) && number <= lcdboard_max_of(board, control)))
		return 0;

	return lcdboard_refresh(job, control, LCDBOARD_ASK_BOARD, &(struct lcdboard_value){ },
				LCDBOARD_RETRY) ?: number > lcdboard_max_of(board, control) ? -EINVAL : 0;
}

/* Whether the board, asked anew, says that the control has this @number. */
static bool says(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number)
{
	struct lcdboard_value value = { };

	return control && lcdboard_can_read(job->board, control) &&
	       !lcdboard_refresh(job, control, LCDBOARD_ASK_BOARD, &value, LCDBOARD_RETRY) &&
	       value.number == number;
}

/*
 * Refuse a standby that could close the only port to end it by.
 * Return: 0 if the write may be sent, -EALREADY if the board is in standby, or another errno.
 */
int lcdboard_check_standby(struct lcdboard_job *job, const struct lcdboard_control *control,
			   s32 number)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_hooks *hooks = board->port->hooks;
	const bool may_close = board->port->transport.closes_in_standby;
	int ret;

	if (!lcdboard_is_standby(control, number) || (!may_close && !hooks->check_standby) ||
	    lcdboard_quirk(board, LCDBOARD_PORT_STAYS_OPEN))
		return 0;

	if (says(job, control, 0))
		return -EALREADY;
	ret = hooks->check_standby ? hooks->check_standby(job) : 0;
	if (ret || !may_close)
		return ret;

	if (says(job, board->roles[LCDBOARD_ROLE_STAYS_OPEN], 1))
		return 0;
	if (signal_pending(current))
		return -ERESTARTSYS;
	if (lcdboard_status(board) != LCDBOARD_ONLINE && !lcdboard_is_unheard(board))
		return -ETIMEDOUT;

	dev_warn_ratelimited(&board->dev, "no standby: it may close the network port; see the quirk %s\n",
			     lcdboard_quirk_name(LCDBOARD_PORT_STAYS_OPEN));

	return -ENOLINK;
}
