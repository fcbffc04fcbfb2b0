/* SPDX-License-Identifier: GPL-2.0 */
/* Which families detect asks, at which speeds, and how often. No I/O. */
#ifndef LCDBOARDCTL_PROBE_H
#define LCDBOARDCTL_PROBE_H

#include "protocol.h"

#define SLOWEST_BAUD 2400
#define NUM_SWEEPS 2
#define BITS_PER_CHAR 10
/* A USB adapter may send this much later than tcdrain() says. */
#define ADAPTER_DELAY_US 2000
/* The line rests for this long after each burst. */
#define PROBE_REST_US (BITS_PER_CHAR * 1000000 / SLOWEST_BAUD + ADAPTER_DELAY_US)

struct probe {
	const struct protocol *protocol;
	const struct family *family;
	int baud;
	/* The set ID to ask first, or LCDBOARD_NO_SET_ID for the factory's. */
	u16 set_id;
};

/* Gives @each every family in turn, at @speed. A "break" leaves only the present protocol. */
#define for_each_probe(each, speed)								\
	for (const struct protocol *const *each##_at = protocols; *each##_at; each##_at++)	\
		for (struct probe each = { *each##_at, (*each##_at)->families, speed,	\
					    LCDBOARD_NO_SET_ID };				\
		     each.family->request; each.family++)

/* Slowest first, and ending with 0. */
extern const int probe_speeds[];

/* Whether the model is of the probe's family. */
bool probe_suits(const struct probe *probe, const struct lcdboard_model *model);
/* Whether this is the speed that the family's datasheet gives. */
bool probe_is_usual(const struct probe *probe);
/* In which sweep through the speeds it is tried: 1, 2, or 0 for neither. */
unsigned int probe_sweep(const struct probe *probe);
unsigned int probe_tries(const struct probe *probe);
/* How many bytes may go out back to back at @baud before the line has to rest. */
size_t probe_burst(int baud);

#endif /* LCDBOARDCTL_PROBE_H */
