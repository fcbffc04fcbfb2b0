# SPDX-License-Identifier: GPL-2.0
"""The metrics timer, with Debian's node_exporter on the guest's loopback."""

import shutil
import subprocess

from ktap import Report, equal, expect
from lcdguest.common import cached
from root import Root
from system import System

EXPORTER = "prometheus-node-exporter"
# The root has no HTTP client.
SCRAPE = ("bash -c 'exec 3<>/dev/tcp/127.0.0.1/9100; "
          r"""printf "GET /metrics HTTP/1.0\r\n\r\n" >&3; cat <&3'""")


def install_exporter(root: Root) -> None:
    """It is left disabled, since it would only slow the other boots down."""
    shutil.copytree(cached("prometheus") / "debs", root.path / "srv/exporter")
    root.run(f"dpkg --install /srv/exporter/*.deb; systemctl disable {EXPORTER}")


def check_exporter(report: Report, system: System, usb_board: str) -> None:
    with report.check("the metrics timer is off until it is enabled"):
        equal(system.attempt("systemctl is-enabled lcdboard-metrics.timer")[1], "disabled")

    with report.check("node_exporter serves what the timer writes"):
        system.run(f"systemctl start {EXPORTER}; systemctl enable --now lcdboard-metrics.timer")
        system.wait_for(f"{SCRAPE} | grep -E '^lcdboard_up.*(lcdboard0|{usb_board})'",
                        'lcdboard_up{board="lcdboard0",label="front",model="sgx-1920"} 1\n'
                        f'lcdboard_up{{board="{usb_board}",label="",model="sgx-1920"}} 1')
        served = system.run(f"{SCRAPE} | grep -E '^node_textfile_'")
        expect("node_textfile_scrape_error 0" in served and 'lcdboard.prom"}' in served, served)

    with report.check("promtool accepts that file"):
        text = system.run("cat /var/lib/prometheus/node-exporter/lcdboard.prom")
        done = subprocess.run([cached("prometheus") / "promtool", "check", "metrics"],
                              input=f"{text}\n", capture_output=True, text=True, check=False)
        expect(done.returncode == 0, done.stdout + done.stderr)
    system.run(f"systemctl stop {EXPORTER} lcdboard-metrics.timer")
