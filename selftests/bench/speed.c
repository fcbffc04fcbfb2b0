// SPDX-License-Identifier: GPL-2.0
/* How long things take, against the wire and against the bare loop. */

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define WRITES		21
#define CALLS		201
/* With its start and stop bit. */
#define BITS_PER_BYTE	10

#define DRAGS		7
#define DRAG_STEP_US	(1e6 / 60)

struct recording levels;
static struct recording recording;
double jitter_us;

int open_backlight(const struct subject *subject)
{
	char path[128];
	int fd;

	snprintf(path, sizeof(path), BACKLIGHT_CLASS "/%s/brightness", subject->board);
	fd = open(path, O_WRONLY);
	MUST(fd >= 0);

	return fd;
}

double timed_write(int fd, unsigned int value)
{
	char text[16];
	const int len = snprintf(text, sizeof(text), "%u", value);
	const double start = now_us();

	MUST(pwrite(fd, text, len, 0) == len);

	return now_us() - start;
}

/* Return: the median. */
double time_writes(const struct subject *subject)
{
	const int fd = board_open(subject->board, "contrast", O_WRONLY);
	double samples[WRITES];

	for (unsigned int i = 0; i < WRITES; i++)
		samples[i] = timed_write(fd, 10 + i);
	close(fd);

	return median(samples, WRITES);
}

/* Return: the median time of an exchange's bytes on the wire. The simulated board adds no time. */
double wire_us(const struct subject *subject, const struct recording *exchanges)
{
	static double samples[MOST_EXCHANGES];

	for (size_t i = 0; i < exchanges->count; i++) {
		const struct exchange *exchange = &exchanges->exchanges[i];

		samples[i] = (exchange->request.len + exchange->reply.len) * BITS_PER_BYTE * 1e6 /
			     subject->baud;
	}

	return median(samples, exchanges->count);
}

static void bench_write(struct subject *subject)
{
	double to_wire[PAIRS], to_bare[PAIRS], bare_to_wire[PAIRS], wire, total;

	attach(subject, "");
	trace_start("lcdboard");
	time_writes(subject);
	trace_exchanges(&recording);
	MUST(recording.count == WRITES);
	detach();
	wire = wire_us(subject, &recording);

	for (unsigned int i = 0; i < PAIRS; i++) {
		const double bare = replay(subject, &recording, &total);
		double took;

		attach(subject, "");
		took = time_writes(subject);
		detach();
		to_wire[i] = took / wire;
		to_bare[i] = took / bare;
		bare_to_wire[i] = bare / wire;
	}

	/* At 115200 baud a write's bytes take less time than the emulation of its call. */
	if (subject->baud <= 9600)
		report_pairs("one sysfs write / wire", to_wire, PAIRS, 1.1);
	else
		show("one sysfs write / wire", median(to_wire, PAIRS));
	show("the bare loop / wire", median(bare_to_wire, PAIRS));
	report_pairs("one sysfs write / bare loop", to_bare, PAIRS, subject->baud == 2400 ? 0.8 : 1.05);
}

static void bench_first_write(struct subject *subject)
{
	MUST(!port_attach(spare_tty(), "model=%s", subject->model));
	MUST(board_wait(subject->board, "status", "online"));
	MUST(!board_write(subject->board, "poll_interval_ms", "0"));
	sleep_ms(1500);

	trace_start("lcdboard");
	MUST(!board_write(subject->board, "audio/volume", "11"));
	trace_exchanges(&recording);
	detach();

	/* A PO Series does not answer a write, so a query must follow. NEC's is asked for its range. */
	report("requests for the first write to a control", recording.count,
	       strcmp(subject->model, "po-series") && strcmp(subject->model, "nec-multisync") ? 1 : 2);
}

