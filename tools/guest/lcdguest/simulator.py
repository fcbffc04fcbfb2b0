# SPDX-License-Identifier: GPL-2.0
"""One lcdboard-sim process on the host, behind one of the guest's ports."""

import os
import signal
import termios
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from .common import BUILD, PATIENCE, GuestError, child, connect
from .control import accepted
from .firmware import Board


class Simulator:
    """Runs until the stack is closed.

    On a pty the simulator sees the guest's baud rate, and garbles a wrong one.
    That needs a UART whose speed QEMU passes on, which the PL011 is not.
    """

    def __init__(self, stack: ExitStack, folder: Path, name: str, board: Board, *,
                 pty: bool, seed: int = 1) -> None:
        line, control = folder / f"{name}.line", folder / f"{name}.control"
        command: list[str | Path] = [
            BUILD / "bin/lcdboard-sim", "--model", board.model, "--seed", str(seed),
            "--pty" if pty else "--socket", line, "--control", control]
        if board.baud:
            command += ["--baud", str(board.baud)]
        if board.set_ids:
            command += ["--set-ids", board.set_ids]

        self.name = name
        self._renewal = (f"model {board.model} {board.set_ids or ''}".strip(), f"seed {seed}")
        self._line = line
        self.chardev = f"{'serial' if pty else 'socket'},id={name},path={line}"
        self.process = stack.enter_context(child(command))
        peer = stack.enter_context(connect(control, self.process))
        peer.settimeout(PATIENCE)
        self._peer = peer
        self._answers = stack.enter_context(peer.makefile("rb"))
        # Any answer shows that the line, too, is ready for QEMU.
        self.ask("show")

    def ask(self, command: str) -> str:
        """Send a line of the control protocol, and return the line that answers it."""
        try:
            self._peer.sendall(command.encode("latin-1") + b"\n")
            answer = self._answers.readline()
        except OSError as error:
            raise GuestError(f"the {self.name} simulator does not answer: {error}") from error
        if not answer:
            raise GuestError(f"the {self.name} simulator has exited")
        return answer.decode("latin-1").rstrip("\n")

    def renew(self) -> None:
        """Put in new boards, like those that it started with."""
        for command in self._renewal:
            accepted(self.ask, command)

    @contextmanager
    def disconnected(self) -> Iterator[None]:
        """Meanwhile no byte comes from a simulator on a pty. Those under way are lost."""
        self.process.send_signal(signal.SIGSTOP)
        try:
            os.waitid(os.P_PID, self.process.pid, os.WSTOPPED | os.WEXITED | os.WNOWAIT)
            line = os.open(self._line, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
            termios.tcflush(line, termios.TCIFLUSH)
            os.close(line)
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)
