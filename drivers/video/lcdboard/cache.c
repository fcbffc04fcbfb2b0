// SPDX-License-Identifier: GPL-2.0
/*
 * What each row is known to hold, and since when. Callers store their results
 * after their turn on the line has ended, so each carries the time of its reply,
 * and an older one never replaces a newer.
 */

#include <linux/string.h>

#include "lcdboard.h"

static struct lcdboard_cell *cell_of(struct lcdboard *board, const struct lcdboard_control *control)
{
	return &board->cells[control - board->model->controls];
}

static bool holds_value(const struct lcdboard_cell *cell)
{
	return cell->value != LCDBOARD_UNSET && cell->value != LCDBOARD_FAILED;
}

static bool is_older(const struct lcdboard_cell *cell, ktime_t time)
{
	return (s64)cell->stamp_us < ktime_to_us(time);
}

static bool can_read(struct lcdboard *board, const struct lcdboard_control *control)
{
	lockdep_assert_held(&board->cache_lock);

	if (!control->get || (control->flags & LCDBOARD_ACTION))
		return false;
	if (!board->model->protocol->may_be_mute)
		return true;

	return control->flags & LCDBOARD_OWN_PROOF ? cell_of(board, control)->proven : board->proven;
}

/**
 * lcdboard_can_read() - tell whether a row has a read-back that can be trusted
 * @board: the board
 * @control: the row
 *
 * Return: if false, the row's value is the last one written.
 */
bool lcdboard_can_read(struct lcdboard *board, const struct lcdboard_control *control)
{
	bool can;

	spin_lock(&board->cache_lock);
	can = can_read(board, control);
	spin_unlock(&board->cache_lock);

	return can;
}

/* A row's read-back has returned what had just been written to it. */
void lcdboard_cache_prove(struct lcdboard *board, const struct lcdboard_control *control)
{
	spin_lock(&board->cache_lock);
	cell_of(board, control)->proven = true;
	WRITE_ONCE(board->proven, true);
	spin_unlock(&board->cache_lock);
}

/* Someone has read the row, and may now wait in poll() for it to change. */
void lcdboard_cache_watch(struct lcdboard *board, const struct lcdboard_control *control)
{
	spin_lock(&board->cache_lock);
	cell_of(board, control)->watched = true;
	spin_unlock(&board->cache_lock);
}

bool lcdboard_cache_wants_poll(struct lcdboard *board, const struct lcdboard_control *control,
			       ktime_t since)
{
	const struct lcdboard_cell *cell = cell_of(board, control);
	bool wants;

	spin_lock(&board->cache_lock);
	wants = (cell->watched || control->pace == LCDBOARD_POLL_ALWAYS) &&
		is_older(cell, since) && can_read(board, control);
	spin_unlock(&board->cache_lock);

	return wants;
}

/**
 * lcdboard_cache_lookup() - get a row's value without the wire
 * @board: the board
 * @control: the row
 * @age: how old the value may be; one that cannot be read back never ages
 * @value: the value last seen, even if that is too old; else LCDBOARD_UNSET
 *
 * Return: whether @value will do.
 */
bool lcdboard_cache_lookup(struct lcdboard *board, const struct lcdboard_control *control,
			   enum lcdboard_age age, struct lcdboard_value *value)
{
	const u32 interval_ms = READ_ONCE(board->polling.interval_ms);
	const struct lcdboard_cell *cell = cell_of(board, control);
	bool good;

	spin_lock(&board->cache_lock);
	good = holds_value(cell);
	value->number = good ? cell->value : LCDBOARD_UNSET;
	if (control->kind == LCDBOARD_TEXT)
		strscpy(value->text, board->texts[control->slot], sizeof(value->text));

	if (good && can_read(board, control)) {
		good = age != LCDBOARD_ASK_BOARD && !is_older(cell, board->stale_before);
		if (good && age == LCDBOARD_ONE_INTERVAL)
			good = interval_ms && !is_older(cell, ktime_sub_ms(ktime_get(), interval_ms));
	}
	spin_unlock(&board->cache_lock);

	return good;
}

/* Standby was the last that the board said, or, if it cannot say, the last that it was told. */
bool lcdboard_may_be_asleep(struct lcdboard *board)
{
	struct lcdboard_value power;

	return lcdboard_cache_lookup(board, board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_ANY_AGE,
				     &power) && !power.number;
}

bool lcdboard_is_asleep(struct lcdboard *board)
{
	return lcdboard_may_be_asleep(board) &&
	       lcdboard_can_read(board, board->roles[LCDBOARD_ROLE_POWER]);
}

