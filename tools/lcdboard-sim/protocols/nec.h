/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_NEC_H
#define LCDBOARD_SIM_NEC_H

/* NEC's External Control: ASCII hex in a header, with a raw check code. */

#include "../engine/replay.h"

/* The bytes of a frame that are not its body. */
#define NEC_OVERHEAD	11
#define NEC_MAX_BODY	(MAX_REPLY - NEC_OVERHEAD)

/* The type of a reply is the letter after its request's. */
enum nec_type {
	NEC_COMMAND = 'A',
	NEC_GET = 'C',
	NEC_SET = 'E',
};

enum nec_result {
	NEC_DONE,
	NEC_UNSUPPORTED,
};

enum nec_power {
	NEC_ON = 1,
	NEC_STANDBY,
	NEC_SUSPEND,
	NEC_OFF,
};

enum nec_control_port {
	NEC_PORT_RS232 = 1,
	NEC_PORT_LAN,
};

#define NEC_ECO_STANDBY		2
#define NEC_SPECTRAVIEW_ON	2

/* What lies between STX and ETX. */
struct nec_body {
	char text[NEC_MAX_BODY + 1];
	size_t len;
};

/* The number in @digits characters of the body from @at on, or -1. */
static inline int nec_field(const struct nec_body *body, size_t at, size_t digits)
{
	return at + digits <= body->len ? hex_value((const u8 *)body->text + at, digits) : -1;
}

/* nec-frames.c */
void __printf(2, 3) nec_put(struct nec_body *body, const char *format, ...);
void nec_receive(struct chain *chain, u8 byte);
bool nec_read_reply(const struct recorded *request, const struct recorded *reply,
		    struct reading *r);
void nec_adopt_ranges(struct chain *chain);

/* nec-parameters.c. A function that leaves @reply empty asks for the NULL message. */
int nec_power_state(const struct board *board, int power);
bool nec_set_is_forbidden(const struct nec_body *request);
void nec_parameter(struct board *board, enum nec_type type, const struct nec_body *request,
		   struct nec_body *reply);
bool nec_read_parameter(const struct nec_body *reply, struct reading *r, int *top);

/* nec-commands.c */
bool nec_command_is_forbidden(const struct nec_body *request);
bool nec_command_is_power(const struct nec_body *request);
void nec_command(struct board *board, const struct nec_body *request, struct nec_body *reply);

#endif /* LCDBOARD_SIM_NEC_H */
