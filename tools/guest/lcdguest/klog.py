# SPDX-License-Identifier: GPL-2.0
"""Finds the reports in a kernel's log that fail a run."""

import re

_REPORT = re.compile("|".join((
    r"\bBUG\b", r"\bWARNING:", r"\bOops\b", r"Kernel panic", r"Unable to handle kernel",
    r"general protection fault", r"\bUBSAN:", r"\bKASAN:", r"\bODEBUG:", r"Call [Tt]race:",
    r"INFO: (task .* blocked|trying to register|rcu_)", r"kmemleak: (?!.* initialized|Automatic)",
    r"unreferenced object",
)))


def first_report(log: str, context: int = 80) -> str | None:
    """The first report and the lines that follow it, or None for a clean log."""
    lines = log.splitlines()
    for number, line in enumerate(lines):
        if _REPORT.search(line):
            return "\n".join(lines[number:number + context])
    return None
