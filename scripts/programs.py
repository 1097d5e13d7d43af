"""Where the system programs that the tests drive are, on each kind of system."""

import os
import re
import shutil
import sys
from glob import glob
from pathlib import Path

TOOLS = Path(__file__).resolve().parent.parent / ".tools"

# Places off the PATH, where a system's installer or scripts/test.py puts a program.
FOLDERS = {
    "chromium": [f"{TOOLS}/browsers/chromium-*/*", f"{TOOLS}/browsers/chromium-*/*/*.app/*/MacOS"],
    "initdb": [
        "/usr/lib/postgresql/*/bin",
        "/usr/pgsql-*/bin",
        "/opt/homebrew/opt/postgresql*/bin",
        "C:/Program Files/PostgreSQL/*/bin",
        f"{TOOLS}/postgres/bin",
        f"{TOOLS}/postgres/Library/bin",
    ],
    "ip": ["/usr/sbin"],
    "slapd": ["/usr/sbin"],
    "wkhtmltopdf": ["C:/Program Files/wkhtmltopdf/bin"],
}
NAMES = {"chromium": ["chromium", "chrome", "Chromium", "Google Chrome for Testing"]}
# Other systems have programs of these names, which do something else.
LINUX_ONLY = ("certutil", "ip", "slapd")


def find(program: str) -> str | None:
    """The path of a program, or None where it is not installed."""
    if program in LINUX_ONLY and sys.platform != "linux":
        return None
    folders = [
        folder
        for pattern in FOLDERS.get(program, [])
        for folder in sorted(glob(pattern), key=_numbers, reverse=True)  # noqa: PTH207
    ]
    for folder in [*os.get_exec_path(), *folders]:
        for name in NAMES.get(program, [program]):
            found = shutil.which(name, path=folder)
            # A snap cannot read the temporary folders that the tests give it.
            if found and not found.startswith("/snap/"):
                return found
    return None


def _numbers(folder: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", folder)]
