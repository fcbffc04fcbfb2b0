# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
#
# Debian 13 with the desktop gnome or plasma in root/, for selftests/desktop: a user's machine
# before lcdboard is installed. The packages that the README names are in it already, because the
# test has no network. Making it needs root.

# shellcheck source=tools/guest/recipes/apt.bash
. "$RECIPES/apt.bash"

packages=(
	systemd-sysv udev dbus dbus-user-session libpam-systemd kmod procps passwd sudo zstd
	linux-image-amd64 initramfs-tools libgl1-mesa-dri fonts-dejavu-core
	dkms gcc libc6-dev make pkgconf libdrm-dev linux-headers-amd64 openssl
)
case $1 in
gnome) packages+=(gnome-shell gnome-session gnome-settings-daemon gdm3 libglib2.0-bin) ;;
plasma) packages+=(kwin-wayland plasma-workspace plasma-desktop powerdevil sddm kscreen qt6-wayland) ;;
*) echo "no desktop $1" >&2; exit 2 ;;
esac
# For the test's own keyboard.
packages+=(evemu-tools)

# Of a kernel's 4000 modules only these are unpacked, or a new initramfs takes minutes in the guest.
modules=(
	drivers/{virtio,block/virtio_blk} drivers/usb/{common,core,host}
	drivers/usb/serial/{ftdi,usbserial} drivers/hid/{hid.,hid-generic,usbhid}
	drivers/input/{evdev,misc/uinput} drivers/i2c/i2c- drivers/gpu/drm/{drm,ttm,tiny/bochs}
	fs/{ext4,jbd2,mbcache,autofs,fuse,binfmt_misc} lib/crc16 crypto/crc32c
)

{
	echo force-unsafe-io
	printf 'path-exclude=/usr/share/%s/*\n' locale help wallpapers
	echo 'path-exclude=*/lib/modules/*/kernel/*.ko*'
	printf 'path-include=*/lib/modules/*/kernel/%s*\n' "${modules[@]}"
} >dpkg.cfg

mkdir -p initramfs-tools/conf.d
echo MODULES=list >initramfs-tools/conf.d/small
mkdir initramfs-tools/hooks
cat >initramfs-tools/hooks/disk <<'END'
#!/bin/sh
[ "$1" != prereqs ] || exit 0
. /usr/share/initramfs-tools/hook-functions
for module in virtio_pci virtio_blk crc32c_generic ext4; do force_load $module; done
END
chmod +x initramfs-tools/hooks/disk

apt_open amd64 trixie trixie-security
# shellcheck disable=SC2016 # the hook gets the root as $1
unshare --mount mmdebstrap --mode=root --variant=apt --architectures=amd64 \
	--include="${packages[*]}" --dpkgopt=dpkg.cfg \
	--essential-hook='cp -R initramfs-tools "$1/etc"' \
	trixie "$OUT/root" "$apt_dir/sources.list"
