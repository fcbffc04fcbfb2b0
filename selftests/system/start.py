# SPDX-License-Identifier: GPL-2.0
"""The command line of a test that needs a Root."""

import argparse
import os
import sys
from collections.abc import Collection
from pathlib import Path

from system import LOGS


def _enter_namespace() -> None:
    """Start again as root, where mounts are private and vanish with the test."""
    cache = os.environ.get("LCDBOARD_CACHE") or Path.home() / ".cache/lcdboard"
    Path(cache).mkdir(parents=True, exist_ok=True)
    command = ["unshare", "--mount", "env", f"LCDBOARD_CACHE={cache}", sys.executable,
               *sys.argv, "--in-namespace"]
    if os.geteuid():
        print("Making and entering a Debian root needs sudo.", file=sys.stderr)
        command.insert(0, "sudo")
    os.execvp(command[0], command)


def start(description: str, parts: Collection[str]) -> list[str]:
    """Returns the parts to run, once the program is in its namespace."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--only", choices=parts, help="one part of the test")
    parser.add_argument("--in-namespace", action="store_true", help=argparse.SUPPRESS)
    args = parser.parse_args()
    if not args.in_namespace:
        LOGS.mkdir(parents=True, exist_ok=True)
        _enter_namespace()
    return [args.only] if args.only else list(parts)
