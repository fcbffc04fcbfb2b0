// SPDX-License-Identifier: GPL-2.0
/*
 * Polling, for changes made at a board's buttons and for a board that comes or
 * goes. Once in each interval a board has a round: a query for the backlight level.
 * That starts two sweeps, which take turns: one over the controls that are always
 * polled, and one over those that someone has read. So a long list of the second
 * kind does not delay the first.
 *
 * A port has one poller, however many boards it has. It sends one poll at a time,
 * and then pauses for long enough to stay within its share of the port's time.
 */

#include "private.h"

/* The pause after a poll, in multiples of its length, keeps polling under 10% with a margin. */
#define PAUSE_FACTOR	11
/* On a chain some round is always due, so this often a sweep goes first. */
#define SWEEP_EVERY	4
/* A port is in use for this long after a turn. A chain's offline displays wait for it, up to a limit. */
#define IN_USE_MS	1000
#define PUT_OFF_MS	15000

#define POLL_JOB(board_) ((struct lcdboard_job){ \
	.board = (board_), .start = ktime_get(), .priority = LCDBOARD_POLL, .is_impatient = true })

u32 lcdboard_poll_interval(const struct lcdboard *board)
{
	return READ_ONCE(board->core->interval_ms);
}

static ktime_t next_round(const struct lcdboard *board)
{
	u32 interval_ms = lcdboard_poll_interval(board);

	if (READ_ONCE(board->core->poll_while_offline) && lcdboard_status(board) == LCDBOARD_OFFLINE)
		interval_ms = min_not_zero(interval_ms, (u32)LCDBOARD_DEFAULT_POLL_MS);

	return interval_ms ? ktime_add_ms(board->core->round_at, interval_ms) : KTIME_MAX;
}

/* A board that was only sent standby, and cannot say, may have been woken by its buttons. */
static bool may_be_awake(struct lcdboard *board)
{
	return lcdboard_status(board) == LCDBOARD_ONLINE && !lcdboard_standby_confirmed(board);
}

static bool is_sweeping(struct lcdboard *board)
{
	const struct lcdboard_sweep *sweeps = board->core->sweeps;

	return (sweeps[LCDBOARD_POLL_IF_READ].left || sweeps[LCDBOARD_POLL_ALWAYS].left) &&
	       lcdboard_poll_interval(board) && may_be_awake(board);
}

/* A poll gets one try, since the next one comes anyway. After a timeout, pings tell the status. */
static int poll_control(struct lcdboard_job *job, const struct lcdboard_control *control)
{
	struct lcdboard_value value = { };
	int ret = lcdboard_refresh(job, control, LCDBOARD_ASK_BOARD, &value, LCDBOARD_ONCE);

	if (ret == -ETIMEDOUT)
		lcdboard_ping(job);

	return ret;
}

static void finish_leftovers(struct lcdboard_job *job)
{
	if (job->board->port->hooks->finish && lcdboard_status(job->board) == LCDBOARD_ONLINE)
		job->board->port->hooks->finish(job);
}

static bool is_in_use(struct lcdboard_port *port, ktime_t now)
{
	guard(spinlock)(&port->lock);

	return port->used_at && ktime_ms_delta(now, port->used_at) < IN_USE_MS;
}

/*
 * The ping of an offline display holds a chain for a whole timeout. So it waits for a quiet line,
 * and gives way to a write, unless the line has been in use for too long.
 */
static bool can_wait(const struct lcdboard_job *job)
{
	const struct lcdboard_port *port = job->board->port;

	return port->num_boards > 1 && lcdboard_status(job->board) == LCDBOARD_OFFLINE &&
	       ktime_ms_delta(job->start, port->quiet_at) < PUT_OFF_MS;
}

/* Return: false if the board's round is not due. */
static bool poll_round(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_control *level = board->roles[LCDBOARD_ROLE_LEVEL];
	const struct lcdboard_control *power = board->roles[LCDBOARD_ROLE_POWER];
	int ret = -ENODATA;
	bool sweep;

	if (ktime_before(job->start, next_round(board)))
		return false;
	board->core->round_at = job->start;
	job->gives_way = can_wait(job);
	if (job->gives_way && is_in_use(board->port, job->start))
		return true;

	if (may_be_awake(board)) {
		finish_leftovers(job);
		if (lcdboard_can_read(board, level))
			ret = poll_control(job, level);
	}

	/* A board in standby may answer nothing but its power command. */
	sweep = !ret;
	if (ret && lcdboard_status(board) == LCDBOARD_ONLINE && lcdboard_can_read(board, power)) {
		sweep = !poll_control(job, power) && ret != -ETIMEDOUT;
	} else if (ret) {
		lcdboard_ping(job);
		sweep = ret == -ENODATA && !lcdboard_standby_assumed(board);
	}

	for (unsigned int i = 0; i < LCDBOARD_POLL_NEVER; i++)
		board->core->sweeps[i].left = sweep ? board->model->num_controls : 0;

	return true;
}

