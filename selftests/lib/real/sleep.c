// SPDX-License-Identifier: GPL-2.0
/* The ways in which the host sleeps. */
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "lcdtest.h"

/* The kernel goes as far as this stage of a suspend, and comes back at once. */
static int suspend_up_to(const char *stage)
{
	return file_write("/sys/module/suspend/parameters/pm_test_delay", "0") ?:
	       file_write("/sys/power/pm_test", "%s", stage) ?:
	       file_write("/sys/power/state", "freeze");
}

bool can_suspend(void)
{
	return !access("/sys/power/state", F_OK);
}

bool has_s3(void)
{
	return usb_present() && strstr(file_get("/sys/power/mem_sleep"), "deep");
}

int host_suspend(const char *in_sleep)
{
	if (has_s3())
		return sim_do("host", "in-sleep %s", in_sleep) ?:
		       file_write("/sys/power/state", "mem");
	return *in_sleep ? -EOPNOTSUPP : suspend_up_to("devices");
}

int host_freeze(void)
{
	return suspend_up_to("freezer");
}

bool can_hibernate(void)
{
	return strstr(file_get("/sys/power/state"), "disk");
}

/* With no swap to write the image to, the devices are frozen and thawed, and then it fails. */
int host_hibernate(void)
{
	const int log = klog_open();
	const bool lacked_swap = file_write("/sys/power/state", "disk") == -ENODEV &&
				 klog_count(log, "Cannot find swap device") == 1;

	close(log);
	return lacked_swap ? 0 : -EIO;
}
