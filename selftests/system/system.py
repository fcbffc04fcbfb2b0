# SPDX-License-Identifier: GPL-2.0
"""One boot of a Root, with a root shell in it."""

import shutil
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from ktap import PATIENCE, equal, eventually, expect
from lcdguest import control, klog
from lcdguest.common import BUILD, TOP, GuestError, connect, output_of
from lcdguest.machine import Machine, Spec
from root import Root

LOGS = BUILD / "system"
END = "@@status "
# The root's mount tag. dracut accepts only a root with this prefix, and systemd mounts it by the
# whole name.
ROOT_TAG = "virtfs:root"

SHELL_UNIT = f"""\
[Unit]
After=basic.target

[Service]
ExecStart=/bin/sh -c 'stty raw -echo; echo {END}0; while read -r line; do \\
	sh -ec "$$line" </dev/null 2>&1; printf "\\\\n{END}%%s\\\\n" $$?; done'
TTYPath=/dev/ttyS5
StandardInput=tty
"""
# These only cost emulated time.
MASKED = ("serial-getty@ttyS0.service", "getty.target", "timers.target", "e2scrub_reap.service",
          "systemd-journal-flush.service", "systemd-pstore.service", "ldconfig.service")


@dataclass(frozen=True)
class Hardware:
    """What a PC has besides its ports. Its kernel finds the root by the words in append."""

    append: Sequence[str]
    qemu_args: Sequence[str]
    memory: int = 768
    cpus: int = 1


def _kiosk(root: Root, folder: Path) -> Hardware:
    """The root is shared with the host. The SSDT example that users get describes a board on COM2."""
    shutil.copy(TOP / "packaging/firmware/lcdboard-ssdt.asl", folder / "ssdt.asl")
    output_of("iasl", folder / "ssdt.asl")
    return Hardware(
        append=(f"root={ROOT_TAG}", "rootfstype=9p",
                "rootflags=trans=virtio,cache=loose,msize=512000"),
        qemu_args=("-acpitable", f"file={folder}/ssdt.aml",
                   "-virtfs", f"local,path={root.path},id=root,mount_tag={ROOT_TAG},"
                   "security_model=passthrough,multidevs=remap"))


def add_shell(root: Root) -> None:
    (root.path / "etc/systemd/system/test-shell.service").write_text(SHELL_UNIT)


class System:
    def __init__(self, stack: ExitStack, root: Root, series: str, name: str, *append: str,
                 hardware: Hardware | None = None) -> None:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="lcdboard.")))
        release = root.release(series)
        self._log = LOGS / f"{name}.log"
        add_shell(root)
        hardware = hardware or _kiosk(root, folder)

        self.machine = Machine(stack, folder, Spec(
            "amd64", root.path / f"boot/vmlinuz-{release}",
            root.path / f"boot/initrd.img-{release}", self._log, serdev=False,
            memory=hardware.memory, cpus=hardware.cpus,
            append=(*hardware.append, "rw", "fsck.mode=skip", "8250.nr_uarts=6",
                    "systemd.wants=test-shell.service", "systemd.show_status=error",
                    f"systemd.default_timeout_start_sec={4 * PATIENCE}",
                    *(f"systemd.mask={unit}" for unit in MASKED), *append),
            qemu_args=("-no-reboot", *hardware.qemu_args,
                       "-chardev", f"socket,id=shell,path={folder}/shell,server=on,wait=off",
                       "-device", "pci-serial,chardev=shell")))
        self._shell = stack.enter_context(connect(folder / "shell", self.machine.qemu))
        self._shell.settimeout(4 * PATIENCE)
        self._output = stack.enter_context(self._shell.makefile("r", errors="replace"))

    def boot(self) -> None:
        self.machine.start()
        self._answer()
        self.attempt("systemctl is-system-running --wait; udevadm settle")

    def power_off(self) -> None:
        """Shut down in good order, and judge the kernel's log."""
        self._shell.sendall(b"systemctl poweroff\n")
        try:
            self.machine.qemu.wait(4 * PATIENCE)
        except subprocess.TimeoutExpired as error:
            raise GuestError(f"the guest does not power off; see {self._log}") from error
        self.expect_clean_log()

    def expect_clean_log(self) -> None:
        report = klog.first_report(self._log.read_text(errors="replace"))
        expect(not report, f"{report}\nthe kernel reported a fault; see {self._log}")

    def _answer(self) -> tuple[int, str]:
        text = ""
        for line in self._output:
            if line.startswith(END):
                return int(line.removeprefix(END)), text.strip()
            text += line
        raise GuestError(f"the guest died; see {self._log}")

    def attempt(self, script: str) -> tuple[int, str]:
        """The exit status and output of a one-line script."""
        self._shell.sendall(f"{script}\n".encode())
        return self._answer()

    def run(self, script: str) -> str:
        status, output = self.attempt(script)
        expect(status == 0, f"{output}\nexit status {status}: {script}")
        return output

    def wait_for(self, script: str, wanted: str = "") -> None:
        eventually(lambda: self.attempt(script), (0, wanted))

    def simulator(self, port: str, command: str) -> str:
        return control.accepted(self.machine.ask, f"{port} {command}")

    def level(self, port: str) -> int:
        """The backlight, as the simulated board has it."""
        return int(self.simulator(port, "get backlight"), 0)

    def wait_for_level(self, port: str, wanted: int) -> None:
        eventually(lambda: self.level(port), wanted)

    def expect_no_failed_unit(self) -> None:
        equal(self.run("systemctl --failed --no-legend"), "")
        equal(self.run("systemctl is-system-running"), "running")
