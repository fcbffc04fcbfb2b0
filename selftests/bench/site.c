// SPDX-License-Identifier: GPL-2.0
/* How long check and metrics take on a full chain with dead displays, and a write beside them. */

#include <fcntl.h>
#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

#define SETS		99
/* Every twentieth display is dead, which makes five. */
#define FIRST_DEAD	10
#define DEAD_EVERY	20
/* In round trips. It is no simple fraction of an exchange, so each write meets another point. */
#define WRITE_EVERY	10.37

static void run_beside_writes(const char *command, const char *test, double round_trip)
{
	const int contrast = board_open("lcdboard1", "contrast", O_WRONLY);
	unsigned int writes = 0;
	double start, worst = 0;
	char measure[80];
	int status;
	pid_t child;

	/* No value may be left in the cache from the command before. */
	sleep_ms(3000);
	start = now_us();
	child = fork();
	MUST(child >= 0);
	if (!child)
		_exit(!!shell(NULL, 0, "lcdboardctl %s >/tmp/site; %s", command, test));

	for (;;) {
		usleep(WRITE_EVERY * round_trip);
		if (waitpid(child, &status, WNOHANG) == child)
			break;
		worst = fmax(worst, timed_write(contrast, 10 + writes++ % 50));
	}
	MUST(!status && writes);

	snprintf(measure, sizeof(measure), "99 LG displays, 5 dead: seconds for %s", command);
	report(measure, (now_us() - start) / 1e6, 15);
	report("  worst write beside it / bare round trip", worst / round_trip, 4);
	close(contrast);
}

/* The displays are LG's signage, which has a G19AL-02's frames and @round_trip, and more to read. */
void bench_site(double round_trip)
{
	char board[NAME_SIZE];

	MUST(!sim_do("spare", "model lg-signage 1-%d", SETS));
	for (int id = FIRST_DEAD; id <= SETS; id += DEAD_EVERY)
		MUST(!sim_do("spare", "power off %d", id));
	MUST(!port_attach(spare_tty(), "model=lg-signage set-ids=1-%d number=1", SETS));
	for (int id = 1; id <= SETS; id++) {
		snprintf(board, sizeof(board), "lcdboard%d", id);
		MUST(board_wait(board, "status", id % DEAD_EVERY == FIRST_DEAD ? "offline" : "online"));
	}

	/* A command that ran out of time has not done the job, however soon it ended. */
	run_beside_writes("check", "grep -q ' ok=94;.* critical=5;' /tmp/site", round_trip);
	run_beside_writes("metrics", "[ $(grep -c ^lcdboard_temperature /tmp/site) = 94 ]", round_trip);
	detach();
}
