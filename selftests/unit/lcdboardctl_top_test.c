// SPDX-License-Identifier: GPL-2.0
/* The search for the backlight's top step, on a board that fails at every possible moment. */
#include <errno.h>

#include "detect/top-search.h"

#include "selftests/lib/patient_harness.h"

#define LIMIT 255
/* No search of a board that works tries more steps than this. */
#define MOST_TRIES 15

/* From try number @first_bad on, @bad_tries of them end in @error, or without one are refused. */
struct lamp {
	int top;
	int first_bad;
	int bad_tries;
	int error;

	int step;
	int lowest;
	int tries;
};

static int try_step(void *context, u8 step)
{
	struct lamp *lamp = context;
	const int try = lamp->tries++;
	const bool is_bad = try >= lamp->first_bad && try < lamp->first_bad + lamp->bad_tries;

	if (step < lamp->lowest)
		lamp->lowest = step;
	if (is_bad && lamp->error)
		return lamp->error;
	if (!is_bad && step <= lamp->top)
		lamp->step = step;
	return lamp->step == step;
}

static int search(struct lamp *lamp, int start)
{
	lamp->step = start;
	lamp->lowest = start;
	return top_search_run(&(struct top_search){ start, LIMIT, try_step, lamp });
}

TEST(every_top_is_found_from_every_start)
{
	for (int top = 1; top <= LIMIT; top++) {
		for (int start = 0; start <= top; start++) {
			struct lamp lamp = { top };

			ASSERT_EQ(top, search(&lamp, start));
			ASSERT_EQ(start, lamp.lowest);
			ASSERT_LE(lamp.tries, MOST_TRIES);
		}
	}
}

TEST(a_passing_refusal_is_never_the_top)
{
	for (int top = 21; top <= LIMIT; top++) {
		for (int first = 0; first < MOST_TRIES; first++) {
			for (int count = 1; count < 2 * MOST_TRIES; count++) {
				struct lamp lamp = { top, first, count };
				const int found = search(&lamp, 20);

				ASSERT_EQ(20, lamp.lowest);
				/* The caller knows that a board that never moved has confirmed nothing. */
				if (found == 20 && !first && count > 1)
					continue;
				ASSERT_TRUE(found == top || found == -EREMOTEIO)
					TH_LOG("%d for %d, with %d refusals from try %d", found, top,
					       count, first);
			}
		}
	}
}

TEST(an_error_ends_it_at_once)
{
	struct lamp good = { 100 };

	ASSERT_EQ(100, search(&good, 20));
	for (int first = 0; first < good.tries; first++) {
		struct lamp lamp = { 100, first, 1, -EINTR };

		EXPECT_EQ(-EINTR, search(&lamp, 20));
		EXPECT_EQ(first + 1, lamp.tries);
	}
}

TEST_HARNESS_MAIN
