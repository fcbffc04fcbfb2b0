/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SCHED_H
#define _SIMULATION_LINUX_SCHED_H

#include <linux/kernel.h>

#define MAX_SCHEDULE_TIMEOUT	LONG_MAX

struct task;

extern struct task *current;

/* Report a bug if the task holds a spinlock. */
void might_sleep(void);

#endif /* _SIMULATION_LINUX_SCHED_H */
