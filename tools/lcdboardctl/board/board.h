/* SPDX-License-Identifier: GPL-2.0 */
/* The attached boards. Read a board's files with file_text(board->dir, "panel/name"). */
#ifndef LCDBOARDCTL_BOARD_H
#define LCDBOARDCTL_BOARD_H

#include <linux/lcdboard/protocol.h>

#include "base/address.h"
#include "base/file.h"
#include "cli.h"

#define CLASS_DIR "/sys/class/lcdboard"
/* One repeated request may be a late reply. This many are a noisy line. */
#define NOISY_REPEATS 2

/* Strings that the board does not have are empty. */
struct board {
	char name[32];
	char dir[256];
	char model[32];
	char port[ADDRESS_SIZE];
	char label[256];
	int number;
	/* LCDBOARD_NO_SET_ID unless the display is addressed by an ID of its own. */
	u16 set_id;
};

/* Every board, by number. Returns how many. The caller frees *@boards. */
size_t board_list(struct board **boards);
/* The same for one port, such as "ttyUSB0". */
size_t board_list_port(const char *port, struct board **boards);
/* Whether @word is its name, its number, its label or its port. */
bool board_is_called(const struct board *board, const char *word);
/* Finds the board that -d names, or the only one. Returns an exit status, and has said why. */
int board_select(const struct args *args, struct board *board);
/* The same for a command that any set of a chain serves equally well. */
int board_select_line(const struct args *args, struct board *board);
/*
 * Finds every board that -d stands for, by number; without -d, those of the only port. Returns an
 * exit status, and has said why. The caller frees *@boards.
 */
int board_select_group(const struct args *args, struct board **boards, size_t *count);
/* Whether @word is "all", and no board has that label. */
bool means_all_boards(const char *word);
typedef int board_job(const struct board *board, const struct args *args, const void *context);
/* Runs @job, warns of a noisy line, and returns the job's exit status. */
int board_run(const struct board *board, const struct args *args, board_job *job,
	      const void *context);
/* The same for each of @boards, whose JSON results make an array. Returns the highest exit status. */
int board_run_all(const struct board *boards, size_t count, const struct args *args, board_job *job,
		  const void *context);
/* Runs @job for the board that board_select() finds, or with "-d all" for each one. */
int board_each(const struct args *args, board_job *job, const void *context);
/* How many requests had to be sent again since it was attached, or -1. */
int board_repeated_requests(const struct board *board);
/* Whether the board says that it is in standby. */
bool board_in_standby(const struct board *board);
/* Whether the negative errno @err is about one control, which a working board ignores for now. */
bool board_ignores(const struct board *board, int err);
/* Describes the board in members of the open JSON object. */
void board_to_json(const struct board *board);

#endif /* LCDBOARDCTL_BOARD_H */
