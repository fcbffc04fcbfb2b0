// SPDX-License-Identifier: GPL-2.0
/*
 * The transport for any other serial port, and for a pty. The kernel itself opens the
 * tty, so no daemon has to hold it, and a line discipline takes its bytes.
 *
 * Lock order: ports_lock, the tty's own locks, att->lock. A hangup comes with
 * the tty's locks held, so it removes the boards there and then, before their
 * parent device goes, and leaves closing the tty to a work item.
 */

#include <linux/delay.h>
#include <linux/file.h>
#include <linux/module.h>
#include <linux/pm_domain.h>
#include <linux/slab.h>
#include <linux/tty.h>

#include "compat/compat.h"
#include "transport.h"

/* The core takes whatever comes. */
#define RECEIVE_ROOM	65536
/* The longest wait for the last request to leave the port. */
#define DRAIN_MS	250
/* Behind a pty is a program, and often a network. */
#define PTY_DELAY_MS	400
#define RETRY_MS	100

/* No number is set aside for this driver, and this one is meant for such cases. */
static unsigned int ldisc = N_DEVELOPMENT;
module_param(ldisc, uint, 0444);
MODULE_PARM_DESC(ldisc, "The number of the driver's line discipline (default: 29)");

/**
 * struct attached_tty - an attached tty
 * @node: in the list of ports
 * @tty: the tty
 * @file: holds a pty open, or is given to a serial port's driver
 * @has_ldisc: our line discipline is set, and points here
 * @termios: its settings before the attach
 * @config: what is on it; the strings in it last only until its boards are added
 * @port: its port
 * @lock: guards the two that follow
 * @registered: the port's boards exist
 * @hung_up: the hardware is gone, and its driver has shut the tty down
 */
struct attached_tty {
	struct list_head node;
	struct tty_struct *tty;
	struct file *file;
	bool has_ldisc;
	struct ktermios termios;
	struct lcdboard_config config;
	struct lcdboard_port *port;
	struct mutex lock;
	bool registered;
	bool hung_up;
};

static void reap_work_fn(struct work_struct *work);

static void nothing(struct work_struct *work)
{
}

static DECLARE_WORK(after_release, nothing);
static DECLARE_WORK(reap_work, reap_work_fn);
/* Guards the list, and is held for all of an attach or a detach. */
static DEFINE_MUTEX(ports_lock);
static LIST_HEAD(ports);
static bool accepting;
/* The port being attached, and by whom, for the line discipline's open() to find. */
static struct attached_tty *opening;
static struct task_struct *opener;

static bool is_pty(const struct tty_struct *tty)
{
	return tty->driver->type == TTY_DRIVER_TYPE_PTY;
}

static int lcdboard_tty_write(void *data, const u8 *buf, size_t len)
{
	struct tty_struct *tty = data;

	return tty->ops->write(tty, buf, len);
}

static void lcdboard_tty_flush(void *data)
{
	struct tty_struct *tty = data;

	tty_driver_flush_buffer(tty);
	/* A pty's bytes wait at its other end, for a program that may be stopped or frozen. */
	if (tty->link)
		tty_ldisc_flush(tty->link);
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
	remove_boards(tty->disc_data, true);

	/* This queue is not frozen, so await_reap() can wait for it. */
	queue_work(system_long_wq, &reap_work);
}

static void lcdboard_ldisc_close(struct tty_struct *tty)
{
	struct attached_tty *att = tty->disc_data;

	/* Other programs can open a pty too, and can take its discipline away. */
	if (is_pty(tty))
		lcdboard_ldisc_hangup(tty);
	__module_get(THIS_MODULE);
	WRITE_ONCE(att->has_ldisc, false);
}

static void lcdboard_ldisc_receive(struct tty_struct *tty, const u8 *buf,
				   const LCDBOARD_LDISC_FLAG *flags, LCDBOARD_LDISC_COUNT count)
{
	const struct attached_tty *att = tty->disc_data;

	lcdboard_port_receive(att->port, buf, (const u8 *)flags, count);
}

static struct tty_ldisc_ops lcdboard_ldisc = {
	.owner = THIS_MODULE,
	.name = "lcdboard",
	.open = lcdboard_ldisc_open,
	.close = lcdboard_ldisc_close,
	.hangup = lcdboard_ldisc_hangup,
	.receive_buf = lcdboard_ldisc_receive,
};

/* Raw 8N1, with no flow control and no regard for the modem lines. */
static int set_termios(struct attached_tty *att)
{
	const u32 baud = lcdboard_port_baud(att->port);
	struct ktermios termios = att->termios;

	/* INPCK has damaged bytes flagged rather than dropped, so that they spoil their reply. */
	termios.c_iflag = IGNBRK | INPCK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL;
	tty_termios_encode_baud_rate(&termios, baud, baud);
	tty_set_termios(att->tty, &termios);

	return lcdboard_check_baud(att->port, tty_get_baud_rate(att->tty));
}

/* The tty's lock keeps a hangup off meanwhile. After a failure too it must be closed. */
static int open_serial(struct tty_struct *tty, struct file *file)
{
	int ret;

	/* Until our discipline is set, an echo would send the board its own opcodes. */
	tty->termios.c_lflag &= ~(ECHO | ECHONL);

	ret = tty->ops->open(tty, file);
	if (ret && ret != -ENODEV && ret != -ENXIO)
		return lcdboard_error(tty_name(tty), ret, "cannot open the port: %d", ret);
	if (ret || tty_io_error(tty))
		return lcdboard_error(tty_name(tty), -ENODEV, "the port has no hardware behind it");

	return 0;
}

