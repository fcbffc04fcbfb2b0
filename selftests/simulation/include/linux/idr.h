/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_IDR_H
#define _SIMULATION_LINUX_IDR_H

#include <linux/bitmap.h>
#include <linux/slab.h>

#define IDA_SIZE	16384

struct ida {
	DECLARE_BITMAP(taken, IDA_SIZE);
};

#define DEFINE_IDA(name)		struct ida name
#define ida_alloc_max(ida, last, flags)	ida_alloc_range(ida, 0, last, flags)

int ida_alloc_range(struct ida *ida, unsigned int first, unsigned int last, enum gfp flags);
void ida_free(struct ida *ida, unsigned int number);

#endif /* _SIMULATION_LINUX_IDR_H */
