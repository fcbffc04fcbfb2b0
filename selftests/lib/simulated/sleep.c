// SPDX-License-Identifier: GPL-2.0
/* The ways in which the machine sleeps. */
#include <string.h>

#include "simulated.h"

#define SLEEP_NS (1000 * NS_PER_MS)

struct errand {
	char *commands;
	bool replug;
	int error;
};

/* The USB port loses power, as QEMU's does. */
static void run_commands(void *data)
{
	struct errand *errand = data;
	char tty[NAME_SIZE], *command;

	while (!errand->error && (command = strsep(&errand->commands, ";"))) {
		const char *port;

		command += strspn(command, " ");
		port = strsep(&command, " ");
		if (*port)
			errand->error = sim_do(port, "%s", command);
	}

	errand->replug = usb_find(tty);
	if (errand->replug)
		sim_do("host", "unplug");
}

bool can_suspend(void)
{
	return true;
}

bool has_s3(void)
{
	return true;
}

int host_suspend(const char *in_sleep)
{
	struct errand errand = { .commands = strdupa(in_sleep) };
	int error;

	need_machine();
	error = machine_sleep(MACHINE_SUSPEND, SLEEP_NS, run_commands, &errand) ?: errand.error;
	return error ?: errand.replug ? sim_do("host", "plug") : 0;
}

int host_freeze(void)
{
	need_machine();
	return machine_sleep(MACHINE_FREEZE, 0, NULL, NULL);
}

bool can_hibernate(void)
{
	return true;
}

int host_hibernate(void)
{
	need_machine();
	return machine_sleep(MACHINE_HIBERNATE, SLEEP_NS, NULL, NULL);
}
