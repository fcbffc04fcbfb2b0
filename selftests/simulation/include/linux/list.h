/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_LIST_H
#define _SIMULATION_LINUX_LIST_H

#include <linux/kernel.h>

struct list_head {
	struct list_head *next;
	struct list_head *prev;
};

#define LIST_HEAD(name) struct list_head name = { &name, &name }

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	*head = (struct list_head){ head, head };
}

static inline bool list_empty(const struct list_head *head)
{
	return head->next == head;
}

static inline void list_add(struct list_head *node, struct list_head *after)
{
	*node = (struct list_head){ .next = after->next, .prev = after };
	node->next->prev = node;
	after->next = node;
}

static inline void list_add_tail(struct list_head *node, struct list_head *head)
{
	list_add(node, head->prev);
}

/* A node that is used after this faults, as it does in the kernel. */
static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
	*node = (struct list_head){ };
}

static inline void list_del_init(struct list_head *node)
{
	list_del(node);
	INIT_LIST_HEAD(node);
}

#define list_first_entry(head, type, member)	container_of((head)->next, type, member)
#define list_entry_after(node, like, member)	container_of((node)->next, typeof(*(like)), member)

#define list_for_each_entry(pos, head, member)						\
	for (pos = list_entry_after(head, pos, member); &pos->member != (head);		\
	     pos = list_entry_after(&pos->member, pos, member))

#define list_for_each_entry_safe(pos, following, head, member)				\
	for (pos = list_entry_after(head, pos, member);					\
	     following = list_entry_after(&pos->member, pos, member), &pos->member != (head); \
	     pos = following)

#endif /* _SIMULATION_LINUX_LIST_H */
