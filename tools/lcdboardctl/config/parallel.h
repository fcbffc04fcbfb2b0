/* SPDX-License-Identifier: GPL-2.0 */
/* One job for several boards: the ports side by side, and the boards of a port in turn. */
#ifndef LCDBOARDCTL_PARALLEL_H
#define LCDBOARDCTL_PARALLEL_H

#include "board/board.h"

struct args;

/*
 * Prints each board's output whole, and in the order of @boards. JSON results go into the open
 * array. Returns the highest exit status. @job may run in a child process, so what it changes in
 * memory is lost, unless that memory is from process_share().
 */
int parallel_run(board_job *job, const void *context, const struct board *boards, size_t count,
		 const struct args *args);

#endif /* LCDBOARDCTL_PARALLEL_H */
