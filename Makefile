# SPDX-License-Identifier: GPL-2.0
#
# The module itself is described by Kbuild. It is built beside its sources, as any module is.
# All else that is made here goes to build/.

MAKEFLAGS += --no-print-directory
export PYTHONDONTWRITEBYTECODE := 1

BOARD ?= sgx-1920
KERNEL ?= 6.1
# Yocto names the kernel in KERNEL_SRC, and no target.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# The fragments add to these: host programs, further targets for test-all, and
# the Debian packages that those need.
TOOLS :=
TEST_ALL :=
TEST_ALL_PACKAGES :=

guest_kernels := 6.1 6.12 backports arm arm64
build_only_kernels := no-serdev no-drm no-i2c
# For find: what a build of the module leaves beside the sources.
kbuild_products := \( -name '.*.cmd' -o -name '.*.d' -o -name '*.o' -o -name '*.ko' \
	-o -name '*.mod' -o -name '*.mod.c' -o -name modules.order -o -name checked.h \)
parallel_make = $(MAKE) $(if $(filter -j%,$(MAKEFLAGS)),,-j$(shell nproc))

# host_compile(FOLDER): the objects in build/FOLDER/obj. For the -O0, see selftests/Makefile.
define host_compile
build/$(1)/obj/%.o: %.c
	@mkdir -p $$(@D)
	@$$(host_cc) -std=gnu11 -O1 -g -Wall -Werror -D_GNU_SOURCE -MMD -MP $$(host_flags) \
		$$(if $$(filter %_test.c,$$<),-O0) \
		-fno-sanitize-recover=all -I. -Iinclude -Itools/include -c -o $$@ $$<
-include $(shell find build/$(1)/obj -name '*.d' 2>/dev/null)
endef

# host_programs(FOLDER, NAMES, KIND): build/FOLDER/NAME_KIND from selftests/FOLDER/NAME_KIND.c and
# FOLDER_sources_NAME. A folder's programs share their objects, and its host_cc and host_flags.
define host_programs
$(foreach name,$(2),$(eval build/$(1)/$(name)_$(3): $(patsubst %.c,build/$(1)/obj/%.o,\
	selftests/$(1)/$(name)_$(3).c $(wildcard $($(1)_sources_$(name))))))
$(2:%=build/$(1)/%_$(3)):
	@echo "  LD      $$@"
	@$$(host_cc) $$(host_flags) -o $$@ $$^ -lm
$(call host_compile,$(1))
endef

help: ## list the targets
	@awk -F ':[^#]*## ' 'NF == 2 { printf "  %-15s %s\n", $$1, $$2 }' \
		$(filter Makefile %/build.mk,$(MAKEFILE_LIST))

include tools/pure.mk $(wildcard tools/*/build.mk selftests/*/build.mk packaging/build.mk)

demo: ## boot a guest with a simulated board and tour the driver; BOARD=, KERNEL=
	@tools/guest/need guest $(if $(filter arm%,$(KERNEL)),test-all)
	@if [ -t 0 ] && [ -t 1 ]; then terminal=--interactive; fi; \
		tools/guest/run --kernel $(KERNEL) --board $(BOARD) --demo --no-load $$terminal tour

modules: ## build lcdboard.ko; KDIR=, LCDBOARD_MODELS=, LCDBOARD_WITHOUT=
modules_install: ## install that module, without DKMS; KDIR=, INSTALL_MOD_PATH=
modules modules_install:
	$(if $(wildcard $(KDIR)/Makefile),,$(error no kernel headers in $(KDIR): install them, or set KDIR))
	@$(MAKE) -C $(KDIR) M=$(CURDIR) $@

module-%:
	@tools/guest/kmake $*

tools: $(TOOLS) ## build lcdboardctl and lcdboard-sim

unit-tests: $(TOOLS) $(UNIT_TESTS) $(HOST_SELFTESTS)

unit: ## run the host's tests; ONLY= picks by name
	@tools/guest/need guest test
	@$(parallel_make) unit-tests
	@tools/guest/suite --only '$(ONLY)' --host $(UNIT_TESTS) --kernels host

test: ## the host's tests, and each other selftest once on Debian's 6.1; ONLY=, KERNEL=
	@tools/guest/need guest test $(if $(filter arm%,$(KERNEL)),test-all)
	@$(parallel_make) unit-tests guest-$(KERNEL)
	@tools/guest/suite --only '$(ONLY)' --host $(UNIT_TESTS) --kernels host $(KERNEL) --quick

# ALSO= names further targets to run and count with the rest.
test-all: ## test on every kernel, cross-build, fuzz briefly, and test the packages
	@tools/guest/need guest test test-all fuzz -- $(TEST_ALL_PACKAGES)
	@$(parallel_make) unit-tests fuzzers
	@tools/guest/suite --only '$(ONLY)' --host $(UNIT_TESTS) \
		--kernels host $(guest_kernels) \
		--make $(TEST_ALL) $(ALSO) $(FUZZERS) $(build_only_kernels:%=module-%)

fuzz: ## run each fuzzer; FUZZ_SECONDS=, FUZZ_SEED=
	@tools/guest/need fuzz
	@$(parallel_make) -O $(FUZZERS)

lint: ## check style, types and kernel-doc; FILES= checks only those
	@tools/guest/need guest lint
	@tools/guest/lint $(FILES)

docs: ## build the manual in build/docs
	@tools/guest/need docs
	@/usr/bin/python3 -m sphinx -q -W --keep-going -E -b html Documentation build/docs
	@echo "The manual is build/docs/index.html"

clean: ## remove what was built; the download cache stays
	rm -rf build Module.symvers modules.order .*.cmd .module-common.o
	find drivers -type f $(kbuild_products) -delete

.PHONY: help demo modules modules_install tools unit-tests unit test test-all fuzz lint docs clean
.DEFAULT_GOAL := $(if $(KERNEL_SRC),modules,help)
.DELETE_ON_ERROR:
