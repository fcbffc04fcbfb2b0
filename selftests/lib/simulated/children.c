// SPDX-License-Identifier: GPL-2.0
/* A child is a task of the machine. */
#include <stdlib.h>
#include <string.h>

#include "simulated.h"

struct child {
	struct child *next;
	struct task *task;
	int (*run)(const void *data);
	max_align_t data[];
};

static struct child *children;

static int run_child(void *data)
{
	const struct child *child = data;
	const int result = child->run(child->data);

	return task_is_killed(task_self()) ? CHILD_KILLED : result;
}

struct child *child_start(int (*run)(const void *data), const void *data, size_t size)
{
	struct child *child = malloc(sizeof(*child) + size);

	if (!child)
		abort();
	need_machine();
	memcpy(child->data, data, size);
	child->run = run;
	child->task = task_start("child", run_child, child);
	child->next = children;
	children = child;
	return child;
}

void child_signal(struct child *child, bool restart)
{
	task_signal(child->task, restart ? TASK_RESTART : TASK_INTERRUPT);
}

bool child_is_waiting(const struct child *child)
{
	return task_is_waiting(child->task);
}

bool child_has_ended(const struct child *child)
{
	return task_has_ended(child->task);
}

int child_stop(struct child *child)
{
	struct child **link = &children;
	int result;

	if (!child_has_ended(child))
		task_signal(child->task, TASK_KILL);
	result = task_join(child->task);
	while (*link != child)
		link = &(*link)->next;
	*link = child->next;
	free(child);
	return result;
}

/* To a driver, each signal that kills looks like SIGKILL. */
int child_stop_by(struct child *child, int signal)
{
	return child_stop(child);
}

/* A test that fails may leave children behind. */
void children_stop(void)
{
	while (children)
		child_stop(children);
}

/* The machine has no users. */
int become_nobody(void)
{
	return 0;
}
