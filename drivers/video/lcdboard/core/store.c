// SPDX-License-Identifier: GPL-2.0
/*
 * Some boards keep a setting through a mains cut only once they are told to store it. That wears
 * their memory, so they are told once after a burst of writes, and not at each step of a fade.
 * A board that is dark is never told, since it might then start dark.
 */

#include "private.h"

/* A burst is over once the port has had no write for this long. The tries are as far apart. */
#define QUIET_MS	5000
/* These outlast the time that a board needs to settle. */
#define MAX_TRIES	8

static void start_timer(struct lcdboard_port *port)
{
	mod_delayed_work(lcdboard_wq, &port->store_work, msecs_to_jiffies(QUIET_MS));
}

static bool switches_screen(const struct lcdboard_control *control)
{
	return control->role == LCDBOARD_ROLE_POWER || control->role == LCDBOARD_ROLE_LIGHT;
}

static bool is_dark(struct lcdboard *board)
{
	const struct lcdboard_control *light = board->roles[LCDBOARD_ROLE_LIGHT];
	struct lcdboard_value value;

	return light && lcdboard_cache_lookup(board, light, LCDBOARD_ANY_AGE, &value) && !value.number;
}

/* The board may have taken a write of the @control. */
void lcdboard_store_later(struct lcdboard *board, const struct lcdboard_control *control)
{
	if (!board->model->store || switches_screen(control))
		return;

	atomic_set(&board->core->store_tries, MAX_TRIES);
	start_timer(board->port);
}

/* Return: -EBUSY if the board is dark, or as lcdboard_send(). */
static int send_store(struct lcdboard *board)
{
	/* While the host is leaving, nobody would repeat this, so only a fatal signal ends it. */
	struct lcdboard_job job = {
		.board = board, .start = ktime_get(), .priority = LCDBOARD_WRITE,
		.is_impatient = true, .has_acted = READ_ONCE(board->port->is_leaving),
	};
	struct lcdboard_request request;
	int ret;

	if (!lcdboard_is_awake(board) && !lcdboard_is_unheard(board))
		return -ETIMEDOUT;

	/* A write that darkens the board may get its turn first. */
	ret = lcdboard_take_turn(&job, MAX_SCHEDULE_TIMEOUT);
	if (ret || is_dark(board)) {
		lcdboard_job_end(&job);
		return ret ?: -EBUSY;
	}

	lcdboard_request_init(&request, LCDBOARD_SET, board->model->store);

	return lcdboard_send(&job, &request, &(struct lcdboard_reply){ }, LCDBOARD_ONCE);
}

/* Make one try, if anything waits to be stored. Unless the host is leaving, another may follow. */
void lcdboard_store_now(struct lcdboard *board)
{
	const int tries = atomic_xchg(&board->core->store_tries, 0);
	const int ret = tries ? send_store(board) : 0;
	/* Darkness may last for any time, so it uses up no try. */
	const int tries_left = ret == -EBUSY ? tries : tries - 1;

	if (!ret || atomic_read(&board->core->store_tries))
		return;

	if (READ_ONCE(board->port->is_leaving) || !tries_left) {
		dev_warn_ratelimited(&board->dev, "could not store the settings: %d\n", ret);
		return;
	}
	atomic_set(&board->core->store_tries, tries_left);
	start_timer(board->port);
}

/* The board is about to be sent this @number, after which it may be unfit to store. */
void lcdboard_store_before(struct lcdboard *board, const struct lcdboard_control *control, s32 number)
{
	if (switches_screen(control) && !number)
		lcdboard_store_now(board);
}

void lcdboard_store_work(struct work_struct *work)
{
	struct lcdboard_port *port = container_of(work, struct lcdboard_port, store_work.work);

	for (unsigned int i = 0; i < port->num_boards && !READ_ONCE(port->closed); i++)
		lcdboard_store_now(port->boards[i]);
}
