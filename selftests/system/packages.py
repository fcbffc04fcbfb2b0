# SPDX-License-Identifier: GPL-2.0
"""Installing and upgrading, in a root that is not booted."""

import os
import re
import shutil
from pathlib import Path

from ktap import Report, equal, expect
from lcdguest.common import BUILD, TOP, output_of
from root import Root

VERSION = (TOP / "VERSION").read_text().strip()
BREAK_BUILD = "echo '#error' >include/generated/autoconf.h"


def expect_said(output: str, *messages: str) -> None:
    for message in messages:
        expect(message in output, f"{output}\nnobody said: {message}")


def refused(root: Root, script: str) -> str:
    """The output of a script whose last command must fail."""
    return root.run(f"{script} || exit 0; exit 1")


def expect_module(root: Root, series: str, version: str = VERSION) -> None:
    release = root.release(series)
    equal(root.run(f"dkms status lcdboard -k {release} 2>/dev/null"),
          f"lcdboard/{version}, {release}, x86_64: installed")
    equal(root.run(f"modinfo -k {release} -F version lcdboard"), version)


def expect_manual(root: Root, prefix: str) -> None:
    """Every page is there, and so are the tables and the installed files that the pages name."""
    manual = root.path / f"{prefix[1:]}/share/doc/lcdboard-tools"
    named = []
    for source in (TOP / "Documentation").rglob("*.rst"):
        page = manual / source.relative_to(TOP)
        text = page.read_text()
        named += [page.parent / name for name in re.findall(r":file: (\S+)", text)]
        named += [root.path / name for name in re.findall(r"/(usr/\S*share/[\w./-]+)", text)]
        named += [manual / name for name in re.findall(r"``(Documentation/[\w./-]+)``", text)]
    expect({"controls.csv", "vcp.csv", "keys.conf"} <= {path.name for path in named},
           f"the pages name only {named}")
    equal([path for path in named if not path.exists()], [])


def altered_kernel(root: Root, release: str, change: str) -> str:
    """A script that makes a kernel from a copy of the headers of Linux 6.1."""
    return f"""
        mkdir /lib/modules/{release}
        cp -a /usr/src/linux-headers-{root.release("6.1")} /usr/src/altered
        ln -s /usr/src/altered /lib/modules/{release}/build
        (cd /usr/src/altered && {change})"""


def add_kernel(root: Root, release: str, change: str) -> str:
    """Run the hooks of an installation, which must succeed, for altered headers of Linux 6.1."""
    output = root.run(f"""
        {altered_kernel(root, release, change)}
        status=0
        run-parts --exit-on-error --arg={release} /etc/kernel/header_postinst.d || status=$?
        /etc/kernel/postinst.d/dkms {release} || status=$?
        /etc/kernel/postinst.d/lcdboard {release} || status=$?
        rm -r /usr/src/altered /lib/modules/{release}
        exit $status""")
    expect(release not in root.run("dkms status"), f"DKMS lists a module for {release}")
    return output


def debs() -> list[Path]:
    return sorted((BUILD / "deb").glob("lcdboard-*.deb"))


def install(root: Root) -> None:
    for deb in debs():
        shutil.copy(deb, root.path / "srv")
    root.run("dpkg -i /srv/lcdboard-dkms_*.deb /srv/lcdboard-tools_*.deb")


def check_installed(report: Report, root: Root) -> None:
    with report.check("lintian finds no error"):
        output_of("lintian", "--allow-root", "--fail-on", "error", *debs())

    with report.check("installing the packages builds the module"):
        expect_module(root, "6.1")
    with report.check("the packages' manual is whole, and its paths are right"):
        expect_manual(root, "/usr")
    with report.check("dkms autoinstall installs the module"):
        kernel = root.release("6.1")
        root.run(f"dkms uninstall lcdboard/{VERSION} -k {kernel}; dkms autoinstall -k {kernel}")
        expect_module(root, "6.1")

    for name, release, change, message in (
            ("a kernel before 6.1 is skipped", "6.0.19", "true", "lcdboard: skipping"),
            ("a kernel without backlights is skipped", "6.1.998",
             "sed -i /CONFIG_BACKLIGHT_CLASS_DEVICE/d .config", "lcdboard: skipping"),
            ("a build that fails does not fail the kernel's installation", "6.1.999",
             BREAK_BUILD, "lcdboard: WARNING")):
        with report.check(name):
            expect_said(add_kernel(root, release, change), message)

    with report.check("an upgrade to Linux 6.12 builds the module for it"):
        root.run("dpkg -i /srv/next-kernel/*.deb")
        expect_module(root, "6.12")


def publish(repository: Path) -> None:
    """Make a repository of the checkout as it is now, uncommitted changes included."""
    output_of("git", "init", "-q", "--bare", repository)
    git = ("git", f"--git-dir={repository}", f"--work-tree={TOP}", "-c", "user.name=test",
           "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false")
    output_of(*git, "add", "--all", cwd=TOP)
    output_of(*git, "commit", "-q", "--no-verify", "-m", "Snapshot", cwd=TOP)


def clone(root: Root) -> None:
    root.run("git clone -q file:///srv/lcdboard.git /srv/clone")


