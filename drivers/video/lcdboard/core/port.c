// SPDX-License-Identifier: GPL-2.0
/* Making a port and its boards, and starting and stopping it. */

#include <linux/debugfs.h>
#include <linux/slab.h>
#include <linux/suspend.h>

#include "private.h"

static struct dentry *lcdboard_debugfs;

/* Return: a port that can take bytes, for kfree() once nothing feeds it; or NULL. */
struct lcdboard_port *lcdboard_port_alloc(const struct lcdboard_model *model,
					  const struct lcdboard_hooks *hooks, const char *name,
					  u32 baud, const struct lcdboard_transport *transport,
					  unsigned int max_boards)
{
	const size_t size = ALIGN(sizeof(struct lcdboard_port) + max_boards * sizeof(struct lcdboard *),
				  sizeof(u64));
	struct lcdboard_port *port = kzalloc(size + max_boards * hooks->state_size, GFP_KERNEL);

	if (!port)
		return NULL;

	strscpy(port->name, name, sizeof(port->name));
	port->model = model;
	port->hooks = hooks;
	port->hook_states = (u8 *)port + size;
	port->transport = *transport;
	port->baud = baud;
	/* The port's last user may have just sent a request, so our first one keeps the gap too. */
	port->ended_at = ktime_get();
	spin_lock_init(&port->lock);
	for (size_t i = 0; i < ARRAY_SIZE(port->waiters); i++)
		INIT_LIST_HEAD(&port->waiters[i]);
	init_waitqueue_head(&port->reply_wait);
	INIT_DELAYED_WORK(&port->poll_work, lcdboard_poll_work);
	INIT_DELAYED_WORK(&port->store_work, lcdboard_store_work);

	return port;
}

/* Return: the port's next board, for kfree(), with its device not yet initialised; or NULL. */
struct lcdboard *lcdboard_port_alloc_board(struct lcdboard_port *port, u16 set_id,
					   const struct lcdboard_quirks *quirks)
{
	const struct lcdboard_model *model = port->model;
	struct lcdboard_core *core;
	struct lcdboard *board;

	board = kzalloc(sizeof(*board) + struct_size(core, entries, model->num_controls), GFP_KERNEL);
	if (!board)
		return NULL;

	core = (struct lcdboard_core *)(board + 1);
	core->given = *quirks;
	core->interval_ms = LCDBOARD_DEFAULT_POLL_MS;
	mutex_init(&core->rules_lock);
	init_waitqueue_head(&core->claim_wait);
	spin_lock_init(&core->cache_lock);
	for (unsigned int i = 0; i < model->num_controls; i++)
		core->entries[i].value = LCDBOARD_UNSET;

	board->core = core;
	board->hook_state = port->hook_states + port->num_boards * port->hooks->state_size;
	board->port = port;
	board->model = model;
	board->set_id = set_id;
	for (enum lcdboard_role role = LCDBOARD_ROLE_POWER; role < LCDBOARD_NUM_ROLES; role++)
		board->roles[role] = lcdboard_find_role(model, role);
	BLOCKING_INIT_NOTIFIER_HEAD(&board->notifier);
	if (port->hooks->init)
		port->hooks->init(board);
	port->boards[port->num_boards++] = board;

	return board;
}

/* Return: NULL past the last board. */
struct lcdboard *lcdboard_port_board(const struct lcdboard_port *port, unsigned int index)
{
	return index < port->num_boards ? port->boards[index] : NULL;
}

const char *lcdboard_port_name(const struct lcdboard_port *port)
{
	return port->name;
}

u32 lcdboard_port_baud(const struct lcdboard_port *port)
{
	return port->baud;
}

/* Begin to poll, once all the port's boards exist. */
void lcdboard_port_start(struct lcdboard_port *port)
{
	if (IS_ENABLED(CONFIG_DEBUG_FS))
		lcdboard_debugfs_add(port, lcdboard_debugfs);

	scoped_guard(spinlock, &port->lock)
		WRITE_ONCE(port->started, true);
	for (unsigned int i = 0; i < port->num_boards; i++)
		lcdboard_poll_ping(port->boards[i]);
}

