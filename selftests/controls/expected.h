/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What each file must mean on the wire. This is read from the datasheets and the
 * manual, not from the driver's tables, so that a wrong number in one shows.
 */
#ifndef CONTROLS_EXPECTED_H
#define CONTROLS_EXPECTED_H

#include "rig.h"

enum kind {
	NUMBER,		/* see low, high, zero, unit and step */
	WORDS,		/* values: "WORD=WIRE ..." */
	ACTION,		/* values: "WORD=KEY ...", where KEY is the action that must run */
	ERASER,		/* values: "WORD=KEY ...", where KEY is what must become empty */
	SWAP,		/* flips the key */
	TEXT,
	CURVE,		/* key: the curves that it writes */
	SCRIPT,		/* values: "COMMAND=TEXT;...", a simulator command and the reading after it */
	ELSEWHERE,	/* no command of the board, and tested with its own feature */
};

/**
 * struct expectation - one file
 * @models: that have it
 * @file: its name
 * @kind: how it is tested
 * @key: the simulator's name for it
 * @values: see &enum kind
 * @low: the lowest value on the wire
 * @high: the highest
 * @zero: the value on the wire that the file calls 0
 * @unit: what 1 on the wire is in the file, if not 1
 * @step: the distance between values on the wire, if not 1
 * @read_only: whether it is a measurement
 * @before: a simulator command to run first
 */
struct expectation {
	unsigned int models;
	char file[40];
	enum kind kind;
	char key[40];
	const char *values;
	long low;
	long high;
	long zero;
	long unit;
	long step;
	bool read_only;
	const char *before;
};

/* The files of one model, in the order of the walk. The list ends with an empty name. */
const struct expectation *expectations(unsigned int model);

#endif /* CONTROLS_EXPECTED_H */
