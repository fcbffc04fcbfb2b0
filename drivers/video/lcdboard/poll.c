// SPDX-License-Identifier: GPL-2.0
/*
 * Polling, for changes made at a board's buttons and for a board that comes or
 * goes. Once in each interval a board has a round: one query for the backlight
 * level, which also opens a sweep of the rows that someone has read.
 *
 * A port has one poller, however many boards it has. It sends one poll at a time,
 * and then keeps off the line for long enough to stay within its share.
 */

#include "lcdboard.h"

/* The pause after a poll, in multiples of its length: under 10% of the line. */
#define PAUSE_FACTOR	10
/* On a chain some round is always due, so this often a sweep goes first. */
#define SWEEP_EVERY	4

static u32 round_interval_ms(const struct lcdboard *board)
{
	const u32 interval_ms = READ_ONCE(board->polling.interval_ms);

	if (READ_ONCE(board->polling.wanted_back) && lcdboard_status(board) == LCDBOARD_OFFLINE)
		return min_not_zero(interval_ms, (u32)LCDBOARD_DEFAULT_POLL_MS);

	return interval_ms;
}

static ktime_t next_round(const struct lcdboard *board)
{
	const u32 interval_ms = round_interval_ms(board);

	return interval_ms ? ktime_add_ms(board->polling.round_at, interval_ms) : KTIME_MAX;
}

static bool is_sweeping(const struct lcdboard *board)
{
	return board->polling.sweeps && READ_ONCE(board->polling.interval_ms);
}

/* One try, since the next poll comes anyway. After a miss, pings settle the status. */
static int poll_row(struct lcdboard_call *call, const struct lcdboard_control *control)
{
	struct lcdboard_value value = { };
	int ret = lcdboard_control_refresh(call, control, &value, LCDBOARD_ONCE);

	if (ret == -ETIMEDOUT)
		lcdboard_call_ping(call);

	return ret;
}

static void poll_round(struct lcdboard_call *call)
{
	struct lcdboard *board = call->board;
	const struct lcdboard_control *level = board->roles[LCDBOARD_ROLE_LEVEL];
	const struct lcdboard_control *power = board->roles[LCDBOARD_ROLE_POWER];
	int ret = -ENODATA;

	board->polling.round_at = call->start;
	board->polling.sweeps = 0;

	if (lcdboard_status(board) == LCDBOARD_ONLINE && !lcdboard_is_asleep(board) &&
	    lcdboard_can_read(board, level))
		ret = poll_row(call, level);

	if (!ret) {
		board->polling.sweeps = GENMASK(LCDBOARD_POLL_NEVER - 1, 0);
	} else if (lcdboard_status(board) == LCDBOARD_ONLINE && lcdboard_can_read(board, power)) {
		/* A board in standby may answer nothing else. */
		if (!poll_row(call, power) && ret != -ETIMEDOUT && !lcdboard_is_asleep(board))
			board->polling.sweeps = GENMASK(LCDBOARD_POLL_NEVER - 1, 0);
	} else {
		lcdboard_call_ping(call);
	}
}

/* The paces take turns. Each goes once through the table, over as many rounds as it needs. */
static const struct lcdboard_control *next_in_sweep(struct lcdboard *board)
{
	struct lcdboard_polling *polling = &board->polling;

	while (polling->sweeps) {
		const u8 pace = (polling->pace + 1) % LCDBOARD_POLL_NEVER;

		polling->pace = pace;
		if (!(polling->sweeps & BIT(pace)))
			continue;

		while (polling->cursors[pace] < board->model->num_controls) {
			const struct lcdboard_control *control =
				&board->model->controls[polling->cursors[pace]++];

			if (control->pace == pace &&
			    lcdboard_cache_wants_poll(board, control, polling->round_at))
				return control;
		}
		polling->cursors[pace] = 0;
		polling->sweeps &= ~BIT(pace);
	}

	return NULL;
}

static struct lcdboard *next_board(struct lcdboard_port *port, unsigned int *cursor)
{
	struct lcdboard *board = port->boards[*cursor];

	*cursor = (*cursor + 1) % port->num_boards;

	return board;
}

static bool try_round(struct lcdboard_port *port, struct lcdboard_call *call)
{
	for (unsigned int i = 0; i < port->num_boards; i++) {
		call->board = next_board(port, &port->next_round);
		if (!ktime_before(call->start, next_round(call->board))) {
			poll_round(call);
			return true;
		}
	}

	return false;
}

