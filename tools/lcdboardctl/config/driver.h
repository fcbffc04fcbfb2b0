/* SPDX-License-Identifier: GPL-2.0 */
/* Requests to the module as a whole. Each returns NULL, or an allocated message. */
#ifndef LCDBOARDCTL_DRIVER_H
#define LCDBOARDCTL_DRIVER_H

#include "board/attachment.h"

/* Runs modprobe unless the module is there. */
char *driver_load(void);
/* *@err gets 0 or the driver's negative errno. */
char *driver_attach(const char *port, const struct attachment *attachment, int *err);
char *driver_detach(const char *tty);

#endif /* LCDBOARDCTL_DRIVER_H */
