/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_COMPLETION_H
#define _SIMULATION_LINUX_COMPLETION_H

#include <linux/wait.h>

struct completion {
	bool done;
	wait_queue_head_t queue;
};

#define init_completion(completion_)	(*(completion_) = (struct completion){ })

void complete(struct completion *completion);
int wait_for_completion_interruptible(struct completion *completion);
long wait_for_completion_interruptible_timeout(struct completion *completion, long timeout);
long wait_for_completion_killable_timeout(struct completion *completion, long timeout);

#endif /* _SIMULATION_LINUX_COMPLETION_H */
