/* SPDX-License-Identifier: GPL-2.0 */
/*
 * NEC's External Control: what its table, its hooks and the tool share.
 *
 * A control's get and set are each a pattern for one exchange: the request's type and body, a
 * space, and the reply's body. Capitals and digits stand for themselves. The others stand for hex
 * digits, of which the highest comes first:
 *
 *   p, o  the control's prefix, which is the page; and its opcode
 *   v     the value
 *   b     a digit whose highest bit is the value
 *   m     the highest value that the display takes
 *   r     the result, which is 0 unless the display refuses
 *   .     a digit that does not matter
 *   *     all that is left: a text, or the codes of faults
 */
#ifndef _LINUX_LCDBOARD_NEC_H
#define _LINUX_LCDBOARD_NEC_H

#include <linux/lcdboard/protocol.h>

/* Most settings and measurements are parameters, each of which has a page and a code. */
#define NEC_READING(number)	.prefix = (number) >> 8, .opcode = (number) & 0xff, \
				.get = "Cppoo rrppoo..mmmmvvvv"
#define NEC_SETTING(number)	NEC_READING(number), .set = "Eppoovvvv rrppoo..mmmmvvvv"
#define NEC_POWER_QUERY		"A01D6 02rrD6......vvvv"

/* The ID that stands for the address "*". */
#define NEC_EVERY_DISPLAY	0
#define NEC_MAX_ID		100
/* Some models need more than this between two packets. */
#define NEC_GAP_MS		600

#endif /* _LINUX_LCDBOARD_NEC_H */
