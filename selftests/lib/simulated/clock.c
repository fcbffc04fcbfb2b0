// SPDX-License-Identifier: GPL-2.0
#include "simulated.h"

int64_t now_ms(void)
{
	need_machine();
	return machine_now_ns() / NS_PER_MS;
}

void sleep_ms(unsigned int ms)
{
	need_machine();
	task_sleep_ns(ms * NS_PER_MS);
}

bool clock_is_simulated(void)
{
	return true;
}
