// SPDX-License-Identifier: GPL-2.0
/* Finding a tty by its name, and taking it if it is fit for a board. */

#include <linux/anon_inodes.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/magic.h>
#include <linux/major.h>
#include <linux/namei.h>
#include <linux/slab.h>

#include "tty.h"

/* A console's port is usually open, and then the useful reason is not "in use". */
static bool is_open_console(dev_t number)
{
	struct tty_struct *tty = tty_kopen_shared(number);
	bool console;

	if (IS_ERR_OR_NULL(tty))
		return false;

	console = tty->port && tty->port->console;
	tty_kref_put(tty);

	return console;
}

/* serdev has claimed the port for a device that the firmware describes. */
static bool is_serdev(const struct tty_struct *tty)
{
	return tty->port->client_data;
}

/*
 * A port appears in /dev shortly before the tty core can find its device. A tty
 * that is opened in between never gets one, so let the probe end and open it again.
 */
static struct tty_struct *kopen_registered(dev_t number)
{
	struct tty_struct *tty = tty_kopen_exclusive(number);

	if (IS_ERR(tty) || tty->dev || is_serdev(tty))
		return tty;

	tty_unlock(tty);
	tty_kclose(tty);
	wait_for_device_probe();

	return tty_kopen_exclusive(number);
}

/* The tty core cannot parse a name with digits inside, such as ttyCH343USB0. /dev knows it. */
static int find_tty(const char *name, dev_t *number)
{
	struct path path;
	char *file;
	int ret;

	if (!tty_dev_name_to_number(name, number))
		return 0;
	if (strchr(name, '/'))
		return -ENODEV;

	file = kasprintf(GFP_KERNEL, "/dev/%s", name);
	ret = file ? kern_path(file, 0, &path) : -ENOMEM;
	kfree(file);
	if (ret)
		return ret;

	*number = d_inode(path.dentry)->i_rdev;
	ret = S_ISCHR(d_inode(path.dentry)->i_mode) ? 0 : -ENODEV;
	path_put(&path);

	return ret;
}

/*
 * Some serial drivers read the file that their open() and close() are given. Nothing reads or
 * writes this one. Its operations are the kernel's, because fput() may finish after rmmod.
 */
static int make_file(struct file **file)
{
	*file = anon_inode_getfile("[lcdboard]", &generic_ro_fops, NULL, O_RDWR | O_NONBLOCK);

	return PTR_ERR_OR_ZERO(*file);
}

static struct tty_struct *take_serial(const char *name, struct file **file)
{
	struct tty_struct *tty = ERR_PTR(-ENODEV);
	dev_t number;
	int ret = 0;

	if (!find_tty(name, &number)) {
		if (is_open_console(number))
			return ERR_PTR(lcdboard_error(name, -EPERM, "it is the console"));
		tty = kopen_registered(number);
	}
	if (tty == ERR_PTR(-EBUSY))
		return ERR_PTR(lcdboard_error(name, -EBUSY, "the port is in use"));
	if (IS_ERR(tty))
		return ERR_PTR(lcdboard_error(name, -ENODEV, "there is no such serial port"));

	if (tty->port->console)
		ret = lcdboard_error(name, -EPERM, "it is the console");
	else if (tty->driver->type != TTY_DRIVER_TYPE_SERIAL || !tty->ops->open || !tty->ops->write)
		ret = lcdboard_error(name, -ENOTTY, "it is not a serial port");
	else if (is_serdev(tty))
		ret = lcdboard_error(name, -EBUSY, "the port is in use by the firmware's device");
	else if (!tty->dev)
		ret = lcdboard_error(name, -ENODEV, "the port has gone");
	else
		ret = make_file(file);
	if (!ret)
		return tty;

	tty_unlock(tty);
	tty_kclose(tty);

	return ERR_PTR(ret);
}

static struct file *open_pty(const char *name)
{
	char *node = kasprintf(GFP_KERNEL, "/dev/%s", name);
	struct file *file = ERR_PTR(-ENODEV);
	const struct inode *inode;
	struct path path;
	int ret;

	ret = node ? kern_path(node, 0, &path) : -ENOMEM;
	kfree(node);
	if (ret)
		return ERR_PTR(ret);

	inode = d_inode(path.dentry);
	if (inode->i_sb->s_magic == DEVPTS_SUPER_MAGIC && S_ISCHR(inode->i_mode) &&
	    imajor(inode) == UNIX98_PTY_SLAVE_MAJOR)
		file = dentry_open(&path, O_RDWR | O_NOCTTY | O_NONBLOCK, current_cred());
	path_put(&path);

	return file;
}

/* The tty core finds a pty only through its file. */
static struct tty_struct *take_pty(const char *name, struct file **file)
{
	struct tty_struct *tty;

	*file = open_pty(name);
	if (IS_ERR(*file))
		return ERR_PTR(lcdboard_error(name, -ENODEV, "there is no such pty"));

	tty = ((struct tty_file_private *)(*file)->private_data)->tty;
	tty_lock(tty);
	if (!tty->ctrl.session)
		return tty;

	tty_unlock(tty);
	fput(*file);

	return ERR_PTR(lcdboard_error(name, -EBUSY, "the port is in use as a terminal"));
}

/**
 * lcdboard_take_tty() - take a serial port or a pty
 * @name: such as "ttyUSB0" or "pts/3"
 * @file: gets a file, for fput(). That of a pty holds it open. A serial port is not open
 *	yet, and its file is for its driver's open() and close().
 *
 * Return: the tty, locked; or an ERR_PTR() with the reason logged.
 */
struct tty_struct *lcdboard_take_tty(const char *name, struct file **file)
{
	return str_has_prefix(name, "pts/") ? take_pty(name, file) : take_serial(name, file);
}
