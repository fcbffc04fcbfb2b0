#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# For "make coverage": play the default histories, and print each file's line coverage.
# gcov's listings, in which ##### marks a line that was not reached, go to build/coverage/lines.
set -euo pipefail

folder=build/coverage
driver=drivers/video/lcdboard

find $folder -name '*.gcda' -delete
$folder/histories >$folder/histories.log
mkdir -p $folder/lines

for source in "$driver"/{core,backlight}/*.c; do
	listing=$folder/lines/$(basename "$(dirname "$source")")-$(basename "$source").gcov
	# gcov lists the headers too, after the source itself.
	gcov --stdout --object-directory "$folder/obj/$(dirname "$source")" "$source" |
		awk '/^ *-: *0:Source:/ { wanted = /\.c$/ } wanted' >"$listing"
	awk -F : -v name="${source#"$driver"/}" '
		$1 ~ /[0-9#]/ { lines++ }
		$1 ~ /[0-9]/ { reached++ }
		END { print name, reached, lines }' "$listing"
done | awk '
	function show(name, reached, lines) {
		printf "%-24s %4d of %4d lines, %5.1f%%\n", name, reached, lines, 100 * reached / lines
	}
	{ show($1, $2, $3); reached += $2; lines += $3 }
	END { show("all", reached, lines) }'
