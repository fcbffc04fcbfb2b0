// SPDX-License-Identifier: GPL-2.0
/* Work queues. Each work item has a task of its own while it is pending or running. */

#include "kernel.h"

struct workqueue_struct {
	const char *name;
	bool freezable;
};

static bool frozen;
/* Woken whenever a work item has run, or has lost its task. */
static wait_queue_head_t progress;

struct workqueue_struct *alloc_workqueue(const char *name, unsigned int flags, int max_active)
{
	struct workqueue_struct *queue = kernel_allocate(sizeof(*queue));

	*queue = (struct workqueue_struct){ .name = name, .freezable = flags & WQ_FREEZABLE };

	return queue;
}

void destroy_workqueue(struct workqueue_struct *queue)
{
	const struct task *task;

	list_for_each_entry(task, &tasks, node)
		if (task->work && task->work->queue == queue)
			kernel_bug("no-leak", "the queue %s still has work", queue->name);
	kfree(queue);
}

struct work_struct *current_work(void)
{
	return current->work;
}

static int serve(void *data)
{
	struct work_struct *work = data;
	wait_queue_head_t *changes = &current->own_queue;

	while (work->pending) {
		const ktime_t due = frozen && work->queue->freezable ? KTIME_MAX : work->due;

		if (sleep_on(changes, changes->wake_ups, WAIT_UNINTERRUPTIBLE, due) != -ETIMEDOUT)
			continue;

		work->pending = false;
		work->running = true;
		work->func(work);
		might_sleep();
		work->running = false;
		work->runs++;
		wake_up(&progress);
	}
	work->worker = NULL;
	wake_up(&progress);

	return 0;
}

static void make_pending(struct workqueue_struct *queue, struct work_struct *work,
			 unsigned long delay)
{
	if (work->cancelling)
		return;

	work->queue = queue;
	work->pending = true;
	work->due = deadline_after(delay);
	if (!work->worker) {
		work->worker = task_start(queue->name, serve, work);
		work->worker->work = work;
	}
	wake_up(&work->worker->own_queue);
	preemption_point();
}

void queue_work(struct workqueue_struct *queue, struct work_struct *work)
{
	if (!work->pending)
		make_pending(queue, work, 0);
}

void queue_delayed_work(struct workqueue_struct *queue, struct delayed_work *delayed,
			unsigned long delay)
{
	if (!delayed->work.pending)
		make_pending(queue, &delayed->work, delay);
}

void mod_delayed_work(struct workqueue_struct *queue, struct delayed_work *delayed,
		      unsigned long delay)
{
	make_pending(queue, &delayed->work, delay);
}

/* This waits for the runs that are due now, and not for one whose timer is still running. */
void flush_work(struct work_struct *work)
{
	const unsigned long runs = work->runs + work->running +
				   (work->pending && work->due <= ktime_get());

	wait_event(progress, work->runs >= runs || !work->worker);
}

void flush_delayed_work(struct delayed_work *delayed)
{
	if (delayed->work.pending)
		make_pending(delayed->work.queue, &delayed->work, 0);
	flush_work(&delayed->work);
}

void cancel_work_sync(struct work_struct *work)
{
	work->cancelling = true;
	work->pending = false;
	if (work->worker)
		wake_up(&work->worker->own_queue);
	wait_event(progress, !work->worker);
	work->cancelling = false;
}

static bool freezable_work_runs(void)
{
	const struct task *task;

	list_for_each_entry(task, &tasks, node)
		if (task->work && task->work->running && task->work->queue->freezable)
			return true;

	return false;
}

int freeze_workqueues(ktime_t deadline)
{
	frozen = true;

	return wait_until(&progress, !freezable_work_runs(), WAIT_UNINTERRUPTIBLE, deadline);
}

void thaw_workqueues(void)
{
	struct task *task;

	frozen = false;
	list_for_each_entry(task, &tasks, node)
		if (task->work)
			wake_up(&task->own_queue);
}
