/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files that put lcdtest.h on the simulated machine. */
#ifndef LCDTEST_SIMULATED_H
#define LCDTEST_SIMULATED_H

#include "internal.h"
#include "machine.h"

#define NS_PER_MS 1000000ULL

/* The harness forks for each test, so each test's first call boots a machine of its own. */
void need_machine(void);
void lines_add(void);
void children_stop(void);
void hear_event(enum machine_event event, const char *source, const char *text);

#endif /* LCDTEST_SIMULATED_H */
