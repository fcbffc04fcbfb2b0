// SPDX-License-Identifier: GPL-2.0
/*
 * Getting one request answered: pings, then tries.
 *
 * All the requests of a job share one time limit, which nothing renews. It counts the job's own
 * time on the port. It leaves out three waits, each of which has its own end: the wait for the
 * turn, for the reply to a slow request, and for a board that is settling.
 */

#include <linux/delay.h>
#include <linux/sched.h>

#include "private.h"

/* A board's time to reply, on top of the time on the wire. It grows by this after a timeout. */
#define TIMEOUT_MS		200
#define MAX_GROWTH		2U
/* An action is sent only once, so it gets longer. */
#define ACTION_TIMEOUT_MS	1000
#define SLOW_TIMEOUT_MS		10000
/* A board may switch on, or switch its source, before it replies. */
#define SWITCH_TIMEOUT_MS	7000
#define BUSY_PAUSE_MS		700

#define MAX_TRIES		3
#define MAX_SWITCH_TRIES	2

/* These keep ETIMEDOUT within 2 s, and within 0.5 s for a board that is offline. */
#define JOB_LIMIT_MS		1800
#define OFFLINE_QUEUE_MS	250

/* @flag is LCDBOARD_ACTION for any action, or LCDBOARD_SLOW for a slow one. */
static bool is_action(const struct lcdboard_request *request, u16 flag)
{
	return lcdboard_is_write(request) && (request->control->flags & flag);
}

/* Whether the reply may take seconds: after "on", or after a new source while awake. */
static bool is_switch(struct lcdboard *board, const struct lcdboard_request *request)
{
	const enum lcdboard_role role = request->control->role;

	return (request->op == LCDBOARD_SET || request->op == LCDBOARD_SET_DEFAULT ||
		(request->op == LCDBOARD_SET_ALL && !board->model->has_silent_broadcast)) &&
	       ((role == LCDBOARD_ROLE_POWER && request->value) ||
		(role == LCDBOARD_ROLE_SOURCE && !lcdboard_standby_assumed(board)));
}

static bool is_slow(struct lcdboard *board, const struct lcdboard_request *request)
{
	return is_switch(board, request) || is_action(request, LCDBOARD_SLOW);
}

/* Whether the job is waiting for a board that is settling. It does so for only one such time. */
static bool is_patient(const struct lcdboard_job *job)
{
	return !job->is_impatient && !READ_ONCE(job->board->port->is_leaving) &&
	       job->settling_us < lcdboard_max_settling_ms(job->board) * USEC_PER_MSEC &&
	       lcdboard_settling_ms(job->board);
}

/* Return: the time that the board gets to start an ordinary reply. */
unsigned int lcdboard_reply_ms(const struct lcdboard *board)
{
	return min((lcdboard_quirk(board, LCDBOARD_REPLY_MS) ?: TIMEOUT_MS) +
		   board->port->transport.delay_ms, LCDBOARD_MAX_REPLY_MS);
}

/* Return: the time that the job has left to wait for the reply to @request. */
static int time_left_ms(const struct lcdboard_job *job, const struct lcdboard_request *request)
{
	const u32 wire_us = lcdboard_wire_us(job->board->port, request->len + request->reply_len);
	/* A slower board gets as many timeouts as it takes to find it offline. */
	const int slower_ms = max((int)lcdboard_reply_ms(job->board) - TIMEOUT_MS, 0);

	/* The limit applies only after a timeout, since a good job takes long at a low baud rate. */
	if (!job->lost_us || is_patient(job))
		return INT_MAX;

	return JOB_LIMIT_MS + (MAX_TRIES + 1) * slower_ms -
	       (int)((job->lost_us + job->busy_us + wire_us) / USEC_PER_MSEC);
}

