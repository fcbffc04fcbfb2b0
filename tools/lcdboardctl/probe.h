/* SPDX-License-Identifier: GPL-2.0 */
/* What detect sends, at which speeds, and how it knows an answer. No I/O. */
#ifndef LCDBOARDCTL_PROBE_H
#define LCDBOARDCTL_PROBE_H

#include "attachment.h"

#define SLOWEST_BAUD 2400

enum family {
	/* The SGX-1920 and the Galaxy 4. */
	FAMILY_OPCODE,
	/* The G19AL-02. */
	FAMILY_SET_ID,
	/* The PO Series. */
	FAMILY_CHECKSUM,
};

struct bytes {
	u8 data[2048];
	size_t len;
};

/* @usual marks the speed that the family's datasheet gives. */
struct probe {
	enum family family;
	int baud;
	bool usual;
};

/* Slowest first. Ends with a row that has no speed. */
extern const struct probe probes[];

/* The query for a probe's first or second @try. */
struct bytes probe_request(enum family family, unsigned int try);
bool probe_is_answered(enum family family, const struct bytes *heard);
/* How many bytes may go out back to back at @baud before the line has to rest. */
size_t probe_burst(int baud);

struct bytes set_id_request(int id);
/* Adds the sets that answered to @ids. */
void set_id_collect(const struct bytes *heard, struct set_ids *ids);

/* Asks whether the firmware has @opcode. The answer is 1, 0, or -1 if there is none. */
struct bytes availability_request(u8 opcode);
int availability_answer(u8 opcode, const struct bytes *heard);

#endif /* LCDBOARDCTL_PROBE_H */
