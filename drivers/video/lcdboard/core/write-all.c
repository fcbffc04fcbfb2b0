// SPDX-License-Identifier: GPL-2.0
/* The writes that any board on the port may obey: a broadcast, and a user's own bytes. */

#include "private.h"

/*
 * Send a valid value to every display on the job's port, in one frame. Return: 0 if anything
 * answered. Where the model need not answer a broadcast, the job's own display is asked instead.
 */
int lcdboard_broadcast(struct lcdboard_job *job, const struct lcdboard_broadcast *sent)
{
	const struct lcdboard_value value = { .number = sent->scaled };
	const struct lcdboard_control *control = sent->control;
	struct lcdboard *board = job->board;
	struct lcdboard_port *port = board->port;
	int ret;

	/* What these send depends on what a display holds, and the next may hold something else. */
	if (control->flags & (LCDBOARD_TOGGLE | LCDBOARD_SHARES_COMMAND))
		return -EINVAL;

	/* The display that has the network port need not be the job's own. */
	for (unsigned int i = 0; i < port->num_boards; i++) {
		job->board = port->boards[i];
		lcdboard_store_before(job->board, control, value.number);
		ret = lcdboard_check_standby(job, control, value.number);
		if (ret && ret != -EALREADY)
			return ret;
		if (lcdboard_is_awake(job->board) && lcdboard_check_range(job, control, value.number) == -EINVAL)
			return -EINVAL;
	}

	job->board = board;
	job->priority = LCDBOARD_WRITE;
	ret = lcdboard_send_value(job, control, &value, LCDBOARD_SET_ALL, LCDBOARD_ONCE);

	/* No reply says which board has taken the write, so each board's cached value is dropped. */
	for (unsigned int i = 0; job->writes && i < port->num_boards; i++) {
		lcdboard_cache_write_done(port->boards[i], control, &value, 0, false);
		if (lcdboard_is_awake(port->boards[i]) || lcdboard_is_unheard(port->boards[i]))
			lcdboard_store_later(port->boards[i], control);
		lcdboard_notify(port->boards[i], LCDBOARD_EVENT_BROADCAST, sent);
	}

	if (ret != -ETIMEDOUT || !job->writes || !board->model->has_silent_broadcast)
		return ret;
	if (lcdboard_can_read(board, control))
		return lcdboard_confirm_value(job, control, &value, LCDBOARD_RETRY);

	return lcdboard_query(job, board->roles[LCDBOARD_ROLE_POWER], &(struct lcdboard_value){ },
			      LCDBOARD_RETRY);
}

/* Send a user's bytes. Unless told to @keep_cache, treat them as a reset of the port's boards. */
int lcdboard_raw(struct lcdboard *board, const struct lcdboard_bytes *bytes,
		 struct lcdboard_bytes *received, bool keep_cache)
{
	static const struct lcdboard_control raw = {
		.flags = LCDBOARD_ACTION | LCDBOARD_RESETS, .drops = LCDBOARD_G_ALL,
	};
	struct lcdboard_job job = { .board = board, .start = ktime_get(), .priority = LCDBOARD_WRITE };
	struct lcdboard_request request;
	int ret;

	lcdboard_request_init(&request, LCDBOARD_RAW, &raw);
	for (unsigned int i = 0; i < bytes->len; i++)
		lcdboard_put_byte(&request, bytes->bytes[i]);
	request.reply_len = LCDBOARD_REPLY_MAX;

	ret = lcdboard_send_raw(&job, &request, received);
	for (unsigned int i = 0; job.writes && !keep_cache && i < board->port->num_boards; i++)
		lcdboard_cache_write_done(board->port->boards[i], &raw, NULL, 0, false);

	return ret;
}
