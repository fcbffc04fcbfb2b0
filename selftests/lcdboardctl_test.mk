# SPDX-License-Identifier: GPL-2.0
SOURCES_lcdboardctl_test := lcdboardctl/ctl.c
SOURCES_lcdboardctl_ports_test := lcdboardctl/ctl.c
