/* SPDX-License-Identifier: GPL-2.0 */
/* The boards that -d stands for: all of them, those that share a label or a port, or a list. */
#ifndef LCDBOARDCTL_GROUP_H
#define LCDBOARDCTL_GROUP_H

#include "board/board.h"

/**
 * struct board_group - what -d picks
 * @board: the attached boards, each once: in the order of the words, and by number within a word
 * @count: how many those are
 * @missing: the words that name a stored port which is not attached
 * @is_several: the results make a list, even if that has only one board
 */
struct board_group {
	struct board *board;
	size_t count;
	struct names missing;
	bool is_several;
};

/*
 * Without -d, this picks every board. Returns an exit status, and has said why. A word that names
 * nothing is a failure. @group needs freeing either way.
 */
int group_select(const struct args *args, struct board_group *group);
/* Whether each word of -d names a board, and no stored port that it names is missing. */
bool group_is_attached(const struct args *args);
/* Runs @job as parallel_run() does, into one JSON array. What is missing fails in that list. */
int group_run(const struct board_group *group, const struct args *args, board_job *job,
	      const void *context);
void group_free(struct board_group *group);
#define __autofree_group __attribute__((__cleanup__(group_free)))

/* Runs @job for the only board, for the one that -d names, or else for its group. */
int board_each(const struct args *args, board_job *job, const void *context);

#endif /* LCDBOARDCTL_GROUP_H */
