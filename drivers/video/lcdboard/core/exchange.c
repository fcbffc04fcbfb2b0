// SPDX-License-Identifier: GPL-2.0
/* One request with its reply. Only lcdboard_port_receive() may be called without the turn. */

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "private.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A character has a start bit, eight data bits and a stop bit. */
#define BITS_PER_CHARACTER	10
/* A USB adapter holds received bytes for up to 16 ms, and a UART for four characters. */
#define SILENCE_US		20000
#define SILENCE_CHARACTERS	4
/* A network may hold the end of a reply back for this part of its delay. */
#define JITTER_SHARE		4
/* The displays of a chain answer a broadcast one after another, with pauses up to this long. */
#define CHAIN_SILENCE_US	100000

u32 lcdboard_wire_us(const struct lcdboard_port *port, unsigned int bytes)
{
	return div_u64((u64)bytes * BITS_PER_CHARACTER * USEC_PER_SEC, port->baud);
}

void lcdboard_count(struct lcdboard_port *port, enum lcdboard_counter counter, unsigned int count)
{
	guard(spinlock)(&port->lock);
	port->counters[counter] += count;
}

/* Start the record of a request that is about to go out, for debugfs and the counters. */
struct lcdboard_record *lcdboard_add_record(struct lcdboard_port *port,
					    const struct lcdboard_request *request)
{
	struct lcdboard_record *record;

	guard(spinlock)(&port->lock);
	record = &port->history[++port->exchanges % LCDBOARD_HISTORY];
	*record = (struct lcdboard_record){
		.time = ktime_get(),
		.result = request->reply_len ? -EINPROGRESS : 0,
		.sent_len = request->len,
	};
	memcpy(record->sent, request->bytes, request->len);
	port->counters[LCDBOARD_COUNT_REQUESTS]++;
	port->counters[LCDBOARD_COUNT_BYTES_SENT] += request->len;

	return record;
}

/* The wait for a reply has ended with @result, after these bytes were @received. */
void lcdboard_end_record(struct lcdboard_port *port, struct lcdboard_record *record,
			 const struct lcdboard_bytes *received, int result)
{
	guard(spinlock)(&port->lock);
	record->result = result;
	record->received = *received;
	if (!result) {
		port->counters[LCDBOARD_COUNT_REPLIES]++;
		trace_lcdboard_reply(port, received->bytes, received->len);
	} else if (result == -ETIMEDOUT) {
		port->counters[LCDBOARD_COUNT_TIMEOUTS]++;
		trace_lcdboard_timeout(port, received->bytes, received->len);
	}
}

/* Add a byte to those that have come for the request, and see whether they end in its reply. */
static enum lcdboard_match match_byte(struct lcdboard_port *port, u8 byte, bool is_damaged)
{
	struct lcdboard_bytes *received = &lcdboard_latest_record(port)->received;

	if (received->len == sizeof(received->bytes))
		memmove(received->bytes, received->bytes + 1, --received->len);
	received->bytes[received->len++] = byte;

	if (is_damaged) {
		port->intact = 0;
		port->request.has_damaged_byte = true;
		return LCDBOARD_MATCH_NONE;
	}

	port->intact = min_t(u8, port->intact + 1, received->len);
	port->reply = (struct lcdboard_reply){ };
	if (port->request.op == LCDBOARD_RAW)
		return LCDBOARD_MATCH_IF_SILENT;

	return port->model->protocol->decode(&port->request,
					     received->bytes + received->len - port->intact,
					     port->intact, &port->reply);
}

/*
 * Take any bytes at all from the transport, in process context. @damaged may be NULL;
 * else it is not 0 for each byte that the UART flagged. No reply may hold such a byte.
 */
