#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# LCDBOARD_MODELS and LCDBOARD_WITHOUT, on Debian's 6.1. kmake fails on any warning.

# shellcheck source=selftests/embedded/ktap.sh
. "$(dirname "$0")/ktap.sh"

# Half of the 300 KB that the module had before it could be cut down. A model with mode tables is larger.
most_bytes=150000
none='drm ddc hwmon'
# From the C files, so that a model that Kconfig lacks is noticed.
models=$(sed -n 's/^\t\.name = "\(.*\)",$/\1/p' drivers/video/lcdboard/boards/*.c)

# build TAG [VARIABLE...]
build() {
	module=build/module/6.1$1.ko
	tag=$1
	shift
	tools/guest/kmake "6.1$tag" "$@"
}

bytes() {
	size "$1" | awk 'NR == 2 { print $4 }'
}

field() {
	PATH=$PATH:/sbin modinfo -F "$1" "$module"
}

count_models() {
	field alias | grep -c 'C\*$'
}

# Which front ends the module has, by the subsystems that it calls.
front_ends() {
	nm --undefined-only "$module" | sed -n -e 's/.* _*drm_.*/drm/p' -e 's/.* i2c_.*/ddc/p' \
		-e 's/.* hwmon_.*/hwmon/p' | sort -u | xargs
}

the_default_is_everything() {
	build ''
	[ "$(count_models)" = "$(echo "$models" | wc -l)" ]
	[ "$(front_ends)" = 'ddc drm hwmon' ]
}

the_smallest_is_half_and_needs_no_module() {
	build +smallest LCDBOARD_MODELS=lg-tv LCDBOARD_WITHOUT="$none"
	[ "$(bytes "$module")" -le $most_bytes ]
	field depends >"$tmp/depends"
	[ -z "$(cat "$tmp/depends")" ]
}

# All of these share a folder, so they also show that a new choice leaves nothing of the last.
model_alone() {
	build +choice LCDBOARD_MODELS="$1" LCDBOARD_WITHOUT="$none"
	[ "$(count_models)" = 1 ]
	nm "$module" | grep " lcdboard_$(echo "$1" | tr - _)\$"
	[ -z "$(front_ends)" ]
}

front_end_alone() {
	build +choice LCDBOARD_MODELS='lg-tv digital-view' \
		LCDBOARD_WITHOUT="$(echo "$none" | sed "s/$1//")"
	[ "$(count_models)" = 2 ]
	[ "$(front_ends)" = "$1" ]
}

bad_choices_are_refused() {
	refused '"sgx1920", which is not one of: g19al-02 sgx-1920' \
		build +bad LCDBOARD_MODELS='lg-tv sgx1920'
	refused '"lg-%", which is not one of' build +bad LCDBOARD_MODELS=lg-%
	refused '"drm,ddc", which is not one of: drm ddc hwmon' build +bad LCDBOARD_WITHOUT=drm,ddc
	refused 'LCDBOARD_MODELS is empty' build +bad LCDBOARD_MODELS=
}

check the_default_is_everything
echo "# everything: $(bytes build/module/6.1.ko) bytes"
check the_smallest_is_half_and_needs_no_module
for model in $models; do
	check model_alone "$model"
	echo "# $model: $(bytes build/module/6.1+choice.ko) bytes"
done
for front_end in $none; do
	check front_end_alone "$front_end"
done
check bad_choices_are_refused
finish
