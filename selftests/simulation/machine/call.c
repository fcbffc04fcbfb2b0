// SPDX-License-Identifier: GPL-2.0
/* System calls, and the freezer, which keeps every other task out of them. */

#include "kernel.h"

/* A call takes at least this long, so a task that calls in a loop lets the others run. */
#define CALL_NS			(50 * NSEC_PER_USEC)
#define FREEZE_LIMIT_NS		(20 * NSEC_PER_SEC)

/* The task that has frozen the others, or NULL. */
static const struct task *freezer;
static wait_queue_head_t freezer_queue;

int system_call(int (*call)(void *data), void *data)
{
	bool restart;
	int ret;

	do {
		sleep_for(CALL_NS);
		wait_event(freezer_queue, !freezer || freezer == current);
		if (current->killed)
			return -EINTR;

		current->in_call = true;
		ret = call(data);
		might_sleep();
		current->in_call = false;
		if (ret == -ERESTARTSYS && !signal_pending(current))
			kernel_bug("no-warning", "%s gets ERESTARTSYS without a signal", current->name);

		restart = ret == -ERESTARTSYS && (!current->signalled || current->restarts);
		current->signalled = false;
		current->must_freeze = false;
		if (freezer)
			wake_up(&freezer_queue);
	} while (restart);

	return ret == -ERESTARTSYS ? -EINTR : ret;
}

static bool others_are_frozen(void)
{
	const struct task *task;

	list_for_each_entry(task, &tasks, node)
		if (task->in_call && task != current)
			return false;

	return true;
}

/* Return: 0, or -EBUSY with all thawed again. */
int freeze_tasks(void)
{
	const ktime_t deadline = ktime_get() + FREEZE_LIMIT_NS;
	struct task *task;

	if (freezer)
		return -EBUSY;

	freezer = current;
	list_for_each_entry(task, &tasks, node) {
		task->must_freeze = task->in_call && task != current;
		notice_signals(task);
	}

	if (!wait_until(&freezer_queue, others_are_frozen(), WAIT_UNINTERRUPTIBLE, deadline) &&
	    !freeze_workqueues(ktime_get() + FREEZE_LIMIT_NS))
		return 0;

	thaw_tasks();

	return -EBUSY;
}

void thaw_tasks(void)
{
	thaw_workqueues();
	freezer = NULL;
	wake_up(&freezer_queue);
}
