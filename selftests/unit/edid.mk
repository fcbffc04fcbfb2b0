# SPDX-License-Identifier: GPL-2.0
UNIT_SOURCES_edid := $(wildcard drivers/video/lcdboard/display/*.c)
