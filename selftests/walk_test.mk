# SPDX-License-Identifier: GPL-2.0
SOURCES_walk_test := controls/rig.c controls/expected.c
