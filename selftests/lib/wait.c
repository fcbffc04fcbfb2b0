// SPDX-License-Identifier: GPL-2.0
/* The pauses of WAIT_FOR(). */
#include <sys/param.h>

#include "lcdtest.h"

/* Under emulation each look costs milliseconds, so a wait looks less often the longer it is. */
#define PAUSE_SHARE		3
#define SHORTEST_PAUSE_MS	20
#define LONGEST_PAUSE_MS	300

bool pause_within(int64_t began, int64_t limit_ms)
{
	const int64_t waited = now_ms() - began;
	const int64_t pause = MIN(MAX(waited / PAUSE_SHARE, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS);

	if (waited >= limit_ms)
		return false;
	sleep_ms(MIN(pause, limit_ms - waited));
	return true;
}
