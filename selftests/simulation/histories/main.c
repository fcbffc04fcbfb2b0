// SPDX-License-Identifier: GPL-2.0
/*
 * Play many histories, and report on them as KTAP. Each has a process of its own, so that it
 * starts with a new module whatever came before it, and so that a crash can name its seed.
 */

#include <err.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "verdict.h"

#define DEFAULT_SEEDS		2000
#define MAX_JOBS		64
/* More failures than these, of one invariant, are only counted. */
#define SHOWN_FAILURES		20
#define CPU_LIMIT_S		60
#define EXIT_USAGE		2

struct totals {
	u64 judged[NUM_INVARIANTS];
	u64 failures[NUM_INVARIANTS];
	u64 board_s;
};

/* The children leave their verdicts here. */
static struct verdict *verdicts;

/* A history's process counts its own leaks, and leaves the rest to the system. */
const char *__asan_default_options(void)
{
	return "detect_leaks=0";
}

static pid_t start_history(const struct plan *plan, struct verdict *verdict)
{
	pid_t child;

	fflush(stdout);
	child = fork();
	if (child < 0)
		err(EXIT_FAILURE, "cannot start a history");
	if (child)
		return child;

	setrlimit(RLIMIT_CPU, &(struct rlimit){ CPU_LIMIT_S, CPU_LIMIT_S });
	if (tracing)
		setvbuf(stdout, NULL, _IOLBF, 0);
	judge(plan, verdict);
}

static void finish_history(pid_t child, struct verdict *verdict)
{
	if (waitpid(child, NULL, 0) < 0)
		err(EXIT_FAILURE, "cannot wait for a history");
	if (verdict->is_whole)
		return;

	*verdict = (struct verdict){
		.is_broken = true,
		.invariant = KERNEL_RULES_HOLD,
		.message = "the history has crashed or spun; a sanitizer's report is on standard error",
	};
}

static struct verdict try_plan(const struct plan *plan)
{
	finish_history(start_history(plan, verdicts), verdicts);

	return *verdicts;
}

static bool fails_alike(const struct verdict *a, const struct verdict *b)
{
	return b->is_broken && a->invariant == b->invariant;
}

/* Drop each step that the failure does not need. Return: how many are left. */
static unsigned int shrink(struct plan *plan, const struct verdict *failure)
{
	unsigned int left, before = MAX_STEPS + 1;

	for (;; before = left) {
		left = 0;
		for (struct step *step = plan->steps + plan->num_steps; step-- > plan->steps;) {
			struct verdict verdict;

			if (step->is_dropped)
				continue;
			step->is_dropped = true;
			verdict = try_plan(plan);
			step->is_dropped = fails_alike(failure, &verdict);
			left += !step->is_dropped;
		}
		if (left == before)
			return left;
	}
}

static void trace_history(u64 seed)
{
	static struct plan plan;
	struct verdict verdict;

	make_plan(&plan, seed);
	verdict = try_plan(&plan);
	if (verdict.is_broken && verdict.is_whole)
		printf("# The failure needs these %u of the %u steps.\n", shrink(&plan, &verdict),
		       plan.num_steps);

	tracing = true;
	verdict = try_plan(&plan);
	tracing = false;
	if (verdict.is_broken)
		printf("# %s: %s\n", invariant_name(verdict.invariant), verdict.message);
}

static void count(struct totals *totals, u64 seed, const struct verdict *verdict)
{
	for (enum invariant i = 0; i < NUM_INVARIANTS; i++)
		totals->judged[i] += verdict->judged[i];
	totals->board_s += DIV_ROUND_CLOSEST(verdict->board_ns, NS_PER_S);

	if (verdict->is_broken && totals->failures[verdict->invariant]++ < SHOWN_FAILURES) {
		printf("# Seed %llu breaks %s: %s\n", seed, invariant_name(verdict->invariant),
		       verdict->message);
		printf("#   make simulate SEED=%llu SEEDS=1\n", seed);
	}
}

static unsigned int count_processors(void)
{
	cpu_set_t set;

	return sched_getaffinity(0, sizeof(set), &set) ? 1 : min(CPU_COUNT(&set), MAX_JOBS);
}

/* The verdicts are counted in the order of their seeds, however many are played at once. */
static void play_histories(struct totals *totals, u64 first, u64 seeds)
{
	const unsigned int jobs = min(2 * count_processors(), MAX_JOBS);
	static struct plan plan;
	pid_t children[MAX_JOBS];

	for (u64 i = 0; i < seeds + jobs; i++) {
		const unsigned int job = i % jobs;

		if (i >= jobs) {
			finish_history(children[job], &verdicts[job]);
			count(totals, first + i - jobs, &verdicts[job]);
		}
		if (i < seeds) {
			make_plan(&plan, first + i);
			children[job] = start_history(&plan, &verdicts[job]);
		}
	}
}

/* The default run must also reach every invariant, so that a check that has stopped checking shows. */
static bool report(const struct totals *totals, bool is_default)
{
	unsigned int number = 0;
	bool passed = true;

	for (enum invariant i = 0; i < NUM_INVARIANTS; i++) {
		const bool ok = !totals->failures[i] && (totals->judged[i] || !is_default);

		printf("%s %u %s # ", ok ? "ok" : "not ok", ++number, invariant_name(i));
		if (totals->failures[i])
			printf("broken in %llu histories\n", totals->failures[i]);
		else
			printf(ok && !totals->judged[i] ? "SKIP no case\n" : "%llu cases\n", totals->judged[i]);
		passed &= ok;
	}
	printf("1..%u\n", number);

	return passed;
}

static u64 argument(int argc, char **argv, int index, u64 fallback)
{
	long long number;

	if (index >= argc || !*argv[index])
		return fallback;
	if (argc > 3 || !parse_number(argv[index], 1, INT64_MAX / 2, &number))
		errx(EXIT_USAGE, "give the first seed and how many seeds, as numbers from 1");

	return number;
}

int main(int argc, char **argv)
{
	const u64 first = argument(argc, argv, 1, 1), seeds = argument(argc, argv, 2, DEFAULT_SEEDS);
	const time_t began = time(NULL);
	static struct totals totals;
	bool passed;

	verdicts = mmap(NULL, MAX_JOBS * sizeof(*verdicts), PROT_READ | PROT_WRITE,
			MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (verdicts == MAP_FAILED)
		err(EXIT_FAILURE, "cannot share the verdicts");
	controls_init();

	puts("KTAP version 1");
	if (seeds == 1)
		trace_history(first);
	play_histories(&totals, first, seeds);
	passed = report(&totals, first == 1 && seeds >= DEFAULT_SEEDS);
	printf("# %llu histories from seed %llu, with %llu s of board time\n", seeds, first, totals.board_s);
	fflush(stdout);
	fprintf(stderr, "# They took %ld s.\n", time(NULL) - began);

	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
