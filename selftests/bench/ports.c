// SPDX-License-Identifier: GPL-2.0
/* Other ports than one UART: a serial server, and eight ports at once. */

#include <fcntl.h>
#include <math.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"
#include "server.h"

#define PORTS		8
#define DRAGS		7
#define FIRST_NUMBER	20

static double bare_over_tcp(const struct recording *writes)
{
	const struct sockaddr_in address = {
		.sin_family = AF_INET, .sin_port = htons(SERVER_PORT),
		.sin_addr = { htonl(INADDR_LOOPBACK) },
	};
	const int fd = socket(AF_INET, SOCK_STREAM, 0);
	double total;

	MUST(!connect(fd, (const struct sockaddr *)&address, sizeof(address)) &&
	     !setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &(int){ 1 }, sizeof(int)));

	return replay_on(fd, writes, &total);
}

void bench_network(struct subject *subject)
{
	const pid_t server = server_start(spare_tty(), subject->baud, SERVER_PORT, SERVES);
	static struct recording writes;
	double ratios[PAIRS];

	MUST(server > 0);
	for (unsigned int i = 0; i <= PAIRS; i++) {
		double took;

		MUST(!shell(NULL, 0, "lcdboardctl attach " SERVER_ADDRESS " -m %s >/dev/null",
			    subject->model));
		settle(subject, SERVER_ADDRESS);
		/* The first round only records. */
		if (!i)
			trace_start("lcdboard");
		took = time_writes(subject);
		if (!i)
			trace_exchanges(&writes);
		MUST(!port_detach(SERVER_ADDRESS));
		if (i)
			ratios[i - 1] = took / bare_over_tcp(&writes);
	}
	server_kill(server);
	report_pairs("one write over TCP / bare loop on the same server", ratios, PAIRS, 1.1);
}

static double ask(unsigned int port, const char *command)
{
	char text[32];

	MUST(!shell(text, sizeof(text), "lcdboard-sim --control /tmp/control%u --send '%s'", port,
		    command));

	return atof(text);
}

/* Return: the bytes that the driver has allocated for it. */
static long attach_port(const struct subject *subject, unsigned int port, int *backlight)
{
	struct subject one = *subject;
	long count, bytes;

	snprintf(one.board, sizeof(one.board), "lcdboard%u", FIRST_NUMBER + port);
	trace_start("kmem/kmalloc");
	MUST(!shell(NULL, 0, "lcdboardctl attach /tmp/line%u -m %s --number %u >/dev/null", port,
		    subject->model, FIRST_NUMBER + port));
	trace_allocations(&count, &bytes, false);
	MUST(board_wait(one.board, "backlight_status", "done"));
	MUST(!board_write(one.board, "poll_interval_ms", "0"));
	*backlight = open_backlight(&one);

	return bytes;
}

/* The guest has too few UARTs, so these simulators run inside it, on ptys, by the same clock. */
void bench_many_ports(const struct subject *subject)
{
	double worst = 0, round_trip, total, first_half = 0, second_half = 0;
	int backlights[PORTS];

	for (unsigned int i = 0; i < PORTS; i++) {
		MUST(!shell(NULL, 0,
			    "lcdboard-sim --model %s --pty /tmp/line%u --control /tmp/control%u >&- 2>&- &",
			    subject->model, i, i));
		ask(i, "now");
	}
	round_trip = replay_on(bare_open("/tmp/line0", subject->baud), &levels, &total);
	for (unsigned int i = 0; i < PORTS; i++)
		*(i < PORTS / 2 ? &first_half : &second_half) += attach_port(subject, i, &backlights[i]);

	jitter_us = 0;
	for (unsigned int run = 0; run < DRAGS; run++) {
		const double end = drag(backlights, PORTS, false, DRAG_STEPS + run);

		sleep_ms(500);
		for (unsigned int i = 0; i < PORTS; i++) {
			MUST(ask(i, "get backlight") == LAST_LEVEL);
			worst = fmax(worst, ask(i, "changed backlight") - end);
		}
	}
	report_range("8 ports dragged at once: worst lag / bare round trip", worst / round_trip,
		     (worst - jitter_us) / round_trip, worst / round_trip, 2);
	report("memory for ports 5 to 8 / for ports 1 to 4", second_half / first_half, 1.05);

	for (unsigned int i = 0; i < PORTS; i++) {
		close(backlights[i]);
		ask(i, "quit");
	}
}
