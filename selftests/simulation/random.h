/* SPDX-License-Identifier: GPL-2.0 */
#ifndef SIMULATION_RANDOM_H
#define SIMULATION_RANDOM_H

#include <stdint.h>

/*
 * A number below @limit, from a linear congruential generator with Knuth's constants. Seeds
 * that are neighbours must give unlike numbers, so the state is scrambled on its way out.
 */
static inline uint32_t random_below(uint64_t *state, uint32_t limit)
{
	uint64_t mixed;

	*state = *state * 6364136223846793005ULL + 1442695040888963407ULL;
	mixed = (*state ^ *state >> 32) * 0xd6e8feb86659fd93ULL;

	return (mixed >> 32) * limit >> 32;
}

#endif /* SIMULATION_RANDOM_H */
