/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SERDEV_H
#define _SIMULATION_LINUX_SERDEV_H

/* The simulated machine has no serdev bus, but compat.h includes this file. */

#endif /* _SIMULATION_LINUX_SERDEV_H */
