# SPDX-License-Identifier: GPL-2.0
UNIT_SOURCES_ddc := $(addprefix drivers/video/lcdboard/ddc/,frame.c vcp.c capabilities.c monitor.c) \
	$(wildcard drivers/video/lcdboard/protocols/*.c drivers/video/lcdboard/boards/*.c)
UNIT_SOURCES_ddc_tables := $(UNIT_SOURCES_ddc)
