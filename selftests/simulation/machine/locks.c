// SPDX-License-Identifier: GPL-2.0
/* Spinlocks, mutexes, completions and notifiers. Tasks change at the edges of the locks. */

#include <linux/completion.h>
#include <linux/notifier.h>

#include "kernel.h"

/* No task runs while another holds a spinlock, so only its own holder can find it taken. */
void spin_lock(spinlock_t *lock)
{
	preemption_point();
	if (lock->owner)
		kernel_bug("no-deadlock", "%s takes a spinlock twice", current->name);
	lock->owner = current;
	current->spinlocks++;
}

void spin_unlock(spinlock_t *lock)
{
	lockdep_assert_held(lock);
	lock->owner = NULL;
	current->spinlocks--;
	preemption_point();
}

static int lock_mutex(struct mutex *lock, enum wait_mode mode)
{
	preemption_point();
	if (lock->owner == current)
		kernel_bug("no-deadlock", "%s takes a mutex twice", current->name);
	if (wait_until(&lock->queue, !lock->owner, mode, KTIME_MAX))
		return -EINTR;
	lock->owner = current;

	return 0;
}

void mutex_lock(struct mutex *lock)
{
	lock_mutex(lock, WAIT_UNINTERRUPTIBLE);
}

int mutex_lock_interruptible(struct mutex *lock)
{
	return lock_mutex(lock, WAIT_INTERRUPTIBLE);
}

int mutex_lock_killable(struct mutex *lock)
{
	return lock_mutex(lock, WAIT_KILLABLE);
}

void mutex_unlock(struct mutex *lock)
{
	lockdep_assert_held(lock);
	lock->owner = NULL;
	wake_up(&lock->queue);
	preemption_point();
}

void complete(struct completion *completion)
{
	completion->done = true;
	wake_up(&completion->queue);
}

int wait_for_completion_interruptible(struct completion *completion)
{
	return wait_event_interruptible(completion->queue, completion->done);
}

long wait_for_completion_interruptible_timeout(struct completion *completion, long timeout)
{
	return wait_event_interruptible_timeout(completion->queue, completion->done, timeout);
}

long wait_for_completion_killable_timeout(struct completion *completion, long timeout)
{
	return wait_event_killable_timeout(completion->queue, completion->done, timeout);
}

int blocking_notifier_chain_register(struct blocking_notifier_head *head,
				     struct notifier_block *block)
{
	wait_event(head->idle, !head->calls);
	list_add_tail(&block->node, &head->blocks);

	return 0;
}

void blocking_notifier_chain_unregister(struct blocking_notifier_head *head,
					struct notifier_block *block)
{
	wait_event(head->idle, !head->calls);
	list_del(&block->node);
}

void blocking_notifier_call_chain(struct blocking_notifier_head *head, unsigned long event,
				  void *data)
{
	struct notifier_block *block;

	might_sleep();
	head->calls++;
	list_for_each_entry(block, &head->blocks, node)
		block->notifier_call(block, event, data);
	head->calls--;
	wake_up(&head->idle);
}
