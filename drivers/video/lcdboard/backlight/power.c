// SPDX-License-Identifier: GPL-2.0
/*
 * When a board goes dark, and what happens at sleep and removal. A board keeps its
 * light off through a reboot of the host, so it is darkened only where the driver
 * will be there to light it again.
 */

#include "private.h"

/* An "on" to an offline board may be lost, but it is not repeated for ever. */
#define MAX_WAKES	3

/* The numbers of boards that were removed while dark for suspend, as with a USB adapter. */
static DECLARE_BITMAP(left_dark, LCDBOARD_MAX_NUMBER + 1);

/* Change the reasons for darkness, and make the light pending. The caller runs the work item. */
void lcdboard_change_reasons(struct lcdboard_backlight *bl, u8 clear, u8 set)
{
	lockdep_assert_held(&bl->lock);

	bl->blank_reasons = (bl->blank_reasons & ~clear) | set;

	/* Another reason's end does not repeat a user's "off": the buttons may have undone that since. */
	if (set || !(bl->blank_reasons & LCDBOARD_BLANK_USER))
		lcdboard_setting_event(bl, &bl->light, LCDBOARD_WANTED);
	bl->wakes_left = MAX_WAKES;
}

static void change_reasons(struct lcdboard_backlight *bl, u8 clear, u8 set)
{
	scoped_guard(spinlock, &bl->lock)
		lcdboard_change_reasons(bl, clear, set);
	lcdboard_backlight_run(bl);
}

/* A picture also lights a board that the last shutdown left dark. This does not sleep. */
void lcdboard_backlight_set_pipeline(struct lcdboard *board, bool enabled)
{
	if (enabled)
		change_reasons(board->backlight, LCDBOARD_BLANK_PIPELINE | LCDBOARD_BLANK_FOUND, 0);
	else
		change_reasons(board->backlight, 0, LCDBOARD_BLANK_PIPELINE);
}

/* This is like a write of 0 to bl_power, but the backlight class drops that if the file reads 0. */
void lcdboard_backlight_unblank(struct lcdboard *board)
{
	change_reasons(board->backlight, lcdboard_shown_reasons(board), 0);
}

bool lcdboard_backlight_blanks_on_suspend(struct lcdboard *board)
{
	return lcdboard_blanks(board->backlight);
}

void lcdboard_backlight_set_blank_on_suspend(struct lcdboard *board, bool blank)
{
	struct lcdboard_backlight *bl = board->backlight;

	guard(spinlock)(&bl->lock);
	bl->may_blank = blank;
	bl->may_blank_is_set = true;
}

/* The host is leaving, so an adoption that is under way must end. */
static void enter_phase(struct lcdboard_backlight *bl, enum lcdboard_phase phase)
{
	lcdboard_port_set_leaving(bl->board->port, true);

	scoped_guard(spinlock, &bl->lock) {
		bl->phase = phase;
		bl->has_news = true;
	}
	lcdboard_backlight_run(bl);
}

/* A sleep begins. Display drivers now switch their pipelines off, which must darken nothing. */
void lcdboard_backlight_hold(struct lcdboard *board)
{
	enter_phase(board->backlight, LCDBOARD_HELD);
}

static void report_unsent(struct lcdboard_backlight *bl)
{
	if (lcdboard_is_pending(&bl->light))
		dev_warn(&bl->board->dev, "could not send \"%s\" to the backlight\n",
			 lcdboard_wants_light(bl) ? "on" : "off");
	if (lcdboard_is_pending(&bl->level))
		dev_warn(&bl->board->dev, "could not send level %u\n", READ_ONCE(bl->wanted));
}

/*
 * Wait until the work item has tried to send what is pending, and then let it send nothing more.
 * No signal ends this wait, since that could leave a screen dark. Each of the jobs has its limit.
 */
void lcdboard_backlight_await_flush(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	flush_delayed_work(&bl->work);
	enter_phase(bl, LCDBOARD_HELD);
	flush_delayed_work(&bl->work);
	report_unsent(bl);
}

/* Begin the flush before a suspend. The board's device is below the UART, so that still runs. */
void lcdboard_backlight_suspend(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;
	const bool blank = lcdboard_blanks(bl) && lcdboard_status(board) != LCDBOARD_OFFLINE &&
			   !lcdboard_standby_assumed(board);

	scoped_guard(spinlock, &bl->lock) {
		if (blank && !(bl->blank_reasons & (LCDBOARD_BLANK_USER | LCDBOARD_BLANK_FOUND))) {
			lcdboard_change_reasons(bl, 0, LCDBOARD_BLANK_SUSPEND);
			bl->darkened = true;
		}
	}

	enter_phase(bl, LCDBOARD_FLUSHING);
}

/* Begin the flush before hibernation, shutdown or a removal. No pipeline will light the board then. */
void lcdboard_backlight_leave(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	scoped_guard(spinlock, &bl->lock) {
		if (bl->blank_reasons & LCDBOARD_BLANK_PIPELINE)
			lcdboard_change_reasons(bl, 0, 0);
	}

	enter_phase(bl, LCDBOARD_FLUSHING);
}

/* A hybrid sleep suspends after it has saved its image, so the image knows of no darkness. */
void lcdboard_backlight_restore(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	guard(spinlock)(&bl->lock);
	if (lcdboard_blanks(bl) && !bl->blank_reasons && !lcdboard_standby_assumed(board)) {
		lcdboard_change_reasons(bl, 0, 0);
		bl->darkened = true;
	}
}

/* The board may have lost power with the host, so it is sent its level again. */
void lcdboard_backlight_resume(struct lcdboard *board)
{
	struct lcdboard_backlight *bl = board->backlight;

	lcdboard_port_set_leaving(board->port, false);
	lcdboard_cache_expire(board);

	scoped_guard(spinlock, &bl->lock) {
		bl->phase = LCDBOARD_RUNNING;
		if (bl->top_step)
			lcdboard_setting_event(bl, &bl->level, LCDBOARD_WANTED);
		if (bl->blank_reasons & (LCDBOARD_BLANK_SUSPEND | LCDBOARD_BLANK_PIPELINE))
			lcdboard_change_reasons(bl, LCDBOARD_BLANK_SUSPEND, 0);
	}
	lcdboard_backlight_run(bl);
}

/* The backlight is being freed. If its port has gone without warning, there was no flush. */
void lcdboard_report_removal(struct lcdboard_backlight *bl)
{
	/* Once a user has asked for darkness too, it is no longer ours to end. */
	const bool is_left_dark = bl->darkened && !(bl->blank_reasons & LCDBOARD_BLANK_USER);

	if (bl->phase == LCDBOARD_RUNNING)
		report_unsent(bl);
	if (is_left_dark)
		dev_warn(&bl->board->dev, "removed while still dark for suspend\n");
	assign_bit(bl->board->number, left_dark, is_left_dark);
}

/* Light a new board if the last one with its number was left dark: it is usually the same board. */
void lcdboard_relight_if_left_dark(struct lcdboard_backlight *bl)
{
	guard(spinlock)(&bl->lock);
	bl->darkened = test_bit(bl->board->number, left_dark);
	if (bl->darkened)
		lcdboard_change_reasons(bl, 0, 0);
}
