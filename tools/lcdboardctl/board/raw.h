/* SPDX-License-Identifier: GPL-2.0 */
/* Bytes that take their turn in the driver's queue. Errors are negative errno values. */
#ifndef LCDBOARDCTL_RAW_H
#define LCDBOARDCTL_RAW_H

#include "base/bytes.h"
#include "board.h"

/* The driver drops what it has cached, unless @is_query. No reply gives -ETIMEDOUT. */
int raw_exchange(const struct board *board, const struct bytes *request, bool is_query,
		 struct bytes *reply);
/* The cause of its error, and the cure. Allocated. */
char *raw_explain(const struct board *board, int err);

#endif /* LCDBOARDCTL_RAW_H */
