// SPDX-License-Identifier: GPL-2.0
/*
 * The benchmark: the driver against the wire, and against a bare termios loop on the same UART,
 * in one run. Documentation/driver-api/lcdboard/performance.rst has the method.
 */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "bench.h"

static unsigned int missed, undecided;

double now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static int by_size(const void *a, const void *b)
{
	const double first = *(const double *)a, second = *(const double *)b;

	return (first > second) - (first < second);
}

double median(double *samples, size_t count)
{
	qsort(samples, count, sizeof(*samples), by_size);

	return samples[count / 2];
}

double sim_number(const char *command)
{
	char text[32];

	MUST(!sim_query("spare", text, sizeof(text), "%s", command));

	return atof(text);
}

double timed_shell(const char *format, const char *board)
{
	const double start = now_us();

	MUST(!shell(NULL, 0, format, board));

	return now_us() - start;
}

bool overlaps(const struct subject *subject)
{
	return !strcmp(subject->model, "sgx-1920");
}

/* Leaves the board online and idle, with polling off and a PO Series' read-backs proven. */
void settle(struct subject *subject, const char *port)
{
	MUST(!port_board(port, subject->board));
	MUST(board_wait(subject->board, "status", "online"));
	MUST(!board_write(subject->board, "poll_interval_ms", "0"));
	MUST(!prove_settings(subject->board));
	MUST(!board_write(subject->board, "contrast", "9"));
	MUST(!backlight_write(subject->board, "brightness", "9"));
	MUST(sim_wait_int("spare", "backlight", 9));
	sleep_ms(1500);
}

void attach(struct subject *subject, const char *options)
{
	MUST(!port_attach(spare_tty(), "model=%s %s", subject->model, options));
	settle(subject, spare_tty());
}

void detach(void)
{
	MUST(!port_detach(spare_tty()));
}

void report_range(const char *measure, double figure, double low, double high, double limit)
{
	printf("  %-66s %8.4g  at most %-6g %s", measure, figure, limit,
	       high <= limit ? "met" : low > limit ? "missed" : "undecided");
	if (low != high)
		printf(" (%.3g to %.3g)", low, high);
	putchar('\n');
	missed += low > limit;
	undecided += low <= limit && high > limit;
}

void show(const char *measure, double figure)
{
	printf("  %-66s %8.4g\n", measure, figure);
}

void report(const char *measure, double figure, double limit)
{
	report_range(measure, figure, figure, figure, limit);
}

/*
 * How many samples to leave out at each end, so that the rest enclose the true median in 15 runs
 * of 16, as all of five do. Each sample is as likely to be above it as below.
 */
static size_t outer_samples(size_t count)
{
	double chance = pow(0.5, count), tail = chance;
	size_t outer;

	for (outer = 0; ; outer++) {
		chance *= (double)(count - outer) / (outer + 1);
		tail += chance;
		if (tail > 1.0 / 32)
			return outer;
	}
}

void report_pairs(const char *measure, double *ratios, size_t count, double limit)
{
	const double figure = median(ratios, count);
	const size_t outer = outer_samples(count);

	report_range(measure, figure, ratios[outer], ratios[count - 1 - outer], limit);
}

static const char *only;

static bool wants(const struct subject *subject, const char *part)
{
	if (subject->is_for_speed_only && strcmp(part, "speed"))
		return false;

	return !only || !strcmp(only, part) || !strcmp(only, subject->model);
}

/* Return: whether any part was wanted. */
static bool measure(struct subject *subject)
{
	const bool speed = wants(subject, "speed"), save = wants(subject, "save");
	const bool cost = wants(subject, "cost"), busy = subject->baud == 2400 && wants(subject, "busy");
	const bool ports = subject->baud <= 9600 && wants(subject, "ports");
	const bool site = !strcmp(subject->model, "g19al-02") && wants(subject, "site");
	double round_trip;

	if (!speed && !save && !cost && !busy && !ports && !site)
		return false;

	printf("%s at %u baud\n", subject->model, subject->baud);
	MUST(!sim_do("spare", "model %s", subject->model));
	MUST(!sim_do("spare", "baud %u", subject->baud));
	round_trip = record_levels(subject);
	show("a level on the wire, in ms", wire_us(subject, &levels) / 1e3);
	show("its bare round trip, in ms", round_trip / 1e3);
	if (speed)
		bench_speed(subject, round_trip);
	if (save)
		bench_save(subject);
	if (busy)
		bench_busy(subject, round_trip);
	if (ports && subject->baud == 9600)
		bench_network(subject);
	else if (ports)
		bench_many_ports(subject);
	if (cost)
		bench_cost(subject);
	if (site)
		bench_site(round_trip);

	return true;
}

int main(int argc, char **argv)
{
	struct subject subjects[] = {
		{ "sgx-1920", 2400 }, { "g19al-02", 9600 }, { "po-series", 115200 },
		{ "nec-multisync", 9600, .is_for_speed_only = true },
		{ "samsung-mdc", 9600, .is_for_speed_only = true },
	};
	unsigned int measured = 0;

	only = argc > 1 ? argv[1] : NULL;
	setlinebuf(stdout);
	MUST(sim_present() && spare_tty());

	for (size_t i = 0; i < sizeof(subjects) / sizeof(*subjects); i++)
		measured += measure(&subjects[i]);
	if (!measured)
		errx(2, "choose sgx-1920, g19al-02, po-series, nec-multisync or samsung-mdc; or speed, save, busy, ports, cost or site");

	printf("%u targets missed, %u undecided\n", missed, undecided);

	return !!missed;
}
