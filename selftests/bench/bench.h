/* SPDX-License-Identifier: GPL-2.0 */
#ifndef BENCH_H
#define BENCH_H

#include <err.h>
#include <stdio.h>

#include "lcdtest.h"

#define EXCHANGE_BYTES	64
#define MOST_EXCHANGES	1024

/* How often the driver and the bare loop take turns. The fewer are for what takes half a minute. */
#define PAIRS		5
#define SLOW_PAIRS	3

/* A two-second drag at 60 Hz, round and round these levels, that ends on a level of its own. */
#define DRAG_STEPS	120
#define FIRST_LEVEL	10
#define LEVELS		20
#define LAST_LEVEL	(FIRST_LEVEL + LEVELS)

#define SAVE		"lcdboardctl -d %s save >/dev/null 2>&1"

/* A benchmark whose set-up failed has measured nothing. */
#define MUST(condition)							\
	do {								\
		if (!(condition))					\
			errx(2, "%s: %s failed", __func__, #condition);	\
	} while (0)

struct bytes {
	size_t len;
	uint8_t data[EXCHANGE_BYTES];
};

struct exchange {
	struct bytes request;
	struct bytes reply;
	/* A trace marker was written since the request before. */
	bool marked;
};

struct recording {
	size_t count;
	struct exchange exchanges[MOST_EXCHANGES];
};

/* One model on the spare port, at its own baud rate. */
struct subject {
	const char *model;
	unsigned int baud;
	/* It stands for its protocol in the measures of speed, and other models serve for the rest. */
	bool is_for_speed_only;
	char board[NAME_SIZE];
};

/* bench.c */
double now_us(void);
double median(double *samples, size_t count);
double sim_number(const char *command);
double timed_shell(const char *format, const char *board);
bool overlaps(const struct subject *subject);
void settle(struct subject *subject, const char *port);
void attach(struct subject *subject, const char *options);
void detach(void);
/* The true value lies from @low to @high. If @limit is between them, the target is undecided. */
void report_range(const char *measure, double figure, double low, double high, double limit);
/* For a figure that has no target. */
void show(const char *measure, double figure);
/* For a figure that is exact. */
void report(const char *measure, double figure, double limit);
/* The figure is the median, and the range runs from the lowest ratio to the highest. */
void report_pairs(const char *measure, double *ratios, size_t count, double limit);

/* trace.c */
void trace_start(const char *events);
void trace_mark(void);
void trace_stop(void);
void trace_exchanges(struct recording *recording);
/*
 * What the driver's own code allocated since trace_start("kmem/kmalloc"). The attribute
 * lists and their names come through two helpers, which are counted too @with_lists.
 */
void trace_allocations(long *count, long *bytes, bool with_lists);

/* bare.c */
int bare_open(const char *path, unsigned int baud);
int bare_open_spare(unsigned int baud);
/* Return: the microseconds that it took. */
double bare_exchange(int fd, const struct exchange *exchange);
/* These give the median exchange, and the sum in @total. The first closes @fd. */
double replay_on(int fd, const struct recording *recording, double *total);
double replay(const struct subject *subject, const struct recording *recording, double *total);

/* speed.c */
extern struct recording levels;
/* The most that the guest has kept the slider itself waiting. */
extern double jitter_us;
double wire_us(const struct subject *subject, const struct recording *exchanges);
double time_writes(const struct subject *subject);
double drag(const int *fds, size_t count, bool blocking, unsigned int steps);
int open_backlight(const struct subject *subject);
double timed_write(int fd, unsigned int value);
double clock_offset(double *error);
/* Return: the bare loop's round trip, which the measures below take. */
double record_levels(struct subject *subject);

/* The parts, each in its own file. */
void bench_speed(struct subject *subject, double round_trip);
void bench_busy(struct subject *subject, double round_trip);
void bench_site(double round_trip);
void bench_save(struct subject *subject);
void bench_network(struct subject *subject);
void bench_many_ports(const struct subject *subject);
void bench_cost(struct subject *subject);

#endif /* BENCH_H */
