#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# lcdboard-sim as a program: its options, its pty, its tty, its TCP port and its control socket.
set -u

sim=$(realpath "${LCDBOARD_SIM:-$(dirname "$0")/../../build/bin/lcdboard-sim}")
work=$(mktemp -d)
pids=()
trap 'kill "${pids[@]}" 2>/dev/null; rm -rf "$work"' EXIT
cd "$work" || exit

count=0
status=0

# check NAME EXPECTED SEEN
check() {
	count=$((count + 1))
	if [ "$2" = "$3" ]; then
		echo "ok $count $1"
	else
		echo "# expected '$2', got '$3'"
		echo "not ok $count $1"
		status=1
	fi
}

eventually() {
	for _ in $(seq 600); do
		"$@" && return
		sleep 0.1
	done
	return 1
}

# start CONTROL OPTION...
start() {
	"$sim" --control "$@" &
	pids+=($!)
	eventually test -S "$1"
}

send() {
	"$sim" --control "${2:-ctl}" --send "$1"
}

status_of() {
	timeout 60 "$sim" "$@" >/dev/null 2>&1
	echo $?
}

# shellcheck disable=SC2317 # called through eventually
answers() {
	[ "$(send "$2" "${3:-ctl}")" = "$1" ]
}

echo "KTAP version 1"
echo "1..32"

check "help" 0 "$(status_of --help)"
check "no port" 2 "$(status_of --model sgx-1920)"
check "unknown model" 2 "$(status_of --model sgx --pty p)"
check "IDs on a board without them" 2 "$(status_of --model galaxy-4 --set-ids 1 --pty p)"
check "a style of another model" 2 "$(status_of --model galaxy-4 --style crlf --pty p)"
check "nobody at the control socket" 1 "$(status_of --control ctl --send show)"

echo precious >file
check "a file is not replaced" "1 precious" \
	"$(status_of --model sgx-1920 --socket file) $(cat file)"

# refusal FILE
refusal() {
	timeout 60 "$sim" --model sgx-1920 --pty p --replay "$1" 2>&1 | cut -d ' ' -f 2-
}

mkdir reports
head -c 1048577 /dev/zero >reports/big
head -c 9 /dev/zero >reports/binary
mkfifo reports/pipe
printf '%s\n' title "> $(printf '80 %.0s' $(seq 65))<" >reports/long
printf '%s\r\n' 'Checks' '  > 53 68 20 30 31 20 46 46 0D < 68 20 30 31 20 4F 4B 30 37 78' \
	'> quoted text' >'reports/a good one'

check "no report" "cannot open ./gone: No such file or directory" "$(refusal gone)"
check "a large report" "./reports/big is larger than 1048576 bytes" "$(refusal reports/big)"
check "a binary report" "./reports/binary is not a text file" "$(refusal reports/binary)"
check "a pipe for a report" "./reports/pipe is not a regular file" "$(refusal reports/pipe)"
check "a long line in a report" \
	"./reports/long:2: a request has at most 64 bytes, and a reply 128" \
	"$(refusal reports/long)"
check "no line in a report" "./file has no line such as '> C8 3F < C8 3F 31'" "$(refusal file)"
check "the status for a bad report" 1 "$(status_of --model sgx-1920 --pty p --replay file)"

start ctl --model g19al-02 --pty board --replay 'reports/a good one'
rm -r reports
check "a report is played back" 7 "$(send 'get saturation')"
exec 3<>board
printf 'Sg 01 2A\r' >&3
check "a reply on the pty" "g 01 OK2Ax" "$(timeout 60 head -c 10 <&3)"
check "the client mode" 42 "$(send 'get contrast')"
send 'get contrast' >&- 2>/dev/null
check "an answer that cannot be printed" 1 $?
check "a refused command" 1 "$(status_of --control ctl --send 'set contrast 64')"
check "a socket in use is not taken" 1 "$(status_of --model sgx-1920 --socket ctl)"

send "model sgx-1920"
stty 9600 <&3
printf '\000' >&3
eventually answers 1 "count request_bytes"
check "the wrong speed" "> FE" "$(send wire)"

# This simulator fails once its port is open. A query then follows whatever it has sent.
send clear
timeout 60 "$sim" --model sgx-1920 --tty board --control file >&- 2>&-
printf '\310?' >&3
timeout 60 head -c 3 <&3 >/dev/null
check "no message goes down the line" 2 "$(send 'count request_bytes')"
exec 3>&-

# A second simulator takes the first one's pty as its serial port.
start ctl2 --model galaxy-4 --tty board --style hertz,no-c1
check "styles as an option" "no-c1 hertz" "$(send style ctl2)"
send "fault inject C8 30"
eventually answers 0 "get power" ctl2
check "a request on a tty" 0 "$(send 'get power' ctl2)"

kill "${pids[1]}"
wait "${pids[1]}"
check "a signal ends it" 0 $?
send quit
wait "${pids[0]}"

# A Samsung display on a TCP port of its own.
port=$(python3 -c 'import socket; print(socket.create_server(("127.0.0.1", 0)).getsockname()[1])')
start ctl --model samsung-mdc --tcp "$port" --style own-port

# Prints in hex what comes until the display hangs up.
exchange() {
	(
		exec 3<>"/dev/tcp/127.0.0.1/$port" || exit
		printf '%b' "$1" >&3
		timeout 60 od -An -tx1 <&3
	) 2>/dev/null
}

# shellcheck disable=SC2317 # called through eventually
is_refused() {
	! (: <>"/dev/tcp/127.0.0.1/$port") 2>/dev/null
}

check "a TCP port in use is not taken" 1 "$(status_of --model samsung-mdc --tcp "$port")"
send "style-time own-port 0"
check "standby is answered, and ends the connection" " aa ff 00 03 41 11 00 54" \
	"$(exchange '\xaa\x11\x00\x01\x00\x12')"
eventually is_refused
check "the port is closed then" 0 $?
send "set network_standby 1"
send show >/dev/null
check "it opens again, and waking ends the connection" " aa ff 00 03 41 11 01 55" \
	"$(exchange '\xaa\x11\x00\x01\x01\x13')"
send "style tls idle-close"
send "style-time idle-close 200"
check "the greeting comes unasked" "$(printf 'MDCSTART<<TLS>>' | od -An -tx1)" "$(exchange '')"
send quit
wait "${pids[2]}"
check "it ends well" 0 $?

check "nothing is left" file "$(ls)"

exit $status
