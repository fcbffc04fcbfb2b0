# SPDX-License-Identifier: GPL-2.0
"""The life of an installation, boot by boot.

lcdboard0 is the board that the firmware describes, on the port "main". The one on "usb" is
persisted, and names a DRM connector. Every boot starts with boards at their factory settings.
"""

from contextlib import ExitStack

import darkness
import desktop
import fleet
import network
from ktap import Report, equal, expect
from root import Root
from system import System

# Not the next free number, so that it can only come from the saved entry.
USB_BOARD = "lcdboard5"
USB_BACKLIGHT = f"/sys/class/backlight/{USB_BOARD}"
CONNECTOR = "Virtual-1"
PARENT = f"basename $(dirname $(realpath {USB_BACKLIGHT}))"
GPU_DRIVER = "/sys/bus/pci/drivers/bochs-drm"
LEVELS = {"main": 42, "usb": 133}


def wait_until_online(system: System, board: str) -> None:
    system.wait_for(f"cat /sys/class/lcdboard/{board}/status", "online")


def expect_driven(system: System, port: str, board: str, level: int) -> None:
    wait_until_online(system, board)
    expect(system.level(port) != level, "the board already has the level to be set")
    system.run(f"lcdboardctl -d {board} set backlight {level}")
    system.wait_for_level(port, level)


def persist(system: System) -> None:
    system.machine.plug()
    system.wait_for("test -e /dev/serial/by-id/*")
    system.run(f"lcdboardctl attach /dev/ttyUSB0 --model sgx-1920 --connector {CONNECTOR} "
               f"--number {USB_BOARD.removeprefix('lcdboard')} --persist")


def replug(system: System) -> None:
    system.machine.unplug()
    system.wait_for(f"test ! -e {USB_BACKLIGHT} -a ! -e /dev/ttyUSB0")
    system.machine.plug()


def check_connector(report: Report, system: System) -> None:
    with report.check("the backlight's parent is the named connector"):
        system.wait_for(PARENT, f"card0-{CONNECTOR}")

    with report.check("unbinding the GPU leaves a working backlight and a clean log"):
        equal(system.run(PARENT), f"card0-{CONNECTOR}")
        gpu = system.run(f"basename {GPU_DRIVER}/0000:*")
        system.run(f"echo {gpu} >{GPU_DRIVER}/unbind")
        system.wait_for(PARENT, USB_BOARD)
        expect_driven(system, "usb", USB_BOARD, 73)
        system.expect_clean_log()


def first_boot(report: Report, root: Root) -> None:
    root.run("useradd -G video viewer; useradd other")
    with ExitStack() as stack:
        system = System(stack, root, "6.1", "first-boot")
        factory_level = system.level("main")
        for port in LEVELS:
            darkness.darken(system, port)
        system.boot()
        with report.check("the module loads by itself from the firmware's description"):
            wait_until_online(system, "lcdboard0")
            equal(system.run(f"cat {desktop.BOARD}/label"), "front")
        with report.check("with no saved level, the board keeps its own"):
            system.wait_for("systemctl is-active systemd-backlight@backlight:lcdboard0", "active")
            system.wait_for(f"cat {desktop.BACKLIGHT}/brightness", str(factory_level))
            equal(system.level("main"), factory_level)

        with report.check("a board that suspend may darken is lit at boot"):
            darkness.wait_until_lit(system, "main")

        desktop.check_logind(report, system)
        desktop.check_adapter(report, system)
        desktop.check_keys(report, system)
        desktop.check_permissions(report, system)

        with report.check("a persisted USB board comes back after a replug"):
            persist(system)
            expect_driven(system, "usb", USB_BOARD, 61)
            replug(system)
            expect_driven(system, "usb", USB_BOARD, 62)
        with report.check("a board that suspend does not darken stays dark"):
            darkness.expect_dark(system, "usb", USB_BOARD)
        fleet.check_held_port(report, system, USB_BOARD)
        fleet.store_settings(report, system, USB_BOARD)
        network.persist(report, system)
        # The level is then saved away from the connector, and restored under it.
        check_connector(report, system)

        with report.check("the first boot ends with no failed unit and a clean log"):
            expect_driven(system, "main", "lcdboard0", LEVELS["main"])
            expect_driven(system, "usb", USB_BOARD, LEVELS["usb"])
            system.expect_no_failed_unit()
            system.power_off()


