/* SPDX-License-Identifier: GPL-2.0 */
/* The files that histories write and read, and what each means at the board. */
#ifndef HISTORIES_CONTROLS_H
#define HISTORIES_CONTROLS_H

#include <stdbool.h>
#include <stdint.h>

#define MAX_VALUES	5
#define WORD_SIZE	40

enum model_id {
	G19AL_02,
	SGX_1920,
	GALAXY_4,
	PO_SERIES,
	LG_SIGNAGE,
	LG_TV,
	DIGITAL_VIEW,
	SAMSUNG_MDC,
	NEC_MULTISYNC,
	NUM_MODELS
};

enum control_kind {
	CONTROL_SETTING,	/* each value stands for a number on the wire */
	CONTROL_ACTION,
	CONTROL_OTHER,		/* a text, a curve or a swap, of which only the key is known */
};

/**
 * struct control - one file
 * @file: its name
 * @key: the simulator's name for it
 * @source: for a per-source form, the simulator's word for that source; else empty
 * @kind: see &enum control_kind
 * @is_slow: the manual gives it 10 s
 * @has_no_query: a read gives the last value written
 * @absent_styles: the styles in which the firmware lacks it, or may ignore it
 * @only_on: a bit for each model on which histories use it; 0 for all that have it
 * @low: the lowest value on the wire that histories use, if @high is not 0
 * @high: the highest
 * @values: some that it takes, each as a user writes it and as it is on the wire
 * @num_values: how many
 * @meaning: private to controls.c
 */
struct control {
	const char *file;
	char key[WORD_SIZE];
	char source[WORD_SIZE];
	enum control_kind kind;
	bool is_slow;
	bool has_no_query;
	uint64_t absent_styles;
	unsigned int only_on;
	int low;
	int high;
	struct {
		char text[WORD_SIZE];
		int wire;
	} values[MAX_VALUES];
	unsigned int num_values;
	struct expectation *meaning;
};

void controls_init(void);
/* Return: NULL past the model's last control. Soft power is the first. */
const struct control *control_at(enum model_id model, unsigned int index);
const struct control *control_named(enum model_id model, const char *file);
/* Turn what a read gave into the number on the wire. Return: false if it is no value of this file. */
bool control_parse(const struct control *control, const char *text, int *wire);

#endif /* HISTORIES_CONTROLS_H */
