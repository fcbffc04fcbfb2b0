// SPDX-License-Identifier: GPL-2.0
/*
 * What each control is known to hold, and since when. Callers store their results
 * after their turn has ended. So each value carries the time of its reply, and an
 * older one never replaces a newer.
 */

#include <linux/string.h>

#include "private.h"

static struct lcdboard_entry *entry_of(struct lcdboard *board,
				       const struct lcdboard_control *control)
{
	return &board->core->entries[control - board->model->controls];
}

static bool holds_value(const struct lcdboard_entry *entry)
{
	return entry->value != LCDBOARD_UNSET && entry->value != LCDBOARD_FAILED;
}

static bool is_older(const struct lcdboard_entry *entry, ktime_t time)
{
	return (s64)entry->stamp_us < ktime_to_us(time);
}

/* Return: 0 if the control can be queried, or else the error for a read that finds no value. */
int lcdboard_why_unreadable(struct lcdboard *board, const struct lcdboard_control *control)
{
	const struct lcdboard_hooks *hooks = board->port->hooks;
	const int ret = hooks->why_unreadable ? hooks->why_unreadable(board, control) : 0;

	if (ret)
		return ret;
	if (!control->get || (control->flags & LCDBOARD_ACTION) ||
	    lcdboard_quirk(board, LCDBOARD_WRITE_ONLY) ||
	    lcdboard_quirk(board, lcdboard_query_quirk(control)))
		return -ENODATA;

	return 0;
}

/* Someone has read the control, and may now wait in poll() for it to change. */
void lcdboard_cache_watch(struct lcdboard *board, const struct lcdboard_control *control)
{
	guard(spinlock)(&board->core->cache_lock);
	entry_of(board, control)->watched = true;
}

/* Whether the control has been read or written since the attach, even if its value is dropped. */
bool lcdboard_cache_was_used(struct lcdboard *board, const struct lcdboard_control *control)
{
	guard(spinlock)(&board->core->cache_lock);

	return entry_of(board, control)->was_used;
}

void lcdboard_cache_tell_max(struct lcdboard *board, const struct lcdboard_control *control, u16 max)
{
	guard(spinlock)(&board->core->cache_lock);
	entry_of(board, control)->told_max = min_t(u16, max, U8_MAX);
}

static u8 told_max(struct lcdboard *board, const struct lcdboard_control *control)
{
	guard(spinlock)(&board->core->cache_lock);

	return entry_of(board, control)->told_max;
}

/* Whether a query would tell nothing more about the control's range. */
bool lcdboard_cache_knows_max(struct lcdboard *board, const struct lcdboard_control *control)
{
	return !lcdboard_is_told_max(board, control) || !lcdboard_can_read(board, control) ||
	       told_max(board, control);
}

/* Return: the highest number that the control takes, as far as the board has told that. */
s32 lcdboard_max_of(struct lcdboard *board, const struct lcdboard_control *control)
{
	const u8 code = told_max(board, control);
	s32 max;

	return code && !lcdboard_value_from_wire(control, code, &max) ? max : control->max;
}

/* A control is polled once in a round, unless a user has read or written it since. */
bool lcdboard_cache_needs_poll(struct lcdboard *board, const struct lcdboard_control *control)
{
	const struct lcdboard_entry *entry = entry_of(board, control);

	guard(spinlock)(&board->core->cache_lock);

	return (entry->watched || control->poll == LCDBOARD_POLL_ALWAYS) &&
	       is_older(entry, board->core->round_at);
}

/* Whether the value of a control that can be queried is no older than @age. */
static bool is_fresh(struct lcdboard *board, const struct lcdboard_entry *entry,
		     enum lcdboard_age age)
{
	const u32 interval_ms = READ_ONCE(board->core->interval_ms);

	if (age == LCDBOARD_ASK_BOARD || is_older(entry, board->core->expired_at))
		return false;

