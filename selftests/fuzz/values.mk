# SPDX-License-Identifier: GPL-2.0
FUZZ_SOURCES_values := $(wildcard drivers/video/lcdboard/protocols/*.c drivers/video/lcdboard/boards/*.c)
