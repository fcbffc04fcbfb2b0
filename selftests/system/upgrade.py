# SPDX-License-Identifier: GPL-2.0
"""Upgrading from the last release's packages, which are built from git's history."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import packages
from ktap import Report, equal, expect
from lcdguest.common import TOP, output_of, program
from root import Root

RELEASE = "a212445"
RELEASE_VERSION = "1.1.0"
STORED = TOP / "selftests/data/lcdboardctl/format-1/b879e8f/stored"
EDIDS = "/lib/firmware/edid/lcdboard"
OWNERS_STATE = f"""
    md5sum /etc/lcdboard/* {EDIDS}/*
    lcdboardctl list --saved
    systemctl is-enabled lcdboard-keys"""


def has_release() -> bool:
    """A shallow clone lacks the commit, and so does a copy without git's history."""
    return not subprocess.run([program("git"), "cat-file", "-e", f"{RELEASE}^{{commit}}"],
                              cwd=TOP, stderr=subprocess.DEVNULL, check=False).returncode


def install_release(root: Root) -> None:
    """The tools are built without optimisation, which saves time."""
    with tempfile.TemporaryDirectory() as name:
        source = Path(name)
        output_of("git", "archive", f"--output={source}/release.tar", RELEASE, cwd=TOP)
        output_of("sh", "-ec", "tar -xf release.tar; "
                  "DEB_BUILD_OPTIONS=noopt packaging/build-debs debs 2>&1", cwd=source)
        (root.path / "srv/release").mkdir()
        for deb in source.glob("debs/*.deb"):
            shutil.copy(deb, root.path / "srv/release")
    root.run("dpkg -i /srv/release/*.deb")
    packages.expect_module(root, "6.1", RELEASE_VERSION)


def install_over_release(report: Report, root: Root) -> None:
    """Install the packages as an upgrade, so that the later checks need no build of their own."""
    name = f"the packages upgrade those of {RELEASE}"
    if not has_release():
        report.skip(name, "the commit is not in this checkout")
        packages.install(root)
        return

    install_release(root)
    shutil.copytree(STORED, root.path / "etc/lcdboard", dirs_exist_ok=True)
    root.run(f"""
        mkdir -p {EDIDS}
        lcdboardctl edid --model sgx-1920 --input hdmi --panel 1366x768 >{EDIDS}/HDMI-A-1.bin
        systemctl enable lcdboard-keys""")
    before = root.run(OWNERS_STATE)
    packages.install(root)

    with report.check(name):
        root.run(f"dpkg --compare-versions {packages.VERSION} gt {RELEASE_VERSION}")
        packages.expect_module(root, "6.1")
        equal(root.run("lcdboardctl --version").split()[-1], packages.VERSION)
    with report.check("the upgrade leaves nothing of the old version"):
        traces = root.traces()
        expect(f"/usr/src/lcdboard-{packages.VERSION}" in traces, "the new version has no traces")
        equal([path for path in traces if RELEASE_VERSION in path], [])
    with report.check("the upgrade keeps the stored ports, the EDID and the brightness keys"):
        equal(root.run(OWNERS_STATE), before)

    # The later checks start from an installation that nobody has set up.
    root.run(f"systemctl disable lcdboard-keys; rm -r /etc/lcdboard {EDIDS}")
