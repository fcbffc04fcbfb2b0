/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_JHASH_H
#define _SIMULATION_LINUX_JHASH_H

#include <linux/types.h>

/* Any good hash serves the driver, so this one is not Jenkins's. */
u32 jhash(const void *bytes, u32 len, u32 seed);

#endif /* _SIMULATION_LINUX_JHASH_H */
