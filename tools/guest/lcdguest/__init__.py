# SPDX-License-Identifier: GPL-2.0
"""Boots kernels in QEMU with simulated boards on their serial ports."""
