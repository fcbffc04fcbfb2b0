/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_LANE_H
#define LCDBOARD_SIM_LANE_H

#include <linux/kernel.h>

#include "units.h"

#define LANE_CAPACITY	4096

struct flying_byte {
	u64 end_ns;
	u32 baud;
	u8 value;
};

/* A UART's receiver, for when the two ends disagree on the speed. */
struct receiver {
	u64 now_ns;
	u64 start_ns;
	bool low;
	bool busy;
	unsigned int bit;
	u8 value;
};

/**
 * struct lane - one direction of an 8N1 line
 * @queue: a ring of the bytes that have not arrived yet
 * @first: the oldest of them
 * @count: how many there are
 * @free_ns: when the last of them ends
 * @baud: the receiver's speed
 * @receiver: its state
 * @arrive: takes each byte, with the times of its first and last edge
 */
struct lane {
	struct flying_byte queue[LANE_CAPACITY];
	size_t first;
	size_t count;
	u64 free_ns;
	unsigned int baud;
	struct receiver receiver;
	void (*arrive)(struct lane *lane, u8 value, u64 start_ns, u64 end_ns);
};

u64 byte_ns(unsigned int baud);
void lane_send(struct lane *lane, u8 value, unsigned int baud, u64 earliest_ns);
void lane_run(struct lane *lane, u64 now_ns);
u64 lane_deadline(const struct lane *lane, u64 now_ns);
void lane_empty(struct lane *lane);

#endif /* LCDBOARD_SIM_LANE_H */
