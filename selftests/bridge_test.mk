# SPDX-License-Identifier: GPL-2.0
CFLAGS_bridge_test := $(shell $(or $(PKG_CONFIG),pkg-config) --cflags libdrm)
LDLIBS_bridge_test := $(shell $(or $(PKG_CONFIG),pkg-config) --libs libdrm)
