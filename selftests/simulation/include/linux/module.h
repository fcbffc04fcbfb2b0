/* SPDX-License-Identifier: GPL-2.0 */
/* The module is loaded once, without parameters. */
#ifndef _SIMULATION_LINUX_MODULE_H
#define _SIMULATION_LINUX_MODULE_H

#include_next <linux/module.h>

#include <linux/kernel.h>

#define MODULE_DESCRIPTION(text)	MODULE_ALIAS(text)
#define MODULE_LICENSE(text)		MODULE_ALIAS(text)
#define MODULE_VERSION(text)		MODULE_ALIAS(text)
#define MODULE_PARM_DESC(name, text)	MODULE_ALIAS(text)

#define module_param(name, type, mode)				MODULE_ALIAS(#name)
#define module_param_array(name, type, count, mode)		MODULE_ALIAS(#name)
#define module_param_array_named(name, array, type, count, mode)	MODULE_ALIAS(#name)

extern int (*const init_module)(void);
extern void (*const cleanup_module)(void);

#define late_initcall(function)	int (*const init_module)(void) = function
#define module_exit(function)	void (*const cleanup_module)(void) = function

#endif /* _SIMULATION_LINUX_MODULE_H */
