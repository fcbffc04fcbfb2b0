#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The comparison with the released interface fails on a loss, and on nothing else.
set -uo pipefail

compare=$(dirname "$0")/../released/released_compare.sh
number=0
failed=0

# expect STATUS PATTERN NAME FIXTURE DUMP: the whole output must match the pattern.
expect() {
	local output status verdict=ok

	output=$("$compare" <(printf %b "$4") <(printf %b "$5") 2>&1)
	status=$?
	if [[ $status != "$1" || ! $output =~ ^$2$ ]]; then
		echo "# status $status: ${output//$'\n'/$'\n# '}"
		verdict="not ok"
		failed=1
	fi
	echo "$verdict $((++number)) $3"
}

# These take a case's name, and what follows the tab in the fixture and in the dump.
passes() {
	expect 0 '' "$1 passes" "a\t$2\n" "a\t$3\n"
}

fails() {
	expect 1 'a: was ".*", is ".*"' "$1 fails" "a\t$2\n" "a\t$3\n"
}

ro=-r--r--r--
rw=-rw-r--r--

echo "KTAP version 1"
expect 0 '' 'an added file passes' "b\t$rw\nvcp 10\n" "a\t$rw\nb\t$rw\nvcp 10\n"
expect 1 'b: is gone' 'a removed file fails' "a\t$rw\nb\t$rw\nc\t$rw\n" "a\t$rw\nc\t$rw\n"
expect 1 'json get .value: is gone' 'a lost JSON member fails' \
	'json get .name\tstring\njson get .value\tnumber\n' 'json get .name\tstring\n'
expect 1 'type = raw: is gone' 'a changed name fails' 'type = raw\n' 'type = raw 2\n'
expect 1 'a: is gone.b: is gone' 'an empty dump fails' 'a\nb\n' ''
expect 1 'the fixture is empty' 'an empty fixture fails' '' 'a\n'

passes 'an added permission' "$ro" "$rw"
fails 'a lost permission to write' "$rw" "$ro"
fails 'a lost permission of others' "$ro 0 1" '-r--r----- 0 1'

passes 'a wider range' "$ro [-9 1 9]" "$ro [-10 1 100]"
passes 'a finer step' '[0 10 100]' '[0 5 100]'
fails 'a lower maximum' "$ro [0 1 100]" "$ro [0 1 99]"
fails 'a higher minimum' '[-38 1 38]' '[-37 1 38]'
fails 'a coarser step' '[0 1 100]' '[0 2 100]'
fails 'a finer step that misses values' '[0 3 12]' '[0 2 12]'
fails 'a wider range that misses values' '[0 2 10]' '[-1 2 11]'

passes 'an added word, in another order' "$ro vga dvi" "$ro dvi hdmi vga"
fails 'a lost word' "$ro vga dvi hdmi" "$ro vga hdmi"
fails 'a word that is only part of another' 'svideo' 'svideo2'
fails 'a number that is spelt differently' '1.0' '1'
fails 'a loss of all values' "$ro 0 1" "$ro"
fails 'a changed JSON type' 'number' 'string'
fails 'a lost short option' 'value -d' 'value'

passes 'a range that has all the words' '0 1' '[0 1 2]'
fails 'a range that lacks a word' '0 1 user' '[0 1 2]'
passes 'a list of the whole range' '[0 1 3]' '0 1 2 3 auto'
fails 'a list of part of the range' '[0 1 3]' '0 1 3'

passes 'a longer text' "$ro text 9" "$ro text 30"
fails 'a shorter text' "$ro text 30" "$ro text 9"
echo "1..$number"
exit $failed
