# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# needs: arm
#
# A tree to build against, in build/: the ARM guest's kernel without one of the
# optional subsystems. lacking@serdev, lacking@drm, or lacking@i2c (which DRM
# needs too). No kernel is linked, so the list of exports is the full kernel's
# less that subsystem's: modpost then refuses any call into it.

linux=$("$RECIPES/../cache" source)/linux
full=$("$RECIPES/../cache" arm)/build

case $1 in
serdev) options='SERIAL_DEV' symbols='serdev' ;;
drm) options='DRM' symbols='drm' ;;
i2c) options='I2C|DRM' symbols='i2c|drm' ;;
*) echo "unknown subsystem $1" >&2 && exit 2 ;;
esac

# Nothing is booted, and the sanitizers would only slow the compiler.
grep -vE "^CONFIG_($options|KASAN|UBSAN)" "$RECIPES/arm.config" >config
make -C "$linux" O="$OUT/build" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- \
	KCONFIG_ALLCONFIG="$PWD/config" -j"$(nproc)" allnoconfig modules_prepare
if grep -E "^CONFIG_($options)(_BUS)?=" "$OUT/build/.config"; then
	echo "Kconfig kept the options above" >&2
	exit 1
fi
awk -v symbols="$symbols" '$2 !~ symbols' "$full/Module.symvers" >"$OUT/build/Module.symvers"
