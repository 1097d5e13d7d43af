"""A network of the test's own, which nothing enters or leaves. Linux only."""

import os
import subprocess
from contextlib import contextmanager

from tests.support.tools import program, unavailable


class Namespace:
    def __init__(self, enter):
        self.enter = enter
        """Put before a command, runs it inside."""

    def ip(self, arguments):
        subprocess.run([*self.enter, program("ip"), *arguments.split()], check=True)


@contextmanager
def own_network():
    program("ip")
    is_root = os.geteuid() == 0
    leave = ["unshare", "--net", *([] if is_root else ["--map-root-user"])]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([*leave, "sh", "-c", "echo inside; read _"], **pipes) as holder:
        if not holder.stdout.readline():
            unavailable("This account may not make a network namespace")
        enter = ["nsenter", f"--target={holder.pid}", "--net"]
        network = Namespace(enter if is_root else [*enter, "--user", "--preserve-credentials"])
        network.ip("link set lo up")
        yield network
