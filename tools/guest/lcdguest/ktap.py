# SPDX-License-Identifier: GPL-2.0
"""Counts the results in a test's KTAP output."""

import re
from dataclasses import dataclass, field

_PLAN = re.compile(r"1\.\.(\d+)\s*(?:#.*)?")
_RESULT = re.compile(r"(not )?ok \d+\b\s*(.*)")


@dataclass
class Tally:
    passed: int = 0
    failed: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.passed} passed, {len(self.failed)} failed, {len(self.skipped)} skipped"

    def add(self, other: "Tally", name: str) -> None:
        self.passed += other.passed
        self.failed += (f"{name}: {test}" for test in other.failed)
        self.skipped += (f"{name}: {test}" for test in other.skipped)


def has_plan(output: str) -> bool:
    return any(_PLAN.fullmatch(line) for line in output.splitlines())


def count(output: str, status: int) -> Tally:
    """Tally a test program. One that crashed, hung or ran short adds a failure of its own."""
    tally = Tally()
    planned: int | None = None
    seen = 0
    for line in output.splitlines():
        if plan := _PLAN.fullmatch(line):
            planned = (planned or 0) + int(plan[1])
            if plan[1] == "0" and "# SKIP" in line.upper():
                tally.skipped.append(line)
        elif result := _RESULT.fullmatch(line):
            seen += 1
            if result[1]:
                tally.failed.append(result[2])
            elif re.search(r"#\s*(SKIP|XFAIL|TODO)\b", line, re.IGNORECASE):
                tally.skipped.append(result[2])
            else:
                tally.passed += 1

    if planned is None:
        tally.failed.append(f"no test plan, exit status {status}")
    elif planned != seen:
        tally.failed.append(f"{seen} of {planned} planned results, exit status {status}")
    elif not seen and not tally.skipped:
        tally.failed.append("no tests")
    elif status and not (status == 1 and tally.failed) and not (status == 4 and tally.skipped):
        # kselftest exits with 1 after a failure, and may exit with 4 after a skip.
        tally.failed.append(f"exit status {status}")
    return tally
