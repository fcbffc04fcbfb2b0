#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# Usage: released_dump.sh common|MODEL
#
# Print the interface as users see it, in the form that released_compare.sh
# reads. It runs in a new PC guest whose board is MODEL, and changes settings.
set -eu

board=/sys/class/lcdboard/lcdboard0
backlight=/sys/class/backlight/lcdboard0
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
export LCDBOARD_CONFIG_DIR="$tmp/stored"

# wait_for COMMAND...: repeat it until it succeeds.
wait_for() {
	tries=600
	until "$@"; do
		if [ $((tries -= 1)) = 0 ]; then
			echo "gave up waiting for: $*" >&2
			exit 1
		fi
		sleep 0.1
	done
}

# files NAME FOLDER [OPTION OF find...]: each file's mode, and the values of an *_available.
files() (
	name=$1
	cd "$2"
	shift 2
	# The first four are the kernel's own. The others are devices, and are listed apart.
	find . "$@" \( -name power -o -name uevent -o -name new_device -o -name delete_device \
		-o -name 'i2c-*' -o -name 'lcdboard[0-9]*' \) -prune -o -type f \
		-exec stat -c '%A %n' {} + | awk -v name="$name" '{
			values = ""
			if ($2 ~ /_available$/ && (getline values <$2) > 0)
				values = " " values
			close($2)
			print name substr($2, 2) "\t" $1 values
		}'
)

# members NAME: the path and the types of each member in the JSON on standard input.
members() {
	awk -v name="$1" '
	function found(type,    path) {
		path = parent[depth] member[depth]
		if (type != "null" && !index(types[path], type))
			types[path] = types[path] (types[path] == "" ? "\t" : " ") type
		paths[path] = 1
		return path
	}
	{
		gsub(/\\./, "")
		# Every second piece is the inside of a string.
		count = split($0, piece, "\"")
		depth = 0
		for (i = 1; i <= count; i++) {
			if (i % 2 == 0) {
				if (piece[i + 1] ~ /^ *:/)
					member[depth] = "." piece[i]
				else
					found("string")
				continue
			}
			for (rest = piece[i]; match(rest, /[][{}]|[-+.0-9a-zE]+/);) {
				token = substr(rest, RSTART, RLENGTH)
				rest = substr(rest, RSTART + RLENGTH)
				if (token == "{" || token == "[") {
					path = found(token == "{" ? "object" : "array")
					parent[++depth] = path
					member[depth] = "[]"
				} else if (token == "}" || token == "]") {
					depth--
				} else if (token == "true" || token == "false") {
					found("boolean")
				} else {
					found(token == "null" ? token : "number")
				}
			}
		}
	}
	END {
		for (path in paths)
			print "json " name " " (path == "" ? "." : path) types[path]
	}'
}

# json STATUS NAME [WORD...]: the members of what "lcdboardctl NAME WORD..." prints.
json() {
	expected=$1 name=$2 status=0
	shift 2
	# shellcheck disable=SC2086 # NAME may have several words
	lcdboardctl --json $name "$@" >"$tmp/json" 2>"$tmp/errors" || status=$?
	if [ $status != "$expected" ]; then
		echo "lcdboardctl $name $*: exit status $status" | cat - "$tmp/errors" "$tmp/json" >&2
		exit 1
	fi
	members "$name" <"$tmp/json"
}

# options [COMMAND]: each long option, its short form, and whether it takes a value.
options() {
	lcdboardctl "$@" --help | awk -v name="lcdboardctl${1:+ $1}" '
	/^Usage:/ { print name }
	/^  (-.,|   ) --/ {
		short = $1 ~ /,$/ ? " " substr($1, 1, 2) : ""
		$0 = substr($0, 7)
		print name " " $1 "\t" ($0 ~ /^[^ ]+ [A-Z]/ ? "value" : "flag") short
	}'
}

dump_common() {
	modinfo -F alias lcdboard | sed 's/^/alias /'
	modinfo lcdboard | sed -n 's/^parm: *\([^:]*\):.*(\(.*\))$/parameter \1 (\2)/p'
	files parameters /sys/module/lcdboard/parameters
	files class /sys/class/lcdboard

	options
	for command in $(lcdboardctl --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\).*/\1/p'); do
		options "$command"
	done
	json 0 --version
	json 2 no-such-command
	json 3 'check --temperature' hot
}

dump_sysfs() {
	files board $board
	echo "board/model = $(cat $board/model)"

	files backlight $backlight
	printf 'backlight levels\t[0 1 %s]\n' "$(cat $backlight/max_brightness)"
	echo "backlight/type = $(cat $backlight/type)"
	echo "backlight/scale = $(cat $backlight/scale)"

	files i2c $board/i2c-*
	echo "i2c/name = $(cat $board/i2c-*/name)"
	echo "i2c/class = $(cat $board/i2c-*/class)"
}