void lcdboard_port_receive(struct lcdboard_port *port, const u8 *buf, const u8 *damaged,
			   size_t len)
{
	size_t taken = 0;

	if (port->hooks->receive)
		taken = port->hooks->receive(port, port->hook_states, buf, damaged, len);

	scoped_guard(spinlock, &port->lock) {
		for (; taken < len && port->listening && port->match < LCDBOARD_MATCH_WHOLE; taken++)
			WRITE_ONCE(port->match, match_byte(port, buf[taken], damaged && damaged[taken]));
		port->last_byte = ktime_get();
		port->counters[LCDBOARD_COUNT_BYTES_RECEIVED] += len;
		port->counters[LCDBOARD_COUNT_BYTES_STRAY] += len - taken;
	}

	/* Most bytes are in the middle of a reply, and are not worth a change of task. */
	if (taken && (!READ_ONCE(port->listening) || READ_ONCE(port->match) != LCDBOARD_MATCH_NONE))
		wake_up(&port->reply_wait);
}

/* Whether a job waits in the queue @lowest, or in a more pressing one. */
bool lcdboard_anyone_waits(const struct lcdboard_port *port, enum lcdboard_priority lowest)
{
	for (enum lcdboard_priority queue = lowest; queue <= LCDBOARD_URGENT; queue++)
		if (!list_empty(&port->waiters[queue]))
			return true;

	return false;
}

/* Whether a write waits for an exchange that gives way. */
static bool is_in_the_way(const struct lcdboard_port *port)
{
	return READ_ONCE(port->gives_way) && lcdboard_anyone_waits(port, LCDBOARD_WRITE);
}

/* Unless its reply has begun, leave the exchange only the time that its bytes take on the wire. */
static void give_way(struct lcdboard_port *port)
{
	const struct lcdboard_record *record = lcdboard_latest_record(port);
	const u32 wire_us = lcdboard_wire_us(port, port->request.len + port->request.reply_len);

	WRITE_ONCE(port->gives_way, false);
	if (record->received.len)
		return;

	port->owed_until = port->deadline;
	port->deadline = min(port->deadline, ktime_add_us(record->time, wire_us));
}

/* Return: when the wait for the reply ends, unless more bytes come. */
static ktime_t end_of_wait(const struct lcdboard_port *port)
{
	u32 silence_us = SILENCE_US + lcdboard_wire_us(port, SILENCE_CHARACTERS) +
			 port->transport.delay_ms * USEC_PER_MSEC / JITTER_SHARE;

	if (port->match != LCDBOARD_MATCH_IF_SILENT)
		return port->deadline;
	if (lcdboard_is_for_all(&port->request))
		silence_us += CHAIN_SILENCE_US;

	return ktime_add_us(port->last_byte, silence_us);
}

/* Return: how the exchange has ended, or -EINPROGRESS. */
static int exchange_result(const struct lcdboard_port *port)
{
	const bool awaits_silence = port->match == LCDBOARD_MATCH_IF_SILENT;

	if (port->closed)
		return -ENODEV;
	if (port->match == LCDBOARD_MATCH_WHOLE)
		return 0;
	if (port->match == LCDBOARD_MATCH_DAMAGED || (port->is_disconnected && !awaits_silence) ||
	    (awaits_silence && ktime_after(port->last_byte, port->deadline)))
		return -ETIMEDOUT;
	if (ktime_before(ktime_get(), end_of_wait(port)))
		return -EINPROGRESS;

	return awaits_silence ? 0 : -ETIMEDOUT;
}

/* A request that has timed out must not go out later, nor leave the board waiting for its end. */
void lcdboard_abandon(struct lcdboard_port *port, const struct lcdboard_request *request)
{
	const struct lcdboard_transport *transport = &port->transport;
	const char *end;

	transport->flush(transport->data);
	if (!port->model->protocol->terminator)
		return;

	end = port->model->protocol->terminator(request);
	trace_lcdboard_request(port, (const u8 *)end, strlen(end));
	transport->write(transport->data, (const u8 *)end, strlen(end));
	lcdboard_count(port, LCDBOARD_COUNT_BYTES_SENT, strlen(end));
}

