# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# needs: source
#
# The debug kernel of the ARM guest: vmlinuz, and its build tree in build/.
# Debian's own 32-bit ARM kernel has neither PL111 nor the sanitizers.

linux=$("$RECIPES/../cache" source)/linux

kmake() {
	make -C "$linux" O="$OUT/build" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- "$@"
}

kmake KCONFIG_ALLCONFIG="$RECIPES/arm.config" allnoconfig
if grep '^CONFIG_' "$RECIPES/arm.config" | grep -vxFf "$OUT/build/.config"; then
	echo "Kconfig dropped the options above" >&2
	exit 1
fi
kmake -j"$(nproc)" Image modules
ln -s build/arch/arm/boot/Image "$OUT/vmlinuz"
find "$OUT/build" -name '*.o' -not -path '*/scripts/*' -delete
