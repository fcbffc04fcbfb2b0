#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# promtool on the example alerts and on the metrics; and check and metrics on stored boards that
# are missing, which need no module.
set -uo pipefail

cd "$(dirname "$0")/../.." || exit
tools/guest/need guest >&2 || exit
PATH=$PWD/build/bin:$(tools/guest/cache prometheus):$PATH
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
export LCDBOARD_CONFIG_DIR=$tmp
number=0
failed=0

# expect STATUS TEXT COMMAND: the command's standard output must have the text.
expect() {
	local output status verdict=ok

	output=$(bash -o pipefail -c "$3" 2>"$tmp/errors" </dev/null)
	status=$?
	if [[ $status != "$1" || $output != *"$2"* ]]; then
		echo "status $status: $output" | cat - "$tmp/errors" | sed 's/^/# /'
		verdict="not ok"
		failed=1
	fi
	echo "$verdict $((++number)) ${3//$tmp/.}"
}

echo "KTAP version 1"
expect 0 SUCCESS 'promtool check rules packaging/prometheus/alerts.yml'
expect 0 SUCCESS 'promtool test rules selftests/data/alerts_test.yml'
# A rule on a series that does not exist would never fire.
while read -r name; do
	expect 0 "# TYPE $name " 'lcdboardctl metrics'
done < <(grep -o 'lcdboard_[a-z_]*' packaging/prometheus/alerts.yml | sort -u)

expect 3 'UNKNOWN: no board is attached or stored' 'lcdboardctl check'
for mistake in --bogus extra '--baud 9600' --temperature '--temperature 50' '--temperature 60,50' \
	'--temperature 50,60,70' '--temperature ,' '--timeout soon' '-d nobody'; do
	expect 3 'UNKNOWN: ' "lcdboardctl check $mistake"
done
expect 3 '{"state":"UNKNOWN","error":' 'lcdboardctl --json check --bogus'

cat >"$tmp/lcdboard3.conf" <<'END'
port = /dev/ttyNone0
model = lg-signage
set-ids = 1,2
number = 3
label = Caf\é | bar
END
expect 2 'CRITICAL: lcdboard3 (Caf\é ¦ bar): missing - lcdboard4 (Caf\é ¦ bar): missing - 0 of 2 boards fine | ok=0;;;0;2 warning=0;;;0;2 critical=2' \
	'lcdboardctl check'
expect 2 '"label":"Caf\\é | bar"' 'lcdboardctl check --json'
expect 2 'CRITICAL: lcdboard4 (Caf\é ¦ bar): missing - 0 of 1 ' 'lcdboardctl check -d lcdboard4'
expect 2 '0 of 2 ' 'lcdboardctl check -d all'
expect 2 '0 of 2 ' 'lcdboardctl check -d ttyNone0 -d lcdboard3'
expect 3 '' 'lcdboardctl check >/dev/full'
expect 0 'lcdboard_up{board="lcdboard4",label="Caf\\é | bar",model="lg-signage"} 0' 'lcdboardctl metrics'

# A file with a mistake, and one with a number that is taken, still make valid and distinct series.
printf 'port = /dev/ttyNone1\nmodel = lg-tv\nnumber = 4\nlabel = 55" \xff\n' >"$tmp/lcdboard5.conf"
printf 'port = /dev/ttyNone2\nmodel = lg-tv\nnumber = 4\n' >"$tmp/lcdboard6.conf"
expect 0 4 "lcdboardctl metrics | grep -o '^lcdboard_up{board=[^,]*' | sort -u | wc -l"
expect 0 '' 'lcdboardctl metrics | promtool check metrics'

echo 'set-label = 2=Right' >>"$tmp/lcdboard3.conf"
expect 2 'CRITICAL: lcdboard4 (Right): missing - 0 of 1 ' 'lcdboardctl check -d right'

# A reader that has the old file open keeps all of it.
expect 0 old "cd $tmp; echo old >m.prom; exec 3<m.prom; lcdboardctl metrics m.prom && cat <&3"
expect 0 'lcdboard_up{' "cat $tmp/m.prom"
expect 1 '' "lcdboardctl metrics $tmp/none/m.prom"
echo "1..$number"
exit $failed
