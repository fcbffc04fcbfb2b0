// SPDX-License-Identifier: GPL-2.0
/*
 * One request is in flight on a line. Callers queue for a turn and run their
 * own exchange, so a request costs no allocation and no hand-over to a thread.
 */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/sched/signal.h>
#include <linux/string.h>

#include "link.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* 8N1 */
#define BITS_PER_CHARACTER	10
/* A USB adapter holds received bytes for up to 16 ms, and a UART for four characters. */
#define SILENCE_US		20000
#define SILENCE_CHARACTERS	4
/* The sets of a chain answer an ID 0 frame one after another, or all at once. */
#define CHAIN_SILENCE_US	100000

struct waiter {
	struct list_head node;
	struct completion woken;
	bool granted;
};

void lcdboard_link_init(struct lcdboard_link *link, const char *name,
			const struct lcdboard_protocol *protocol,
			const struct lcdboard_transport *transport, u32 baud)
{
	strscpy(link->name, name, sizeof(link->name));
	link->protocol = protocol;
	link->transport = *transport;
	link->baud = baud;
	spin_lock_init(&link->lock);
	INIT_LIST_HEAD(&link->waiters[false]);
	INIT_LIST_HEAD(&link->waiters[true]);
	init_waitqueue_head(&link->reply_wait);
}

u32 lcdboard_link_wire_us(const struct lcdboard_link *link, unsigned int bytes)
{
	return div_u64((u64)bytes * BITS_PER_CHARACTER * USEC_PER_SEC, link->baud);
}

void lcdboard_link_count(struct lcdboard_link *link, enum lcdboard_counter counter)
{
	spin_lock(&link->lock);
	link->counters[counter]++;
	spin_unlock(&link->lock);
}

static void wake_waiter(struct waiter *waiter, bool granted)
{
	list_del_init(&waiter->node);
	waiter->granted = granted;
	complete(&waiter->woken);
}

/**
 * lcdboard_link_close() - fail every caller, now and from now on, with -ENODEV
 * @link: the line
 */
void lcdboard_link_close(struct lcdboard_link *link)
{
	struct waiter *waiter, *next;

	spin_lock(&link->lock);
	WRITE_ONCE(link->closed, true);
	for (size_t kind = 0; kind < ARRAY_SIZE(link->waiters); kind++)
		list_for_each_entry_safe(waiter, next, &link->waiters[kind], node)
			wake_waiter(waiter, false);
	spin_unlock(&link->lock);
	wake_up(&link->reply_wait);
}

static struct lcdboard_record *current_record(struct lcdboard_link *link)
{
	return &link->history[link->exchanges % LCDBOARD_HISTORY];
}

/**
 * lcdboard_link_receive() - take bytes from the transport
 * @link: the line
 * @buf: the bytes, which may be anything at all
 * @len: their count
 *
 * Context: process context.
 */
void lcdboard_link_receive(struct lcdboard_link *link, const u8 *buf, size_t len)
{
	struct lcdboard_record *record;
	bool wake;
	size_t i;

	spin_lock(&link->lock);
	record = current_record(link);
	for (i = 0; i < len && link->listening && link->match != LCDBOARD_MATCH_WHOLE; i++) {
		if (record->received_len == sizeof(record->received))
			memmove(record->received, record->received + 1, --record->received_len);
		record->received[record->received_len++] = buf[i];

		link->reply = (struct lcdboard_reply){ };
		WRITE_ONCE(link->match, link->protocol->decode(&link->request, record->received,
							       record->received_len, &link->reply));
	}
	link->last_byte = ktime_get();
	link->counters[LCDBOARD_COUNT_BYTES_RECEIVED] += len;
	link->counters[LCDBOARD_COUNT_BYTES_STRAY] += len - i;
	wake = i && link->match != LCDBOARD_MATCH_NONE;
	spin_unlock(&link->lock);

	if (wake)
		wake_up(&link->reply_wait);
}

/* When the wait ends, unless more bytes come. */
static ktime_t end_of_wait(const struct lcdboard_link *link)
{
	u32 silence = SILENCE_US + lcdboard_link_wire_us(link, SILENCE_CHARACTERS);

	if (link->match != LCDBOARD_MATCH_IF_SILENT)
		return link->deadline;
	if (link->request.op == LCDBOARD_SET_ALL)
		silence += CHAIN_SILENCE_US;

	return ktime_add_us(link->last_byte, silence);
}

/* Return: how the exchange ended, or -EINPROGRESS. */
static int exchange_result(const struct lcdboard_link *link, ktime_t now)
{
	if (link->closed)
		return -ENODEV;
	if (link->match == LCDBOARD_MATCH_WHOLE)
		return 0;
	if (link->match == LCDBOARD_MATCH_IF_SILENT && ktime_after(link->last_byte, link->deadline))
		return -ETIMEDOUT;
	if (ktime_before(now, end_of_wait(link)))
		return -EINPROGRESS;

	return link->match == LCDBOARD_MATCH_IF_SILENT ? 0 : -ETIMEDOUT;
}

static void end_exchange(struct lcdboard_link *link, int result)
{
	struct lcdboard_record *record = current_record(link);

	link->listening = false;
	record->result = result;
	if (!result) {
		link->counters[LCDBOARD_COUNT_REPLIES]++;
		trace_lcdboard_reply(link, record->received, record->received_len);
	} else if (result == -ETIMEDOUT) {
		link->counters[LCDBOARD_COUNT_TIMEOUTS]++;
		trace_lcdboard_timeout(link, record->received, record->received_len);
	}
}

