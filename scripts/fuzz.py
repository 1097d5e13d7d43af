"""Looks for crashes in Airboss's readers, and for time that grows faster than their input."""

import argparse
import importlib.util
import subprocess
import sys
import tempfile
from pathlib import Path

from environment import PYTHON, ROOT, VENV, SetupFailed, set_up

ATHERIS = "atheris==3.0.0"
TOOLS = ROOT / ".tools" / "atheris"
"""Outside the environment and its pins, as Atheris has no build for Windows."""
FUZZED = ("values", "plan", "files")
PROBED = ("patterns", "readers")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PROBED + FUZZED)}; default: all")
    parser.add_argument("--seconds", type=int, default=60, help="for each part that is fuzzed")
    parser.add_argument("--only", default="", help="a pattern for the names of what is probed")
    parser.add_argument("--corpus", help=argparse.SUPPRESS)
    options = parser.parse_args()
    parts = options.parts or [*PROBED, *FUZZED]
    if unknown := set(parts) - {*PROBED, *FUZZED}:
        parser.error(f"There is no part called {unknown.pop()}.")
    if Path(sys.prefix).resolve() != VENV.resolve():
        set_up("app")
        return subprocess.call([PYTHON, __file__, *sys.argv[1:]])
    sys.path[:0] = [str(ROOT), str(TOOLS)]
    if options.corpus:
        _run_atheris(parts[0], Path(options.corpus), options.seconds)
    finds = 0
    for part in parts:
        print(f"== {part}", flush=True)
        finds += _fuzz(part, options.seconds) if part in FUZZED else _probe(part, options.only)
    print(f"Finds: {finds}")
    return 1 if finds else 0


def _probe(part: str, only: str) -> int:
    from fuzzing import growth

    finds = 0
    for find in growth.finds(part, only):
        print(find, flush=True)
        finds += 1
    return finds


def _fuzz(part: str, seconds: int) -> int:
    """In a process of its own, which libFuzzer ends. The corpus goes with it."""
    if not importlib.util.find_spec("atheris"):
        pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--target", str(TOOLS), ATHERIS]
        if subprocess.call(pip):
            raise SetupFailed("Atheris could not be installed. It needs Linux or macOS.")
        importlib.invalidate_caches()
        sys.path_importer_cache.pop(str(TOOLS), None)
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, __file__, part, f"--seconds={seconds}", f"--corpus={folder}"]
        done = subprocess.run(command, capture_output=True, text=True, errors="replace", cwd=folder)
    last_words = done.stderr.splitlines()[-40 if done.returncode else -1 :]
    print(done.stdout, *last_words, sep="\n", flush=True)
    return done.stdout.count("Input: ") + bool(done.returncode)


def _run_atheris(part: str, corpus: Path, seconds: int) -> None:
    atheris = importlib.import_module("atheris")
    with atheris.instrument_imports(include=["webapp"]):
        from fuzzing import targets
    target = targets.TARGETS[part]
    for number, seed in enumerate(target.seeds()):
        (corpus / str(number)).write_bytes(seed)
    flags = [f"-max_total_time={seconds}", f"-max_len={target.longest}", "-timeout=30"]
    atheris.Setup([__file__, *flags, str(corpus)], targets.reporting(target.run))
    atheris.Fuzz()


if __name__ == "__main__":
    try:
        sys.exit(main())
    except SetupFailed as failure:
        sys.exit(str(failure))
