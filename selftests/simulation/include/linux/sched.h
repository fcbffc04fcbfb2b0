/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SCHED_H
#define _SIMULATION_LINUX_SCHED_H

#include <linux/kernel.h>

#define MAX_SCHEDULE_TIMEOUT	LONG_MAX

struct task;

extern struct task *current;

/* Report a bug if the task holds a spinlock. */
void might_sleep(void);

void usleep_range(unsigned long least_us, unsigned long most_us);
void fsleep(unsigned long us);

#endif /* _SIMULATION_LINUX_SCHED_H */
