/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_NOTIFIER_H
#define _SIMULATION_LINUX_NOTIFIER_H

#include <linux/list.h>
#include <linux/wait.h>

#define NOTIFY_OK	1

struct notifier_block {
	int (*notifier_call)(struct notifier_block *block, unsigned long event, void *data);
	struct list_head node;
};

struct blocking_notifier_head {
	struct list_head blocks;
	unsigned int calls;	/* in progress; the list changes only when there is none */
	wait_queue_head_t idle;
};

#define BLOCKING_INIT_NOTIFIER_HEAD(head)	INIT_LIST_HEAD(&(head)->blocks)

int blocking_notifier_chain_register(struct blocking_notifier_head *head,
				     struct notifier_block *block);
void blocking_notifier_chain_unregister(struct blocking_notifier_head *head,
					struct notifier_block *block);
void blocking_notifier_call_chain(struct blocking_notifier_head *head, unsigned long event,
				  void *data);

enum { PM_HIBERNATION_PREPARE = 1, PM_SUSPEND_PREPARE, PM_POST_SUSPEND, PM_RESTORE_PREPARE };

/* The machine has room for one. */
void register_pm_notifier(struct notifier_block *block);
void unregister_pm_notifier(struct notifier_block *block);

#endif /* _SIMULATION_LINUX_NOTIFIER_H */
