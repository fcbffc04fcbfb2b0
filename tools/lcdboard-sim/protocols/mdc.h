/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_MDC_H
#define LCDBOARD_SIM_MDC_H

/* Samsung's Multiple Display Control: binary frames with a length and a sum. */

#include "../engine/replay.h"

#define MDC_MAX_DATA		(TEXT_LENGTH + 4)
#define MDC_MAGICINFO		0x20
#define MDC_MAGICINFO_S		0x60
#define MDC_PICTURE_OFF		4
#define MDC_RESTART		2

struct mdc_request {
	u8 command;
	u8 id;
	const u8 *data;
	size_t len;
};

/* What follows the command in an ACK. */
struct mdc_data {
	u8 bytes[MDC_MAX_DATA];
	size_t len;
};

/* mdc-frames.c */
void mdc_receive(struct chain *chain, u8 byte);
void mdc_greet(struct chain *chain);
bool mdc_read_reply(const struct recorded *request, const struct recorded *reply,
		    struct reading *r);

/* mdc-commands.c */
struct setting *mdc_find(const struct board *board, const struct mdc_request *request);
bool mdc_is_query(const struct key *key, const struct mdc_request *request);
bool mdc_is_forbidden(const struct board *board, const struct mdc_request *request);
int mdc_status(struct board *board);
int mdc_plain_value(const struct key *key, int value);
bool mdc_execute(struct board *board, struct setting *setting, const struct mdc_request *request,
		 struct mdc_data *reply);

#endif /* LCDBOARD_SIM_MDC_H */
