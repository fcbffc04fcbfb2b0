# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# The programs of a guest, userland@amd64 or userland@armhf: base.cpio is the
# bottom layer of the initramfs, and sysroot/ has libdrm for cross builds.

# shellcheck source=tools/guest/recipes/apt.bash
. "$RECIPES/apt.bash"

arch=$1
sysroot=$OUT/sysroot

# take ROOT LIBDIR FILE DESTINATION: copy a program, and into LIBDIR what it
# links. Emulation makes each megabyte of the initramfs cost boot time.
take() {
	local root=$1 libdir=$2 lib

	install -D "$3" "$4"
	for lib in $(readelf -d "$3" | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p'); do
		[ -e "$libdir/$lib" ] ||
			take "$root" "$libdir" "$root"/usr/lib/*-linux-gnu*/"$lib" "$libdir/$lib"
	done
}

mkdir -p base/{bin,lib,usr,dev,etc,proc,root,run,sys,tmp,var}
ln -s bin base/sbin
ln -s lib base/lib64
ln -s ../bin ../sbin ../lib base/usr/

apt_open "$arch" bookworm bookworm-security
apt_unpack_root "$sysroot" busybox kmod brightnessctl ddcutil libdrm-tests libdrm-dev
for program in busybox kmod brightnessctl ddcutil modetest; do
	take "$sysroot" base/lib "$sysroot/usr/bin/$program" "base/bin/$program"
done
# For the project's own programs; glibc opens libgcc_s to cancel a thread.
for lib in libm.so.6 libgcc_s.so.1; do
	take "$sysroot" base/lib "$sysroot"/usr/lib/*-linux-gnu*/$lib base/lib/$lib
done
for program in modprobe insmod rmmod lsmod modinfo; do
	ln -s kmod base/bin/$program
done
ln -s busybox base/bin/sh

if [ "$arch" = amd64 ]; then
	# ddcutil 2 needs the C library of Debian 13, so it brings its own loader.
	apt_open "$arch" trixie trixie-backports
	apt_unpack_root trixie -t trixie-backports ddcutil
	take trixie base/opt/ddcutil2 trixie/usr/bin/ddcutil base/opt/ddcutil2/ddcutil
	take trixie base/opt/ddcutil2 trixie/usr/lib/*-linux-gnu/libgcc_s.so.1 \
		base/opt/ddcutil2/libgcc_s.so.1
	install /dev/stdin base/bin/ddcutil2 <<-'END'
		#!/bin/sh
		dir=/opt/ddcutil2
		exec $dir/ld-linux-x86-64.so.2 --library-path $dir $dir/ddcutil "$@"
	END
fi

(cd base && find . | cpio --quiet -o -H newc -R 0:0) >"$OUT/base.cpio"
