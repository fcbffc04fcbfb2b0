/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_PORT_H
#define LCDBOARD_SIM_PORT_H

#include "engine/sim.h"

enum port_kind {
	PORT_NONE,
	PORT_SOCKET,
	PORT_TCP,
	PORT_TTY,
	PORT_PTY,
};

/**
 * struct port - where the host's bytes come from
 * @kind: Unix socket, TCP, tty or pty
 * @path: as given on the command line
 * @number: of a TCP port
 * @listener: the listening socket, or -1
 * @listens: whether that takes connections now
 * @fd: carries the bytes; -1 while no one is connected to a socket
 * @baud: the speed that a tty was last set to
 */
struct port {
	enum port_kind kind;
	const char *path;
	u16 number;
	int listener;
	bool listens;
	int fd;
	unsigned int baud;
};

/* port.c: these end the program with a message if they fail. */
int socket_listen(const char *path);
int socket_connect(const char *path);
void port_open(struct port *port, unsigned int baud);
void port_listen(struct port *port, bool listens);
void port_match_speeds(struct port *port, struct sim *sim);

/* server.c */
void serve(struct sim *sim, struct port *port, const char *control_path);

#endif /* LCDBOARD_SIM_PORT_H */
