/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated machine has no device tree. */
#ifndef _SIMULATION_LINUX_OF_H
#define _SIMULATION_LINUX_OF_H

#define to_of_node(fwnode)	NULL

#endif /* _SIMULATION_LINUX_OF_H */