/* Return: what the cell held before; or the new value, if the cell had a newer. */
static s32 store(struct lcdboard *board, const struct lcdboard_control *control,
		 const struct lcdboard_value *value, ktime_t stamp)
{
	struct lcdboard_cell *cell = cell_of(board, control);
	s32 before = value->number;

	spin_lock(&board->cache_lock);
	if (ktime_to_us(stamp) >= (s64)cell->stamp_us) {
		before = cell->value;
		cell->value = value->number;
		cell->stamp_us = ktime_to_us(stamp);
		if (control->kind == LCDBOARD_TEXT)
			strscpy(board->texts[control->slot], value->text, sizeof(board->texts[0]));
	}
	spin_unlock(&board->cache_lock);

	return before;
}

/* Whoever waits on the row is woken, and its next read asks the board. */
static void drop(struct lcdboard *board, const struct lcdboard_control *control, ktime_t now)
{
	struct lcdboard_cell *cell = cell_of(board, control);
	bool held;

	spin_lock(&board->cache_lock);
	held = holds_value(cell);
	if (held)
		cell->value = LCDBOARD_UNSET;
	cell->stamp_us = max_t(s64, cell->stamp_us, ktime_to_us(now));
	spin_unlock(&board->cache_lock);

	if (held)
		lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

static void drop_dependents(struct lcdboard *board, const struct lcdboard_control *changed)
{
	const ktime_t now = ktime_get();

	if (!changed->drops)
		return;

	lcdboard_for_each_control(control, board->model)
		if (control != changed && ((control->groups | LCDBOARD_G_ALL) & changed->drops) &&
		    ((changed->flags & LCDBOARD_FORGETS) || lcdboard_can_read(board, control)))
			drop(board, control, now);
}

/**
 * lcdboard_cache_read() - take what a query returned
 * @board: the board
 * @control: the row
 * @value: its value
 * @stamp: when the reply came
 */
void lcdboard_cache_read(struct lcdboard *board, const struct lcdboard_control *control,
			 const struct lcdboard_value *value, ktime_t stamp)
{
	const s32 before = store(board, control, value, stamp);

	if (before == value->number || before == LCDBOARD_UNSET)
		return;

	/* A change at the board's buttons has the same side effects as ours. */
	if (before != LCDBOARD_FAILED)
		drop_dependents(board, control);
	lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/**
 * lcdboard_cache_unread() - take a query's failure
 * @board: the board
 * @control: the row
 * @error: why it failed
 *
 * After silence the value merely goes on ageing. After a reply that is no value
 * it is gone. Either way, the next good one will be news.
 */
void lcdboard_cache_unread(struct lcdboard *board, const struct lcdboard_control *control,
			   int error)
{
	struct lcdboard_cell *cell = cell_of(board, control);
	bool lost;

	spin_lock(&board->cache_lock);
	lost = holds_value(cell) && error == -EREMOTEIO;
	if (lost || !holds_value(cell))
		cell->value = LCDBOARD_FAILED;
	spin_unlock(&board->cache_lock);

	if (lost)
		lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/**
 * lcdboard_cache_wrote() - take a write, and drop what it may have changed
 * @board: the board
 * @control: the row
 * @value: what was sent
 * @stamp: when the reply came
 * @sure: the board took it; if not, it may or may not have
 */
void lcdboard_cache_wrote(struct lcdboard *board, const struct lcdboard_control *control,
			  const struct lcdboard_value *value, ktime_t stamp, bool sure)
{
	if ((control->flags & LCDBOARD_FORGETS) && (control->drops & LCDBOARD_G_ALL))
		lcdboard_notify(board, LCDBOARD_EVENT_RESET, NULL);
	drop_dependents(board, control);

	if (control->flags & LCDBOARD_CLEARS_LINE)
		lcdboard_for_each_control(line, board->model)
			if (line->kind == LCDBOARD_TEXT && line->slot == value->number)
				drop(board, line, ktime_get());

	if ((control->flags & LCDBOARD_ACTION) || control->kind == LCDBOARD_CURVE)
		return;

	if (!sure)
		drop(board, control, ktime_get());
	else if (store(board, control, value, stamp) != value->number)
		lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/* Anything may have happened to the board while it was out of sight. */
void lcdboard_cache_expire(struct lcdboard *board)
{
	spin_lock(&board->cache_lock);
	board->stale_before = ktime_get();
	spin_unlock(&board->cache_lock);
}
