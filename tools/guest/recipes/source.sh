# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Linux 6.12 in linux/: the kselftest harness, checkpatch, kernel-doc, and the
# source of the ARM guest's kernel.

# shellcheck source=tools/guest/recipes/apt.bash
. "$RECIPES/apt.bash"

apt_open amd64 bookworm bookworm-security
apt_unpack . linux-source-6.12
mkdir "$OUT/linux"
xz -T0 -dc usr/src/linux-source-6.12.tar.xz | tar -x --strip-components=1 -C "$OUT/linux"
