/* SPDX-License-Identifier: GPL-2.0 */
/* What the parts of the simulated kernel share. The driver sees only ../include. */
#ifndef SIMULATION_KERNEL_H
#define SIMULATION_KERNEL_H

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/sched/signal.h>
#include <linux/workqueue.h>

#include "../machine.h"

/**
 * struct task - a process, or a worker of the kernel
 * @node: in the list of tasks that have not ended, or in that of spare ones
 * @name: for messages
 * @fiber: its stack
 * @run: what it does
 * @data: passed to @run
 * @result: of @run
 * @ended: it has a result
 * @exited: it ended by task_exit()
 * @work: the work item that it serves; such a task is never joined
 * @wake_at: when it may run again; 0 if it may now
 * @queue: a wake-up of this lets it run too
 * @mode: which signals do the same
 * @own_queue: for task_sleep_ns() and task_join()
 * @woken: task_wake() was called since its last sleep
 * @spinlocks: how many it holds
 * @in_call: it is in a system call
 * @signalled: a caught signal is pending
 * @restarts: that signal restarts the call
 * @killed: a fatal signal is pending
 * @must_freeze: the freezer wants it out of its call
 */
struct task {
	struct list_head node;
	char name[32];
	struct fiber *fiber;
	int (*run)(void *data);
	void *data;
	int result;
	bool ended;
	bool exited;
	struct work_struct *work;

	ktime_t wake_at;
	const wait_queue_head_t *queue;
	enum wait_mode mode;
	wait_queue_head_t own_queue;
	bool woken;
	unsigned int spinlocks;

	bool in_call;
	bool signalled;
	bool restarts;
	bool killed;
	bool must_freeze;
};

/* sched.c */
extern struct list_head tasks;
void sched_init(const struct machine_setup *setup);
u32 sched_random(u32 limit);
/* Let the seed decide whether another task runs first. */
void preemption_point(void);
/* Run the others until the current task is due. */
void schedule(void);
void sleep_for(ktime_t ns);
/* End the task's sleep if one of its signals does that. */
void notice_signals(struct task *task);
/* The world's clock runs on, and the kernel's do not. */
void clock_skip(u64 ns);

/* call.c */
/* Make a system call: wait out a sleep of the machine, and restart it after a signal. */
int system_call(int (*call)(void *data), void *data);
int freeze_tasks(void);
void thaw_tasks(void);

/* workqueue.c */
int freeze_workqueues(ktime_t deadline);
void thaw_workqueues(void);

/* memory.c */
/* Memory of the simulated kernel's own, for kfree(). This never fails. */
void *kernel_allocate(size_t size);
void check_for_leaks(void);

/* events.c */
void kernel_event(enum machine_event event, const char *source, const char *text);

/* device.c */
/* The registered devices, with parents before their children. */
extern struct list_head devices;
void device_register_child(struct device *dev, const struct class *class, struct device *parent,
			   const char *name, void *data);
void device_unregister(struct device *dev);

/* backlight.c */
struct backlight_device *backlight_of(const struct device *parent);
/* As backlight_enable() and backlight_disable(). */
void backlight_switch(struct backlight_device *device, bool enable);

#endif /* SIMULATION_KERNEL_H */
