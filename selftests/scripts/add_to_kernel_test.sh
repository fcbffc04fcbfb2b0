#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In a kernel's tree, the driver's Makefile still finds its version.
set -eu

tree=$(mktemp -d)
trap 'rm -r "$tree"' EXIT
mkdir -p "$tree/drivers/video"
touch "$tree/drivers/video/Kconfig" "$tree/drivers/video/Makefile"
packaging/add-to-kernel "$tree"

# From another folder, as kbuild reads it with O=.
# shellcheck disable=SC2016 # make expands it
seen=$(echo 'flags: ; @echo $(CFLAGS_main.o)' |
	env -u MAKEFLAGS make -s -C / -f "$tree/drivers/video/lcdboard/Makefile" -f - flags)

echo "KTAP version 1"
echo "1..1"
if [ "$seen" != "-DLCDBOARD_VERSION=\"$(cat VERSION)\"" ]; then
	echo "# main.c is compiled with '$seen'"
	echo "not ok 1 the driver keeps its version in a kernel's tree"
	exit 1
fi
echo "ok 1 the driver keeps its version in a kernel's tree"
