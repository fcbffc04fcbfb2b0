/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's build finds these out. The simulated kernel is like a recent one. */
#ifndef _SIMULATION_CHECKED_H
#define _SIMULATION_CHECKED_H

#define LCDBOARD_HAVE_CONST_CLASS
#define LCDBOARD_HAVE_CONST_BIN_READ
#define LCDBOARD_HAVE_CONST_BIN_LIST

#endif /* _SIMULATION_CHECKED_H */
