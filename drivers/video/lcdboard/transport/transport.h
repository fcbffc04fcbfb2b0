/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The transports open a serial port, feed its bytes to the core, and register its
 * boards. tty.c gives the order of the locks here.
 */
#ifndef _LCDBOARD_TRANSPORT_H
#define _LCDBOARD_TRANSPORT_H

#include "device/device.h"

/* attach.c */
extern const struct attribute_group *lcdboard_attach_groups[];
int lcdboard_reserve_parameters(void);

/* tty.c */
int lcdboard_tty_attach(const char *name, struct lcdboard_config *config);
int lcdboard_tty_detach(const char *name);
int lcdboard_tty_init(void);
int lcdboard_tty_reserve(const char *name, struct lcdboard_config *config);
void lcdboard_tty_start(void);
void lcdboard_tty_exit(void);

#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
int lcdboard_serdev_init(void);
void lcdboard_serdev_exit(void);
#else
static inline int lcdboard_serdev_init(void) { return 0; }
static inline void lcdboard_serdev_exit(void) { }
#endif

#endif /* _LCDBOARD_TRANSPORT_H */
