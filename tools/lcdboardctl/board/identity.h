/* SPDX-License-Identifier: GPL-2.0 */
/* How a port is known again after a replug or a reboot: by one of udev's links in /dev/serial. */
#ifndef LCDBOARDCTL_IDENTITY_H
#define LCDBOARDCTL_IDENTITY_H

#include "base/file.h"
#include "port.h"

#define BY_ID_DIR "/dev/serial/by-id/"
#define BY_PATH_DIR "/dev/serial/by-path/"

/* The allocated path that will most surely lead to this port again. */
char *identity_of(const struct port *port);
/* The allocated path of the port's link in @dir, which ends with a slash; or NULL. */
char *identity_link(const struct port *port, const char *dir);
/*
 * The names of the ttys that the link @by_id may stand for. There are several if adapters share a
 * serial number. They are found by that number if the link is missing.
 */
struct names identity_candidates(const char *by_id, const char *socket);
bool port_is_usb(const struct port *port);

/* Whether @path is a link such as /dev/serial0, which is meant to outlast the device behind it. */
bool identity_is_alias(const char *path);

#endif /* LCDBOARDCTL_IDENTITY_H */
