/* SPDX-License-Identifier: GPL-2.0 */
/* The search for the board on a port. probe.c says why this changes nothing on the board. */
#ifndef LCDBOARDCTL_SEARCH_H
#define LCDBOARDCTL_SEARCH_H

#include "board/attachment.h"
#include "serial.h"

#define USUAL_WAIT_MS 600
#define OTHER_WAIT_MS 200

struct search {
	struct serial serial;
	/* What the user has narrowed it to, or NULL and 0. */
	const struct lcdboard_model *only_model;
	int only_baud;
	struct set_ids candidates;

	bool heard_noise;
	bool heard_itself;
	/* The probe that was answered, which has no family if none was. */
	struct probe answered;
	/* NULL if the model could not be told. */
	const struct lcdboard_model *model;
	struct set_ids ids;
};

/* The caller opens the port, and fills in the members up to the candidates. */
void search_run(struct search *search);

#endif /* LCDBOARDCTL_SEARCH_H */
