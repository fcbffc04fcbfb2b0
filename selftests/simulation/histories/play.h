/* SPDX-License-Identifier: GPL-2.0 */
#ifndef HISTORIES_PLAY_H
#define HISTORIES_PLAY_H

#include "facts.h"

/* play.c. A process can play one plan. */
void play(const struct plan *plan);

/* users.c */
struct task *start_user(const struct step *step, unsigned int number);
/* Write a call's text to its file, and record that. */
struct call *make_write(const struct call *wanted);
/* Read a file that sends nothing, without a record. */
int peek(enum shown_file file, int display, char text[TEXT_SIZE]);

#endif /* HISTORIES_PLAY_H */
