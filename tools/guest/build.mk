# SPDX-License-Identifier: GPL-2.0
#
# guest-KERNEL builds all that tools/guest/run puts in a guest.

# Folders of tools/ that hold a program of the same name, and a Makefile that honours O= and CC=.
GUEST_TOOLS += lcdboardctl
# Copied as they are into /selftests.
GUEST_FILES += $(wildcard selftests/*.sh selftests/data Documentation/ABI) tools/guest/tour

TEST_ALL += check-guest
GUEST_FILES += packaging/mccs

guest_cc_amd64 = $(CC)
guest_cc_armhf = arm-linux-gnueabihf-gcc
guest_pkg_config_amd64 = pkg-config
guest_pkg_config_armhf = $(CURDIR)/tools/guest/armhf-pkg-config
guest_make = $(MAKE) -s --no-print-directory CC='$(guest_cc_$*)' CFLAGS=-O2 \
	PKG_CONFIG='$(guest_pkg_config_$*)' O=$(abspath build/guest/$*)$(1)

guest-6.1 guest-6.12 guest-backports: guest-%: module-% programs-amd64 build/bin/lcdboard-sim
guest-arm: module-arm programs-armhf build/bin/lcdboard-sim

programs-amd64 programs-armhf: programs-%:
	+@$(call guest_make) -C selftests
	+@$(foreach tool,$(GUEST_TOOLS),$(call guest_make,/bin) -C tools/$(tool) &&) true
	@echo $(GUEST_FILES) $(addprefix build/guest/$*/bin/,$(GUEST_TOOLS) \
		$(basename $(notdir $(wildcard selftests/*.c)))) >build/guest/$*/files.$$$$ && \
		mv build/guest/$*/files.$$$$ build/guest/$*/files

check-guest:
	@tools/guest/check

.PHONY: check-guest guest-6.1 guest-6.12 guest-backports guest-arm programs-amd64 programs-armhf
