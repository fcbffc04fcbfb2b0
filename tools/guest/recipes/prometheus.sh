# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian's promtool, unpacked so that no server starts on the host, and the
# package of node_exporter in debs/, which the system test installs.

# shellcheck source=tools/guest/recipes/apt.bash
. "$RECIPES/apt.bash"

apt_open amd64 bookworm bookworm-security
apt_unpack prometheus prometheus
install prometheus/usr/bin/promtool "$OUT"
mkdir "$OUT/debs"
(cd "$OUT/debs" && private apt-get download prometheus-node-exporter)
