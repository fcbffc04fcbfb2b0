# SPDX-License-Identifier: GPL-2.0
"""Paths, the kernels and models on offer, and child processes."""

import os
import shutil
import socket
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
TOP = HERE.parents[1]
BUILD = TOP / "build"

COMPATIBLES = {
    "sgx-1920": "digitalview,sgx-1920",
    "galaxy-4": "lcdboard,galaxy-4",
    "g19al-02": "lcdboard,g19al-02",
    "po-series": "lcdboard,po-series",
    "lg-signage": "lg,signage",
    "lg-tv": "lg,tv",
    "digital-view": "digitalview,controller",
    "nec-multisync": "nec,multisync",
    "samsung-mdc": "samsung,mdc",
}
MODELS = tuple(COMPATIBLES)

# How long a process on a busy host may take to start or to answer, in seconds.
PATIENCE = 60


class GuestError(Exception):
    """A failure of the machinery, in words for the user."""


@dataclass(frozen=True)
class Kernel:
    name: str
    arch: str  # as Debian names it
    entry: str  # in the cache

    @property
    def folder(self) -> Path:
        return cached(self.entry)


KERNELS = {
    kernel.name: kernel
    for kernel in (
        Kernel("6.1", "amd64", "debian@6.1"),
        Kernel("6.12", "amd64", "debian@6.12"),
        Kernel("backports", "amd64", "debian@backports"),
        Kernel("arm", "armhf", "arm"),
        Kernel("arm-backports", "armhf", "arm-backports"),
        Kernel("arm64", "arm64", "debian@arm64"),
    )
}


def program(name: str) -> str:
    """Find a program, in the sbin folders too."""
    path = shutil.which(name, path=os.environ.get("PATH", "") + ":/usr/sbin:/sbin")
    if not path:
        raise GuestError(f"{name} is not installed: tools/guest/need all installs it")
    return path


def output_of(*command: str | Path, cwd: Path | None = None, text: str = "") -> bytes:
    """Run a program to its end, with text as its input."""
    done = subprocess.run([program(str(command[0])), *command[1:]], cwd=cwd,
                          input=text.encode(), stdout=subprocess.PIPE, check=False)
    if done.returncode:
        said = done.stdout[-2000:].decode(errors="replace")
        raise GuestError(f"{' '.join(map(str, command))} failed\n{said}".strip())
    return done.stdout


def cached(entry: str) -> Path:
    """The folder of a cache entry, which is made if need be."""
    return Path(output_of(HERE / "cache", entry).decode().strip())


@contextmanager
def child(command: Sequence[str | Path], stdin: int | None = subprocess.DEVNULL,
          stdout: int | None = subprocess.DEVNULL) -> Iterator[subprocess.Popen[bytes]]:
    """A process that outlives neither the context nor, if we are killed, us."""
    with subprocess.Popen([program("setpriv"), "--pdeathsig", "TERM", program(str(command[0])),
                           *command[1:]], stdin=stdin, stdout=stdout) as process:
        try:
            yield process
        finally:
            process.terminate()
            try:
                process.wait(10)
            except subprocess.TimeoutExpired:
                process.kill()


def connect(path: Path, server: subprocess.Popen[bytes]) -> socket.socket:
    """Connect to a socket that a starting process is about to listen on."""
    deadline = time.monotonic() + PATIENCE
    while server.poll() is None and time.monotonic() < deadline:
        peer = socket.socket(socket.AF_UNIX)
        try:
            peer.connect(str(path))
            return peer
        except (FileNotFoundError, ConnectionRefusedError):
            peer.close()
            time.sleep(0.02)
    raise GuestError(f"nothing came to listen on {path.name}")
