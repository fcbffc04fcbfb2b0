#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: released_test.sh [common]
#
# The module and lcdboardctl still offer all that each release in data/released offered for the
# board's model, and with "common" also what no model changes. The settings that each release
# saved still load whole.

here=$(dirname "$0")
number=0
failed=0

# check NAME COMMAND...: run the command, and print its output and one result.
check() {
	name=$1
	shift
	verdict=ok
	if ! "$@" >/tmp/released.log 2>&1; then
		verdict="not ok"
		failed=1
	fi
	sed 's/^/# /' /tmp/released.log
	echo "$verdict $((number += 1)) $name"
}

# shellcheck disable=SC2317 # check() calls this function
keeps_interface() {
	"$here/released_dump.sh" "$1" >/tmp/released.dump || return
	for fixture in "$here"/data/released/*/"$1.txt"; do
		echo "comparing with ${fixture#"$here"/}"
		"$here/released_compare.sh" "$fixture" /tmp/released.dump || return
	done
}

# The restore must change something. A save must then give back every setting of the file.
# shellcheck disable=SC2317 # check() calls this function
restores() {
	lcdboardctl restore "$1" >/tmp/released.changes &&
		grep -m 1 -e ' -> ' /tmp/released.changes &&
		lcdboardctl save >/tmp/released.saved &&
		! grep -v '^#' "$1" | grep -vxFf /tmp/released.saved
}

echo "KTAP version 1"
for part in "$@" "$LCDBOARD_MODEL"; do
	check "$part" keeps_interface "$part"
done
for saved in "$here"/data/lcdboardctl/format-*/*/saved/"$LCDBOARD_MODEL.conf"; do
	check "restore ${saved#"$here"/}" restores "$saved"
done
echo "1..$number"
exit $failed
