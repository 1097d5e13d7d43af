"""The system programs that tests drive. Without one a test skips, except in CI, where it fails."""

import os
import shutil
from functools import cache

import pytest

from scripts.programs import find

# Keeps Chromium from calling its maker's servers, and from waiting on them.
QUIET_CHROMIUM = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
]
# Messages between Chromium's processes are a quarter of what a journey costs it.
FEW_PROCESSES = [
    "--disable-site-isolation-trials",
    "--enable-features=NetworkServiceInProcess2",
    "--in-process-gpu",
    "--process-per-site",
]


def unavailable(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason}, and CI skips nothing", pytrace=False)
    pytest.skip(reason)


@cache
def program(name):
    return find(name) or unavailable(f"{name} is not installed (scripts/test.py installs it)")


def chromium():
    return program("chromium")


def quickest_chromium():
    """The same engine without the browser's own windows, which take a third of a test's time."""
    return shutil.which("chromium-headless-shell") or chromium()


def wkhtmltopdf():
    return program("wkhtmltopdf")


def certutil():
    return program("certutil")
