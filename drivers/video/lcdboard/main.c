// SPDX-License-Identifier: GPL-2.0
/* LCD controller boards on RS-232: the module, and the class. */

#include <linux/module.h>
#include <linux/pm.h>

#include "ddc/adapter.h"
#include "display.h"
#include "lcdboard.h"

struct workqueue_struct *lcdboard_wq;

/**
 * lcdboard_refuse() - log why something that a user asked for cannot be
 * @what: a port, or a parameter
 * @error: the errno that the user gets
 * @format: the reason, without a line end
 *
 * Return: @error.
 */
int lcdboard_refuse(const char *what, int error, const char *format, ...)
{
	struct va_format reason = { .fmt = format };
	va_list args;

	va_start(args, format);
	reason.va = &args;
	pr_err("lcdboard: %.32s: %pV\n", what, &reason);
	va_end(args);

	return error;
}

static int lcdboard_suspend(struct device *dev)
{
	lcdboard_backlight_suspend(to_lcdboard(dev));

	return 0;
}

static int lcdboard_resume(struct device *dev)
{
	lcdboard_cache_expire(to_lcdboard(dev));
	lcdboard_backlight_resume(to_lcdboard(dev));

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(lcdboard_pm_ops, lcdboard_suspend, lcdboard_resume);

struct class lcdboard_class = {
	.name = "lcdboard",
	.class_groups = lcdboard_class_groups,
	.dev_groups = lcdboard_groups,
	.pm = pm_sleep_ptr(&lcdboard_pm_ops),
};

static int __init lcdboard_init(void)
{
	int ret;

	lcdboard_wq = alloc_workqueue("lcdboard", WQ_UNBOUND | WQ_FREEZABLE, 0);
	if (!lcdboard_wq)
		return -ENOMEM;
	lcdboard_debugfs_init();

	ret = lcdboard_ddc_init();
	if (ret)
		goto free;

	ret = class_register(&lcdboard_class);
	if (ret)
		goto exit_ddc;

	ret = lcdboard_serdev_init();
	if (ret)
		goto unregister_class;

	ret = lcdboard_tty_init();
	if (ret)
		goto exit_serdev;

	ret = lcdboard_attach_parameters();
	if (!ret)
		return 0;

	lcdboard_tty_exit();
exit_serdev:
	lcdboard_serdev_exit();
	lcdboard_display_exit();
unregister_class:
	class_unregister(&lcdboard_class);
exit_ddc:
	lcdboard_ddc_exit();
free:
	lcdboard_debugfs_exit();
	destroy_workqueue(lcdboard_wq);
	lcdboard_control_groups_free();
	return ret;
}
module_init(lcdboard_init);

static void __exit lcdboard_exit(void)
{
	lcdboard_tty_exit();
	lcdboard_serdev_exit();
	lcdboard_display_exit();
	class_unregister(&lcdboard_class);
	lcdboard_ddc_exit();
	lcdboard_debugfs_exit();
	destroy_workqueue(lcdboard_wq);
	lcdboard_control_groups_free();
}
module_exit(lcdboard_exit);

MODULE_DESCRIPTION("LCD controller boards on RS-232");
MODULE_LICENSE("GPL");
