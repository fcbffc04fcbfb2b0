# SPDX-License-Identifier: GPL-2.0
"""Sphinx configuration. The pages follow the kernel's layout, and need no extension."""

from pathlib import Path

project = "lcdboard"
author = "The lcdboard developers"
release = (Path(__file__).resolve().parents[1] / "VERSION").read_text().strip()
highlight_language = "none"
html_show_copyright = False
html_copy_source = False
