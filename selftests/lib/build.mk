# SPDX-License-Identifier: GPL-2.0
#
# The selftests that selftests/suites runs on the host, built into build/host. Each is linked
# with the simulated machine, lib/, lib/simulated/ and the helpers in its own folder.

host_selftests := $(sort $(shell awk '$$1 !~ /^#/ && $$3 ~ /host/ { print $$1 }' selftests/suites))
HOST_SELFTESTS := $(host_selftests:%=build/host/%)

helper_objects = $(patsubst %.c,build/host/obj/%.o,$(filter-out %_test.c,$(wildcard $(1))))
host_library := $(call helper_objects,selftests/lib/*.c selftests/lib/simulated/*.c)

build/host/%: host_cc = $(CC)
build/host/%: host_flags = -fsanitize=address,undefined -Wl,--wrap=_exit \
	-Iselftests/lib -Iselftests/simulation \
	-isystem $(shell tools/guest/cache source)/linux/tools/testing/selftests

define host_selftest
build/host/$(basename $(notdir $(1))): build/host/obj/$(1:.c=.o) $(call helper_objects,$(dir $(1))*.c) \
	$(host_library) build/simulation/machine.o
endef
$(foreach main,$(wildcard $(host_selftests:%=selftests/*/%.c)),\
	$(if $(filter selftests/unit/%,$(main)),,$(eval $(call host_selftest,$(main)))))

$(HOST_SELFTESTS):
	@echo "  LD      $@"
	@$(host_cc) $(host_flags) -o $@ $^ -lm

$(eval $(call host_compile,host))
