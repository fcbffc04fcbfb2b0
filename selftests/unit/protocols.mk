# SPDX-License-Identifier: GPL-2.0
UNIT_SOURCES_protocols := $(wildcard drivers/video/lcdboard/protocols/*.c drivers/video/lcdboard/boards/*.c)
