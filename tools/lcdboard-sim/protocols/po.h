/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_PO_H
#define LCDBOARD_SIM_PO_H

#include "../engine/board.h"

#define SHORT_LENGTH	4
#define SHORT_TYPE	0x21

#define SHARPNESS_ZERO		4
#define TEMPERATURE_USER_SET	7
#define TEMPERATURE_USER_GET	1

/* po-replay.c */
bool po_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r);
u64 po_infer_styles(struct chain *chain);

#endif /* LCDBOARD_SIM_PO_H */
