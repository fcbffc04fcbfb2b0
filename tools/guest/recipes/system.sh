# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian 12 with systemd in root/, for selftests/system: a user's machine before
# lcdboard is installed. /srv/next-kernel holds the packages of Linux 6.12, which
# the test upgrades to. Making it needs root.

# shellcheck source=tools/guest/recipes/apt.bash
. "$RECIPES/apt.bash"

packages=(
	systemd-sysv udev dbus libpam-systemd kmod initramfs-tools dracut-core zstd
	linux-image-amd64 linux-headers-amd64 dkms
	gcc make git libc6-dev libdrm-dev pkgconf triggerhappy evemu-tools
)
# Of a kernel's 4000 modules only these are unpacked, or depmod takes minutes in the guest.
modules=(
	drivers/virtio drivers/usb/{common,core,host} drivers/usb/serial/{ftdi,usbserial}
	drivers/input/{evdev,misc/uinput} drivers/i2c/i2c- drivers/gpu/drm/{drm,ttm,tiny/bochs}
	fs/{9p,netfs,fscache,autofs} net/9p/9pnet{.,_virtio}
)

{
	echo force-unsafe-io
	echo 'path-exclude=*/lib/modules/*/kernel/*.ko*'
	printf 'path-include=*/lib/modules/*/kernel/%s*\n' "${modules[@]}"
} >dpkg.cfg

# The guest's root is a folder of the host's, over 9p.
mkdir -p initramfs-tools/conf.d
echo MODULES=list >initramfs-tools/conf.d/small
mkdir initramfs-tools/hooks
cat >initramfs-tools/hooks/9p <<'END'
#!/bin/sh
[ "$1" != prereqs ] || exit 0
. /usr/share/initramfs-tools/hook-functions
for module in virtio_pci 9pnet_virtio 9p; do force_load $module; done
END
chmod +x initramfs-tools/hooks/9p

apt_open amd64 bookworm bookworm-security
# shellcheck disable=SC2016 # the hooks get the root as $1
unshare --mount mmdebstrap --mode=root --variant=apt --architectures=amd64 \
	--include="${packages[*]}" --dpkgopt=dpkg.cfg \
	--essential-hook='cp -R initramfs-tools "$1/etc"' \
	--customize-hook='mkdir -p "$1/srv/next-kernel/partial"' \
	--customize-hook='chroot "$1" apt-get install --yes --download-only \
		--no-install-recommends -o Dir::Cache::Archives=/srv/next-kernel \
		linux-image-6.12-amd64 linux-headers-6.12-amd64' \
	bookworm "$OUT/root" "$apt_dir/sources.list"
