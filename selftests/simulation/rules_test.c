// SPDX-License-Identifier: GPL-2.0
/* The simulated machine must report a driver that breaks a rule of the kernel. */

#include <linux/completion.h>
#include <linux/delay.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <sys/wait.h>
#include <unistd.h>

#include "machine.h"

static spinlock_t spinlock;
static struct mutex first, second;

static void keeps_the_rules(void)
{
	mutex_lock(&first);
	spin_lock(&spinlock);
	spin_unlock(&spinlock);
	kfree(kzalloc(1, GFP_KERNEL));
	mutex_unlock(&first);
}

static void sleeps_under_spinlock(void)
{
	spin_lock(&spinlock);
	fsleep(1);
}

static void allocates_under_spinlock(void)
{
	spin_lock(&spinlock);
	kfree(kzalloc(1, GFP_KERNEL));
}

static void takes_mutex_under_spinlock(void)
{
	spin_lock(&spinlock);
	mutex_lock(&first);
}

static void takes_spinlock_twice(void)
{
	spin_lock(&spinlock);
	spin_lock(&spinlock);
}

static int lock_in_reverse(void *unused)
{
	mutex_lock(&second);
	mutex_lock(&first);

	return 0;
}

static void locks_in_two_orders(void)
{
	mutex_lock(&first);
	task_start("reverse", lock_in_reverse, NULL);
	fsleep(1000);
	mutex_lock(&second);
}

static void spins(void)
{
	for (;;) {
		spin_lock(&spinlock);
		spin_unlock(&spinlock);
	}
}

static void lacks_its_lock(void)
{
	lockdep_assert_held(&spinlock);
}

static void leaks(void)
{
	static void *kept;

	kept = kzalloc(1, GFP_KERNEL);
	WARN_ON(!kept);
}

static const struct fault {
	const char *name;
	void (*run)(void);
	const char *rule;
} faults[] = {
	{ "keeps_the_rules", keeps_the_rules, "" },
	{ "sleeps_under_spinlock", sleeps_under_spinlock, "no-sleep-under-spinlock" },
	{ "allocates_under_spinlock", allocates_under_spinlock, "no-sleep-under-spinlock" },
	{ "takes_mutex_under_spinlock", takes_mutex_under_spinlock, "no-sleep-under-spinlock" },
	{ "takes_spinlock_twice", takes_spinlock_twice, "no-deadlock" },
	{ "locks_in_two_orders", locks_in_two_orders, "no-deadlock" },
	{ "spins", spins, "no-deadlock" },
	{ "lacks_its_lock", lacks_its_lock, "no-warning" },
	{ "leaks", leaks, "no-leak" },
}, *fault;

static void judge(enum machine_event event, const char *source, const char *text)
{
	if (event == MACHINE_BUG)
		_exit(strcmp(source, fault->rule) ? EXIT_FAILURE : EXIT_SUCCESS);
}

/* A machine boots once in a process, so each fault gets a child. */
static bool is_judged_rightly(void)
{
	int status;

	if (!fork()) {
		machine_listen(judge);
		machine_boot(&(struct machine_setup){ .seed = 1, .hz = 250 });
		fault->run();
		machine_halt();
		_exit(*fault->rule ? EXIT_FAILURE : EXIT_SUCCESS);
	}

	return wait(&status) > 0 && !status;
}

int main(void)
{
	bool passed = true;

	printf("KTAP version 1\n1..%zu\n", ARRAY_SIZE(faults));
	for (fault = faults; fault < faults + ARRAY_SIZE(faults); fault++) {
		const bool ok = is_judged_rightly();

		printf("%s %td %s\n", ok ? "ok" : "not ok", fault - faults + 1, fault->name);
		passed &= ok;
	}

	return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
