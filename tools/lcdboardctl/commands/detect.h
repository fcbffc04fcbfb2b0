/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_DETECT_H
#define LCDBOARDCTL_DETECT_H

#include "board/attachment.h"

/* For setup: fills in the model, the baud rate and any set IDs. Returns an exit status. */
int detect_attachment(const struct args *args, struct attachment *attachment);

#endif /* LCDBOARDCTL_DETECT_H */
