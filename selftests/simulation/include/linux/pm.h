/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _SIMULATION_LINUX_PM_H
#define _SIMULATION_LINUX_PM_H

struct device;

struct dev_pm_ops {
	int (*prepare)(struct device *dev);
	int (*suspend)(struct device *dev);
	int (*freeze)(struct device *dev);
	int (*poweroff)(struct device *dev);
	int (*restore)(struct device *dev);
	void (*complete)(struct device *dev);
};

#define pm_sleep_ptr(ops)	(ops)

#endif /* _SIMULATION_LINUX_PM_H */