/* Return: the time to allow for a reply, or 0 if the job has none left. */
static unsigned int timeout_ms(const struct lcdboard_job *job, const struct lcdboard_request *request,
			       enum lcdboard_retry retry, unsigned int try)
{
	const int left_ms = retry == LCDBOARD_FORCE ? INT_MAX : time_left_ms(job, request);
	struct lcdboard *board = job->board;
	int timeout = lcdboard_reply_ms(board);

	if (is_action(request, LCDBOARD_SLOW))
		return SLOW_TIMEOUT_MS;
	if (is_switch(board, request) &&
	    (lcdboard_status(board) == LCDBOARD_ONLINE || request->op == LCDBOARD_SET_ALL))
		return SWITCH_TIMEOUT_MS;

	/* A request that is forced may come after the job's time is up, so its timeout does not grow. */
	if (is_action(request, LCDBOARD_ACTION))
		timeout = max(timeout, ACTION_TIMEOUT_MS);
	else if (lcdboard_is_expected(board) && retry != LCDBOARD_FORCE)
		timeout += TIMEOUT_MS * min(max_t(unsigned int, try, board->core->link.timeouts),
					    MAX_GROWTH);

	return left_ms < TIMEOUT_MS / 2 ? 0 : min(timeout, left_ms);
}

static void encode(struct lcdboard *board, struct lcdboard_request *request)
{
	const struct lcdboard_protocol *protocol = board->model->protocol;

	if (request->op == LCDBOARD_RAW)
		return;

	request->set_id = request->op == LCDBOARD_SET_ALL ? protocol->broadcast_id : board->set_id;
	protocol->encode(request);
	if (lcdboard_quirk(board, LCDBOARD_WRITE_ONLY))
		request->reply_len = 0;
}

/*
 * With the turn, send a request once, and tell the link how that went.
 * Return: as lcdboard_exchange(), or -ETIME if the job has no time left.
 */
static int send_once(struct lcdboard_job *job, struct lcdboard_request *request,
		     struct lcdboard_reply *reply, enum lcdboard_retry retry, unsigned int try)
{
	struct lcdboard *board = job->board;
	struct lcdboard_port *port = board->port;
	const bool was_slow = is_slow(board, request);
	const bool was_patient = is_patient(job);
	unsigned int timeout;
	u32 took_us, busy_us;
	ktime_t sent_at;
	int ret;

	encode(board, request);
	timeout = timeout_ms(job, request, retry, try);
	if (!timeout)
		return -ETIME;

	lcdboard_keep_gap(board, request, retry == LCDBOARD_RETRY && !try);
	job->writes += lcdboard_is_write(request);
	job->has_acted |= is_action(request, LCDBOARD_ACTION);
	sent_at = ktime_get();
	ret = (port->hooks->exchange ?: lcdboard_exchange)(job, request, reply, timeout);
	job->replied_at = ktime_get();
	if (!ret || ret == -ETIMEDOUT)
		lcdboard_learn_gap(board, request, ret ? NULL : reply, sent_at);
	port->ended_at = job->replied_at;
	port->answered_by = ret ? NULL : board;

	took_us = ktime_us_delta(job->replied_at, sent_at);
	busy_us = ret ? min(took_us, lcdboard_wire_us(port, request->len)) : took_us;
	if (was_patient && !was_slow) {
		job->settling_us += took_us;
	} else if (!was_slow) {
		job->busy_us += busy_us;
		job->lost_us += took_us - busy_us;
	}

	for (unsigned int i = 0; i < port->num_boards; i++)
		if (port->boards[i] == board || lcdboard_is_for_all(request))
			lcdboard_note_exchange(port->boards[i], request, reply, ret, sent_at);

	return ret;
}

/* A ping asks for soft power, since a board in standby may answer nothing else. */
static int send_ping(struct lcdboard_job *job)
{
	struct lcdboard_request request;
	struct lcdboard_reply reply;

	lcdboard_request_init(&request, LCDBOARD_PING, job->board->roles[LCDBOARD_ROLE_POWER]);
	lcdboard_count(job->board->port, LCDBOARD_COUNT_PINGS, 1);

	return send_once(job, &request, &reply, LCDBOARD_ONCE, 0);
}

