#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: released_test.sh [common]
#
# The module and lcdboardctl still offer all that data/released lists for the board's model,
# and with "common" also what no model changes.

here=$(dirname "$0")
number=0
failed=0

echo "KTAP version 1"
echo "1..$(($# + 1))"
for part in "$@" "$LCDBOARD_MODEL"; do
	verdict=ok
	if ! {
		"$here/released_dump.sh" "$part" >/tmp/released.dump &&
			"$here/released_compare.sh" "$here/data/released/$part.txt" /tmp/released.dump
	} >/tmp/released.log 2>&1; then
		verdict="not ok"
		failed=1
	fi
	sed 's/^/# /' /tmp/released.log
	echo "$verdict $((number += 1)) $part"
done
exit $failed
