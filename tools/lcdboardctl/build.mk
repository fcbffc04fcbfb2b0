# SPDX-License-Identifier: GPL-2.0
TOOLS += build/bin/lcdboardctl

# The tool's own Makefile knows its sources, so it is always asked.
build/bin/lcdboardctl: lcdboardctl-sources
	@$(MAKE) -s --no-print-directory -C tools/lcdboardctl O=$(abspath build/bin) \
		OBJDIR=$(abspath build/obj/lcdboardctl)

.PHONY: lcdboardctl-sources
lcdboardctl-sources:
