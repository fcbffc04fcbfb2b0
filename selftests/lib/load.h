/* SPDX-License-Identifier: GPL-2.0 */
/* Processes that keep using every front end of lcdboard0 and lcdboard1, there or not. */
#ifndef LCDTEST_LOAD_H
#define LCDTEST_LOAD_H

#include <stdbool.h>

#define LOAD_BOARDS 2

struct load;

/* NULL if it cannot start. */
struct load *load_start(void);
/* Wait until each process has got through to lcdboardN once more. */
bool load_reaches(struct load *load, unsigned int number);
/* Successful operations so far. */
unsigned long load_successes(const struct load *load);
/* How many processes hung, died, or got an error that a vanishing board does not explain. */
unsigned int load_stop(struct load *load);

#endif /* LCDTEST_LOAD_H */
