# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Bash completion for lcdboardctl. Commands and options come from its help, and names and values
# from sysfs files that never go to the wire, so that a silent board cannot stall the shell.

_lcdboardctl_boards() {
	local dir
	for dir in /sys/class/lcdboard/lcdboard[0-9]*; do
		[[ -d $dir ]] && echo "${dir##*/}"
	done
}

# The folder of the board that -d names, or else of the first one.
_lcdboardctl_dir() {
	local name dir
	for name in $(_lcdboardctl_boards); do
		dir=/sys/class/lcdboard/$name
		if [[ -z $1 || $1 == all || $1 == "$name" || lcdboard$1 == "$name" ||
		      ${1##*/} == "$(<"$dir/port")" || $1 == "$(cat "$dir/label" 2>/dev/null)" ]]; then
			echo "$dir"
			return
		fi
	done
}

# The controls in board folder $1 whose mode has the owner's bit $2.
_lcdboardctl_controls() {
	[[ -n $1 ]] || return
	echo backlight
	find "$1/" -maxdepth 2 -type f -perm "-$2" -printf '%P\n' |
		grep -vE '_available$|^(power|lcdboard[0-9]+|i2c-[0-9]+)/' |
		grep -vxE 'uevent|broadcast|edid|modes|backlight_level|backlight_status|unblank|raw' |
		grep -vxE 'backlight_top_step|repeated_requests|connected|quirks_given|unconfirmed'
}

_lcdboardctl_values() {
	local values
	values=$(cat "$1/$2_available" 2>/dev/null)
	[[ $values == \[* || $values == text\ * ]] || echo "$values"
}

_lcdboardctl_models() {
	"${COMP_WORDS[0]}" attach --help | sed -n '/^ *-m, --model MODEL */{s///; s/,\| or\b//g; p}'
}

# The tool refuses an unknown quirk with the list of the model's, before it looks at the port.
_lcdboardctl_quirks() {
	local model
	for model in $(_lcdboardctl_models); do
		"${COMP_WORDS[0]}" attach none --model "$model" --quirk '?' 2>&1
	done | sed -n 's/=[0-9.]*/=/g; s/.*its quirks are: //p' | tr ' ' '\n' | sort -u
}

_lcdboardctl_ports() {
	compgen -G '/dev/tty[SUAm]*[0-9]'
	compgen -G '/dev/serial/by-*/*'
}

_lcdboardctl_connectors() {
	compgen -G '/sys/class/drm/card*-*' | sed 's/.*card[0-9]*-//'
}

# Prints the candidates for the option $1's value. Fails if it takes none.
_lcdboardctl_option_values() {
	case $1 in
	-d | --device) _lcdboardctl_boards; echo all ;;
	-m | --model) _lcdboardctl_models ;;
	-s | --source | --input) echo vga dvi hdmi composite{,2} svideo{,2} component{,2} sdi{,2} ;;
	-b | --baud) echo 2400 4800 9600 19200 38400 57600 115200 ;;
	--quirk) _lcdboardctl_quirks ;;
	--connector) _lcdboardctl_connectors ;;
	-t | --timeout | --settings) ;;
	-c | --count | --set-ids | --label | --panel | --name | --sw3 | --sw4 | --number) ;;
	--backlight-min) ;;
	*) return 1 ;;
	esac
	return 0
}

# Prints the candidates for the next word of command $2, after its words $3...
_lcdboardctl_words() {
	local dir=$1 command=$2
	shift 2
	case $command:$# in
	get:*) _lcdboardctl_controls "$dir" 400 ;;
	set:*[02468]) _lcdboardctl_controls "$dir" 200 ;;
	set:*) _lcdboardctl_values "$dir" "${!#}" ;;
	show:* | save:*) _lcdboardctl_controls "$dir" 400 | sed 's,/.*,,' | sort -u ;;
	detect:0 | attach:0) _lcdboardctl_ports ;;
	detach:0 | setup:0) _lcdboardctl_ports; _lcdboardctl_boards ;;
	drm-check:0) _lcdboardctl_connectors ;;
	esac
}

_lcdboardctl() {
	local program=${COMP_WORDS[0]} current=${COMP_WORDS[COMP_CWORD]}
	local i word option='' device='' candidates candidate
	local -a words=()

	for ((i = 1; i < COMP_CWORD; i++)); do
		word=${COMP_WORDS[i]}
		if [[ $word == = ]]; then
			continue
		elif [[ -n $option ]]; then
			[[ $option == -d || $option == --device ]] && device=$word
			option=
		elif _lcdboardctl_option_values "$word" >/dev/null; then
			option=$word
		elif [[ $word != -[-a-zA-Z]* ]]; then
			words+=("$word")
		fi
	done
	[[ $current == = ]] && current=

	if [[ $option == --settings ||
	      (-z $option && $current != -* && ${words[*]} =~ ^(save|restore|diff)$) ]]; then
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -f -- "$current")
		return
	elif [[ -n $option ]]; then
		candidates=$(_lcdboardctl_option_values "$option")
	elif [[ $current == -* ]]; then
		candidates=$("$program" "${words[@]:0:1}" --help 2>/dev/null |
			sed -n '/^Options:/,/^$/s/^ *\(-., \)\?\(--[a-z0-9-]*\).*/\2/p')
	elif [[ ${#words[@]} == 0 || ${words[*]} == help ]]; then
		candidates=$("$program" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\).*/\1/p')
	else
		candidates=$(_lcdboardctl_words "$(_lcdboardctl_dir "$device")" "${words[@]}")
	fi

	# Not compgen -W, which would expand a word such as the display mark "`".
	COMPREPLY=()
	while read -r candidate; do
		[[ -n $candidate && $candidate == "$current"* ]] && COMPREPLY+=("$candidate")
	done <<<"${candidates// /$'\n'}"
	[[ ${COMPREPLY[*]} == *= ]] && compopt -o nospace 2>/dev/null
	return 0
}

complete -F _lcdboardctl lcdboardctl
