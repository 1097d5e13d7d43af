"""Timing, and printing a figure beside its baseline and its target."""

import time
from collections.abc import Callable
from statistics import median


def milliseconds(work: Callable[[], object], runs: int = 7) -> float:
    """The median, after one run to warm up."""
    times = []
    for _ in range(runs + 1):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times[1:]) * 1000


def report(work: str, figure: str, target: str, met: bool) -> None:
    print(f"{'met   ' if met else 'MISSED'}  {work}: {figure} (target: {target})", flush=True)