	return age == LCDBOARD_ANY_AGE ||
	       (interval_ms && !is_older(entry, ktime_sub_ms(ktime_get(), interval_ms)));
}

/*
 * Get the value last seen, or LCDBOARD_UNSET. Return: whether it is no older than @age.
 * A setting that cannot be queried never ages, and a measurement that cannot has no value.
 */
bool lcdboard_cache_lookup(struct lcdboard *board, const struct lcdboard_control *control,
			   enum lcdboard_age age, struct lcdboard_value *value)
{
	const struct lcdboard_entry *entry = entry_of(board, control);
	const bool can_read = lcdboard_can_read(board, control);
	bool is_good;

	guard(spinlock)(&board->core->cache_lock);
	is_good = holds_value(entry) && control->kind != LCDBOARD_CURVE && (control->set || can_read);
	value->number = is_good ? entry->value : LCDBOARD_UNSET;
	if (control->kind == LCDBOARD_TEXT)
		strscpy(value->text, board->core->texts[control->slot], sizeof(value->text));

	return is_good && (!can_read || is_fresh(board, entry, age));
}

/* Get a number without a word to the board, so a listener may call this. Return: whether it is known. */
bool lcdboard_cached_number(struct lcdboard *board, const struct lcdboard_control *control,
			    s32 *number)
{
	struct lcdboard_value value;
	const bool is_known = lcdboard_cache_lookup(board, control, LCDBOARD_ANY_AGE, &value);

	*number = value.number;

	return is_known;
}

/* Whether a read gives the last value written, since the board cannot be asked. */
bool lcdboard_is_unconfirmed(struct lcdboard *board, const struct lcdboard_control *control)
{
	struct lcdboard_value value;

	return !lcdboard_can_read(board, control) &&
	       lcdboard_cache_lookup(board, control, LCDBOARD_ANY_AGE, &value);
}

/* Whether the board has reported standby; or cannot report its power, and was last sent standby. */
bool lcdboard_standby_assumed(struct lcdboard *board)
{
	struct lcdboard_value power;

	return lcdboard_cache_lookup(board, board->roles[LCDBOARD_ROLE_POWER], LCDBOARD_ANY_AGE,
				     &power) && !power.number;
}

/* Whether the board itself has reported standby. */
bool lcdboard_standby_confirmed(struct lcdboard *board)
{
	return lcdboard_standby_assumed(board) &&
	       lcdboard_can_read(board, board->roles[LCDBOARD_ROLE_POWER]);
}

/*
 * Return: what the entry held before. If the entry has a newer value, it stays, and this gives
 * @value. If it was dropped since, @value may be old already, and this gives LCDBOARD_FAILED.
 */
static s32 store(struct lcdboard *board, const struct lcdboard_control *control,
		 const struct lcdboard_value *value, ktime_t stamp)
{
	struct lcdboard_entry *entry = entry_of(board, control);
	s32 before;

	guard(spinlock)(&board->core->cache_lock);
	entry->was_used = true;
	before = holds_value(entry) ? value->number : LCDBOARD_FAILED;
	if (ktime_to_us(stamp) >= (s64)entry->stamp_us) {
		before = entry->value;
		entry->value = value->number;
		entry->stamp_us = ktime_to_us(stamp);
		if (control->kind == LCDBOARD_TEXT)
			strscpy(board->core->texts[control->slot], value->text, sizeof(value->text));
	}

	return before;
}

/*
 * Let one reader at a time ask the board for a control. Return: 0 if that is now the
 * caller, who must then unclaim it; or -EBUSY if another has it. But if a read has ended
 * since the time @since, its result: -EALREADY with the value cached, or its errno.
 */
int lcdboard_cache_claim(struct lcdboard *board, const struct lcdboard_control *control,
			 ktime_t since)
{
	struct lcdboard_entry *entry = entry_of(board, control);
	struct lcdboard_core *core = board->core;

	guard(spinlock)(&core->cache_lock);
	if (holds_value(entry) && !is_older(entry, since))
		return -EALREADY;
	if (core->failed == control && ktime_after(core->failed_at, since))
		return core->failed_error;
	if (entry->claimed)
		return -EBUSY;
	entry->claimed = true;

	return 0;
}

