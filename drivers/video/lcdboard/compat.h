/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between the supported kernels. probes.c finds them. */
#ifndef _LCDBOARD_COMPAT_H
#define _LCDBOARD_COMPAT_H

#include <linux/backlight.h>
#include <linux/serdev.h>

#include "probed.h"

#ifdef LCDBOARD_HAVE_CONST_CLASS
#define LCDBOARD_CLASS_CONST const
#else
#define LCDBOARD_CLASS_CONST
#endif

#ifdef LCDBOARD_HAVE_LDISC_SIZE_T
#define LCDBOARD_LDISC_FLAG u8
#define LCDBOARD_LDISC_COUNT size_t
#else
#define LCDBOARD_LDISC_FLAG char
#define LCDBOARD_LDISC_COUNT int
#endif

/* It has been int, ssize_t and size_t. */
#define LCDBOARD_SERDEV_COUNT typeof(((struct serdev_device_ops *)0)->receive_buf(NULL, NULL, 0))

/* The operation by which a backlight says that a framebuffer is not its own. */
#ifdef LCDBOARD_HAVE_BACKLIGHT_CHECK_FB
#define LCDBOARD_BACKLIGHT_CONTROLS check_fb
#define LCDBOARD_BACKLIGHT_DISPLAY struct fb_info
#define LCDBOARD_BACKLIGHT_VERDICT int
#else
#define LCDBOARD_BACKLIGHT_CONTROLS controls_device
#define LCDBOARD_BACKLIGHT_DISPLAY struct device
#define LCDBOARD_BACKLIGHT_VERDICT bool
#endif

#ifndef BACKLIGHT_POWER_ON
#define BACKLIGHT_POWER_ON FB_BLANK_UNBLANK
#define BACKLIGHT_POWER_OFF FB_BLANK_POWERDOWN
#endif

#endif /* _LCDBOARD_COMPAT_H */
