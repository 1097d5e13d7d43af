"""Runs a server as its user does, and reads what it prints."""

import re
import subprocess
import sys
import time
from contextlib import contextmanager
from http.client import HTTPConnection, HTTPSConnection
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

SERVE = [sys.executable, "-m", "webapp", "serve"]


class Console:
    def __init__(self, process, log):
        self.process, self._log = process, log

    @property
    def text(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def wait_for(self, pattern, seconds=60):
        """The first text that matches, or its first group."""
        deadline = time.monotonic() + seconds
        while True:
            has_ended = self.process.poll() is not None
            if found := re.search(pattern, self.text):
                return found[found.lastindex or 0]
            assert not has_ended and time.monotonic() < deadline, f"No {pattern} in:\n{self.text}"
            time.sleep(0.05)

    @property
    def origin(self):
        return self.wait_for(r"running at (\S+)")


@contextmanager
def started(command, *, seconds=60, **options):
    with TemporaryDirectory() as folder, (log := Path(folder, "console")).open("ab") as output:
        process = subprocess.Popen(command, stdout=output, stderr=output, **options)
        try:
            console = Console(process, log)
            console.wait_for("Press Ctrl-C", seconds)
            yield console
        finally:
            process.kill()
            process.wait()


def fetch(url, *, trust=None, method="GET", body=None, headers=None):
    """The response, with its content as `body`. Follows no redirect and uses no proxy."""
    parts = urlsplit(url)
    if parts.scheme == "https":
        connection = HTTPSConnection(parts.netloc, timeout=20, context=trust)
    else:
        connection = HTTPConnection(parts.netloc, timeout=20)
    connection.request(method, url.partition(parts.netloc)[2] or "/", body, headers or {})
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response
