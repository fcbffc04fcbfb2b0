# SPDX-License-Identifier: GPL-2.0
SOURCES_semantics_test := controls/rig.c