/* Return: false if the board's sweeps have nothing left to poll. */
static bool poll_sweep(struct lcdboard_job *job)
{
	const struct lcdboard_model *model = job->board->model;
	struct lcdboard_core *core = job->board->core;

	while (is_sweeping(job->board)) {
		struct lcdboard_sweep *sweep;

		core->last_sweep = (core->last_sweep + 1) % LCDBOARD_POLL_NEVER;
		for (sweep = &core->sweeps[core->last_sweep]; sweep->left;) {
			const struct lcdboard_control *control = &model->controls[sweep->next];

			sweep->next = (sweep->next + 1) % model->num_controls;
			sweep->left--;
			if (control->poll == core->last_sweep &&
			    lcdboard_cache_needs_poll(job->board, control))
				poll_control(job, control);

			/* A control that cannot be queried has sent nothing, and needs no pause. */
			if (job->replied_at)
				return true;
		}
	}

	return false;
}

/* Offer @poll to each board in turn, from the one at @next, until one has something to send. */
static bool poll_next(struct lcdboard_port *port, struct lcdboard_job *job, unsigned int *next,
		      bool (*poll)(struct lcdboard_job *job))
{
	for (unsigned int i = 0; i < port->num_boards; i++) {
		job->board = port->boards[*next];
		*next = (*next + 1) % port->num_boards;
		if (poll(job))
			return true;
	}

	return false;
}

static void poll_once(struct lcdboard_port *port)
{
	struct lcdboard_job job = POLL_JOB(NULL);

	if (ktime_before(job.start, port->poll_after))
		return;

	if (!is_in_use(port, job.start))
		port->quiet_at = job.start;
	if (++port->polls % SWEEP_EVERY == 0)
		poll_next(port, &job, &port->next_sweep, poll_sweep);
	if (!job.replied_at && !poll_next(port, &job, &port->next_round, poll_round))
		poll_next(port, &job, &port->next_sweep, poll_sweep);

	/* On a chain, a timeout keeps the other displays waiting, so pause for as long again. */
	port->poll_after = ktime_add_us(ktime_get(), (u64)PAUSE_FACTOR * job.busy_us +
					(port->num_boards > 1 ? job.lost_us : 0));
}

/* Return: false if nobody has asked for a ping of the board. No pause follows one, since they wait. */
static bool poll_ping(struct lcdboard_job *job)
{
	struct lcdboard *board = job->board;

	if (!atomic_xchg(&board->core->needs_ping, 0))
		return false;

	board->core->round_at = job->start;
	lcdboard_ping(job);
	finish_leftovers(&POLL_JOB(board));

	/* The freezer may have cut the ping short, so it is repeated after the thaw. */
	if (READ_ONCE(lcdboard_is_freezing))
		atomic_set(&board->core->needs_ping, 1);

	return true;
}

static void wake_poller(struct lcdboard_port *port)
{
	mod_delayed_work(lcdboard_wq, &port->poll_work, 0);
}

void lcdboard_poll_work(struct work_struct *work)
{
	struct lcdboard_port *port = container_of(work, struct lcdboard_port, poll_work.work);
	ktime_t next = KTIME_MAX;
	s64 delay_ms;

	if (READ_ONCE(port->closed) || !READ_ONCE(port->started))
		return;

	lcdboard_count(port, LCDBOARD_COUNT_POLLS, 1);
	if (poll_next(port, &POLL_JOB(NULL), &(unsigned int){ 0 }, poll_ping)) {
		queue_delayed_work(lcdboard_wq, &port->poll_work, READ_ONCE(lcdboard_is_freezing) ? HZ : 0);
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

void lcdboard_poll_set_interval(struct lcdboard *board, u32 interval_ms)
{
	WRITE_ONCE(board->core->interval_ms, interval_ms);
	wake_poller(board->port);
}

/* Ping a board soon, even with polling off. */
void lcdboard_poll_ping(struct lcdboard *board)
{
	atomic_set(&board->core->needs_ping, 1);
	wake_poller(board->port);
}

/* Keep looking for a board while it is offline, even with polling off. */
void lcdboard_poll_while_offline(struct lcdboard *board, bool enable)
{
	WRITE_ONCE(board->core->poll_while_offline, enable);
	if (enable)
		wake_poller(board->port);
}
