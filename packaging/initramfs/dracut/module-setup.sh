#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# A module for dracut: copy the installed EDIDs into the initramfs, since a GPU's driver may load
# there. Without any, the initramfs gets nothing.
# shellcheck disable=SC2154 # dracut sets the variables

check() {
	compgen -G "$dracutsysrootdir/lib/firmware/edid/lcdboard/*.bin" >/dev/null
}

install() {
	inst_multiple '/lib/firmware/edid/lcdboard/*.bin'
	inst_binary @BINDIR@/lcdboardctl

	# systemd may load a GPU's driver before it runs any hook of dracut's.
	if dracut_module_included systemd; then
		inst_simple @UNITDIR@/lcdboard-edid.service "$systemdsystemunitdir/lcdboard-edid.service"
		$SYSTEMCTL -q --root "$initdir" add-wants sysinit.target lcdboard-edid.service
	else
		inst_hook cmdline 00 "$moddir/lcdboard.sh"
	fi
}