void lcdboard_cache_unclaim(struct lcdboard *board, const struct lcdboard_control *control,
			    int error)
{
	struct lcdboard_core *core = board->core;

	scoped_guard(spinlock, &core->cache_lock) {
		entry_of(board, control)->claimed = false;
		if (lcdboard_board_failed(error)) {
			core->failed = control;
			core->failed_at = ktime_get();
			core->failed_error = error;
		}
	}
	wake_up_all(&core->claim_wait);
}

/*
 * Forget a control's value. Whoever waits on the control is woken, and a read asks the board.
 * The backlight's work item misses its own events, so its controls' next values send one too.
 */
static void drop(struct lcdboard *board, const struct lcdboard_control *control, ktime_t now)
{
	struct lcdboard_entry *entry = entry_of(board, control);
	bool held;

	scoped_guard(spinlock, &board->core->cache_lock) {
		held = holds_value(entry);
		if (held)
			entry->value = control->role == LCDBOARD_ROLE_LEVEL ||
				       control->role == LCDBOARD_ROLE_LIGHT ? LCDBOARD_FAILED : LCDBOARD_UNSET;
		entry->stamp_us = max_t(s64, entry->stamp_us, ktime_to_us(now));
	}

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
		    ((changed->flags & LCDBOARD_RESETS) || lcdboard_can_read(board, control)))
			drop(board, control, now);
}

void lcdboard_cache_read_done(struct lcdboard *board, const struct lcdboard_control *control,
			      const struct lcdboard_value *value, ktime_t stamp)
{
	const s32 before = store(board, control, value, stamp);

	if (before == value->number)
		return;
	if (before == LCDBOARD_UNSET) {
		lcdboard_notify(board, LCDBOARD_EVENT_FIRST_VALUE, control);
		return;
	}

	/* A change at the board's buttons has the same side effects as ours. */
	if (before != LCDBOARD_FAILED)
		drop_dependents(board, control);
	lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/*
 * After a timeout the old value stays, and goes on ageing. After a reply that is
 * out of range it is dropped. With no value left, the next good one sends an event.
 */
void lcdboard_cache_read_failed(struct lcdboard *board, const struct lcdboard_control *control,
				int error)
{
	struct lcdboard_entry *entry = entry_of(board, control);
	bool lost;

	scoped_guard(spinlock, &board->core->cache_lock) {
		lost = holds_value(entry) && error == -EREMOTEIO;
		if (lost || !holds_value(entry))
			entry->value = LCDBOARD_FAILED;
	}

	if (lost)
		lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/* A write went out. Unless it is known to be @taken, the board may hold either value. */
void lcdboard_cache_write_done(struct lcdboard *board, const struct lcdboard_control *control,
			       const struct lcdboard_value *value, ktime_t stamp, bool taken)
{
	drop_dependents(board, control);

	if (control->flags & LCDBOARD_CLEARS_LINE)
		lcdboard_for_each_control(line, board->model)
			if (line->kind == LCDBOARD_TEXT && line->slot == value->number)
				drop(board, line, ktime_get());

	if (control->flags & LCDBOARD_ACTION)
		return;

	scoped_guard(spinlock, &board->core->cache_lock)
		entry_of(board, control)->was_used = true;
	if (control->kind == LCDBOARD_CURVE)
		return;

	if (!taken)
		drop(board, control, ktime_get());
	else if (store(board, control, value, stamp) != value->number)
		lcdboard_notify(board, LCDBOARD_EVENT_VALUE, control);
}

/* Any value may have changed while the board was offline or the host slept, so all are read again. */
void lcdboard_cache_expire(struct lcdboard *board)
{
	guard(spinlock)(&board->core->cache_lock);
	board->core->expired_at = ktime_get();
}
