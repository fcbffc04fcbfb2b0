/* SPDX-License-Identifier: GPL-2.0 */
/* The simulated kernel's options. The kernel's build includes this file first, and so does ours. */
#ifndef _SIMULATION_LINUX_KCONFIG_H
#define _SIMULATION_LINUX_KCONFIG_H

#define CONFIG_DEBUG_FS		1
#define CONFIG_DRM_KMS_HELPER	0
#define CONFIG_LCDBOARD_DDC	0
#define CONFIG_LCDBOARD_DRM	1
#define CONFIG_LCDBOARD_HWMON	1
#define CONFIG_SERIAL_DEV_BUS	0

#define IS_ENABLED(option)	(option)

#endif /* _SIMULATION_LINUX_KCONFIG_H */
