# SPDX-License-Identifier: GPL-2.0
"""A running QEMU with its simulators and control channel, whatever it boots."""

import subprocess
import sys
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from . import control, firmware
from .common import PATIENCE, GuestError, child, connect
from .firmware import Board
from .qmp import Qmp
from .simulator import Simulator

USB_SERIAL_NUMBER = "LCD0001"


@dataclass(frozen=True)
class Ttys:
    """What the guest calls its ports. The main board has one more."""

    console: str
    spare: str
    control: str
    terminal: str


TTYS = {
    "amd64": Ttys("ttyS0", "ttyS2", "ttyS3", "ttyS4"),
    "armhf": Ttys("ttyAMA0", "ttyAMA2", "ttyAMA3", "hvc0"),
    "arm64": Ttys("ttyS1", "ttyUSB0", "ttyUSB1", "ttyUSB2"),
}


@dataclass(frozen=True)
class Spec:
    arch: str
    kernel: Path
    initrd: Path
    log: Path  # receives the kernel's console
    board: Board = Board()
    serdev: bool = True  # whether the firmware describes the main board
    two_boards: bool = False  # and the spare one
    twin: bool = False  # whether a second USB adapter has the serial number of the first
    display: bool = False  # whether the ARM display controller feeds the main board
    dac: bool = False  # through a bridge that makes the connector
    interactive: bool = False  # our terminal is the guest's, instead of Machine.qemu.stdout
    cpus: int = 1
    memory: int = 512
    seed: int = 1
    append: Sequence[str] = ()  # to the kernel's command line
    qemu_args: Sequence[str] = ("-no-reboot",)

    def environment(self) -> dict[str, str]:
        """What simctl and the selftests need to be told in the guest."""
        ttys = TTYS[self.arch]
        variables = {"LCDBOARD_MODEL": self.board.model, "LCDBOARD_SPARE_TTY": ttys.spare,
                     "LCDBOARD_CONTROL": f"/dev/{ttys.control}",
                     "LCDBOARD_BAUD": str(self.board.baud or ""),
                     "LCDBOARD_SET_IDS": self.board.set_ids or "",
                     "LCDBOARD_USB": "1" if self.arch == "amd64" else ""}
        return {name: value for name, value in variables.items() if value}


def _pc(spec: Spec, folder: Path) -> list[str]:
    args = ["qemu-system-x86_64", "-machine", "pc", "-smp", str(spec.cpus), "-m", str(spec.memory),
            "-kernel", str(spec.kernel),
            "-device", "VGA", "-device", "qemu-xhci,id=xhci,p2=1,p3=1",
            # A UART and not virtio, whose open files do not survive a suspend.
            "-device", "pci-serial,chardev=terminal"]
    # ISA interrupts are edge triggered, and get lost when two ports share one.
    for name, irq in (("console", 4), ("main", 3), ("spare", 5), ("control", 7)):
        args += ["-device", f"isa-serial,chardev={name},irq={irq}"]
    if spec.twin:
        args += ["-chardev", "null,id=twin", "-device", "qemu-xhci,id=second", "-device",
                 f"usb-serial,bus=second.0,chardev=twin,serial={USB_SERIAL_NUMBER},"
                 "always-plugged=on"]
    if spec.serdev:
        for uart in ("COM2", "COM3") if spec.two_boards else ("COM2",):
            args += ["-acpitable", f"file={firmware.ssdt(spec.board, folder, uart)}"]
    return args


def _vexpress(spec: Spec, folder: Path) -> list[str]:
    tree = firmware.device_tree(spec.board, folder, serdev=spec.serdev, display=spec.display,
                                dac=spec.dac, two_boards=spec.two_boards)
    args = ["qemu-system-arm", "-machine", "vexpress-a9", "-m", str(spec.memory), "-dtb", str(tree),
            "-kernel", str(firmware.u_boot_image(spec.kernel, folder)),
            "-audiodev", "none,id=silence", "-global", "pl041.audiodev=silence",
            "-device", "virtio-serial-device", "-device", "virtconsole,chardev=terminal"]
    for name in ("console", "main", "spare", "control"):
        args += ["-serial", f"chardev:{name}"]
    return args


def _raspberry_pi(spec: Spec, folder: Path) -> list[str]:
    tree = firmware.pi_device_tree(spec.board, folder, serdev=spec.serdev)
    args = ["qemu-system-aarch64", "-machine", "raspi3b", "-dtb", str(tree),
            "-kernel", str(spec.kernel), "-serial", "chardev:main", "-serial", "chardev:console",
            # Its four cores cost the host less in one thread than in four.
            "-accel", "tcg,thread=single", "-device", "usb-hub,port=1"]
    # The Pi has only those two UARTs. The guest numbers these adapters in the hub's order.
    for port, name in enumerate(("spare", "control", "terminal"), 1):
        args += ["-device", f"usb-serial,chardev={name},port=1.{port},always-plugged=on"]
    return args


_MACHINES = {"amd64": _pc, "armhf": _vexpress, "arm64": _raspberry_pi}


