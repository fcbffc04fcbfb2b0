#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The driver's Kconfig, in the source of Linux 6.12 after add-to-kernel. The builds are for 32-bit ARM.

# shellcheck source=selftests/embedded/ktap.sh
. "$(dirname "$0")/ktap.sh"

linux=$(tools/guest/cache source)/linux || exit
tree=$tmp/linux
objects=$tmp/out/drivers/video/lcdboard
models=$(sed -n 's/^config \(LCDBOARD_MODEL_.*\)/\1/p' drivers/video/lcdboard/Kconfig)

# The tree is links into the cache, but for what add-to-kernel changes and the top Makefile.
add_to_a_tree() {
	for folder in . drivers drivers/video include include/linux; do
		rm -f "$tree/${folder#.}"
		mkdir "$tree/${folder#.}"
		ln -s "$linux/$folder"/* "$tree/$folder"
	done
	rm "$tree/Documentation"
	mkdir "$tree/Documentation"
	for file in Makefile Documentation/Kconfig drivers/video/Kconfig drivers/video/Makefile; do
		cp --remove-destination "$linux/$file" "$tree/$file"
	done
	packaging/add-to-kernel "$tree"
}

kmake() {
	make -s -j"$(nproc)" -C "$tree" O="$tmp/out" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- "$@"
}

# configure SYMBOL=VALUE...: Kconfig gives the rest their defaults, and must not complain.
configure() {
	mkdir -p "$tmp/out"
	printf 'CONFIG_%s\n' MODULES=y BACKLIGHT_CLASS_DEVICE=y GCC_PLUGINS=n WERROR=y "$@" \
		>"$tmp/out/.config"
	said=$(set +x && kmake olddefconfig 2>&1)
	[ -z "$said" ]
}

# has SYMBOL=VALUE...: n is also a symbol that is not offered.
has() {
	for wanted; do
		value=$(sed -n "s/^CONFIG_${wanted%=*}=//p" "$tmp/out/.config")
		[ "${value:-n}" = "${wanted#*=}" ]
	done
}

without_models() {
	echo "$models" | grep -vx "LCDBOARD_MODEL_$1" | sed 's/$/=n/'
}

# shellcheck disable=SC2046 # one word for each model
the_default_is_everything() {
	configure LCDBOARD=m DRM=m I2C=m HWMON=m
	has LCDBOARD_DRM=y LCDBOARD_DDC=y LCDBOARD_HWMON=y DRM_KMS_HELPER=m \
		$(echo "$models" | sed 's/$/=y/')
}

the_helpers_follow_the_driver() {
	configure LCDBOARD=m DRM=y
	has LCDBOARD_DRM=y DRM_KMS_HELPER=m
	configure LCDBOARD=m DRM=y LCDBOARD_DRM=n
	has DRM_KMS_HELPER=n
}

built_in_it_calls_no_module() {
	configure LCDBOARD=y DRM=m I2C=m HWMON=m
	has LCDBOARD=y LCDBOARD_DRM=n LCDBOARD_DDC=n LCDBOARD_HWMON=n
}

# shellcheck disable=SC2046
one_model_builds_in() {
	configure LCDBOARD=y LCDBOARD_HWMON=n $(without_models LG_TV)
	kmake drivers/video/lcdboard/
	arm-linux-gnueabihf-ld -r -o "$tmp/driver.o" --whole-archive "$objects/built-in.a"
	arm-linux-gnueabihf-nm "$tmp/driver.o" >"$tmp/symbols"
	grep ' lcdboard_set_id_protocol$' "$tmp/symbols"
	unwanted=$(sed -nE '/ U (lcdboard|drm|i2c|hwmon)_|lcdboard_opcode/p' "$tmp/symbols")
	[ -z "$unwanted" ]
}

# shellcheck disable=SC2046
no_model_is_refused() {
	configure LCDBOARD=y $(without_models '')
	refused 'choose at least one CONFIG_LCDBOARD_MODEL_' kmake drivers/video/lcdboard/boards/list.o
}

check add_to_a_tree
check the_default_is_everything
check the_helpers_follow_the_driver
check built_in_it_calls_no_module
check one_model_builds_in
check no_model_is_refused
finish
