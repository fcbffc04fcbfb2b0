// SPDX-License-Identifier: GPL-2.0
/* Writing a control. A write counts only once the board has shown that it holds the value. */

#include "private.h"

/* Return: 0 if a query shows that the board holds @value, -EREMOTEIO if not, or an errno. */
int lcdboard_confirm_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			   const struct lcdboard_value *value, enum lcdboard_retry retry)
{
	struct lcdboard_value held = *value;
	const int ret = lcdboard_query(job, control, &held, retry);

	if (ret)
		return ret;

	return held.number == value->number ? 0 : -EREMOTEIO;
}

/*
 * A reply that does not repeat the value does not show that the board took it. One without an echo
 * does not show which control took it, and that is worth a query where a screen could stay dark.
 * Soft power gets none, since a board may lack that query or be too busy for it.
 */
static bool proves_little(const struct lcdboard_control *control, const struct lcdboard_value *value,
			  const struct lcdboard_reply *reply)
{
	return reply->bare ||
	       (reply->lacks_echo && control->role == LCDBOARD_ROLE_LIGHT && value->number);
}

/* Send one @code of a control's @number, with no query to confirm it. */
int lcdboard_send_code(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		       u32 code, enum lcdboard_retry retry)
{
	struct lcdboard_request request;

	lcdboard_request_init(&request, LCDBOARD_SET, control);
	request.value = number;
	request.wire = code;

	return lcdboard_send(job, &request, &(struct lcdboard_reply){ }, retry);
}

/* Send a value in a request of the kind @op, without the cache. Return: as lcdboard_send(). */
int lcdboard_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			const struct lcdboard_value *value, enum lcdboard_op op,
			enum lcdboard_retry retry)
{
	struct lcdboard_request request;
	struct lcdboard_reply reply;
	int ret;

	lcdboard_request_init(&request, op, control);
	request.point = value->point;
	if (control->kind == LCDBOARD_TEXT)
		request.text = value->text;
	else if (op != LCDBOARD_SET_DEFAULT)
		lcdboard_request_set_value(&request, value->number);

	ret = lcdboard_send(job, &request, &reply, retry);

	/* A board that is on already may refuse "on". */
	if (ret == -EREMOTEIO && control->role == LCDBOARD_ROLE_POWER && value->number) {
		ret = lcdboard_confirm_value(job, control, value, LCDBOARD_ONCE);
		return lcdboard_board_failed(ret) ? -EREMOTEIO : ret;
	}

	if (!ret && proves_little(control, value, &reply) && op != LCDBOARD_SET_DEFAULT &&
	    op != LCDBOARD_SET_ALL && lcdboard_can_read(job->board, control))
		return lcdboard_confirm_value(job, control, value, LCDBOARD_RETRY);

	return ret;
}

/*
 * Whether to ask for a value that is not cached, before it is written. A control's first write
 * goes straight out, which wears the board once for each attach. But a board may show nothing for
 * seconds after soft power or a source, even if that changes nothing.
 */
static bool is_worth_a_query(struct lcdboard *board, const struct lcdboard_control *control)
{
	return lcdboard_cache_was_used(board, control) || control->role == LCDBOARD_ROLE_POWER ||
	       control->role == LCDBOARD_ROLE_SOURCE;
}

/*
 * Boards keep their settings in memory that wears, so a write that changes nothing is not sent.
 * The cache alone cannot show that, since the board has buttons. One reply without a checksum
 * cannot either, since it may be damaged. So it must agree with the cache, or with a second reply.
 */
static bool already_holds(struct lcdboard_job *job, const struct lcdboard_control *control,
			  const struct lcdboard_value *value)
{
	struct lcdboard_value seen = { .point = value->point };
	struct lcdboard *board = job->board;
	const bool is_cached = lcdboard_cache_lookup(board, control, LCDBOARD_ANY_AGE, &seen);
	const unsigned int queries = is_cached || board->model->protocol->has_checksum ? 1 : 2;

	if (is_cached ? seen.number != value->number : !is_worth_a_query(board, control))
		return false;

	for (unsigned int i = 0; i < queries; i++)
		if (!lcdboard_can_read(board, control) ||
		    lcdboard_refresh(job, control, LCDBOARD_ASK_BOARD, &seen, LCDBOARD_ONCE) ||
		    seen.number != value->number)
			return false;

	return !(control->flags & LCDBOARD_HAS_VARIANTS) ||
	       seen.wire == lcdboard_value_to_wire(control, value->number);
}

/* Send a value unless the board holds it, and tell the cache what became of it. */
static int write_value(struct lcdboard_job *job, const struct lcdboard_control *control,
		       const struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const bool is_default = value->number == LCDBOARD_DEFAULT && control->kind != LCDBOARD_TEXT;
	const enum lcdboard_op op = is_default ? LCDBOARD_SET_DEFAULT : LCDBOARD_SET;
	const struct lcdboard_hooks *hooks = job->board->port->hooks;
	const unsigned int writes = job->writes;
	int ret;

	if (retry != LCDBOARD_FORCE) {
		ret = lcdboard_check(job, control, value);
		if (ret || (!is_default && already_holds(job, control, value)))
			return ret;
	}

	ret = (hooks->send_value ?: lcdboard_send_value)(job, control, value, op, retry);
	if (job->writes == writes)
		return ret;

	lcdboard_cache_write_done(job->board, control, value, job->replied_at, !ret && !is_default);
	if (ret != -EREMOTEIO)
		lcdboard_store_later(job->board, control);

	return ret;
}

/*
 * A board may answer nothing in standby, and still obey "on". So "on" is sent even if no
 * ping was answered. Unless the board confirms it, the usual write follows, to wait for the board.
 */
static int force_on(struct lcdboard_job *job, const struct lcdboard_control *control,
		    const struct lcdboard_value *value)
{
	if (!write_value(job, control, value, LCDBOARD_FORCE) &&
	    lcdboard_status(job->board) == LCDBOARD_ONLINE)
		return 0;

	return write_value(job, control, value, LCDBOARD_RETRY);
}

/*
 * Make the board hold a value, or run an action. A text must have passed lcdboard_text_parse(),
 * and the level is a step in the board's own range.
 */
int lcdboard_write(struct lcdboard_job *job, const struct lcdboard_control *control,
		   const struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const struct lcdboard_rule *rule = lcdboard_find_rule(job->board->model, control);
	const bool depends_on_others = rule || (control->flags & LCDBOARD_SHARES_COMMAND);
	struct mutex *rules_lock = &job->board->core->rules_lock;
	const unsigned int writes = job->writes;
	int ret;

	if (!job->has_turn)
		lcdboard_store_before(job->board, control, value->number);
	if (depends_on_others && mutex_lock_interruptible(rules_lock))
		return -ERESTARTSYS;

	if (job->priority == LCDBOARD_READ)
		job->priority = LCDBOARD_WRITE;
	job->keep_turn = true;

	if (rule && lcdboard_breaks_rule(job, rule, control, value->number))
		ret = -EINVAL;
	else
		ret = lcdboard_check_standby(job, control, value->number) ?:
		      lcdboard_check_range(job, control, value->number) ?:
		      write_value(job, control, value, retry);
	if (ret == -ETIMEDOUT && job->writes == writes && lcdboard_is_on(control, value->number))
		ret = force_on(job, control, value);

	job->keep_turn = false;
	lcdboard_job_end(job);
	if (depends_on_others)
		mutex_unlock(rules_lock);

	return ret == -EALREADY ? 0 : ret;
}
