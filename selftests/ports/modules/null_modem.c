// SPDX-License-Identifier: GPL-2.0
/*
 * For the guests only: two serial ports joined by a cable, with any name. Port 0
 * can receive damaged bytes, can stall, and can be unplugged at a chosen point of being set up.
 * Like some vendors' drivers, this one reads the file in open() and close().
 */
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#define ENDS		2
#define WRITE_ROOM	256
/* A hangup needs the tty's lock. If the caller has that, it comes once the caller lets go. */
#define HANGUP_WAIT_MS	200

static char *name = "ttyNM";
module_param(name, charp, 0444);
MODULE_PARM_DESC(name, "The ports' name, without their number");
static int damaged_byte = -1;
module_param(damaged_byte, int, 0644);
MODULE_PARM_DESC(damaged_byte, "Port 0 receives this byte with its lowest bit flipped");
static int damage_flag = TTY_NORMAL;
module_param(damage_flag, int, 0644);
MODULE_PARM_DESC(damage_flag, "The flag on such a byte, such as 2 for TTY_FRAME");
static bool stalled;
module_param(stalled, bool, 0644);
MODULE_PARM_DESC(stalled, "Port 0 receives nothing until it is next opened");
static int open_error;
module_param(open_error, int, 0644);
MODULE_PARM_DESC(open_error, "The next open of port 0 fails with this errno");
static char *unplug_in = "";
module_param(unplug_in, charp, 0444);
MODULE_PARM_DESC(unplug_in, "Unplug port 0 during its first open, set_termios or write");
static char *lacks = "";
module_param(lacks, charp, 0444);
MODULE_PARM_DESC(lacks, "The driver has no such operation: open or close");

static struct platform_device *adapter;
static struct tty_driver *driver;
static struct tty_port ends[ENDS];
static DEFINE_SPINLOCK(cable_lock);
static DECLARE_COMPLETION(gone);
static atomic_t unplugged;

/* In the order of usb-serial: the hangup, and then the device. */
static void unplug(struct work_struct *work)
{
	struct tty_struct *tty = tty_port_tty_get(&ends[0]);

	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
	tty_unregister_device(driver, 0);
	complete(&gone);
}

static DECLARE_WORK(unplug_work, unplug);

static bool begin_unplug(const struct tty_struct *tty, const char *call)
{
	return !tty->index && !strcmp(unplug_in, call) && !atomic_xchg(&unplugged, 1) &&
	       queue_work(system_unbound_wq, &unplug_work);
}

static void log_file(const struct tty_struct *tty, const char *call, const struct file *file)
{
	const bool both_ways = (file->f_mode & FMODE_READ) && (file->f_mode & FMODE_WRITE);

	pr_info("%s: %s, %s, %s, inode %llu\n", tty_name(tty), call,
		both_ways ? "read-write" : "one way",
		file->f_flags & O_NONBLOCK ? "non-blocking" : "blocking", (u64)file_inode(file)->i_ino);
}

static int end_open(struct tty_struct *tty, struct file *file)
{
	const int ret = tty_port_open(tty->port, tty, file);

	log_file(tty, "open", file);
	if (begin_unplug(tty, "open"))
		wait_for_completion_timeout(&gone, msecs_to_jiffies(HANGUP_WAIT_MS));
	return ret;
}

/* Without a close(), nothing would let go of what tty_port_open() holds. */
static int end_open_only(struct tty_struct *tty, struct file *file)
{
	return 0;
}

static void end_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	if (begin_unplug(tty, "set_termios"))
		wait_for_completion_timeout(&gone, msecs_to_jiffies(HANGUP_WAIT_MS));
}

static void end_close(struct tty_struct *tty, struct file *file)
{
	log_file(tty, "close", file);
	tty_port_close(tty->port, tty, file);
}

static void end_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static int end_write(struct tty_struct *tty, const unsigned char *bytes, int count)
{
	struct tty_port *other = &ends[!tty->index];

	if (begin_unplug(tty, "write") || !tty_port_initialized(other) ||
	    (tty->index && READ_ONCE(stalled)))
		return count;

	spin_lock(&cable_lock);
	for (int i = 0; i < count; i++) {
		const bool damaged = tty->index && bytes[i] == READ_ONCE(damaged_byte);

		tty_insert_flip_char(other, bytes[i] ^ damaged,
				     damaged ? READ_ONCE(damage_flag) : TTY_NORMAL);
	}
	tty_flip_buffer_push(other);
	spin_unlock(&cable_lock);
	return count;
}

static unsigned int end_write_room(struct tty_struct *tty)
{
	return WRITE_ROOM;
}

static const struct tty_operations end_operations = {
	.open = end_open,
	.close = end_close,
	.hangup = end_hangup,
	.set_termios = end_set_termios,
	.write = end_write,
	.write_room = end_write_room,
};

static const struct tty_operations without_open = {
	.write = end_write,
	.write_room = end_write_room,
};

static const struct tty_operations without_close = {
	.open = end_open_only,
	.set_termios = end_set_termios,
	.write = end_write,
	.write_room = end_write_room,
};

static int end_activate(struct tty_port *port, struct tty_struct *tty)
{
	if (tty->index)
		return 0;

	WRITE_ONCE(stalled, false);
	return -xchg(&open_error, 0);
}

static const struct tty_port_operations port_operations = {
	.activate = end_activate,
};

static void free_all(void)
{
	for (int i = 0; i < ENDS; i++)
		tty_port_destroy(&ends[i]);
	tty_driver_kref_put(driver);
	platform_device_unregister(adapter);
}

static int __init null_modem_init(void)
{
	int ret;

	driver = tty_alloc_driver(ENDS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = KBUILD_MODNAME;
	driver->name = name;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->init_termios = tty_std_termios;
	if (!strcmp(lacks, "open"))
		tty_set_operations(driver, &without_open);
	else if (!strcmp(lacks, "close"))
		tty_set_operations(driver, &without_close);
	else
		tty_set_operations(driver, &end_operations);
	for (int i = 0; i < ENDS; i++) {
		tty_port_init(&ends[i]);
		ends[i].ops = &port_operations;
	}

	adapter = platform_device_register_simple(KBUILD_MODNAME, PLATFORM_DEVID_NONE, NULL, 0);
	ret = PTR_ERR_OR_ZERO(adapter) ?: tty_register_driver(driver);
	if (ret) {
		free_all();
		return ret;
	}

	for (int i = 0; i < ENDS; i++)
		WARN_ON(IS_ERR(tty_port_register_device(&ends[i], driver, i, &adapter->dev)));
	return 0;
}
module_init(null_modem_init);

static void __exit null_modem_exit(void)
{
	flush_work(&unplug_work);
	for (int i = atomic_read(&unplugged); i < ENDS; i++)
		tty_unregister_device(driver, i);
	tty_unregister_driver(driver);
	free_all();
}
module_exit(null_modem_exit);

MODULE_DESCRIPTION("Two joined serial ports, for lcdboard's selftests");
MODULE_LICENSE("GPL");