/* Records the request for each level. Return: the bare loop's round trip for one. */
double record_levels(struct subject *subject)
{
	double total;

	attach(subject, "");
	trace_start("lcdboard");
	for (unsigned int i = 0; i <= LEVELS; i++) {
		long actual;

		MUST(!backlight_write(subject->board, "brightness", "%u", FIRST_LEVEL + i));
		MUST(WAIT_FOR(!backlight_read_int(subject->board, "actual_brightness", &actual) &&
			      actual == FIRST_LEVEL + i));
	}
	trace_exchanges(&levels);
	MUST(levels.count == LEVELS + 1);
	detach();

	return replay(subject, &levels, &total);
}

/* The simulator's clock less ours, from the quickest of a few questions. */
double clock_offset(double *error)
{
	double offset = 0;

	*error = 1e9;
	for (int i = 0; i < 20; i++) {
		const double before = now_us(), theirs = sim_number("now");
		const double half = (now_us() - before) / 2;

		if (half < *error) {
			*error = half;
			offset = theirs - before - half;
		}
	}

	return offset;
}

/* Return: when the slider came to rest. With @blocking, @fds are bare ports. */
double drag(const int *fds, size_t count, bool blocking, unsigned int steps)
{
	const double start = now_us();

	for (unsigned int step = 1; step <= steps; step++) {
		const unsigned int index = step == steps ? LEVELS : step % LEVELS;
		const double wait = start + step * DRAG_STEP_US - now_us();

		if (wait > 0) {
			double late;

			usleep(wait);
			late = now_us() - start - step * DRAG_STEP_US;
			jitter_us = late > jitter_us ? late : jitter_us;
		}
		for (size_t i = 0; i < count; i++) {
			if (blocking)
				bare_exchange(fds[i], &levels.exchanges[index]);
			else
				timed_write(fds[i], FIRST_LEVEL + index);
		}
	}

	return start + steps * DRAG_STEP_US;
}

static double lag_of_drag(int fd, bool blocking, unsigned int steps, double *error)
{
	const double offset = clock_offset(error);
	const double end = drag(&fd, 1, blocking, steps);

	/* Asking the simulator takes the guest's one CPU, so let the level land first. */
	sleep_ms(300);
	MUST(sim_wait_int("spare", "backlight", LAST_LEVEL));

	return sim_number("changed backlight") - offset - end;
}

/* From the start of the attach, with the level written as soon as its file exists. */
static void bench_first_level(struct subject *subject)
{
	double lags[PAIRS], error;

	for (unsigned int i = 0; i < PAIRS; i++) {
		const double offset = clock_offset(&error), start = now_us();

		MUST(!port_attach(spare_tty(), "model=%s", subject->model));
		MUST(!backlight_write(subject->board, "brightness", "%u", FIRST_LEVEL + i));
		sleep_ms(1000);
		MUST(sim_wait_int("spare", "backlight", FIRST_LEVEL + i));
		lags[i] = sim_number("changed backlight") - offset - start;
		detach();
	}
	show("the first level after an attach, in ms", median(lags, PAIRS) / 1e3);
}

static void bench_drag(struct subject *subject, double bare_round_trip)
{
	const bool is_slow = subject->baud <= 9600;
	const double round_trip = is_slow ? wire_us(subject, &levels) : bare_round_trip;
	double lags[DRAGS], error, blocking, lag;
	int fd = bare_open_spare(subject->baud);

	blocking = lag_of_drag(fd, true, DRAG_STEPS, &error);
	close(fd);

	/* Each is a step longer, so that they end at different points of an exchange. */
	attach(subject, "");
	fd = open_backlight(subject);
	jitter_us = 0;
	for (unsigned int i = 0; i < DRAGS; i++)
		lags[i] = lag_of_drag(fd, false, DRAG_STEPS + i, &error);
	close(fd);
	detach();

	lag = median(lags, DRAGS);
	report_range(is_slow ? "last slider value: median lag / wire" :
			       "last slider value: median lag / bare round trip", lag / round_trip,
		     (lag - error) / round_trip, (lag + error) / round_trip, 1.5);
	report_range(is_slow ? "last slider value: worst lag / wire" :
			       "last slider value: worst lag / bare round trip",
		     lags[DRAGS - 1] / round_trip, (lags[DRAGS - 1] - error - jitter_us) / round_trip,
		     (lags[DRAGS - 1] + error) / round_trip, 1.5);
	if (subject->baud == 2400)
		report("last slider value: median lag / blocking lag", lag / blocking, 1.0 / 50);
}

