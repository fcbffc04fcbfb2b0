#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Follow the README under GNOME and Plasma, and use their brightness keys and sliders.

"make test-desktop" builds what this needs. Only the simulated board judges: a desktop shows a
change of brightness also where it has reached no display. The logs go to build/system.
"""

import re
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

sys.dont_write_bytecode = True
sys.path += [str(Path(__file__).resolve().parents[2] / folder)
             for folder in ("tools/guest", "selftests/system")]

from desktops import DESKTOPS, HEIGHT, WIDTH, Desktop
from installation import make_disk, readme_commands
from ktap import PATIENCE, Report, comment, equal, eventually, expect
from lcdguest.common import GuestError
from root import new_root
from seat import Seat
from start import start
from system import LOGS

UP, DOWN = "KEY_BRIGHTNESSUP", "KEY_BRIGHTNESSDOWN"
STATUS = "cat /sys/class/lcdboard/lcdboard0/status"
# Levels of the SGX-1920. The minimum is the README's 10%.
MAX, START, MINIMUM = 191, 100, 19
# A key is 5%, and a slider is drawn a few pixels off.
STEP = range(8, 12)
SLIDER_TOLERANCE = 10
# How long an action gets to show its effect, before it is repeated.
REPEAT_SECONDS = 20
# Plasma gives a display up after four tries within seven seconds.
OUTAGE_SECONDS = 60


def repeat_until(action: Callable[[], None], has_worked: Callable[[], bool], failure: str) -> None:
    """A desktop that is still starting drops a key or a click."""
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        action()
        for _ in range(2 * REPEAT_SECONDS):
            if has_worked():
                return
            time.sleep(0.5)
    raise GuestError(failure)


@contextmanager
def check(report: Report, seat: Seat, name: str) -> Iterator[None]:
    with report.check(f"{seat.desktop.name}: {name}"):
        try:
            yield
        except GuestError:
            evidence = LOGS / f"{seat.desktop.name}-{report.count + 1}"
            seat.photograph(evidence.with_suffix(".png"))
            evidence.with_suffix(".journal").write_text(seat.system.run("journalctl -b | cat"))
            comment(f"the board is at level {seat.level()}; see {evidence}.*")
            raise


def expect_first_key(seat: Seat) -> None:
    before = seat.level()
    repeat_until(lambda: seat.press(UP), lambda: seat.level() != before, "no key reaches the board")


def expect_slider(seat: Seat, part: float) -> None:
    expect(abs(seat.level() - part * MAX) > SLIDER_TOLERANCE, "the board has that level already")
    repeat_until(lambda: seat.drag_slider(part),
                 lambda: abs(seat.level() - part * MAX) <= SLIDER_TOLERANCE,
                 "the slider does not reach the board")


def settled_level(seat: Seat) -> int:
    """The level, once the end of a drag or the last repeat of a key has arrived."""
    while True:
        sent = seat.levels_sent()
        time.sleep(5)
        if seat.levels_sent() == sent:
            return seat.level()


def expect_step(seat: Seat, key: str) -> None:
    before = settled_level(seat)
    seat.press(key)
    eventually(lambda: (seat.level() - before) * (1 if key == UP else -1) in STEP, True)


def do_as_setup_says(seat: Seat) -> bool:
    """Returns whether a reboot is left to do."""
    command = readme_commands()[1]
    said = seat.run(command)
    if "run setup again with --connector and --panel" in said:
        said = seat.run(f"{command} --connector Virtual-1 --panel {WIDTH}x{HEIGHT}")
    comment("\n".join(line for line in said.splitlines() if "brightness keys" in line))

    if restart := re.search(r"run '(systemctl --user [^']+)' without sudo", said):
        seat.run(restart[1])
        return False
    expect("so reboot" in said, f"{said}\nsetup does not say what is left to do")
    return True


def check_use(report: Report, seat: Seat) -> None:
    with check(report, seat, "the slider changes the board"):
        expect_slider(seat, 0.75)
    with check(report, seat, "each key press is one step"):
        expect_step(seat, DOWN)
        expect_step(seat, UP)

    with check(report, seat, "a key while the board has no power arrives when it is back"):
        before = settled_level(seat)
        seat.simulator("power off")
        seat.system.wait_for(STATUS, "offline")
        seat.press(DOWN)
        time.sleep(OUTAGE_SECONDS)
        seat.simulator("power on")
        eventually(lambda: before - seat.level() in STEP, True)
    with check(report, seat, "so does a key before the driver has missed the board"):
        seat.system.run("echo 0 >/sys/class/lcdboard/lcdboard0/poll_interval_ms")
        before = settled_level(seat)
        seat.simulator("power off")
        seat.press(DOWN)
        seat.system.wait_for(STATUS, "offline")
        seat.simulator("power on")
        eventually(lambda: before - seat.level() in STEP, True)
        seat.system.run("echo 2000 >/sys/class/lcdboard/lcdboard0/poll_interval_ms")
    with check(report, seat, "the keys and the slider work after the power cuts"):
        expect_step(seat, UP)
        expect_slider(seat, 0.35)

    with check(report, seat, "the slider stops at backlight_min"):
        repeat_until(lambda: seat.drag_slider(-0.05), lambda: seat.level() == MINIMUM,
                     "the slider does not reach the minimum")
        expect_slider(seat, 0.35)
    with check(report, seat, "a held key stops at backlight_min"):
        def hold() -> None:
            seat.set_key(DOWN, True)
            time.sleep(10)
            seat.set_key(DOWN, False)
        repeat_until(hold, lambda: seat.level() == MINIMUM, "the key does not reach the minimum")
        equal(settled_level(seat), MINIMUM)


def check_end(report: Report, seat: Seat) -> int:
    """Returns the level at which the board is left."""
    with report.check(f"{seat.desktop.name}: no level was below the minimum, and the log is clean"):
        seat.system.power_off()
        sent = seat.levels_sent()
        # The wire also has the levels that a board without power did not hear.
        expect(len(sent) >= int(seat.simulator("count writes backlight")), "the record has gaps")
        equal([level for level in sent if level < MINIMUM], [])
    return seat.level()


def check_desktop(report: Report, desktop: Desktop) -> None:
    with new_root(entry=f"desktop@{desktop.name}") as root, tempfile.TemporaryDirectory() as folder:
        disk = Path(folder, "disk")
        make_disk(root, desktop, disk)

        def boot(stack: ExitStack, name: str, level: int) -> Seat:
            return Seat(stack, root, disk, desktop, f"{desktop.name}-{name}", level)

        with ExitStack() as stack:
            seat = boot(stack, "setup", START)
            needs_reboot = do_as_setup_says(seat)
            if not needs_reboot:
                with check(report, seat, "a key changes the board, after what setup said"):
                    expect_first_key(seat)
            level = check_end(report, seat)

        with ExitStack() as stack:
            seat = boot(stack, "use", level)
            with check(report, seat, "a key changes the board after a reboot"):
                expect_first_key(seat)
            check_use(report, seat)
            with check(report, seat, "after a new attach, setup's advice brings the keys back"):
                seat.run("sudo lcdboardctl detach lcdboard0")
                equal(do_as_setup_says(seat), False)
                expect_first_key(seat)
            check_end(report, seat)


def main() -> int:
    parts = start(__doc__, DESKTOPS)
    report = Report()
    for name in parts:
        with report.stage(name):
            check_desktop(report, DESKTOPS[name])
    return report.finish()


if __name__ == "__main__":
    sys.exit(main())
