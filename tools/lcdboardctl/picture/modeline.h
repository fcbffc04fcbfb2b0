/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_MODELINE_H
#define LCDBOARDCTL_MODELINE_H

#include <linux/lcdboard/modes.h>

bool lcdboard_parse_mode(const struct lcdboard_sink *sink, const char *text,
			 struct lcdboard_timing *timing, char *why, size_t size);

#endif /* LCDBOARDCTL_MODELINE_H */
