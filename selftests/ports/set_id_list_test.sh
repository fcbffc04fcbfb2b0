#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
#
# The firmware gives each of its two ports the Set IDs 2+16-17 as a text, as the Raspberry Pi's
# overlay does. The second port's boards are numbered behind all three of the first.

wanted="0:2 1:16 2:17 3:2 4:16 5:17"
for _ in $(seq 60); do
	seen=$(cd /sys/class/lcdboard && grep . lcdboard*/set_id | sed 's/lcdboard//; s|/set_id||' | xargs)
	[ "$seen" != "$wanted" ] || break
	sleep 1
done

echo "KTAP version 1"
echo "1..1"
if [ "$seen" != "$wanted" ]; then
	echo "# expected '$wanted', but saw '$seen'"
	echo "not ok 1 a text gives the Set IDs"
	exit 1
fi
echo "ok 1 a text gives the Set IDs"
