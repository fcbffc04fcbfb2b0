/* SPDX-License-Identifier: GPL-2.0 */
/* A board of the driver together with the simulator that plays it. */
#ifndef CONTROLS_RIG_H
#define CONTROLS_RIG_H

#include <string.h>

#include "lcdtest.h"

#define COUNT_OF(array)	(sizeof(array) / sizeof((array)[0]))

/* The models, as bits of a mask. */
enum {
	G19	= 1 << 0,
	SGX	= 1 << 1,
	GALAXY	= 1 << 2,
	PO	= 1 << 3,
	SIGNAGE	= 1 << 4,
	TV	= 1 << 5,
	NEW_DV	= 1 << 6,
	SAMSUNG	= 1 << 7,
	NEC	= 1 << 8,
	DV	= SGX | GALAXY,
	LG	= SIGNAGE | TV,
	FIRST	= G19 | DV | PO,
	EVERY	= FIRST | LG | NEW_DV | SAMSUNG | NEC,
};

struct rig {
	const char *port;
	char board[NAME_SIZE];
	unsigned int model;
};

/* The board that the firmware describes, as it is. */
void rig_main(struct rig *rig);
/*
 * A new board on the spare port, online unless it is a PO Series, and not polled.
 * The simulator runs @first, if it is not NULL, before the driver meets it.
 */
int rig_attach(struct rig *rig, unsigned int model, const char *first);
int rig_stop_polling(const struct rig *rig);
/* Show the driver that a PO Series reads back its volume. Others need nothing. */
int rig_prove(const struct rig *rig);

/* The number that the simulator answers, or LONG_MIN. */
__printf(2, 3) long rig_number(const struct rig *rig, const char *format, ...);
/* Bytes that the driver has sent, whether or not they have arrived yet. */
long rig_bytes_sent(const struct rig *rig);
/* Whether the simulator holds the value, after waiting only where nothing acknowledges. */
bool rig_holds(const struct rig *rig, const char *key, long value);

/* These want the rig in self->rig. */
#define RIG			(&self->rig)
#define SIM(...)		ASSERT_EQ(0, sim_do(self->rig.port, __VA_ARGS__))
#define WRITE(file, text)	board_write(self->rig.board, file, "%s", text)
#define READ(file)		board_get(self->rig.board, file)
#define COUNT(what)		rig_number(RIG, "count %s", what)

#endif /* CONTROLS_RIG_H */
