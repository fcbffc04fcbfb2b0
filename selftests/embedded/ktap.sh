# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# KTAP for the scripts of this folder. $tmp is theirs, and goes when they end.

tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
unset MAKEFLAGS MAKELEVEL MFLAGS KERNEL
count=0
failures=0
echo "KTAP version 1"

# check FUNCTION [ARGUMENT...]: run it in a subshell, where the first command that fails ends it.
# Its commands and their output are shown only then.
check() {
	count=$((count + 1))
	(
		set -ex
		"$@"
	) >"$tmp/output" 2>&1
	# shellcheck disable=SC2181 # "set -e" has no effect inside a condition
	if [ $? = 0 ]; then
		echo "ok $count $*"
	else
		tail -n 40 "$tmp/output" | sed 's/^/# /'
		echo "not ok $count $*"
		failures=$((failures + 1))
	fi
}

# refused TEXT COMMAND...: the command fails, and says this.
refused() {
	wanted_text=$1
	shift
	if "$@" >"$tmp/said" 2>&1; then
		return 1
	fi
	cat "$tmp/said"
	grep -qF -- "$wanted_text" "$tmp/said"
}

finish() {
	echo "1..$count"
	[ $failures = 0 ]
}
