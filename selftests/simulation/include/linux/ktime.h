/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's two clocks. Both stand still while the machine sleeps. */
#ifndef _SIMULATION_LINUX_KTIME_H
#define _SIMULATION_LINUX_KTIME_H

#include <linux/kernel.h>

#define MSEC_PER_SEC	1000L
#define USEC_PER_MSEC	1000L
#define USEC_PER_SEC	1000000L
#define NSEC_PER_USEC	1000L
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L
#define KTIME_MAX	((ktime_t)INT64_MAX)

typedef s64 ktime_t;

struct timespec64 {
	s64 tv_sec;
	long tv_nsec;
};

ktime_t ktime_get(void);

#define ktime_before(a, b)		((a) < (b))
#define ktime_after(a, b)		((a) > (b))
#define ktime_to_us(time)		((s64)(time) / NSEC_PER_USEC)
#define ktime_add_us(time, us)		((time) + (s64)(us) * NSEC_PER_USEC)
#define ktime_add_ms(time, ms)		((time) + (s64)(ms) * NSEC_PER_MSEC)
#define ktime_sub_ms(time, ms)		((time) - (s64)(ms) * NSEC_PER_MSEC)
#define ktime_us_delta(later, earlier)	(((later) - (earlier)) / NSEC_PER_USEC)
#define ktime_ms_delta(later, earlier)	(((later) - (earlier)) / NSEC_PER_MSEC)

static inline struct timespec64 ktime_to_timespec64(ktime_t time)
{
	return (struct timespec64){ time / NSEC_PER_SEC, time % NSEC_PER_SEC };
}

unsigned int kernel_hz(void);
unsigned long kernel_jiffies(void);
unsigned long usecs_to_jiffies(u64 us);

#define HZ			kernel_hz()
#define jiffies			kernel_jiffies()
#define msecs_to_jiffies(ms)	usecs_to_jiffies((u64)(ms) * USEC_PER_MSEC)

static inline bool time_in_range_open(unsigned long time, unsigned long first, unsigned long end)
{
	return time - first < end - first;
}

#endif /* _SIMULATION_LINUX_KTIME_H */
