/* SPDX-License-Identifier: GPL-2.0 */
/* A fiber is a stack, and a place on it from which to go on. */
#ifndef SIMULATION_FIBER_H
#define SIMULATION_FIBER_H

struct fiber;

/* The fiber of the process's own stack. */
struct fiber *fiber_first(void);
/* @entry runs at the first switch to the fiber, and must not return. */
struct fiber *fiber_create(void (*entry)(void));
void fiber_switch(struct fiber *from, struct fiber *to);

#endif /* SIMULATION_FIBER_H */
