/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The parts of the tty transport. Each file here calls only those after it:
 *
 *   tty.c           the attached ttys, their boards, and the line discipline
 *   tty-line.c      one tty's line: opening, setting up and closing it, and writing to it
 *   tty-latency.c   a serial port's latency
 *   tty-open.c      finding a tty by its name, and taking it
 */
#ifndef _LCDBOARD_TTY_H
#define _LCDBOARD_TTY_H

#include <linux/tty.h>

#include "transport.h"

/**
 * struct lcdboard_latency - what was changed to lower a port's latency
 * @may_lower: the parameter low_latency, as it was at the attach
 * @trigger: the receive trigger as it was, in bytes; or 0
 * @has_set_flag: the low-latency flag was clear
 */
struct lcdboard_latency {
	bool may_lower;
	u8 trigger;
	bool has_set_flag;
};

/**
 * struct lcdboard_line - a tty that the driver has taken
 * @tty: the tty
 * @file: holds a pty open, or is given to a serial port's driver
 * @baud: its baud rate
 * @termios: its settings before the attach
 * @latency: the same for its latency; the tty's lock guards it
 * @has_received: a byte has come since the latest timeout
 * @lock: guards the rest, and is held while the port is opened again
 * @is_up: the port takes bytes
 * @silence_ms: how long a silence may last before the port is opened again, or 0 if none has begun
 * @silent_since: when that silence began, or when the port was last opened again
 */
struct lcdboard_line {
	struct tty_struct *tty;
	struct file *file;
	u32 baud;
	struct ktermios termios;
	struct lcdboard_latency latency;
	bool has_received;
	struct mutex lock;
	bool is_up;
	u32 silence_ms;
	ktime_t silent_since;
};

static inline bool lcdboard_is_pty(const struct tty_struct *tty)
{
	return tty->driver->type == TTY_DRIVER_TYPE_PTY;
}

/* tty-line.c */
void lcdboard_line_init(struct lcdboard_line *line, struct tty_struct *tty, struct file *file,
			u32 baud);
int lcdboard_line_open(struct lcdboard_line *line);
int lcdboard_line_write(struct lcdboard_line *line, const u8 *buf, size_t len);
bool lcdboard_line_time_out(struct lcdboard_line *line);
int lcdboard_line_reopen(struct lcdboard_line *line);
void lcdboard_line_close(struct lcdboard_line *line);

/* tty-latency.c */
void lcdboard_latency_init(struct lcdboard_latency *latency);
void lcdboard_lower_latency(struct tty_struct *tty, u32 baud, struct lcdboard_latency *latency);
void lcdboard_restore_latency(struct tty_struct *tty, struct lcdboard_latency *latency);

/* tty-open.c */
struct tty_struct *lcdboard_take_tty(const char *name, struct file **file);

#endif /* _LCDBOARD_TTY_H */
