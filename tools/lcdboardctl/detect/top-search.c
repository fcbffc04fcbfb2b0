// SPDX-License-Identifier: GPL-2.0
#include <errno.h>

#include "top-search.h"

/* The board must refuse the step above its top this often, and obey after each refusal. */
#define CONFIRMATIONS 2

/* Halves the steps above @taken. Returns the highest that the board took, or a negative errno. */
static int climb(const struct top_search *search, int taken)
{
	int refused = search->limit + 1;

	while (refused - taken > 1) {
		const int step = (taken + refused) / 2;
		const int holds = search->try_step(search->context, step);

		if (holds < 0)
			return holds;
		if (holds)
			taken = step;
		else
			refused = step;
	}
	return taken;
}

/* A board that refuses every step still holds its present one. Only a move shows that it obeys. */
static int check_obedience(const struct top_search *search, int top)
{
	for (int step = top - 1; step <= top; step++) {
		const int holds = search->try_step(search->context, step);

		if (holds < 0)
			return holds;
		if (!holds)
			return -EREMOTEIO;
	}
	return 0;
}

int top_search_run(const struct top_search *search)
{
	int top = search->start, refusals = 0;

	while (top < search->limit && refusals < CONFIRMATIONS) {
		const int holds = search->try_step(search->context, top + 1);
		int err;

		if (holds < 0)
			return holds;
		if (holds) {
			refusals = 0;
			top = climb(search, top + 1);
			if (top < 0)
				return top;
			continue;
		}

		refusals++;
		err = top > search->start ? check_obedience(search, top) : 0;
		if (err)
			return err;
	}
	return top;
}