dump_ddc() {
	ddcutil detect >"$tmp/ddc"
	sed -nE 's/^ *(Mfg id|Model|Product code|Serial number): *([^ ]+( [^ -][^ ]*)*).*/edid \1 = \2/p' \
		"$tmp/ddc"

	ddcutil capabilities --terse >"$tmp/ddc"
	grep -oE '(prot|type|model|mccs_ver)\([^)]*\)' "$tmp/ddc" | sed 's/^/ddc /'
	sed -n 's/.*cmds(\([^)]*\)).*/ddc commands\t\1/p' "$tmp/ddc"
	sed -nE 's/.*vcp\((([^()]|\([^()]*\))*)\).*/\1/p' "$tmp/ddc" |
		grep -oE '[0-9A-F]{2}(\([^)]*\))?' | sed 's/^/vcp /; s/(/\t/; s/)//'
}

# The monitor prints only what changes after it has read the present values.
monitor_saw_a_change() {
	echo $((20 + tries % 2)) >$board/contrast
	grep '"contrast".*}' "$tmp/monitor" >"$tmp/json"
}

dump_board_commands() {
	json 0 list
	json 0 wait
	json 0 status
	json 0 'status -d all'
	json 0 'get source -d lcdboard0 -d all'
	json 0 show
	json 0 check
	json 0 metrics
	json 0 report
	json 0 save
	json 0 'get source'
	json 0 'get source backlight'
	[ "$LCDBOARD_MODEL" != sgx-1920 ] || json 0 raw 'C8 3F'
	[ -e $board/contrast ] || return 0
	json 0 'get contrast'
	json 0 'set contrast' 22
	echo 'contrast = 23' >"$tmp/settings"
	json 1 diff "$tmp/settings"
	json 0 restore "$tmp/settings"

	: >"$tmp/monitor"
	lcdboardctl --json monitor >"$tmp/monitor" 2>/dev/null &
	wait_for monitor_saw_a_change
	kill $!
	members monitor <"$tmp/json"
}

dump_display_commands() {
	json 0 'modes --source vga' --panel 1024x768
	json 0 'modes --source dvi' --panel 1024x768
	json 0 check-mode 1024x768@60 --panel 1024x768
	json 0 edid --panel 1024x768
	json 0 panel --panel 1024x768
	[ ! -e $board/panel/sw3 ] || json 0 'panel --sw3 01100000 --sw4 001010'
	# The card offers modes that no board takes.
	json 1 drm-check --panel 1024x768
}

# With every option that the model takes, since some bring files and members of their own.
dump_port_commands() {
	model=$1 port=/dev/$LCDBOARD_SPARE_TTY

	simctl spare model "$model" >/dev/null
	simctl spare baud 115200 >/dev/null
	set -- --model "$model" --baud 115200
	[ ! -e $board/set_id ] || set -- "$@" --set-ids 1
	json 0 detect "$port" "$@"

	[ ! -e $board/panel/sw3 ] || set -- "$@" --sw3 01100000 --sw4 001010
	[ ! -e $board/set_id ] || set -- "$@" --set-label 1=spare
	echo 'poll_interval_ms = 1000' >"$tmp/reapplied"
	json 0 'attach --persist' "$port" "$@" --number 1 --label spare --panel 1920x1200 \
		--connector HDMI-A-1 --settings "$tmp/reapplied" --reapply
	files attached /sys/class/lcdboard/lcdboard1 -maxdepth 1
	json 0 'list --saved'
	json 0 setup "$port" --connector Virtual-1 --panel 1920x1200 --input dvi
	if [ -e $board/modes ]; then
		json 0 'edid --install' -d lcdboard1
		json 0 'edid --saved'
		json 0 'edid --uninstall'
	fi
	json 0 'detach --forget' "$port"
}

dump_model() {
	wait_for grep -qx online $board/status
	[ ! -e $board/contrast ] || echo 21 >$board/contrast
	! grep -qw vga $board/source_available || echo vga >$board/source

	# A PO Series is trusted to report a value only once it has returned one that it was given.
	if [ "$1" = po-series ]; then
		for setting in audio/mute=1 audio/volume=21 brightness=21 color/red=21 color/green=21 \
			color/blue=21 color/space=srgb color/temperature=6500 geometry/phase=21 sharpness=1; do
			echo "${setting#*=}" >"$board/${setting%=*}"
		done
	fi

	dump_sysfs
	dump_ddc
	dump_board_commands
	modprobe bochs
	[ ! -e $board/modes ] || dump_display_commands
	dump_port_commands "$1"
}

case ${1-} in
common) dump_common ;;
"$LCDBOARD_MODEL") dump_model "$1" ;;
*)
	echo "usage: released_dump.sh common|$LCDBOARD_MODEL" >&2
	exit 2
	;;
esac >"$tmp/dump"
sort "$tmp/dump"
