# SPDX-License-Identifier: GPL-2.0
"""A boot ends lit, and nothing after it lights a board that its user has darkened."""

import re
from contextlib import ExitStack

from desktop import BACKLIGHT, BOARD, set_level
from ktap import Report, equal, eventually
from lcdguest.common import TOP
from root import Root
from system import System

MANUAL = TOP / "Documentation/admin-guide/lcdboard/desktops.rst"
SYSTEMD_BACKLIGHT = "/lib/systemd/systemd-backlight"
EVENTS = {
    "udevadm trigger": "udevadm trigger --action=add --sysname-match=lcdboard0",
    "a reload": "rmmod lcdboard; modprobe lcdboard",
    "an upgrade from rules that left no marks": "rm -r /run/lcdboard; "
    "/var/lib/dpkg/info/lcdboard-tools.postinst configure",
}


def add_rule(stack: ExitStack, root: Root, name: str) -> None:
    """Install the example that follows this file's name in the manual, for one boot."""
    path = f"etc/udev/rules.d/{name}"
    rule = re.findall(rf"{path}.*?::\n\n(.*?\n)\n", MANUAL.read_text(), re.DOTALL)[0]
    (root.path / path).write_text(rule)
    stack.callback((root.path / path).unlink)


def darken(system: System, port: str) -> None:
    system.simulator(port, "set backlight_on 0")


def wait_until_lit(system: System, port: str) -> None:
    eventually(lambda: system.simulator(port, "get backlight_on"), "1")


def expect_dark(system: System, port: str, board: str) -> None:
    # A pending "on" would go out before this level.
    system.run(f"udevadm settle; lcdboardctl -d {board} set backlight 1+")
    equal(system.simulator(port, "get backlight_on"), "0")


def check_minimum(report: Report, system: System) -> None:
    """Run the unit's own two commands, and leave the unit active.

    systemd starts a stopped unit again at the device's next uevent, and each level sends one.
    """
    with report.check("systemd restores a saved level of 0 as backlight_min"):
        set_level(system, 0)
        system.wait_for(f"cat {BACKLIGHT}/actual_brightness", "0")
        system.run(f"{SYSTEMD_BACKLIGHT} save backlight:lcdboard0")
        set_level(system, 100)
        system.run(f"echo 30 >{BOARD}/backlight_min; {SYSTEMD_BACKLIGHT} load backlight:lcdboard0")
        system.wait_for_level("main", 30)


def check_state_is_kept(report: Report, system: System) -> None:
    for name, script in EVENTS.items():
        with report.check(f"a darkened board stays dark after {name}"):
            system.run(f"echo 4 >{BACKLIGHT}/bl_power")
            eventually(lambda: system.simulator("main", "get backlight_on"), "0")
            system.run(script)
            system.wait_for(f"cat {BOARD}/status {BOARD}/blank_on_suspend", "online\n1")
            expect_dark(system, "main", "lcdboard0")
