"""The checkout's virtual environment: made on first use, and again when its inputs change."""

import hashlib
import importlib.util
import os
import subprocess
import sys
from pathlib import Path

# An old Python has to get this far to say so: no script here uses syntax newer than 3.6.
if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"Airboss needs Python 3.11 or newer, and this is Python {sys.version.split()[0]}. "
        "Install a newer one from python.org and run this script with it."
    )

import tomllib

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INPUTS = ("pyproject.toml", "pins.txt", "package-lock.json", "scripts/build_hook.py")


class SetupFailed(Exception):
    """Its text is for the console."""


def has_been_set_up() -> bool:
    """Whether some installation finished, even one that is out of date by now."""
    return PYTHON.exists() and _stamp("app").exists() and (ROOT / "static" / "vendor").is_dir()


def set_up(part: str) -> None:
    """Installs the "app", or "dev", which is the app and its tools. Offline if nothing changed."""
    inputs = [os.fsencode(ROOT), *((ROOT / name).read_bytes() for name in INPUTS)]
    digest = hashlib.sha256(b"\0".join(inputs)).hexdigest()
    if has_been_set_up() and _stamp(part).exists() and _stamp(part).read_text() == digest:
        return
    print(f"Installing packages into {VENV}. This needs the internet, once.", flush=True)
    print("  1 of 3: a virtual environment", flush=True)
    if not _has_pip():
        _create()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    # Building in place pins the build's own tools too, and unpacks Node once instead of twice.
    print("  2 of 3: the tools that build Airboss", flush=True)
    _install(*project["build-system"]["requires"], "editables")
    # The tests import a small part of the tools' code, and compile that as they go.
    wanted = [".[dev]", "--no-compile"] if part == "dev" else ["."]
    print("  3 of 3: Airboss and its libraries, which takes a minute or two", flush=True)
    _install("--no-build-isolation", "--editable", *wanted)
    for installed in {"app", part}:
        _stamp(installed).write_text(digest)


def _stamp(part: str) -> Path:
    return VENV / f"airboss-{part}.stamp"


def _has_pip() -> bool:
    try:
        return subprocess.run([PYTHON, "-c", "import pip"], capture_output=True).returncode == 0
    except OSError:
        return False


def _create() -> None:
    if not all(importlib.util.find_spec(module) for module in ("venv", "ensurepip")):
        raise SetupFailed(
            "This Python cannot make a virtual environment: it lacks venv or ensurepip. "
            f"On Debian or Ubuntu, run: sudo apt install python3.{sys.version_info.minor}-venv"
        )
    if subprocess.call([sys.executable, "-m", "venv", "--clear", VENV]):
        raise SetupFailed(f"Python could not make the virtual environment {VENV}.")


def _install(*arguments: str) -> None:
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    # pip's five retries keep a laptop without internet waiting, for each package.
    command = [*pip, "--retries=2", "--constraint=pins.txt", *arguments]
    done = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if done.returncode:
        print(done.stdout.decode(errors="replace"), file=sys.stderr)
        raise SetupFailed(
            "The packages could not be installed; pip's reason is above. "
            "Check the internet connection and run this again."
        )
