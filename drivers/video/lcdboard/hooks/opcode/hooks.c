// SPDX-License-Identifier: GPL-2.0
/*
 * The opcode protocol. Many generations of firmware speak it, and each lacks something. So these
 * hooks find out what this board has, and keep its gaps from locking the user out.
 */

#include "hooks/list.h"
#include "private.h"

#define NUM_PINGS	3
/* A per-source read is made anew this often if it may have seen a damaged value. */
#define MAX_READS	3

/* A board may be silent because its acknowledgements are off. This query switches them on. */
static const struct lcdboard_control acknowledge = { .opcode = 0xc1, .get = "1", .digits = 1 };

/*
 * Return: the control that the next ping asks for. Soft power comes first, since a board in
 * standby may answer nothing else. Each timeout moves on, in case the firmware lacks a command.
 */
static const struct lcdboard_control *ping_control(const struct lcdboard *board)
{
	const struct lcdboard_control *const controls[NUM_PINGS] = {
		board->roles[LCDBOARD_ROLE_POWER], &acknowledge, board->roles[LCDBOARD_ROLE_LEVEL],
	};

	return controls[READ_ONCE(lcdboard_opcode(board)->ping)];
}

static void opcode_init(struct lcdboard *board)
{
	spin_lock_init(&lcdboard_opcode(board)->lock);
	mutex_init(&lcdboard_opcode(board)->repair_lock);
}

static void opcode_forget(struct lcdboard *board)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);

	state->is_proven = false;
	bitmap_zero(state->features_known, LCDBOARD_NUM_FEATURES);
	bitmap_zero(state->features_absent, LCDBOARD_NUM_FEATURES);
	atomic_set(&state->probe_failures, 0);
	WRITE_ONCE(state->probe_works, false);
	memset(state->silences, 0, sizeof(state->silences));
	WRITE_ONCE(state->answered, 0);
}

static int opcode_why_unreadable(struct lcdboard *board, const struct lcdboard_control *control)
{
	const bool is_absent_form = (control->flags & LCDBOARD_PER_SOURCE) &&
				    (lcdboard_quirk(board, LCDBOARD_WRITE_ONLY) ||
				     lcdboard_quirk(board, lcdboard_query_quirk(control)));

	if (is_absent_form || (control->get && lcdboard_is_denied(board, control, NULL)))
		return -EOPNOTSUPP;

	return 0;
}

/* Return: as lcdboard_probe(). */
static int probe(struct lcdboard_job *job, const struct lcdboard_control *control,
		 const struct lcdboard_value *value)
{
	const enum lcdboard_quirk absence = lcdboard_query_quirk(control);
	const int ret = lcdboard_probe(job, control, value, ping_control(job->board));

	if (ret == -EOPNOTSUPP && absence != LCDBOARD_NO_QUIRK)
		lcdboard_learn(job->board, absence, 1);

	return ret;
}

/*
 * Whether a write shows by itself that the firmware has its command, since the reply holds the
 * value. Firmware might echo anything, so an echo alone shows nothing. The backlight's switch is
 * checked without a write, and a source would keep its caller waiting for seconds.
 */
static bool proves_itself(const struct lcdboard_control *control, const struct lcdboard_value *value)
{
	return value && value->number != LCDBOARD_DEFAULT && control->get &&
	       !(control->flags & (LCDBOARD_ACTION | LCDBOARD_PER_SOURCE)) &&
	       control->role != LCDBOARD_ROLE_LIGHT && control->role != LCDBOARD_ROLE_SOURCE &&
	       control->role != LCDBOARD_ROLE_POWER;
}

static int opcode_check(struct lcdboard_job *job, const struct lcdboard_control *control,
			const struct lcdboard_value *value)
{
	struct lcdboard *board = job->board;
	const int ret = lcdboard_prepare_per_source(job, control);

	if (ret)
		return ret;
	if (proves_itself(control, value) && !lcdboard_is_denied(board, control, value))
		return 0;

	/*
	 * A query that is denied comes here only to be tried again, so its probe is tried again. So is
	 * that of each level, since a wrong "no" would leave the user without a backlight.
	 */
	if ((!value || control->role == LCDBOARD_ROLE_LEVEL) && lcdboard_is_denied(board, control, NULL))
		lcdboard_doubt_probe(board, control, NULL);

	return probe(job, control, value);
}

static bool opcode_lacks_command(struct lcdboard_job *job, const struct lcdboard_request *request)
{
	const struct lcdboard_value value = { .number = request->value };

	return proves_itself(request->control, &value) &&
	       probe(job, request->control, &value) == -EOPNOTSUPP;
}

/*
 * A request has ended with @error, or with 0. Repair what it may have damaged, or leave that to the
 * poller. After a signal the request may still be in flight, and then only the poller sees its end.
 */
