#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""lcdboardctl where it needs no driver: usage, JSON, stored files, completion, and detect.

detect runs against the simulator on a pty, which garbles bytes of the wrong speed as a UART does.
"""

import fcntl
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import termios
import time
import traceback
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

TOP = Path(__file__).resolve().parents[2]
CTL = TOP / "build/bin/lcdboardctl"
SIM = TOP / "build/bin/lcdboard-sim"
SOURCE = TOP / "tools/lcdboardctl"
FORMAT_1 = TOP / "selftests/data/lcdboardctl/format-1"
STORED = FORMAT_1 / "bb2d812/stored"


def run(*words: str | bytes | Path, stored: Path = STORED) -> "subprocess.CompletedProcess[bytes]":
    return subprocess.run([CTL, *words], capture_output=True, timeout=300, check=False,
                          stdin=subprocess.DEVNULL, env={"LCDBOARD_CONFIG_DIR": str(stored)})


def result(status: int, *words: str | bytes | Path, stored: Path = STORED) -> Any:
    done = run(*words, "--json", stored=stored)
    assert done.returncode == status, done
    return json.loads(done.stdout.decode())


def refused(status: int, text: str, *words: str | Path, stored: Path = STORED) -> None:
    error = result(status, *words, stored=stored)["error"]
    assert text in error, error


def listed(section: str, *command: str) -> list[str]:
    text = run(*command, "--help").stdout.decode().split(f"\n{section}:\n")[1].split("\n\n")[0]
    return re.findall(r"^ +(?:-., )?(\S+)", text, re.MULTILINE)


def version() -> None:
    assert result(0, "--version") == {"version": (TOP / "VERSION").read_text().strip()}


def wrong_usage() -> None:
    refused(2, "no command")
    for size in (["2x3"], ["2"], ["0", "3"], ["2", "off"], ["2", "99999999999"]):
        refused(2, "rows and of columns", "wall", *size)
    refused(2, "did you mean 'restore'", "resotre")
    refused(2, "did you mean --persist", "attach", "--presist")
    refused(2, "usage: lcdboardctl set NAME VALUE", "set", "hue")
    refused(2, "'-6' has no value", "set", "hue", "-5", "-6")
    refused(2, "too many", "diff", "a", "b")
    refused(2, "either a FILE or --saved", "restore")
    refused(2, "needs an ordinary file", "attach", "x", "-m", "sgx-1920", "--settings", "/dev/null")
    for seconds in "-1", "1s", "1e3", ".", "99999999999":
        refused(2, "a number of seconds", "wait", "--timeout", seconds)
    assert b"detach every port" in run("detach", "--help").stdout
    refused(2, "list takes no --baud", "--baud=9600", "list")
    refused(2, "--model needs a value", "attach", "x", "--model")
    refused(2, "'lcdboardctl detect x' finds it", "attach", "x")
    refused(2, "the models are", "attach", "x", "-m", "sgx")
    refused(2, "only the g19al-02", "attach", "x", "-m", "sgx-1920", "--set-ids", "1")
    for ids in "0", "100", "3-2", "1,,2", "1-", "a":
        refused(2, "from 1 to 99", "attach", "x", "-m", "G19AL02", "--set-ids", ids)
    refused(2, "label must be", "attach", "x", "-m", "sgx-1920", "--label", 'a" baud="1')


def wrong_usage_about_the_picture() -> None:
    for command in "attach", "setup":
        refused(2, "no input 'hdmi'; it has: vga dvi", command, "x", "-m", "galaxy-4", "--input=hdmi")
    refused(1, "there is no port", "setup", "ttyNone0")
    refused(2, "not both", "modes", "-m", "galaxy-4", "--input", "dvi", "--source", "vga")
    refused(2, "--connector goes with --install", "edid", "--connector", "VGA-1")
    refused(2, "--number goes with --model", "edid", "--number", "1")
    refused(2, "from 0 to 9999", "edid", "-m", "galaxy-4", "--number", "-1")


def timings_that_look_like_others() -> None:
    check = "check-mode", "-m", "sgx-1920", "--input", "dvi"
    numbers = "148.5 1920 2008 2052 2200 1080 1084 1089 1125"
    result(0, *check, f"1920x1080 {numbers}")
    result(0, *check, f'VertRefresh 50, 60, 70, 75\nModeline "a" {numbers}\n')
    refused(2, "no timing", *check, "1920x1080-30")
    assert b"R counts only with M" in run(*check, "video=1920x1200R@60").stderr


def stored_input() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "lcdboard0.conf")
        file.write_text("port = /dev/ttyNone0\nmodel = galaxy-4\nInput = RGB\n")
        assert result(0, "list", "--saved", stored=file.parent)[0]["input"] == "vga"
        file.write_text("port = /dev/ttyNone0\nmodel = galaxy-4\ninput = hdmi\n")
        refused(1, "lcdboard0.conf: the galaxy-4 has no input", "list", "--saved", stored=file.parent)


def wrong_quirks() -> None:
    for quirk in "no-prob", "reply-ms", "reply-ms=5", "no-probe=1", "answers-sets":
        refused(2, f"'{quirk}' is not a quirk of the galaxy-4; its quirks are: backlight-max=1..255",
                "attach", "x", "-m", "galaxy-4", "--quirk", "no-echo", "--quirk", quirk)


def wrong_bytes() -> None:
    for text in "C", "C83F", "0xC8", "C8 3G", "C8,3F", "-1":
        refused(1, "is not hex", "raw", "C8", text)
    refused(1, "is empty", "raw", " ")
    refused(1, "too long", "raw", *["00"] * 41)
    refused(1, "too long", "raw", "00 " * 3000)


def stored_quirks() -> None:
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "lcdboard0.conf")
        file.write_text("port = /dev/ttyNone0\nmodel = galaxy-4\n"
                        "quirks = No-Probe + gap-ms=5\nquirk = gap-ms=7\n")
        assert result(0, "list", "--saved", stored=file.parent)[0]["quirks"] == [
            "gap-ms=7", "no-probe"]
        file.write_text("port = /dev/ttyNone0\nmodel = po-series\nquirks = no-echo\n")
        refused(1, "lcdboard0.conf: 'no-echo' is not a quirk", "list", "--saved", stored=file.parent)


def binding_has_every_quirk() -> None:
    binding = (TOP / "Documentation/devicetree/bindings/display/lcdboard.yaml").read_text()
    pattern = re.findall(r'lcdboard,quirks:.*?pattern: "(.*?)"', binding, re.DOTALL)[0]
    for model in "galaxy-4", "g19al-02", "po-series":
        for quirk in result(2, "attach", "x", "-m", model, "--quirk=?")["error"].split(": ")[1].split():
            assert re.match(re.sub(r"\\\n *", "", pattern), quirk.split("..")[0]), quirk


def json_of_any_bytes() -> None:
    word = bytes(range(1, 256)) + b"\xed\xa0\x80\xc0\x80" + "é".encode()
    error = result(2, word)["error"]
    assert "\x01\x02" in error and "\ufffdé" in error, error


def unreadable_files() -> None:
    refused(1, "No such file", "restore", "/nonexistent")
    refused(2, "No such file", "diff", "/nonexistent")
    refused(1, "No such file", "attach", "x", "-m", "sgx-1920", "--settings", "/nonexistent")
    refused(1, "Is a directory", "restore", "/")
    refused(1, "over 1 MiB", "restore", "/dev/zero")
    with tempfile.NamedTemporaryFile() as file:
        file.truncate(2**20 + 1)
        refused(1, "over 1 MiB", "restore", file.name)


def full_disk() -> None:
    with open("/dev/full", "wb") as full:
        done = subprocess.run([CTL, "--help"], stdout=full, stderr=subprocess.PIPE, check=False)
    assert done.returncode == 1 and b"No space left" in done.stderr, done


def stored_by_bb2d812() -> None:
    chain, switches = result(0, "list", "--saved")
    assert chain == {
        "file": f"{STORED}/lcdboard1.conf", "model": "g19al-02", "set-ids": "1-4,12",
        "port": "/dev/serial/by-id/usb-FTDI_FT232R_USB_UART_A50285BI-if00-port0",
        "label": "wall #2", "panel": "1366x768", "number": 1}, chain
    assert switches == {
        "file": f"{STORED}/lcdboard7.conf", "model": "sgx-1920", "baud": 9600,
        "port": "/dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0-port0",
        "sw3": "01100000", "sw4": "001000", "connector": "HDMI-A-1", "number": 7}, switches


def stored_by_b879e8f() -> None:
    stored = FORMAT_1 / "b879e8f/stored"
    adapter, chain, padded = result(0, "list", "--saved", stored=stored)
    assert adapter == {
        "file": f"{stored}/lcdboard2.conf", "model": "sgx-1920", "baud": 9600,
        "port": "/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_LCD0001-if00-port0",
        "socket": "/dev/serial/by-path/pci-0000:00:04.0-usb-0:1:1.0-port0",
        "label": "wall #2", "sw3": "01100000", "sw4": "001000", "input": "hdmi",
        "connector": "HDMI-A-1", "quirks": ["reply-ms=500", "no-probe"], "number": 2,
        "settings": "/etc/lcdboard/shop window.txt"}, adapter
    assert chain == {
        "file": f"{stored}/lcdboard3.conf", "model": "lg-signage", "port": "tcp://127.0.0.1:9761",
        "set-ids": "1-3,1000", "quirks": ["port-stays-open"], "number": 3}, chain
    assert padded == {
        "file": f"{stored}/lcdboard8.conf", "model": "digital-view",
        "port": "tcp://127.000.000.001:4001", "number": 8}, padded


def stored_with_other_forms_of_ipv4() -> None:
    text = (FORMAT_1 / "b879e8f/stored/lcdboard8.conf").read_text()
    for host in "127.1", "0x7f000001", "2130706433", "127.0.0.0377":
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "lcdboard8.conf").write_text(text.replace("127.000.000.001", host))
            saved, = result(0, "list", "--saved", stored=Path(folder))
            assert saved["port"] == f"tcp://{host}:4001", saved


def stored_but_unplugged() -> None:
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(shutil.copytree(STORED, f"{folder}/stored"))
        done = run("attach", "--saved", "ttyNone0", stored=stored)
        assert (done.returncode, done.stdout, done.stderr) == (0, b"", b""), done

        refused(1, "add --forget", "detach", "wall #2", stored=stored)
        result(0, "detach", "--forget", "wall #2", stored=stored)
        assert os.listdir(stored) == ["lcdboard7.conf"]

        (stored / "lcdboard9.conf").write_text("port = /dev/ttyNone1\nmodle = po-series\n")
        refused(1, "lcdboard9.conf:2: unknown name 'modle'; did you mean 'model'?",
                "list", "--saved", stored=stored)
        result(0, "attach", "--saved", "ttyNone0", stored=stored)


def stored_files_are_checked() -> None:
    good = "port = /dev/ttyNone0\nmodel = galaxy-4\nnumber = 0\n"
    mistakes = {
        f"port = ttyNone1\nmodel = galaxy-4\nlabel = {'x' * 70}": "a label has at most 63 bytes",
        "port = COM1\nmodel = galaxy-4": "'COM1' is no port",
        "port = /dev/ttyNone0\nmodel = galaxy-4": "has the same port",
        "port = /dev/ttyNone1\nmodel = galaxy-4\nnumber = 0": "has the same board number"}
    with tempfile.TemporaryDirectory() as folder:
        stored = Path(folder)
        (stored / "lcdboard0.conf").write_text(good)
        (stored / "lobby.conf").write_text(good)
        (stored / "settings.conf").write_text("contrast = 1\n")
        done = run("list", "--saved", stored=stored)
        assert done.returncode == 0 and done.stderr.count(b" is ignored") == 1, done
        assert b"lobby.conf is ignored" in done.stderr, done

        for text, message in mistakes.items():
            (stored / "lcdboard1.conf").write_text(text)
            answer = result(1, "list", "--saved", stored=stored)
            assert "lcdboard1.conf: " in answer["error"] and message in answer["error"], answer
            assert [entry["port"] for entry in answer["saved"]] == ["/dev/ttyNone0"], answer


def odd_stored_files_hang_nothing() -> None:
    makers: dict[str, Callable[[Path], object]] = {
        "pipe": os.mkfifo, "folder": Path.mkdir, "device": lambda path: path.symlink_to("/dev/zero"),
        "link": lambda path: path.symlink_to(path.with_name("pipe"))}
    for make in makers.values():
        with tempfile.TemporaryDirectory() as folder:
            stored = Path(folder)
            os.mkfifo(stored / "pipe")
            make(stored / "lcdboard7.conf")
            make(stored / "other.conf")
            refused(1, "lcdboard7.conf: it is not an ordinary file", "list", "--saved",
                    stored=stored)
            result(0, "attach", "--saved", stored=stored)


def simulator_example_of_the_manual() -> None:
    page = (TOP / "Documentation/driver-api/lcdboard/simulator.rst").read_text()
    script = re.findall(r"By itself::\n\n(.*?)\n\n", page, re.DOTALL)[0]
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.check_output(["sh", "-ec", script], cwd=folder, text=True, timeout=300,
                                         env={"PATH": f"{SIM.parent}:/usr/bin:/bin"})
    assert "volume 20/30" in output, output


def man_page_is_complete() -> None:
    page = (SOURCE / "lcdboardctl.1").read_text().replace("\\-", "-")
    commands = listed("Commands")
    assert "restore" in commands
    for command in commands:
        assert re.search(rf'^\.TP\n\.B[IR]? "?{command}\b', page, re.MULTILINE), command
        for option in listed("Options", command):
            assert option in page, option


def completion() -> None:
    def complete(*words: str) -> list[str]:
        script = ('. "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _lcdboardctl; '
                  'echo "${COMPREPLY[@]}"')
        return subprocess.check_output(
            ["bash", "-c", script, SOURCE / "lcdboardctl.bash", CTL, *words], text=True).split()

    assert complete("") == listed("Commands")
    assert complete("-d", "lcdboard1", "re") == ["restore", "report"]
    assert complete("setup", "--input", "h") == ["hdmi"]
    assert complete("attach", "--p") == ["--panel", "--persist"]
    assert complete("attach", "--model", "=", "g") == ["g19al-02", "galaxy-4"]
    assert complete("attach", "--quirk", "no-p") == ["no-per-source", "no-power-query", "no-probe"]
    assert complete("attach", "--quirk", "b") == ["backlight-max="]


@contextmanager
def simulator(options: str) -> Iterator[tuple[str, Callable[[str], str]]]:
    with tempfile.TemporaryDirectory() as folder:
        def send(line: str) -> str:
            return subprocess.check_output([SIM, "--control", f"{folder}/control", "--send", line],
                                           text=True).strip()

        with subprocess.Popen([SIM, "--pty", f"{folder}/port", "--control", f"{folder}/control",
                               *options.split()]) as process:
            try:
                while process.poll() is None and len(os.listdir(folder)) < 2:
                    time.sleep(0.05)
                yield f"{folder}/port", send
            finally:
                process.terminate()


def detect(options: str, setup: str, expected: str, *narrowed: str) -> None:
    with simulator(options) as (port, send):
        for line in filter(None, setup.split(";")):
            send(line)
        before = send("digest")
        terminal = os.open(port, os.O_RDWR | os.O_NOCTTY)
        settings = termios.tcgetattr(terminal)

        found = json.loads(run("detect", port, "--json", *narrowed).stdout)
        if expected.startswith("--"):
            assert found.get("command") == f"lcdboardctl attach {port} {expected}", found
        else:
            assert expected in found["error"], found
        assert (send("digest"), send("count writes"), send("count actions")) == (before, "0", "0")
        assert send("count forbidden") == "0"
        assert termios.tcgetattr(terminal) == settings
        os.close(terminal)


def detect_refusals() -> None:
    refused(1, "not a serial port", "detect", "/dev/null")
    refused(1, "there is no port", "detect", "ttyNone0")
    with simulator("--model sgx-1920") as (port, send):
        holder = os.open(port, os.O_RDWR | os.O_NOCTTY)
        fcntl.flock(holder, fcntl.LOCK_EX)
        refused(1, "in use", "detect", port)
        assert send("count request_bytes") == "0"
        os.close(holder)


BOARDS: list[tuple[str, ...]] = [
    ("--model sgx-1920", "", "--model sgx-1920"),
    ("--model sgx-1920", "lack F1", "--model sgx-1920"),
    ("--model galaxy-4", "", "--model galaxy-4"),
    *((f"--model sgx-1920 --baud {baud}", "", f"--model sgx-1920 --baud {baud}")
      for baud in (4800, 9600, 19200, 38400, 57600, 115200)),
    *((f"--model {model}", f"style {styles}", f"--model {model}")
      for model in ("sgx-1920", "galaxy-4")
      for styles in ("value-only", "no-power one-window", "silent-c4", "short-c4",
                     "value-only no-power-query silent-c4", "value-only short-c4")),
    ("--model sgx-1920 --baud 9600", "style value-only one-window", "--model sgx-1920 --baud 9600"),
    ("--model g19al-02 --set-ids 2,3,4,17,99", "style all-answer echo short lower crlf",
     "--model g19al-02 --set-ids 2-4,17,99"),
    ("--model g19al-02 --baud 38400", "", "--model g19al-02 --baud 38400 --set-ids 1",
     "--set-ids", "1-3"),
    ("--model lg-signage", "", "--model lg-signage --set-ids 1"),
    ("--model lg-signage --set-ids 1,7", "style chatter doubled long-id",
     "--model lg-signage --set-ids 1,7"),
    ("--model lg-signage --set-ids 1000", "", "--model lg-signage --set-ids 1000",
     "-m", "lg-signage", "--set-ids", "999-1000"),
    ("--model lg-signage", "fault lose 1 query:firmware", "--model lg-signage --set-ids 1"),
    ("--model lg-tv --set-ids 5", "", "--model lg-tv --set-ids 5"),
    ("--model lg-tv", "style silent-unknown", "--model lg-tv --set-ids 1"),
    ("--model lg-tv", "set power 0", "(lg-signage or lg-tv); if it is in standby"),
    ("--model nec-multisync --set-ids 1,2,9", "style all-answer slow-replies;set power 0",
     "--model nec-multisync --set-ids 1,2,9", "-m", "nec-multisync", "--set-ids", "1-9"),
    ("--model nec-multisync --set-ids 100", "style needs-gap", "--model nec-multisync --set-ids 100",
     "-m", "nec-multisync", "--set-ids", "90-100"),
    ("--model samsung-mdc", "", "--model samsung-mdc --set-ids 0"),
    ("--model samsung-mdc --set-ids 1,2,9", "style chatter;set power 0",
     "--model samsung-mdc --set-ids 1,2,9", "-b", "9600", "--set-ids", "0-9"),
    ("--model samsung-mdc --set-ids 0,2", "style id-ff own-id",
     "--model samsung-mdc --set-ids 2,255", "-m", "samsung-mdc", "--set-ids", "0-3"),
    ("--model samsung-mdc --set-ids 200", "", "--model samsung-mdc --set-ids 200",
     "-m", "samsung-mdc", "--set-ids", "199-300"),
    ("--model digital-view", "", "--model digital-view"),
    ("--model digital-view --baud 2400", "style silent-c4", "--model digital-view --baud 2400"),
    ("--model po-series", "", "--model po-series"),
    ("--model po-series --baud 19200", "", "--model po-series --baud 19200"),
    ("--model po-series", "style power-only bit7", "--model po-series"),
    ("--model po-series", "style silent", "a po-series, which need not answer"),
    ("--model po-series", "power off", "po-series probably has logic levels", "-m", "po-series"),
    ("--model galaxy-4", "power off", "match.\n- the galaxy-4 has RS-232 levels\nA board",
     "-m", "galaxy-4", "-b", "2400"),
    # A busy simulator misses the rests between faster bytes, so the probe test covers those.
    ("--model galaxy-4", "fault acks-off", "acknowledgements off", "--baud", "2400"),
    ("--model sgx-1920", "style standby;set power 0", "if it is in standby"),
]


def main() -> int:
    tests: dict[str, Callable[[], None]] = {test.__name__: test for test in (
        version, wrong_usage, json_of_any_bytes, unreadable_files, full_disk,
        stored_by_bb2d812, stored_by_b879e8f, stored_with_other_forms_of_ipv4,
        wrong_usage_about_the_picture, timings_that_look_like_others, stored_input,
        wrong_quirks, wrong_bytes, stored_quirks, binding_has_every_quirk,
        stored_but_unplugged, stored_files_are_checked, odd_stored_files_hang_nothing,
        man_page_is_complete, completion, simulator_example_of_the_manual, detect_refusals)}
    tests |= {f"detect {board[0]} {board[1]}".strip(): partial(detect, *board) for board in BOARDS}

    print(f"KTAP version 1\n1..{len(tests)}")
    failures = 0
    # detect mostly waits, so the boards are tried side by side.
    with ThreadPoolExecutor(6) as pool:
        runs = {name: pool.submit(test) for name, test in tests.items()}
        for number, (name, outcome) in enumerate(runs.items(), 1):
            if error := outcome.exception():
                failures += 1
                for line in "".join(traceback.format_exception(error)).splitlines():
                    print("#", line)
            print("not ok" if error else "ok", number, name, flush=True)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
