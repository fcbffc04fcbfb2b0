# SPDX-License-Identifier: GPL-2.0
"""One command gives the connector the board's modes, and they last.

QEMU's GPU driver reads its EDID only when it binds. So the test rebinds it to see a change, and
after a boot the modes show that the EDID was in force before the driver came.
"""

from contextlib import ExitStack

from boots import CONNECTOR, GPU_DRIVER
from ktap import Report, equal, expect
from root import Root
from system import System

PANEL = "1366x768"
SETUP = f"lcdboardctl setup /dev/ttyUSB0 --connector {CONNECTOR} --panel {PANEL} --input hdmi"
MODES = f"cat /sys/class/drm/card*-{CONNECTOR}/modes"
LIST = "cat /sys/module/drm/parameters/edid_firmware"
OTHER = "DP-9:edid/other.bin"
OURS = f"{CONNECTOR}:edid/lcdboard/{CONNECTOR}.bin"
# An initramfs takes too long to make in the guest. There this script notes the call, and
# make_initramfs() repeats it outside.
RECORDER = "usr/local/sbin/update-initramfs"
CALLS = "srv/initramfs-calls"
EDIDS = "/lib/firmware/edid/lcdboard"
# The root is a folder of the host's, and the GPU's driver loads as early as dracut can load it.
DRACUT_CONF = """\
hostonly=no
add_dracutmodules+=" virtfs "
force_drivers+=" virtio_pci 9pnet_virtio 9p bochs "
"""


def record_initramfs_calls(root: Root) -> None:
    (root.path / RECORDER).write_text(f'#!/bin/sh\necho "$@" >>/{CALLS}\n')
    (root.path / RECORDER).chmod(0o755)


def make_initramfs(root: Root) -> str:
    """Returns the list of its files."""
    root.run(f"/usr/sbin/update-initramfs $(tail -n 1 /{CALLS}); rm /{CALLS}")
    return root.run(f"lsinitramfs /boot/initrd.img-{root.release('6.1')}")


def rebind_gpu(system: System) -> None:
    gpu = system.run(f"basename {GPU_DRIVER}/0000:*")
    system.run(f"echo {gpu} >{GPU_DRIVER}/unbind; echo {gpu} >{GPU_DRIVER}/bind; udevadm settle")


def expect_board_modes(system: System) -> None:
    system.wait_for("cat /sys/class/lcdboard/lcdboard1/panel/input", "hdmi")
    checked = system.run("lcdboardctl -d lcdboard1 drm-check")
    expect("into the hdmi input" in checked and "warning" not in checked, checked)
    equal([line.split()[0] for line in checked.splitlines() if "(preferred)" in line], [PANEL])
    system.run(f"lcdboardctl -d lcdboard1 edid | cmp - /sys/class/drm/card*-{CONNECTOR}/edid")


def start(stack: ExitStack, root: Root, name: str) -> System:
    system = System(stack, root, "6.1", name, f"drm.edid_firmware={OTHER}")
    system.machine.plug()
    system.boot()
    return system


def set_up(report: Report, root: Root) -> str:
    """Returns the modes that the connector had before."""
    record_initramfs_calls(root)
    with ExitStack() as stack:
        system = start(stack, root, "setup")
        system.wait_for("test -e /dev/serial/by-id/*")
        old_modes = system.run(MODES)
        system.run("udevadm monitor --udev --property --subsystem-match=drm >/run/events 2>&1 &")
        system.wait_for("grep -q ^UDEV /run/events")

        with report.check("setup alone gives the connector the board's modes"):
            expect(PANEL not in old_modes, "the connector has the mode already")
            said = system.run(SETUP)
            expect("boot script" not in said, said)
            system.wait_for("grep -qx HOTPLUG=1 /run/events")
            equal(system.run(MODES), old_modes)
            rebind_gpu(system)
            expect_board_modes(system)
        with report.check("a second setup changes nothing"):
            files = f"stat -c '%n %i %y' /etc/lcdboard/* /lib/firmware/edid/*/* /{CALLS}; {LIST}"
            before = system.run(files)
            system.run(SETUP)
            equal(system.run(files), before)
        with report.check("that boot ends with no failed unit and a clean log"):
            system.expect_no_failed_unit()
            system.power_off()
    return old_modes


def boot_with_old_initramfs(report: Report, root: Root) -> None:
    with ExitStack() as stack:
        system = start(stack, root, "edid-from-unit")
        with report.check("the modes are there after a reboot, and another override is kept"):
            expect_board_modes(system)
            equal(system.run(LIST), f"{OTHER},{OURS}")
        with report.check("that boot ends with no failed unit and a clean log"):
            system.expect_no_failed_unit()
            system.power_off()


def boot_with_dracut(report: Report, root: Root) -> None:
    """The tool finds no other maker, so it runs Debian's dracut."""
    (root.path / "etc/dracut.conf.d/test.conf").write_text(DRACUT_CONF)
    with report.check("the tool runs dracut, which takes the EDID in"):
        root.run(f"""
            mkdir /srv/hidden
            mv /{RECORDER} /srv/hidden/recorder
            mv /usr/sbin/update-initramfs /srv/hidden
            cp {EDIDS}/{CONNECTOR}.bin {EDIDS}/DP-7.bin
            lcdboardctl edid --uninstall --connector DP-7
            mv /srv/hidden/update-initramfs /usr/sbin
            mv /srv/hidden/recorder /{RECORDER}""")
        files = root.run(f"lsinitrd /boot/initrd.img-{root.release('6.1')}")
        expect("dracut" in files and "bochs.ko" in files and f"{CONNECTOR}.bin" in files, files)

    # Only the initramfs is left to do it.
    root.run("systemctl mask lcdboard-edid.service")
    with ExitStack() as stack:
        system = start(stack, root, "edid-from-dracut")
        with report.check("the modes are there when the GPU's driver loads from dracut's initramfs"):
            expect_board_modes(system)
            equal(system.run(LIST), f"{OTHER},{OURS}")
            system.power_off()


def boot_with_gpu_in_initramfs(report: Report, root: Root, old_modes: str) -> None:
    root.run("echo bochs >>/etc/initramfs-tools/modules")
    files = make_initramfs(root)
    expect("bochs.ko" in files and f"{CONNECTOR}.bin" in files, files)
    # Only the initramfs is left to do it.
    root.run("systemctl mask lcdboard-edid.service")
    with ExitStack() as stack:
        system = start(stack, root, "edid-from-initramfs")
        with report.check("so they are when the GPU's driver loads from the initramfs"):
            expect_board_modes(system)
            equal(system.run(LIST), f"{OTHER},{OURS}")
        system.run("systemctl unmask lcdboard-edid.service")

        with report.check("edid --uninstall brings the old modes back"):
            system.run("lcdboardctl edid --uninstall")
            rebind_gpu(system)
            equal(system.run(MODES), old_modes)
        with report.check("removing the package undoes edid --install"):
            system.run("lcdboardctl -d lcdboard1 edid --install")
            equal(system.run(LIST), f"{OTHER},{OURS}")
            system.run(f"rm /{CALLS}; dpkg --remove lcdboard-tools")
            equal(system.run(LIST), OTHER)
            system.run("test ! -e /lib/firmware/edid")
        with report.check("that boot ends with a clean log"):
            system.power_off()
    with report.check("the initramfs then has nothing of it"):
        files = make_initramfs(root)
        expect("lcdboard" not in files, files)
