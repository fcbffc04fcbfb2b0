# SPDX-License-Identifier: GPL-2.0
"""What users of a booted system do: log in, press keys, and write controls."""

from ktap import Report, equal, eventually, expect
from system import System

BOARD = "/sys/class/lcdboard/lcdboard0"
BACKLIGHT = "/sys/class/backlight/lcdboard0"
ROOT_ONLY = ("factory_reset", "factory_reset_all", "color/auto_calibrate", "osd/key",
             "info/runtime_minutes", "calibration/*", "../attach", "../detach")

# For evemu-device: a keyboard with KEY_BRIGHTNESSDOWN and KEY_BRIGHTNESSUP (224 and 225) alone.
KEYBOARD = ("N: keys\\nI: 0003 0001 0001 0001\\nP: 00 00 00 00 00 00 00 00\\n"
            "B: 00 03 00 00 00 00 00 00 00\\n" + "B: 01 00 00 00 00 00 00 00 00\\n" * 3 +
            "B: 01 00 00 00 00 03 00 00 00\\n")


def as_user(user: str, script: str) -> str:
    return f"setpriv --reuid={user} --regid={user} --init-groups sh -ec '{script}'"


def set_level(system: System, level: int) -> None:
    system.run(f"echo {level} >{BACKLIGHT}/brightness")
    system.wait_for_level("main", level)


def check_logind(report: Report, system: System) -> None:
    with report.check("logind's SetBrightness sets the level, for a user at the seat"):
        expect(system.level("main") != 77, "the board already has the level to be set")
        system.run("systemd-run --wait --uid=other -p PAMName=login -p TTYPath=/dev/tty1 "
                   "-p StandardInput=tty -p StandardOutput=journal "
                   "busctl call org.freedesktop.login1 /org/freedesktop/login1/session/auto "
                   "org.freedesktop.login1.Session SetBrightness ssu backlight lcdboard0 77")
        system.wait_for_level("main", 77)


def check_adapter(report: Report, system: System) -> None:
    with report.check("the seat's user gets the board's DDC/CI adapter, and no other I2C bus"):
        own = system.run(f"basename {BOARD}/i2c-*")
        system.run("modprobe i2c-stub chip_addr=0x20; udevadm settle")
        expect(system.run("ls /sys/class/i2c-dev") != own, "there is no other bus")
        equal(system.run("cd /dev; for bus in i2c-*; do "
                         "! udevadm info /dev/$bus | grep -q uaccess || echo $bus; done"), own)


def plug_keyboard(system: System, name: str) -> str:
    system.run(f"modprobe uinput; printf '{KEYBOARD}' >/run/{name}.evemu; "
               f"evemu-device /run/{name}.evemu >/run/{name} 2>&1 &")
    system.wait_for(f"grep -q /dev/input/event /run/{name}")
    return system.run(f"udevadm settle; grep -o '/dev/input/event[0-9]*' /run/{name}")


def press(system: System, keyboard: str, key: str) -> None:
    system.run(f"for value in 1 0; do evemu-event {keyboard} --sync --type EV_KEY "
               f"--code {key} --value $value; done")


def check_keys(report: Report, system: System) -> None:
    with report.check("the key daemon is off until it is enabled"):
        equal(system.attempt("systemctl is-enabled lcdboard-keys")[1], "disabled")
        equal(system.attempt("systemctl is-active lcdboard-keys")[1], "inactive")

    # 5% of the SGX-1920's 191 steps, rounded either way.
    with report.check("KEY_BRIGHTNESSUP raises the level by 5%"):
        set_level(system, 100)
        keyboard = plug_keyboard(system, "early")
        system.run("systemctl enable --now lcdboard-keys")
        press(system, keyboard, "KEY_BRIGHTNESSUP")
        eventually(lambda: system.level("main") in (109, 110), True)

    with report.check("KEY_BRIGHTNESSDOWN lowers it, from a keyboard plugged in later"):
        set_level(system, 100)
        press(system, plug_keyboard(system, "late"), "KEY_BRIGHTNESSDOWN")
        eventually(lambda: system.level("main") in (90, 91), True)


def expect_denied(system: System, user: str, script: str) -> None:
    status, output = system.attempt(as_user(user, script))
    expect(status and "Permission denied" in output, f"{user} ran {script}: {output}")


def check_permissions(report: Report, system: System) -> None:
    with report.check("a video user sets the contrast and the backlight"):
        # The board counts contrast from 0x1C.
        for value in (10, 20):
            system.run(as_user("viewer", f"echo {value} >{BOARD}/contrast"))
            equal(int(system.simulator("main", "get contrast"), 0), 0x1C + value)
        system.run(as_user("viewer", f"echo 55 >{BACKLIGHT}/brightness"))
        system.wait_for_level("main", 55)

    with report.check("a video user cannot reset, recalibrate, attach or detach"):
        expect_denied(system, "viewer", f"echo confirm >{BOARD}/factory_reset")
        # A file that does not exist fails find, so none of these passes by being misspelt.
        files = " ".join(name.replace("..", "/sys/class/lcdboard") for name in ROOT_ONLY)
        equal(system.run(as_user("viewer", f"cd {BOARD}; find {files} -writable")), "")

    with report.check("another user can write nothing"):
        expect_denied(system, "other", f"echo 30 >{BOARD}/contrast")
        expect_denied(system, "other", f"echo confirm >{BOARD}/factory_reset")
        equal(system.run(as_user("other", f"find {BOARD}/ {BACKLIGHT}/ -type f -writable")), "")
        equal(int(system.simulator("main", "get contrast"), 0), 0x1C + 20)
