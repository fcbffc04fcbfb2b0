# SPDX-License-Identifier: GPL-2.0
UNIT_SOURCES_simulator_line := $(filter-out %/main.c %/port.c %/server.c, \
	$(wildcard tools/lcdboard-sim/*.c))
