// SPDX-License-Identifier: GPL-2.0
/* The clock behind WAIT_FOR(). */
#include <errno.h>
#include <sys/param.h>
#include <time.h>

#include "lcdtest.h"

/* Under emulation each look costs milliseconds, so a wait looks less often the longer it is. */
#define PAUSE_SHARE		3
#define SHORTEST_PAUSE_MS	20
#define LONGEST_PAUSE_MS	300

int64_t now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec left = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	while (nanosleep(&left, &left) && errno == EINTR)
		;
}

bool pause_within(int64_t began, int64_t limit_ms)
{
	const int64_t waited = now_ms() - began;
	const int64_t pause = MIN(MAX(waited / PAUSE_SHARE, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);

	if (waited >= limit_ms)
		return false;
	sleep_ms(MIN(pause, limit_ms - waited));
	return true;
}
