// SPDX-License-Identifier: GPL-2.0
/*
 * The clock and the scheduler. The seed picks among the tasks that are due. When none is,
 * the clock jumps to the first that will be.
 */

#include <linux/delay.h>

#include "../random.h"
#include "fiber.h"
#include "kernel.h"

/* The driver takes a time of 0 for "never". */
#define BOOT_NS			(10 * NSEC_PER_SEC)
/* Each look at the clock moves it, so that no two events have the same time. */
#define LOOK_NS			NSEC_PER_USEC
/* One preemption point in this many is a stall, if the machine has any. */
#define STALL_ODDS		400
/* After this many preemption points with no idle moment between them, a task is spinning. */
#define MAX_BUSY_POINTS		2000000

struct task *current;
LIST_HEAD(tasks);

static struct machine_setup setup;
static uint64_t random_state;
static ktime_t clock_ns = BOOT_NS;
static u64 skipped_ns;
static u64 stalled_ns;
static unsigned int busy_points;

void sched_init(const struct machine_setup *given)
{
	static struct task first = { .name = "main" };

	setup = *given;
	random_state = given->seed;
	first.fiber = fiber_first();
	list_add(&first.node, &tasks);
	current = &first;
}

u32 sched_random(u32 limit)
{
	return random_below(&random_state, limit);
}

ktime_t ktime_get(void)
{
	clock_ns += LOOK_NS;

	return clock_ns;
}

uint64_t machine_now_ns(void)
{
	return clock_ns - BOOT_NS + skipped_ns;
}

uint64_t machine_stalled_ns(void)
{
	return stalled_ns;
}

void clock_skip(u64 ns)
{
	skipped_ns += ns;
}

unsigned int kernel_hz(void)
{
	return setup.hz;
}

static ktime_t tick_ns(void)
{
	return NSEC_PER_SEC / setup.hz;
}

unsigned long kernel_jiffies(void)
{
	return clock_ns / tick_ns();
}

unsigned long usecs_to_jiffies(u64 us)
{
	return DIV_ROUND_UP(us * NSEC_PER_USEC, tick_ns());
}

/* A timer is never early, so the part of a tick that has passed does not count. */
ktime_t deadline_after(long timeout)
{
	if (timeout == MAX_SCHEDULE_TIMEOUT)
		return KTIME_MAX;

	return timeout ? (ktime_t)(jiffies + timeout + 1) * tick_ns() : clock_ns;
}

long jiffies_left(int result, ktime_t deadline)
{
	if (result)
		return result == -ETIMEDOUT ? 0 : result;

	return max((deadline - clock_ns) / tick_ns(), 1LL);
}

static __noreturn void report_deadlock(void)
{
	char names[PAGE_SIZE] = "";
	const struct task *task;
	size_t len = 0;

	list_for_each_entry(task, &tasks, node)
		if (task->in_call || task->work)
			len += scnprintf(names + len, sizeof(names) - len, " %s", task->name);
	kernel_bug("no-deadlock", "nothing will ever wake these tasks:%s", names);
}

/* Return: one of the tasks that are due, each with the same chance. */
static struct task *pick_task(void)
{
	for (;;) {
		struct task *task, *picked = NULL;
		ktime_t first = KTIME_MAX;
		unsigned int due = 0;

		list_for_each_entry(task, &tasks, node) {
			if (task->wake_at > clock_ns)
				first = min(first, task->wake_at);
			else if (!due++ || !sched_random(due))
				picked = task;
		}
		if (picked)
			return picked;
		if (first == KTIME_MAX)
			report_deadlock();
		clock_ns = first;
		busy_points = 0;
	}
}

void schedule(void)
{
	struct task *before = current;

	current = pick_task();
	current->wake_at = 0;
	if (current != before)
		fiber_switch(before->fiber, current->fiber);
}

void might_sleep(void)
{
	if (current->spinlocks)
		kernel_bug("no-sleep-under-spinlock", "%s may sleep", current->name);
}

void sleep_for(ktime_t ns)
{
	might_sleep();
	current->wake_at = clock_ns + ns;
	schedule();
}

void preemption_point(void)
{
	if (current->spinlocks)
		return;
	if (++busy_points > MAX_BUSY_POINTS)
		kernel_bug("no-deadlock", "%s spins", current->name);

	if (setup.stall_ms && !sched_random(STALL_ODDS)) {
		const ktime_t ns = sched_random(setup.stall_ms * USEC_PER_MSEC) * NSEC_PER_USEC;

		stalled_ns += ns;
		sleep_for(ns);
	} else if (sched_random(100) < setup.switch_percent) {
		schedule();
	}
}

static bool is_signalled(const struct task *task, enum wait_mode mode)
{
	if (mode == WAIT_INTERRUPTIBLE)
		return signal_pending(task);

	return mode == WAIT_KILLABLE && fatal_signal_pending(task);
}

void notice_signals(struct task *task)
{
	if (task->queue && is_signalled(task, task->mode))
		task->wake_at = 0;
}

int sleep_on(const wait_queue_head_t *queue, unsigned long seen, enum wait_mode mode,
	     ktime_t deadline)
{
	if (is_signalled(current, mode))
		return -ERESTARTSYS;
	if (deadline <= clock_ns)
		return -ETIMEDOUT;
	if (queue->wake_ups != seen)
		return 0;

	current->queue = queue;
	current->mode = mode;
	current->wake_at = deadline;
	schedule();
	current->queue = NULL;

	return 0;
}

void wake_up(wait_queue_head_t *queue)
{
	struct task *task;

	queue->wake_ups++;
	list_for_each_entry(task, &tasks, node)
		if (task->queue == queue)
			task->wake_at = 0;
}

void usleep_range(unsigned long least_us, unsigned long most_us)
{
	sleep_for((least_us + sched_random(most_us - least_us + 1)) * NSEC_PER_USEC);
}

void fsleep(unsigned long us)
{
	usleep_range(us, us + us / 4);
}
