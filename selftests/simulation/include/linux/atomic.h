/* SPDX-License-Identifier: GPL-2.0 */
/* Tasks change only at locks and waits, so plain operations are atomic. */
#ifndef _SIMULATION_LINUX_ATOMIC_H
#define _SIMULATION_LINUX_ATOMIC_H

typedef struct {
	int counter;
} atomic_t;

static inline int atomic_read(const atomic_t *atomic)
{
	return atomic->counter;
}

static inline int atomic_xchg(atomic_t *atomic, int value)
{
	const int before = atomic->counter;

	atomic->counter = value;

	return before;
}

#define atomic_set(atomic, value)	((void)atomic_xchg(atomic, value))
#define atomic_inc_return(atomic)	(++(atomic)->counter)
#define atomic_inc(atomic)		((void)atomic_inc_return(atomic))
#define atomic_sub(value, atomic)	((void)((atomic)->counter -= (value)))

/* This barrier has nothing to order. */
#define smp_mb__before_atomic()		((void)0)

#endif /* _SIMULATION_LINUX_ATOMIC_H */
