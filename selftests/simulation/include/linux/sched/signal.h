/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SCHED_SIGNAL_H
#define _SIMULATION_LINUX_SCHED_SIGNAL_H

#include <linux/sched.h>

bool signal_pending(const struct task *task);
bool fatal_signal_pending(const struct task *task);

#endif /* _SIMULATION_LINUX_SCHED_SIGNAL_H */