static void bench_calls(struct subject *subject, double round_trip)
{
	double samples[CALLS];
	char text[16];
	int fd;

	attach(subject, "");
	fd = open_backlight(subject);
	for (unsigned int i = 0; i < CALLS; i++)
		samples[i] = timed_write(fd, FIRST_LEVEL + i % LEVELS);
	close(fd);
	report("backlight write() / bare round trip", median(samples, CALLS) / round_trip, 1.0 / 50);

	MUST(!board_write(subject->board, "poll_interval_ms", "60000"));
	fd = board_open(subject->board, "contrast", O_RDONLY);
	for (unsigned int i = 0; i < CALLS; i++) {
		const double start = now_us();

		MUST(pread(fd, text, sizeof(text), 0) > 0);
		samples[i] = now_us() - start;
	}
	close(fd);
	report("cached read / bare round trip", median(samples, CALLS) / round_trip, 1.0 / 50);
	detach();
}

static bool is_level(const struct exchange *exchange)
{
	for (size_t i = 0; i < levels.count; i++)
		if (!memcmp(&exchange->request, &levels.exchanges[i].request, sizeof(struct bytes)))
			return true;

	return false;
}

static pid_t start_saving(const struct subject *subject)
{
	const pid_t pid = fork();

	MUST(pid >= 0);
	if (!pid) {
		const double end = now_us() + 8e6;

		while (now_us() < end)
			timed_shell(SAVE, subject->board);
		_exit(0);
	}

	return pid;
}

static void bench_priority(struct subject *subject)
{
	unsigned int most_ahead = 0, ahead = 0, most_in_a_row = 0, in_a_row = 0;
	bool waiting = false;
	int fd, status;
	pid_t saver;

	attach(subject, "");
	MUST(!board_write(subject->board, "poll_interval_ms", "1"));
	fd = open_backlight(subject);
	saver = start_saving(subject);
	sleep_ms(500);

	/* The marker follows the write, so a level that beats it is seen as none ahead. */
	trace_start("lcdboard");
	for (unsigned int i = 0; i < LEVELS; i++) {
		timed_write(fd, FIRST_LEVEL + i);
		trace_mark();
		sleep_ms(subject->baud > 9600 ? 31 : 151);
	}
	trace_exchanges(&recording);
	for (size_t i = 0; i < recording.count; i++) {
		const struct exchange *exchange = &recording.exchanges[i];

		if (exchange->marked) {
			waiting = !(i && is_level(exchange - 1));
			ahead = 0;
		}
		if (waiting && is_level(exchange) && ahead > most_ahead)
			most_ahead = ahead;
		waiting &= !is_level(exchange);
		ahead++;
	}
	report("during save and polling: requests sent ahead of a level", most_ahead, 1);

	/* Only on the slowest line is the save sure to have a request waiting at all times. */
	if (subject->baud == 2400) {
		trace_start("lcdboard");
		drag(&fd, 1, false, DRAG_STEPS);
		trace_exchanges(&recording);
		for (size_t i = 0; i < recording.count; i++) {
			in_a_row = is_level(&recording.exchanges[i]) ? in_a_row + 1 : 0;
			most_in_a_row = in_a_row > most_in_a_row ? in_a_row : most_in_a_row;
		}
		MUST(most_in_a_row);
		report("during a drag: levels sent ahead of save's request", most_in_a_row, 1);
	}

	MUST(waitpid(saver, &status, 0) == saver && !status);
	close(fd);
	detach();
}

void bench_speed(struct subject *subject, double round_trip)
{
	bench_write(subject);
	bench_first_write(subject);
	bench_first_level(subject);
	bench_drag(subject, round_trip);
	if (subject->baud == 2400)
		bench_calls(subject, round_trip);
	bench_priority(subject);
}
