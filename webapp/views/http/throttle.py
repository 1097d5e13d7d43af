"""Slows down the guessing of passwords, in this process's memory.

Tries count against one username from one address. So nobody's mistakes hold up a colleague behind
the same router, or the same person on another device, and whoever is signed in stays so.
"""

import math
import threading
import time
from collections.abc import Callable, Hashable

FREE_TRIES = 5
FIRST_WAIT = 5
LONGEST_WAIT = 60
FORGOTTEN_AFTER = 15 * 60


class TooManyTries(Exception):
    def __init__(self, seconds: int) -> None:
        unit = "second" if seconds == 1 else "seconds"
        super().__init__(f"Too many wrong passwords. Wait {seconds} {unit}, then try again.")
        self.seconds = seconds


class Throttle:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self.clock = clock
        self.tries: dict[Hashable, tuple[int, float]] = {}
        """How many in a row, and when the last one was. The oldest come first."""
        self._lock = threading.Lock()

    def count_try(self, asker: Hashable) -> None:
        """Before the password is checked, so that guesses sent all at once count too."""
        with self._lock:
            now = self.clock()
            self._forget_before(now - FORGOTTEN_AFTER)
            count, last = self.tries.get(asker, (0, now))
            # A try that is turned away does not count, so impatience makes no wait longer.
            if (left := last + _wait_after(count) - now) > 0:
                raise TooManyTries(math.ceil(left))
            self.tries.pop(asker, None)
            self.tries[asker] = (count + 1, now)

    def forgive(self, asker: Hashable) -> None:
        with self._lock:
            self.tries.pop(asker, None)

    def _forget_before(self, moment: float) -> None:
        while self.tries and self.tries[oldest := next(iter(self.tries))][1] < moment:
            del self.tries[oldest]


def _wait_after(tries: int) -> int:
    return 0 if tries < FREE_TRIES else min(FIRST_WAIT << (tries - FREE_TRIES), LONGEST_WAIT)
