/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_MUTEX_H
#define _SIMULATION_LINUX_MUTEX_H

#include <linux/spinlock.h>
#include <linux/wait.h>

struct mutex {
	const struct task *owner;
	wait_queue_head_t queue;
};

#define DEFINE_MUTEX(name)	struct mutex name
#define mutex_init(lock)	(*(lock) = (struct mutex){ })
#define mutex_is_locked(lock)	((lock)->owner)

void mutex_lock(struct mutex *lock);
int mutex_lock_interruptible(struct mutex *lock);
int mutex_lock_killable(struct mutex *lock);
void mutex_unlock(struct mutex *lock);

#endif /* _SIMULATION_LINUX_MUTEX_H */
