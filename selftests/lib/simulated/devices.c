// SPDX-License-Identifier: GPL-2.0
/* The machine's three ports, and the simulators behind them. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "rig.h"
#include "simulated.h"

enum { MAIN, SPARE, USB, PORTS };

static struct port {
	const char *name;
	const char *tty;
	struct line *line;
	const char *stored_model;
	unsigned int stored_number;
} ports[PORTS] = {
	[MAIN] = { "main", "ttyS1" },
	[SPARE] = { "spare", "ttyS2" },
	[USB] = { "usb", "ttyUSB0" },
};

static bool usb_is_plugged;

static void plug(bool plugged)
{
	usb_is_plugged = plugged;
	line_plug(ports[USB].line, plugged);
}

void lines_add(void)
{
	for (struct port *port = ports; port < ports + PORTS; port++)
		port->line = line_add(port->tty, test_model());
	plug(false);
}

bool sim_present(void)
{
	return true;
}

int sim_exchange(const char *name, const char *command, char **answer)
{
	char text[MACHINE_PAGE_SIZE] = "error no such port or host command";

	need_machine();
	for (struct port *port = ports; port < ports + PORTS; port++)
		if (!strcmp(port->name, name))
			line_command(port->line, command, text);
	if (!strcmp(name, "host") && (!strcmp(command, "plug") || !strcmp(command, "unplug"))) {
		plug(!strcmp(command, "plug"));
		strcpy(text, "ok");
	}

	*answer = strdup(text);
	return *answer ? 0 : -ENOMEM;
}

bool usb_find(char tty[NAME_SIZE])
{
	strcpy(tty, ports[USB].tty);
	return usb_is_plugged;
}

static int attach_stored(const struct port *port)
{
	return port_attach(port->tty, "model=%s baud=%d number=%u", port->stored_model, FAST_BAUD,
			   port->stored_number);
}

int port_store(const char *tty, const char *model, unsigned int number)
{
	for (struct port *port = ports; port < ports + PORTS; port++) {
		if (strcmp(port->tty, tty))
			continue;
		port->stored_model = model;
		port->stored_number = number;
		return attach_stored(port);
	}
	return -ENODEV;
}

int ports_attach_stored(void)
{
	char board[NAME_SIZE];
	int error = 0;

	for (struct port *port = ports; port < ports + PORTS && !error; port++)
		if (port->stored_model && port_board(port->tty, board))
			error = attach_stored(port);
	return error;
}

int ports_forget(void)
{
	for (struct port *port = ports; port < ports + PORTS; port++)
		port->stored_model = NULL;
	return 0;
}

int main_bind(void)
{
	return port_attach(ports[MAIN].tty, "model=%s baud=%ld", test_model(),
			   sim_number("main", "baud"));
}

int main_unbind(void)
{
	return port_detach(ports[MAIN].tty);
}

int module_load(const char *parameters)
{
	return *parameters ? -EOPNOTSUPP : main_bind();
}

int module_unload(void)
{
	char board[NAME_SIZE];
	int error = 0;

	for (struct port *port = ports; port < ports + PORTS && !error; port++)
		if (!port_board(port->tty, board))
			error = port_detach(port->tty);
	return error;
}
