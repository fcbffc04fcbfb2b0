// SPDX-License-Identifier: GPL-2.0
/*
 * Some boards keep a setting through a mains cut only once they are told to store it. That wears
 * their memory, so they are told once after a burst of writes, and not at each step of a fade.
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

/* The board may have taken this @number. Darkness is not worth storing, and nor is the power. */
void lcdboard_store_later(struct lcdboard *board, const struct lcdboard_control *control, s32 number)
{
	if (!board->model->store || control->role == LCDBOARD_ROLE_POWER ||
	    (control->role == LCDBOARD_ROLE_LIGHT && !number))
		return;

	atomic_set(&board->core->store_tries, MAX_TRIES);
	start_timer(board->port);
}

static int send_store(struct lcdboard *board)
{
	/* While the host is leaving, nobody would repeat this, so only a fatal signal ends it. */
	struct lcdboard_job job = {
		.board = board, .start = ktime_get(), .priority = LCDBOARD_WRITE,
		.is_impatient = true, .has_acted = READ_ONCE(board->port->is_leaving),
	};
	struct lcdboard_request request;

	if (!lcdboard_is_awake(board) && !lcdboard_is_unheard(board))
		return -ETIMEDOUT;

	lcdboard_request_init(&request, LCDBOARD_SET, board->model->store);

	return lcdboard_send(&job, &request, &(struct lcdboard_reply){ }, LCDBOARD_ONCE);
}

/* Make one try, if anything waits to be stored. Unless the host is leaving, another may follow. */
void lcdboard_store_now(struct lcdboard *board)
{
	const int tries = atomic_xchg(&board->core->store_tries, 0);
	const int ret = tries ? send_store(board) : 0;

	if (!ret || atomic_read(&board->core->store_tries))
		return;

	if (READ_ONCE(board->port->is_leaving) || tries == 1) {
		dev_warn_ratelimited(&board->dev, "could not store the settings: %d\n", ret);
		return;
	}
	atomic_set(&board->core->store_tries, tries - 1);
	start_timer(board->port);
}

void lcdboard_store_work(struct work_struct *work)
{
	struct lcdboard_port *port = container_of(work, struct lcdboard_port, store_work.work);

	for (unsigned int i = 0; i < port->num_boards && !READ_ONCE(port->closed); i++)
		lcdboard_store_now(port->boards[i]);
}