/* Whether the board must answer a ping before it is sent @request. NULL asks only for the ping. */
static bool needs_ping(const struct lcdboard_job *job, const struct lcdboard_request *request)
{
	struct lcdboard *board = job->board;
	const struct lcdboard_hooks *hooks = board->port->hooks;

	if (!request)
		return !lcdboard_quirk(board, LCDBOARD_WRITE_ONLY);
	if (request->op == LCDBOARD_SET_ALL || lcdboard_is_unheard(board))
		return false;

	if (lcdboard_status(board) != LCDBOARD_ONLINE || board->core->link.resync ||
	    lcdboard_settling_ms(board) || (hooks->needs_ping && hooks->needs_ping(board, request)))
		return true;

	/*
	 * A slow request would take seconds to show that the board is gone. But a job that has had a
	 * reply already knows that the board is there.
	 */
	return is_slow(board, request) && !job->replied_at;
}

/* Whether a ping has found the board gone since this job began, so that it needs no other. */
static bool is_found_offline(const struct lcdboard_job *job)
{
	const struct lcdboard *board = job->board;

	return (lcdboard_status(board) == LCDBOARD_OFFLINE || lcdboard_is_unheard(board)) &&
	       !ktime_before(board->core->link.timed_out_at, job->start) && !is_patient(job);
}

/* Pass the port on, if the job has it. */
void lcdboard_job_end(struct lcdboard_job *job)
{
	if (job->has_turn)
		lcdboard_end_turn(job->board->port);
	job->has_turn = false;
}

/*
 * A board that takes long to start may close its network port meanwhile. A job waits for that port
 * as it would for a reply. Whatever else ends the wait is found by lcdboard_take_turn().
 */
static void await_connection(struct lcdboard_job *job)
{
	struct lcdboard_port *port = job->board->port;

	while (job->board->model->start_ms && READ_ONCE(port->is_disconnected) && is_patient(job)) {
		const ktime_t began = ktime_get();
		long left;

		lcdboard_job_end(job);
		left = wait_event_interruptible_timeout(port->reply_wait,
							!READ_ONCE(port->is_disconnected) ||
							READ_ONCE(port->closed),
							msecs_to_jiffies(TIMEOUT_MS));
		job->settling_us += ktime_us_delta(ktime_get(), began);
		if (left || READ_ONCE(lcdboard_is_freezing))
			break;
	}
}

/*
 * Get the turn, unless the job has it. If it is @in_a_hurry, it does not queue for long.
 * Return: as lcdboard_take_turn(), -ETIME also if the port has no connection, or -ECANCELED with
 * the turn.
 */
static int get_turn(struct lcdboard_job *job, bool in_a_hurry)
{
	const long timeout = in_a_hurry ? msecs_to_jiffies(OFFLINE_QUEUE_MS) : MAX_SCHEDULE_TIMEOUT;
	int ret;

	await_connection(job);
	ret = job->has_turn ? 0 : lcdboard_take_turn(job, timeout);
	if (!ret && !lcdboard_note_connection(job->board)) {
		lcdboard_job_end(job);
		ret = -ETIME;
	}
	job->gave_up |= ret == -ETIME;
	if (ret)
		return ret;

	return job->cancelled && READ_ONCE(*job->cancelled) ? -ECANCELED : 0;
}

/*
 * Get the turn, and ping until @request can be sent. Others get the port after each timeout.
 * Return: 0, -ETIME if the board is gone or the job's time is up, or an error of get_turn().
 */
