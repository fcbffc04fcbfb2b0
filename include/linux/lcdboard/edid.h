/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LINUX_LCDBOARD_EDID_H
#define _LINUX_LCDBOARD_EDID_H

#include <linux/lcdboard/modes.h>
#include <linux/types.h>

#define LCDBOARD_EDID_BLOCK_SIZE	128
/* Two blocks are all that I2C address 0x50 holds without a segment pointer. */
#define LCDBOARD_EDID_MAX_SIZE		(2 * LCDBOARD_EDID_BLOCK_SIZE)

size_t lcdboard_edid_build(const struct lcdboard_sink *sink, unsigned int number,
			   u8 edid[LCDBOARD_EDID_MAX_SIZE]);

#endif /* _LINUX_LCDBOARD_EDID_H */
