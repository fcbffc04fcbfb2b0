#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# The program behind "make simulate": a seed alone decides a history, and its trace can be read.
set -uo pipefail

histories=build/simulation/histories
number=0
failed=0

# check NAME COMMAND...
check() {
	local verdict=ok

	"${@:2}" || { verdict="not ok" failed=1; }
	echo "$verdict $((++number)) $1"
}

play() {
	"$histories" "$@" 2>/dev/null
}

play_on_one_processor() {
	taskset -c "$(taskset -pc $$ | grep -oE '[0-9]+$')" "$histories" "$@" 2>/dev/null
}

status_of() {
	play "$@" >/dev/null
	echo $?
}

many=$(play 500 40)
one=$(play 7 1)

echo "KTAP version 1"
check 'a run says what it has played' grep -q '^# 40 histories from seed 500' <<<"$many"
check 'the same seeds print the same' test "$many" = "$(play_on_one_processor 500 40)"
check 'other seeds print something else' test "${many%from seed*}" != "$(play 540 40 | sed 's/from seed.*//')"
check 'one history prints its calls' grep -q 'echo .* >lcdboard/attach' <<<"$one"
check 'one history prints its bytes' grep -qE '^# +[0-9.]+ +> [0-9a-f]{2}' <<<"$one"
check 'a replay prints the same trace' test "$one" = "$(play 7 1)"
check 'a seed that is no number is refused' test "$(status_of x 1)" = 2
check 'a count of 0 is refused' test "$(status_of 1 0)" = 2
echo "1..$number"
exit $failed
