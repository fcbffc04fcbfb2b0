# SPDX-License-Identifier: GPL-2.0
TOOLS += build/bin/lcdboard-sim

build/bin/lcdboard-sim: $(wildcard tools/lcdboard-sim/*.[ch] tools/lcdboard-sim/*/*.[ch] \
		tools/include/linux/*.h)
	@$(MAKE) -s --no-print-directory -C tools/lcdboard-sim O=$(abspath build/bin)
	@touch $@

# The simulator's unit tests have a folder of their own, and each takes the whole engine.
simulator_tests := $(patsubst selftests/unit/simulator/%.c,build/unit/%, \
	$(wildcard selftests/unit/simulator/*_test.c))
UNIT_TESTS += $(simulator_tests)

$(simulator_tests): build/unit/%: build/unit/obj/selftests/unit/simulator/%.o \
		$(patsubst %.c,build/unit/obj/%.o,$(wildcard tools/lcdboard-sim/*/*.c))
	@echo "  LD      $@"
	@$(host_cc) $(host_flags) -o $@ $^
