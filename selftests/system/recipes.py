# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes, as they are printed.

The chain of the shop is on the port "usb", and its counter on "spare".
"""

import base64
import re
import textwrap
from contextlib import ExitStack

from ktap import Report, equal, eventually, expect
from lcdguest.common import TOP
from root import Root
from system import System

PAGE = TOP / "Documentation/admin-guide/lcdboard/recipes.rst"
SET_IDS = (1, 2, 3)
COUNTER = "/sys/class/lcdboard/lcdboard4"
# A Monday, and the Sunday after it. The guest's clock only moves forward.
MONDAY, SUNDAY = "2035-01-08", "2035-01-14"


class Page:
    """Its literal blocks, which the test must follow in their order, and to the last."""

    def __init__(self, system: System) -> None:
        self._system = system
        self.blocks: list[tuple[str, str]] = re.findall(
            r"(?:``(/\S+)``)?::\n\n((?:  .*\n|\n)+)", PAGE.read_text())

    def follow(self, last: str) -> None:
        """Write the files and run the commands, up to the block that holds these words."""
        expect(any(last in block for _, block in self.blocks), f"the page lacks: {last}")
        while True:
            path, block = self.blocks.pop(0)
            text = base64.b64encode(f"{textwrap.dedent(block).strip()}\n".encode()).decode()
            self._system.run(f"echo {text} | base64 -d " + (f">{path}" if path else "| sh -e"))
            if last in block:
                return


def of_shop(system: System, key: str) -> list[int]:
    """The chain's values, and then the counter's."""
    return [int(value) for value in (*(system.simulator("usb", f"get {key} {n}") for n in SET_IDS),
                                     system.simulator("spare", f"get {key}"))]


def strike(system: System, day: str, hour: int) -> None:
    """Let the timer reach this hour, and wait for the end of its service."""
    idle = "systemctl show -P SubState display-hours | grep -qx 'dead\\|auto-restart'"
    system.wait_for(idle)
    system.run(f"systemctl stop display-hours.timer; date -s '{day} {hour - 1}:59:45'; "
               "systemctl start display-hours.timer")
    system.wait_for(f"systemctl show -P ExecMainStartTimestamp display-hours | "
                    f"grep -q '{day} {hour:02}:'")
    system.wait_for(idle)


def check_hours(report: Report, system: System, page: Page) -> None:
    with report.check("opening hours: the timer switches the displays off and on"):
        system.run(f"date -s '{MONDAY} 06:00'")
        page.follow("enable --now")
        eventually(lambda: of_shop(system, "power"), [0, 0, 0, 0])
        strike(system, MONDAY, 8)
        equal(of_shop(system, "power"), [1, 1, 1, 1])

    with report.check("presets: night comes at 17:00, and Sunday stays dark"):
        page.follow("daemon-reload")
        strike(system, MONDAY, 17)
        equal(of_shop(system, "backlight")[:3], [30, 30, 30])
        strike(system, SUNDAY, 8)
        equal(of_shop(system, "power"), [0, 0, 0, 0])

    with report.check("presets: a dead display fails only itself, and the journal names it"):
        system.simulator("usb", "power off 2")
        strike(system, "2035-01-15", 8)
        equal(of_shop(system, "power"), [1, 0, 1, 1])
        equal(of_shop(system, "backlight")[:3], [90, 30, 90])
        system.wait_for("journalctl -u display-hours | grep -q 'lcdboard2 does not answer'")

    with report.check("presets: a display that has missed the opening is switched on when it is back"):
        system.simulator("usb", "power on 2")
        eventually(lambda: of_shop(system, "power"), [1, 1, 1, 1])
        system.wait_for("systemctl show -P SubState display-hours", "dead")


def check_counter(report: Report, system: System, page: Page) -> None:
    with report.check("the counter takes its second source when the signal goes"):
        page.follow("udevadm control")
        system.run("lcdboardctl -d counter set source dvi")
        system.wait_for(f"cat {COUNTER}/signal/present", "1")
        system.simulator("spare", "signal none")
        eventually(lambda: system.simulator("spare", "name source"), "vga")
        system.simulator("spare", "signal 1280 1024 64000 60000")
        page.follow("set source dvi")
        equal(system.simulator("spare", "name source"), "dvi")

    with report.check("picture in picture comes and goes"):
        page.follow("restore /etc/lcdboard/camera")
        equal(system.simulator("spare", "name pip_source"), "composite")
        expect(system.simulator("spare", "get pip_mode") != "0", "it is off")
        page.follow("pip/mode off")
        equal(system.simulator("spare", "get pip_mode"), "0")
        system.run("lcdboardctl -d counter show pip")

    with report.check("a new display gets the settings of the old one, from a unit"):
        system.run("lcdboardctl -d counter set contrast 37")
        contrast = system.simulator("spare", "get contrast")
        page.follow("--reapply")
        system.wait_for("journalctl -u lcdboard-settings@lcdboard4 | grep -q '0 of 2 settings'")
        system.simulator("spare", "power off")
        system.wait_for(f"cat {COUNTER}/status", "offline")
        system.simulator("spare", "reset")
        eventually(lambda: system.simulator("spare", "get contrast"), contrast)
        equal(system.simulator("spare", "name source"), "dvi")

    with report.check("a detach ends that unit"):
        equal(system.run("systemctl is-active lcdboard-settings@lcdboard4"), "active")
        system.run("lcdboardctl detach counter")
        system.wait_for("systemctl is-active lcdboard-settings@lcdboard4 || true", "inactive")


def boot(report: Report, root: Root) -> None:
    root.run("rm -rf /etc/lcdboard")
    with ExitStack() as stack:
        system = System(stack, root, "6.1", "recipes")
        system.simulator("usb", "model lg-signage 1,2,3")
        system.simulator("usb", "baud 9600")
        system.machine.plug()
        system.boot()
        page = Page(system)
        system.wait_for("test -e /dev/ttyUSB0 -a -e /sys/class/lcdboard/lcdboard0")
        with report.check("the shop is set up"):
            page.follow("wait --timeout")
        check_hours(report, system, page)
        check_counter(report, system, page)
        with report.check("every block of the page has run, and no unit has failed"):
            equal(page.blocks, [])
            system.expect_no_failed_unit()
            system.power_off()
