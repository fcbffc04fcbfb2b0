# SPDX-License-Identifier: GPL-2.0
"""A desktop's disk, on which the README's commands have installed lcdboard."""

import re
from pathlib import Path

import packages
from desktops import USER, Desktop
from lcdguest.common import TOP, GuestError, output_of
from root import Root
from system import add_shell


def readme_commands() -> tuple[list[str], str]:
    """The README's commands for root: those before setup, and that one."""
    commands = re.findall(r"^    (sudo .+)", (TOP / "README.md").read_text(), re.MULTILINE)
    for index, command in enumerate(commands):
        if command.startswith("sudo lcdboardctl setup"):
            return commands[:index], command
    raise GuestError("the README has no setup command")


def make_disk(root: Root, desktop: Desktop, disk: Path) -> None:
    """What compiles is too slow in the guest, so all commands but setup run before the boot."""
    for name, text in {**desktop.files, "etc/hostname": "desktop\n",
                       "etc/hosts": "127.0.0.1 localhost desktop\n",
                       # On a busy host, the desktop could otherwise start before the GPU's driver.
                       "etc/modules-load.d/gpu.conf": "bochs\n",
                       "etc/locale.conf": "LANG=C.UTF-8\n",
                       "etc/sudoers.d/test": f"{USER} ALL=NOPASSWD: ALL\n"}.items():
        (root.path / name).parent.mkdir(parents=True, exist_ok=True)
        (root.path / name).write_text(text)
    add_shell(root)
    root.run(f"""
        useradd --create-home --shell /bin/bash {USER}
        ! command -v glib-compile-schemas || glib-compile-schemas /usr/share/glib-2.0/schemas""")

    packages.publish(root.path / "srv/lcdboard.git")
    output_of("git", "clone", "-q", root.path / "srv/lcdboard.git", root.path / "srv/lcdboard")
    root.run("\n".join(["cd /srv/lcdboard", *readme_commands()[0]]))
    output_of("mke2fs", "-q", "-t", "ext4", "-d", root.path, disk, "6G")