static bool try_sweep(struct lcdboard_port *port, struct lcdboard_call *call)
{
	for (unsigned int i = 0; i < port->num_boards; i++) {
		struct lcdboard *board = next_board(port, &port->next_sweep);
		const struct lcdboard_control *control = NULL;

		if (lcdboard_status(board) != LCDBOARD_ONLINE || lcdboard_is_asleep(board))
			board->polling.sweeps = 0;
		if (is_sweeping(board))
			control = next_in_sweep(board);
		if (control) {
			call->board = board;
			poll_row(call, control);
			return true;
		}
	}

	return false;
}

static void poll_once(struct lcdboard_port *port)
{
	struct lcdboard_call call = LCDBOARD_CALL(NULL);
	bool polled;

	if (ktime_before(call.start, port->poll_after))
		return;

	if (++port->poll_count % SWEEP_EVERY)
		polled = try_round(port, &call) || try_sweep(port, &call);
	else
		polled = try_sweep(port, &call) || try_round(port, &call);

	/* A wait for a dead board sends nothing, but others queue behind it: match it. */
	if (polled)
		port->poll_after = ktime_add_us(ktime_get(), (u64)PAUSE_FACTOR * call.busy_us +
						(port->num_boards > 1 ? call.lost_us : 0));
}

/* Someone is waiting to hear of these boards, so this is not idle polling, and has no pause. */
static bool make_contact(struct lcdboard_port *port)
{
	for (unsigned int i = 0; i < port->num_boards; i++) {
		struct lcdboard_call call = LCDBOARD_CALL(port->boards[i]);

		if (atomic_xchg(&call.board->polling.wants_contact, 0)) {
			call.board->polling.round_at = call.start;
			lcdboard_call_ping(&call);
			return true;
		}
	}

	return false;
}

static void poll_work(struct work_struct *work)
{
	struct lcdboard_port *port = container_of(work, struct lcdboard_port, poll_work.work);
	ktime_t next = KTIME_MAX;
	s64 delay_ms;

	if (READ_ONCE(port->link.closed) || !READ_ONCE(port->polling))
		return;

	lcdboard_link_count(&port->link, LCDBOARD_COUNT_POLLS);
	if (make_contact(port)) {
		queue_delayed_work(lcdboard_wq, &port->poll_work, 0);
		return;
	}
	poll_once(port);

	for (unsigned int i = 0; i < port->num_boards; i++)
		next = min(next, is_sweeping(port->boards[i]) ? 0 : next_round(port->boards[i]));
	if (next == KTIME_MAX)
		return;

	delay_ms = ktime_ms_delta(max(next, port->poll_after), ktime_get());
	queue_delayed_work(lcdboard_wq, &port->poll_work, msecs_to_jiffies(max(delay_ms, 0LL) + 1));
}

static void wake_poller(struct lcdboard_port *port)
{
	mod_delayed_work(lcdboard_wq, &port->poll_work, 0);
}

void lcdboard_poll_init(struct lcdboard_port *port)
{
	INIT_DELAYED_WORK(&port->poll_work, poll_work);
}

/* All the port's boards exist now. */
void lcdboard_poll_start(struct lcdboard_port *port)
{
	WRITE_ONCE(port->polling, true);
	for (unsigned int i = 0; i < port->num_boards; i++)
		lcdboard_poll_contact(port->boards[i]);
}

void lcdboard_poll_set_interval(struct lcdboard *board, u32 interval_ms)
{
	WRITE_ONCE(board->polling.interval_ms, interval_ms);
	wake_poller(board->port);
}

/**
 * lcdboard_poll_contact() - have a board pinged soon, even with polling off
 * @board: the board
 */
void lcdboard_poll_contact(struct lcdboard *board)
{
	atomic_set(&board->polling.wants_contact, 1);
	wake_poller(board->port);
}

/**
 * lcdboard_poll_until_back() - keep looking for an offline board, even with polling off
 * @board: the board
 * @wanted: whether something is waiting for it
 */
void lcdboard_poll_until_back(struct lcdboard *board, bool wanted)
{
	WRITE_ONCE(board->polling.wanted_back, wanted);
	if (wanted)
		wake_poller(board->port);
}
