"""Answers that take a look at a whole plan. While people type, each keystroke outdates them."""

import threading
import time
from collections.abc import Callable, Hashable
from typing import Any

from flask import current_app, request

Answer = dict[str, Any]

REST = 6
"""After making one, so many times as long passes before the next, which leaves room for edits."""
KEPT = 200


class Ration:
    def __init__(self) -> None:
        self.answers: dict[Hashable, Answer] = {}
        self.turn = threading.Lock()
        self.rested_at = 0.0


def rationed(key: Hashable, version: str, make: Callable[[], Answer]) -> Answer:
    """A device that says it is `patient` may get the last answer again, and will ask once more.

    Read the version first: an answer that is newer than its version does no harm.
    """
    ration: Ration = current_app.extensions.setdefault("ration", Ration())
    last = ration.answers.get(key)
    is_busy = ration.turn.locked() or time.monotonic() < ration.rested_at
    if last and (last["version"] == version or (is_busy and "patient" in request.args)):
        return last
    with ration.turn:
        if (last := ration.answers.get(key)) and last["version"] == version:
            return last
        start = time.thread_time()
        answer = make() | {"version": version}
        ration.rested_at = time.monotonic() + REST * (time.thread_time() - start)
        if len(ration.answers) >= KEPT:
            ration.answers.clear()
        ration.answers[key] = answer
        return answer
