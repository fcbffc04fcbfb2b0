/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARD_SIM_SET_ID_H
#define LCDBOARD_SIM_SET_ID_H

/* ASCII frames with a Set ID, which the G19AL-02 and LG's displays speak. */

#include "../engine/board.h"

#define SET_ID_EVERY		0
#define SET_ID_QUERY		0xff
#define SET_ID_MAX_FIELDS	8

/* The G19AL-02 has this where LG has the first letter of a command. */
#define SET_ID_G19AL_LETTER	'S'

/**
 * struct set_id_frame - a request, taken apart
 * @first_letter: of the command
 * @letter: the second one, which the reply repeats
 * @id: the display that is meant, or 0 for all
 * @fields: the data; where there are two, the first selects a setting
 * @nr_fields: how many there are, or 0 if the data is damaged or missing
 */
struct set_id_frame {
	char first_letter;
	char letter;
	int id;
	u8 fields[SET_ID_MAX_FIELDS];
	size_t nr_fields;
};

/**
 * struct set_id_dialect - what a model makes of the frames
 * @id_digits: the most that an ID may have
 * @max_fields: the most that the data may have
 * @styles: those that are always in force
 * @silent_to_all: whether ID 0 gets no reply
 * @blocks: if set, whether the display's state makes it answer NG
 * @reports: if set, what a query gives for a stored value
 */
struct set_id_dialect {
	size_t id_digits;
	size_t max_fields;
	u64 styles;
	bool silent_to_all;
	bool (*blocks)(const struct board *board, const struct key *key, int data);
	int (*reports)(const struct board *board, const struct key *key, int value);
};

/* set-id-parse.c */
bool set_id_parse(const struct model *model, const u8 *bytes, size_t len,
		  struct set_id_frame *frame);
bool set_id_names(const struct set_id_frame *frame, const struct key *key);
struct setting *set_id_find(const struct board *board, const struct set_id_frame *frame);
int set_id_data(const struct set_id_frame *frame);
int set_id_convert(const struct key *key, int value);
bool set_id_read_reply(const struct recorded *request, const struct recorded *reply,
		       struct reading *r);

/* set-id.c */
void set_id_deliver(struct chain *chain, const struct set_id_frame *frame);

#endif /* LCDBOARD_SIM_SET_ID_H */
