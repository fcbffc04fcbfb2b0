# SPDX-License-Identifier: GPL-2.0
"""A small client of QEMU's machine protocol."""

import json
import socket
from contextlib import ExitStack

from .common import PATIENCE, GuestError


class Qmp:
    def __init__(self, stack: ExitStack, peer: socket.socket) -> None:
        peer.settimeout(PATIENCE)
        self._peer = stack.enter_context(peer)
        self._messages = stack.enter_context(peer.makefile("rb"))
        self.execute("qmp_capabilities")

    def execute(self, command: str, **arguments: object) -> object:
        """Run a command. Events that arrive meanwhile are dropped."""
        self._peer.sendall(json.dumps({"execute": command, "arguments": arguments}).encode())
        for line in self._messages:
            message = json.loads(line)
            if "error" in message:
                raise GuestError(f"QEMU: {message['error']['desc']}")
            if "return" in message:
                return message["return"]
        raise GuestError("QEMU has exited")
