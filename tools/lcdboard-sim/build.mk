# SPDX-License-Identifier: GPL-2.0
TOOLS += build/bin/lcdboard-sim

build/bin/lcdboard-sim: $(wildcard tools/lcdboard-sim/*.[ch] tools/lcdboard-sim/*/*.[ch] \
		tools/include/linux/*.h)
	@$(MAKE) -s --no-print-directory -C tools/lcdboard-sim O=$(abspath build/bin)
	@touch $@

unit_sources_simulator_styles = $(unit_sources_simulator_boards)
unit_sources_simulator_replay = $(unit_sources_simulator_boards)
unit_sources_simulator_lg = $(unit_sources_simulator_boards)
unit_sources_simulator_nec = $(unit_sources_simulator_boards)
unit_sources_simulator_samsung = $(unit_sources_simulator_boards)
unit_sources_simulator_dv_later = $(unit_sources_simulator_boards)
