// SPDX-License-Identifier: GPL-2.0
/*
 * Only one job at a time may use a port. Jobs queue for a turn and then run their own
 * exchange, so a request costs no allocation and no hand-over to a thread.
 */

#include <linux/completion.h>
#include <linux/sched/signal.h>
#include <linux/suspend.h>

#include "private.h"

struct waiter {
	struct list_head node;
	struct completion woken;
	const struct lcdboard_request *request;
	bool granted;
};

struct workqueue_struct *lcdboard_wq;
struct workqueue_struct *lcdboard_backlight_wq;

/* The freezer sends a work item no signal, and waits only 20 s for it. So this stands for one. */
bool lcdboard_is_freezing;

static int note_freezing(struct notifier_block *block, unsigned long event, void *unused)
{
	WRITE_ONCE(lcdboard_is_freezing, event == PM_SUSPEND_PREPARE ||
					 event == PM_HIBERNATION_PREPARE || event == PM_RESTORE_PREPARE);

	return NOTIFY_OK;
}

struct notifier_block lcdboard_pm_listener = { .notifier_call = note_freezing };

static void wake_waiter(struct waiter *waiter, bool granted)
{
	list_del_init(&waiter->node);
	waiter->granted = granted;
	complete(&waiter->woken);
}

/* Fail every caller, now and from now on, with -ENODEV. */
void lcdboard_port_close(struct lcdboard_port *port)
{
	struct waiter *waiter, *next;

	scoped_guard(spinlock, &port->lock) {
		WRITE_ONCE(port->closed, true);
		for (size_t queue = 0; queue < ARRAY_SIZE(port->waiters); queue++)
			list_for_each_entry_safe(waiter, next, &port->waiters[queue], node)
				wake_waiter(waiter, false);
	}
	wake_up(&port->reply_wait);
}

/*
 * Urgent turns alternate with ordinary ones, and among those, writes alternate with
 * reads. So no queue starves, and a long one delays the others by one turn at a time.
 */
static enum lcdboard_priority next_queue(const struct lcdboard_port *port)
{
	const bool reads_wait = !list_empty(&port->waiters[LCDBOARD_READ]);
	const bool writes_wait = !list_empty(&port->waiters[LCDBOARD_WRITE]);

	if (!port->last_was_urgent && !list_empty(&port->waiters[LCDBOARD_URGENT]))
		return LCDBOARD_URGENT;
	if (writes_wait && (port->writes_are_next || !reads_wait))
		return LCDBOARD_WRITE;

	return reads_wait ? LCDBOARD_READ : LCDBOARD_URGENT;
}

/* If the port is free and a job waits, give that job its turn. */
static void grant_turn(struct lcdboard_port *port)
{
	const enum lcdboard_priority queue = next_queue(port);

	if (port->busy || list_empty(&port->waiters[queue]))
		return;

	port->busy = true;
	port->last_was_urgent = queue == LCDBOARD_URGENT;
	if (queue != LCDBOARD_URGENT)
		port->writes_are_next = queue == LCDBOARD_READ;
	wake_waiter(list_first_entry(&port->waiters[queue], struct waiter, node), true);
}

void lcdboard_end_turn(struct lcdboard_port *port)
{
	guard(spinlock)(&port->lock);
	port->busy = false;
	grant_turn(port);
}

/*
 * Copy the request of the @nth next turn, from 1. Return: false unless all the turns up to
 * that one are readers', and each has shown its request.
 */
bool lcdboard_queued_read(struct lcdboard_port *port, unsigned int nth,
			  struct lcdboard_request *request)
{
	const struct waiter *waiter;

	guard(spinlock)(&port->lock);
	list_for_each_entry(waiter, &port->waiters[LCDBOARD_READ], node) {
		if (!waiter->request || lcdboard_anyone_waits(port, LCDBOARD_WRITE))
			break;
		*request = *waiter->request;
		if (!--nth)
			break;
	}

	return !nth;
}

/* Return: whether the turn was granted. */
static bool queue_for_turn(const struct lcdboard_job *job, long timeout)
{
	struct lcdboard_port *port = job->board->port;
	struct waiter waiter = { .request = job->request };

	init_completion(&waiter.woken);

	scoped_guard(spinlock, &port->lock) {
		if (job->priority == LCDBOARD_POLL)
			list_add(&waiter.node, &port->waiters[LCDBOARD_READ]);
		else
			list_add_tail(&waiter.node, &port->waiters[job->priority]);
		if (port->closed)
			wake_waiter(&waiter, false);
		grant_turn(port);
	}
	if (READ_ONCE(port->gives_way))
		wake_up(&port->reply_wait);

	/* A signal would restart the call, and a call that has sent an action must not be repeated. */
	if (job->has_acted)
		wait_for_completion_killable_timeout(&waiter.woken, timeout);
	else
		wait_for_completion_interruptible_timeout(&waiter.woken, timeout);

	scoped_guard(spinlock, &port->lock) {
		list_del(&waiter.node);
		if (job->priority != LCDBOARD_POLL)
			port->used_at = ktime_get();
	}

	return waiter.granted;
}

/* Whether the job is a work item's that the freezer waits for. The backlight's does not freeze. */
static bool must_freeze(const struct lcdboard_job *job)
{
	return READ_ONCE(lcdboard_is_freezing) && current_work() && job->priority != LCDBOARD_URGENT;
}

/*
 * Queue for up to @timeout jiffies.
 * Return: 0 with the turn, -ENODEV, -EINTR, -ERESTARTSYS, -ETIME if the time has run out, or
 * -ECANCELED for a work item that must freeze.
 */
int lcdboard_take_turn(struct lcdboard_job *job, long timeout)
{
	struct lcdboard_port *port = job->board->port;
	bool granted;
	int ret;

	/* The poller may have many jobs left, and each could queue behind a timeout of seconds. */
	if (must_freeze(job))
		return -ECANCELED;

	granted = queue_for_turn(job, timeout);
	ret = granted ? 0 : -ETIME;

	/* The last holder of the turn was killed while it awaited its reply. */
	if (granted && port->listening)
		lcdboard_await_reply(port);

	if (READ_ONCE(port->closed))
		ret = -ENODEV;
	else if (fatal_signal_pending(current))
		ret = -EINTR;
	else if (signal_pending(current) && !job->has_acted)
		ret = -ERESTARTSYS;
	else if (must_freeze(job))
		ret = -ECANCELED;

	if (granted && ret)
		lcdboard_end_turn(port);
	job->has_turn = !ret;

	return ret;
}
