#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# Check the device-tree binding with dt-schema, and compile the firmware examples that users get.
# shellcheck disable=SC2317 # check calls the functions by name
set -u -o pipefail

cd "$(dirname "$0")/../.." || exit 1
bindings=Documentation/devicetree/bindings
binding=$bindings/display/lcdboard.yaml
overlay=packaging/firmware/lcdboard-overlay.dts
out=build/firmware
count=0
status=0

# check NAME COMMAND...: dtc and dt-schema exit 0 after a complaint, so any output is a failure.
check()
{
	local output

	count=$((count + 1))
	if output=$("${@:2}" 2>&1) && [ -z "$output" ]; then
		echo "ok $count $1"
	else
		echo "# ${output//$'\n'/$'\n'# }"
		echo "not ok $count $1"
		status=1
	fi
}

validate()
{
	dt-validate --schema "$out/schema.json" --limit lcdboard "$1"
}

binding_is_valid()
{
	dt-doc-validate --url-path "$bindings" "$binding" &&
		dt-mk-schema --json "$bindings" >"$out/schema.json"
}

examples_are_valid()
{
	# An example is a fragment: the kernel's build turns off the same warnings.
	dt-extract-example "$binding" | cpp -P -undef -x assembler-with-cpp |
		dtc -Wno-unit_address_vs_reg -Wno-avoid_unnecessary_addr_size -Wno-graph_endpoint \
			-o "$out/examples.dtb" &&
		validate "$out/examples.dtb"
}

# is_refused COMPATIBLE PROPERTY VALUE
is_refused()
{
	echo "/dts-v1/; / { display { compatible = \"$1\"; $2 = $3; }; };" |
		dtc -o "$out/wrong.dtb" &&
		validate "$out/wrong.dtb" 2>&1 | grep -e "$2" >/dev/null
}

overlay_is_valid()
{
	echo '/dts-v1/; / { uart0: serial { status = "disabled"; }; };' | dtc -@ -o "$out/base.dtb" &&
		dtc -@ -o "$out/lcdboard.dtbo" "$overlay" &&
		fdtoverlay -i "$out/base.dtb" -o "$out/merged.dtb" "$out/lcdboard.dtbo" &&
		[ "$(fdtget "$out/merged.dtb" /serial status /serial/display compatible | xargs)" = \
			"okay digitalview,sgx-1920" ] &&
		validate "$out/merged.dtb"
}

overlay_has_every_model()
{
	diff <(sed -n 's/.*"compatible=\(.*\)";/\1/p' "$overlay" | sort) \
		<(sed -n '/^  compatible:/,/^$/s/^ *- //p' "$binding" | sort)
}

# The firmware of a Raspberry Pi cuts a longer line off without a word.
examples_fit_config_txt()
{
	grep -ohE 'dt(overlay|param)=[^ `]*' "$overlay" Documentation/admin-guide/lcdboard/*.rst |
		awk 'length > 78 { print } END { if (!NR) print "no example" }'
}

# Every parameter in the examples is one that the overlay has.
examples_use_its_parameters()
{
	grep -ohE 'dt(overlay=lcdboard,|param=)[^ `]*' "$overlay" Documentation/admin-guide/lcdboard/*.rst |
		sed -E 's/^dt(overlay=lcdboard,|param=)//' | tr , '\n' | cut -d= -f1 | grep -vx uart0 |
		sort -u | comm -23 - <(fdtget -p "$out/lcdboard.dtbo" /__overrides__ | sort)
}

ssdt_compiles()
{
	iasl -we -p "$out/lcdboard" packaging/firmware/lcdboard-ssdt.asl >/dev/null
}

rm -rf "$out"
mkdir -p "$out"
echo "KTAP version 1"
check "the binding is a valid schema" binding_is_valid
check "its examples follow it" examples_are_valid
check "it refuses an unknown property" is_refused digitalview,sgx-1920 speed '<2400>'
check "it refuses set ID 100" is_refused lcdboard,g19al-02 set-ids '<1 100>'
check "it refuses set ID 0 on LG signage" is_refused lg,signage set-ids '<0 1>'
check "it refuses set ID 256 on Samsung's" is_refused samsung,mdc set-ids '<0 256>'
check "it refuses a panel on LG signage" is_refused lg,signage lcdboard,panel '"800x600"'
check "it refuses set IDs on an SGX-1920" is_refused digitalview,sgx-1920 set-ids '<1>'
check "it refuses a list of set IDs that ends in a plus" is_refused lg,tv lcdboard,set-id-list '"1+"'
check "it refuses a label without its set ID" is_refused lg,tv lcdboard,set-labels '"1=left", "right"'
check "the Raspberry Pi overlay compiles, applies, and follows the binding" overlay_is_valid
check "the overlay offers every model" overlay_has_every_model
check "the examples fit config.txt's lines" examples_fit_config_txt
check "they use only the overlay's parameters" examples_use_its_parameters
check "the SSDT example compiles" ssdt_compiles
echo "1..$count"
exit "$status"
