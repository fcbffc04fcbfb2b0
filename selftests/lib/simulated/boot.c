// SPDX-License-Identifier: GPL-2.0
/* Each test boots a machine like the PC guest, and halts it at its end. */
#include <err.h>
#include <stdlib.h>

#include "simulated.h"

static bool booted;

/* In a guest, the runner sets these. */
static __attribute__((__constructor__)) void describe_machine(void)
{
	setenv("LCDBOARD_MODEL", "sgx-1920", false);
	setenv("LCDBOARD_SPARE_TTY", "ttyS2", true);
	setenv("LCDBOARD_USB", "1", true);
}

void need_machine(void)
{
	if (booted)
		return;
	booted = true;

	machine_listen(hear_event);
	machine_boot(&(struct machine_setup){
		.seed = strtoull(getenv("LCDBOARD_SEED") ?: "1", NULL, 10),
		.hz = 250,
		.switch_percent = 10,
		.stall_ms = strtoul(getenv("LCDBOARD_STALL_MS") ?: "0", NULL, 10),
	});
	lines_add();
	if (module_load(""))
		errx(EXIT_FAILURE, "cannot attach a %s", test_model());
}

/* The harness ends a test with _exit(), which the linker leads here. */
void __real__exit(int status);

void __wrap__exit(int status)
{
	if (booted) {
		booted = false;
		children_stop();
		machine_halt();
	}
	__real__exit(status);
}
