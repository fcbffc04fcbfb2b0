// SPDX-License-Identifier: GPL-2.0
/* How the module, the main board and the USB adapter come and go. */
#include <errno.h>
#include <glob.h>
#include <libgen.h>
#include <stdio.h>
#include <unistd.h>

#include "picture.h"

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
