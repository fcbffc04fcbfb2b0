/* SPDX-License-Identifier: GPL-2.0 */
/* Every wait of the simulated kernel is made of wait_until(). */
#ifndef _SIMULATION_LINUX_WAIT_H
#define _SIMULATION_LINUX_WAIT_H

#include <linux/ktime.h>
#include <linux/sched.h>

/* Which signals end a wait. */
enum wait_mode {
	WAIT_UNINTERRUPTIBLE,
	WAIT_KILLABLE,
	WAIT_INTERRUPTIBLE,
};

typedef struct {
	unsigned long wake_ups;
} wait_queue_head_t;

void wake_up(wait_queue_head_t *queue);
/* Sleep unless the queue has been woken more than @seen times. Return: as wait_until(). */
int sleep_on(const wait_queue_head_t *queue, unsigned long seen, enum wait_mode mode,
	     ktime_t deadline);
ktime_t deadline_after(long timeout);
/* Turn the result of wait_until() into that of a kernel function with a timeout. */
long jiffies_left(int result, ktime_t deadline);

/* Return: 0 once the condition holds, -ERESTARTSYS, or -ETIMEDOUT. */
#define wait_until(queue, condition, mode, deadline) ({				\
	int ended_ = 0;								\
										\
	might_sleep();								\
	for (;;) {								\
		const unsigned long seen_ = (queue)->wake_ups;			\
										\
		if (condition) {						\
			ended_ = 0;						\
			break;							\
		}								\
		if (ended_)							\
			break;							\
		ended_ = sleep_on(queue, seen_, mode, deadline);		\
	}									\
	ended_;									\
})

#define wait_with_timeout(queue, condition, mode, timeout) ({			\
	const ktime_t deadline_ = deadline_after(timeout);			\
										\
	jiffies_left(wait_until(queue, condition, mode, deadline_), deadline_);	\
})

#define init_waitqueue_head(queue)	((queue)->wake_ups = 0)
#define wake_up_all(queue)		wake_up(queue)

#define wait_event(queue, condition) \
	((void)wait_until(&(queue), condition, WAIT_UNINTERRUPTIBLE, KTIME_MAX))
#define wait_event_interruptible(queue, condition) \
	wait_until(&(queue), condition, WAIT_INTERRUPTIBLE, KTIME_MAX)
#define wait_event_interruptible_timeout(queue, condition, timeout) \
	wait_with_timeout(&(queue), condition, WAIT_INTERRUPTIBLE, timeout)
#define wait_event_killable_timeout(queue, condition, timeout) \
	wait_with_timeout(&(queue), condition, WAIT_KILLABLE, timeout)

struct completion {
	bool done;
	wait_queue_head_t queue;
};

#define init_completion(completion_)	(*(completion_) = (struct completion){ })

void complete(struct completion *completion);
int wait_for_completion_interruptible(struct completion *completion);
long wait_for_completion_interruptible_timeout(struct completion *completion, long timeout);
long wait_for_completion_killable_timeout(struct completion *completion, long timeout);

#endif /* _SIMULATION_LINUX_WAIT_H */
