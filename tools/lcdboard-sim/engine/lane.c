// SPDX-License-Identifier: GPL-2.0
/*
 * Pacing. A byte's time of arrival follows from the one before it, not from
 * when this process woke up, so a late wake-up causes no drift.
 */

#include "lane.h"

#define FRAME_BITS	10
#define STOP_BIT	(FRAME_BITS - 1)

/* A UART samples well enough within this share of its own speed. */
#define TOLERANCE_PERCENT	3

/* At high speeds the bytes inside a burst are handed over in batches. The last is on time. */
#define BATCH_NS	(500 * NS_PER_US)

u64 byte_ns(unsigned int baud)
{
	return DIV_ROUND_CLOSEST(FRAME_BITS * NS_PER_S, baud);
}

/* A byte that finds the lane full is lost, as in an overrun. */
void lane_send(struct lane *lane, u8 value, unsigned int baud, u64 earliest_ns)
{
	if (lane->count == LANE_CAPACITY)
		return;

	lane->free_ns = max(lane->free_ns, earliest_ns) + byte_ns(baud);
	lane->queue[(lane->first + lane->count++) % LANE_CAPACITY] =
		(struct flying_byte){ .end_ns = lane->free_ns, .baud = baud, .value = value };
}

void lane_empty(struct lane *lane)
{
	lane->count = 0;
	lane->free_ns = 0;
	lane->receiver = (struct receiver){};
}

static u64 sample_ns(const struct lane *lane, unsigned int bit)
{
	return lane->receiver.start_ns + (2 * bit + 1) * NS_PER_S / (2 * lane->baud);
}

/*
 * Holds the line at one level. The receiver starts at a falling edge and looks
 * at the middle of each of its own bits. Like most small UARTs, it keeps a byte
 * whose stop bit is wrong.
 */
static void hold_level(struct lane *lane, bool high, u64 until_ns)
{
	struct receiver *r = &lane->receiver;

	if (until_ns <= r->now_ns)
		return;

	if (!r->busy && !r->low && !high)
		*r = (struct receiver){ .busy = true, .start_ns = r->now_ns };

	for (; r->busy && sample_ns(lane, r->bit) < until_ns; r->bit++) {
		if (r->bit == STOP_BIT) {
			r->busy = false;
			lane->arrive(lane, r->value, r->start_ns, sample_ns(lane, STOP_BIT));
		} else if (r->bit) {
			r->value |= high << (r->bit - 1);
		} else if (high) {
			r->busy = false;
		}
	}

	r->low = !high;
	r->now_ns = until_ns;
}

static u64 start_of(const struct flying_byte *byte)
{
	return byte->end_ns - byte_ns(byte->baud);
}

static void land(struct lane *lane, const struct flying_byte *byte)
{
	unsigned int frame = 1 << STOP_BIT | byte->value << 1;
	u64 start_ns = start_of(byte);

	hold_level(lane, true, start_ns);

	if (!lane->receiver.busy &&
	    100ULL * abs((int)byte->baud - (int)lane->baud) <= TOLERANCE_PERCENT * lane->baud) {
		lane->arrive(lane, byte->value, start_ns, byte->end_ns);
		return;
	}

	for (unsigned int bit = 0; bit < FRAME_BITS; bit++)
		hold_level(lane, frame >> bit & 1,
			   start_ns + (bit + 1) * byte_ns(byte->baud) / FRAME_BITS);
}

void lane_run(struct lane *lane, u64 now_ns)
{
	while (lane->count && lane->queue[lane->first].end_ns <= now_ns) {
		struct flying_byte byte = lane->queue[lane->first];

		lane->first = (lane->first + 1) % LANE_CAPACITY;
		lane->count--;
		land(lane, &byte);
	}

	if (lane->count)
		now_ns = min(now_ns, start_of(&lane->queue[lane->first]));
	hold_level(lane, true, now_ns);
}

u64 lane_deadline(const struct lane *lane, u64 now_ns)
{
	u64 next_ns;

	if (!lane->count)
		return lane->receiver.busy ? sample_ns(lane, STOP_BIT) + 1 : NEVER;

	next_ns = lane->queue[lane->first].end_ns;

	return min(lane->free_ns, max(next_ns, now_ns + BATCH_NS));
}
