# SPDX-License-Identifier: GPL-2.0
#
# The simulated machine. The driver and the stand-in for the kernel see the headers in
# include/. The simulator and everything above machine.h do not.

simulation_driver := $(wildcard $(PURE) $(addprefix drivers/video/lcdboard/,main.c \
	transport/attach.c $(addsuffix /*.c,device sysfs hwmon backlight picture hooks hooks/* core)))
simulation_plain := $(addprefix selftests/simulation/machine/,fiber.c line.c)
simulation_kernel := $(filter-out $(simulation_plain),$(wildcard selftests/simulation/machine/*.c))
simulation_engine := $(wildcard tools/lcdboard-sim/*/*.c)

# SIMULATION= names another folder, for a build with further SIMULATION_FLAGS=.
SIMULATION ?= build/simulation
simulation_objects = $(patsubst %.c,$(SIMULATION)/obj/%.o,$(1))
simulation_machine := $(call simulation_objects,$(simulation_driver) $(simulation_kernel) \
	$(simulation_plain) $(simulation_engine))
simulation_flags := -fsanitize=address,undefined -fno-sanitize-recover=all $(SIMULATION_FLAGS)

# These tests call the driver's functions, or play a faulty driver. So they see the kernel's headers.
simulation_test_sources := $(wildcard selftests/simulation/*_test.c)
simulation_tests := $(simulation_test_sources:selftests/simulation/%.c=$(SIMULATION)/%)

# NAME:OTHER makes a <linux/NAME.h> that only includes <linux/OTHER.h>.
simulation_forwards := completion:wait delay:sched idr:device of:device pm:device \
	seq_file:debugfs serdev:device suspend:notifier units:hwmon
simulation_headers := $(foreach pair,$(simulation_forwards), \
	$(SIMULATION)/include/linux/$(firstword $(subst :, ,$(pair))).h)

$(simulation_headers): $(SIMULATION)/include/linux/%.h: selftests/simulation/build.mk
	@mkdir -p $(@D)
	@echo '#include <linux/$(patsubst $*:%,%,$(filter $*:%,$(simulation_forwards))).h>' >$@

simulation_inside := $(call simulation_objects,$(simulation_driver) $(simulation_kernel) \
	$(simulation_test_sources))
$(simulation_inside): | $(simulation_headers)
$(simulation_inside): simulation_view := -Iselftests/simulation/include -I$(SIMULATION)/include \
	-Idrivers/video/lcdboard -include linux/kconfig.h \
	-DLCDBOARD_VERSION='""' -fno-strict-aliasing -Wno-pointer-sign -Wno-format-truncation

$(SIMULATION)/obj/%.o: %.c
	@mkdir -p $(@D)
	@$(CC) -std=gnu11 -O1 -g -Wall -Werror -D_GNU_SOURCE -MMD -MP $(simulation_flags) \
		$(simulation_view) -I. -Iinclude -Itools/include -c -o $@ $<
-include $(shell find $(SIMULATION)/obj -name '*.d' 2>/dev/null)

# The selftests' library and the simulator have names in common, so this hides all but machine.h.
$(SIMULATION)/machine.o: $(simulation_machine)
	@echo "  LD      $@"
	@$(LD) -r -o $@ $^
	@objcopy --wildcard $(patsubst %,--keep-global-symbol='%_*',machine task line) $@

# The histories judge a value by the selftests' reading of the datasheets.
simulation_histories := $(call simulation_objects,selftests/controls/expected.c \
	$(wildcard selftests/simulation/histories/*.c))
$(simulation_histories): simulation_view := -Iselftests/lib

$(SIMULATION)/histories: $(simulation_histories) $(simulation_machine)
	@echo "  LD      $@" >&2
	@$(CC) $(simulation_flags) -o $@ $^

$(simulation_tests) $(SIMULATION)/noise: $(SIMULATION)/%: \
		$(SIMULATION)/obj/selftests/simulation/%.o $(simulation_machine)
	@echo "  LD      $@"
	@$(CC) $(simulation_flags) -o $@ $^

UNIT_TESTS += $(SIMULATION)/histories $(SIMULATION)/noise $(simulation_tests)

simulate: ## play random histories of the driver on a simulated clock; SEED=, SEEDS=
	@tools/guest/need simulate >&2
	@$(parallel_make) -s $(SIMULATION)/histories
	@$(SIMULATION)/histories '$(SEED)' '$(SEEDS)'

coverage: ## say which lines of core/ and backlight/ the default histories reach
	@tools/guest/need simulate
	@$(parallel_make) -s SIMULATION=build/coverage SIMULATION_FLAGS='--coverage -O0' \
		build/coverage/histories
	@selftests/simulation/coverage.sh

.PHONY: simulate coverage
