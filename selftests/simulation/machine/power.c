// SPDX-License-Identifier: GPL-2.0
/* The machine as a whole: it boots, sleeps, shuts down and halts. */

#include <linux/module.h>
#include <linux/notifier.h>

#include "kernel.h"
#include "line.h"

enum system_states system_state;
static struct notifier_block *pm_notifier;

void register_pm_notifier(struct notifier_block *block)
{
	WARN_ON(pm_notifier);
	pm_notifier = block;
}

void unregister_pm_notifier(struct notifier_block *block)
{
	WARN_ON(pm_notifier != block);
	pm_notifier = NULL;
}

static void call_pm_notifier(unsigned long event)
{
	if (pm_notifier)
		pm_notifier->notifier_call(pm_notifier, event, NULL);
}

void machine_boot(const struct machine_setup *setup)
{
	sched_init(setup);
	WARN_ON(init_module());
}

void machine_halt(void)
{
	cleanup_module();
	check_for_leaks();
}

/* No device comes or goes meanwhile, since all other tasks are frozen. */
#define call_devices(operation)							\
	do {									\
		struct device *dev_;						\
										\
		list_for_each_entry(dev_, &devices, node)			\
			if (dev_->class->pm)					\
				dev_->class->pm->operation(dev_);		\
	} while (0)

/* What the driver does after its "freeze" is not in the image, so it is not played. */
static void put_to_sleep(enum machine_sleep kind)
{
	call_devices(prepare);
	if (kind == MACHINE_SUSPEND)
		call_devices(suspend);
	else
		call_devices(freeze);
}

static int freeze_and_sleep(enum machine_sleep kind, uint64_t ns, void (*in_sleep)(void *data),
			    void *data)
{
	const int ret = freeze_tasks();

	if (ret)
		return ret;

	if (kind != MACHINE_FREEZE) {
		put_to_sleep(kind);
		if (in_sleep)
			in_sleep(data);
		clock_skip(ns);
		lines_wake();
		if (kind == MACHINE_HIBERNATE)
			call_devices(restore);
		call_devices(complete);
	}
	thaw_tasks();

	return 0;
}

int machine_sleep(enum machine_sleep kind, uint64_t ns, void (*in_sleep)(void *data), void *data)
{
	int ret;

	call_pm_notifier(kind == MACHINE_HIBERNATE ? PM_HIBERNATION_PREPARE : PM_SUSPEND_PREPARE);
	ret = freeze_and_sleep(kind, ns, in_sleep, data);
	call_pm_notifier(PM_POST_SUSPEND);

	return ret;
}

void machine_shut_down(void)
{
	struct device *dev;

	system_state = SYSTEM_RESTART;
	list_for_each_entry(dev, &devices, node)
		if (dev->class->shutdown_pre)
			dev->class->shutdown_pre(dev);
}
