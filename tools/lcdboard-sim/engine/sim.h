/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_SIM_H
#define LCDBOARD_SIM_SIM_H

/*
 * The boards behind a paced line that can be damaged. There is no I/O and no
 * clock in here: the caller brings the bytes and the time.
 */

#include "board.h"
#include "lane.h"
#include "replay.h"

#define MIN_BAUD	50
#define MAX_BAUD	4000000
#define WIRE_LOG_LENGTH	512
#define MAX_LINE	4000
#define MILLION		1000000
#define ALWAYS		(-1)
#define ANY_ASCII	(-1)

enum direction {
	REQUEST,
	REPLY,
	DIRECTIONS
};

enum damage {
	DAMAGE_DROP,
	DAMAGE_DUPLICATE,
	DAMAGE_CORRUPT,
	DAMAGE_DELAY,
	DAMAGES
};

/**
 * struct trigger - picks the replies that a fault strikes
 * @count: how many more, or ALWAYS
 * @queries: whether replies to queries count
 * @changes: whether replies to writes and actions count
 * @key: if set, only requests about this key count
 * @ns: the fault's duration, if it has one
 */
struct trigger {
	long count;
	bool queries;
	bool changes;
	const struct key *key;
	u64 ns;
};

/**
 * struct ambush - waits for a run of bytes from the host, to lose the last of them
 * @pattern: the bytes; ANY_ASCII stands for any below 0x80
 * @len: how many there are, or 0 once it has struck
 * @matched: bit n is set if the latest n + 1 bytes are the start of the pattern
 */
struct ambush {
	s16 pattern[MAX_FRAME];
	size_t len;
	u64 matched;
};

struct faults {
	u32 per_million[DIRECTIONS][DAMAGES];
	u64 delay_ns[DIRECTIONS];
	struct ambush drop_byte;
	struct trigger late;
	struct trigger lose;
	struct trigger cut;
	u64 babble_ns;
	u64 next_babble_ns;
	u64 boot_ns;
	bool acks_off;
};

struct line_counters {
	u64 bytes[DIRECTIONS];
	u64 damaged;
	u64 busy_ns;
};

/* With no IDs, there is one board with its factory ID. */
struct setup {
	const struct model *model;
	unsigned int baud;
	u16 ids[MAX_SET_ID];
	size_t nr_ids;
};

/**
 * struct sim - the whole simulation
 * @chain: the boards
 * @first_setup: as given on the command line
 * @setup: as it is now
 * @host_baud: the speed of the host's port, or 0 if it cannot be known
 * @seed: of the faults
 * @random: the generators' states; one each way, so that timing does not matter
 * @lanes: the bytes under way
 * @faults: what goes wrong
 * @replay: recorded exchanges
 * @counters: traffic since they were last cleared
 * @last_byte_ns: when the latest byte arrived, at either end
 * @connected_ns: when the host connected over TCP
 * @replying_ns: until when a board that takes one command at a time is replying
 * @wire: a ring of the latest bytes, with their direction above bit 7
 * @wire_len: bytes logged since the log was last read
 * @quit: set when a client has asked for the end
 * @output: hands a byte to the host
 */
struct sim {
	struct chain chain;
	struct setup first_setup;
	struct setup setup;
	unsigned int host_baud;
	u64 seed;
	u64 random[DIRECTIONS + 1];
	struct lane lanes[DIRECTIONS];
	struct faults faults;
	struct replay replay;
	struct line_counters counters;
	u64 last_byte_ns;
	u64 connected_ns;
	u64 replying_ns;
	u16 wire[WIRE_LOG_LENGTH];
	u64 wire_len;
	bool quit;
	void (*output)(struct sim *sim, u8 byte);
};

/* sim.c */
void sim_start(struct sim *sim, const struct setup *setup);
void sim_seed(struct sim *sim, u64 seed);
void sim_mains(struct sim *sim, struct board *board, bool on);
size_t sim_room(const struct sim *sim);
void sim_input(struct sim *sim, const u8 *bytes, size_t len);
void sim_connect(struct sim *sim, bool connected);
bool sim_hangs_up(const struct sim *sim);
void sim_inject(struct sim *sim, u8 byte);
void sim_run(struct sim *sim, u64 now_ns);
u64 sim_deadline(const struct sim *sim);

/* control.c */
bool parse_number(const char *text, long long lowest, long long highest, long long *number);
bool parse_set_ids(const char *text, struct setup *setup);
void sim_control(struct sim *sim, const char *line, char answer[MAX_LINE]);

#endif /* LCDBOARD_SIM_SIM_H */