static long jiffies_until(ktime_t time)
{
	return usecs_to_jiffies(max(ktime_us_delta(time, ktime_get()), 1LL));
}

/* Whether the exchange may have ended since its bytes made the match that was last @seen. */
static bool has_news(const struct lcdboard_port *port, enum lcdboard_match seen)
{
	return READ_ONCE(port->match) != seen || READ_ONCE(port->closed) || is_in_the_way(port) ||
	       (READ_ONCE(port->is_disconnected) && seen == LCDBOARD_MATCH_NONE);
}

/*
 * Wait for the reply to the port's request. Only a fatal signal ends this wait: a caller
 * that gets many signals would otherwise never finish an exchange. A killed caller leaves the
 * port listening, and the next turn finishes the wait. Return: as lcdboard_exchange().
 */
int lcdboard_await_reply(struct lcdboard_port *port)
{
	enum lcdboard_match seen;
	long timeout;
	int ret;

	for (;;) {
		scoped_guard(spinlock, &port->lock) {
			if (is_in_the_way(port))
				give_way(port);
			ret = exchange_result(port);
			WRITE_ONCE(port->listening, ret == -EINPROGRESS);
			seen = port->match;
			timeout = jiffies_until(end_of_wait(port));
		}
		if (ret != -EINPROGRESS)
			break;

		if (wait_event_killable_timeout(port->reply_wait, has_news(port, seen), timeout) < 0)
			return -EINTR;
	}

	lcdboard_end_record(port, lcdboard_latest_record(port), &lcdboard_latest_record(port)->received,
			    ret);
	if (ret == -ETIMEDOUT)
		lcdboard_abandon(port, &port->request);

	return ret;
}

/* Wait until the receive hook has set @done. Return: 0, also at the @deadline; -ENODEV; or -EINTR. */
int lcdboard_await(struct lcdboard_port *port, const bool *done, ktime_t deadline)
{
	if (wait_event_killable_timeout(port->reply_wait, READ_ONCE(*done) || READ_ONCE(port->closed),
					jiffies_until(deadline)) < 0)
		return -EINTR;

	return READ_ONCE(port->closed) ? -ENODEV : 0;
}

/* Return: whether the port took all the bytes. If it is stuck, none of them may go out later. */
bool lcdboard_transmit(struct lcdboard_port *port, const struct lcdboard_request *request)
{
	const struct lcdboard_transport *transport = &port->transport;

	trace_lcdboard_request(port, request->bytes, request->len);
	if (transport->write(transport->data, request->bytes, request->len) == request->len)
		return true;
	transport->flush(transport->data);

	return false;
}

/*
 * Send an encoded request once. The reply has its time on the wire and @timeout_ms more.
 * Return: 0, -ETIMEDOUT, -ENODEV, or -EINTR if the caller was killed.
 */
int lcdboard_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct lcdboard_port *port = job->board->port;
	const u32 wire_us = lcdboard_wire_us(port, request->len + request->reply_len);
	bool is_sent;
	int ret;

	lcdboard_add_record(port, request);
	scoped_guard(spinlock, &port->lock) {
		port->control = *request->control;
		port->request = *request;
		port->request.control = &port->control;
		port->request.text = NULL;
		port->intact = 0;
		port->match = LCDBOARD_MATCH_NONE;
		port->listening = request->reply_len;
		port->gives_way = job->gives_way;
		port->deadline = ktime_add_us(ktime_get(), wire_us + timeout_ms * USEC_PER_MSEC);
	}
	is_sent = lcdboard_transmit(port, request);

	/* With no reply to wait for, wait for the bytes to go out, or they would pile up. */
	if (!request->reply_len) {
		usleep_range(wire_us, wire_us + wire_us / 8);
		*reply = (struct lcdboard_reply){ .bare = true };
		return is_sent && !READ_ONCE(port->is_disconnected) ? 0 : -ETIMEDOUT;
	}

	ret = lcdboard_await_reply(port);
	if (!ret)
		*reply = port->reply;

	return ret;
}
