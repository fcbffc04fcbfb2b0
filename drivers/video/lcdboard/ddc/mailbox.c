// SPDX-License-Identifier: GPL-2.0
/*
 * A request and its reply are separate I2C transfers, and so are an EDID offset
 * and its read. On a real bus two clients get each other's replies. Here each
 * thread has its own, since the thread is all that an adapter knows of a client.
 */

#include <linux/pid.h>
#include <linux/rcupdate.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "compat/guard.h"
#include "mailbox.h"

enum relation {
	STRANGER,
	/* As when a script writes with one command and reads with the next. */
	EXITED,
	/* As in a program whose runtime moves it between threads. */
	SIBLING,
	SELF,
};

static enum relation relation_to(const struct lcdboard_mailbox *box)
{
	enum relation relation = EXITED;
	struct task_struct *task;

	if (box->owner == task_pid(current))
		return SELF;

	rcu_read_lock();
	task = pid_task(box->owner, PIDTYPE_PID);
	if (task)
		relation = same_thread_group(task, current) ? SIBLING : STRANGER;
	rcu_read_unlock();

	return relation;
}

static void discard(struct lcdboard_mailboxes *mail, unsigned int index)
{
	struct lcdboard_mailbox *box = &mail->boxes[index];

	put_pid(box->owner);
	mail->count--;
	memmove(box, box + 1, (mail->count - index) * sizeof(*box));
}

/**
 * lcdboard_mail_withdraw() - drop what a new write of this thread makes stale
 * @mail: the adapter's
 * @address: where it writes
 */
void lcdboard_mail_withdraw(struct lcdboard_mailboxes *mail, u8 address)
{
	guard(spinlock)(&mail->lock);
	for (unsigned int i = mail->count; i--;) {
		const enum relation relation = relation_to(&mail->boxes[i]);

		if (mail->boxes[i].address == address && (relation == SELF || relation == EXITED))
			discard(mail, i);
	}
}

/* An EDID offset is kept after its read, so it is less likely to be missed than a reply. */
static unsigned int least_needed(const struct lcdboard_mailboxes *mail)
{
	for (unsigned int i = 0; i < mail->count; i++)
		if (mail->boxes[i].address == LCDBOARD_EDID_ADDRESS)
			return i;

	return 0;
}

/**
 * lcdboard_mail_post() - leave something for this thread's next read
 * @mail: the adapter's, with nothing of this thread's at that address
 * @box: the address and the contents
 */
void lcdboard_mail_post(struct lcdboard_mailboxes *mail, const struct lcdboard_mailbox *box)
{
	guard(spinlock)(&mail->lock);
	if (mail->count == LCDBOARD_MAILBOXES)
		discard(mail, least_needed(mail));
	mail->boxes[mail->count] = *box;
	mail->boxes[mail->count++].owner = get_pid(task_pid(current));
}

/**
 * lcdboard_mail_take() - remove what was left for this thread, or for its nearest relation
 * @mail: the adapter's
 * @box: gives the address, and gets the contents
 *
 * Return: false if there is nothing.
 */
bool lcdboard_mail_take(struct lcdboard_mailboxes *mail, struct lcdboard_mailbox *box)
{
	enum relation nearest = STRANGER;
	unsigned int found = 0;

	scoped_guard(spinlock, &mail->lock) {
		for (unsigned int i = mail->count; i--;) {
			const enum relation relation = relation_to(&mail->boxes[i]);

			if (mail->boxes[i].address == box->address && relation > nearest) {
				nearest = relation;
				found = i;
			}
		}
		if (nearest != STRANGER) {
			*box = mail->boxes[found];
			box->owner = NULL;
			discard(mail, found);
		}
	}

	return nearest != STRANGER;
}

/* For an adapter that nobody can reach any more. */
void lcdboard_mail_clear(struct lcdboard_mailboxes *mail)
{
	while (mail->count)
		discard(mail, mail->count - 1);
}
