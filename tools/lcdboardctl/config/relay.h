/* SPDX-License-Identifier: GPL-2.0 */
/* Carries bytes between a pty that the driver has attached, and a TCP connection. */
#ifndef LCDBOARDCTL_RELAY_H
#define LCDBOARDCTL_RELAY_H

#include "base/address.h"

/* Returns the master of a new pty, or a negative errno. @name gets its name, such as "pts/3". */
int relay_open_pty(char *name, size_t size);
/*
 * Starts a process without privileges that serves @master until the driver lets go of the pty.
 * Returns 0 or a negative errno.
 */
int relay_start(int master, const struct address *address, bool expects_replies);

#endif /* LCDBOARDCTL_RELAY_H */
