#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The commands about modes and panels, which need neither a board nor the module.
set -uo pipefail

PATH=$(realpath "$(dirname "$0")/../../build/bin"):$PATH
number=0
failed=0

# expect STATUS PATTERN COMMAND: the command's output and errors must match the pattern.
expect() {
	local output status verdict=ok

	output=$(bash -o pipefail -c "$3" 2>&1 </dev/null)
	status=$?
	if [[ $status != "$1" || ! $output =~ $2 ]]; then
		echo "# status $status: ${output//$'\n'/$'\n# '}"
		verdict="not ok"
		failed=1
	fi
	echo "$verdict $((++number)) ${3//#/}"
}

check='lcdboardctl check-mode --model sgx-1920'
panel='lcdboardctl panel --model sgx-1920'
wuxga='193.25 1920 2056 2256 2592 1200 1203 1209 1245 -hsync +vsync'
parse='/usr/bin/python3 -m json.tool --compact'

echo "KTAP version 1"
expect 0 '^preset: ' "$check -s vga 'Modeline \"1920x1200_60.00\" $wuxga'"
expect 1 "^unsupported: 193.25 MHz is over DVI's 165 MHz; use reduced blanking" \
	"$check -s dvi '$wuxga'"
expect 0 '^preset: ' "$check -s ARGB $wuxga"
expect 1 "^unsupported: .*HDMI's" "echo $wuxga | $check -s hdmi -"
expect 0 '154.00 MHz, reduced blanking' "$check -s dvi 1920x1200@60"
expect 0 'judged for the hdmi input' "$check --input hdmi 1280x1024@60"
expect 0 '^in-range: ' "$check -s dvi 1366x768@60"
expect 0 'assuming the dvi input' "$check 1280x1024@60"
expect 1 '"verdict":"unsupported","reason":"85.00 Hz' "$check -s vga 1024x768@85 --json | $parse"
expect 2 'give a modeline' "$check -s vga fast"
expect 1 '193.25 MHz' "printf '%s\r\n' '${wuxga/./,}' | iconv -t UTF-16 | $check -s dvi -"
expect 2 'not text, or is cut off' "echo $wuxga | iconv -t UTF-16 | head -c 99 | $check -s dvi -"
expect 0 '148.50 MHz' "$check -s dvi hdmi_timings=1920 1 88 44 148 1080 1 4 5 36 0 0 0 60 0 148500000 3"
expect 2 '"error":"the setting is cut off' "$check -s dvi --json hdmi_cvt=1280 800 | $parse"
expect 2 'it has: vga dvi hdmi' "$check -s scart 640x480@60"
expect 1 "has no input 'hdmi'" 'lcdboardctl modes -m galaxy-4 -s hdmi'
expect 2 'the models are g19al-02 sgx-1920' 'lcdboardctl modes -m sgx -s vga'

expect 1 'if the panel has this size' 'lcdboardctl check-mode -m galaxy-4 -s vga 1440x900'
expect 0 "panel's own" 'lcdboardctl check-mode -m galaxy-4 -s vga --panel 1440x900 1440x900'

expect 0 '^25$' 'lcdboardctl modes -m galaxy-4 -s vga | grep -c preset'
expect 0 'any timing under 21 kHz' 'lcdboardctl modes -m g19al-02 -s vga'
expect 0 "175.50 MHz is over DVI's" 'lcdboardctl modes -m g19al-02 -s dvi'
expect 0 '"preferred":"..1920x1200_59.95.. 154.000 ' \
	"lcdboardctl modes -m sgx-1920 -s dvi --sw3 01100000 --json | $parse"

expect 0 'LG LM260WU1-SLB1.*ON   \[ \] \[#\] \[#\] \[ \]' "$panel --sw3 01100000"
expect 0 'SW3 +00001100' "$panel --name lc420w02"
expect 0 'also matches.*00100000' "$panel --name LTA700HH-LH1"
expect 0 '"bit_depth":10,"lvds_mapping":"jeida"' "$panel --sw4 001010 --json | $parse"
expect 0 '^31$' "$panel | grep -c '^[01]'"
expect 0 'No SW3 code has this size' "$panel --panel 1400x1050"
expect 1 'assigned to no panel' "$panel --sw3 11110000"
expect 1 'one LVDS port' "$panel --sw3 01100000 --sw4 011000"
expect 1 'give the resolution' 'lcdboardctl panel -m galaxy-4 --sw3 01100000'

expect 0 'DTD 1: +1366x768.*conformity: PASS' \
	'lcdboardctl edid -m sgx-1920 -s dvi --panel 1366x768 | edid-decode --check'
expect 0 '"edid":"00ffffffffffff00' "lcdboardctl edid -m po-series -s vga --json | $parse"
expect 0 "Serial Number: 'lcdboard7'" 'lcdboardctl edid -m sgx-1920 --input hdmi --number 7 | edid-decode'
expect 1 'not 2560x1440' 'lcdboardctl edid -m sgx-1920 -s dvi --panel 2560x1440'
expect 1 'cannot write' 'lcdboardctl edid -m sgx-1920 -s dvi --panel 1366x768 >/dev/full'
echo "1..$number"
exit $failed
