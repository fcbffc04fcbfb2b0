/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_WORKQUEUE_H
#define _SIMULATION_LINUX_WORKQUEUE_H

#include <linux/wait.h>

#define WQ_UNBOUND	BIT(0)
#define WQ_FREEZABLE	BIT(1)

struct workqueue_struct;

/**
 * struct work_struct - a work item
 * @func: what it does
 * @queue: where it was last queued
 * @worker: its own task, for as long as it is pending or running
 * @pending: it is to run at @due
 * @running: it is in @func
 * @cancelling: it cannot be queued, not even by itself
 * @due: see @pending
 * @runs: how often it has returned from @func
 */
struct work_struct {
	void (*func)(struct work_struct *work);
	struct workqueue_struct *queue;
	struct task *worker;
	bool pending;
	bool running;
	bool cancelling;
	ktime_t due;
	unsigned long runs;
};

struct delayed_work {
	struct work_struct work;
};

#define INIT_WORK(item, function)		(*(item) = (struct work_struct){ .func = function })
#define INIT_DELAYED_WORK(item, function)	INIT_WORK(&(item)->work, function)

struct workqueue_struct *alloc_workqueue(const char *name, unsigned int flags, int max_active);
void destroy_workqueue(struct workqueue_struct *queue);
struct work_struct *current_work(void);

void queue_work(struct workqueue_struct *queue, struct work_struct *work);
void queue_delayed_work(struct workqueue_struct *queue, struct delayed_work *delayed,
			unsigned long delay);
void mod_delayed_work(struct workqueue_struct *queue, struct delayed_work *delayed,
		      unsigned long delay);
void flush_work(struct work_struct *work);
void flush_delayed_work(struct delayed_work *delayed);
void cancel_work_sync(struct work_struct *work);

#define cancel_delayed_work_sync(delayed)	cancel_work_sync(&(delayed)->work)

#endif /* _SIMULATION_LINUX_WORKQUEUE_H */
