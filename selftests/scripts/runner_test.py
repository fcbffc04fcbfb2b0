#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The test runner's own judgement: what it counts, and what it takes for a kernel report."""

import socket
import sys
from collections.abc import Iterator
from pathlib import Path

sys.dont_write_bytecode = True
sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "tools/guest"))

from lcdguest import control, firmware, jobs, klog, ktap, suites
from lcdguest.common import MODELS

# A name, what was seen, and what should have been.
Check = tuple[str, object, object]

# A name, a program's output and exit status, and its passes, failures and skips.
OUTPUTS = (
    ("all pass", "1..2\nok 1 a\nok 2 b\n", 0, (2, 0, 0)),
    ("a failure counts once", "1..2\nok 1 a\nnot ok 2 b\n", 1, (1, 1, 0)),
    ("a failure with status 0", "1..1\nnot ok 1 a\n", 0, (0, 1, 0)),
    ("a skip is no pass", "1..2\nok 1 a # SKIP why\nok 2 # SKIP why\n", 0, (0, 0, 2)),
    ("a skipped program", "1..0 # SKIP why\n", 4, (0, 0, 1)),
    ("no output", "", 0, (0, 1, 0)),
    ("no plan", "ok 1 a\n", 0, (1, 1, 0)),
    ("an empty plan", "1..0\n", 0, (0, 1, 0)),
    ("cut short", "1..3\nok 1 a\n", 0, (1, 1, 0)),
    ("a kernel report after passes", "1..1\nok 1 a\n", 125, (1, 1, 0)),
    ("comments and subtests", "1..1\n# not ok 1 x\n  1..1\n  ok 1 y\nok 1 a\n", 0, (1, 0, 0)),
)

PASS, FAIL = "1..1\nok 1 a\n", "1..1\nnot ok 1 a\n"


def ended(output: str, status: int) -> str:
    return f"{output}\ninit: exit status {status} after 3 s\n"


# A name, the output and exit status of a guest that runs a and b, and the results that fail.
SHARED: tuple[tuple[str, str, int, list[str]], ...] = (
    ("both pass", ended(PASS, 0) * 2, 0, []),
    ("only the first fails", ended(FAIL, 1) + ended(PASS, 0), 1, ["a"]),
    ("the first says nothing", ended("", 0) + ended(PASS, 0), 0, ["a"]),
    ("the first crashes after its results", ended(PASS, 139) + ended(PASS, 0), 139, ["a"]),
    ("the guest dies in the first", PASS, 125, ["a", "b"]),
    ("the guest dies after the first", ended(PASS, 0), 125, ["b"]),
    ("the guest's kernel reports a fault", ended(PASS, 0) * 2, 125, ["the guest of a"]),
)

SUITES = """
long    240 6.1 lg-tv
a       20  6.1 lg-tv   --s3
b       20  6.1 lg-tv   --copy x
model   1   6.1 po-series
baud    1   6.1 lg-tv   --baud 300
reboot1 1   6.1 lg-tv   --no-load
reboot2 1   6.1 lg-tv   --no-load
"""

MODEL_LISTS = """
some    1   host,6.1 lg-tv,galaxy-4
all     1   6.1      each
slow    1   6.1+     lg-tv
"""

REPORTS = (
    "BUG: KASAN: slab-use-after-free in poll+0x10/0x80",
    "BUG: sleeping function called from invalid context at mutex.c:580",
    "[ BUG: Invalid wait context ]\n(bridge_lock) Call trace:\nvexpress_restart",
    "kernel BUG at lib/list_debug.c:29!",
    "WARNING: CPU: 0 PID: 1 at fs/sysfs/group.c:284",
    "WARNING: possible circular locking dependency detected",
    "Internal error: Oops: 5 [#1] PREEMPT ARM",
    "UBSAN: shift-out-of-bounds in edid.c:12:3",
    "INFO: task cat:91 blocked for more than 120 seconds.",
    "INFO: trying to register non-static key.",
    "kmemleak: 1 new suspected memory leaks (see /sys/kernel/debug/kmemleak)",
    "kmemleak: Kernel memory leak detector disabled",
)
HARMLESS = (
    "lcdboard: loading out-of-tree module taints kernel.",
    "kmemleak: Kernel memory leak detector initialized (mem pool available: 100)",
    "[ BUG: Invalid wait context ]\n(vexpress_config_mutex) Call trace:\nvexpress_restart",
    "kasan: Kernel address sanitizer initialized",
)


def served(requests: bytes) -> tuple[list[str], bytes]:
    """The commands that the host runs for these bytes, and what it sends back."""
    commands: list[str] = []

    def answer(command: str) -> str:
        commands.append(command)
        return "ok"

    host, guest = socket.socketpair()
    with host, guest:
        guest.sendall(requests)
        guest.shutdown(socket.SHUT_WR)
        control.serve(host, answer)
        return commands, guest.recv(4096)


def checks() -> Iterator[Check]:
    for name, output, status, counts in OUTPUTS:
        tally = ktap.count(output, status)
        yield name, (tally.passed, len(tally.failed), len(tally.skipped)), counts
    for name, output, status, failing in SHARED:
        results = jobs.Job(["a", "b"], [], 0).results(output, status, 0)
        yield name, [result.name for result in results if result.tally.failed], failing
    guests = suites.share_boots(suites.selftests(SUITES, "6.1"))
    yield ("who shares a boot", [[test.script for test in guest] for guest in guests],
           [["long"], ["a", "b"], ["model"], ["baud"], ["reboot1"], ["reboot2"]])
    yield ("a shared guest has what each needs", suites.guest_job(guests[1]).command[-6:],
           ["--s3", "--copy", "x", "--then=b", "--", "a"])
    yield ("a quick run thins out only the guests' selftests",
           [len(list(suites.selftests(MODEL_LISTS, kernel, quick)))
            for kernel, quick in (("6.1", False), ("6.1", True), ("host", True))],
           [len(MODELS) + 3, len(MODELS) + 1, 2])
    yield ("a selftest on the host is told its model",
           suites.host_job(next(suites.selftests(MODEL_LISTS, "host"))).command[:2],
           ["env", "LCDBOARD_MODEL=lg-tv"])
    yield "reports", [line for line in REPORTS if not klog.first_report(f"[ 1.0] {line}")], []
    yield "harmless lines", klog.first_report("\n".join(HARMLESS)), None
    yield ("a repeated request runs once", served(b"\n@1 4 a up\n\n@1 4 a up\n"),
           (["a up"], b"\n@1 2 ok\n" * 2))
    yield ("a cut request does not run", served(b"\n@1 8 a set 1\n@2 4 a up\n"),
           (["a up"], b"\n@2 2 ok\n"))
    yield ("property types", [firmware.parse_property(f"p={text}")[1]
                              for text in ("1,2", "0110", '"10"', "800x600")],
           [[1, 2], "0110", "10", "800x600"])


def main() -> int:
    results = list(checks())
    print(f"KTAP version 1\n1..{len(results)}")
    for number, (name, seen, expected) in enumerate(results, 1):
        if seen != expected:
            print(f"# expected {expected!r}, saw {seen!r}")
        print(f"{'ok' if seen == expected else 'not ok'} {number} {name}")
    return any(seen != expected for _, seen, expected in results)


if __name__ == "__main__":
    sys.exit(main())
