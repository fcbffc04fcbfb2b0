# SPDX-License-Identifier: GPL-2.0

test-desktop: build/bin/lcdboard-sim ## press the brightness keys under GNOME and Plasma; ONLY=
	@tools/guest/need guest -- mmdebstrap git e2fsprogs
	@selftests/desktop/test_desktops.py $(ONLY:%=--only %)

.PHONY: test-desktop
