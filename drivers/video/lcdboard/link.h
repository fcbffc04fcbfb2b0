/* SPDX-License-Identifier: GPL-2.0 */
/* The link: whose turn it is on a line, and one exchange of request and reply. */
#ifndef _LCDBOARD_LINK_H
#define _LCDBOARD_LINK_H

#include <linux/ktime.h>
#include <linux/lcdboard/protocol.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#define LCDBOARD_PORT_NAME_MAX	24
#define LCDBOARD_HISTORY	24

/**
 * struct lcdboard_transport - how bytes reach a line
 * @write: queues bytes without waiting for the wire; returns the count or an errno
 * @flush: discards what is still queued
 * @data: passed to both
 */
struct lcdboard_transport {
	int (*write)(void *data, const u8 *buf, size_t len);
	void (*flush)(void *data);
	void *data;
};

enum lcdboard_counter {
	LCDBOARD_COUNT_REQUESTS,
	LCDBOARD_COUNT_REPLIES,
	LCDBOARD_COUNT_TIMEOUTS,
	LCDBOARD_COUNT_RETRIES,
	LCDBOARD_COUNT_REFUSALS,
	LCDBOARD_COUNT_PINGS,
	LCDBOARD_COUNT_POLLS,
	LCDBOARD_COUNT_BYTES_SENT,
	LCDBOARD_COUNT_BYTES_RECEIVED,
	LCDBOARD_COUNT_BYTES_STRAY,
	LCDBOARD_NUM_COUNTERS
};

/**
 * struct lcdboard_record - the bytes of one exchange
 * @time: when the request was sent
 * @result: 0, an errno, or -EINPROGRESS
 * @sent_len: the length of @sent
 * @received_len: the length of @received
 * @sent: the request
 * @received: the latest bytes that came while a reply was awaited
 */
struct lcdboard_record {
	ktime_t time;
	s16 result;
	u8 sent_len;
	u8 received_len;
	u8 sent[LCDBOARD_REQUEST_MAX];
	u8 received[LCDBOARD_REPLY_MAX];
};

/**
 * struct lcdboard_link - one serial line
 * @name: the port's, for traces
 * @protocol: what its boards speak
 * @transport: where its bytes go
 * @baud: its rate
 * @lock: guards all that follows
 * @closed: the port is going away
 * @busy: someone has the turn
 * @last_was_urgent: the kind of the latest turn
 * @waiters: the queues for a turn: ordinary, then urgent
 * @listening: @request awaits its reply, perhaps for a caller who was killed
 * @request: the request in flight
 * @match: whether its reply has come
 * @reply: that reply
 * @last_byte: when the latest byte came
 * @deadline: when to stop listening
 * @reply_wait: woken when @match or @closed changes
 * @exchanges: how many there have been; the latest is at this index of @history
 * @history: a ring of the latest exchanges
 * @counters: for debugfs
 */
struct lcdboard_link {
	char name[LCDBOARD_PORT_NAME_MAX];
	const struct lcdboard_protocol *protocol;
	struct lcdboard_transport transport;
	u32 baud;

	spinlock_t lock;
	bool closed;
	bool busy;
	bool last_was_urgent;
	struct list_head waiters[2];

	bool listening;
	struct lcdboard_request request;
	enum lcdboard_match match;
	struct lcdboard_reply reply;
	ktime_t last_byte;
	ktime_t deadline;
	wait_queue_head_t reply_wait;

	unsigned int exchanges;
	struct lcdboard_record history[LCDBOARD_HISTORY];
	u64 counters[LCDBOARD_NUM_COUNTERS];
};

void lcdboard_link_init(struct lcdboard_link *link, const char *name,
			const struct lcdboard_protocol *protocol,
			const struct lcdboard_transport *transport, u32 baud);
void lcdboard_link_close(struct lcdboard_link *link);
void lcdboard_link_receive(struct lcdboard_link *link, const u8 *buf, size_t len);
int lcdboard_link_take_turn(struct lcdboard_link *link, bool urgent, long timeout);
void lcdboard_link_end_turn(struct lcdboard_link *link);
int lcdboard_link_exchange(struct lcdboard_link *link, const struct lcdboard_request *request,
			   struct lcdboard_reply *reply, unsigned int patience_ms);
u32 lcdboard_link_wire_us(const struct lcdboard_link *link, unsigned int bytes);
void lcdboard_link_count(struct lcdboard_link *link, enum lcdboard_counter counter);

#endif /* _LCDBOARD_LINK_H */
