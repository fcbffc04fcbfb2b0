/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_BITMAP_H
#define _SIMULATION_LINUX_BITMAP_H

#include <linux/kernel.h>

#define BITS_PER_LONG			(sizeof(long) * CHAR_BIT)
#define DECLARE_BITMAP(name, bits)	unsigned long name[DIV_ROUND_UP(bits, BITS_PER_LONG)]

static inline bool test_bit(unsigned int bit, const unsigned long *map)
{
	return map[bit / BITS_PER_LONG] & BIT(bit % BITS_PER_LONG);
}

static inline void assign_bit(unsigned int bit, unsigned long *map, bool value)
{
	if (test_bit(bit, map) != value)
		map[bit / BITS_PER_LONG] ^= BIT(bit % BITS_PER_LONG);
}

static inline bool test_and_set_bit(unsigned int bit, unsigned long *map)
{
	const bool before = test_bit(bit, map);

	assign_bit(bit, map, true);

	return before;
}

#define test_bit_acquire(bit, map)	test_bit(bit, map)
#define set_bit(bit, map)		assign_bit(bit, map, true)
#define __set_bit(bit, map)		assign_bit(bit, map, true)
#define clear_bit(bit, map)		assign_bit(bit, map, false)
#define bitmap_empty(map, bits)		(!bitmap_weight(map, bits))

void bitmap_zero(unsigned long *map, unsigned int bits);
unsigned int bitmap_weight(const unsigned long *map, unsigned int bits);
unsigned int find_next_bit(const unsigned long *map, unsigned int bits, unsigned int from);
int bitmap_parselist(const char *text, unsigned long *map, unsigned int bits);

#endif /* _SIMULATION_LINUX_BITMAP_H */
