/* SPDX-License-Identifier: GPL-2.0 */
/*
 * guard() and scoped_guard(), for a spinlock and for a mutex. Linux has them from 6.5 on,
 * and so do the later releases of 6.1. The simulated machine runs the ones below.
 */
#ifndef _LCDBOARD_COMPAT_GUARD_H
#define _LCDBOARD_COMPAT_GUARD_H

#include <linux/mutex.h>
#include <linux/spinlock.h>

#ifndef guard
static inline void lcdboard_spinlock_release(void **lock)
{
	spin_unlock(*lock);
}

static inline void lcdboard_mutex_release(void **lock)
{
	mutex_unlock(*lock);
}

#define lcdboard_spinlock_take(lock)	(spin_lock(lock), (lock))
#define lcdboard_mutex_take(lock)	(mutex_lock(lock), (lock))

#define LCDBOARD_HELD_LOCK(kind, name) \
	void *name __attribute__((__cleanup__(lcdboard_##kind##_release))) = lcdboard_##kind##_take

#define guard(kind) LCDBOARD_HELD_LOCK(kind, __UNIQUE_ID(guard))
#define scoped_guard(kind, lock) \
	for (LCDBOARD_HELD_LOCK(kind, held_lock)(lock), *done = NULL; !done; done = held_lock)
#endif

#endif /* _LCDBOARD_COMPAT_GUARD_H */
