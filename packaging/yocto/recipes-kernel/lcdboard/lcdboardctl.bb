# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Tool for LCD controller boards, and what attaches the saved ports at boot"

require lcdboard.inc

inherit pkgconfig update-rc.d

PACKAGECONFIG ??= ""
PACKAGECONFIG[libdrm] = "LIBDRM=1,LIBDRM=0,libdrm"

B = "${WORKDIR}/build"
EXTRA_OEMAKE = "O=${B} PREFIX=${prefix} BINDIR=${bindir} ${PACKAGECONFIG_CONFARGS}"

INITSCRIPT_NAME = "lcdboard"
INITSCRIPT_PARAMS = "start 20 2 3 4 5 ."

do_configure[noexec] = "1"

do_compile() {
    oe_runmake -C ${S}/tools/lcdboardctl
}

do_install() {
    oe_runmake -C ${S}/tools/lcdboardctl DESTDIR=${D} install
    if ${@bb.utils.contains('DISTRO_FEATURES', 'systemd', 'true', 'false', d)}; then
        oe_runmake -C ${S} DESTDIR=${D} LIBEXECDIR=${libexecdir} \
            SYSTEMDUNITDIR=${systemd_system_unitdir} \
            UDEVRULESDIR=${nonarch_base_libdir}/udev/rules.d install-units
    else
        install -D -m 0755 ${S}/packaging/init/lcdboard ${D}${sysconfdir}/init.d/lcdboard
    fi
}

# With systemd there is no script to register.
INHIBIT_UPDATERCD_BBCLASS = "${@bb.utils.contains('DISTRO_FEATURES', 'systemd', '1', '', d)}"

FILES:${PN} += "${systemd_unitdir} ${datadir}/lcdboard"
RRECOMMENDS:${PN} += "kernel-module-lcdboard"