def boot_with_boards_off(report: Report, root: Root) -> None:
    with ExitStack() as stack:
        system = System(stack, root, "6.1", "boards-off")
        for port in LEVELS:
            system.simulator(port, "power off")
        system.machine.plug()
        system.boot()
        with report.check("with the boards off, they appear and no unit fails"):
            for board in ("lcdboard0", USB_BOARD):
                system.wait_for(f"cat /sys/class/lcdboard/{board}/status", "offline")
                system.wait_for(f"systemctl is-active systemd-backlight@backlight:{board}",
                                "active")
            system.expect_no_failed_unit()
        fleet.check_waiting(report, system, USB_BOARD)
        with report.check("that boot ends with a clean log"):
            system.power_off()


def boot_new_kernel(report: Report, root: Root) -> None:
    with ExitStack() as stack:
        darkness.add_rule(stack, root, "80-lcdboard-suspend.rules")
        system = System(stack, root, "6.12", "new-kernel")
        factory_level = system.level("main")
        darkness.darken(system, "usb")
        system.simulator("usb", "power off")
        system.machine.plug()
        system.boot()
        with report.check("with the manual's rule, a USB board that comes on late is lit"):
            system.wait_for(f"cat /sys/class/lcdboard/{USB_BOARD}/status", "offline")
            system.simulator("usb", "power on")
            darkness.wait_until_lit(system, "usb")
        with report.check("both boards come back after a reboot into the new kernel"):
            equal(system.run("uname -r"), root.release("6.12"))
            wait_until_online(system, "lcdboard0")
            wait_until_online(system, USB_BOARD)
            system.wait_for(PARENT, f"card0-{CONNECTOR}")
        for port, level in LEVELS.items():
            with report.check(f"the level on {port} survives, also the boot with the board off"):
                expect(level != factory_level, "the saved level is the factory's")
                system.wait_for_level(port, level)
        fleet.check_settings_are_back(report, system, USB_BOARD)
        network.check_is_back(report, system)
        with report.check("the key daemon starts at boot"):
            system.wait_for("systemctl is-active lcdboard-keys", "active")
        darkness.check_minimum(report, system)
        darkness.check_state_is_kept(report, system)

        with report.check("purging the packages unloads the module and stops the units"):
            system.run("dpkg --purge lcdboard-dkms lcdboard-tools")
            system.run("test ! -e /sys/module/lcdboard")
            equal(system.run("systemctl list-units --no-legend '*lcdboard*.service'"), "")
        with report.check("that boot ends with no failed unit and a clean log"):
            system.expect_no_failed_unit()
            system.power_off()


def boot_installed_from_clone(report: Report, root: Root) -> None:
    root.run("useradd -G video viewer")
    with ExitStack() as stack:
        system = System(stack, root, "6.1", "make-install")
        system.boot()
        with report.check("the driver, the tool and the rules work after the clone is deleted"):
            expect_driven(system, "main", "lcdboard0", 64)
            system.run(desktop.as_user("viewer", "lcdboardctl set contrast 10"))
        with report.check("the last step of an installation loads the module, with no reboot"):
            system.run("rmmod lcdboard; /usr/local/libexec/lcdboard/module install; "
                       "/usr/local/libexec/lcdboard/services reload")
            wait_until_online(system, "lcdboard0")
        with report.check("that boot ends with no failed unit and a clean log"):
            system.expect_no_failed_unit()
            system.power_off()
