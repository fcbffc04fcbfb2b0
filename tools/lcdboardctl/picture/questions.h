/* SPDX-License-Identifier: GPL-2.0 */
/* What setup asks at a terminal. */
#ifndef LCDBOARDCTL_QUESTIONS_H
#define LCDBOARDCTL_QUESTIONS_H

#include "board/attachment.h"
#include "board/board.h"

/*
 * Asks for the connector, the input and the panel, unless @args has them. What @wanted holds
 * is proposed, and the answers replace it. Returns an exit status, and has said why.
 */
int ask_about_picture(const struct args *args, const struct board *board,
		      struct attachment *wanted);
/* Takes the input out of @wanted if that has a connector of another kind than before. */
void forget_input_of(struct attachment *wanted, const char *old_connector);

#endif /* LCDBOARDCTL_QUESTIONS_H */
