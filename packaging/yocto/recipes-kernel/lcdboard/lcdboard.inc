# SPDX-License-Identifier: GPL-2.0

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"

def lcdboard_version(d):
    path = d.expand("${LCDBOARD_SOURCE}/VERSION")
    bb.parse.mark_dependency(d, path)
    return oe.utils.read_file(path)

PV := "${@lcdboard_version(d)}"

FILESEXTRAPATHS:prepend := "${LCDBOARD_SOURCE}:"
LCDBOARD_FILES = "LICENSE VERSION Makefile Kbuild Documentation drivers include packaging tools"
SRC_URI = "${@' '.join('file://%s;subdir=source' % name for name in d.getVar('LCDBOARD_FILES').split())}"
# UNPACKDIR is new in Yocto 5.1.
S = "${@d.getVar('UNPACKDIR') or d.getVar('WORKDIR')}/source"