static int repair_after(struct lcdboard_job *job, const struct lcdboard_control *control, int error)
{
	int ret;

	if (!(control->flags & LCDBOARD_PER_SOURCE))
		return error;

	ret = lcdboard_repair(job);
	if (ret || error)
		lcdboard_poll_ping(job->board);

	return error ?: ret;
}

static int opcode_query(struct lcdboard_job *job, const struct lcdboard_control *control,
			struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const struct lcdboard_opcode *state = lcdboard_opcode(job->board);

	for (unsigned int i = 0; i < MAX_READS; i++) {
		const unsigned int repairs = READ_ONCE(state->repairs);
		int ret = lcdboard_query_optional(job, control, value, retry);

		if (ret == -ENODATA && control->role == LCDBOARD_ROLE_PER_SOURCE)
			return -EOPNOTSUPP;
		if (ret == -ETIMEDOUT && retry == LCDBOARD_RETRY)
			lcdboard_doubt_probe(job->board, control, NULL);

		/* For the present source, a per-source form reads the plain control's own value. */
		ret = repair_after(job, control, ret);
		if (ret || !(control->flags & LCDBOARD_PER_SOURCE) || repairs == READ_ONCE(state->repairs))
			return ret;
	}

	return -ETIMEDOUT;
}

static int opcode_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			     const struct lcdboard_value *value, enum lcdboard_op op,
			     enum lcdboard_retry retry)
{
	const unsigned int writes = job->writes;
	/* The query before this write may have found a change, and so dropped the plain control's value. */
	const int ret = lcdboard_prepare_per_source(job, control) ?:
			lcdboard_send_value(job, control, value, op, retry);

	/* The datasheet does not say whether a key is answered, and a key is never sent twice. */
	if (control->form == LCDBOARD_FORM_KEY && !ret)
		lcdboard_learn(job->board, LCDBOARD_NO_KEY_ECHO, 0);
	if (control->form == LCDBOARD_FORM_KEY && ret == -ETIMEDOUT && job->writes != writes &&
	    lcdboard_learn_absence(job, LCDBOARD_NO_KEY_ECHO, 1))
		return 0;

	if (!ret && proves_itself(control, value))
		lcdboard_spare_probe(job->board, control, value);
	if (ret == -ETIMEDOUT && retry == LCDBOARD_RETRY)
		lcdboard_doubt_probe(job->board, control, value);

	return repair_after(job, control, ret);
}

/* One reply without an echo could be the end of a late one, so a second must agree. */
static void learn_echo(struct lcdboard *board, struct lcdboard_reply *reply)
{
	struct lcdboard_opcode *state = lcdboard_opcode(board);

	reply->is_doubtful = reply->lacks_echo && !state->lacked_echo;
	if (!reply->is_doubtful)
		lcdboard_learn(board, LCDBOARD_NO_ECHO, reply->lacks_echo);
	state->lacked_echo = reply->lacks_echo;
}

static int opcode_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
			   struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct lcdboard *board = job->board;
	struct lcdboard_opcode *state = lcdboard_opcode(board);
	const bool is_ping = request->op == LCDBOARD_PING;
	int ret;

	/* A board in standby may answer no other ping than the first. */
	if (lcdboard_standby_confirmed(board) && test_bit(LCDBOARD_NO_POWER_QUERY, &state->answered))
		WRITE_ONCE(state->ping, 0);
	if (is_ping) {
		lcdboard_request_init(request, LCDBOARD_PING, ping_control(board));
		lcdboard_opcode_protocol.encode(request);
	}
	request->may_lack_echo = is_ping || lcdboard_quirk(board, LCDBOARD_NO_ECHO);
	if (request->control->form == LCDBOARD_FORM_KEY && lcdboard_quirk(board, LCDBOARD_NO_KEY_ECHO))
		timeout_ms = min(timeout_ms, lcdboard_reply_ms(board));

	ret = lcdboard_overlap(job, request, reply, timeout_ms);
	if (request->op == LCDBOARD_RAW || !request->reply_len)
		return ret;

	if (ret == -ETIMEDOUT && is_ping)
		WRITE_ONCE(state->ping, (state->ping + 1) % NUM_PINGS);
	else if (!ret && request->op == LCDBOARD_GET && lcdboard_is_like_ping(request))
		WRITE_ONCE(state->ping, 0);
	if (!ret)
		learn_echo(board, reply);
	lcdboard_count_silence(board, request, ret);

	return ret;
}

const struct lcdboard_hooks lcdboard_opcode_hooks = {
	.state_size = sizeof(struct lcdboard_opcode),
	.more_pings = NUM_PINGS - 1,
	.init = opcode_init,
	.forget = opcode_forget,
	.why_unreadable = opcode_why_unreadable,
	.check = opcode_check,
	.lacks_command = opcode_lacks_command,
	.query = opcode_query,
	.send_value = opcode_send_value,
	.exchange = opcode_exchange,
	.receive = lcdboard_window_receive,
	.finish = lcdboard_repair,
};
