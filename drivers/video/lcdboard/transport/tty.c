// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for any other serial port, and for a pty. The kernel itself opens the
 * tty, so no daemon has to hold it, and a line discipline takes its bytes.
 *
 * Lock order: ports_lock, the tty's own locks, att->lock, the locks of the layers below, and
 * a line's lock. A hangup comes with the tty's locks held, so it removes the boards there and
 * then, before their parent device goes, and leaves closing the tty to a work item.
 */

#include <linux/delay.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/pm_domain.h>
#include <linux/slab.h>

#include "compat/compat.h"
#include "tty.h"

/* The core takes whatever comes. */
#define RECEIVE_ROOM	65536
/* Behind a pty is a program, and often a network. */
#define PTY_DELAY_MS	400
#define RETRY_MS	100
#define REOPEN_RETRY_MS	1000

/* No number is set aside for this driver, and this one is meant for such cases. */
static unsigned int ldisc = N_DEVELOPMENT;
module_param(ldisc, uint, 0444);
MODULE_PARM_DESC(ldisc, "The number of the driver's line discipline (default: 29)");

/**
 * struct attached_tty - an attached tty
 * @node: in the list of ports
 * @line: the tty
 * @has_ldisc: our line discipline is set, and points here
 * @is_relayed: it is the pty of a relay, which tells whether it has a connection
 * @config: what is on it; the strings in it last only until its boards are added
 * @port: its port
 * @lock: guards the two that follow
 * @registered: the port's boards exist
 * @hung_up: the hardware is gone, and its driver has shut the tty down
 */
struct attached_tty {
	struct list_head node;
	struct lcdboard_line line;
	bool has_ldisc;
	bool is_relayed;
	struct lcdboard_config config;
	struct lcdboard_port *port;
	struct mutex lock;
	bool registered;
	bool hung_up;
};

static void reap_work_fn(struct work_struct *work);
static void reopen_work_fn(struct work_struct *work);

static void nothing(struct work_struct *work)
{
}

static DECLARE_WORK(after_release, nothing);
static DECLARE_WORK(reap_work, reap_work_fn);
static DECLARE_DELAYED_WORK(reopen_work, reopen_work_fn);
/* Guards the list, and is held for all of an attach or a detach. */
static DEFINE_MUTEX(ports_lock);
static LIST_HEAD(ports);
static bool accepting;
/* The port being attached, and by whom, for the line discipline's open() to find. */
static struct attached_tty *opening;
static struct task_struct *opener;

static int lcdboard_tty_write(void *line, const u8 *buf, size_t len)
{
	return lcdboard_line_write(line, buf, len);
}

/* To open a port again takes the tty's lock, and a hangup waits for our caller with that held. */
static void lcdboard_tty_flush(void *line)
{
	if (lcdboard_line_time_out(line))
		queue_delayed_work(lcdboard_wq, &reopen_work, 0);
}

static void remove_boards(struct attached_tty *att, bool hung_up)
{
	guard(mutex)(&att->lock);
	if (att->registered && !hung_up)
		lcdboard_device_flush(att->port);
	if (att->registered)
		lcdboard_device_unregister(att->port);
	att->registered = false;
	if (hung_up)
		WRITE_ONCE(att->hung_up, true);
}

/*
 * The tty core pins the module for as long as the discipline is set. But the
 * module's exit detaches every port, so none should stand in the way of rmmod:
 * open() drops that reference, and close() takes it again for the tty core to drop.
 */
static int lcdboard_ldisc_open(struct tty_struct *tty)
{
	/* A program may ask for this discipline too, and has no board to go with it. */
	if (READ_ONCE(opener) != current)
		return -EPERM;

	tty->disc_data = opening;
	WRITE_ONCE(opening->has_ldisc, true);
	opening = NULL;
	tty->receive_room = RECEIVE_ROOM;
	module_put(THIS_MODULE);

	return 0;
}

