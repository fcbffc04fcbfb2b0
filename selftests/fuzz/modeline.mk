# SPDX-License-Identifier: GPL-2.0
FUZZ_SOURCES_modeline := $(wildcard drivers/video/lcdboard/display/*.c)
