# SPDX-License-Identifier: GPL-2.0
# Out of tree there is no Kconfig, so the optional parts follow the kernel's options.

export CONFIG_LCDBOARD := m
subdir-ccflags-y := -I$(src)/include

obj-m += drivers/video/lcdboard/
