# SPDX-License-Identifier: GPL-2.0
"""Reads selftests/suites, and lets the selftests that need the same machine share a boot."""

import re
import shlex
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from .common import BUILD, HERE, KERNELS, MODELS, TOP, GuestError
from .jobs import LOGS, Job, build_job

SUITES = TOP / "selftests/suites"
# This stands in place of a kernel for the simulated machine.
HOST = "host"

# A boot costs processor time, and a long guest keeps the others waiting at the end.
GUEST_SECONDS = 250
QUICK_GUEST_SECONDS = 100

# The stock kernels have no sanitizer, so the extra ones poison freed memory and preempt.
_HARSH = ("--append", "slub_debug=FP", "--append", "preempt=full")
_KERNEL_OPTIONS = {"6.1": (), "6.12": _HARSH, "backports": _HARSH, "arm": ("--leaks",),
                   "arm64": (), "arm-backports": ("--append", "slab_debug=FZP")}
_KERNEL_GROUPS = {"all": ("6.1", "6.12", "backports", "arm"), "x86": ("6.1", "6.12", "backports")}
_MODEL_GROUPS = {"first": MODELS[:4], "later": MODELS[4:], "each": MODELS}


@dataclass(frozen=True)
class Selftest:
    name: str
    script: str
    seconds: int
    kernel: str
    model: str
    machine: Sequence[str]  # the options of run that all in one guest must agree on
    extras: Sequence[str]  # and those that only add to the guest: files, and suspend to RAM


def _choose(column: str, known: Sequence[str], groups: Mapping[str, Sequence[str]]) -> list[str]:
    names = [name for word in column.split(",") for name in groups.get(word, [word])]
    if unknown := set(names) - set(known):
        raise GuestError(f"{SUITES}: unknown {', '.join(sorted(unknown))}")
    return names


def _sort_options(options: Iterable[str]) -> tuple[list[str], list[str]]:
    machine: list[str] = []
    extras: list[str] = []
    for word in options:
        (extras if word in ("--s3", "--copy") or extras[-1:] == ["--copy"] else machine).append(word)
    return machine, extras


def selftests(text: str, kernel: str, quick: bool = False) -> Iterator[Selftest]:
    kernel_groups: dict[str, Sequence[str]] = {**_KERNEL_GROUPS, "6.1+": () if quick else ("6.1",)}
    for line in text.splitlines():
        words = shlex.split(line, comments=True)
        if not words:
            continue
        if len(words) < 4 or not words[1].isdecimal():
            raise GuestError(f"{SUITES}: not PROGRAM SECONDS KERNELS MODELS: {line}")
        program, seconds, kernels, models, *rest = words
        if kernel not in _choose(kernels, [HOST, *KERNELS], kernel_groups):
            continue
        split = rest.index("--") if "--" in rest else len(rest)
        machine, extras = _sort_options(rest[:split])
        short_words = (word.rpartition("/")[2] for word in rest)
        variant = re.sub(r"[^\w,.]+", "-", " ".join(["", *short_words])).rstrip("-")[:80]
        chosen = _choose(models, MODELS, _MODEL_GROUPS)
        # The extra kernels differ in their APIs, which one model each is enough to show.
        # The sanitizers make the ARM guest too slow for more.
        chosen = {"6.12": chosen[:1], "arm64": chosen[:1], "backports": chosen[-1:],
                  "arm": chosen[:2][-1:]}.get(kernel, chosen)
        if quick and kernel != HOST and models != "each":
            chosen = chosen[:1]
        for model in chosen:
            yield Selftest(f"{kernel}/{model}/{program}{variant}",
                           shlex.join([program, *rest[split + 1:]]), int(seconds), kernel, model,
                           ["--kernel", kernel, "--board", model, *machine], extras)


def _fits(test: Selftest, guest: Sequence[Selftest], most_seconds: int) -> bool:
    # A display pipeline pins the module, and a selftest that loads it may reboot.
    return (test.machine == guest[0].machine and not {"--display", "--no-load"} & {*test.machine}
            and sum(other.seconds for other in (test, *guest)) <= most_seconds)


def share_boots(tests: Iterable[Selftest], quick: bool = False) -> list[list[Selftest]]:
    most_seconds = QUICK_GUEST_SECONDS if quick else GUEST_SECONDS
    guests: list[list[Selftest]] = []
    for test in sorted(tests, key=lambda test: -test.seconds):
        if guest := next((guest for guest in guests if _fits(test, guest, most_seconds)), None):
            guest.append(test)
        else:
            guests.append([test])
    return guests


def host_job(test: Selftest) -> Job:
    program, *arguments = shlex.split(test.script)
    return Job([test.name], ["env", f"LCDBOARD_MODEL={test.model}", str(BUILD / "host" / program),
                             *arguments], test.seconds)


def guest_job(tests: Sequence[Selftest]) -> Job:
    first = tests[0]
    command = [str(HERE / "run"), "--no-build",
               "--log", str(LOGS / f"{first.name}.kernel.log"), *first.machine,
               *_KERNEL_OPTIONS[first.kernel], *(word for test in tests for word in test.extras),
               *(f"--then={test.script}" for test in tests[1:]), "--", first.script]
    return Job([test.name for test in tests], command, sum(test.seconds for test in tests),
               after=build_job(first.kernel).name)
