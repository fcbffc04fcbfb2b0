/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A line, as the kernel's side sees it. The driver and the simulator share no header, and some
 * of their names are alike, so only plain types cross here.
 */
#ifndef SIMULATION_LINE_H
#define SIMULATION_LINE_H

#include "../machine.h"

enum line_kind {
	LINE_BUILT_IN,
	LINE_USB,
	LINE_PTY,
};

/* line.c */
/* Return: NULL if there is no such port, or it is unplugged. */
struct line *line_find(const char *tty);
enum line_kind line_kind(const struct line *line);
void line_set_baud(struct line *line, unsigned int baud);
void line_send(struct line *line, const uint8_t *bytes, size_t len);
/* The machine has slept, so whatever the boards have sent meanwhile is lost. */
void lines_wake(void);

/* tty.c. These two do nothing if the line is not attached. */
void tty_receive(const struct line *line, const uint8_t *bytes, size_t len);
void tty_hang_up(struct line *line);

#endif /* SIMULATION_LINE_H */
