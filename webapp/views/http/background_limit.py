"""Keeps what devices fetch by themselves from crowding out what people type."""

import threading
import time
from collections.abc import Callable, Hashable
from typing import Any

from cachetools import LRUCache
from flask import Flask, current_app, g, request

Answer = dict[str, Any]

REST = 6
"""After making one, so many times as long passes before the next, which leaves room for edits."""
KEPT = 200
AT_ONCE = 2
"""Python runs one thread at a time, so more would only keep an edit from its turn."""
FETCHED_AHEAD = ("sync.", "forms.read", "forms.shell", "incidents.")


def install(app: Flask) -> None:
    """Ahead of signing in, so that a request which waits holds no database connection."""
    turns = threading.Semaphore(AT_ONCE)

    @app.before_request
    def wait_in_line() -> None:
        by_device = request.method == "GET" and "X-Airboss-User" in request.headers
        if by_device and (request.endpoint or "").startswith(FETCHED_AHEAD):
            g.has_turn = turns.acquire()

    @app.teardown_request
    def make_room(_error: BaseException | None) -> None:
        if g.pop("has_turn", False):
            turns.release()


class Ration:
    def __init__(self) -> None:
        self.answers: LRUCache[Hashable, Answer] = LRUCache(KEPT)
        self._answers_lock = threading.Lock()
        self.turn = threading.Lock()
        self.rested_at = 0.0

    def last(self, key: Hashable) -> Answer | None:
        with self._answers_lock:
            return self.answers.get(key)

    def keep(self, key: Hashable, answer: Answer) -> None:
        with self._answers_lock:
            self.answers[key] = answer


def rationed(key: Hashable, read_version: Callable[[], str], make: Callable[[], Answer]) -> Answer:
    """An answer that takes a look at a whole plan, which each keystroke outdates.

    A device that says it is `patient` may get the last answer again, and will ask once more.
    """
    ration: Ration = current_app.extensions.setdefault("ration", Ration())
    last = ration.last(key)
    is_busy = ration.turn.locked() or time.monotonic() < ration.rested_at
    if last and is_busy and "patient" in request.args:
        return last
    # First, as an answer that is newer than its version does no harm.
    version = read_version()
    if last and last["version"] == version:
        return last
    with ration.turn:
        if (last := ration.last(key)) and last["version"] == version:
            return last
        start = time.thread_time()
        answer = make() | {"version": version}
        ration.rested_at = time.monotonic() + REST * (time.thread_time() - start)
        ration.keep(key, answer)
        return answer
