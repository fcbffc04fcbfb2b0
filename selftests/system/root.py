# SPDX-License-Identifier: GPL-2.0
"""A throwaway copy of a cached Debian root, and commands run in it without booting it."""

import os
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lcdguest.common import GuestError, cached, output_of, program

ENVIRONMENT = {"PATH": "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin", "HOME": "/root",
               "LC_ALL": "C.UTF-8", "DEBIAN_FRONTEND": "noninteractive"}


class Root:
    """Changes go to a new folder, and begin as a copy of those of "like". "entry" names the
    root in the cache.

    The caller's mount namespace must be a private one.
    """

    def __init__(self, folder: Path, like: "Root | None", entry: str) -> None:
        self.path = folder / "root"
        self._changes = folder / "changes"
        for part in (self.path, self._changes, folder / "work"):
            part.mkdir(parents=True)
        if like:
            output_of("cp", "-aT", like._changes, self._changes)
        output_of("mount", "-t", "overlay", "overlay", self.path, "-o",
                  f"lowerdir={cached(entry)}/root,upperdir={self._changes},"
                  f"workdir={folder}/work,xino=on")

    def run(self, script: str) -> str:
        """What compiles is too slow in the guest, and runs here instead.

        The script sees no /sys, no network and no process of the host's, so it finds neither a
        running systemd nor a module to load or unload.
        """
        done = subprocess.run(
            [program("unshare"), "--mount", "--net", "--pid", "--fork", "--kill-child",
             "--mount-proc", f"--root={self.path}", "sh", "-ec", script],
            env=ENVIRONMENT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT, text=True, check=False)
        if done.returncode:
            raise GuestError(f"{done.stdout[-4000:]}\nexit status {done.returncode}: {script}")
        return done.stdout.strip()

    def release(self, series: str) -> str:
        """The full version of the installed kernel of a series such as 6.1."""
        for image in (self.path / "boot").glob(f"vmlinuz-{series}.*"):
            return image.name.removeprefix("vmlinuz-")
        raise GuestError(f"Linux {series} is not installed")

    def traces(self) -> list[str]:
        """What was added or changed and has lcdboard in its name or its text.

        Records of the past are no leftovers, and neither are the test's own files in /srv.
        """
        found = []
        for folder, folders, files in os.walk(self._changes):
            for path in (Path(folder, name) for name in folders + files):
                name = f"/{path.relative_to(self._changes)}"
                if name.startswith(("/srv/", "/var/log/")) or name.endswith(("-old", "-")):
                    continue
                if "lcdboard" in name or (path.is_file() and not path.is_symlink()
                                          and b"lcdboard" in path.read_bytes()):
                    found.append(name)
        return sorted(found)


@contextmanager
def new_root(like: Root | None = None, entry: str = "system") -> Iterator[Root]:
    with tempfile.TemporaryDirectory() as folder:
        output_of("mount", "-t", "tmpfs", "tmpfs", folder)
        try:
            yield Root(Path(folder), like, entry)
        finally:
            output_of("umount", "--lazy", folder)
