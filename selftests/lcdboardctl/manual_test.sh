#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Run each lcdboardctl command of the manual on a simulated SGX-1920, which is on /dev/ttyUSB0.
# A command after a prompt must also print the lines that follow it there.
# The recipes need systemd, so selftests/system runs those.

manual=$(dirname "$0")/lcdboard
tty=/dev/$LCDBOARD_SPARE_TTY
socket=/dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0-port0
number=0
failed=0

# One line for each command: its page, the command, and the lines that it must print.
commands()
{
	awk -v OFS='\t' '
		function end() { if (command) print page, command, output; command = output = "" }
		FILENAME ~ /recipes.rst$/ { next }
		FNR == 1 { end(); page = FILENAME; sub(/.*\//, "", page); prose = "" }
		/^  +(\$ )?(sudo )?lcdboardctl / {
			end(); prompt = $1 == "$"; command = $0; sub(/^ +(\$ )?/, "", command); next
		}
		command && prompt && NF { if ($1 != "...") { $1 = $1; output = output $0 "\t" } next }
		{ end() }
		{
			count = split($0, parts, "``")
			for (i = 2; i < count; i += 2)
				if (parts[i] ~ /^(sudo )?lcdboardctl [a-z-]/) print page, parts[i], ""
		}
		END { end() }' "$manual"/*.rst README.md
}

# Why the command cannot run here, if so.
obstacle()
{
	case $1 in
	*PORT* | *MODEL* | *COMMAND* | *FILE*) echo "it has a word for the reader to replace" ;;
	"lcdboardctl attach" | "lcdboardctl check-mode") echo "it only names the command" ;;
	*--connector* | *drm-check* | *"edid --install"*) echo "it needs the reader's GPU" ;;
	*--all-sets* | *"raw 53"* | *lcdboard1*) echo "it needs another board" ;;
	*" wall "*) echo "it needs a chain" ;;
	*" monitor "*) echo "it never ends" ;;
	*tcp://* | */run/board*) echo "it needs the reader's network" ;;
	*/etc/X11/*) echo "it needs the reader's file" ;;
	esac
}

# The search of detect and setup starts at 2400 baud. All else is faster at 115200.
prepare()
{
	case $1 in
	*"setup /dev"* | *"detect /dev"* | *"attach /dev"*--model*)
		lcdboardctl detach --all --forget
		simctl spare baud 2400
		;;
	*)
		[ "$(cat /sys/class/lcdboard/lcdboard0/baud)" = 115200 ] &&
			[ -z "$(cat /sys/class/lcdboard/lcdboard0/quirks)" ] && return
		lcdboardctl detach --all --forget
		simctl spare model sgx-1920
		simctl spare baud 115200
		lcdboardctl attach "$tty" --model sgx-1920 --baud 115200 --persist \
			--settings /tmp/first.settings
		lcdboardctl wait --timeout 200
		;;
	esac
}

# shellcheck disable=SC2317 # The manual's commands call it.
sudo()
{
	"$@"
}

# check COMMAND OUTPUT
check()
{
	prepare "$1" >/dev/null 2>&1
	(cd /tmp && eval "$1") >/tmp/said 2>&1 </dev/null
	status=$?
	case $1:$2 in
	*:*lcdboardctl:* | *:*'{"error"'*) [ $status != 0 ] || return ;;
	# Its status 1 is an answer.
	*" diff "*) [ $status -lt 2 ] || return ;;
	*) [ $status = 0 ] || return ;;
	esac
	tr -s ' ' </tmp/said >/tmp/lines
	! printf '%s\n' "$2" | tr '\t' '\n' | while read -r line; do
		grep -qF -e "$line" /tmp/lines || [ -z "$line" ] || echo missing
	done | grep -q missing
}

mkdir -p "${socket%/*}"
ln -s "$tty" /dev/ttyUSB0
ln -s "$tty" "$socket"
echo "soft_power = 1" >/tmp/first.settings
commands >/tmp/commands

echo "KTAP version 1"
while IFS='	' read -r page command output <&3; do
	why=$(obstacle "$command")
	name="$((number += 1)) $page: $(printf %s "$command" | tr -d '#')"
	if [ -n "$why" ]; then
		echo "ok $name # SKIP $why"
	elif check "$command" "$output"; then
		echo "ok $name"
	else
		sed 's/^/# /' /tmp/said
		echo "not ok $name"
		failed=1
	fi
done 3</tmp/commands
echo "1..$number"
[ "$number" -gt 0 ] && exit $failed
