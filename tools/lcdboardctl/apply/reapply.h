/* SPDX-License-Identifier: GPL-2.0 */
/* When a board that comes back is to get its settings file again. */
#ifndef LCDBOARDCTL_REAPPLY_H
#define LCDBOARDCTL_REAPPLY_H

#include "board/board.h"

/**
 * struct reapply - the watch on one board
 * @board: which
 * @status: its open status file
 * @tries: how many more times the file is tried for the latest return; 0 if that is settled
 * @next_try: the time of now_ms() before which there is no try
 * @rested_at: the time at which the returns that caused writes no longer count
 * @is_counted: the latest return is one of those
 */
struct reapply {
	const struct board *board;
	int status;
	int tries;
	long long next_try;
	long long rested_at;
	bool is_counted;
};

/* Ends the process that has claimed the board, if there is one. */
void reapply_stop(const struct board *board);
/* Takes the place of that process, until this one ends. Only root can. */
void reapply_claim(const struct board *board);

void reapply_begin(struct reapply *reapply, const struct board *board);
/* Returns true when it is time to apply the file, and false after a signal or a detach. */
bool reapply_wait(struct reapply *reapply);
/* Tells how that went. */
void reapply_note(struct reapply *reapply, bool has_written, bool has_failed);
void reapply_end(struct reapply *reapply);

#endif /* LCDBOARDCTL_REAPPLY_H */
