// SPDX-License-Identifier: GPL-2.0
/* The life of a task, and its signals. */

#include <err.h>

#include "fiber.h"
#include "kernel.h"

/* Tasks that have ended. Each keeps its stack for the next one. */
static LIST_HEAD(spare_tasks);

static void retire(int result)
{
	might_sleep();
	current->result = result;
	current->ended = true;
	list_del(&current->node);
	if (current->work)
		list_add(&current->node, &spare_tasks);
	wake_up(&current->own_queue);
	schedule();
}

static void run_tasks(void)
{
	for (;;)
		retire(current->run(current->data));
}

struct task *task_start(const char *name, int (*run)(void *data), void *data)
{
	struct fiber *fiber = NULL;
	struct task *task;

	if (list_empty(&spare_tasks)) {
		task = malloc(sizeof(*task));
		if (!task)
			err(EXIT_FAILURE, "cannot make a task");
	} else {
		task = list_first_entry(&spare_tasks, struct task, node);
		list_del(&task->node);
		fiber = task->fiber;
	}

	*task = (struct task){ .fiber = fiber ?: fiber_create(run_tasks), .run = run, .data = data };
	strscpy(task->name, name, sizeof(task->name));
	list_add_tail(&task->node, &tasks);

	return task;
}

/* The stack is left in the middle of its calls, so no other task can use it. */
void task_exit(int result)
{
	current->exited = true;
	retire(result);
	abort();
}

int task_join(struct task *task)
{
	wait_event(task->own_queue, task->ended);
	if (task->exited)
		task->fiber = NULL;
	list_add(&task->node, &spare_tasks);

	return task->result;
}

struct task *task_self(void)
{
	return current;
}

const char *task_name(const struct task *task)
{
	return task->name;
}

void task_sleep_ns(uint64_t ns)
{
	const ktime_t began = ktime_get();

	wait_until(&current->own_queue, current->woken, WAIT_KILLABLE,
		   began + (ktime_t)min_t(u64, ns, KTIME_MAX - began));
	current->woken = false;
}

void task_wake(struct task *task)
{
	task->woken = true;
	wake_up(&task->own_queue);
}

void task_signal(struct task *task, enum task_signal signal)
{
	if (signal == TASK_KILL) {
		task->killed = true;
	} else if (task->in_call) {
		task->signalled = true;
		task->restarts = signal == TASK_RESTART;
	}
	notice_signals(task);
}

bool signal_pending(const struct task *task)
{
	return task->signalled || task->killed || task->must_freeze;
}

bool fatal_signal_pending(const struct task *task)
{
	return task->killed;
}

bool task_is_killed(const struct task *task)
{
	return task->killed;
}

bool task_is_waiting(const struct task *task)
{
	return task->in_call && task->queue && task->wake_at;
}

bool task_has_ended(const struct task *task)
{
	return task->ended;
}
