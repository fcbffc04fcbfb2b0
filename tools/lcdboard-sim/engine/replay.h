/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_REPLAY_H
#define LCDBOARD_SIM_REPLAY_H

/* Exchanges that were recorded on another board, and that stand in for the model's replies. */

#include "board.h"

#define MAX_RECORDS	512
#define MAX_REPLY	128
#define MAX_REPORT_SIZE	(1024 * 1024)

struct recorded {
	u8 data[MAX_REPLY];
	size_t len;
};

/**
 * struct reading - what the reply to a query says about a setting
 * @board: the one that was asked
 * @setting: what was asked for
 * @cell: where the model keeps that now
 * @start: where the value begins in the reply
 * @end: where it ends
 * @understood: whether @value could be read from those bytes
 * @value: in the model's terms
 */
struct reading {
	struct board *board;
	struct setting *setting;
	struct cell *cell;
	size_t start;
	size_t end;
	bool understood;
	int value;
};

/**
 * struct record - one exchange
 * @request: at most MAX_FRAME bytes
 * @reply: empty for silence
 * @cell: the setting that the reply is about, or NULL
 * @loaded: the model's value of that, once all records were loaded
 */
struct record {
	struct recorded request;
	struct recorded reply;
	const struct cell *cell;
	int loaded;
};

/**
 * struct replay - the records, and the one that is being played
 * @records: no two have the same request
 * @count: how many there are
 * @styles: those that are in force only because the records show them
 * @noted: styles that the report names among its quirks
 * @playing: the record of the request that is being handled, or NULL
 * @own: the model's reply to that request, which is held back
 */
struct replay {
	struct record records[MAX_RECORDS];
	size_t count;
	u64 styles;
	u64 noted;
	const struct record *playing;
	struct recorded own;
};

#define for_each_record(pos, of) \
	for (struct record *pos = (of)->records; pos < (of)->records + (of)->count; pos++)

/* replay.c */
bool bytes_start_with(const struct recorded *bytes, const u8 *start, size_t len);
struct record *replay_find(struct replay *replay, const u8 *request, size_t len);
bool replay_awaits(struct replay *replay, const u8 *start, size_t len);
void replay_load(struct chain *chain);
void replay_begin(struct chain *chain, size_t len);
bool replay_holds(struct chain *chain, const void *reply, size_t len);
bool replay_finish(struct chain *chain, struct recorded *reply);

#endif /* LCDBOARD_SIM_REPLAY_H */
