/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_SLAB_H
#define _SIMULATION_LINUX_SLAB_H

#include <linux/kernel.h>

enum gfp {
	GFP_KERNEL,
	GFP_NOWAIT,
};

void *kcalloc(size_t count, size_t size, enum gfp flags);
void kfree(const void *memory);
char *kmemdup_nul(const char *text, size_t len, enum gfp flags);
char *kstrdup(const char *text, enum gfp flags);
__printf(2, 3) char *kasprintf(enum gfp flags, const char *format, ...);

#define kzalloc(size, flags)		kcalloc(1, size, flags)
#define kvzalloc(size, flags)		kzalloc(size, flags)
#define kvcalloc(count, size, flags)	kcalloc(count, size, flags)
#define kvfree(memory)			kfree(memory)

#endif /* _SIMULATION_LINUX_SLAB_H */
