// SPDX-License-Identifier: GPL-2.0
/*
 * The quirks in force for a board: those that it was given, and those that were learnt.
 * A given quirk stays. A learnt one is only a guess, which the board may contradict.
 */

#include "private.h"

/* As lcdboard_quirks_parse(), but it logs why a user's list is refused. @name is for the log. */
int lcdboard_add_quirks(const char *name, const struct lcdboard_model *model, const char *text,
			size_t len, struct lcdboard_quirks *quirks)
{
	char known[LCDBOARD_QUIRKS_SIZE];

	if (!lcdboard_quirks_parse(model->protocol, text, len, quirks))
		return 0;

	lcdboard_quirks_list(model->protocol, known, sizeof(known));

	return lcdboard_error(name, -EINVAL, "the quirks of the %s are: %s", model->name, known);
}

u16 lcdboard_given_quirk(const struct lcdboard *board, enum lcdboard_quirk quirk)
{
	return READ_ONCE(board->core->given.values[quirk]) ?: board->model->quirks.values[quirk];
}

/* Return: the quirk's number, or 1 if it takes none; 0 if it is not in force. */
u16 lcdboard_quirk(const struct lcdboard *board, enum lcdboard_quirk quirk)
{
	return lcdboard_given_quirk(board, quirk) ?: READ_ONCE(board->core->learnt.values[quirk]);
}

/* A @value of 0 forgets what was learnt. */
void lcdboard_learn(struct lcdboard *board, enum lcdboard_quirk quirk, u16 value)
{
	const u16 before = lcdboard_quirk(board, quirk);

	WRITE_ONCE(board->core->learnt.values[quirk], value);
	if (lcdboard_quirk(board, quirk) == before)
		return;

	WRITE_ONCE(board->core->tried_at[quirk], jiffies);
	if (value && !test_and_set_bit(quirk, &board->core->logged_quirks))
		dev_info(&board->dev, "learnt the quirk %s\n", lcdboard_quirk_name(quirk));
	lcdboard_notify(board, LCDBOARD_EVENT_QUIRKS, NULL);
}

/*
 * Whether the quirk is a learnt one, and it is time to try what it rules out. If so, the next
 * pause begins. The caller tries once, and forgets the quirk if the board contradicts it.
 */
bool lcdboard_may_try_again(struct lcdboard *board, enum lcdboard_quirk quirk)
{
	if (!lcdboard_quirk(board, quirk) || lcdboard_given_quirk(board, quirk) ||
	    jiffies - READ_ONCE(board->core->tried_at[quirk]) < msecs_to_jiffies(LCDBOARD_TRY_AGAIN_MS))
		return false;

	WRITE_ONCE(board->core->tried_at[quirk], jiffies);

	return true;
}
