/* SPDX-License-Identifier: GPL-2.0 */
/* A serial port that is borrowed for a moment, and given back with its settings. */
#ifndef LCDBOARDCTL_SERIAL_H
#define LCDBOARDCTL_SERIAL_H

#include <termios.h>

#include "board/port.h"
#include "probe.h"

/* @error is the first negative errno. After one, the calls below do nothing. */
struct serial {
	int fd;
	int baud;
	int error;
	struct termios original;
};

bool serial_has_speed(int baud);
/* Returns an exit status, and has said why. */
int serial_open(struct serial *serial, const struct port *port);
void serial_close(struct serial *serial);
/* Sets 8N1 without flow control, and drops what has arrived. */
void serial_set_speed(struct serial *serial, int baud);
/* With @gently, in bursts that a slower board cannot take for a command. */
void serial_send(struct serial *serial, const struct bytes *bytes, bool gently);
/* Adds to @heard what arrives next. False once now_ms() is past @deadline, or @heard is full. */
bool serial_receive(struct serial *serial, struct bytes *heard, long long deadline);

#endif /* LCDBOARDCTL_SERIAL_H */
