# SPDX-License-Identifier: GPL-2.0
"""A persisted board behind a serial server, which systemd plays on the loopback for the spare port."""

from ktap import Report, equal
from system import System

BOARD = "lcdboard7"
ADDRESS = "tcp://127.0.0.1:4001"
UNIT = f"lcdboard-relay@{BOARD}"


def start_server(system: System) -> None:
    system.run("stty -F /dev/ttyS2 2400 raw -echo clocal; systemd-run --unit=serial-server "
               "systemd-socket-activate --listen 127.0.0.1:4001 --accept --inetd "
               "sh -c 'cat /dev/ttyS2 & cat >/dev/ttyS2; kill $$!'")


def expect_driven(system: System, level: int) -> None:
    system.wait_for(f"lcdboardctl -d {ADDRESS} set backlight {level} >/dev/null")
    system.wait_for_level("spare", level)


def persist(report: Report, system: System) -> None:
    with report.check("a unit runs the relay of a persisted network board, without privileges"):
        start_server(system)
        system.run(f"lcdboardctl attach {ADDRESS} --model sgx-1920 --number 7 --persist")
        expect_driven(system, 51)
        system.wait_for(f"stat -c %U /proc/$(systemctl show -P MainPID {UNIT})", "lcdboard")
    with report.check("a relay that dies is started again"):
        system.run(f"systemctl kill -s KILL {UNIT}")
        system.wait_for(f"systemctl show -P NRestarts {UNIT}", "1")
        expect_driven(system, 52)


def check_is_back(report: Report, system: System) -> None:
    with report.check("the network board is there after a boot, before its server"):
        system.wait_for(f"cat /sys/class/lcdboard/{BOARD}/status", "offline")
        start_server(system)
        expect_driven(system, 53)
    with report.check("a detach ends its unit for good"):
        system.run(f"lcdboardctl detach {ADDRESS}")
        system.wait_for(f"systemctl is-active {UNIT} || true", "inactive")
        equal(system.attempt(f"test -e /sys/class/lcdboard/{BOARD}")[0], 1)
