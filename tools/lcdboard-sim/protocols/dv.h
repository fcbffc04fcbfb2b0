/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_DV_H
#define LCDBOARD_SIM_DV_H

/* The Digital View protocol, which the SGX-1920, the Galaxy 4 and later boards speak. */

#include "../engine/board.h"

#define DV_OPCODE_BIT		0x80
#define DV_AVAILABLE		0xc4
#define DV_EXTENDED		0xee
#define DV_MEMORY_UNKNOWN	2

/* A source is two characters on the wire. */
#define DV_SOURCE(letter, number)	((letter) << 8 | (number))
#define DV_PIP_OFF			DV_SOURCE('@', '0')
#define DV_NO_INPUT			DV_SOURCE('0', '0')

/**
 * struct dv_request - a command, taken apart
 * @setting: what it is about
 * @form: which of its forms it is
 * @source: a place among the sources, or SELECTED
 * @temperature: a colour temperature, or SELECTED
 * @point: of a gamma curve
 * @value: the argument; for a step, its direction
 * @text: of an overlay line
 */
struct dv_request {
	struct setting *setting;
	enum form form;
	int source;
	int temperature;
	int point;
	int value;
	char text[TEXT_LENGTH + 1];
};

enum dv_parse {
	DV_WRONG,
	DV_INCOMPLETE,
	DV_COMPLETE,
};

/* dv-parse.c */
enum dv_parse dv_parse(const struct board *board, const u8 *frame, size_t len,
		       struct dv_request *request);
bool dv_is_command(const struct key *key, int command);

/* dv-styles.c */
bool dv_style_lacks(const struct board *board, int opcode);
bool dv_style_ignores(const struct board *board, const struct dv_request *request);
bool dv_style_echoes(const struct board *board, u8 byte);
bool dv_acknowledges(const struct board *board);

/* dv-replay.c */
bool dv_read_reply(const struct recorded *request, const struct recorded *reply, struct reading *r);
u64 dv_infer_styles(struct chain *chain);

/* dv.c */
void dv_receive(struct chain *chain, u8 byte);

#endif /* LCDBOARD_SIM_DV_H */
