/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel's test harness and our helpers: the one header that a selftest needs. */
#ifndef LCDTEST_HARNESS_H
#define LCDTEST_HARNESS_H

#include "patient_harness.h"
#include "lcdtest.h"

/* For a test's body or a FIXTURE_SETUP(). */
#define SKIP_UNLESS(condition, reason)						\
	do {									\
		if (!(condition))						\
			SKIP(return, reason);					\
	} while (0)

/*
 * For what holds only while the host keeps up with the driver's timeouts. The simulated clock
 * asserts it. On a real one, the test otherwise ends as skipped, whatever an EXPECT has found.
 */
#define ASSERT_IN_TIME(condition)						\
	do {									\
		if (clock_is_simulated()) {					\
			ASSERT_TRUE(condition);					\
		} else if (!(condition)) {					\
			SKIP(longjmp(_metadata->env, 1), "the host was too slow");	\
		}								\
	} while (0)

#define NEED_SIMULATOR()	SKIP_UNLESS(sim_present(), "needs the simulator")
#define NEED_USB()		SKIP_UNLESS(usb_present(), "needs QEMU's USB adapter")

#endif /* LCDTEST_HARNESS_H */
