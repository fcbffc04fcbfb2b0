/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_STRING_H
#define _TOOLS_LINUX_STRING_H

#include <string.h>
#include <strings.h>

#endif /* _TOOLS_LINUX_STRING_H */
