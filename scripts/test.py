"""Sets up whatever the tests need, then runs the linters, the type checks and all tests.

Arguments go to pytest, but for two. --quick runs only the linters and the tests of the forms' logic
and the write path. --webkit chooses the tests in Safari's engine instead.
"""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import environment
import installers
import programs

PYTHON = str(environment.PYTHON)
TSC = [*installers.NODE, "node_modules/typescript/bin/tsc", "--project"]
CHECKS = {
    "ruff check": [PYTHON, "-m", "ruff", "check"],
    "ruff format": [PYTHON, "-m", "ruff", "format", "--check"],
    "biome": [*installers.NODE, "node_modules/@biomejs/biome/bin/biome", "check"],
    "tsc (pages)": [*TSC, "."],
    "tsc (service worker)": [*TSC, "service_worker"],
    "mypy": [PYTHON, "-m", "mypy"],
}
# One more than the cores, as a browser test often waits for the next poll.
WORKERS = min((os.cpu_count() or 1) + 1, 8)
PYTEST = [PYTHON, "-m", "pytest", f"--numprocesses={WORKERS}", "--dist=worksteal"]
QUICK_CHECKS = ("ruff check", "ruff format", "biome")
QUICK_TESTS = (
    "tests/test_layers.py",
    "tests/ics",
    "tests/store/writing",
    # These try thousands of random inputs.
    "--ignore=tests/ics/helibase/test_any_order.py",
    "--ignore=tests/ics/plan/test_checks.py",
    "--ignore=tests/ics/values/test_values.py",
    "--ignore=tests/store/writing/test_random_edits.py",
    "--ignore=tests/store/writing/test_rows_within_rows.py",
)
STARTED = time.monotonic()


def main() -> int:
    arguments = sys.argv[1:]
    if "--quick" in arguments:
        arguments.remove("--quick")
        return verdict(run_quickly(arguments))
    if "--webkit" in arguments:
        arguments[arguments.index("--webkit")] = "-mwebkit"
        installers.want_webkit()
    with ThreadPoolExecutor() as pool:
        # The system's packages take longest, and neither pip nor the checks need them.
        system = pool.submit(installers.install_system_packages, installers.system_commands())
        environment.set_up("dev")
        installers.install_npm_tools()
        say("packages are installed")
        checked = pool.map(check, CHECKS)
        system.result()
        skipped = install_the_rest()
        tested = run_tests(arguments)
        results = dict(zip(CHECKS, checked, strict=True), pytest=tested)

    for what in skipped:
        say(f"skipped on this system: {what}")
    return verdict(results)


def run_quickly(arguments: list[str]) -> dict[str, bool]:
    """It needs no browser and no database server."""
    environment.set_up("dev")
    installers.install_npm_tools()
    results = {name: check(name) for name in QUICK_CHECKS}
    return results | {"pytest": run_tests([*QUICK_TESTS, "-k", "not postgresql", *arguments])}


def verdict(results: dict[str, bool]) -> int:
    failed = [name for name, passed in results.items() if not passed]
    say(f"FAILED: {', '.join(failed)}" if failed else "all checks and tests passed")
    return 1 if failed else 0


def install_the_rest() -> list[str]:
    """Gives what cannot be tested on this system."""
    installers.install_portable_programs()
    skipped = [f"{installers.NEEDED[name]} (no {name})" for name in installers.missing()]
    if skipped and os.environ.get("CI"):
        raise environment.SetupFailed(f"CI skips nothing, but cannot test: {'; '.join(skipped)}")
    say("programs are installed")
    return skipped


def check(name: str) -> bool:
    done = installers.captured(CHECKS[name])
    say(f"{name} FAILED\n{done.stdout}" if done.returncode else f"{name} passed")
    return done.returncode == 0


def run_tests(arguments: list[str]) -> bool:
    # The app looks for wkhtmltopdf on the PATH, where Windows' installer does not put it.
    extra = [str(Path(found).parent) for found in [programs.find("wkhtmltopdf")] if found]
    path = os.pathsep.join([str(environment.PYTHON.parent), *os.get_exec_path(), *extra])
    variables = {**os.environ, "PATH": path}
    # Each server that a test starts would otherwise compile the whole app again.
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    return subprocess.call([*PYTEST, *arguments], cwd=environment.ROOT, env=variables) == 0


def say(news: str) -> None:
    print(f"[{time.monotonic() - STARTED:4.0f} s] {news}\n", end="", flush=True)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except environment.SetupFailed as failure:
        sys.exit(str(failure))