static bool has_news(const struct lcdboard_link *link, enum lcdboard_match seen)
{
	return READ_ONCE(link->match) != seen || READ_ONCE(link->closed);
}

/* A killed caller leaves the link listening, and the next turn finishes the wait. */
static int await_reply(struct lcdboard_link *link)
{
	for (;;) {
		enum lcdboard_match seen;
		ktime_t now;
		s64 left_us;
		int result;

		spin_lock(&link->lock);
		now = ktime_get();
		result = exchange_result(link, now);
		if (result != -EINPROGRESS)
			end_exchange(link, result);
		seen = link->match;
		left_us = ktime_us_delta(end_of_wait(link), now);
		spin_unlock(&link->lock);
		if (result != -EINPROGRESS)
			return result;

		if (wait_event_killable_timeout(link->reply_wait, has_news(link, seen),
						usecs_to_jiffies(left_us) ?: 1) < 0)
			return -EINTR;
	}
}

/**
 * lcdboard_link_end_turn() - pass the line on
 * @link: the line
 *
 * Urgent and ordinary turns alternate while both kinds wait. So the backlight
 * waits for one other request at most, and a dragged slider starves nobody.
 */
void lcdboard_link_end_turn(struct lcdboard_link *link)
{
	bool urgent;

	spin_lock(&link->lock);
	urgent = !link->last_was_urgent;
	if (list_empty(&link->waiters[urgent]))
		urgent = !urgent;

	link->busy = !list_empty(&link->waiters[urgent]);
	if (link->busy) {
		link->last_was_urgent = urgent;
		wake_waiter(list_first_entry(&link->waiters[urgent], struct waiter, node), true);
	}
	spin_unlock(&link->lock);
}

static int queue_for_turn(struct lcdboard_link *link, bool urgent, long timeout)
{
	struct waiter waiter = { };
	long left = 0;

	spin_lock(&link->lock);
	if (!link->closed && !link->busy) {
		link->busy = true;
		link->last_was_urgent = urgent;
		waiter.granted = true;
	} else if (!link->closed) {
		init_completion(&waiter.woken);
		list_add_tail(&waiter.node, &link->waiters[urgent]);
		spin_unlock(&link->lock);
		left = wait_for_completion_killable_timeout(&waiter.woken, timeout);
		spin_lock(&link->lock);
		list_del(&waiter.node);
	}
	spin_unlock(&link->lock);

	if (waiter.granted)
		return 0;
	if (READ_ONCE(link->closed))
		return -ENODEV;

	return left < 0 ? -EINTR : -ETIMEDOUT;
}

/**
 * lcdboard_link_take_turn() - wait until the line is free, and take it
 * @link: the line
 * @urgent: a person is watching the backlight
 * @timeout: the longest to queue, in jiffies
 *
 * Return: 0 with the turn taken, or -ENODEV, -EINTR or -ETIMEDOUT.
 */
int lcdboard_link_take_turn(struct lcdboard_link *link, bool urgent, long timeout)
{
	int ret = queue_for_turn(link, urgent, timeout);

	if (ret)
		return ret;

	if (link->listening)
		await_reply(link);
	if (!fatal_signal_pending(current) && !READ_ONCE(link->closed))
		return 0;

	lcdboard_link_end_turn(link);

	return READ_ONCE(link->closed) ? -ENODEV : -EINTR;
}

static void begin_exchange(struct lcdboard_link *link, const struct lcdboard_request *request,
			   unsigned int patience_ms)
{
	const u32 wire_us = lcdboard_link_wire_us(link, request->len + request->reply_len);
	struct lcdboard_record *record;

	spin_lock(&link->lock);
	link->exchanges++;
	record = current_record(link);
	*record = (struct lcdboard_record){
		.time = ktime_get(),
		.result = request->reply_len ? -EINPROGRESS : 0,
		.sent_len = request->len,
	};
	memcpy(record->sent, request->bytes, request->len);

	link->request = *request;
	link->match = LCDBOARD_MATCH_NONE;
	link->listening = request->reply_len;
	link->deadline = ktime_add_us(record->time, wire_us + patience_ms * USEC_PER_MSEC);
	link->counters[LCDBOARD_COUNT_REQUESTS]++;
	link->counters[LCDBOARD_COUNT_BYTES_SENT] += request->len;
	spin_unlock(&link->lock);
}

/**
 * lcdboard_link_exchange() - send a request once, and wait for its reply
 * @link: the line, whose turn the caller has
 * @request: an encoded request
 * @reply: the result
 * @patience_ms: the board's time to think, on top of the time on the wire
 *
 * Return: 0, -ETIMEDOUT, -ENODEV, or -EINTR if the caller was killed.
 */
int lcdboard_link_exchange(struct lcdboard_link *link, const struct lcdboard_request *request,
			   struct lcdboard_reply *reply, unsigned int patience_ms)
{
	const struct lcdboard_transport *transport = &link->transport;
	bool sent;
	int ret;

	begin_exchange(link, request, patience_ms);
	trace_lcdboard_request(link, request->bytes, request->len);

	/* A port that takes no bytes is stuck. What it holds must not come out later. */
	sent = transport->write(transport->data, request->bytes, request->len) == request->len;
	if (!sent)
		transport->flush(transport->data);

	if (!request->reply_len) {
		const u32 wire_us = lcdboard_link_wire_us(link, request->len);

		/* No reply paces these, and the port's buffer must not become a queue. */
		usleep_range(wire_us, wire_us + wire_us / 8);
		*reply = (struct lcdboard_reply){ .bare = true };
		return sent ? 0 : -ETIMEDOUT;
	}

	ret = await_reply(link);
	if (!ret)
		*reply = link->reply;

	return ret;
}
