# SPDX-License-Identifier: GPL-2.0

system_packages := mmdebstrap git lintian
firmware_packages := acpica-tools device-tree-compiler dt-schema

TEST_ALL += test-system test-firmware
TEST_ALL_PACKAGES += $(system_packages) $(firmware_packages)

test-system: deb build/bin/lcdboard-sim ## install into a Debian root with systemd, and boot it
	@tools/guest/need guest -- $(system_packages)
	@selftests/system/main.py

test-firmware: ## check the binding, the Raspberry Pi overlay and the SSDT example
	@tools/guest/need -- $(firmware_packages)
	@selftests/system/firmware.sh

.PHONY: test-system test-firmware
