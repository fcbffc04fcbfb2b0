// SPDX-License-Identifier: GPL-2.0
/*
 * The checksum protocol. Its datasheet gives no reply to a set, and prints none to a query of
 * a number. So a control is written blind at first, and then read back. Its replies are trusted
 * only once one has returned the value that was just written.
 */

#include "list.h"

/* A failed read-back can cost its write a timeout, so after a few, one is tried only now and then. */
#define MAX_FAILURES	3
#define BASE		10

/**
 * struct read_back - what is known about the replies to one query
 * @label: that of the latest reply, or 0 after a timeout
 * @failures: how often the read-back has failed
 * @is_trusted: it has succeeded, and a reply must have this @label from now on
 */
struct read_back {
	u8 label;
	u8 failures;
	bool is_trusted;
};

/**
 * struct trust - what is known about a board's replies; each member may be read at any time
 * @queries: by the query's byte
 * @failed_at: when the latest read-back failed, in jiffies
 * @is_decimal: a read-back has shown that replies are in decimal
 */
struct trust {
	struct read_back queries[U8_MAX + 1];
	unsigned long failed_at;
	bool is_decimal;
};

static struct trust *trust_of(const struct lcdboard *board)
{
	return board->hook_state;
}

static struct read_back *read_back_of(const struct lcdboard *board,
				      const struct lcdboard_control *control)
{
	return &trust_of(board)->queries[control->query];
}

/* A control that cannot be written has no read-back of its own, so it relies on the others'. */
static int checksum_why_unreadable(struct lcdboard *board, const struct lcdboard_control *control)
{
	const bool is_trusted = control->set ? READ_ONCE(read_back_of(board, control)->is_trusted) :
					       READ_ONCE(trust_of(board)->is_decimal);

	return is_trusted ? 0 : -ENODATA;
}

static bool may_try_read_back(const struct lcdboard *board, const struct lcdboard_control *control)
{
	return control->get && lcdboard_status(board) == LCDBOARD_ONLINE &&
	       (READ_ONCE(read_back_of(board, control)->failures) < MAX_FAILURES ||
		jiffies - READ_ONCE(trust_of(board)->failed_at) >= msecs_to_jiffies(LCDBOARD_TRY_AGAIN_MS));
}

/* Return: whether a reply holds the @number that was just written. That can earn the replies trust. */
static bool try_read_back(struct lcdboard_job *job, const struct lcdboard_control *control,
			  s32 number)
{
	struct read_back *read_back = read_back_of(job->board, control);
	struct lcdboard_value seen = { .number = number };
	const int ret = lcdboard_query(job, control, &seen, LCDBOARD_ONCE);

	if (ret || seen.number != number) {
		WRITE_ONCE(read_back->failures, min(read_back->failures + 1, MAX_FAILURES));
		WRITE_ONCE(trust_of(job->board)->failed_at, jiffies);
		return false;
	}

	if (seen.wire >= BASE) {
		WRITE_ONCE(read_back->is_trusted, true);
		WRITE_ONCE(trust_of(job->board)->is_decimal, true);
	} else if (seen.wire && control->max < BASE) {
		/* 0 is the same in every scale, and one digit is enough only if no value has two. */
		WRITE_ONCE(read_back->is_trusted, true);
	}

	return true;
}

static int checksum_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			       const struct lcdboard_value *value, enum lcdboard_op op,
			       enum lcdboard_retry retry)
{
	struct lcdboard *board = job->board;
	const unsigned int writes = job->writes;
	int ret;

	/* Each input has a command of its own, so none is known for an input without a word. */
	if (lcdboard_is_unnamed(control, value->number))
		return -EOPNOTSUPP;

	/* The usual request is a set with a query right behind it. */
	if (lcdboard_can_read(board, control) && !lcdboard_quirk(board, LCDBOARD_ANSWERS_SETS))
		return lcdboard_send_value(job, control, value, op, retry);

	/*
	 * Firmware that answers a set gets the set alone, since that answer could pass for the
	 * query's reply. So does a control that has no read-back to try. A query then confirms
	 * the set if it can, and a set that it contradicts may have been lost, so it is repeated.
	 */
	if (lcdboard_can_read(board, control) || !may_try_read_back(board, control)) {
		ret = lcdboard_send_value(job, control, value, LCDBOARD_SET_BLIND, retry);
		if (ret != -EREMOTEIO)
			return ret;

		return lcdboard_send_value(job, control, value, LCDBOARD_SET_BLIND, retry);
	}

	/* Before the read-back, a ping behind the set shows whether the set itself is answered. */
	ret = lcdboard_send_value(job, control, value, LCDBOARD_SET_AND_PING,
				  retry == LCDBOARD_FORCE ? retry : LCDBOARD_ONCE);
	if (job->writes == writes || (ret && ret != -ETIMEDOUT))
		return ret;
	if (try_read_back(job, control, value->number) || !ret)
		return 0;

	/* Without either answer the board may have been away, so the set is repeated behind a ping. */
	return lcdboard_send_value(job, control, value, LCDBOARD_SET_BLIND, retry);
}

/* A blind write cannot tell that the board is gone. */
static bool checksum_needs_ping(struct lcdboard *board, const struct lcdboard_request *request)
{
	return request->op == LCDBOARD_SET_BLIND;
}

static int checksum_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
			     struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct read_back *read_back = read_back_of(job->board, request->control);
	int ret;

	request->label = READ_ONCE(read_back->is_trusted) ? read_back->label : 0;
	ret = lcdboard_exchange(job, request, reply, timeout_ms);

	/* The label may have come from another command's late reply, so it is only provisional. */
	if (ret == -ETIMEDOUT)
		read_back->label = 0;
	if (ret || reply->bare || request->op == LCDBOARD_RAW)
		return ret;

	read_back->label = reply->label;

	/* This reply is the set's, so the ping's is still to come. */
	if (request->op == LCDBOARD_SET_AND_PING) {
		lcdboard_learn(job->board, LCDBOARD_ANSWERS_SETS, 1);
		reply->is_doubtful = true;
	}

	return 0;
}

const struct lcdboard_hooks lcdboard_checksum_hooks = {
	.state_size = sizeof(struct trust),
	.why_unreadable = checksum_why_unreadable,
	.send_value = checksum_send_value,
	.needs_ping = checksum_needs_ping,
	.exchange = checksum_exchange,
};