static void lcdboard_ldisc_hangup(struct tty_struct *tty)
{
	struct attached_tty *att = tty->disc_data;

	remove_boards(att, true);

	/* The hardware may only be losing its driver, and would then keep what we have set. */
	lcdboard_restore_latency(tty, &att->line.latency);

	/* This queue is not frozen, so await_reap() can wait for it. */
	queue_work(system_long_wq, &reap_work);
}

static void lcdboard_ldisc_close(struct tty_struct *tty)
{
	struct attached_tty *att = tty->disc_data;

	/* Other programs can open a pty too, and can take its discipline away. */
	if (lcdboard_is_pty(tty))
		lcdboard_ldisc_hangup(tty);
	__module_get(THIS_MODULE);
	WRITE_ONCE(att->has_ldisc, false);
}

static void lcdboard_ldisc_receive(struct tty_struct *tty, const u8 *buf,
				   const LCDBOARD_LDISC_FLAG *flags, LCDBOARD_LDISC_COUNT count)
{
	struct attached_tty *att = tty->disc_data;

	WRITE_ONCE(att->line.has_received, true);
	lcdboard_port_receive(att->port, buf, (const u8 *)flags, count);
}

/* A pty has no carrier. So a relay without a connection sets the speed 0, which means "hung up". */
static void lcdboard_ldisc_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	const struct attached_tty *att = tty->disc_data;

	if (att->is_relayed)
		lcdboard_port_set_connected(att->port, C_BAUD(tty) != B0);
}

static struct tty_ldisc_ops lcdboard_ldisc = {
	.owner = THIS_MODULE,
	.name = "lcdboard",
	.open = lcdboard_ldisc_open,
	.close = lcdboard_ldisc_close,
	.hangup = lcdboard_ldisc_hangup,
	.receive_buf = lcdboard_ldisc_receive,
	.set_termios = lcdboard_ldisc_set_termios,
};

/* The tty core lets any module overwrite the slot of a line discipline, and tells nobody. */
static int set_ldisc(struct attached_tty *att)
{
	struct tty_struct *tty = att->line.tty;
	int ret;

	opening = att;
	WRITE_ONCE(opener, current);
	ret = tty_set_ldisc(tty, ldisc);
	WRITE_ONCE(opener, NULL);

	if (!ret && !opening)
		return 0;
	if (test_bit(TTY_HUPPED, &tty->flags))
		return lcdboard_error(tty_name(tty), -ENODEV, "the port has gone");
	if (ret == -ENOMEM)
		return ret;

	return lcdboard_error(tty_name(tty), -EBUSY,
			      "another module has taken line discipline %u; see the parameter ldisc",
			      ldisc);
}

static void close_port(struct attached_tty *att)
{
	struct tty_struct *tty = att->line.tty;

	list_del(&att->node);
	remove_boards(att, false);

	/* A pty may outlast us, so it must not keep our discipline. A hangup has removed that. */
	while (lcdboard_is_pty(tty) && READ_ONCE(att->has_ldisc) && tty_set_ldisc(tty, N_TTY))
		msleep(RETRY_MS);

	lcdboard_line_close(&att->line);
	fput(att->line.file);
	kfree(att->port);
	kfree(att);
}

/* The kernel has a serial port to itself. A pty it has not, so only the list can tell. */
static bool is_attached(const struct tty_struct *tty, const char *port_name)
{
	const struct attached_tty *att;

	list_for_each_entry(att, &ports, node)
		if (att->line.tty == tty || !strcmp(port_name, lcdboard_port_name(att->port)))
			return true;

	return false;
}

/* Return: a port for the tty, or an ERR_PTR() with the reason logged. */
static struct attached_tty *alloc_port(const char *name, const struct lcdboard_config *config,
				       struct tty_struct *tty, struct file *file)
{
	const char *pty_name = config->address ?: name;
	const char *port_name = lcdboard_is_pty(tty) ? pty_name : tty_name(tty);
	struct lcdboard_transport transport = {
		.write = lcdboard_tty_write,
		.flush = lcdboard_tty_flush,
		.delay_ms = lcdboard_is_pty(tty) ? PTY_DELAY_MS : 0,
		.closes_in_standby = config->own_port,
	};
	struct attached_tty *att;

