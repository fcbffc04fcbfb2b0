// SPDX-License-Identifier: GPL-2.0
/*
 * Having a serial port pass each byte on at once. By default a 16550 keeps the end of a reply
 * for the time of four characters, and an FTDI adapter keeps it for up to 16 ms.
 *
 * The caller holds the tty's lock, and the port is open. So its driver cannot go away meanwhile.
 */

#include <linux/module.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <linux/usb.h>
#include <linux/usb/serial.h>

#include "tty.h"

/*
 * A trigger of one byte costs an interrupt for each byte. Above this rate it would gain less than
 * 1 ms, and a host that takes its interrupts slowly could fall behind and lose bytes.
 */
#define MAX_TRIGGER_BAUD	38400

static bool low_latency = true;
module_param(low_latency, bool, 0644);
MODULE_PARM_DESC(low_latency, "Lower the latency of each port that is attached from now on (default: Y)");

/* The 8250 driver has no function for its receive trigger, only this documented file in sysfs. */
static struct device_attribute *find_trigger(const struct device *dev)
{
	for (unsigned int g = 0; dev->groups && dev->groups[g]; g++) {
		const struct attribute_group *group = dev->groups[g];

		for (unsigned int a = 0; group->attrs && group->attrs[a]; a++)
			if (!strcmp(group->attrs[a]->name, "rx_trig_bytes"))
				return container_of(group->attrs[a], struct device_attribute, attr);
	}

	return NULL;
}

/* Return: the receive trigger in bytes, or 0 if the port has none that can be set. */
static u8 read_trigger(struct tty_struct *tty)
{
	struct device_attribute *trigger = find_trigger(tty->dev);
	char *page;
	u8 bytes;

	if (!trigger || !trigger->show || !trigger->store)
		return 0;

	page = (char *)get_zeroed_page(GFP_KERNEL);
	if (!page || trigger->show(tty->dev, trigger, page) < 0 || kstrtou8(page, 10, &bytes))
		bytes = 0;
	free_page((unsigned long)page);

	return bytes;
}

static void write_trigger(struct tty_struct *tty, u8 bytes)
{
	struct device_attribute *trigger = find_trigger(tty->dev);
	char text[sizeof("255")];

	trigger->store(tty->dev, trigger, text, scnprintf(text, sizeof(text), "%u", bytes));
}

/* Only USB adapters heed the flag. A UART's driver would check all its other settings anew. */
static bool has_flag(const struct tty_struct *tty)
{
	const struct device *parent = tty->dev->parent;

	return tty->ops->get_serial && tty->ops->set_serial && parent && parent->bus &&
	       !strcmp(parent->bus->name, "usb-serial");
}

/* For a port that has the flag. An unplugged adapter has forgotten it, and would only log an error. */
static bool is_unplugged(const struct tty_struct *tty)
{
	return to_usb_serial_port(tty->dev->parent)->serial->dev->state == USB_STATE_NOTATTACHED;
}

/* Return: whether the low-latency flag was changed. */
static bool change_flag(struct tty_struct *tty, bool is_low)
{
	struct serial_struct serial = { };

	if (tty->ops->get_serial(tty, &serial) || !!(serial.flags & ASYNC_LOW_LATENCY) == is_low)
		return false;
	serial.flags ^= ASYNC_LOW_LATENCY;

	return !tty->ops->set_serial(tty, &serial);
}

void lcdboard_latency_init(struct lcdboard_latency *latency)
{
	*latency = (struct lcdboard_latency){ .may_lower = READ_ONCE(low_latency) };
}

/* A port that has no such setting, or refuses it, works all the same. So this cannot fail. */
void lcdboard_lower_latency(struct tty_struct *tty, u32 baud, struct lcdboard_latency *latency)
{
	if (!latency->may_lower)
		return;

	latency->trigger = baud <= MAX_TRIGGER_BAUD ? read_trigger(tty) : 0;
	if (latency->trigger)
		write_trigger(tty, 1);
	latency->has_set_flag = has_flag(tty) && change_flag(tty, true);
}

/* This does nothing if nothing was changed, or if that is put back already. */
void lcdboard_restore_latency(struct tty_struct *tty, struct lcdboard_latency *latency)
{
	if (latency->trigger)
		write_trigger(tty, latency->trigger);
	if (latency->has_set_flag && !is_unplugged(tty))
		change_flag(tty, false);
	latency->trigger = 0;
	latency->has_set_flag = false;
}
