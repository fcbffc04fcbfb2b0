# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Driver for LCD controller boards and signage displays on RS-232 or TCP"

require lcdboard.inc

inherit module

# The models to build, or nothing for all; and which of drm, ddc and hwmon to leave out.
LCDBOARD_MODELS ?= ""
LCDBOARD_WITHOUT ?= ""

EXTRA_OEMAKE += "${@'LCDBOARD_MODELS="${LCDBOARD_MODELS}"' if d.getVar('LCDBOARD_MODELS') else ''}"
EXTRA_OEMAKE += 'LCDBOARD_WITHOUT="${LCDBOARD_WITHOUT}"'

RPROVIDES:${PN} += "kernel-module-lcdboard"
