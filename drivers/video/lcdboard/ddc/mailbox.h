/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDBOARD_DDC_MAILBOX_H
#define _LCDBOARD_DDC_MAILBOX_H

#include <linux/lcdboard/ddc.h>
#include <linux/spinlock.h>

#define LCDBOARD_MAILBOXES	16

struct pid;

/**
 * struct lcdboard_mailbox - what one thread's write has left for its read
 * @owner: the thread
 * @address: the I2C address that it wrote to
 * @reply: at LCDBOARD_DDC_ADDRESS
 * @offset: at LCDBOARD_EDID_ADDRESS
 */
struct lcdboard_mailbox {
	struct pid *owner;
	u8 address;
	union {
		struct lcdboard_ddc_reply reply;
		u8 offset;
	};
};

/**
 * struct lcdboard_mailboxes - those of one adapter
 * @lock: guards the rest
 * @count: how many are in use
 * @boxes: the newest last
 */
struct lcdboard_mailboxes {
	spinlock_t lock;
	unsigned int count;
	struct lcdboard_mailbox boxes[LCDBOARD_MAILBOXES];
};

void lcdboard_mail_post(struct lcdboard_mailboxes *mail, const struct lcdboard_mailbox *box);
bool lcdboard_mail_take(struct lcdboard_mailboxes *mail, struct lcdboard_mailbox *box);
void lcdboard_mail_withdraw(struct lcdboard_mailboxes *mail, u8 address);
void lcdboard_mail_clear(struct lcdboard_mailboxes *mail);

#endif /* _LCDBOARD_DDC_MAILBOX_H */
