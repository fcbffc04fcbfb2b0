# SPDX-License-Identifier: GPL-2.0
"""What differs between the desktops: how they log in, and where their sliders are."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

USER = "user"
# The panel of the simulated board, and so the size of the screen.
WIDTH, HEIGHT = 1024, 768

Point = tuple[int, int]


@dataclass(frozen=True)
class Desktop:
    name: str
    files: Mapping[str, str]  # for the root: log in without a password, and never idle
    is_ready: str  # a script of the user's that succeeds once the keys and the slider are handled
    opener: Point  # a click here shows the slider
    slider: Sequence[Point]  # its two ends


GNOME = Desktop(
    name="gnome",
    files={
        "etc/gdm3/daemon.conf": f"[daemon]\nAutomaticLoginEnable=true\nAutomaticLogin={USER}\n",
        "usr/share/glib-2.0/schemas/99-test.gschema.override": (
            "[org.gnome.desktop.session]\nidle-delay=36000\n"
            "[org.gnome.desktop.interface]\nenable-animations=false\n"
            "[org.gnome.shell]\nwelcome-dialog-last-shown-version='9999'\n"),
    },
    is_ready=("sudo journalctl -b | grep -q 'GNOME Shell started' && "
              "busctl --user get-property org.gnome.SettingsDaemon.Power "
              "/org/gnome/SettingsDaemon/Power org.gnome.SettingsDaemon.Power.Screen Brightness"),
    opener=(995, 15),
    slider=((683, 161), (985, 161)),
)

PLASMA = Desktop(
    name="plasma",
    files={
        "etc/sddm.conf.d/test.conf": (
            f"[General]\nDisplayServer=wayland\n[Autologin]\nUser={USER}\nSession=plasma\n"),
        # With emulated OpenGL, KWin stalls.
        "etc/environment": "KWIN_COMPOSE=Q\nQT_QUICK_BACKEND=software\n",
        "etc/xdg/powerdevilrc": (
            "[AC][Display]\nDimDisplayWhenIdle=false\nTurnOffDisplayWhenIdle=false\n"
            "[AC][SuspendAndShutdown]\nAutoSuspendAction=0\n"),
        "etc/xdg/kscreenlockerrc": "[Daemon]\nAutolock=false\n",
    },
    is_ready=("busctl --user status org.kde.plasmashell && "
              "busctl --user get-property org.kde.ScreenBrightness /org/kde/ScreenBrightness "
              "org.kde.ScreenBrightness DisplaysDBusNames | grep -v '^as 0'"),
    opener=(860, 740),
    slider=((645, 346), (996, 346)),
)

DESKTOPS = {desktop.name: desktop for desktop in (GNOME, PLASMA)}
