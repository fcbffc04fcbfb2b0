// SPDX-License-Identifier: GPL-2.0
/* The Set ID protocol: its toggles, its words with several codes, and its replies that look alike. */

#include <linux/string.h>

#include "list.h"

/* The letters of the latest command. The turn guards them. */
struct latest {
	u8 prefix;
	u8 opcode;
};

/* Send one @code of a control's @number. The reply repeats the code, so no query must confirm it. */
static int send_code(struct lcdboard_job *job, const struct lcdboard_control *control, s32 number,
		     u32 code)
{
	struct lcdboard_request request;

	lcdboard_request_init(&request, LCDBOARD_SET, control);
	request.value = number;
	request.wire = code;

	return lcdboard_send(job, &request, &(struct lcdboard_reply){ }, LCDBOARD_ONCE);
}

/* A toggle sends the opposite of what the board holds. */
static int send_toggle(struct lcdboard_job *job, const struct lcdboard_control *control)
{
	const struct lcdboard_control state = { .get = control->get, .opcode = control->opcode, .max = 1 };
	/* One wrong reply would make the toggle change nothing, so this insists on two. */
	struct lcdboard_value held = { .number = LCDBOARD_FAILED };

	if (lcdboard_quirk(job->board, LCDBOARD_WRITE_ONLY))
		return -EOPNOTSUPP;

	return lcdboard_query(job, &state, &held, LCDBOARD_RETRY) ?:
	       send_code(job, control, 0, !held.number);
}

static int set_id_send_value(struct lcdboard_job *job, const struct lcdboard_control *control,
			     const struct lcdboard_value *value, enum lcdboard_op op,
			     enum lcdboard_retry retry)
{
	int ret;

	if (control->flags & LCDBOARD_TOGGLE)
		return send_toggle(job, control);

	ret = lcdboard_send_value(job, control, value, op, retry);
	if (!(control->flags & LCDBOARD_HAS_ALTERNATES) || lcdboard_is_unnamed(control, value->number) ||
	    lcdboard_standby_assumed(job->board))
		return ret;

	/* A display that has refused a word's usual code may take another of its codes. */
	for (const struct lcdboard_word *word = control->replies; word->name && ret == -EREMOTEIO; word++)
		if (!strcmp(word->name, control->words[value->number].name))
			ret = send_code(job, control, value->number, word->wire);

	return ret;
}

/*
 * A reply names only the second letter of its command, and may come twice. The copy would pass
 * for the reply to another command with that letter, unless a ping comes between the two.
 */
static bool set_id_needs_ping(struct lcdboard *board, const struct lcdboard_request *request)
{
	const struct latest *latest = board->hook_state;

	return request->opcode == latest->opcode && request->control->prefix != latest->prefix;
}

static int set_id_exchange(struct lcdboard_job *job, struct lcdboard_request *request,
			   struct lcdboard_reply *reply, unsigned int timeout_ms)
{
	struct latest *latest = job->board->hook_state;

	*latest = (struct latest){ request->control->prefix, request->opcode };

	return lcdboard_exchange(job, request, reply, timeout_ms);
}

const struct lcdboard_hooks lcdboard_set_id_hooks = {
	.state_size = sizeof(struct latest),
	.send_value = set_id_send_value,
	.needs_ping = set_id_needs_ping,
	.exchange = set_id_exchange,
};
