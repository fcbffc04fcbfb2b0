#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In dracut's initramfs: put the installed EDIDs in force, before udev starts. It fails where there
# is no DRM, and is not needed there.

@BINDIR@/lcdboardctl edid --saved 2>/dev/null || true
