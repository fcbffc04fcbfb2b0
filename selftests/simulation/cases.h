/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A runner for the tests that call the driver's own functions. Those see the simulated kernel's
 * headers, beside which the selftests' harness does not compile.
 */
#ifndef SIMULATION_CASES_H
#define SIMULATION_CASES_H

#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "machine.h"

struct test_case {
	const char *name;
	void (*run)(void);
};

#define CASE(function)	{ #function, function }

static inline void check_equal(long long expected, long long got, const char *text, int line)
{
	if (expected == got)
		return;

	printf("# line %d: %s is %lld, and should be %lld\n", line, text, got, expected);
	exit(EXIT_FAILURE);
}

#define CHECK_EQ(expected, got)	check_equal(expected, got, #got, __LINE__)

/* Each case has a process and a machine of its own. Return: the program's exit status. */
static inline int run_cases(const struct test_case *cases, size_t count)
{
	int result = EXIT_SUCCESS;

	printf("KTAP version 1\n1..%zu\n", count);
	for (size_t i = 0; i < count; i++) {
		int status = -1;

		fflush(stdout);
		if (!fork()) {
			machine_boot(&(struct machine_setup){ .seed = 1, .hz = 1000 });
			cases[i].run();
			machine_halt();
			exit(EXIT_SUCCESS);
		}
		wait(&status);
		printf("%s %zu %s\n", status ? "not ok" : "ok", i + 1, cases[i].name);
		if (status)
			result = EXIT_FAILURE;
	}

	return result;
}

#endif /* SIMULATION_CASES_H */
