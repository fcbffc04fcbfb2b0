/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_DELAY_H
#define _SIMULATION_LINUX_DELAY_H

void usleep_range(unsigned long least_us, unsigned long most_us);
void fsleep(unsigned long us);

#endif /* _SIMULATION_LINUX_DELAY_H */