	if ((!lcdboard_is_pty(tty) && config->address) ||
	    strlen(port_name) >= LCDBOARD_PORT_NAME_SIZE)
		return ERR_PTR(lcdboard_error(name, -EINVAL, "only a pty takes an address, of up to %d bytes",
					      LCDBOARD_PORT_NAME_SIZE - 1));
	if (is_attached(tty, port_name))
		return ERR_PTR(lcdboard_error(name, -EBUSY, "the port is in use"));

	att = kzalloc(sizeof(*att), GFP_KERNEL);
	if (!att)
		return ERR_PTR(-ENOMEM);

	transport.data = &att->line;
	att->port = lcdboard_device_alloc(config, port_name, &transport);
	if (!att->port) {
		kfree(att);
		return ERR_PTR(-ENOMEM);
	}

	mutex_init(&att->lock);
	lcdboard_line_init(&att->line, tty, file, config->baud);
	att->is_relayed = config->address;
	att->config = *config;

	return att;
}

/* Return: an open port in the list, without boards; or an ERR_PTR() with the reason logged. */
static struct attached_tty *open_port(const char *name, const struct lcdboard_config *config)
{
	struct file *file;
	struct tty_struct *tty = lcdboard_take_tty(name, &file);
	struct attached_tty *att;
	int ret;

	if (IS_ERR(tty))
		return ERR_CAST(tty);

	att = alloc_port(name, config, tty, file);
	if (IS_ERR(att)) {
		tty_unlock(tty);
		if (!lcdboard_is_pty(tty))
			tty_kclose(tty);
		fput(file);
		return att;
	}
	list_add_tail(&att->node, &ports);

	ret = lcdboard_line_open(&att->line);
	if (!ret)
		ret = lcdboard_check_baud(att->port, tty_get_baud_rate(tty));
	tty_unlock(tty);
	if (!ret)
		ret = set_ldisc(att);
	if (!ret)
		return att;

	close_port(att);

	return ERR_PTR(ret);
}

/* The caller closes the port if this fails. */
static int add_boards(struct attached_tty *att)
{
	const struct tty_struct *tty = att->line.tty;
	/* The tty's own device can be deleted before its hangup; the hardware's cannot. */
	struct device *parent = lcdboard_is_pty(tty) ? NULL : tty->dev->parent;
	int ret;

	guard(mutex)(&att->lock);
	if (att->hung_up)
		ret = lcdboard_error(lcdboard_port_name(att->port), -ENODEV, "the port has gone");
	else
		ret = lcdboard_device_register(att->port, parent, &att->config);
	att->registered = !ret;

	return ret;
}

static int attach(const char *name, const struct lcdboard_config *config)
{
	struct attached_tty *att = open_port(name, config);
	int ret;

	if (IS_ERR(att))
		return PTR_ERR(att);

	ret = add_boards(att);
	if (ret)
		close_port(att);

	return ret;
}

/* Return: how many ports were closed. With no @name, those that hung up, or @all. */
static unsigned int close_ports(const char *name, bool all)
{
	struct attached_tty *att, *next;
	unsigned int closed = 0;

	lockdep_assert_held(&ports_lock);

	list_for_each_entry_safe(att, next, &ports, node) {
		if (name ? strcmp(name, lcdboard_port_name(att->port)) :
			   !all && !READ_ONCE(att->hung_up))
			continue;
		close_port(att);
		closed++;
	}

	return closed;
}

static void reap_work_fn(struct work_struct *work)
{
	scoped_guard(mutex, &ports_lock)
		close_ports(NULL, false);

	/* The tty core frees a tty, and so its name, in a work item that is ahead of this one. */
	schedule_work(&after_release);
}

