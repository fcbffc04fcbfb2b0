// SPDX-License-Identifier: GPL-2.0
/* In place of the tty transport: it joins a port of the driver to a line, in the same steps. */

#include "kernel.h"
#include "line.h"
#include "transport/transport.h"

#define PTY_DELAY_MS	400

struct attached_line {
	struct list_head node;
	struct line *line;
	struct lcdboard_port *port;
};

static const struct bus_type usb = { .name = "usb" };
static struct device uart = { .name = "uart" };
static struct device adapter = { .name = "adapter", .bus = &usb };

/* Held for all of an attach or a detach. */
static DEFINE_MUTEX(ports_lock);
/* Guards the list too, and is held while a port takes bytes. */
static DEFINE_MUTEX(receive_lock);
static LIST_HEAD(ports);

static int write_to_line(void *line, const u8 *buf, size_t len)
{
	line_send(line, buf, len);

	return len;
}

/* A line takes every byte at once, so none is left to discard. */
static void flush_line(void *line)
{
}

static struct attached_line *find_attached(const struct line *line)
{
	struct attached_line *attached;

	list_for_each_entry(attached, &ports, node)
		if (attached->line == line)
			return attached;

	return NULL;
}

void tty_receive(const struct line *line, const uint8_t *bytes, size_t len)
{
	const struct attached_line *attached;

	mutex_lock(&receive_lock);
	attached = find_attached(line);
	if (attached)
		lcdboard_port_receive(attached->port, bytes, NULL, len);
	mutex_unlock(&receive_lock);
}

static void free_port(struct attached_line *attached)
{
	mutex_lock(&receive_lock);
	list_del(&attached->node);
	mutex_unlock(&receive_lock);
	kfree(attached->port);
	kfree(attached);
}

static void close_port(struct attached_line *attached, bool hung_up)
{
	if (!hung_up)
		lcdboard_device_flush(attached->port);
	lcdboard_device_unregister(attached->port);
	free_port(attached);
}

static int attach(const char *name, struct line *line, const struct lcdboard_config *config)
{
	struct device *const parents[] = {
		[LINE_BUILT_IN] = &uart, [LINE_USB] = &adapter, [LINE_PTY] = NULL,
	};
	const struct lcdboard_transport transport = {
		.write = write_to_line,
		.flush = flush_line,
		.data = line,
		.delay_ms = line_kind(line) == LINE_PTY ? PTY_DELAY_MS : 0,
		.closes_in_standby = config->own_port,
	};
	struct lcdboard_port *port = lcdboard_device_alloc(config, config->address ?: name, &transport);
	struct attached_line *attached;
	int ret;

	if (!port)
		return -ENOMEM;

	attached = kernel_allocate(sizeof(*attached));
	attached->line = line;
	attached->port = port;
	line_set_baud(line, config->baud);
	list_add_tail(&attached->node, &ports);

	ret = lcdboard_device_register(port, parents[line_kind(line)], config);
	if (ret)
		free_port(attached);

	return ret;
}

int lcdboard_tty_attach(const char *name, struct lcdboard_config *config)
{
	int ret = lcdboard_config_check(name, config);
	struct line *line;

	if (ret)
		return ret;

	mutex_lock(&ports_lock);
	line = line_find(name);
	if (!line)
		ret = -ENODEV;
	else if (find_attached(line))
		ret = -EBUSY;
	else
		ret = attach(name, line, config);
	mutex_unlock(&ports_lock);

	return ret;
}

int lcdboard_tty_detach(const char *name)
{
	struct attached_line *attached, *next;
	int ret = -ENODEV;

	mutex_lock(&ports_lock);
	list_for_each_entry_safe(attached, next, &ports, node) {
		if (!strcmp(name, lcdboard_port_name(attached->port))) {
			close_port(attached, false);
			ret = 0;
		}
	}
	mutex_unlock(&ports_lock);

	return ret;
}

static int hang_up_call(void *line)
{
	struct attached_line *attached;

	mutex_lock(&ports_lock);
	attached = find_attached(line);
	if (attached)
		close_port(attached, true);
	mutex_unlock(&ports_lock);

	return 0;
}

/* As a call, a hangup cannot come while the devices are being suspended. */
void tty_hang_up(struct line *line)
{
	system_call(hang_up_call, line);
}

int lcdboard_tty_init(void)
{
	return 0;
}

/* The machine has no module parameters, so no port is reserved, and none is left to start. */
int lcdboard_tty_reserve(const char *name, struct lcdboard_config *config)
{
	return -EOPNOTSUPP;
}

void lcdboard_tty_start(void)
{
}

void lcdboard_tty_exit(void)
{
	struct attached_line *attached, *next;

	mutex_lock(&ports_lock);
	list_for_each_entry_safe(attached, next, &ports, node)
		close_port(attached, false);
	mutex_unlock(&ports_lock);
}
