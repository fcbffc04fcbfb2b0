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
# The sanitizers slow both the compiler and the guest. So they leave out code that is not handed
# the driver's memory, and the other checkers, which run at each lock and allocation. A freed
# lock still shows in the code that takes it, and mm/util.o has kmemdup() and its kin.
unchecked=(
	arch/% mm/% net/% ipc/% fs/proc/% drivers/{clk,clocksource,irqchip}/% kernel/irq/%
	kernel/sched/fair.o kernel/time/{tick%,timekeeping.o,clockevents.o} lib/maple_tree.o
	kernel/{locking/lockdep,trace/trace_preemptirq,stacktrace,extable}.o
	lib/{stackdepot,debugobjects}.o
)
verdict="\$(if \$(filter-out mm/util.o,\$(filter ${unchecked[*]},\$@)),n)"
kmake -j"$(nproc)" {KASAN,UBSAN}_SANITIZE="$verdict" Image modules
ln -s build/arch/arm/boot/Image "$OUT/vmlinuz"
find "$OUT/build" -name '*.o' -not -path '*/scripts/*' -delete
