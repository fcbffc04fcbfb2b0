// SPDX-License-Identifier: GPL-2.0
/*
 * One tty's line: opening, setting up and closing it, and writing to it.
 *
 * A serial port can stop receiving until it is opened again. A USB adapter does so after its
 * endpoint has stalled. That looks like a board that is switched off, and to open the port again
 * does such a board no harm. So it is done after any long silence, and ever more seldom.
 */

#include "tty.h"

/* The longest wait for the last request to leave the port. */
#define DRAIN_MS		250
/* The first silence is longer than any that a working board causes by settling. */
#define FIRST_SILENCE_MS	20000
#define LAST_SILENCE_MS		320000U

void lcdboard_line_init(struct lcdboard_line *line, struct tty_struct *tty, struct file *file,
			u32 baud)
{
	line->tty = tty;
	line->file = file;
	line->baud = baud;
	line->termios = tty->termios;
	lcdboard_latency_init(&line->latency);
	mutex_init(&line->lock);
}

/* The tty's lock keeps a hangup off meanwhile. After a failure too the port must be closed. */
static int open_serial(struct lcdboard_line *line)
{
	struct tty_struct *tty = line->tty;
	const int ret = tty->ops->open(tty, line->file);

	if (ret == -ENXIO || (!ret && tty_io_error(tty)))
		return -ENODEV;
	if (!ret)
		lcdboard_lower_latency(tty, line->baud, &line->latency);

	return ret;
}

static int log_open_error(const struct lcdboard_line *line, int error)
{
	if (error == -ENODEV)
		return lcdboard_error(tty_name(line->tty), error, "the port has no hardware behind it");

	return lcdboard_error(tty_name(line->tty), error, "cannot open the port: %d", error);
}

/* With the tty's lock. If @termios is not NULL, the port is left with those settings. */
static void close_serial(struct lcdboard_line *line, struct ktermios *termios)
{
	struct tty_struct *tty = line->tty;

	if (!tty_io_error(tty) && tty_port_initialized(tty->port)) {
		tty_wait_until_sent(tty, msecs_to_jiffies(DRAIN_MS));
		tty_driver_flush_buffer(tty);
		if (termios)
			tty_set_termios(tty, termios);
		lcdboard_restore_latency(tty, &line->latency);
	}
	if (tty->ops->close)
		tty->ops->close(tty, line->file);
}

/*
 * With the tty's lock, make the line raw 8N1, with no flow control and no regard for the modem
 * lines. Return: 0, or an errno with the reason logged. The line must be closed either way.
 */
int lcdboard_line_open(struct lcdboard_line *line)
{
	struct ktermios termios = line->termios;
	int ret;

	if (!lcdboard_is_pty(line->tty)) {
		/* Until our discipline is set, an echo would send the board its own opcodes. */
		line->tty->termios.c_lflag &= ~(ECHO | ECHONL);
		ret = open_serial(line);
		if (ret)
			return log_open_error(line, ret);
	}

	/* INPCK has damaged bytes flagged rather than dropped, so that they spoil their reply. */
	termios.c_iflag = IGNBRK | INPCK;
	termios.c_oflag = 0;
	termios.c_lflag = 0;
	termios.c_cflag = CS8 | CREAD | CLOCAL;
	tty_termios_encode_baud_rate(&termios, line->baud, line->baud);
	tty_set_termios(line->tty, &termios);
	line->is_up = true;

	return 0;
}

int lcdboard_line_write(struct lcdboard_line *line, const u8 *buf, size_t len)
{
	guard(mutex)(&line->lock);

	return line->is_up ? line->tty->ops->write(line->tty, buf, len) : -EIO;
}

static bool is_stalled(const struct lcdboard_line *line)
{
	return line->silence_ms && !READ_ONCE(line->has_received) && !lcdboard_is_pty(line->tty) &&
	       ktime_ms_delta(ktime_get(), line->silent_since) >= line->silence_ms;
}

/*
 * A request has got no reply, so discard what is left of it.
 * Return: whether it is time for lcdboard_line_reopen().
 */
bool lcdboard_line_time_out(struct lcdboard_line *line)
{
	struct tty_struct *tty = line->tty;

	guard(mutex)(&line->lock);
	if (line->is_up)
		tty_driver_flush_buffer(tty);

	/* A pty's bytes wait at its other end, for a program that may be stopped or frozen. */
	if (tty->link)
		tty_ldisc_flush(tty->link);

	if (READ_ONCE(line->has_received) || !line->silence_ms) {
		WRITE_ONCE(line->has_received, false);
		line->silence_ms = FIRST_SILENCE_MS;
		line->silent_since = ktime_get();
	}

	return is_stalled(line);
}

static int reopen_if_stalled(struct lcdboard_line *line)
{
	int ret;

	guard(mutex)(&line->lock);
	if (line->is_up && !is_stalled(line))
		return 0;

	if (line->is_up && line->silence_ms == FIRST_SILENCE_MS)
		pr_info("lcdboard: %s: nothing has come for %u s, so the port is opened again\n",
			tty_name(line->tty), FIRST_SILENCE_MS / (u32)MSEC_PER_SEC);
	if (line->is_up)
		line->silence_ms = min(2 * line->silence_ms, LAST_SILENCE_MS);
	line->silent_since = ktime_get();

	/* The tty keeps its settings and its discipline. Without HUPCL, DTR and RTS stay up too. */
	close_serial(line, NULL);
	ret = open_serial(line);
	if (ret && line->is_up)
		log_open_error(line, ret);
	line->is_up = !ret;

	return ret;
}

/*
 * Close and open a serial port, if its silence has lasted long enough. A request waits meanwhile.
 * Return: 0, or an errno. The port then takes no bytes, and each further call tries again.
 */
int lcdboard_line_reopen(struct lcdboard_line *line)
{
	int ret = 0;

	tty_lock(line->tty);
	if (!test_bit(TTY_HUPPED, &line->tty->flags))
		ret = reopen_if_stalled(line);
	tty_unlock(line->tty);

	return ret;
}

/* Put the tty back as it was. Nothing writes to it any more, and a pty has lost our discipline. */
void lcdboard_line_close(struct lcdboard_line *line)
{
	struct tty_struct *tty = line->tty;

	/* Whoever else has closed a pty's discipline is done with it once this lock is free. */
	tty_lock(tty);
	if (lcdboard_is_pty(tty)) {
		tty_set_termios(tty, &line->termios);
		tty_unlock(tty);
		return;
	}

	/* After a hangup the tty's driver has closed the port itself. */
	if (!test_bit(TTY_HUPPED, &tty->flags))
		close_serial(line, &line->termios);
	tty->termios = line->termios;
	tty_unlock(tty);

	/* This also closes the discipline, after which nothing feeds the port. */
	tty_kclose(tty);
}