class Machine:
    """Runs until the stack is closed. The folder takes its sockets, so its path must be short.

    A caller may add to host_commands, which are what "simctl host" runs.
    """

    def __init__(self, stack: ExitStack, folder: Path, spec: Spec) -> None:
        pc = spec.arch == "amd64"
        self.simulators = {
            name: Simulator(stack, folder, name, spec.board, pty=pc, seed=spec.seed)
            for name in (("main", "spare", "usb") if pc else ("main", "spare"))}
        self.host_commands: dict[str, Callable[[str], object]] = {
            "plug": lambda _: self.plug(), "unplug": lambda _: self.unplug(), "key": self.key,
            "in-sleep": self.in_sleep, "allow-reboot": lambda _: self.allow_reboot()}

        # With norandmaps, QEMU need not translate the C library anew for each process.
        # Clearing memory that is handed out, or whole huge pages, is slow under emulation.
        cmdline = [f"console={TTYS[spec.arch].console}", "panic=-1", "oops=panic", "loglevel=5",
                   "norandmaps", "mitigations=off", "cryptomgr.notests", "init_on_alloc=0",
                   "transparent_hugepage=never",
                   # On a busy host, a step of the boot can take so long that it looks like a hang.
                   "rcupdate.rcu_cpu_stall_suppress_at_boot=1",
                   *(["8250.nr_uarts=5", "no_timer_check"] if pc else []),
                   *spec.append]
        args = [*_MACHINES[spec.arch](spec, folder), "-nodefaults", "-display", "none",
                "-initrd", str(spec.initrd),
                "-append", " ".join(cmdline), "-qmp", f"unix:{folder}/qmp,server=on,wait=off",
                "-S", *spec.qemu_args]
        for chardev in (f"file,id=console,path={spec.log}",
                        f"socket,id=control,path={folder}/control,server=on,wait=off",
                        "stdio,id=terminal,signal=off" if spec.interactive else
                        "file,id=terminal,path=/dev/stdout",
                        *(simulator.chardev for simulator in self.simulators.values())):
            args += ["-chardev", chardev]

        self.qemu = stack.enter_context(child(args, None, None) if spec.interactive else
                                        child(args, stdout=subprocess.PIPE))
        self.qmp = Qmp(stack, connect(folder / "qmp", self.qemu))
        channel = stack.enter_context(connect(folder / "control", self.qemu))
        self._plugged = False
        self._sleep_requests: list[str] | None = None
        self._lock = threading.Lock()
        threading.Thread(target=control.serve, args=(channel, self.ask), daemon=True).start()

    def start(self) -> None:
        self.qmp.execute("cont")

    def stop(self) -> None:
        self.qmp.execute("quit")

    def ask(self, request: str) -> str:
        """Answer what simctl sends, such as "main get source" or "host plug"."""
        target, _, command = request.partition(" ")
        with self._lock:
            if target in self.simulators:
                return self.simulators[target].ask(command)
            if target != "host":
                return f"error no port {target}: try {', '.join(self.simulators)} or host"
            name, _, argument = command.partition(" ")
            if name not in self.host_commands:
                return f"error no host command {name}"
            self.host_commands[name](argument)
            return "ok"

    def renew(self) -> None:
        if self._plugged:
            self.unplug()
        for simulator in self.simulators.values():
            simulator.renew()

    def plug(self) -> None:
        if "usb" not in self.simulators:
            raise GuestError("this machine has no USB")
        # QEMU frees the port of an unplugged adapter a moment after the guest saw it go.
        deadline = time.monotonic() + PATIENCE
        while not self._plugged and self._usb_port_busy() and time.monotonic() < deadline:
            time.sleep(0.05)
        self.qmp.execute("device_add", driver="usb-serial", id="adapter", chardev="usb",
                         bus="xhci.0", port="1", serial=USB_SERIAL_NUMBER)
        self._plugged = True

    def unplug(self) -> None:
        if "usb" not in self.simulators:
            raise GuestError("this machine has no USB")
        # QEMU 7.2 crashes if a byte arrives as it deletes the adapter. The query lets it
        # finish with any that it has seen.
        with self.simulators["usb"].disconnected():
            self.qmp.execute("query-status")
            self.qmp.execute("device_del", id="adapter")
        self._plugged = False

    def _usb_port_busy(self) -> bool:
        ports = self.qmp.execute("query-chardev")
        assert isinstance(ports, list)
        return any(port["label"] == "usb" and port["frontend-open"] for port in ports)

    def in_sleep(self, requests: str) -> None:
        """When the PC is next in S3, answer these requests, divided by ";", and wake it."""
        if self._sleep_requests is None:
            threading.Thread(target=self._wake, daemon=True).start()
        self._sleep_requests = [request.strip() for request in requests.split(";")
                                if request.strip()]

    def _is_asleep(self) -> bool:
        with self._lock:
            state = self.qmp.execute("query-status")
        return isinstance(state, dict) and state["status"] == "suspended"

    def _wake(self) -> None:
        # A guest may end without having slept.
        with suppress(GuestError, OSError, ValueError):
            while not self._is_asleep():
                time.sleep(0.05)
            requests, self._sleep_requests = self._sleep_requests or [], None
            try:
                for request in requests:
                    control.accepted(self.ask, request)
            except GuestError as error:
                print(f"run: in the guest's sleep: {error}", file=sys.stderr)
                self.qemu.kill()
            with self._lock:
                self.qmp.execute("system_wakeup")

    def allow_reboot(self) -> None:
        """From now on a reboot starts the guest again, beside the same simulators."""
        self.qmp.execute("set-action", reboot="reset")

    def key(self, name: str) -> None:
        self.qmp.execute("send-key", keys=[{"type": "qcode", "data": name}])
