# SPDX-License-Identifier: GPL-2.0
SOURCES_abi_test := controls/rig.c
