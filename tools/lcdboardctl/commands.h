/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDBOARDCTL_COMMANDS_H
#define LCDBOARDCTL_COMMANDS_H

#include "cli.h"

int cmd_list(const struct args *args);

#endif /* LCDBOARDCTL_COMMANDS_H */