def check_advice(report: Report, root: Root) -> None:
    running = os.uname().release
    apt = f"apt install pkgconf libdrm-dev linux-headers-{running}"
    for names, advice in (
            ("ID=debian", apt), ("ID=ubuntu ID_LIKE=debian", apt),
            ("ID=raspbian ID_LIKE=debian", apt),
            ("ID=fedora", f"dnf install pkgconf-pkg-config libdrm-devel kernel-devel-{running}"),
            ("ID=arch", "pacman -S pkgconf libdrm linux-headers")):
        with report.check(f"make install names the missing packages for {names}"):
            expect_said(refused(root, f"""
                printf '%s\\n' {names} >/srv/os-release
                mount --bind /srv/os-release /etc/os-release
                mount -t tmpfs tmpfs /lib/modules
                PKG_CONFIG=false make -C /srv/clone install"""), advice)


def change_ways(report: Report, root: Root) -> None:
    """From the packages to make install and back. No module gets built, which saves time."""
    root.run("touch /etc/dkms/no-autoinstall")
    install(root)
    root.run("mkdir -p /etc/lcdboard; touch /etc/lcdboard/kept")
    with report.check("make install over the packages says what to do"):
        expect_said(refused(root, "make -C /srv/clone install"),
                    "sudo apt remove lcdboard-tools && sudo apt purge lcdboard-dkms")
    root.run("dpkg --remove lcdboard-tools; dpkg --purge lcdboard-dkms")

    with report.check("make install installs the tools when the build fails, and says so"):
        expect_said(refused(root, f"""
            mount -t tmpfs tmpfs /lib/modules
            {altered_kernel(root, "6.1.999", BREAK_BUILD)}
            make -C /srv/clone install"""),
                    "6.1.999 will run without lcdboard", "the tools are installed")
        root.run("/usr/local/bin/lcdboardctl --version")
    root.run("rm -r /usr/src/altered")
    with report.check("make install fails when it skips every kernel"):
        expect_said(refused(root, """
            mount -t tmpfs tmpfs /lib/modules
            mkdir -p /lib/modules/5.15.0/build/include
            make -C /srv/clone install"""), "skipping 5.15.0", "no kernel has the module")

    for package in ("lcdboard-dkms", "lcdboard-tools"):
        with report.check(f"{package} over make install says what to do"):
            expect_said(refused(root, f"dpkg -i /srv/{package}_*.deb"), "sudo make uninstall")
    with report.check("changing between the two ways keeps /etc/lcdboard"):
        root.run("dpkg --purge lcdboard-tools; make -C /srv/clone uninstall")
        install(root)
        root.run("test -e /etc/lcdboard/kept")
    with report.check("the hook that a removed package leaves is not taken for make install's"):
        root.run("dpkg --remove lcdboard-dkms lcdboard-tools")
        install(root)
    root.run("dpkg --purge lcdboard-dkms lcdboard-tools; rm /etc/dkms/no-autoinstall")


def install_beside_old_kernel(root: Root) -> str:
    """DKMS is wrapped to exit with 9 for an excluded kernel, as it does before 3.0.11."""
    wrapper = root.path / "srv/old-dkms/dkms"
    wrapper.parent.mkdir()
    wrapper.write_text('#!/bin/sh\n/usr/sbin/dkms "$@"\nexit $(($? == 77 ? 9 : $?))\n')
    wrapper.chmod(0o755)
    return root.run("""
        mkdir -p /lib/modules/5.15.0/build/include
        trap 'rm -r /lib/modules/5.15.0' EXIT
        PATH=/srv/old-dkms:$PATH make -C /srv/clone install""")


def install_from_clone(report: Report, root: Root) -> None:
    publish(root.path / "srv/lcdboard.git")
    clone(root)
    root.run("chown -R nobody: /srv/clone")
    with report.check("DESTDIR and PREFIX are honoured, by uninstall too"):
        root.run("""
            make -C /srv/clone -j"$(nproc)" install DESTDIR=/srv/stage PREFIX=/opt/lcd
            cd /srv/stage
            grep ^ExecStart=/opt/lcd/bin/lcdboardctl etc/systemd/system/lcdboard-attach@.service
            test -x opt/lcd/bin/lcdboardctl
            test -s opt/lcd/share/man/man1/lcdboardctl.1
            make -C /srv/clone uninstall DESTDIR=/srv/stage PREFIX=/opt/lcd""")
        equal(root.run("find /srv/stage ! -type d"), "")
        equal(root.traces(), [])

    with report.check("install and uninstall remove an older version's source, and no other"):
        for target, left in (("install-module", f"lcdboard-{VERSION}\nlcdboard-mine"),
                             ("uninstall", "lcdboard-mine")):
            equal(root.run(f"""
                mkdir -p /srv/stage/usr/src/lcdboard-mine
                make -s -C /srv/clone install-module DESTDIR=/srv/stage package_version=1.0.0
                make -s -C /srv/clone {target} DESTDIR=/srv/stage
                ls /srv/stage/usr/src"""), left)

    check_advice(report, root)
    change_ways(report, root)

    output = install_beside_old_kernel(root)
    with report.check("make install builds the module, and skips an old kernel with an old DKMS"):
        expect_module(root, "6.1")
        expect_said(output, "skipping 5.15.0")
    with report.check("make install warns if the running kernel did not get the module"):
        # The root runs on the host's kernel, which is rarely the one that is installed in it.
        running = os.uname().release
        equal(f"the running kernel, {running}, did not get the module" in output,
              running != root.release("6.1"))
    with report.check("the manual of make install is whole, and its paths are right"):
        expect_manual(root, "/usr/local")
    with report.check("the clone's owner can run make clean after root's make install"):
        root.run("setpriv --reuid=nobody make -C /srv/clone clean; test ! -e /srv/clone/build")
    root.run("rm -r /srv/clone")