/* A port that is unplugged just while it is closed sends no hangup, so its failure stands for one. */
static void reopen_work_fn(struct work_struct *work)
{
	struct attached_tty *att, *next;

	guard(mutex)(&ports_lock);
	list_for_each_entry_safe(att, next, &ports, node) {
		if (!lcdboard_line_reopen(&att->line))
			continue;

		if (device_is_registered(att->line.tty->dev)) {
			queue_delayed_work(lcdboard_wq, &reopen_work, msecs_to_jiffies(REOPEN_RETRY_MS));
		} else {
			remove_boards(att, true);
			close_port(att);
		}
	}
}

/*
 * A USB adapter hangs up during a resume, and is probed anew once every device is complete.
 * It gets its old name only if that is free by then. Its boards are gone, so a device of
 * our own does the waiting.
 */
static void await_reap(struct device *dev)
{
	flush_work(&reap_work);
	flush_work(&after_release);
}

static struct dev_pm_domain reaper_domain = { .ops.complete = await_reap };
static struct device *reaper;

/**
 * lcdboard_tty_attach() - take a tty for a board
 * @name: such as "ttyUSB0" or "pts/3"
 * @config: what is on it
 *
 * Return: 0, or an errno with the reason logged.
 */
int lcdboard_tty_attach(const char *name, struct lcdboard_config *config)
{
	const int ret = lcdboard_config_check(name, config);

	if (ret)
		return ret;

	guard(mutex)(&ports_lock);
	close_ports(NULL, false);

	return accepting ? attach(name, config) : -ENODEV;
}

int lcdboard_tty_detach(const char *name)
{
	guard(mutex)(&ports_lock);

	return close_ports(name, false) ? 0 : lcdboard_error(name, -ENODEV, "no board is attached to it");
}

int lcdboard_tty_init(void)
{
	int ret;

	if (ldisc == N_TTY || ldisc >= NR_LDISCS)
		return lcdboard_error("ldisc", -EINVAL, "it must be from 1 to %d", NR_LDISCS - 1);

	reaper = root_device_register("lcdboard-tty");
	if (IS_ERR(reaper))
		return PTR_ERR(reaper);
	dev_pm_domain_set(reaper, &reaper_domain);

	lcdboard_ldisc.num = ldisc;
	ret = tty_register_ldisc(&lcdboard_ldisc);
	if (ret)
		root_device_unregister(reaper);

	return ret;
}

/**
 * lcdboard_tty_reserve() - take a tty, and leave its boards to lcdboard_tty_start()
 * @name: such as "ttyUSB0"
 * @config: what is on it; its strings must last until then
 *
 * Return: 0, or an errno with the reason logged.
 */
int lcdboard_tty_reserve(const char *name, struct lcdboard_config *config)
{
	const int ret = lcdboard_config_check(name, config);

	if (ret)
		return ret;

	guard(mutex)(&ports_lock);

	return PTR_ERR_OR_ZERO(open_port(name, config));
}

/* Add the boards of the reserved ports, and accept attaches from now on. */
void lcdboard_tty_start(void)
{
	struct attached_tty *att, *next;

	/* serdev probes in the background, and the firmware's boards keep the first numbers. */
	if (!list_empty(&ports))
		wait_for_device_probe();

	guard(mutex)(&ports_lock);
	list_for_each_entry_safe(att, next, &ports, node) {
		const int ret = add_boards(att);

		if (ret) {
			pr_err("lcdboard: %s: cannot add its boards: %d\n",
			       lcdboard_port_name(att->port), ret);
			close_port(att);
		}
	}
	accepting = true;
}

void lcdboard_tty_exit(void)
{
	scoped_guard(mutex, &ports_lock) {
		accepting = false;
		close_ports(NULL, true);
	}

	root_device_unregister(reaper);
	cancel_delayed_work_sync(&reopen_work);
	cancel_work_sync(&reap_work);
	cancel_work_sync(&after_release);
	tty_unregister_ldisc(&lcdboard_ldisc);
}