/*
 * The host is about to sleep, to shut down or to give the port up, or it is back. While it is
 * leaving, no job waits for a board that is settling, and a silent display of a chain is soon offline.
 */
void lcdboard_port_set_leaving(struct lcdboard_port *port, bool is_leaving)
{
	WRITE_ONCE(port->is_leaving, is_leaving);
}

/*
 * The transport has lost its connection to the boards, or has one again. Without one, the boards
 * are offline and every request fails. This may be called whenever the transport feeds the port.
 */
void lcdboard_port_set_connected(struct lcdboard_port *port, bool is_connected)
{
	guard(spinlock)(&port->lock);
	if (port->closed || port->is_disconnected == !is_connected)
		return;

	WRITE_ONCE(port->is_disconnected, !is_connected);
	wake_up(&port->reply_wait);

	/* Only the holder of the turn may change a link, so the poller does it. */
	for (unsigned int i = 0; port->started && i < port->num_boards; i++)
		lcdboard_poll_ping(port->boards[i]);
}

bool lcdboard_port_is_connected(const struct lcdboard_port *port)
{
	return !READ_ONCE(port->is_disconnected);
}

/* Wait for the poller, which may be finishing what a caller has left undone, and store the settings. */
void lcdboard_port_flush(struct lcdboard_port *port)
{
	flush_work(&port->poll_work.work);
	flush_work(&port->store_work.work);
	for (unsigned int i = 0; i < port->num_boards; i++)
		lcdboard_store_now(port->boards[i]);
}

/* Stop a closed port, once nobody is left who could wake its poller. */
void lcdboard_port_stop(struct lcdboard_port *port)
{
	cancel_delayed_work_sync(&port->poll_work);
	cancel_delayed_work_sync(&port->store_work);
	debugfs_remove(port->debugfs);
	for (unsigned int i = 0; i < port->num_boards; i++)
		for (unsigned int slot = 0; slot < LCDBOARD_CURVE_SLOTS; slot++)
			kfree(port->boards[i]->core->curves[slot]);
}

/* Replace the quirks that a board was given, and learn the others anew. */
int lcdboard_set_quirks(struct lcdboard *board, const struct lcdboard_quirks *quirks)
{
	struct lcdboard_job job = { .board = board, .priority = LCDBOARD_WRITE };
	const int ret = lcdboard_take_turn(&job, MAX_SCHEDULE_TIMEOUT);

	if (ret)
		return ret;

	for (enum lcdboard_quirk quirk = 0; quirk < LCDBOARD_NUM_QUIRKS; quirk++)
		WRITE_ONCE(board->core->given.values[quirk], quirks->values[quirk]);
	lcdboard_forget_firmware(board);
	lcdboard_learn(board, LCDBOARD_BACKLIGHT_MAX, 0);
	if (lcdboard_quirk(board, LCDBOARD_WRITE_ONLY))
		lcdboard_note_event(board, LCDBOARD_LINK_WRITE_ONLY, ktime_get());
	lcdboard_notify(board, LCDBOARD_EVENT_QUIRKS, NULL);
	lcdboard_job_end(&job);
	lcdboard_poll_ping(board);

	return 0;
}

int lcdboard_core_init(void)
{
	lcdboard_wq = alloc_workqueue("lcdboard", WQ_UNBOUND | WQ_FREEZABLE, 0);
	if (!lcdboard_wq)
		return -ENOMEM;

	lcdboard_backlight_wq = alloc_workqueue("lcdboard-backlight", WQ_UNBOUND, 0);
	if (!lcdboard_backlight_wq) {
		destroy_workqueue(lcdboard_wq);
		return -ENOMEM;
	}
	lcdboard_debugfs = debugfs_create_dir("lcdboard", NULL);
	register_pm_notifier(&lcdboard_pm_listener);

	return 0;
}

void lcdboard_core_exit(void)
{
	unregister_pm_notifier(&lcdboard_pm_listener);
	debugfs_remove(lcdboard_debugfs);
	destroy_workqueue(lcdboard_backlight_wq);
	destroy_workqueue(lcdboard_wq);
}
