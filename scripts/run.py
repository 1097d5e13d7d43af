"""Sets up a virtual environment if needed, then runs `airboss serve` with the same options."""

import os
import signal
import subprocess
import sys

from environment import PYTHON, ROOT, SetupFailed, has_been_set_up, set_up


def main() -> int:
    try:
        set_up("app")
    except SetupFailed as failure:
        print(failure, file=sys.stderr)
        if not has_been_set_up():
            return 1
        # An update that was fetched in town must not keep the server down in camp.
        print("Starting with the packages that were installed before.", file=sys.stderr)
    command = [str(PYTHON), "-P", "-m", "webapp", "serve", *sys.argv[1:]]
    # The environment points at where the checkout was, which is wrong once the folder has moved.
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    if os.name != "nt":
        os.execve(PYTHON, command, environment)
    # Windows cannot replace a process. Its Ctrl-C reaches both, and only the server should react.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command, env=environment)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Set-up was interrupted. Run this again to finish it.")
