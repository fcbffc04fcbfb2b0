#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The calls that a build system makes, with a cross compiler, in a copy of the sources.

# shellcheck source=selftests/embedded/ktap.sh
. "$(dirname "$0")/ktap.sh"

kernel=$(tools/guest/cache debian@arm64)/build || exit
mkdir "$tmp/source"
cp -R Makefile Kbuild VERSION Documentation drivers include packaging tools "$tmp/source" &&
	cd "$tmp/source" && make -s clean || exit

is_for_arm64() {
	readelf -h "$1" | grep 'Machine: *AArch64'
}

plain_make_prints_the_help() {
	make | grep 'modules_install'
	refused 'no kernel headers in /nowhere' make modules KDIR=/nowhere
}

# As Yocto calls it: no target, and the compiler as an argument.
kernel_src_builds_and_installs_the_module() {
	find . -type f | sort >"$tmp/before"
	set -- KERNEL_SRC="$kernel" ARCH=arm64 CROSS_COMPILE=aarch64-linux-gnu- \
		CC='aarch64-linux-gnu-gcc -Werror' CONFIG_DEBUG_INFO_BTF_MODULES= CONFIG_MODULE_SIG_ALL=
	make -s -j"$(nproc)" "$@" KCFLAGS=-g0 LCDBOARD_MODELS=lg-tv LCDBOARD_WITHOUT='drm ddc hwmon'
	make -s "$@" INSTALL_MOD_PATH="$tmp/image" DEPMOD=true modules_install
	is_for_arm64 "$(find "$tmp/image/lib/modules" -name lcdboard.ko)"
	make -s clean
	find . -type f | sort | diff "$tmp/before" -
}

make_tool() {
	make -s -j"$(nproc)" -C tools/lcdboardctl O="$tmp/tool" CFLAGS='-O0 -Werror' \
		DESTDIR="$tmp/image" PREFIX=/usr "$@" install
}

the_tool_does_without_libdrm() {
	make_tool PKG_CONFIG=false
	refused 'built without it' "$tmp/image/usr/bin/lcdboardctl" drm-check
	refused 'must be 0 or 1' make_tool LIBDRM=no
}

# The folder still has the host's objects.
the_tool_cross_builds() {
	make_tool CC=aarch64-linux-gnu-gcc LIBDRM=0
	refused 'give install the same variables' make_tool
	is_for_arm64 "$tmp/image/usr/bin/lcdboardctl"
}

the_units_install_alone() {
	make -s PREFIX=/usr DESTDIR="$tmp/units" install-units
	grep '^ExecStart=/usr/bin/lcdboardctl ' "$tmp/units/usr/lib/systemd/system/lcdboard-attach@.service"
	[ -f "$tmp/units/usr/lib/systemd/system/sysinit.target.wants/lcdboard-edid.service" ]
	[ -f "$tmp/units/usr/share/lcdboard/keys.conf" ]
	helpers=$(grep -rho '/usr/libexec/lcdboard/[a-z-]*' "$tmp/units/usr/lib")
	for helper in $helpers; do
		[ -x "$tmp/units$helper" ]
	done
}

check plain_make_prints_the_help
check kernel_src_builds_and_installs_the_module
check the_tool_does_without_libdrm
check the_tool_cross_builds
check the_units_install_alone
finish
