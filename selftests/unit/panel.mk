# SPDX-License-Identifier: GPL-2.0
UNIT_SOURCES_panel := $(wildcard drivers/video/lcdboard/display/*.c)
