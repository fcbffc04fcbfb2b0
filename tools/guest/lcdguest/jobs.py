# SPDX-License-Identifier: GPL-2.0
"""One job is one command with its log: a host test, a guest, or a build."""

import math
import os
import re
import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from . import ktap
from .common import BUILD, HERE, TOP

LOGS = BUILD / "logs"

# A guest has its own limit too. This one also covers filling the cache.
TIMEOUT = 3600

# A guest that runs several commands prints this after each.
_END = re.compile(r"^init: exit status (\d+) after (\d+) s$", re.MULTILINE)


@dataclass(frozen=True)
class Result:
    name: str
    tally: ktap.Tally
    output: str = ""
    seconds: float = 0


@dataclass(frozen=True)
class Job:
    names: Sequence[str]  # of its tests, in their order
    command: Sequence[str]
    seconds: float  # about how long it takes; the longest start first
    after: str = ""  # a job that must have passed
    needs_plan: bool = True  # otherwise, output that is not KTAP counts as one test

    @property
    def name(self) -> str:
        return self.names[0]

    @property
    def log(self) -> Path:
        return LOGS / f"{self.name}.log"

    def start(self) -> subprocess.Popen[bytes]:
        self.log.parent.mkdir(parents=True, exist_ok=True)
        environment = {name: value for name, value in os.environ.items()
                       if name not in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS")}
        with self.log.open("wb") as log:
            return subprocess.Popen(self.command, cwd=TOP, env=environment, stdout=log,
                                    stderr=log, stdin=subprocess.DEVNULL, process_group=0)

    def not_run(self, reason: str) -> list[Result]:
        return [Result(name, ktap.Tally(failed=[f"not run: {reason}"])) for name in self.names]

    def results(self, output: str, status: int, seconds: float) -> Iterator[Result]:
        """Each test is judged by its own output, so that its neighbours cannot cover for it."""
        statuses = [0]
        for name in self.names:
            end = _END.search(output)
            if not end:
                yield Result(name, self._count(output, status), output, seconds)
                yield from self.not_run("its guest had ended")[len(statuses):]
                return
            own, output = output[:end.start()], output[end.end():]
            statuses.append(int(end[1]))
            yield Result(name, self._count(own, statuses[-1]), own, int(end[2]))
        if status not in statuses:
            yield Result(f"the guest of {self.name}", ktap.Tally(failed=[f"exit status {status}"]),
                         output)

    def _count(self, output: str, status: int) -> ktap.Tally:
        if self.needs_plan or ktap.has_plan(output):
            return ktap.count(output, status)
        return ktap.Tally(failed=[f"exit status {status}"]) if status else ktap.Tally(passed=1)


def stop(process: subprocess.Popen[bytes]) -> None:
    """End a job and whatever it left running, giving it a chance to clean up."""
    with suppress(ProcessLookupError):
        os.killpg(process.pid, signal.SIGTERM)
    try:
        process.wait(20)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def host_job(program: str) -> Job:
    return Job([f"host/{Path(program).name}"], [str(TOP / program)], 30)


def build_job(kernel: str) -> Job:
    return Job([f"build/{kernel}"], [str(HERE / "run"), "--only-build", "--kernel", kernel],
               math.inf, needs_plan=False)


def make_job(target: str) -> Job:
    # These would only wait for the ARM kernel, in a place that another job can use.
    after = build_job("arm").name if target.startswith("module-no-") else ""
    return Job([f"make/{target}"], ["make", "-s", target], math.inf, after, needs_plan=False)
