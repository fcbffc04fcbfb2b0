// SPDX-License-Identifier: GPL-2.0
/* How the module, the main board and the USB adapter come and go. */
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

#include "picture.h"
#include "rig.h"

/* main_unbind() notes these for main_bind(). */
static char main_driver[VALUE_SIZE], main_device[VALUE_SIZE];

bool usb_find(char tty[NAME_SIZE])
{
	glob_t found;

	if (glob("/dev/ttyUSB*", 0, NULL, &found))
		return false;
	snprintf(tty, NAME_SIZE, "%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return true;
}

/* The tool's output is printed only if it fails. */
static int run_attach(const char *words)
{
	char output[VALUE_SIZE];

	if (!shell(output, sizeof(output), "lcdboardctl attach %s 2>&1", words))
		return 0;
	printf("# %s\n", output);
	return -EIO;
}

int port_store(const char *tty, const char *model, unsigned int number)
{
	char words[VALUE_SIZE];

	snprintf(words, sizeof(words), "%s --model %s --baud %d --number %u --persist", tty, model,
		 FAST_BAUD, number);
	return run_attach(words);
}

int ports_attach_stored(void)
{
	return run_attach("--saved");
}

int ports_forget(void)
{
	return shell(NULL, 0, "rm -r /etc/lcdboard") ? -EIO : 0;
}

int module_load(const char *parameters)
{
	return shell(NULL, 0, "modprobe lcdboard %s%s", parameters,
		     test_address() ? " && lcdboardctl attach --saved" : "") ? -EIO : 0;
}

int module_unload(void)
{
	if (access("/sys/module/lcdboard", F_OK))
		return 0;
	return shell(NULL, 0, "rmmod lcdboard") ? -EBUSY : 0;
}

int main_unbind(void)
{
	char path[2 * NAME_SIZE];

	if (test_address())
		return port_detach(test_address());
	snprintf(path, sizeof(path), BOARD_CLASS "/%s/device", test_board());
	if (!*main_driver && !driver_of(path, main_driver, main_device))
		return -ENODEV;
	return driver_write(main_driver, "unbind", main_device);
}

int main_bind(void)
{
	return test_address() ? module_load("") : driver_write(main_driver, "bind", main_device);
}