/* The tty core lets any module overwrite the slot of a line discipline, and tells nobody. */
static int set_ldisc(struct attached_tty *att)
{
	int ret;

	opening = att;
	WRITE_ONCE(opener, current);
	ret = tty_set_ldisc(att->tty, ldisc);
	WRITE_ONCE(opener, NULL);

	if (!ret && !opening)
		return 0;
	if (test_bit(TTY_HUPPED, &att->tty->flags))
		return lcdboard_error(tty_name(att->tty), -ENODEV, "the port has gone");
	if (ret == -ENOMEM)
		return ret;

	return lcdboard_error(tty_name(att->tty), -EBUSY,
			      "another module has taken line discipline %u; see the parameter ldisc",
			      ldisc);
}

/* The pty may outlast us, so it must not keep our discipline. A hangup has removed that. */
static void close_pty(struct attached_tty *att)
{
	while (READ_ONCE(att->has_ldisc) && tty_set_ldisc(att->tty, N_TTY))
		msleep(RETRY_MS);

	/* Whoever else has closed the discipline is done with it once this lock is free. */
	tty_lock(att->tty);
	tty_set_termios(att->tty, &att->termios);
	tty_unlock(att->tty);
}

static void close_serial(struct attached_tty *att)
{
	struct tty_struct *tty = att->tty;

	/* After a hangup the tty's driver has closed the port itself. */
	tty_lock(tty);
	if (!test_bit(TTY_HUPPED, &tty->flags)) {
		if (!tty_io_error(tty) && tty_port_initialized(tty->port)) {
			tty_wait_until_sent(tty, msecs_to_jiffies(DRAIN_MS));
			tty_driver_flush_buffer(tty);
			tty_set_termios(tty, &att->termios);
		}
		if (tty->ops->close)
			tty->ops->close(tty, att->file);
	}
	tty->termios = att->termios;
	tty_unlock(tty);

	/* This also closes the discipline, after which nothing feeds the port. */
	tty_kclose(tty);
}

static void close_port(struct attached_tty *att)
{
	list_del(&att->node);
	remove_boards(att, false);
	if (is_pty(att->tty))
		close_pty(att);
	else
		close_serial(att);
	fput(att->file);
	kfree(att->port);
	kfree(att);
}

/* The kernel has a serial port to itself. A pty it has not, so only the list can tell. */
static bool is_attached(const struct tty_struct *tty, const char *port_name)
{
	const struct attached_tty *att;

	list_for_each_entry(att, &ports, node)
		if (att->tty == tty || !strcmp(port_name, lcdboard_port_name(att->port)))
			return true;

	return false;
}

/* Return: a port for the tty, or an ERR_PTR() with the reason logged. */
static struct attached_tty *alloc_port(const char *name, const struct lcdboard_config *config,
				       struct tty_struct *tty, struct file *file)
{
	const char *pty_name = config->address ?: name;
	const char *port_name = is_pty(tty) ? pty_name : tty_name(tty);
	const struct lcdboard_transport transport = {
		.write = lcdboard_tty_write,
		.flush = lcdboard_tty_flush,
		.data = tty,
		.delay_ms = is_pty(tty) ? PTY_DELAY_MS : 0,
		.closes_in_standby = config->own_port,
	};
	struct attached_tty *att;

	if ((!is_pty(tty) && config->address) || strlen(port_name) >= LCDBOARD_PORT_NAME_SIZE)
		return ERR_PTR(lcdboard_error(name, -EINVAL, "only a pty takes an address, of up to %d bytes",
					      LCDBOARD_PORT_NAME_SIZE - 1));
	if (is_attached(tty, port_name))
		return ERR_PTR(lcdboard_error(name, -EBUSY, "the port is in use"));

	att = kzalloc(sizeof(*att), GFP_KERNEL);
	if (att)
		att->port = lcdboard_device_alloc(config, port_name, &transport);
	if (!att || !att->port) {
		kfree(att);
		return ERR_PTR(-ENOMEM);
	}

	mutex_init(&att->lock);
	att->tty = tty;
	att->file = file;
	att->termios = tty->termios;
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
		if (!is_pty(tty))
			tty_kclose(tty);
		fput(file);
		return att;
	}
	list_add_tail(&att->node, &ports);

	ret = is_pty(tty) ? 0 : open_serial(tty, file);
	if (!ret)
		ret = set_termios(att);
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
	struct tty_struct *tty = att->tty;
	int ret;

	/* The tty's own device can be deleted before its hangup; the hardware's cannot. */
	guard(mutex)(&att->lock);
	if (att->hung_up)
		ret = lcdboard_error(lcdboard_port_name(att->port), -ENODEV, "the port has gone");
	else
		ret = lcdboard_device_register(att->port, is_pty(tty) ? NULL : tty->dev->parent,
					       &att->config);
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
	cancel_work_sync(&reap_work);
	cancel_work_sync(&after_release);
	tty_unregister_ldisc(&lcdboard_ldisc);
}
