// SPDX-License-Identifier: GPL-2.0
#include "commands.h"

const struct command commands[] = {
	{
		.name = "list",
		.synopsis = "",
		.summary = "list the boards",
		.run = cmd_list,
	},
	{}
};
