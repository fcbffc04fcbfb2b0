# SPDX-License-Identifier: GPL-2.0
SOURCES_bench := bench/trace.c bench/floor.c bench/speed.c bench/cost.c
