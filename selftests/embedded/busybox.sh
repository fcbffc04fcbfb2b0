#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# In a guest with only BusyBox, the smallest module and the static tool. The firmware describes
# the main board, and the spare one is a saved port. ./lcdboard is the init script.

# shellcheck source=selftests/embedded/ktap.sh
. "$(dirname "$0")/ktap.sh"

class=/sys/class/lcdboard

eventually() {
	for _ in $(seq 600); do
		! "$@" || return 0
		usleep 100000
	done
	return 1
}

# holds BOARD SETTING VALUE
holds() {
	[ "$(simctl "$1" get "$2")" = "$3" ]
}

no_tool_runs() {
	! pidof lcdboardctl
}

nothing_else_is_here() {
	[ "$(find /bin/ -type f | sort | xargs)" = '/bin/busybox /bin/lcdboardctl' ]
	[ "$(grep -c 'ld-musl\|ld-linux' /bin/lcdboardctl)" = 0 ]
}

the_script_attaches_and_applies_settings() {
	mkdir /etc/lcdboard
	echo 'contrast = 23' >/etc/lcdboard/lcdboard0.settings
	echo 'contrast = 34' >/etc/lcdboard/lobby.txt
	printf '%s\n' "port = /dev/$LCDBOARD_SPARE_TTY" 'model = lg-tv' 'settings = lobby.txt' \
		>/etc/lcdboard/lcdboard1.conf
	[ "$(./lcdboard start)" = 'Starting lcdboard: OK' ]
	[ "$(cut -d ' ' -f 1 /proc/modules)" = lcdboard ]
	eventually holds main contrast 23
	eventually holds spare contrast 34
	eventually no_tool_runs
}

the_board_dims() {
	lcdboardctl -d lcdboard1 set backlight 40
	eventually holds spare backlight 40
	echo 15 >/sys/class/backlight/lcdboard1/brightness
	eventually holds spare backlight 15
}

a_restart_writes_no_settings_again() {
	lcdboardctl -d all set contrast 50
	./lcdboard stop
	# What the script starts in the background inherits descriptor 3, so this waits for that too.
	[ "$(./lcdboard restart 3>&1)" = 'Starting lcdboard: OK' ]
	eventually no_tool_runs
	holds main contrast 50
	holds spare contrast 50
}

a_board_that_sleep_left_dark_is_lit() {
	echo 1 >$class/lcdboard0/blank_on_suspend
	echo 4 >/sys/class/backlight/lcdboard0/bl_power
	eventually holds main backlight_on 0
	# A new boot empties /run.
	rm -r /run/lcdboard
	./lcdboard start
	eventually holds main backlight_on 1
	eventually no_tool_runs
}

a_model_that_was_left_out_is_named() {
	text='this build of the driver has no model'
	lcdboardctl detach lcdboard1
	refused 'Invalid argument' sh -c "echo $LCDBOARD_SPARE_TTY model=lg-signage >$class/attach"
	dmesg | grep "$text lg-signage"
	refused "$text sgx-1920" lcdboardctl attach "$LCDBOARD_SPARE_TTY" --model sgx-1920
	sed -i s/lg-tv/galaxy-4/ /etc/lcdboard/lcdboard1.conf
	refused "$text galaxy-4" ./lcdboard start
	[ ! -e $class/lcdboard1 ]
}

check nothing_else_is_here
check the_script_attaches_and_applies_settings
check the_board_dims
check a_restart_writes_no_settings_again
check a_board_that_sleep_left_dark_is_lit
check a_model_that_was_left_out_is_named
finish