static int resync(struct lcdboard_job *job, const struct lcdboard_request *request)
{
	const bool is_like_ping = request && lcdboard_is_like_ping(request);
	struct lcdboard *board = job->board;
	int ret = 0;

	for (bool is_first = true; !ret || ret == -ETIMEDOUT; is_first = false) {
		if (job->gave_up && !is_patient(job) && lcdboard_status(board) != LCDBOARD_ONLINE)
			return -ETIME;

		/* The poller's ping queues for however long it takes, since it finds a board again. */
		ret = get_turn(job, request && request->op != LCDBOARD_SET_ALL && !is_patient(job) &&
				    lcdboard_status(board) == LCDBOARD_OFFLINE);
		if (ret)
			return ret;

		if (is_first)
			lcdboard_note_event(board, is_like_ping ? LCDBOARD_LINK_POWER_REQUEST :
								  LCDBOARD_LINK_REQUEST, ktime_get());
		if (!needs_ping(job, request))
			return 0;

		if (!is_found_offline(job)) {
			ret = send_ping(job);
			if (!ret && !board->core->link.resync)
				return 0;
		}
		job->gave_up = is_found_offline(job);
		if (ret || job->gave_up)
			lcdboard_job_end(job);
	}

	return ret;
}

/* Bring a board's status up to date. One that is offline gets each kind of ping. */
void lcdboard_ping(struct lcdboard_job *job)
{
	const bool is_offline = lcdboard_status(job->board) == LCDBOARD_OFFLINE;
	unsigned int more = is_offline ? job->board->port->hooks->more_pings : 0;

	while (resync(job, NULL) == -ETIME && more--) {
		job->start = ktime_get();
		job->gave_up = false;
	}
	lcdboard_job_end(job);
}

/* Send a request whose bytes are given, once, whatever the board's status. */
int lcdboard_send_raw(struct lcdboard_job *job, struct lcdboard_request *request,
		      struct lcdboard_bytes *received)
{
	struct lcdboard_port *port = job->board->port;
	struct lcdboard_reply reply;
	int ret = get_turn(job, false);
	s64 owed_us;

	if (ret)
		return ret == -ETIME ? -ETIMEDOUT : ret;

	/* Any bytes count as the reply, so a ping that has given way gets its time after all. */
	owed_us = ktime_us_delta(port->owed_until, ktime_get());
	if (owed_us > 0)
		fsleep(owed_us);

	/* For the same reason, a ping takes up what a timeout has left on the line. */
	if (job->board->core->link.timeouts && lcdboard_status(job->board) == LCDBOARD_ONLINE)
		send_ping(job);
	ret = send_once(job, request, &reply, LCDBOARD_FORCE, 0);
	scoped_guard(spinlock, &port->lock)
		*received = lcdboard_latest_record(port)->received;
	lcdboard_job_end(job);

	return ret;
}

static unsigned int count_tries(struct lcdboard *board, const struct lcdboard_request *request,
				enum lcdboard_retry retry)
{
	if (retry != LCDBOARD_RETRY || is_action(request, LCDBOARD_ACTION))
		return 1;

	return is_switch(board, request) ? MAX_SWITCH_TRIES : MAX_TRIES;
}

/* Whether a job that would keep its turn after @request must pass it on. */
static bool must_yield(const struct lcdboard_job *job, const struct lcdboard_request *request)
{
	/* The backlight's queries may come in a row, and a write must not wait for all of them. */
	const bool is_backlight_query = job->priority == LCDBOARD_URGENT && !lcdboard_is_write(request);

	/* Only the wait for a turn notices a signal, so a job that has become slow queues again. */
	return job->busy_us + job->settling_us > JOB_LIMIT_MS * USEC_PER_MSEC ||
	       lcdboard_anyone_waits(job->board->port,
				     is_backlight_query ? LCDBOARD_WRITE : LCDBOARD_URGENT);
}

/* Return: how many requests were answered only when sent again. On a good line there are none. */
unsigned int lcdboard_repeated_requests(const struct lcdboard *board)
{
	return atomic_read(&board->core->repeated);
}

