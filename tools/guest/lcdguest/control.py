# SPDX-License-Identifier: GPL-2.0
"""The host's end of the control channel. selftests/lib/real/channel.c describes its framing."""

import re
import socket
from collections.abc import Callable
from contextlib import suppress

from .common import GuestError

_REQUEST = re.compile(r"(@[0-9a-f.]+) (\d+) (.*)\n", re.DOTALL)


def accepted(answer: Callable[[str], str], request: str) -> str:
    """The text of the answer to a request that must succeed."""
    word, _, text = answer(request).partition(" ")
    if word != "ok":
        raise GuestError(f"'{request}' was refused: {text}")
    return text


def serve(peer: socket.socket, answer: Callable[[str], str]) -> None:
    """Answer the guest's requests until QEMU closes the socket."""
    last_tag, reply = "", ""
    with suppress(ConnectionError), peer.makefile("rb") as lines:
        for line in lines:
            match = _REQUEST.fullmatch(line.decode("latin-1"))
            if not match or int(match[2]) != len(match[3]):
                continue
            if match[1] != last_tag:
                last_tag = match[1]
                try:
                    reply = answer(match[3])
                except (GuestError, TimeoutError) as error:
                    reply = f"error {error}"
            peer.sendall(f"\n{last_tag} {len(reply)} {reply}\n".encode("latin-1", "replace"))
