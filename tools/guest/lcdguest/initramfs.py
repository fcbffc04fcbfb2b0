# SPDX-License-Identifier: GPL-2.0
"""Lays the module, our programs and the commands over the cached userland."""

import lzma
import shlex
import shutil
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Literal

from .common import BUILD, HERE, TOP, Kernel, cached, output_of

# Besides what lcdboard.ko needs. init loads those that every run uses.
STOCK_MODULES = {"amd64": ("bochs", "evdev", "ftdi_sio", "i2c-dev", "uinput", "xhci-pci"),
                 "arm64": ("dwc2", "ftdi_sio", "i2c-dev", "phy-generic")}
TOOL_PREFIXES = {"amd64": "", "armhf": "arm-linux-gnueabihf-", "arm64": "aarch64-linux-gnu-"}

# What a guest gets. "make CONTENTS-KERNEL" builds that.
Contents = Literal["guest", "demo", "embedded"]
# Of the userland, an embedded guest gets BusyBox, and the C library that it and simctl need.
BUSYBOX_FILES = ("bin/busybox", "bin/sh", "lib/ld-linux*", "lib/libc.so.6", "lib/libm.so.6",
                 "lib/libresolv.so.2", "lib64", "sbin", "usr/*", "dev", "proc", "root", "run",
                 "sys", "tmp", "var")


def _stock_modules(source: Path, wanted: Iterable[str]) -> set[str]:
    """The files of these modules and of all that they need. Built-in ones have none."""
    names = {name.replace("-", "_") for name in wanted}
    files: set[str] = set()
    for line in (source / "modules.dep").read_text().splitlines():
        module, _, needs = line.partition(":")
        if Path(module).name.split(".")[0].replace("-", "_") in names:
            files |= {module, *needs.split()}
    return files


def _add_modules(root: Path, kernel: Kernel, driver: Path) -> None:
    def field(name: str) -> str:
        return output_of("modinfo", "-F", name, driver).decode().strip()

    release = field("vermagic").split()[0]
    target = root / "lib/modules" / release
    target.mkdir(parents=True)
    objcopy = f"{TOOL_PREFIXES[kernel.arch]}objcopy"
    output_of(objcopy, "--strip-debug", driver, target / "lcdboard.ko")

    source = kernel.folder / "build"
    if stock := STOCK_MODULES.get(kernel.arch):
        source = kernel.folder / "root/lib/modules" / release
        for file in _stock_modules(source, (*stock, *field("depends").split(","))):
            # The host unpacks much faster than the guest would.
            data = (source / file).read_bytes()
            module = target / Path(file).name.removesuffix(".xz")
            module.write_bytes(lzma.decompress(data) if file.endswith(".xz") else data)
            # Checking the BTF and the signature, which goes too, is slow under emulation.
            output_of(objcopy, "--remove-section=.BTF", module)
    (target / "modules.order").touch()
    for name in ("modules.builtin", "modules.builtin.modinfo"):
        shutil.copy(source / name, target)
    output_of("depmod", "-b", root, release)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, dirs_exist_ok=True)
    else:
        shutil.copy(source, target)


def build(folder: Path, kernel: Kernel, commands: Sequence[str], environment: Mapping[str, str],
          files: Iterable[Path], contents: Contents) -> Path:
    """Make an initramfs in the folder. The files land in /selftests."""
    root = folder / "root"
    programs = BUILD / "guest" / kernel.arch
    shutil.copytree(HERE / "root", root)
    listed = [programs / "bin/simctl"]
    layers = []
    if contents == "embedded":
        output_of("cpio", "--quiet", "-id", "-F", cached(f"userland@{kernel.arch}") / "base.cpio",
                  *BUSYBOX_FILES, cwd=root)
        _copy(BUILD / "embedded/lcdboardctl", root / "bin/lcdboardctl")
    else:
        listed += [HERE / "tour", programs / "bin/lcdboardctl"]
        layers.append(f"userland@{kernel.arch}")
    if contents == "guest":
        listed += [TOP / name for name in (programs / "files").read_text().split()]
    for file in (*listed, *files):
        _copy(file, root / "selftests" / file.name)
    tag = "+smallest" if contents == "embedded" else ""
    _add_modules(root, kernel, BUILD / "module" / f"{kernel.name}{tag}.ko")
    (root / "etc/commands").mkdir()
    for number, command in enumerate(commands):
        (root / f"etc/commands/{number:04}").write_text(command + "\n")
    (root / "etc/environment").write_text("".join(
        f"export {name}={shlex.quote(value)}\n" for name, value in environment.items()))

    # The tests run programs as other users, whatever the host's umask.
    output_of("chmod", "-R", "u+w,go=u-w", root)
    names = "\n".join(str(path.relative_to(root)) for path in sorted(root.rglob("*")))
    if kernel.arch == "amd64" and contents == "guest":
        layers.append("ddcutil2")
    image = folder / "initramfs"
    image.write_bytes(b"".join((cached(layer) / "base.cpio").read_bytes() for layer in layers) +
                      output_of("cpio", "--quiet", "-o", "-H", "newc", "-R", "0:0",
                                cwd=root, text=names))
    return image
