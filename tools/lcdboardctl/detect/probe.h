/* SPDX-License-Identifier: GPL-2.0 */
/* What detect sends, at which speeds, and how it knows an answer. No I/O. */
#ifndef LCDBOARDCTL_PROBE_H
#define LCDBOARDCTL_PROBE_H

#include "base/bytes.h"
#include "board/attachment.h"

#define SLOWEST_BAUD 2400
#define NUM_SWEEPS 2

/* The models that answer the same queries. Those of the Set ID protocol have two prefixes. */
enum family {
	FAMILY_OPCODE,
	FAMILY_TWO_LETTERS,
	FAMILY_SET_ID,
	FAMILY_CHECKSUM,
	NUM_FAMILIES
};

struct probe {
	enum family family;
	int baud;
	/* The Set ID to ask first, or 0 for the first one. */
	int set_id;
};

enum family family_of(const struct lcdboard_model *model);

/* Slowest first, and ending with 0. At each, the families are asked in their order. */
extern const int probe_speeds[];

/* Whether this is the speed that the family's datasheet gives. */
bool probe_is_usual(const struct probe *probe);
/* In which sweep through the speeds it is tried: 1, 2, or 0 for neither. */
unsigned int probe_sweep(const struct probe *probe);
unsigned int probe_tries(const struct probe *probe);
/* The query for each @try, from 0. */
struct bytes probe_request(const struct probe *probe, unsigned int try);
bool probe_is_answered(const struct probe *probe, const struct bytes *heard);
/*
 * For all that was heard in the wait after a query: an opcode board's short replies, which noise or
 * the start of a longer one could imitate. These are the value alone, and one window's input.
 */
bool probe_is_answered_briefly(const struct bytes *heard);
/* How many bytes may go out back to back at @baud before the line has to rest. */
size_t probe_burst(int baud);

/* The power query of one of the two families that have Set IDs. */
struct bytes set_id_request(enum family family, int id);
/* Adds the sets that answered to @ids. */
void set_id_collect(const struct bytes *heard, struct set_ids *ids);

/* Asks whether the firmware has @opcode. The answer is 1, 0, or -1 if there is none. */
struct bytes availability_request(u8 opcode);
int availability_answer(u8 opcode, const struct bytes *heard);
/* For firmware that does not say: a plain query, to which any value shows that it has @opcode. */
struct bytes query_request(u8 opcode);
bool query_is_answered(u8 opcode, const struct bytes *heard);

#endif /* LCDBOARDCTL_PROBE_H */
