// SPDX-License-Identifier: GPL-2.0
/*
 * LCD controller boards on RS-232. Each folder is a layer;
 * Documentation/driver-api/lcdboard/design.rst shows their order.
 */

#include <linux/module.h>

#include "transport/transport.h"

/*
 * The kernel frees a module whose load fails, even if others hold it by then. So no board or
 * bridge may appear before the last step that can fail.
 */
static int __init lcdboard_init(void)
{
	int ret;

	ret = lcdboard_device_init(lcdboard_attach_groups);
	if (ret)
		return ret;

	ret = lcdboard_tty_init();
	if (ret)
		goto exit_device;

	ret = lcdboard_reserve_parameters();
	if (ret)
		goto exit_tty;

	ret = lcdboard_serdev_init();
	if (ret)
		goto exit_tty;

	lcdboard_tty_start();

	return 0;

exit_tty:
	lcdboard_tty_exit();
exit_device:
	lcdboard_device_exit();
	return ret;
}
/* When the driver is built in, its parameters name ports that other drivers make. */
late_initcall(lcdboard_init);

static void __exit lcdboard_exit(void)
{
	lcdboard_tty_exit();
	lcdboard_serdev_exit();
	lcdboard_device_exit();
}
module_exit(lcdboard_exit);

MODULE_DESCRIPTION("LCD controller boards on RS-232");
MODULE_LICENSE("GPL");
MODULE_VERSION(LCDBOARD_VERSION);
