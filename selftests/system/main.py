#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Install lcdboard into a Debian root with systemd, boot it, and use it as its owner would.

"make test-system" builds what this needs. The consoles' logs go to build/system.
"""

import sys
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).resolve().parents[2] / "tools/guest"))

import boots
import packages
import picture
import recipes
import upgrade
from ktap import Report, equal
from root import Root, new_root
from start import start


def with_packages(report: Report, root: Root) -> None:
    with report.stage("The installed packages"):
        packages.check_installed(report, root)
    with report.stage("The first boot"):
        boots.first_boot(report, root)
    with report.stage("A boot with the boards off"):
        boots.boot_with_boards_off(report, root)
    with report.stage("A boot of the new kernel"):
        boots.boot_new_kernel(report, root)
    with report.check("purging the packages leaves nothing behind"):
        equal(root.traces(), [])


def with_clone(report: Report, root: Root) -> None:
    with report.stage("Installing from a clone"):
        packages.install_from_clone(report, root)
    with report.stage("A boot after make install"):
        boots.boot_installed_from_clone(report, root)
    with report.check("make uninstall leaves nothing behind"):
        packages.clone(root)
        root.run("make -C /srv/clone uninstall")
        equal(root.traces(), [])


def with_setup(report: Report, root: Root) -> None:
    old_modes = picture.set_up(report, root)
    with report.stage("A boot after setup"):
        picture.boot_with_old_initramfs(report, root)
    with report.stage("A boot with dracut's initramfs"), new_root(root) as copy:
        picture.boot_with_dracut(report, copy)
    with report.stage("A boot with the GPU's driver in the initramfs"):
        picture.boot_with_gpu_in_initramfs(report, root, old_modes)


# Each of these gets a copy of a root that has the packages.
PACKAGE_PARTS = {"packages": with_packages, "setup": with_setup, "recipes": recipes.boot}
PARTS = ["clone", *PACKAGE_PARTS]


def main() -> int:
    parts = start(__doc__, PARTS)
    report = Report()
    if "clone" in parts:
        with report.stage("With the clone"), new_root() as root:
            with_clone(report, root)
    if names := [name for name in parts if name in PACKAGE_PARTS]:
        with report.stage("Installing the packages"), new_root() as installed:
            upgrade.install_over_release(report, installed)
            for name in names:
                with report.stage(f"With the {name}"), new_root(installed) as root:
                    PACKAGE_PARTS[name](report, root)
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
