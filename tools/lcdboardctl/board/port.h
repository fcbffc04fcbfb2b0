/* SPDX-License-Identifier: GPL-2.0 */
/* Serial ports: their names, and who holds them. */
#ifndef LCDBOARDCTL_PORT_H
#define LCDBOARDCTL_PORT_H

#include <sys/types.h>

#include "base/address.h"

#define TTY_DIR "/sys/class/tty"

/* Stands for the device of a port on the network. */
#define NETWORK_DEVICE ((dev_t)-1)

/* @name is the kernel's, such as "ttyUSB0" or an address, and @path the device node. */
struct port {
	char name[ADDRESS_SIZE];
	char path[256];
	dev_t device;
};

/*
 * @word is any path to a tty, its name, or an address. Returns 0, -ENOTTY, the error of stat(), or
 * -EDESTADDRREQ for a wrong address.
 */
int port_find(const char *word, struct port *port);
/* The same, but returns an exit status, and has said why. */
int port_select(const char *word, struct port *port);
/* Also takes the name or label of a board. A port that the firmware describes has no @device. */
bool port_find_board(const char *word, struct port *port);
/* Returns an exit status: failure, with the cure, for the console and for a port in use. */
int port_check_free(const struct port *port);
/* False if either has no device. */
bool port_is_same(const struct port *a, const struct port *b);
bool port_is_pty(const struct port *port);
/* Whether @path leads to its device node. */
bool port_is_at(const struct port *port, const char *path);

#endif /* LCDBOARDCTL_PORT_H */
