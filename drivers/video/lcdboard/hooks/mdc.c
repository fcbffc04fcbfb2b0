// SPDX-License-Identifier: GPL-2.0
/* Samsung's Multiple Display Control: its refusals, its standby, its wall and its TLS. */

#include <linux/lcdboard/mdc.h>

#include "list.h"

static const char tls_greeting[] = "MDCSTART<<TLS>>";

/**
 * struct mdc_state - one display
 * @greeted: how much of the TLS greeting has come; it stays whole, so that is logged only once
 */
struct mdc_state {
	u8 greeted;
};

/*
 * A display may refuse a request that the line has damaged, and a doubled byte can give a write
 * another value. Neither can be told from a true refusal, so that gets a second try.
 */
static bool is_worth_repeating(struct lcdboard_job *job, int error, enum lcdboard_retry retry)
{
	return error == -EREMOTEIO && retry == LCDBOARD_RETRY && !lcdboard_standby_assumed(job->board);
}

static int query(struct lcdboard_job *job, const struct lcdboard_control *control,
		 struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const int ret = lcdboard_query(job, control, value, retry);

	return is_worth_repeating(job, ret, retry) ? lcdboard_query(job, control, value, retry) : ret;
}

/* In standby a display may answer with false values. So a new value counts only if it is on. */
static int mdc_query(struct lcdboard_job *job, const struct lcdboard_control *control,
		     struct lcdboard_value *value, enum lcdboard_retry retry)
{
	const struct lcdboard_control *power = job->board->roles[LCDBOARD_ROLE_POWER];
	const s32 before = value->number;
	struct lcdboard_value is_on = { };
	ktime_t replied_at;
	int ret = query(job, control, value, retry);

	if (ret || control == power ||
	    (value->number == before && !lcdboard_standby_assumed(job->board)))
		return ret;

	/* The cache dates the value by the job's latest reply, and a write may come between the two. */
	replied_at = job->replied_at;
	ret = lcdboard_refresh(job, power, LCDBOARD_ASK_BOARD, &is_on, retry);
	job->replied_at = replied_at;

	return ret || is_on.number ? ret : -EREMOTEIO;
}

/* Send one @code of a control's @number. The reply repeats the code, so no query must confirm it. */
static int send_code(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		     u32 code, enum lcdboard_retry retry)
{
	const int ret = lcdboard_send_code(job, control, number, code, retry);

	if (is_worth_repeating(job, ret, retry))
		return lcdboard_send_code(job, control, number, code, retry);

	return ret;
}

/* A wall that had no size gets 1 for the other values. One that shrinks keeps the display in it. */
static u16 wall_after(u16 wall, enum lcdboard_mdc_field field, u32 number)
{
	const u32 rows = field == MDC_ROWS ? number : MDC_ROWS_OF(wall) ?: 1;
	const u32 columns = field == MDC_COLUMNS ? number : MDC_COLUMNS_OF(wall) ?: 1;
	const u32 position = MDC_POSITION_OF(wall) ?: 1;

	return MDC_WALL(rows, columns, field == MDC_POSITION ? number : min(position, rows * columns));
}

/* One command holds a wall's rows, columns and position, so the other two are asked for first. */
static int send_wall(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		     enum lcdboard_retry retry)
{
	const struct lcdboard_control wall = {
		.get = "", .set = "", .max = U16_MAX, .opcode = control->opcode, .query = MDC_NUMBER,
		.digits = MDC_WALL_BYTES,
	};
	struct lcdboard_value held = { .number = LCDBOARD_FAILED };

	if (lcdboard_quirk(job->board, LCDBOARD_WRITE_ONLY))
		return -EOPNOTSUPP;

	return mdc_query(job, &wall, &held, retry) ?:
	       send_code(job, &wall, 0, wall_after(held.number, control->query, number), retry);
}

static int mdc_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			  const struct lcdboard_value *value, enum lcdboard_op op,
			  enum lcdboard_retry retry)
{
	const struct lcdboard_word *other = NULL;
	int ret;

	if (control->query >= MDC_ROWS)
		return send_wall(job, control, value->number, retry);

	ret = lcdboard_send_value(job, control, value, op, retry);
	if (is_worth_repeating(job, ret, retry))
		ret = lcdboard_send_value(job, control, value, op, retry);
	if (!(control->flags & LCDBOARD_HAS_ALTERNATES) || lcdboard_standby_assumed(job->board))
		return ret;

	/* Of a word's other codes, only those with an opcode may be written. */
	while (ret == -EREMOTEIO && (other = lcdboard_other_code(control, value->number, other)))
		if (other->opcode)
			ret = send_code(job, control, value->number, other->wire, retry);

	return ret;
}

/* Look for the TLS greeting, and leave all bytes to the core. */
static size_t mdc_receive(struct lcdboard_port *port, void *first_state, const u8 *buf,
			  const u8 *damaged, size_t len)
{
	struct mdc_state *state = first_state;

	for (size_t i = 0; i < len && tls_greeting[state->greeted]; i++) {
		if (buf[i] != tls_greeting[state->greeted])
			state->greeted = 0;
		if (buf[i] == tls_greeting[state->greeted] && !tls_greeting[++state->greeted])
			pr_err("lcdboard: %s: the display asks for TLS; switch Secured Protocol off in its menu\n",
			       lcdboard_port_name(port));
	}

	return 0;
}

const struct lcdboard_hooks lcdboard_mdc_hooks = {
	.state_size = sizeof(struct mdc_state),
	.query = mdc_query,
	.send_value = mdc_send_value,
	.receive = mdc_receive,
};
