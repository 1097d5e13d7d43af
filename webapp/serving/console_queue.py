"""Writes to the console from a thread of its own, so that nothing else ever waits for it.

One click pauses a console on Windows, as do Ctrl-S and a pipe that nobody reads elsewhere.
"""

import logging
import sys
import threading
from collections import deque
from contextlib import suppress
from typing import TextIO

import click

MOST_WAITING = 5000
LAST_LINES_SECONDS = 2
"""How long a server that has stopped waits for the console to take what is left."""


class ConsoleQueue(logging.Handler):
    """The log goes to standard error. When too many lines wait, the oldest are dropped."""

    def __init__(self) -> None:
        super().__init__()
        self.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(message)s"))
        self._output, self._errors = _own_copy(sys.stdout), _own_copy(sys.stderr)
        self._waiting: deque[tuple[str, TextIO]] = deque()
        self._dropped, self._finished = 0, False
        self._changed = threading.Condition()
        self._writer = threading.Thread(target=self._write_all, name="console", daemon=True)
        self._writer.start()

    def say(self, text: str) -> None:
        self._add(text, self._output)

    def emit(self, record: logging.LogRecord) -> None:
        # A library's faulty message must not fail the request that caused it.
        with suppress(TypeError, ValueError):
            self._add(self.format(record), self._errors)

    def finish(self) -> None:
        with self._changed:
            self._finished = True
            self._changed.notify()
        self._writer.join(LAST_LINES_SECONDS)

    def _add(self, text: str, stream: TextIO) -> None:
        with self._changed:
            if len(self._waiting) >= MOST_WAITING:
                self._waiting.popleft()
                self._dropped += 1
            self._waiting.append((text, stream))
            self._changed.notify()

    def _write_all(self) -> None:
        while line := self._next():
            write(*line)

    def _next(self) -> tuple[str, TextIO] | None:
        with self._changed:
            self._changed.wait_for(lambda: self._waiting or self._finished)
            if dropped := self._dropped:
                self._dropped = 0
                note = f"The console was paused for too long. Lines left out here: {dropped:,}."
                return note, self._errors
            return self._waiting.popleft() if self._waiting else None


def write(text: str, stream: TextIO | None = None) -> None:
    # A console that has gone, or cannot show a character, is no reason to stop serving.
    with suppress(OSError, ValueError):
        click.echo(text, file=stream)


def _own_copy(stream: TextIO) -> TextIO:
    """Python cannot exit while a thread is stuck in `sys.stdout` or `sys.stderr` itself."""
    try:
        return open(
            stream.fileno(), "w", encoding=stream.encoding, errors=stream.errors, closefd=False
        )
    except (AttributeError, OSError, ValueError):
        return stream
