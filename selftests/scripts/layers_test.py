#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""The check of the layers, on small drivers and tools that break one rule each."""

import subprocess
import sys
import tempfile
from pathlib import Path


def calls(name: str, other: str) -> str:
    return f"void {other}(void); void {name}(void) {{ {other}(); }}\n"


GOOD_DRIVER = {
    "main.c": calls("init", "show"),
    "sysfs/sysfs.h": "",
    "sysfs/files.c": '#include "core/core.h"\n' + calls("show", "ask"),
    "ddc/adapter.c": calls("transfer", "ask"),
    "core/core.h": "",
    "core/private.h": "",
    "core/read.c": '#include "private.h"\n' + calls("ask", "exchange"),
    "core/exchange.c": calls("exchange", "kernel"),
}

GOOD_TOOL = {
    "commands/setup.c": '#include "base/util.h"\n' + calls("setup", "store"),
    "config/store.c": calls("store", "trim"),
    "base/util.h": "",
    "base/util.c": calls("trim", "libc"),
}

# For each title: the files that are added or replaced, and a part of the complaint.
Cases = dict[str, tuple[dict[str, str], str]]

DRIVER_CASES: Cases = {
    "calls that go down pass": ({}, ""),
    "a call that goes up": ({"core/poll.c": calls("tick", "show")}, "uses show of sysfs/files.c"),
    "a call to a peer": ({"ddc/vcp.c": calls("vcp", "show")}, "uses show of sysfs/files.c"),
    "a variable above": ({"main.c": "int queue;", "core/poll.c": "extern int queue, *q = &queue;"},
                         "uses queue of main.c"),
    "a circle in a folder": ({"core/exchange.c": calls("exchange", "ask")}, "a circle of calls"),
    "a header above": ({"core/private.h": '#include "../sysfs/sysfs.h"\n'}, "not below it"),
    "a private header": ({"sysfs/sysfs.h": '#include "core/private.h"\n'}, "is private"),
    "an unknown folder": ({"misc/misc.h": ""}, "not in the list of layers"),
    "loose files": ({"a.h": "", "b.h": "", "c.h": ""}, "in no layer's folder"),
    "a file that was not built": ({"core/broken.c": "#error"}, "not in this build"),
}

TOOL_CASES: Cases = {
    "calls that go down pass": ({}, ""),
    "a call that goes up": ({"board/port.c": calls("port", "store")}, "uses store of config/"),
    "a header above": ({"base/file.h": '#include "board/cli.h"\n'}, "not below it"),
    "a folder of the driver's": ({"core/core.h": ""}, "not in the list of layers"),
}

CASES = [(program, title, good | changes, expected)
         for program, good, cases in (("driver", GOOD_DRIVER, DRIVER_CASES),
                                      ("tool", GOOD_TOOL, TOOL_CASES))
         for title, (changes, expected) in cases.items()]


def run(program: str, files: dict[str, str]) -> subprocess.CompletedProcess[str]:
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).parent.mkdir(exist_ok=True)
            Path(folder, name).write_text(text)
        for source in Path(folder).rglob("*.c"):
            subprocess.run(["cc", "-I", folder, "-c", source, "-o", source.with_suffix(".o")],
                           stderr=subprocess.DEVNULL, check=False)
        return subprocess.run(["tools/guest/layers", program, folder, folder], text=True,
                              capture_output=True, check=False)


def main() -> int:
    failed = False
    print(f"TAP version 13\n1..{len(CASES)}")
    for number, (program, title, files, expected) in enumerate(CASES, 1):
        title = f"{program}: {title}"
        result = run(program, files)
        good = result.returncode == bool(expected) and expected in result.stderr
        failed |= not good
        print(f"ok {number} {title}" if good else f"# {result.stderr!r}\nnot ok {number} {title}")
    return failed


if __name__ == "__main__":
    sys.exit(main())