/*
 * Whether a refusal is the board's last word. Without a checksum, noise can cause one. But noise
 * does not give the same other value twice, and each write wears the board. @other keeps that value.
 */
static bool is_final(const struct lcdboard *board, const struct lcdboard_reply *reply, s64 *other)
{
	const s64 before = *other;

	*other = reply->refused ? -1 : (s64)reply->wire;

	return (board->model->protocol->has_checksum && !reply->is_busy) ||
	       (!reply->refused && *other == before);
}

/*
 * After a reply that says "busy", pause if the board is settling. In standby that may be its answer
 * to all but its power command. Return: whether the job has paused, and may try again for that.
 */
static bool pause_while_busy(struct lcdboard_job *job, const struct lcdboard_request *request)
{
	struct lcdboard_port *port = job->board->port;

	if (!is_patient(job) || (lcdboard_standby_assumed(job->board) && !lcdboard_is_like_ping(request)))
		return false;

	/* Whatever ends the pause early is found by lcdboard_take_turn(). */
	wait_event_interruptible_timeout(port->reply_wait, READ_ONCE(port->closed),
					 msecs_to_jiffies(BUSY_PAUSE_MS));
	job->settling_us += BUSY_PAUSE_MS * USEC_PER_MSEC;

	return true;
}

static bool lacks_command(struct lcdboard_job *job, const struct lcdboard_request *request)
{
	const struct lcdboard_hooks *hooks = job->board->port->hooks;

	return request->op == LCDBOARD_SET && hooks->lacks_command && hooks->lacks_command(job, request);
}

/*
 * Address and encode a request, and send it until it is answered as it should be.
 * Return: 0, -EREMOTEIO if the board refused or took another value, -ETIMEDOUT,
 * -EOPNOTSUPP, -ENODEV, -ECANCELED, or an error for a signal.
 */
int lcdboard_send(struct lcdboard_job *job, struct lcdboard_request *request,
		  struct lcdboard_reply *reply, enum lcdboard_retry retry)
{
	struct lcdboard *board = job->board;
	const bool was_settling = lcdboard_settling_ms(board);
	unsigned int spare_tries = 0;
	s64 other_value = -1;
	int ret = -ETIMEDOUT;

	encode(board, request);
	job->request = retry == LCDBOARD_RETRY ? request : NULL;

	for (unsigned int try = 0; try < count_tries(board, request, retry) + spare_tries; try++) {
		ret = retry == LCDBOARD_FORCE ? get_turn(job, false) : resync(job, request);
		if (ret)
			break;

		if (try)
			lcdboard_count(board->port, LCDBOARD_COUNT_RETRIES, 1);
		ret = send_once(job, request, reply, retry, try);
		job->request = NULL;

		if (ret == -ETIMEDOUT && count_tries(board, request, retry) == MAX_TRIES && is_patient(job)) {
			/* A board that is settling may answer pings before it takes anything else. */
			spare_tries++;
		} else if (!ret && lcdboard_is_refusal(request, reply)) {
			lcdboard_count(board->port, LCDBOARD_COUNT_REFUSALS, 1);
			ret = -EREMOTEIO;
		} else if (!ret && try && !was_settling) {
			atomic_inc(&board->core->repeated);
		}

		if (ret || must_yield(job, request))
			lcdboard_job_end(job);
		if (ret == -EREMOTEIO && reply->is_busy && count_tries(board, request, retry) > 1)
			spare_tries += pause_while_busy(job, request);
		if (!try && lcdboard_board_failed(ret) && lacks_command(job, request)) {
			ret = -EOPNOTSUPP;
			break;
		}
		if (ret == -EREMOTEIO ? is_final(board, reply, &other_value) : ret != -ETIMEDOUT)
			break;
	}

	job->request = NULL;
	if (!job->keep_turn)
		lcdboard_job_end(job);

	return ret == -ETIME ? -ETIMEDOUT : ret;
}
