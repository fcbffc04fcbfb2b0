# SPDX-License-Identifier: GPL-2.0
"""Assertions that wait, and results as KTAP."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lcdguest.common import GuestError

# In seconds. Only a failing check ever waits this long.
PATIENCE = 180


def expect(condition: object, failure: str) -> None:
    if not condition:
        raise GuestError(failure)


def equal(seen: object, wanted: object) -> None:
    expect(seen == wanted, f"expected {wanted!r}, but saw {seen!r}")


def eventually(read: Callable[[], object], wanted: object) -> None:
    deadline = time.monotonic() + PATIENCE
    while (seen := read()) != wanted and time.monotonic() < deadline:
        time.sleep(0.3)
    equal(seen, wanted)


def comment(text: str) -> None:
    for line in text.splitlines():
        print(f"# {line}", flush=True)


class Report:
    def __init__(self) -> None:
        self.count = 0
        self.failures = 0
        self.skips = 0
        self._started = time.monotonic()
        print("KTAP version 1", flush=True)

    def result(self, name: str, error: Exception | None) -> None:
        self.count += 1
        if error:
            self.failures += 1
            comment(str(error))
        print(f"{'not ok' if error else 'ok'} {self.count} {name}", flush=True)

    def skip(self, name: str, reason: str) -> None:
        self.skips += 1
        self.result(f"{name} # SKIP {reason}", None)

    @contextmanager
    def check(self, name: str) -> Iterator[None]:
        """One result, which is a failure if the block raises."""
        try:
            yield
        except (GuestError, OSError) as error:
            self.result(name, error)
        else:
            self.result(name, None)

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        """Several checks. An error between them ends the stage, and is a failure too."""
        comment(f"{name} (at {time.monotonic() - self._started:.0f} s)")
        try:
            yield
        except (GuestError, OSError) as error:
            self.result(f"{name}: runs to its end", error)

    def finish(self) -> int:
        print(f"1..{self.count}")
        comment(f"Totals: pass:{self.count - self.failures - self.skips} fail:{self.failures} "
                f"skip:{self.skips} in {time.monotonic() - self._started:.0f} s")
        return 1 if self.failures else 0
