"""One click pauses a console on Windows, and a pipe that nobody reads does the same anywhere."""

import logging
import os
import re
import subprocess
import threading
from contextlib import suppress

import pytest

from tests.serving.console import SERVE, fetch
from tests.support.process import environment, until
from webapp.serving import console, console_queue


def fill(pipe):
    os.set_blocking(pipe, False)
    for size in (4096, 1):
        with suppress(BlockingIOError):
            while os.write(pipe, b"\n" * size):
                pass
    os.set_blocking(pipe, True)


def first_match(output, pattern):
    return next(found for line in output if (found := re.search(pattern, line)))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no such pipes or signals")
def test_a_server_whose_output_is_not_read_answers_catches_up_and_stops(tmp_path):
    reading, writing = os.pipe()
    command = [*SERVE, "--port=0", f"--data={tmp_path}"]
    server = subprocess.Popen(command, stdout=writing, stderr=writing, env=environment())
    try:
        with os.fdopen(reading, encoding="utf-8") as output:
            origin = first_match(output, r"running at (\S+)")[1]
            first_match(output, "Press Ctrl-C")
            fill(writing)
            assert fetch(f"{origin}/sync/manifest").status == 401
            assert fetch(f"{origin}/health").status == 200
            first_match(output, "WARNING Refused with 401: GET /sync/manifest")

            fill(writing)
            assert fetch(f"{origin}/sync/edits", method="POST").status == 401
            server.terminate()
            assert server.wait(30) == 0
    finally:
        server.kill()
        server.wait()
        os.close(writing)


def test_lines_beyond_the_queue_are_dropped_and_counted(monkeypatch):
    shown, resumed = [], threading.Event()

    def echo(text, **_):
        shown.append(text)
        resumed.wait(30)

    monkeypatch.setattr(console_queue.click, "echo", echo)
    monkeypatch.setattr(console_queue, "MOST_WAITING", 3)
    with console.never_waiting():
        console.say("First")
        until(lambda: shown)
        for number in range(10):
            logging.getLogger("webapp").warning("Line %d", number)
        resumed.set()
    assert [line.rpartition("WARNING ")[2] for line in shown] == [
        "First",
        "The console was paused for too long. Lines left out here: 7.",
        *("Line 7", "Line 8", "Line 9"),
    ]
