// SPDX-License-Identifier: GPL-2.0
/* How long a write and a level take while other users keep the line full. */

#include <fcntl.h>
#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"
#include "readers.h"

#define READERS		400
#define SAMPLES		12
#define MOST_SAMPLES	40
#define POLL_MS		200
/* WAIT_FOR() soon looks too seldom to see an adoption begin. */
#define LOOK_MS		20
/* In round trips. It is no simple fraction of an exchange, so each sample meets another point. */
#define STAGGER		0.37

/* The levels that a user writes, and those that are set at the buttons. */
#define FIRST_WRITTEN	10
#define FIRST_PRESSED	100

struct busy_line {
	const struct subject *subject;
	double round_trip;
	int contrast, backlight;
	unsigned int samples;
};

static double time_write(struct busy_line *line)
{
	return timed_write(line->contrast, FIRST_WRITTEN + line->samples++ % 50);
}

/* What is uncertain between the two clocks counts against the driver. */
static double time_level(struct busy_line *line)
{
	const unsigned int level = FIRST_WRITTEN + line->samples++ % 50;
	const double start = now_us();
	double offset, error;

	timed_write(line->backlight, level);
	usleep(4 * line->round_trip);
	MUST(sim_wait_int("spare", "backlight", level));
	offset = clock_offset(&error);

	return sim_number("changed backlight") - offset + error - start;
}

static double worst_of_samples(struct busy_line *line, double (*sample)(struct busy_line *line))
{
	double worst = 0;

	for (unsigned int i = 0; i < SAMPLES; i++) {
		usleep((1 + i * STAGGER) * line->round_trip);
		worst = fmax(worst, sample(line));
	}

	return worst / line->round_trip;
}

static bool shows_level(const struct busy_line *line, long level)
{
	long shown;

	MUST(!backlight_read_int(line->subject->board, "brightness", &shown));

	return shown == level;
}

/* Each sample comes later after the poll that finds a change, until the change is adopted first. */
static double worst_in_adoption(struct busy_line *line, double (*sample)(struct busy_line *line))
{
	double worst = 0;

	for (unsigned int i = 0; i < MOST_SAMPLES; i++) {
		const unsigned int level = FIRST_PRESSED + i;
		double queries;

		MUST(!sim_do("spare", "set backlight %u", level));
		queries = sim_number("count queries backlight");
		for (int ms = 0; sim_number("count queries backlight") <= queries; ms += LOOK_MS) {
			MUST(ms < WAIT_LIMIT_MS);
			sleep_ms(LOOK_MS);
		}
		usleep(2 * i * STAGGER * line->round_trip);
		if (shows_level(line, level)) {
			/* Adoption takes several exchanges, so fewer samples have missed it. */
			MUST(i >= 3);
			break;
		}
		worst = fmax(worst, sample(line));
		MUST(WAIT_FOR(shows_level(line, sim_number("get backlight"))));
	}

	return worst / line->round_trip;
}

static double worst_first_write(const struct busy_line *line)
{
	static const char *const files[] = {
		"audio/volume", "color/red_offset", "color/green_offset", "color/blue_offset",
		"geometry/phase", "osd/x", "osd/y", "pip/x",
	};
	double worst = 0;

	for (size_t i = 0; i < sizeof(files) / sizeof(*files); i++) {
		const int fd = board_open(line->subject->board, files[i], O_WRONLY);

		usleep((1 + i * STAGGER) * line->round_trip);
		worst = fmax(worst, timed_write(fd, 7));
		close(fd);
	}

	return worst / line->round_trip;
}

/* Each comes long enough after the one before that the driver overlaps its queries again. */
static void bench_level_in_save(struct busy_line *line)
{
	double worst = 0;
	int status;
	pid_t saver;

	timed_shell(SAVE, line->subject->board);
	saver = fork();
	MUST(saver >= 0);
	if (!saver)
		_exit(!timed_shell(SAVE, line->subject->board));

	for (unsigned int i = 0; i < SAMPLES; i++) {
		usleep(600000 + i * STAGGER * line->round_trip);
		worst = fmax(worst, time_level(line));
	}
	MUST(!waitpid(saver, &status, WNOHANG) && waitpid(saver, &status, 0) == saver && !status);
	MUST(!shell(NULL, 0, "grep -q '^overlapped [0-9][0-9][0-9]' /sys/kernel/debug/lcdboard/%s/counters",
		    spare_tty()));
	report("during save: worst level / bare round trip", worst / line->round_trip, 3);
}

void bench_busy(struct subject *subject, double round_trip)
{
	static const char *const curves[] = { "gamma/red", "gamma/green", "gamma/blue", NULL };
	struct busy_line line = { .subject = subject, .round_trip = round_trip };
	struct readers *readers;

	attach(subject, "");
	line.contrast = board_open(subject->board, "contrast", O_WRONLY);
	line.backlight = open_backlight(subject);
	bench_level_in_save(&line);

	MUST(!board_write(subject->board, "poll_interval_ms", "%d", POLL_MS));
	readers = readers_start(subject->board, curves, READERS);
	MUST(readers && readers_are_waiting(readers));

	report("400 readers: worst write / bare round trip", worst_of_samples(&line, time_write), 4);
	report("400 readers: worst first write of a control / bare round trip", worst_first_write(&line),
	       4);
	report("400 readers: worst level / bare round trip", worst_of_samples(&line, time_level), 3);
	report("400 readers, in an adoption: worst write / bare round trip",
	       worst_in_adoption(&line, time_write), 4);
	report("400 readers, in an adoption: worst level / bare round trip",
	       worst_in_adoption(&line, time_level), 3);

	MUST(!readers_stop(readers));
	close(line.contrast);
	close(line.backlight);
	detach();
}
