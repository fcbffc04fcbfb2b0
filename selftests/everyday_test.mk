# SPDX-License-Identifier: GPL-2.0
SOURCES_everyday_test := controls/rig.c
