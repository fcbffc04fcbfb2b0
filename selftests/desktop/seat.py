# SPDX-License-Identifier: GPL-2.0
"""One boot of a desktop, with its user's keyboard, pointer and shell."""

import re
import shlex
import threading
import time
from collections.abc import Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

import desktop as keyboards
from desktops import HEIGHT, USER, WIDTH, Desktop, Point
from ktap import PATIENCE
from lcdguest.common import GuestError
from root import Root
from system import Hardware, System

PORT = "usb"
# The range of QEMU's absolute pointer.
POINTER_MAX = 32767
DRAG_MOVES = 10
# Nothing tells when the slider is drawn. A drag that comes too early does nothing, and is repeated.
OPENING_SECONDS = 6


def hardware(disk: Path) -> Hardware:
    return Hardware(
        memory=3072, cpus=2, append=("root=/dev/vda", "rootfstype=ext4"),
        qemu_args=("-cpu", "Nehalem", "-accel", "tcg,thread=multi",
                   "-global", f"VGA.xres={WIDTH}", "-global", f"VGA.yres={HEIGHT}",
                   "-device", "virtio-tablet-pci",
                   "-drive", f"file={disk},format=raw,if=virtio,cache=unsafe"))


class Seat:
    """The board is a simulated SGX-1920 on a USB adapter, and starts at this level."""

    def __init__(self, stack: ExitStack, root: Root, disk: Path, desktop: Desktop,
                 name: str, level: int) -> None:
        self.desktop = desktop
        self.system = System(stack, root, "6.12", name, hardware=hardware(disk))
        self.simulator(f"set backlight {level}")
        self._wire: list[str] = []
        self._wire_lock = threading.Lock()
        self._has_ended = threading.Event()
        stack.callback(self._has_ended.set)
        threading.Thread(target=self._record, daemon=True).start()

        self.system.machine.plug()
        self.system.boot()
        self._keyboard = keyboards.plug_keyboard(self.system, "keys")
        self.wait_until_ready()

    def _as_user(self, script: str) -> str:
        return (f"setpriv --reuid={USER} --regid={USER} --init-groups env HOME=/home/{USER} "
                f"XDG_RUNTIME_DIR=/run/user/$(id -u {USER}) sh -ec {shlex.quote(script)}")

    def run(self, script: str) -> str:
        """Run what the user would type."""
        return self.system.run(self._as_user(script))

    def wait_until_ready(self) -> None:
        script = self._as_user(f"until {self.desktop.is_ready}; do sleep 5; done")
        self.system.run(f"timeout {3 * PATIENCE} {script} >/dev/null 2>&1")

    def simulator(self, command: str) -> str:
        return self.system.simulator(PORT, command)

    def level(self) -> int:
        return self.system.level(PORT)

    def _record(self) -> None:
        """The simulator keeps only so many bytes of the wire."""
        with suppress(GuestError):
            while not self._has_ended.wait(1):
                self._drain()

    def _drain(self) -> None:
        with self._wire_lock:
            self._wire.append(self.simulator("wire"))

    def levels_sent(self) -> list[int]:
        """Each level that the board has been sent in this boot."""
        self._drain()
        requests = bytes.fromhex(" ".join(re.findall(r">([^<>]*)", " ".join(self._wire))))
        return [int(digits, 16) for digits in re.findall(rb"\xe0([0-9A-F]{2})", requests)]

    def press(self, key: str) -> None:
        keyboards.press(self.system, self._keyboard, key)

    def set_key(self, key: str, is_down: bool) -> None:
        self.system.run(f"evemu-event {self._keyboard} --sync --type EV_KEY --code {key} "
                        f"--value {int(is_down)}")

    def _send(self, *events: Mapping[str, object]) -> None:
        self.system.machine.qmp.execute("input-send-event", events=list(events))
        # A compositor merges events that come together.
        time.sleep(0.3)

    def _move(self, x: float, y: float) -> None:
        self._send(*({"type": "abs", "data": {"axis": axis, "value": int(part * POINTER_MAX)}}
                     for axis, part in (("x", x / WIDTH), ("y", y / HEIGHT))))

    def _set_button(self, is_down: bool) -> None:
        self._send({"type": "btn", "data": {"button": "left", "down": is_down}})

    def click(self, point: Point) -> None:
        self._move(*point)
        self._set_button(True)
        self._set_button(False)

    def drag_slider(self, part: float) -> None:
        """Show the slider, take it at its middle, and drop it at this part of its length."""
        (left, y), (right, _) = self.desktop.slider
        self.click(self.desktop.opener)
        time.sleep(OPENING_SECONDS)
        self._move((left + right) / 2, y)
        self._set_button(True)
        for move in range(1, DRAG_MOVES + 1):
            self._move(left + (right - left) * (0.5 + (part - 0.5) * move / DRAG_MOVES), y)
        self._set_button(False)
        self.system.machine.key("esc")

    def photograph(self, path: Path) -> None:
        self.system.machine.qmp.execute("screendump", filename=str(path), format="png")
