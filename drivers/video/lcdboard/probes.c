// SPDX-License-Identifier: GPL-2.0
/*
 * Compile probes; the Makefile tries each section by itself, and never links
 * one. Version numbers would not do, since stable kernels backport API changes.
 */

#ifdef PROBE_CONST_CLASS
#include <linux/device.h>

ssize_t store(const struct class *class, const struct class_attribute *attr, const char *buf,
	      size_t count);
const struct class_attribute attr = { .store = store };
#endif

#ifdef PROBE_LDISC_SIZE_T
#include <linux/tty.h>

void receive(struct tty_struct *tty, const u8 *buf, const u8 *flags, size_t count);
const struct tty_ldisc_ops ops = { .receive_buf = receive };
#endif

#ifdef PROBE_BACKLIGHT_CHECK_FB
#include <linux/backlight.h>

const struct backlight_ops ops = { .check_fb = NULL };
#endif
