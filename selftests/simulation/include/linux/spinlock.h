/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SPINLOCK_H
#define _SIMULATION_LINUX_SPINLOCK_H

#include <linux/sched.h>

typedef struct {
	const struct task *owner;
} spinlock_t;

#define spin_lock_init(lock)	((lock)->owner = NULL)

/* This suits a mutex too. */
#define lockdep_assert_held(lock)	((void)WARN_ON((lock)->owner != current))

void spin_lock(spinlock_t *lock);
void spin_unlock(spinlock_t *lock);

#endif /* _SIMULATION_LINUX_SPINLOCK_H */
